"""Small files that would swell without bound, each with the words of its refusal."""

import io
import struct
import zipfile
from pathlib import Path

from tests.schedule.writers import BODY, HEAD, Page, ods_with, xlsb, xlsx, xml_2003, zipped

PAGE = Page([HEAD, *BODY])
SHEET, FAR, MANY = (
    "xl/worksheets/sheet1.xml",
    "over 10,000 rows or 1,000 columns",
    "1,000,000 cells",
)


def changed(content, name, old, new):
    """A zipped workbook, with some of one part replaced."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {each: archive.read(each) for each in archive.namelist()}
    assert old in parts[name]
    return zipped(parts | {name: parts[name].replace(old, new, 1)})


def after_rows(more):
    return changed(xlsx(PAGE), SHEET, b"</sheetData>", more + b"</sheetData>")


def repeated(rows, columns):
    return ods_with(
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell '
        f'table:number-columns-repeated="{columns}"><text:p>x</text:p></table:table-cell>'
        "</table:table-row>"
    )


def far_xls():
    content = (Path(__file__).parent / "samples" / "excel-97.xls").read_bytes()
    first_cell = struct.pack("<4H", 0xFD, 10, 0, 0)
    assert first_cell in content
    return content.replace(first_cell, struct.pack("<4H", 0xFD, 10, 65_000, 255))


def entities():
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    start = f'<!DOCTYPE Workbook [<!ENTITY e0 "x">{levels}]><Workbook'.encode()
    return xml_2003(PAGE).replace(b"<Workbook", start).replace(b"North dock", b"&e9;")


OVERSIZED = {
    "xlsx, a far cell": (
        lambda: after_rows(b'<row r="999999"><c r="XFD999999"><v>1</v></c></row>'),
        FAR,
    ),
    "xlsx, an endless row": (lambda: after_rows(b"<row>" + b"<c/>" * 2_000_000), "limit of 5 MB"),
    "xlsx, endless rows": (lambda: after_rows(b"<row/>" * 400_000), MANY),
    "xlsx, a huge sheet": (lambda: after_rows(b" " * 121_000_000), "limit of 120 MB"),
    "xlsb, a far cell": (lambda: xlsb(Page([HEAD, [*"x" * 1001]])), FAR),
    "xls, a far cell": (far_xls, FAR),
    "ods, repeated rows": (lambda: repeated(10**9, 1), FAR),
    "ods, repeated cells": (lambda: repeated(9_000, 900), MANY),
    "xml, a far row": (
        lambda: xml_2003(PAGE).replace(b"<Row>", b'<Row ss:Index="900000000">'),
        FAR,
    ),
    "xml, entities": (entities, "is damaged"),
    "html, a wide span": (lambda: b"<table><tr><td colspan=999999999>a<td>b</table>", FAR),
    "html, a huge merge": (
        lambda: b"<table><tr><td rowspan=9000 colspan=900>a<td>b" + b"<tr><td>c" * 9000,
        MANY,
    ),
    "text, empty cells": (lambda: (b"," * 900 + b"\n") * 9_000, MANY),
    "text, a huge file": (lambda: b"a,b\n" * 13_000_000, "limit of 50 MB"),
}
