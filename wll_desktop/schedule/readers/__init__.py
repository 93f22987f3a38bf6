"""A reader for each file format. Readers report cells, and don't decide what they mean.

Most are our own, because the ready-made ones lose what the broker saw. python-calamine 0.11 reports
no formats, fonts or hidden rows. openpyxl 3.1 finds no sheet in a Strict workbook, fails on some
styles that Excel accepts, and reports no merges or hidden rows when it streams.
"""

import re
from pathlib import Path

from ...files.disk import read_bytes
from ...model.errors import WllError
from ..sheet.cells import Sheet
from ..sheet.workbook import LARGEST_FILE, Progress, Workbook
from ..table.layouts import with_rearranged
from . import compound, ods, text, web, web_archive, xls_records, xlsx, xml_2003
from .encodings import decoded
from .excel import LOCKED
from .markup import Package, Source
from .protected import decrypted

_MARKUP = re.compile(rb"\s*<(\?xml|!|[\w:]+[\s>/])|.*<table[\s>]", re.IGNORECASE | re.DOTALL)
_CODE_PAGE = re.compile(rb"""(?:charset|encoding)=["']?(?!utf)([-\w]+)""", re.IGNORECASE)
_END_RECORD = b"\x0a\0\0\0"


def read_sheets(path: Path, progress: Progress = lambda _: None) -> list[Sheet]:
    """Read a file's sheets. Its content decides the format, since the extension is often wrong."""
    content, workbook = read_bytes(path, LARGEST_FILE), Workbook(str(path), progress)
    try:
        _read(content, path.name, workbook)
        return with_rearranged(workbook.finished())
    except WllError:
        raise
    except Exception:  # A damaged workbook fails in any number of ways.
        raise workbook.refusal("is damaged, or is not a spreadsheet. Ask for a new copy") from None


def pasted_sheets(cells: str, progress: Progress) -> list[Sheet]:
    workbook = Workbook("The clipboard", progress)
    cells = re.sub("\r\n?", "\n", cells).encode(errors="replace").decode()
    text.read(cells, workbook.name, workbook, is_pasted=True)
    return with_rearranged(workbook.finished())


def _read(content: bytes, name: str, workbook: Workbook) -> None:
    start = content[:8192].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    if content.startswith(b"%PDF-"):
        raise workbook.refusal("is a PDF. Ask for the schedule as a workbook or CSV")
    if content.startswith(compound.SIGNATURE):
        _read_compound(content, workbook)
    elif xls_records.START.match(content):
        if xls_records.is_encrypted(content):
            raise workbook.refusal(LOCKED)
        _read_records(content + _END_RECORD, workbook)  # Some exporters leave the last record out.
    elif content.startswith(b"PK\x03\x04"):
        _read_package(Package(content, workbook), workbook)
    elif web_archive.START.match(start):
        web_archive.read(content.lstrip(b"\xef\xbb\xbf \r\n"), name, workbook)
    elif not _MARKUP.match(start):
        text.read(decoded(content, workbook), name, workbook)
    else:
        declared = _CODE_PAGE.search(start)
        markup = decoded(content, workbook, declared[1].decode() if declared else "").lstrip()
        if re.search(rb"<(\w+:)?Workbook\b", start):
            xml_2003.read(Source.of(markup, workbook), workbook)
        elif b"<office:document" in start:
            ods.read([Source.of(markup, workbook)], workbook)
        else:
            web.read(markup, name, workbook)


def _read_compound(content: bytes, workbook: Workbook) -> None:
    container = compound.CompoundFile(content)
    if "EncryptedPackage" in container:
        _read_package(Package(decrypted(content, container, workbook), workbook), workbook)
        return
    stream = container.stream("Workbook" if "Workbook" in container else "Book")
    if xls_records.is_encrypted(stream):
        stream = compound.CompoundFile(decrypted(content, container, workbook)).stream("Workbook")
    del container
    _read_records(stream, workbook)


def _read_package(package: Package, workbook: Workbook) -> None:
    manifest = "META-INF/manifest.xml"
    if manifest in package and b"encryption-data" in package.part(manifest).stream.read():
        raise workbook.refusal(LOCKED)
    if "content.xml" in package:
        ods.read([package.part(n) for n in ("styles.xml", "content.xml") if n in package], workbook)
    else:
        main = package.related("").get("officeDocument", "xl/workbook.xml")
        if main.endswith(".bin"):
            from . import xlsb  # It needs xlrd, which is slow to load.

            xlsb.read(package, main, workbook)
        else:
            xlsx.read(package, main, workbook)


def _read_records(stream: bytes, workbook: Workbook) -> None:
    from . import xls  # It needs xlrd, which is slow to load.

    xls.read(stream, workbook)
