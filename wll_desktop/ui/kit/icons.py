"""The icons, drawn for this program in colours that suit both light and dark."""

from enum import Enum, auto
from functools import cache

from PySide6.QtGui import QIcon

from ...files.bundled import RESOURCES

FOLDER = RESOURCES / "icons"


class Icon(Enum):
    """Each is the file of its name in resources/icons."""

    ACCOUNT = auto()
    ADD = auto()
    APPROVE = auto()
    BLANK = auto()
    BOOK = auto()
    BROWSE = auto()
    CALENDAR = auto()
    CANCEL = auto()
    CAUTION = auto()
    CHANGE = auto()
    CHANGED = auto()
    COMPARE = auto()
    COPY = auto()
    DOCUMENT = auto()
    EDIT = auto()
    ERROR = auto()
    EXPORT = auto()
    FILL_DOWN = auto()
    HELP = auto()
    HISTORY = auto()
    HOLD = auto()
    IMPORT = auto()
    LEFT = auto()
    LETTER = auto()
    LOCATION = auto()
    NEW = auto()
    NOTE = auto()
    OPEN = auto()
    PASTE = auto()
    PREVIEW = auto()
    PRINT = auto()
    QUESTION = auto()
    REDO = auto()
    REMOVE = auto()
    RENEW = auto()
    RIGHT = auto()
    SAVE = auto()
    SETTINGS = auto()
    SIGN = auto()
    SIGNED = auto()
    SORT = auto()
    TABLE = auto()
    TERMS = auto()
    TO_DO = auto()
    UNDO = auto()
    VERIFY = auto()
    ZOOM_IN = auto()
    ZOOM_OUT = auto()


@cache
def picture(icon: Icon | None) -> QIcon:
    return QIcon(f"{FOLDER}/{icon.name.lower().replace('_', '-')}.svg") if icon else QIcon()
