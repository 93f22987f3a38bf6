"""The user guide: the manual's own pages, read from the disk."""

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QColor, QTextTable, QTextTableFormat
from PySide6.QtWidgets import QListWidget, QTextBrowser, QWidget

from ...files.bundled import GUIDE
from ..kit import theme
from ..kit.boxes import row
from ..kit.dialog import Dialog

_PAGES = (
    "using",
    "keyboard",
    "signing",
    "term",
    "documents",
    "letters",
    "workbook",
    "certificates",
    "safety",
    "rate-books",
    "schedules",
    "book",
    "rating-rules",
    "term-rules",
    "glossary",
)


class Guide(Dialog):
    def __init__(self, parent: QWidget, page: str = "using") -> None:
        super().__init__(parent, "User Guide", ems=50)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        topics, self._page = QListWidget(), QTextBrowser()
        topics.setAccessibleName("Topics")
        topics.setFixedWidth(theme.ems(14))
        topics.setWordWrap(True)
        topics.setSpacing(2)
        self._page.setAccessibleName("Guide")
        self._page.document().setDocumentMargin(14)
        files = [GUIDE / f"{name}.md" for name in _PAGES]
        topics.addItems([file.read_text("utf-8").partition("\n")[0][2:] for file in files])
        urls = [QUrl.fromLocalFile(file) for file in files]
        topics.currentRowChanged.connect(lambda row: self._page.setSource(urls[row]))
        self._page.sourceChanged.connect(self._pad_tables)
        self.body.addLayout(row(None, topics, self._page, grow=self._page))
        self.resize(theme.ems(70), parent.height() - 40)
        topics.setCurrentRow(_PAGES.index(page))
        topics.setFocus()

    def _pad_tables(self) -> None:
        for frame in self._page.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                look: QTextTableFormat = frame.format()
                look.setCellPadding(4)
                look.setBottomMargin(8)
                look.setBorderCollapse(True)
                look.setBorderBrush(QColor(theme.colours.rule))
                look.setBorderStyle(QTextTableFormat.BorderStyle.BorderStyle_Solid)
                frame.setFormat(look)
