"""What Excel's three formats have in common."""

from collections.abc import Sequence

from xlrd.formatting import std_format_strings

from ..sheet.cells import Cell, Mark, written

BUILT_IN_FORMATS: dict[int, str] = std_format_strings
LOCKED = "has a password. Save a copy without one"

Piece = tuple[str, Mark | None]  # None if it is in the cell's own font


def in_font(pieces: Sequence[Piece], own: Mark) -> Cell:
    if len(pieces) == 1 and pieces[0][1] is None:
        return Cell(pieces[0][0].strip(), "", "", own)
    return written((text, own if marks is None else marks) for text, marks in pieces)


def cut(text: str, fonts: Sequence[tuple[int, Mark]]) -> list[Piece]:
    """`text` in pieces, given where each font starts."""
    if not fonts:
        return [(text, None)]
    starts = [(0, None), *fonts]
    ends = [*(start for start, _ in fonts), len(text)]
    return [(text[start:end], marks) for (start, marks), end in zip(starts, ends, strict=True)]
