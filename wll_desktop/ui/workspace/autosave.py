"""Keeps a window's unsaved work in a recovery file."""

from concurrent.futures import ThreadPoolExecutor

from PySide6.QtCore import QObject, QTimer, Signal

from ...files.recovery import Origin, RecoveryFile
from ...model.errors import WllError
from .workspace import Workspace

_DELAY = 700  # milliseconds


class Autosaver(QObject):
    failed = Signal(str)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace, self._file = workspace, RecoveryFile()
        self._writer = ThreadPoolExecutor(1)  # so that a slow disk never holds up typing
        self._timer = QTimer(self, singleShot=True, interval=_DELAY)
        self._timer.timeout.connect(self.keep)
        workspace.changed.connect(self._schedule)
        workspace.filed.connect(self._refile)

    def _schedule(self) -> None:
        if not self._timer.isActive():  # Not restarted, or steady typing would put it off forever.
            self._timer.start()

    def _refile(self) -> None:
        if self._workspace.is_saved:
            self.keep()
        else:
            self._schedule()

    def keep(self, *, wait: bool = False) -> bool:
        """Bring the recovery file up to date. With `wait`, False means that it can't be done."""
        self._timer.stop()
        workspace, file = self._workspace, self._workspace.file
        quote, is_saved = workspace.stored.quote, workspace.is_saved
        origin = Origin(path=str(file.path), digest=file.digest) if file else Origin()

        def work() -> bool:
            try:
                if is_saved:
                    self._file.clear()
                else:
                    self._file.write(quote, quote.rate_book, origin)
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
