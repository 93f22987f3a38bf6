"""A reader for each format. They report what is there, and decide nothing."""

import contextlib
import re
from pathlib import Path

from ...files.disk import as_text, read_bytes
from ...model.errors import WllError
from ..sheet.book import LARGEST_FILE, Book, Progress
from ..sheet.cells import Sheet
from . import ods, text, web, xls, xlsb, xlsx, xml_2003
from .excel import LOCKED
from .markup import Package, Source

_MARKUP = re.compile(rb"\s*<(\?xml|!|[\w:]+[\s>/])|.*<table[\s>]", re.IGNORECASE | re.DOTALL)
_CODE_PAGE = re.compile(rb"""(?:charset|encoding)=["']?(?!utf)([-\w]+)""", re.IGNORECASE)


def read_sheets(path: Path, progress: Progress = lambda _: None) -> list[Sheet]:
    """A file's format is told by its content, because its name often lies."""
    content, book = read_bytes(path, LARGEST_FILE), Book(str(path), progress)
    try:
        _read(content, path, book)
        return book.finished()
    except WllError:
        raise
    except Exception:  # A damaged workbook fails in any number of ways.
        raise book.refusal("is damaged, or is not a spreadsheet. Ask for it again") from None


def pasted_sheets(cells: str, progress: Progress) -> list[Sheet]:
    book = Book("The clipboard", progress)
    text.read(re.sub("\r\n?", "\n", cells).encode(errors="replace").decode(), book.name, book)
    return book.finished()


def _read(content: bytes, path: Path, book: Book) -> None:
    start = content[:8192].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    if content.startswith(b"%PDF-"):
        raise book.refusal("is a PDF. Ask for the schedule as a workbook or CSV")
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        xls.read(content, book)
    elif content.startswith(b"PK\x03\x04"):
        _read_package(Package(content, book), book)
    elif not _MARKUP.match(start):
        text.read(as_text(content, path), path.name, book)
    else:
        source = Source.of(_as_utf_8(content, start, path), book)
        if re.search(rb"<(\w+:)?Workbook\b", start):
            xml_2003.read(source, book)
        elif b"<office:document" in start:
            ods.read([source], book)
        else:
            web.read(source, path.name, book)


def _read_package(package: Package, book: Book) -> None:
    manifest = "META-INF/manifest.xml"
    if manifest in package and b"encryption-data" in package.part(manifest).stream.read():
        raise book.refusal(LOCKED)
    if "content.xml" in package:
        ods.read([package.part(n) for n in ("styles.xml", "content.xml") if n in package], book)
    else:
        main = package.related("")["officeDocument"]
        (xlsb if main.endswith(".bin") else xlsx).read(package, main, book)


def _as_utf_8(content: bytes, start: bytes, path: Path) -> bytes:
    """Exports often declare one encoding and use another, so UTF-8 is tried first."""
    declared = _CODE_PAGE.search(start)
    if b"\0" not in content[:8]:
        for encoding in ("utf-8-sig", declared[1].decode() if declared else "ascii"):
            with contextlib.suppress(UnicodeError, LookupError):
                return content.decode(encoding).lstrip().encode()
    return as_text(content, path).lstrip().encode()
