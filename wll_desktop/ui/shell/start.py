"""The page that the program starts on when it is given no file."""

from functools import partial

from PySide6.QtWidgets import (
    QFrame,
    QLayout,
    QPushButton,
    QWidget,
)

from ...model import show
from ..commands import editions, files, importing
from ..commands.command import Act, CommandContext
from ..kit import memory, theme
from ..kit.boxes import STRETCH, Scrolling, column, row
from ..kit.buttons import button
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


class StartPage(Scrolling):
    def __init__(self, context: CommandContext) -> None:
        super().__init__()
        self._context = context
        logo, about = Label(wrap=False), "The rating worksheet for Warehouse Legal Liability"
        logo.setPixmap(context.window.windowIcon().pixmap(theme.ems(3.6)))
        name = Label("WLL Desktop", scale=1.9, strong=True)
        names = column(None, name, Label(about, tone=theme.MUTED), spacing=0)
        title = row(None, logo, names, spacing=theme.GAP + 4, grow=names)
        cards = [self._card(way[0].run, *way[1:]) for way in _WAYS]
        self._offer, lists = self._loss_cost_offer(), row(None, spacing=2 * theme.MARGIN)
        lists.addLayout(self._recent(), 2)
        lists.addLayout(self._samples(), 1)
        content = QWidget()
        content.setMaximumWidth(theme.ems(60))
        parts = (title, row(None, *cards, spacing=theme.GAP + 4), self._offer, lists, STRETCH)
        column(content, *parts, spacing=theme.MARGIN)
        row(self.page, content, margins=(theme.GAP, theme.ems(3), theme.GAP, theme.GAP))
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
        column(card, mark, heading(name), hint(about), spacing=2, margins=(16, 14, 8, 14))
        return card

    def _loss_cost_offer(self) -> QFrame:
        offer, title = QFrame(), heading("Set up your company's loss cost")
        theme.tint(offer, "info")
        words = column(None, title, Label(_SETTING_UP), spacing=2)
        set_up = self._button(_set_up, "Set Up Loss Cost", "&Set Up…")
        row(offer, words, set_up, margins=(16, 12, 16, 12), grow=words)
        return offer

    def _show_offer(self) -> None:
        catalog = self._context.workspace.catalog
        is_set_up = any(book.loss_cost.rating_information for book in catalog.company)
        self._offer.setVisible(not is_set_up and not catalog.is_unreachable)

    def _link(self, act: Act, name: str, icon: Icon, aside: str = "") -> QLayout:
        link = self._button(act, name, name.replace("&", "&&"))
        link.setFlat(True)
        link.setIcon(picture(icon))
        where = FittedLabel(tone=theme.MUTED, scale=theme.SMALL)
        where.setText(aside)
        return row(None, link, where, grow=where)

    def _recent(self) -> QLayout:
        links = [
            self._link(
                files.opening(path), show.shortened(path.name, 48), Icon.DOCUMENT, str(path.parent)
            )
            for path in memory.recent_files()[:7]
        ]
        browse = self._link(files.browse.run, "Browse a folder of quotes…", Icon.BROWSE)
        recent = column(None, heading("Recent quotes"), rule(), *links, browse, STRETCH, spacing=3)
        if not links:
            recent.insertWidget(2, hint("Quotes that you open or save will be listed here."))
        return recent

    def _samples(self) -> QLayout:
        links = [self._link(each.run, each.name, Icon.BOOK) for each in layout.SAMPLES.commands()]
        return column(None, heading("Samples"), rule(), *links, STRETCH, spacing=3)


def _set_up(context: CommandContext) -> None:
    from ..dialogs.loss_cost import LossCostSetup

    if LossCostSetup(context.window, context.workspace.catalog).run():
        context.report("Saved. New quotes take this loss cost. Rate book > New Edition changes it.")
    editions.refresh_every_window()
