"""What Excel's three formats have in common."""

from collections.abc import Sequence

from xlrd.formatting import std_format_strings

from ..sheet.cells import Mark, SheetCell, rich_cell

BUILT_IN_FORMATS: dict[int, str] = std_format_strings
LOCKED = "has a password. Save a copy without one"

Piece = tuple[str, Mark | None]  # text and its marks, which are None in the cell's own font


def in_font(pieces: Sequence[Piece], own: Mark) -> SheetCell:
    if len(pieces) == 1 and pieces[0][1] is None:
        return SheetCell(pieces[0][0].strip(), "", "", own)
    return rich_cell((text, own if marks is None else marks) for text, marks in pieces)


def cut(text: str, fonts: Sequence[tuple[int, Mark]]) -> list[Piece]:
    """Split `text` into pieces at the positions where each font starts."""
    if not fonts:
        return [(text, None)]
    starts = [(0, None), *fonts]
    ends = [*(start for start, _ in fonts), len(text)]
    return [(text[start:end], marks) for (start, marks), end in zip(starts, ends, strict=True)]
