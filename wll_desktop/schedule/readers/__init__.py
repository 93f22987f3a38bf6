"""A reader for each file format. Readers report cells, and don't decide what they mean."""

import contextlib
import re
from pathlib import Path

from ...files.disk import as_text, read_bytes
from ...model.errors import WllError
from ..sheet.cells import Sheet
from ..sheet.workbook import LARGEST_FILE, Progress, Workbook
from . import ods, text, web, xls, xlsb, xlsx, xml_2003
from .excel import LOCKED
from .markup import Package, Source

_MARKUP = re.compile(rb"\s*<(\?xml|!|[\w:]+[\s>/])|.*<table[\s>]", re.IGNORECASE | re.DOTALL)
_CODE_PAGE = re.compile(rb"""(?:charset|encoding)=["']?(?!utf)([-\w]+)""", re.IGNORECASE)


def read_sheets(path: Path, progress: Progress = lambda _: None) -> list[Sheet]:
    """Read a file's sheets. Its content decides the format, since the extension is often wrong."""
    content, workbook = read_bytes(path, LARGEST_FILE), Workbook(str(path), progress)
    try:
        _read(content, path, workbook)
        return workbook.finished()
    except WllError:
        raise
    except Exception:  # A damaged workbook fails in any number of ways.
        raise workbook.refusal("is damaged, or is not a spreadsheet. Ask for a new copy") from None


def pasted_sheets(cells: str, progress: Progress) -> list[Sheet]:
    workbook = Workbook("The clipboard", progress)
    text.read(
        re.sub("\r\n?", "\n", cells).encode(errors="replace").decode(), workbook.name, workbook
    )
    return workbook.finished()


def _read(content: bytes, path: Path, workbook: Workbook) -> None:
    start = content[:8192].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    if content.startswith(b"%PDF-"):
        raise workbook.refusal("is a PDF. Ask for the schedule as a workbook or CSV")
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        xls.read(content, workbook)
    elif content.startswith(b"PK\x03\x04"):
        _read_package(Package(content, workbook), workbook)
    elif not _MARKUP.match(start):
        text.read(as_text(content, path), path.name, workbook)
    else:
        source = Source.of(_as_utf_8(content, start, path), workbook)
        if re.search(rb"<(\w+:)?Workbook\b", start):
            xml_2003.read(source, workbook)
        elif b"<office:document" in start:
            ods.read([source], workbook)
        else:
            web.read(source, path.name, workbook)


def _read_package(package: Package, workbook: Workbook) -> None:
    manifest = "META-INF/manifest.xml"
    if manifest in package and b"encryption-data" in package.part(manifest).stream.read():
        raise workbook.refusal(LOCKED)
    if "content.xml" in package:
        ods.read([package.part(n) for n in ("styles.xml", "content.xml") if n in package], workbook)
    else:
        main = package.related("")["officeDocument"]
        (xlsb if main.endswith(".bin") else xlsx).read(package, main, workbook)


def _as_utf_8(content: bytes, start: bytes, path: Path) -> bytes:
    """Exports often declare one encoding and use another, so UTF-8 is tried first."""
    declared = _CODE_PAGE.search(start)
    if b"\0" not in content[:8]:
        for encoding in ("utf-8-sig", declared[1].decode() if declared else "ascii"):
            with contextlib.suppress(UnicodeError, LookupError):
                return content.decode(encoding).lstrip().encode()
    return as_text(content, path).lstrip().encode()
