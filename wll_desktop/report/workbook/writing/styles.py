"""The styles of cells, and estimates of the room that text takes in each.

Neither Excel nor a previewer fits a row to its merged cells, so every row's height is set here.
"""

import re
from enum import Enum
from functools import lru_cache
from typing import Any

FONT: dict[str, Any] = {"font_name": "Arial", "font_size": 10}
ALARM = {"font_color": "#B00020", "bold": True}
_TALLEST = 409  # Excel's limit on a row's height, in points
_MOST_LINES = 16  # in one row of a long text
_RULED = {"bottom": 1, "bottom_color": "#D0D4DA"}
_BOXED = {"border": 1, "border_color": "#999999"}
_SMALL = {"font_color": "#555555", "font_size": 9}
_TITLED = {"font_color": "#1F3A5F", "bold": True}


class Style(Enum):
    """Each style's XlsxWriter format."""

    TEXT = FONT
    BODY = FONT | _RULED
    STRONG = BODY | {"bold": True}
    VERDICT = BODY | {"indent": 1}
    ENTRY = FONT | _BOXED | {"font_color": "#0000C0", "bg_color": "#FFF8DC"}
    NOTE = FONT | _SMALL
    LABEL = NOTE | _RULED
    SOURCE = LABEL | {"indent": 1}
    LINK = NOTE | {"font_color": _TITLED["font_color"], "underline": 1, "indent": 1}
    CITATION = NOTE | {"valign": "bottom", "align": "right"}
    WORKING = NOTE | {"text_wrap": False}
    COLUMN = FONT | _TITLED | {"bg_color": "#E8ECF2", "font_size": 9}
    SUBHEADING = FONT | _TITLED | {"valign": "bottom"}
    HEADING = SUBHEADING | {"font_size": 12}
    TITLE = FONT | _TITLED | {"font_size": 15}

    @property
    def size(self) -> int:
        font: dict[str, Any] = self.value
        return int(font["font_size"])


@lru_cache(maxsize=256)
def height_of_lines(count: int, style: Style) -> float:
    return min(count * 1.25 * style.size + 2.5, _TALLEST)


@lru_cache(maxsize=1024)  # Most labels and sources recur at every location.
def height_of_text(text: str, width: int, style: Style) -> float:
    """The height in points that `text` needs in a cell that is `width` pixels wide."""
    wide = sum(map(str.isupper, text)) + sum(not each.isascii() for each in text)
    # Ordinary text has some capitals. Only more than that share make it wider.
    room = int(_characters_in(width, style) / (1 + 0.5 * max(wide / len(text) - 0.15, 0)))
    return height_of_lines(len(_wrapped(text, room)), style)


def split_for_rows(text: str, width: int) -> list[str]:
    """`text` in parts that each fit one row. A blank text has no parts."""
    lines = _wrapped(text.strip(), _characters_in(width, Style.BODY))
    starts = range(0, len(lines), _MOST_LINES)
    return ["".join(lines[start : start + _MOST_LINES]).strip() for start in starts]


def _wrapped(text: str, room: int) -> list[str]:
    """Lines of at most `room` characters, broken at a line's end, else a space, else anywhere."""
    return re.findall(rf".{{0,{room}}}\n|.{{1,{room}}}(?: |$)|.{{1,{room}}}", text)


def _characters_in(width: int, style: Style) -> int:
    """How many characters fit `width` pixels, if they are a little wider than the average."""
    return int((width - 10) / (style.size * (0.68 if "bold" in style.value else 0.62)))
