"""A strip above the forms, for what holds of the whole quote."""

from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton

from ..model import show
from .document import Document
from .text import Label


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self._words, self._button = Label(), QToolButton()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        row = QHBoxLayout(self)
        row.setContentsMargins(13, 4, 6, 4)
        row.addWidget(self._words, 1)
        row.addWidget(self._button)
        self.hide()

    def present(self, words: str, action: QAction) -> None:
        self._words.setText(words)
        if (old := self._button.defaultAction()) is not action:
            if old is not None:
                self._button.removeAction(old)
            self._button.setDefaultAction(action)
            self._button.setAccessibleName(action.iconText())
        self.setVisible(bool(words))


def edition_advice(document: Document, page: str) -> tuple[str, str]:
    """Words for the banner, and the command that acts on them."""
    shelf = document.shelf
    mismatch = shelf.mismatch(document.quote, document.sheet.book)
    if shelf.problems:
        more = f" Editions lists all {len(shelf.problems)} problems." * (len(shelf.problems) > 1)
        return f"{show.shortened(shelf.problems[0], 160)}{more} {mismatch}".strip(), "Editions"
    if mismatch:
        return show.shortened(mismatch, 260), "Re-rate" if document.has_own_book else "Editions"
    if not shelf.company and page in ("account", "terms"):
        return (
            "Put your loss cost in a company edition, and every new quote will have it.",
            "New Edition",
        )
    return "", "Editions"


def standing_advice(document: Document) -> tuple[str, str]:
    is_signed, words = document.standing
    if document.held_by:
        return f"Read-only. {document.held_by} {words}", "Edit a Copy"
    if is_signed:
        words += (
            f" It is read-only{', but for reported receipts' * bool(document.quote.reporting)}."
        )
    return words, "Revise"
