"""The base class of every dialog, and the controls that dialogs share."""

import base64
from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QPushButton,
    QWidget,
)

from ...files.pictures import read_picture
from ...model.errors import WllError
from . import theme
from .boxes import column, row
from .choosers import file_to_open
from .messages import refuse
from .text import Label, caption_for


class Dialog(QDialog):
    """Stays open, with the cause in view and nothing lost, while `attempt` raises a WllError."""

    def __init__(self, parent: QWidget, title: str, verb: str = "", ems: float = 34) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(theme.ems(ems))
        self.body, self.problem = column(None, spacing=theme.GAP - 2), Label(tone=theme.ALARM)
        self.problem.setContentsMargins(theme.GAP, 6, theme.GAP, 6)
        theme.tint(self.problem, "error")
        self.problem.hide()
        self.buttons = QDialogButtonBox()
        margins = (theme.MARGIN, theme.MARGIN - 4) * 2
        parts = (self.body, self.problem, self.buttons)
        column(self, *parts, spacing=theme.GAP + 4, margins=margins, grow=self.body)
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
        self.problem.setVisible(bool(text))
        if self.isVisible():
            self._fit()

    def _fit(self) -> None:
        """Qt sizes a dialog without allowing for how its text wraps at that width."""
        layout = self.layout()
        assert layout is not None
        layout.activate()
        width = max(self.minimumWidth(), layout.totalMinimumSize().width())
        height = max(layout.totalHeightForWidth(width), layout.totalMinimumSize().height())
        is_sized = self.testAttribute(Qt.WidgetAttribute.WA_Resized)
        self.resize(QSize(width, height).expandedTo(self.size() if is_sized else QSize()))

    def run(self) -> bool:
        self._fit()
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


def side_button(text: str, act: Callable[[], object] | None = None) -> QPushButton:
    """A button that never becomes the dialog's default, so Enter doesn't press it."""
    button = QPushButton(text)
    button.setAutoDefault(False)
    if act:
        button.clicked.connect(lambda: act())
    return button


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
            try:
                self._show(read_picture(path))
            except WllError as error:
                refuse(self, str(error))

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
