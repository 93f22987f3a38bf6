"""Excel's binary .xlsb: the parts of an .xlsx, as records. Their numbers are from [MS-XLSB]."""

from collections.abc import Iterator
from struct import iter_unpack, pack, unpack, unpack_from

from xlrd import error_text_from_code

from ..sheet.cells import BLANK, PLAIN, Area, CellRef, Mark, SheetCell, font_marks
from ..sheet.colours import cell_colours
from ..sheet.workbook import LARGEST_REST, LEAST_LETTERS, LEAST_POINTS, Workbook
from .excel import Piece, built_in_format, cut, in_font, listed_colour
from .markup import Package, Source

_ROW, _SHORT_NUMBER, _ERROR, _FLAG, _NUMBER, _TEXT, _SHARED_TEXT = 0, 2, 3, 4, 5, 6, 7
_FORMULAS = {8: _TEXT, 9: _NUMBER, 10: _FLAG, 11: _ERROR}
_STRING, _FONT, _FORMAT, _STYLE, _COLUMNS, _RICH_TEXT = 19, 43, 44, 47, 60, 62
_FILL, _SHEET, _MERGE, _CELL_STYLES, _COMMENT, _COMMENT_TEXT = 45, 156, 176, 617, 635, 637


def read(package: Package, main: str, workbook: Workbook) -> None:
    parts = package.related(main)

    def records(key: str) -> Iterator[tuple[int, bytes]]:
        return _records(package.part(parts[key])) if parts.get(key, "") in package else iter(())

    fonts: dict[int, Mark] = {}
    styles: dict[int, SheetCell] = {}
    with workbook.optional_formatting():
        _read_styles(records("styles"), fonts, styles)
    strings = [_rich(data, fonts) for kind, data in records("sharedStrings") if kind == _STRING]
    for kind, data in _records(package.part(main)):
        if kind == _SHEET:
            link, end = _text(data, 8)
            workbook.start(_text(data, end)[0], is_hidden=bool(data[0]))
            if not workbook.sheet.is_hidden:
                with workbook.within_sheet_limits():
                    _read_sheet(records(link), strings, styles, fonts, workbook)
                with workbook.optional_formatting():
                    if comments := package.related(parts.get(link, "")).get("comments"):
                        _read_comments(_records(package.part(comments)), workbook)


def _read_styles(
    records: Iterator[tuple[int, bytes]], fonts: dict[int, Mark], styles: dict[int, SheetCell]
) -> None:
    codes, inks, fills = dict[int, str](), dict[int, str](), dict[int, str]()
    for kind, data in records:
        if kind == _FORMAT:
            codes[unpack_from("<H", data)[0]] = _text(data, 2)[0]
        elif kind == _FONT:
            flags, weight, script = unpack_from("<3H", data, 2)
            inks[len(fonts)] = _colour(data, 12)
            fonts[len(fonts)] = font_marks(
                bold=weight > 500, italic=flags & 2, struck=flags & 8, raised=script
            )
        elif kind == _FILL:
            fills[len(fills)] = _colour(data, 4) if data[0] else ""
        elif kind == _CELL_STYLES:
            styles.clear()  # Those before were named styles, which cells don't refer to.
        elif kind == _STYLE:
            number, font, fill = unpack_from("<3H", data, 2)
            code, marks = codes.get(number) or built_in_format(str(number)), fonts.get(font, PLAIN)
            colours = cell_colours(fills.get(fill, ""), inks.get(font, ""))
            styles[len(styles)] = SheetCell(code=code, marks=marks, colours=colours)


def _colour(data: bytes, start: int) -> str:
    flags, number, tint, code = unpack_from("<2Bh3s", data, start)
    if flags >> 1 in (1, 3):
        return listed_colour(number, tint / 32767, is_theme=flags >> 1 == 3)
    return bytes(code).hex() if flags >> 1 == 2 else ""


