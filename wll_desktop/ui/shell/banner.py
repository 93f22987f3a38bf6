"""The banners above the page, for messages about the whole quote."""

from collections.abc import Sequence

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QPushButton, QWidget

from ..kit import theme
from ..kit.boxes import STRETCH, column, row
from ..kit.icons import Icon, picture
from ..kit.text import Label
from .advice import Advice
from .menus import Menus

_ICONS = {"signed": Icon.SIGNED, "change": Icon.CHANGED, "warning": Icon.HOLD, "info": Icon.NOTE}


class Banners(QWidget):
    def __init__(self, menus: Menus) -> None:
        super().__init__()
        self._menus = menus
        self._shown: Sequence[Advice] = ()
        self._strips: list[QFrame] = []
        self._column = column(self, margins=(theme.MARGIN, theme.GAP, theme.MARGIN, 0))
        self.hide()

    def present(self, advice: Sequence[Advice]) -> None:
        if list(advice) == list(self._shown):
            return
        for strip in self._strips:
            strip.hide()
            strip.deleteLater()
        self._shown, self._strips = advice, [self._strip(each) for each in advice]
        for strip in self._strips:
            self._column.addWidget(strip)
            strip.show()
        self.setVisible(bool(advice))
        self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        """Puts a banner's buttons under its words if they would leave the words too little room."""
        for strip in self._strips:
            taken = sum(each.sizeHint().width() for each in strip.findChildren(QPushButton))
            is_tight = self.width() - taken < theme.ems(20)
            if isinstance(layout := strip.layout(), QBoxLayout):
                way = QBoxLayout.Direction
                layout.setDirection(way.TopToBottom if is_tight else way.LeftToRight)

    def _strip(self, advice: Advice) -> QFrame:
        strip, mark = QFrame(), Label(wrap=False)
        theme.tint(strip, advice.kind)
        mark.setPixmap(picture(_ICONS[advice.kind]).pixmap(theme.ems(1.3)))
        words = Label(advice.words)
        message = row(None, mark, words, spacing=theme.GAP - 2, grow=words)
        buttons = row(None, STRETCH)
        row(strip, message, buttons, margins=(theme.GAP, 5, 5, 5), grow=message)
        for number, command in enumerate(advice.commands):
            button = self._menus.push_button(command)
            button.setProperty("main", number == 0 and len(advice.commands) > 1)
            buttons.addWidget(button)
        return strip
