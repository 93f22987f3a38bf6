"""The right of the window: the total, the worksheet and the notices."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QGridLayout, QWidget

from ...engine.plumbing.notices import Level, Notice, Status
from ...model import show
from ...model.exact import ZERO
from ...policy.history import History
from ..document.document import Document
from ..forms.groups import column
from ..kit import theme
from ..kit.text import Label, figure_label, hint, rule
from .notice_list import NoticeList, by_urgency
from .pages import Pages
from .worksheet_view import WorksheetView


class Results(QWidget):
    def __init__(self, document: Document, pages: Pages) -> None:
        super().__init__()
        self._document, self._pages = document, pages
        self.total, self.status = figure_label(scale=1.9, strong=True), Label()
        self.total.setAccessibleName("Annual premium")
        self.status.setMinimumHeight(theme.ems(2.7))  # Two lines, so what is below seldom jumps.
        self.status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.worksheet, self.notices = WorksheetView(), NoticeList()
        self._count = hint()
        self._count.setContentsMargins(10, 2, 10, 2)

        head = QWidget()
        grid = QGridLayout(head)
        grid.setContentsMargins(10, 4, 12, 2)
        grid.setSpacing(0)
        grid.setColumnStretch(1, 1)
        grid.addWidget(Label("Annual premium", scale=1.15, strong=True, wrap=False), 0, 0)
        grid.addWidget(self.total, 0, 1)
        grid.addWidget(self.status, 1, 0, 1, 2)
        parts = (head, rule(), self.worksheet, rule(), self._count, self.notices)
        column(self, *parts, spacing=0).setStretch(2, 1)
        self.setMinimumWidth(theme.ems(22))

        document.rated.connect(self._show_total)
        document.changed.connect(self._refresh)
        pages.turned.connect(self._turn)
        self._show_total()
        self._refresh()

    def _show_total(self) -> None:
        """Drawn at once, ahead of any notices that come or go and move the form about."""
        if (figure := self._document.sheet.total.lines[-1].figure) != self.total.text():
            self.total.setText(figure)
            self.total.repaint()

    def _refresh(self) -> None:
        sheet = self._document.sheet
        notices = by_urgency(sheet)
        is_signed = sheet.standing.is_signed and sheet.total_premium is not None
        self.status.setText(("Signed." if is_signed else _status(sheet, notices)) + _change(sheet))
        had_section = self.worksheet.has(self._pages.page)
        self.worksheet.present(sheet, self._pages.page, self._pages.location)
        if not had_section and self.worksheet.has(self._pages.page):
            self._scroll()
        self.notices.present(sheet, notices)
        advice = f"{show.count(len(notices), 'notice')}. Click one to go to its field."
        self._count.setText(advice if notices else "No notices.")

    def _turn(self) -> None:
        self.worksheet.present(self._document.sheet, self._pages.page, self._pages.location)
        self._scroll()

    def _scroll(self) -> None:
        QTimer.singleShot(0, self, lambda: self.worksheet.scroll_to(self._pages.page))


def _change(sheet: History) -> str:
    if sheet.renewal is None or sheet.total_premium is None:
        return ""
    expiring, change, *percent = sheet.renewal.lines
    share = f" ({percent[0].figure}%)" if percent and change.result else ""
    return f"\nExpiring {expiring.figure}: {show.change(change.result or ZERO)}{share}"


def _status(sheet: History, notices: list[Notice]) -> str:
    if sheet.status is Status.RATED:
        return "Rated, and ready to sign."
    if sheet.status is Status.INDICATION:
        return f"Indication only: {show.count(len(sheet.at_level(Level.HOLD)), 'item')} to resolve."
    lead = "Next" if notices[0].is_blank else "No total until this is put right"
    return f"{lead}: {notices[0].message}"
