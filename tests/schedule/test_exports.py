"""Ordinary files as other programs write them, with their small faults."""

import base64
import hashlib
import io
import quopri
import struct
from pathlib import Path

import pytest
from msoffcrypto.method.rc4 import DocumentRC4

from tests.schedule.oversized import PAGE, SHEET, changed, protected
from tests.schedule.writers import (
    BODY,
    HEAD,
    Page,
    ods_with,
    rows_of,
    text,
    web,
    xlsx,
    xml_2003,
)
from tests.schedule.xls_writers import bare, container, record, workbook_stream

DEFAULT = "VelvetSweatshop"
LONG = Page([["Code", "Town"], *([n, "Anywhere"] for n in range(10_050))])


@pytest.fixture
def opens(run):
    def opens(content):
        locations, said = run(content)
        assert rows_of(locations or ()) == BODY, said
        return said

    return opens


def patched(content, at, *numbers):
    return (
        content[:at] + struct.pack(f"<{len(numbers)}i", *numbers) + content[at + 4 * len(numbers) :]
    )


EXCEL_97 = (Path(__file__).parent / "samples" / "excel-97.xls").read_bytes()
LARGE = container(workbook_stream(PAGE).ljust(5_000, b"\0"))
ENTRY = LARGE.index("Workbook".encode("utf-16-le"))
FAULTS = {
    "count of table sectors": patched(LARGE, 44, 40),
    "count of small sectors": patched(EXCEL_97, 64, 2**30),
    "count of further tables": patched(LARGE, 68, 0, 3),
    "stream too long": patched(LARGE, ENTRY + 120, 10**9),
    "stream too short": patched(LARGE, ENTRY + 120, 4096),
    "tree in a loop": patched(LARGE, ENTRY + 68, 1, 1),
    "chain never ended": patched(LARGE, 512 + 4 * 11, 2),
    "last sector cut": LARGE[:-300],
    "name in capitals": container(workbook_stream(PAGE), "WORKBOOK"),
    "page break cut": container(workbook_stream(PAGE, more=record(0x1B, b"\x09\x00"))),
    "style that is missing": container(workbook_stream(PAGE, style=99)),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_an_xls_with_a_small_fault_is_read(opens, fault):
    assert "formatting" not in opens(FAULTS[fault])


def test_an_xls_that_lost_some_rows_is_refused(run):
    assert "is damaged" in run(LARGE[:2_200])[1]


@pytest.mark.parametrize("version", [2, 3, 4, "script", 8])
def test_records_need_no_container(opens, version):
    opens(workbook_stream(PAGE) if version == 8 else bare(PAGE, version))


def test_old_records_are_in_the_windows_code_page(run):
    (location,), _ = run(bare(Page([HEAD, ["Café – north", *BODY[0][1:]]]), 4))
    assert location.name == "Café – north"


def test_formatting_that_cannot_be_read_does_not_stop_the_cells(opens):
    for content in (
        container(workbook_stream(PAGE, more=record(0xE5, b"\x09\x00"))),
        changed(xlsx(PAGE), "xl/styles.xml", b"<fonts", b"<<"),
        changed(xlsx(PAGE), SHEET, b"</sheetData>", b'</sheetData><mergeCell ref="?"/>'),
    ):
        assert "formatting can't be read" in opens(content)
    opens(changed(xlsx(PAGE), SHEET, b"<sheetData>", b'<col min="1" width="auto"/><sheetData>'))
    opens(changed(xlsx(PAGE), "xl/styles.xml", b'fontId="0"', b'fontId="none"'))
    opens(xml_2003(PAGE).replace(b"<Row>", b'<Row ss:Height="tall">'))


def protected_xlsx(password):
    return protected(xlsx(PAGE), password)


def protected_xls(password):
    """RC4 is its own inverse. Headers, and a few records and fields, are left in the clear."""
    salt = verifier = bytes(range(16))
    check = DocumentRC4.decrypt(
        password, salt, io.BytesIO(verifier + hashlib.md5(verifier).digest())
    )
    lock = record(0x2F, struct.pack("<3H", 1, 1, 1) + salt + check.read())
    clear = workbook_stream(PAGE, first=lock)
    clear += record(0, bytes(4_092 - len(clear)))  # to fill the container's sectors
    stream, at = bytearray(DocumentRC4.decrypt(password, salt, io.BytesIO(clear), 1024).read()), 0
    while at + 4 <= len(clear):
        kind, length = struct.unpack_from("<2H", clear, at)
        kept = 4 + {0x809: length, 0x2F: length, 0x85: 4}.get(kind, 0)
        stream[at : at + kept] = clear[at : at + kept]
        at += 4 + length
    return container(bytes(stream))


@pytest.mark.parametrize("protect", [protected_xlsx, protected_xls])
def test_a_protected_workbook_opens_unless_it_has_a_real_password(opens, run, protect):
    opens(protect(DEFAULT))
    assert "has a password. Save a copy without one" in run(protect("secret"))[1]


def test_a_password_that_takes_too_long_to_try_is_not_tried(run):
    content = protected_xlsx(DEFAULT).replace(b'spinCount="100000" ', b'spinCount="9000000"')
    assert "has a password" in run(content)[1]


def archive(*parts):
    head = 'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="b"\r\n'
    return (head + "".join(f"\r\n--b\r\n{part}" for part in parts) + "\r\n--b--\r\n").encode()


def part(name, body, kind="html", encoding="base64"):
    encode = base64.encodebytes if encoding == "base64" else quopri.encodestring
    return (
        f"Content-Location: file:///C:/a/{name}\r\nContent-Transfer-Encoding: {encoding}\r\n"
        f"Content-Type: text/{kind}; charset=windows-1252\r\n\r\n{encode(body).decode()}"
    )


@pytest.mark.parametrize("encoding", ["base64", "quoted-printable"])
def test_a_web_archive_is_read(opens, encoding):
    frames = part("a.htm", b"<script>'<table>'</script><frameset></frameset>")
    tabs = part("tabstrip.htm", b"<table><tr><td>Sheet1</table>")
    opens(archive(frames, part("sheet001.htm", web(PAGE), encoding=encoding), tabs))


def test_a_web_archives_style_sheet_is_applied(run):
    page = web(PAGE).replace(b"<td>River", b"<td class=xl9>River")
    styles = part("stylesheet.css", b".xl9 {text-decoration:line-through}", "css")
    assert "Row 3 is struck out" in run(archive(part("s.htm", page), styles))[1]


@pytest.mark.parametrize("separator", ["~", "^", "\t", ":", "]", "\\", "¦"])
def test_the_first_line_may_name_any_separator(opens, separator):
    opens(f"sep={separator}\r\n{text(PAGE).decode().replace(',', separator)}".encode("utf-8-sig"))


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman"])
@pytest.mark.parametrize(
    "name",
    [
        "Peña",
        "García shed",
        "Joe\u2019s dock",
        "Café\xa0–\xa0north",
        "Müller",
        "“Big” A",
        "ÉCOLE",
        "São João",
        "Dock — east",
        "Québec",
    ],
    ids=ascii,
)
def test_accents_are_read_in_their_own_encoding(run, encoding, name):
    (location,), _ = run(f"Location,Limit\r\n{name},50000\r\n".encode(encoding))
    assert location.name == " ".join(name.split())


@pytest.mark.parametrize(
    ("name", "encoding"), [("Склад", "cp1251"), ("倉庫です", "shift_jis")], ids=ascii
)
def test_another_alphabet_is_refused_and_not_garbled(run, name, encoding):
    assert "Save it as UTF-8" in run(f"Location,Limit\n{name},50000\n".encode(encoding))[1]


def test_a_long_sheet_stops_only_its_own_import(opens, run):
    content = xlsx(None, Codes=LONG, Sites=PAGE)
    assert "“Codes”, which is too large to read" in opens(content)
    assert "over 10,000 rows" in run(content, "--sheet", "Codes")[1]
    opens(container(workbook_stream(LONG, PAGE)))
    opens(container(workbook_stream(LONG, PAGE, hidden=0)))
    far = b'<Worksheet ss:Name="B"><Table><Row ss:Index="20000"><Cell><Data>x</Data></Cell></Row>'
    opens(xml_2003(PAGE).replace(b"<Worksheet", far + b"</Table></Worksheet><Worksheet"))
    row = "<table:table-row{}>{}</table:table-row>".format
    cell = "<table:table-cell><text:p>{}</text:p></table:table-cell>".format
    first = row(' table:number-rows-repeated="20000"', cell("x")) + "</table:table><table:table>"
    opens(ods_with(first + "".join(row("", "".join(map(cell, each))) for each in PAGE.rows)))


def test_a_schedule_that_is_too_long_is_not_passed_over_for_its_cover(run):
    sites = Page([HEAD, *[BODY[0]] * 10_001])
    assert "over 10,000 rows" in run(xlsx(sites, Cover=Page([["Example Co."]])))[1]
