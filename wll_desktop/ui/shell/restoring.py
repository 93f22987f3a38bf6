"""Offers to restore the unsaved work that a crash left in recovery files."""

import contextlib

from ...files.locks import InUse
from ...files.quote_file import QuoteFile
from ...files.recovery import RecoveryFile, abandoned
from ...model import show
from ...model.errors import WllError
from ..kit.messages import ask
from ..workspace.workspace import Workspace
from .window import Window


def offer_recovery(window: Window) -> None:
    for found in abandoned():
        try:
            _offer(window, found)
        except WllError as error:
            question = f"Unsaved work was found, but {error}"
            if ask(window, question, "&Keep It", "&Discard") == "Discard":
                found.discard()
        finally:
            found.release()


def _offer(window: Window, found: RecoveryFile) -> None:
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

    file, target = None, window if window.workspace.is_untouched else None
    if origin.path:
        holder = Workspace.holding(origin.file)
        showing = next((each for each in Window.all if each.workspace is holder), None)
        if showing is not None and showing.workspace.is_saved:
            target, file = showing, showing.workspace.file
        else:
            with contextlib.suppress(InUse):  # If the file is in use, restore it untitled.
                file = QuoteFile(origin.file)
    if file:
        file.digest = origin.digest  # so that a save notices anything written since the crash
    target = target or window.another()
    target.workspace.open(quote, file=file, is_saved=False)
    if target.autosaver.keep(wait=True):
        found.discard()