def _read_comments(records: Iterator[tuple[int, bytes]], workbook: Workbook) -> None:
    ref = None
    for kind, data in records:
        if kind == _COMMENT:
            ref = CellRef(*unpack_from("<I4xI", data, 4))
        elif kind == _COMMENT_TEXT:
            workbook.add_comment(ref, _text(data, 1)[0])


def _records(source: Source) -> Iterator[tuple[int, bytes]]:
    """The kind and data of each record in a part, which is held whole."""
    source.workbook.check_unpacked_sheets(source.size, LARGEST_REST)
    data, workbook, position = source.stream.read(), source.workbook, 0
    while position < len(data):
        kind, length = data[position : position + 2]
        position += 2
        if kind > 127 or length > 127:
            kind, position = _number(data, position - 2)
            length, position = _number(data, position)
        workbook.count(2)
        if kind == _ROW:
            workbook.progress(position / len(data))
        yield kind, data[position : position + length]
        position += length


def _number(data: bytes, start: int) -> tuple[int, int]:
    """A number and where it ends. It has seven bits to a byte, and an eighth if more follow."""
    if data[start] < 128:
        return data[start], start + 1
    more, end = _number(data, start + 1)
    return data[start] - 128 + (more << 7), end


def _text(data: bytes, start: int) -> tuple[str, int]:
    end = start + 4 + 2 * unpack_from("<I", data, start)[0]
    return data[start + 4 : end].decode("utf-16-le"), end


def _rich(data: bytes, fonts: dict[int, Mark]) -> list[Piece]:
    text, end = _text(data, 1)
    count = unpack_from("<I", data, end)[0] if data[0] & 1 else 0
    runs = iter_unpack("<2H", data[end + 4 : end + 4 + 4 * count])
    return cut(text, [(start, fonts.get(font, PLAIN)) for start, font in runs])


def _short_number(data: bytes) -> float:
    (bits,) = unpack_from("<i", data)
    number: float = bits >> 2 if bits & 2 else unpack("<d", pack("<ii", 0, bits & ~3))[0]
    return number / 100 if bits & 1 else number


def _read_sheet(
    records: Iterator[tuple[int, bytes]],
    strings: list[list[Piece]],
    styles: dict[int, SheetCell],
    fonts: dict[int, Mark],
    workbook: Workbook,
) -> None:
    row = 0
    for record, data in records:
        kind = _FORMULAS.get(record, record)
        if kind == _ROW:
            row, _, height, flags = unpack_from("<2I2H", data)
            is_flat = bool(flags & 0x2000) and height < 20 * LEAST_POINTS
            if flags & 0x1000 or is_flat:
                workbook.hide_rows(row)
        elif kind == _COLUMNS:
            left, right, width, _, flags = unpack_from("<4IH", data)
            if flags & 1 or width < 256 * LEAST_LETTERS:
                workbook.hide_columns(left, right - left + 1)
        elif kind == _MERGE:
            workbook.merge(*Area.spanning(*unpack_from("<4I", data)))
        elif _SHORT_NUMBER <= kind <= _SHARED_TEXT or kind == _RICH_TEXT:
            column, index = unpack_from("<2I", data)
            style, body = styles.get(index & 0xFFFFFF, BLANK), data[8:]
            if kind in (_NUMBER, _SHORT_NUMBER):
                number = unpack_from("<d", body)[0] if kind == _NUMBER else _short_number(body)
                cell = style.storing(repr(number), "=" * (record != kind))
            elif kind == _SHARED_TEXT:
                cell = in_font(strings[unpack_from("<I", body)[0]], style)
            elif kind in (_TEXT, _RICH_TEXT):
                cell = in_font(_rich(b"\0" * (kind == _TEXT) + body, fonts), style)
            elif kind == _ERROR:
                cell = style.holding(error_text_from_code[body[0]])
            else:
                cell = style.holding("Yes" if body[0] else "No")
            workbook.put(row, column, cell)
