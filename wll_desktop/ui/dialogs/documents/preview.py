"""A document on screen. A long one shows its first page while the rest is laid out."""

from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait

from PySide6.QtCore import QEvent, QObject, QSizeF, Qt, QTimer
from PySide6.QtGui import QKeySequence, QShortcut, QWheelEvent
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtWidgets import QWidget

from ....jobs.publishing import RenderedFile
from ....model.errors import WllError
from ...kit import icons, theme
from ...kit.boxes import row
from ...kit.buttons import side_button
from ...kit.dialog import Dialog
from ...kit.icons import Icon
from ...kit.progress import Progress
from ...kit.text import Label, figure_label
from .printing import opened

_Mode = QPdfView.ZoomMode
_STEPS = (0.25, 0.35, 0.5, 0.65, 0.8, 1, 1.25, 1.5, 2, 3, 4)


class Preview(Dialog):
    """Accepted if the user goes on to print."""

    def __init__(
        self,
        parent: QWidget,
        noun: str,
        make: Callable[[Progress], RenderedFile],
        first_page: Callable[[], RenderedFile] | None,
    ) -> None:
        super().__init__(parent, f"Preview of the {noun}", "&Print…", ems=40)
        self.pdf: RenderedFile | None = None  # the whole document, once it is ready
        self._make, self._first_page = make, first_page
        self._share, self._is_closed = 0.0, False
        self._view = view = QPdfView(self)
        view.setPageMode(QPdfView.PageMode.MultiPage)
        view.setZoomMode(_Mode.FitToWidth)
        view.setAccessibleName("Pages")
        view.viewport().installEventFilter(self)
        view.pageNavigator().currentPageChanged.connect(self._tell_page)
        self._page, self._percent = Label(), figure_label()
        self._percent.setMinimumWidth(theme.ems(3))
        self._tools = row(None, self._page, self._percent, grow=self._page)
        self._tool("Zoom &Out", lambda: self._step(-1), "Ctrl+-", icon=Icon.ZOOM_OUT)
        self._tool("Zoom &In", lambda: self._step(1), "Ctrl++", "Ctrl+=", icon=Icon.ZOOM_IN)
        self._tool("Fit &Width", lambda: self._zoom(_Mode.FitToWidth), "Ctrl+0")
        self._tool("W&hole Page", lambda: self._zoom(_Mode.FitInView))
        self.body.addLayout(self._tools)
        self.body.addWidget(view, 1)
        self.confirm.setEnabled(False)
        self.resize(theme.ems(64), round(self.screen().availableSize().height() * 0.88))
        view.setFocus()

    def _tool(
        self, text: str, act: Callable[[], None], *keys: str, icon: Icon | None = None
    ) -> None:
        button = side_button(text, act)
        button.setIcon(icons.picture(icon))
        button.setToolTip(keys[0] if keys else "")
        for key in keys:
            QShortcut(QKeySequence(key), self).activated.connect(act)
        self._tools.addWidget(button)

    def run(self) -> bool:
        if self._first_page is None:
            self._finish(self._make(self._report))
            return super().run()
        self._show(self._first_page())
        with ThreadPoolExecutor(1) as pool:
            work = pool.submit(self._make, self._report)
            timer = QTimer(self, interval=50)

            def look() -> None:
                self._tell_page()
                if work.done():
                    timer.stop()
                    try:
                        self._finish(work.result())
                    except WllError as error:
                        self._page.setText("Page 1 only")
                        self.complain(str(error))

            timer.timeout.connect(look)
            timer.start()
            wait([work], 0.05)  # A short document is ready before there is anything to see.
            look()
            try:
                return super().run()
            finally:
                timer.stop()
                self._is_closed = True

    def _report(self, share: float) -> None:
        self._share = share
        if self._is_closed:
            raise CancelledError

    def _finish(self, pdf: RenderedFile) -> None:
        self.pdf = pdf
        self._show(pdf)
        self.confirm.setEnabled(True)
        self.complain("\n".join(pdf.warnings))

    def _show(self, pdf: RenderedFile) -> None:
        bar = self._view.verticalScrollBar()
        place = bar.value()
        self._view.setDocument(opened(pdf.content, self))
        bar.setValue(place)
        self._tell_page()

    def _tell_page(self) -> None:
        if self.pdf is None:
            self._page.setText(f"Page 1. Laying out the rest… {self._share:.0%}")
        else:
            page = self._view.pageNavigator().currentPage() + 1
            self._page.setText(f"Page {page:,} of {self._view.document().pageCount():,}")

    def _factor(self) -> float:
        """The zoom in effect, which QPdfView doesn't report while it fits the page."""
        view = self._view
        if view.zoomMode() is _Mode.Custom:
            return view.zoomFactor()
        page = view.document().pagePointSize(0) * (self.screen().logicalDotsPerInch() / 72)
        room = QSizeF(view.viewport().size().shrunkBy(view.documentMargins()))
        across = room.width() / page.width()
        if view.zoomMode() is _Mode.FitToWidth:
            return across
        return min(across, room.height() / page.height())

    def _step(self, way: int) -> None:
        now = self._factor()
        if beyond := [step for step in _STEPS[::way] if (step - now) * way > 0.02]:
            self._zoom(_Mode.Custom, beyond[0])

    def _zoom(self, mode: _Mode, factor: float = 1) -> None:
        """What is in the middle of the view stays there."""
        bars = (self._view.horizontalScrollBar(), self._view.verticalScrollBar())
        middles = [(b.value() + b.pageStep() / 2) / (b.maximum() + b.pageStep()) for b in bars]
        is_at_top = not bars[1].value()
        self._view.setZoomFactor(factor)
        self._view.setZoomMode(mode)
        for bar, middle in zip(bars[: 1 if is_at_top else 2], middles, strict=False):
            bar.setValue(round(middle * (bar.maximum() + bar.pageStep()) - bar.pageStep() / 2))
        self._percent.setText(f"{self._factor():.0%}")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() is QEvent.Type.Resize and self._view.document():
            self._percent.setText(f"{self._factor():.0%}")
        control = Qt.KeyboardModifier.ControlModifier
        if isinstance(event, QWheelEvent) and event.modifiers() & control:
            if turn := event.angleDelta().y():
                self._step(1 if turn > 0 else -1)
            return True
        return super().eventFilter(watched, event)
