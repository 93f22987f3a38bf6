"""Fonts, colors and notice marks for both themes. resources/look.qss applies the colors."""

import re
from collections.abc import Sequence
from enum import Enum
from typing import Literal, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from ...engine.worksheet.notices import Level, Notice
from ...files.bundled import RESOURCES, font_file
from . import icons, memory
from .icons import Icon

_Role = QPalette.ColorRole
# Labels and panes take these by role, so they follow a change of theme with no code of their own.
MUTED, ALARM, PLAIN, ACCENT = _Role.PlaceholderText, _Role.BrightText, _Role.WindowText, _Role.Link
PANEL, RULE = _Role.AlternateBase, _Role.Mid

MARGIN, GAP = 20, 10  # around a page, and between its parts
SMALL, HEADING, TITLE = 0.93, 1.07, 1.4  # sizes of type, against the usual
_POINTS = 10.5

Tint = Literal["plain", "info", "signed", "change", "warning", "error"]
State = Literal["error", "warning", "change"]


class Colours(NamedTuple):
    surface: str
    panel: str
    hover: str
    rule: str
    edge: str
    ink: str
    muted: str
    faint: str
    accent: str
    fill: str  # the accent, behind text in `on_fill`
    wash: str
    deep_wash: str
    alarm: str
    alarm_wash: str
    warning: str
    warning_wash: str
    good: str
    good_wash: str
    change: str
    change_wash: str
    on_fill: str = "#ffffff"


# fmt: off
LIGHT = Colours(
    surface="#ffffff", panel="#f5f7f9", hover="#eceff3", rule="#e1e5ea", edge="#b9c1cc",
    ink="#1b2430", muted="#5a6575", faint="#98a1ad",
    accent="#1a5fc4", fill="#1a5fc4", wash="#e9f1fd", deep_wash="#d2e3fb",
    alarm="#b3261e", alarm_wash="#fdeeed", warning="#d9a02b", warning_wash="#fff7e3",
    good="#5fb283", good_wash="#e9f7ee", change="#a07ee0", change_wash="#f4effd",
)
DARK = Colours(
    surface="#1d2127", panel="#16191e", hover="#2a3038", rule="#30363f", edge="#4f5866",
    ink="#e6e9ee", muted="#a3acb9", faint="#69727f",
    accent="#7db1ff", fill="#2f6fd6", wash="#222f44", deep_wash="#243b60",
    alarm="#ff948b", alarm_wash="#3b2325", warning="#a87c22", warning_wash="#352d1a",
    good="#3c8a5e", good_wash="#1b3026", change="#8a68cc", change_wash="#2c2540",
)
# fmt: on
colours = LIGHT


def apply(application: QApplication) -> None:
    application.setWindowIcon(QIcon(str(RESOURCES / "icon.svg")))
    for weight in ("Regular", "Semibold"):
        QFontDatabase.addApplicationFont(str(font_file(weight)))
    font = QFont("Source Sans Pro")
    font.setPointSizeF(max(_POINTS, application.font().pointSizeF()))
    application.setFont(font)
    choose(memory.text("theme"))
    hints = application.styleHints()
    for changed in (hints.colorSchemeChanged, hints.accessibility().contrastPreferenceChanged):
        changed.connect(lambda: choose(memory.text("theme")), Qt.ConnectionType.QueuedConnection)


def choose(name: str) -> None:
    """Take the "light" or "dark" theme, or else the system's. High contrast overrides them all."""
    global colours
    application, hints = QApplication.instance(), QApplication.styleHints()
    assert isinstance(application, QApplication)
    schemes = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
    is_contrast = is_high_contrast()
    scheme = Qt.ColorScheme.Unknown if is_contrast else schemes.get(name, Qt.ColorScheme.Unknown)
    hints.setColorScheme(scheme)  # for the title bar
    wanted = DARK if schemes.get(name, hints.colorScheme()) is Qt.ColorScheme.Dark else LIGHT
    if is_contrast or wanted is not colours or not application.styleSheet():
        application.setStyleSheet("")  # Widgets under a sheet would keep their old palettes.
        colours = _colours_of(system_palette()) if is_contrast else wanted
        values = colours._asdict() | {"icons": icons.FOLDER.as_posix()}
        sheets = ("look.qss", "contrast.qss") if is_contrast else ("look.qss",)
        look = "".join((RESOURCES / sheet).read_text("utf-8") for sheet in sheets)
        application.setPalette(_palette())
        application.setStyleSheet(re.sub(r"\$(\w+)", lambda name: values[name[1]], look))
        application.setFont(application.font())  # A sheet brings back Windows' fonts for menus.


def is_high_contrast() -> bool:
    preference = QApplication.styleHints().accessibility().contrastPreference()
    return preference is Qt.ContrastPreference.HighContrast


