"""The page that the program starts on when it is given no file."""

from functools import partial

from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from ...model import show
from ..commands import editions, files, importing
from ..commands.command import Act, CommandContext
from ..forms.groups import button, column
from ..kit import memory, theme
from ..kit.icons import Icon, picture
from ..kit.text import FittedLabel, Label, heading, hint, rule
from . import layout
from .menus import attempt

_WAYS = (
    (files.new, "New quote", "Start from a blank worksheet", Icon.NEW),
    (files.open_quote, "Open", "A saved quote, or its PDF", Icon.OPEN),
    (importing.import_locations, "Import a schedule", "A broker's list of locations", Icon.IMPORT),
)
_SETTING_UP = "A quote needs a loss cost to be signed. Enter it once, for every new quote."


class StartPage(QScrollArea):
    def __init__(self, context: CommandContext) -> None:
        super().__init__()
        self._context = context
        logo, names = Label(wrap=False), QVBoxLayout()
        logo.setPixmap(context.window.windowIcon().pixmap(theme.ems(3.6)))
        names.setSpacing(0)
        names.addWidget(Label("WLL Desktop", scale=1.9, strong=True))
        names.addWidget(
            Label("The rating worksheet for Warehouse Legal Liability", tone=theme.MUTED)
        )
        title, ways, lists = QHBoxLayout(), QHBoxLayout(), QHBoxLayout()
        title.addWidget(logo)
        title.addLayout(names, 1)
        cards = [self._card(way[0].run, *way[1:]) for way in _WAYS]
        for card in cards:
            ways.addWidget(card, 1)
        self._offer = self._loss_cost_offer()
        lists.setSpacing(2 * theme.MARGIN)
        lists.addWidget(self._recent(), 2)
        lists.addWidget(self._samples(), 1)

        page, content = QWidget(), QWidget()
        content.setMaximumWidth(theme.ems(60))
        rows = column(content, spacing=theme.MARGIN)
        rows.setContentsMargins(0, theme.ems(2.5), 0, 0)
        for row in (title, ways):
            row.setSpacing(theme.GAP + 4)
            rows.addLayout(row)
        rows.addWidget(self._offer)
        rows.addLayout(lists)
        rows.addStretch(1)
        middle = QHBoxLayout(page)
        middle.addWidget(content)
        self.setWidget(page)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusProxy(cards[0])
        context.workspace.changed.connect(self._show_offer)
        self._show_offer()

    def _button(self, act: Act, name: str, words: str = "") -> QPushButton:
        result = button(words, partial(attempt, self._context, act))
        result.setAccessibleName(name)
        return result

    def _card(self, act: Act, name: str, about: str, icon: Icon) -> QPushButton:
        card, mark = self._button(act, name), Label(wrap=False)
        card.setObjectName("card")
        card.setAccessibleDescription(about)
        card.setFixedHeight(theme.ems(7))
        mark.setPixmap(picture(icon).pixmap(theme.ems(1.9)))
        column(card, mark, heading(name), hint(about), spacing=2).setContentsMargins(16, 14, 8, 14)
        return card

    def _loss_cost_offer(self) -> QFrame:
        offer, words = QFrame(), QWidget()
        theme.tint(offer, "info")
        column(words, heading("Set up your company's loss cost"), Label(_SETTING_UP), spacing=2)
        row = QHBoxLayout(offer)
        row.setContentsMargins(16, 12, 16, 12)
        row.addWidget(words, 1)
        row.addWidget(self._button(_set_up, "Set Up Loss Cost", "&Set Up…"))
        return offer

    def _show_offer(self) -> None:
        books = self._context.workspace.catalog.company
        self._offer.setVisible(not any(book.loss_cost.rating_information for book in books))

    def _list(self, title: str, entries: list[QWidget]) -> QWidget:
        part = QWidget()
        column(part, heading(title), rule(), *entries, spacing=3).addStretch(1)
        return part

    def _link(self, act: Act, name: str, icon: Icon, aside: str = "") -> QWidget:
        line, link = QWidget(), self._button(act, name, name.replace("&", "&&"))
        link.setFlat(True)
        link.setIcon(picture(icon))
        where = FittedLabel(tone=theme.MUTED, scale=theme.SMALL)
        where.setText(aside)
        row = QHBoxLayout(line)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(link)
        row.addWidget(where, 1)
        return line

    def _recent(self) -> QWidget:
        links = [
            self._link(
                files.opening(path), show.shortened(path.name, 48), Icon.DOCUMENT, str(path.parent)
            )
            for path in memory.recent_files()[:7]
        ]
        browse = self._link(files.browse.run, "Browse a folder of quotes…", Icon.BROWSE)
        links = links or [hint("Quotes that you open or save will be listed here.")]
        return self._list("Recent quotes", [*links, browse])

    def _samples(self) -> QWidget:
        samples = layout.SAMPLES.commands()
        return self._list(
            "Samples", [self._link(each.run, each.name, Icon.BOOK) for each in samples]
        )


def _set_up(context: CommandContext) -> None:
    from ..dialogs.loss_cost import LossCostSetup

    if LossCostSetup(context.window, context.workspace.catalog).run():
        context.report("Saved. New quotes take this loss cost. Rate book > New Edition changes it.")
    editions.refresh_every_window()
