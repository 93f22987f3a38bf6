"""The base class of every dialog, and the controls that dialogs share."""

import base64
from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QWidget,
)

from ...files.pictures import read_picture
from ...model.errors import WllError
from . import theme
from .boxes import Scrolling, column, row, screen_room
from .buttons import side_button
from .choosers import file_to_open
from .messages import refusals_shown
from .text import Label, caption_for, tooltip


class Dialog(QDialog):
    """A dialog that fits the screen: its `body` scrolls if need be, and its buttons never do.

    It stays open, with the cause in view and nothing lost, while `attempt` raises a WllError.
    """

    def __init__(self, parent: QWidget, title: str, verb: str = "", ems: float = 34) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._least_width, self._area = theme.ems(ems), Scrolling()
        self._area.page.installEventFilter(self)
        self.body, self.problem = (
            column(self._area.page, spacing=theme.GAP - 2),
            Label(tone=theme.ALARM),
        )
        self.problem.setContentsMargins(theme.GAP, 6, theme.GAP, 6)
        theme.tint(self.problem, "error")
        self.problem.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.problem.hide()
        self.buttons = QDialogButtonBox()
        margins = (theme.MARGIN, theme.MARGIN - 4) * 2
        parts = (self._area, self.problem, self.buttons)
        column(self, *parts, spacing=theme.GAP + 4, margins=margins, grow=self._area)
        if verb:
            self.confirm = self.buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
            self.confirm.setDefault(True)
        self.buttons.addButton(
            "Cancel" if verb else "Close", QDialogButtonBox.ButtonRole.RejectRole
        )
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    def attempt(self) -> None:
        """Carries out the dialog's action. Raise a WllError to keep the dialog open."""

    def accept(self) -> None:
        if self.succeeds(self.attempt):
            super().accept()

    def succeeds(self, act: Callable[[], object]) -> bool:
        """Runs `act`, and shows the cause in the dialog if it raises a WllError."""
        self.complain("")
        try:
            act()
        except WllError as error:
            self.complain(str(error))
            return False
        return True

    def offer(self, text: str, act: Callable[[], object]) -> None:
        """Adds a button, such as Preview, that acts without closing the dialog."""
        button = side_button(text, lambda: self.succeeds(act))
        self.buttons.addButton(button, QDialogButtonBox.ButtonRole.ResetRole)

    def complain(self, text: str) -> None:
        self.problem.setText(text)
        self.problem.setToolTip(tooltip(text))  # A small screen may cut a long message.
        self.problem.setVisible(bool(text))
        if self.isVisible():
            self._fit()

    def _fit(self) -> None:
        """Grows to hold the body with its text wrapped, as far as the screen allows."""
        layout, room, body = self.layout(), screen_room(self), self.body
        assert layout is not None
        around = layout.contentsMargins().left() * 2
        bar = self._area.verticalScrollBar().sizeHint().width()
        needed = (
            max(body.minimumSize().width() + bar, self.buttons.minimumSizeHint().width()) + around
        )
        least_width = min(max(self._least_width, needed), room.width())
        is_sized = self.testAttribute(Qt.WidgetAttribute.WA_Resized)
        size = self.size().boundedTo(room) if is_sized else QSize()
        inside = max(least_width, size.width()) - around
        rest = (
            layout.contentsMargins().top() * 2 + layout.spacing() + self.buttons.sizeHint().height()
        )
        if self.problem.text():
            most = min(self.problem.heightForWidth(inside), room.height() // 2)
            self.problem.setFixedHeight(most)
            rest += most + layout.spacing()
        height = max(body.totalMinimumHeightForWidth(inside), body.totalMinimumSize().height())
        self.setMinimumSize(QSize(least_width, height + rest).boundedTo(room))
        preferred = QSize(0, body.totalHeightForWidth(inside) + rest)
        self.resize(
            (size if is_sized else preferred).expandedTo(self.minimumSize()).boundedTo(room)
        )
        below = self.frameGeometry().bottom() - self.screen().availableGeometry().bottom()
        if self.isVisible() and below > 0 and self.size() != size:
            self.move(self.x(), self.y() - below)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() is QEvent.Type.LayoutRequest and self.isVisible():
            self._fit()
        return super().eventFilter(watched, event)

    def setVisible(self, visible: bool) -> None:
        if visible:
            if not self.focusWidget() and (first := self.findChild(QLineEdit)):
                first.setFocus()
            self.ensurePolished()
            self._fit()
        super().setVisible(visible)

    def run(self) -> bool:
        try:
            return bool(self.exec())
        finally:
            self.deleteLater()

    def add_fields(self, fields: dict[str, QWidget]) -> QFormLayout:
        form = QFormLayout()
        form.setHorizontalSpacing(theme.MARGIN)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.ExpandingFieldsGrow)
        for label, widget in fields.items():
            caption = caption_for(widget, label)
            caption.setMinimumHeight(theme.ems(1.85))
            form.addRow(caption, widget)
        self.body.addLayout(form)
        return form


class PictureChooser(QWidget):
    def __init__(self, picture: str) -> None:
        super().__init__()
        self._view = Label(tone=theme.MUTED, wrap=False)
        self._view.setFixedSize(theme.ems(13), theme.ems(3.6))
        theme.tint(self._view, "plain")
        self._view.setAlignment(Qt.AlignmentFlag.AlignCenter)
        choose = side_button("Choose…", self._choose)
        self._remove = side_button("Remove", lambda: self._show(""))
        self.setFocusProxy(choose)
        row(self, self._view, choose, self._remove)
        self._show(picture)

    def _choose(self) -> None:
        kinds = "PNG or JPEG (*.png *.jpg *.jpeg)"
        if path := file_to_open(self, "Choose a Picture", "pictures", kinds):
            with refusals_shown(self):
                self._show(read_picture(path))

    def _show(self, picture: str) -> None:
        self.picture = picture
        self._remove.setEnabled(bool(picture))
        pixmap = QPixmap()
        if not pixmap.loadFromData(base64.b64decode(picture)):
            self._view.setText("None")
            return
        ratio = self.devicePixelRatioF()
        pixmap = pixmap.scaled(
            self._view.size() * (0.92 * ratio),
            Qt.AspectRatioMode.KeepAspectRatio,
            Qt.TransformationMode.SmoothTransformation,
        )
        pixmap.setDevicePixelRatio(ratio)
        self._view.setPixmap(pixmap)
