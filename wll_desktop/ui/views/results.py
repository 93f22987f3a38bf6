"""The right of the window: the total, the figures behind the page in view, and the notices."""

from PySide6.QtCore import QModelIndex, Qt, QTimer
from PySide6.QtWidgets import QWidget

from ...engine.worksheet.lines import Section
from ...engine.worksheet.notices import Level, Notice, Status
from ...model import show
from ...policy.account import Heading, account_of
from ...policy.analysis import summary
from ...policy.rated_policy import RatedPolicy
from ...policy.status import PolicyStatus, status_of
from ..kit import theme
from ..kit.boxes import column
from ..kit.text import FittedLabel, rule
from ..workspace.workspace import Workspace
from .headline import Headline, headline_for
from .notice_list import NoticeList
from .pages import PARTS, TABS, Pages, page_of
from .worksheet_view import WorksheetView

_MOST_LISTED = 100  # notices. Qt lays out every row again when one comes or goes.


class Results(QWidget):
    def __init__(self, workspace: Workspace, pages: Pages) -> None:
        super().__init__()
        self._workspace, self._pages = workspace, pages
        self.caption = FittedLabel(tone=theme.MUTED)
        self.total = FittedLabel(scale=2.1, strong=True)
        self.change, self.status = FittedLabel(), FittedLabel(2, tone=theme.MUTED)
        self.status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.worksheet, self.notices = WorksheetView(), NoticeList()
        self._count = FittedLabel(tone=theme.MUTED, scale=theme.SMALL)
        self._count.setContentsMargins(12, 0, 12, 0)
        self._count.setFixedHeight(theme.ems(1.9))
        self._count.setAutoFillBackground(True)
        self._count.setBackgroundRole(theme.PANEL)

        parts = (self.caption, self.total, self.change, self.status)
        head = column(None, *parts, spacing=0, margins=(16, 12, 12, 2))
        self.change.hide()
        below = (self.worksheet, rule(), self._count, self.notices)
        column(self, head, *below, spacing=0, grow=self.worksheet)
        self.setMinimumWidth(theme.ems(22))
        workspace.changed.connect(self._refresh)
        pages.turned.connect(self._turn)
        pages.settled.connect(self.notices.fit)
        self.worksheet.clicked.connect(self._open_account)

    def _refresh(self) -> None:
        rated, page = self._workspace.shown, self._pages.page
        if not page:
            return
        # A routine note is shown beside its entry. It is nothing to do, so it isn't listed.
        notices = sorted((n for n in rated.notices if not n.is_routine), key=theme.urgency)
        is_begun = not rated.locations or any(each.premium is not None for each in rated.locations)
        first = notices[0] if notices else None
        # A new quote is prompted for one entry at a time, instead of listing every blank.
        is_guided = not is_begun and len(notices) > 1 and all(n.is_blank for n in notices[:2])
        if is_guided:
            first = _next_entry(notices, page)
        headline = headline_for(self._workspace, page)
        day = self._workspace.view.selection.day
        caption = f"Annual premium on {show.day(day)}" if day else "Annual premium"
        head = headline or Headline(
            caption, rated.total.lines[-1].figure, _status(rated, first), ()
        )
        self.caption.setText(head.caption)
        self.total.setText(head.figure)
        self.total.setAccessibleName(head.caption)
        self.status.set_lines(5 if headline and self._workspace.view.draft else 2)
        self.status.setText(head.status)
        self.change.setText("" if headline else _change(rated))
        self.change.setVisible(bool(self.change.text()))
        had_section = self.worksheet.has(page)
        self.worksheet.present(
            [*head.sections, *_sections(self._workspace, page, self._pages.location)]
        )
        if not had_section and self.worksheet.has(page):
            self._scroll()
        self.notices.present(
            rated, [] if is_guided else notices[:_MOST_LISTED], [first, *notices] if first else []
        )
        count = f"{show.count(len(notices), 'notice')}. Click one, or press F8."
        if len(notices) > _MOST_LISTED:
            count = f"The first {_MOST_LISTED} of {len(notices):,} notices. F8 goes to each."
        if is_guided:
            count = "F8 goes to the next thing to enter."
        self._count.setText(count if notices else "No notices")

    def _open_account(self, index: QModelIndex) -> None:
        """A click on a figure of the premium account goes to the amounts behind it."""
        if self.worksheet.section_at(index.row()) == "premium account":
            self._pages.enter("history")

    def _turn(self) -> None:
        self._refresh()
        self.notices.fit()
        self._scroll()

    def _scroll(self) -> None:
        """Scrolls to the page's section, or to the top while a transaction is being drafted."""
        key = "" if self._workspace.view.draft else self._pages.page
        QTimer.singleShot(0, self, lambda: self.worksheet.scroll_to(key))


def _sections(workspace: Workspace, page: str, location: int) -> list[Section]:
    rated, is_drafting = workspace.shown, workspace.view.draft is not None
    if page in TABS and location < len(rated.locations):
        return list(rated.locations[location].sections)
    if page == "reporting" and rated.reporting:
        return [rated.reporting.section]
    is_policy = status_of(rated).is_policy
    if page == "history" and is_policy:
        return []
    sections = [summary.by_coverage(rated)]
    if not rated.policy.is_plain and not is_drafting and not is_policy:
        sections.append(rated.policy.section)
    if page == "terms":
        sections.append(summary.by_terms(rated))
    elif page == "locations":
        sections.append(summary.exposure(rated))
    elif len(rated.locations) > 1:
        sections.append(summary.by_location(rated))
    return sections + ([rated.causes] if rated.causes else [])


def _next_entry(notices: list[Notice], page: str) -> Notice:
    """The next entry needed: on the page in view, or else on the first page that lacks one."""

    def order(notice: Notice) -> tuple[bool, int]:
        where = page_of(notice.place)
        part = "locations" if where in TABS else where
        return page not in (where, part), PARTS.index(part)

    needed = (n for n in notices if n.level is not Level.NOTE or page_of(n.place) == "account")
    return min(needed, key=order)


def _change(rated: RatedPolicy) -> str:
    if rated.renewal is None:
        return ""
    expiring, change, *percent = rated.renewal.lines
    if change.result is None:
        return f"Expiring {expiring.figure}"
    share = percent[0].result if percent and change.result else None
    return f"Expiring {expiring.figure}: {show.change(change.result)}" + (
        "" if share is None else f" ({show.percent_change(share)})"
    )


def _status(rated: RatedPolicy, first: Notice | None) -> str:
    if rated.is_signed and rated.total_premium is not None:
        if status_of(rated) is PolicyStatus.QUOTED:
            return f"Due at inception: {show.money(account_of(rated).subtotal(Heading.INCEPTION))}"
        return f"{status_of(rated).label}."
    if rated.status is Status.RATED or first is None:
        return "Rated, and ready to sign."
    if rated.status is Status.INDICATION:
        holds = rated.at_level(Level.HOLD)
        return f"Indication only: {show.count(len(holds), 'outstanding item')}."
    is_plain = len(rated.locations) == 1 or not first.is_blank
    words = first.message if is_plain else rated.located(first)
    is_wrong = theme.mark_of(first) is theme.NoticeMark.ERROR
    return f"{'To get a total' if is_wrong else 'Next'}: {words}"
