"""Small files that would swell without bound, each with the words of its refusal."""

import io
import struct
import zipfile
from pathlib import Path

from msoffcrypto.format.ooxml import OOXMLFile

from tests.schedule.writers import BODY, HEAD, Page, ods_with, xlsb, xlsx, xml_2003, zipped
from tests.schedule.xls_writers import bare, container, record, workbook_stream

ARCHIVE = b'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n'
SPAN = b"<table><tr><td colspan=999999999>a<td>b</table>"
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


def protected(content, password="VelvetSweatshop"):
    output = io.BytesIO()
    OOXMLFile(io.BytesIO(content)).encrypt(password, output)
    return output.getvalue()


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
    "html, a wide span": (lambda: SPAN, FAR),
    "html, a huge merge": (
        lambda: b"<table><tr><td rowspan=9000 colspan=900>a<td>b" + b"<tr><td>c" * 9000,
        MANY,
    ),
    "xls records, endless": (lambda: bare(PAGE, 4)[:10] + record(0x999) * 2_000_000, MANY),
    "xls records, a far cell": (lambda: bare(Page([HEAD, *[["x"]] * 10_001]), 4), FAR),
    "protected xlsx, a huge sheet": (lambda: protected(after_rows(b" " * 121_000_000)), "120 MB"),
    "protected xls, a huge file": (
        lambda: (
            container(workbook_stream(first=record(0x2F)) + bytes(5_000_000)) + bytes(6_000_000)
        ),
        "limit of 10 MB",
    ),
    "web archive, endless lines": (lambda: ARCHIVE + b"\n" * 20_000_000, MANY),
    "web archive, endless parts": (lambda: ARCHIVE + b"--b\n\n" * 200_000, "1,000 parts"),
    "web archive, nested parts": (lambda: (ARCHIVE + b"--b\n") * 500, "nested too deeply"),
    "web archive, a wide span": (lambda: ARCHIVE + b"--b\nContent-Type: text/html\n\n" + SPAN, FAR),
    "text, a named separator": (lambda: b"sep=~\n" + (b"~" * 900 + b"\n") * 9_000, MANY),
    "text, empty cells": (lambda: (b"," * 900 + b"\n") * 9_000, MANY),
    "text, a huge file": (lambda: b"a,b\n" * 13_000_000, "limit of 50 MB"),
}
