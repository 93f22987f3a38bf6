"""Cells on the clipboard, as Excel writes them. The grids and the importer both read them here.

This is not CSV. Excel puts quotation marks round a cell only if it holds a line break or a tab, and
leaves every other quotation mark bare, even a ditto mark that is alone in its cell.
"""

import re

_DITTO = re.compile(r"""(?i)["“”„〃]+|''|-?do[-.]|ditto|(same )?as above""")
_QUOTED = re.compile(r'"((?:[^"]++|"")*+)"(?=[\t\n])')
_BARE = re.compile(r"[^\t\n]*")


def is_ditto(text: str) -> bool:
    """Whether a cell's text means "the same as the cell above"."""
    return bool(_DITTO.fullmatch(text))


def copied_cells(text: str) -> list[list[str]]:
    """The rows of cells in the clipboard's text.

    A bare quotation mark can look like the start of a quoted cell. Copied cells always make a
    rectangle, so the first reading that gives one is taken.
    """
    text = re.sub("\r\n?", "\n", text).encode(errors="replace").decode().removesuffix("\n") + "\n"
    bare = [line.split("\t") for line in text[:-1].split("\n")]
    if '"' not in text:
        return bare
    usual = _rows(text, is_strict=True)
    if _is_a_rectangle(usual):
        return usual
    return next(filter(_is_a_rectangle, (bare, _rows(text, is_strict=False))), usual)


def _is_a_rectangle(rows: list[list[str]]) -> bool:
    return len(set(map(len, rows))) == 1


def _rows(text: str, *, is_strict: bool) -> list[list[str]]:
    rows, at = [list[str]()], 0
    while at < len(text):
        match = _QUOTED.match(text, at)
        if match and _was_quoted(match[1], is_strict=is_strict):
            rows[-1].append(match[1].replace('""', '"'))
        else:
            match = _BARE.match(text, at)
            assert match
            rows[-1].append(match[0])
        at = match.end() + 1
        if text[match.end()] == "\n":
            rows.append([])
    return rows[:-1]


def _was_quoted(inner: str, *, is_strict: bool) -> bool:
    """Whether a spreadsheet would have quoted this text. Some also quote for a quotation mark.

    A cell seldom has a tab or starts with a line break, so the strict reading allows neither.
    """
    is_between_dittos = inner.startswith(("\t", "\n")) and inner.endswith(("\t", "\n"))
    if is_between_dittos or (is_strict and ("\t" in inner or inner.startswith("\n"))):
        return False
    return any(mark in inner for mark in '\n\t"')
