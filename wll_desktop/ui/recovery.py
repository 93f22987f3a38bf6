"""Keeps a window's unsaved work in a recovery file, and offers such files back after a crash."""

import contextlib
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from ..files.locks import InUse
from ..files.quote_file import QuoteFile
from ..files.recovery import Origin, RecoveryFile, abandoned
from ..model import show
from ..model.errors import WllError
from .dialogs.messages import ask
from .document import Document

if TYPE_CHECKING:
    from .window import Window

_DELAY = 700  # milliseconds


class Keeper(QObject):
    failed = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document, self._file = document, RecoveryFile()
        self._writer = ThreadPoolExecutor(1)  # so that a slow disk never holds up typing
        self._timer = QTimer(self, singleShot=True, interval=_DELAY)
        self._timer.timeout.connect(self.keep)
        document.changed.connect(self._schedule)
        document.filed.connect(self._refile)

    def _schedule(self) -> None:
        if not self._timer.isActive():  # Not restarted, or steady typing would put it off forever.
            self._timer.start()

    def _refile(self) -> None:
        if self._document.is_saved:
            self.keep()
        else:
            self._schedule()

    def keep(self, *, wait: bool = False) -> bool:
        """Bring the recovery file up to date. With `wait`, False means that it can't be done."""
        self._timer.stop()
        document, file = self._document, self._document.file
        quote, is_saved = document.quote, document.is_saved
        book = document.sheet.book if document.has_own_book else None
        origin = Origin(path=str(file.path), digest=file.digest) if file else Origin()

        def work() -> bool:
            try:
                if is_saved:
                    self._file.clear()
                else:
                    self._file.write(quote, book, origin)
            except WllError as error:
                self.failed.emit(f"No recovery copy is being kept, so save often. {error}")
                return False
            return True

        outcome = self._writer.submit(work)
        return outcome.result() if wait else True

    def close(self) -> None:
        self._timer.stop()
        self._writer.shutdown()
        self._file.discard()


def offer_back(window: "Window") -> None:
    for found in abandoned():
        try:
            _offer(window, found)
        except WllError as error:
            if (
                ask(window, f"Unsaved work was found, but {error}", "&Keep It", "&Discard")
                == "Discard"
            ):
                found.discard()
        finally:
            found.release()


def _offer(window: "Window", found: RecoveryFile) -> None:
    quote, origin, when = found.read()
    what = show.shortened(quote.insured.name, 60) or "a quote"
    where = origin.path or "never saved"
    question = (
        f"WLL Desktop stopped with unsaved work on {what} ({where}).\n"
        f"It was kept on {show.day(when)} at {when:%H:%M}. Restore it?"
    )
    answer = ask(window, question, "&Restore", "&Discard", decline="Ask Next Time")
    if answer == "Discard":
        found.discard()
    if answer != "Restore":
        return

    file, target = None, window if window.document.is_untouched else None
    if origin.path:
        showing = window.showing(origin.file)
        if showing is not None and showing.document.is_saved:
            target, file = showing, showing.document.file
        else:
            with contextlib.suppress(InUse):  # Someone has it now, so this comes back untitled.
                file = QuoteFile(origin.file)
    if file:
        file.digest = origin.digest  # so that a save notices anything written since the crash
    target = target or window.another()
    target.document.open(quote, file=file, is_saved=False)
    if target.keeper.keep(wait=True):
        found.discard()