def system_palette() -> QPalette:
    QApplication.setPalette(QPalette())  # Qt fills every role that is not set from the system.
    return QApplication.palette()


def _colours_of(system: QPalette) -> Colours:
    """Only the user's own colors, and no tints. Every state has an icon or a word as well."""
    ground, ink, fill = (system.color(role) for role in (_Role.Window, PLAIN, _Role.Highlight))
    # Grids draw ordinary text over their selected cells, so these get a third of the highlight.
    selected = QColor(*((2 * a + b) // 3 for a, b in zip(_rgb(ground), _rgb(fill), strict=True)))
    grounds = ["surface", "panel", "hover", *(key for key in Colours._fields if "wash" in key)]
    named = dict.fromkeys(Colours._fields, ink) | dict.fromkeys(grounds, ground)
    named |= {
        "deep_wash": selected,
        "faint": system.color(QPalette.ColorGroup.Disabled, _Role.Text),
        "accent": system.color(ACCENT),
        "fill": fill,
        "on_fill": system.color(_Role.HighlightedText),
    }
    return Colours(**{key: colour.name() for key, colour in named.items()})


def _rgb(colour: QColor) -> tuple[int, int, int]:
    return colour.red(), colour.green(), colour.blue()


def _palette() -> QPalette:
    palette = QPalette(QColor(colours.panel), QColor(colours.surface))
    inks = (PLAIN, _Role.Text, _Role.ButtonText, _Role.ToolTipText)
    for colour, *roles in (
        (colours.surface, _Role.Base, _Role.ToolTipBase),
        (colours.panel, PANEL),
        (colours.rule, RULE),
        (colours.ink, *inks),
        (colours.muted, MUTED),
        (colours.alarm, ALARM),
        (colours.accent, ACCENT, _Role.LinkVisited),
        (colours.fill, _Role.Highlight, _Role.Accent),
        (colours.on_fill, _Role.HighlightedText),
    ):
        for role in roles:
            palette.setColor(role, QColor(colour))
    for role in inks:
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(colours.muted))
    palette.setColor(QPalette.ColorGroup.Disabled, _Role.ButtonText, QColor(colours.faint))
    return palette


def restyle(widget: QWidget, name: str, value: str | bool | None) -> None:
    """Sets a property that the style sheet depends on, and has the sheet take note."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        if widget.testAttribute(Qt.WidgetAttribute.WA_WState_Polished):  # QStyle is slow to load.
            widget.style().polish(widget)
            widget.update()


def tint(frame: QWidget, kind: Tint) -> None:
    """Gives a frame or label a colored background. Its text must convey the state too."""
    restyle(frame, "tint", kind)


def outline(editor: QWidget, state: State | None) -> None:
    """Colour an input's box."""
    restyle(editor, "state", state)


def font(scale: float = 1, *, strong: bool = False) -> QFont:
    result = QApplication.font()
    result.setPointSizeF(result.pointSizeF() * scale)
    if strong:
        result.setWeight(QFont.Weight.DemiBold)
    return result


def ems(count: float) -> int:
    """A length in pixels that scales with the font size."""
    return round(count * QApplication.font().pointSizeF() * 4 / 3)


class NoticeMark(Enum):
    """How a notice is flagged, most pressing first. Each has its own word and shape."""

    ERROR = "Error"
    TO_DO = "To do"
    HOLD = "Hold"
    CAUTION = "Caution"
    NOTE = "Note"


_MARKS = tuple(NoticeMark)


def icon(mark: NoticeMark | None) -> QIcon:
    return icons.picture(Icon[mark.name] if mark else None)


def mark_of(notice: Notice) -> NoticeMark:
    if notice.level is Level.HOLD:
        return NoticeMark.HOLD
    if notice.is_blank:
        return NoticeMark.TO_DO
    if notice.level is Level.ERROR:
        return NoticeMark.ERROR
    return NoticeMark.CAUTION if notice.is_caution else NoticeMark.NOTE


def urgency(notice: Notice) -> int:
    """A key that sorts the most pressing notices first."""
    return _MARKS.index(mark_of(notice))


def first_mark(notices: Sequence[Notice]) -> NoticeMark | None:
    return mark_of(min(notices, key=urgency)) if notices else None


def is_flagged(notice: Notice) -> bool:
    """Whether the notice puts a flag on its page. A plain note doesn't."""
    return notice.is_caution or notice.level is not Level.NOTE


def state_of(mark: NoticeMark | None, *, is_changed: bool) -> State | None:
    """How an entry's box or cell is coloured."""
    if mark is NoticeMark.ERROR:
        return "error"
    if mark in (NoticeMark.HOLD, NoticeMark.CAUTION):
        return "warning"
    return "change" if is_changed else None
