"""What .xls, .xlsx and .xlsb share: colours, built-in formats and text in several fonts."""

from collections.abc import Sequence
from textwrap import wrap

from ..sheet.cells import Mark, SheetCell, rich_cell
from ..sheet.colours import tinted

LOCKED = "has a password. Save a copy without one"
# Office's usual theme. Another theme has other hues, but still tells its colours apart.
_THEME = wrap("FFFFFF 000000 E7E6E6 44546A 4472C4 ED7D31 A5A5A5 FFC000 5B9BD5 70AD47 0563C1", 6)

Piece = tuple[str, Mark | None]  # text and its marks, which are None in the cell's own font


def listed_colour(number: int, tint: float, *, is_theme: bool) -> str:
    """The RRGGBB code of a colour in the theme or the palette, or a blank for an automatic one."""
    if is_theme or not 0 <= number < 64:
        return tinted(_THEME[number], tint) if 0 <= number < len(_THEME) else ""
    from xlrd.formatting import excel_default_palette_b8 as palette  # xlrd is slow to load.

    return tinted(bytes(palette[number - 8 if number > 7 else number]).hex(), tint)


def built_in_format(number: str) -> str:
    """The code of a number format that a workbook uses without defining."""
    if not number.isdecimal() or number == "0":
        return ""
    from xlrd.formatting import std_format_strings  # xlrd is slow to load.

    return str(std_format_strings.get(int(number), ""))


def in_font(pieces: Sequence[Piece], style: SheetCell) -> SheetCell:
    """A cell of text. `style` is an empty cell that has the cell's own font and colours."""
    if len(pieces) == 1 and pieces[0][1] is None:
        return style.holding(pieces[0][0].strip())
    runs = ((text, style.marks if marks is None else marks) for text, marks in pieces)
    return rich_cell(runs, style.colours)


def cut(text: str, fonts: Sequence[tuple[int, Mark]]) -> list[Piece]:
    """Split `text` into pieces at the positions where each font starts."""
    if not fonts:
        return [(text, None)]
    starts = [(0, None), *fonts]
    ends = [*(start for start, _ in fonts), len(text)]
    return [(text[start:end], marks) for (start, marks), end in zip(starts, ends, strict=True)]
