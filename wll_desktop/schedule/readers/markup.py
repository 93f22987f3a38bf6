"""XML and HTML, bare or zipped, streamed so that no more than a row is held at once."""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable, Iterator
from typing import IO, Any, NamedTuple

from lxml import etree

from ..sheet.cells import Mark, Run
from ..sheet.workbook import (
    LARGEST_REST,
    LARGEST_ROW,
    LARGEST_SHEETS,
    LEAST_POINTS,
    Workbook,
)

Element = Any  # lxml has no types
_CHUNK = 2**16
_SIZE = re.compile(r"[0-9]{0,9}\.?[0-9]{1,20}")
_SHEET = re.compile(r"worksheets/[^/]*$|^content\.xml$")


class Source(NamedTuple):
    """A document to be read: a whole file, or one part of a zipped workbook."""

    stream: IO[bytes]
    size: int
    workbook: Workbook
    encoding: str | None = None

    @classmethod
    def of(cls, text: str, workbook: Workbook) -> "Source":
        content = text.encode()
        return cls(io.BytesIO(content), len(content), workbook, "utf-8")

    def elements(
        self, *names: str, is_html: bool = False, unless: Callable[[Element], bool] | None = None
    ) -> Iterator[tuple[str, Element]]:
        """Yield each element with one of `names`, in any namespace, and then free it.

        An element for which `unless` holds is left in place, to be read with its parent.
        """
        tags = [f"{{*}}{name}" for name in names]
        options: dict[str, object] = {"tag": tags, "encoding": self.encoding}
        options |= {"remove_comments": True, "remove_pis": True}
        parser = (
            etree.HTMLPullParser(**options)
            if is_html
            else etree.XMLPullParser(**options, resolve_entities=False)
        )
        held, chunk = 0, b"start"
        while chunk:
            chunk = self.stream.read(_CHUNK)
            held += len(chunk)
            self.workbook.check_size(held, LARGEST_ROW, "has a row larger than")
            self.workbook.count(chunk.count(b"<") // 3)
            self.workbook.progress(self.stream.tell() / max(self.size, 1))
            if chunk:
                parser.feed(chunk)
            else:
                parser.close()
            for _, element in parser.read_events():
                if held and not is_html and element.getroottree().docinfo.doctype:
                    raise ValueError  # No spreadsheet has a doctype, whose entities go unread.
                held = 0
                self.workbook.count(8)
                if not (unless and unless(element)):
                    yield name_of(element), element
                    element.clear(keep_tail=True)


def name_of(element: Element) -> str:
    name: str = element.tag.rpartition("}")[2]
    return name


def attributes(element: Element) -> dict[str, str]:
    """An element's attributes, keyed by name without the namespace."""
    pairs = () if element is None else element.items()
    return {name.rpartition("}")[2]: value for name, value in pairs} if pairs else {}


def is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


def is_below(size: str | None, least: float) -> bool:
    """Whether a row's height or a column's width is a number, and less than `least`."""
    return bool(size and _SIZE.fullmatch(size) and float(size) < least)


def is_squeezed(length: str) -> bool:
    """Whether a height or width, such as 0.03cm, is too small to read."""
    points = {"pt": 1, "px": 0.75, "in": 72, "cm": 28.35, "mm": 2.835}
    match = re.match(f"({_SIZE.pattern})(pt|px|in|cm|mm)", length)
    return bool(match and float(match[1]) * points[match[2]] < LEAST_POINTS)


def runs_in(
    element: Element, marks: Mark, styler: Callable[[Element, Mark], Run | None]
) -> Iterator[Run]:
    """An element's runs of text.

    `styler` gives the text that an inner element stands for and its marks, or None if it is hidden.
    """
    if element.text:
        yield element.text, marks
    for inner in element:
        if run := styler(inner, marks):
            yield run
            yield from runs_in(inner, run[1], styler)
        if inner.tail:
            yield inner.tail, marks


class Package:
    """A zipped workbook. Its parts' names are in any case, as Excel allows."""

    def __init__(self, content: bytes, workbook: Workbook) -> None:
        workbook.count(50 * content.count(b"PK\x01\x02"))  # Even listing the parts takes memory.
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        self._workbook, self._opened = workbook, 0
        self._parts = {p.filename.replace("\\", "/").lower(): p for p in self._archive.infolist()}
        rest = sum(part.file_size for name, part in self._parts.items() if not _SHEET.search(name))
        workbook.check_size(rest, LARGEST_REST, "unpacks to more than")

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def part(self, name: str) -> Source:
        # The zip reader stops at a part's stated size, so a false statement gains nothing.
        part = self._parts[name.lower()]
        self._workbook.check_unpacked_sheets(self._opened + part.file_size, LARGEST_SHEETS)
        self._opened += part.file_size
        return Source(self._archive.open(part), part.file_size, self._workbook)

    def related(self, name: str) -> dict[str, str]:
        """The names of the parts that a part links to, keyed both by link id and by kind."""
        folder, base = posixpath.split(name)
        if (links := posixpath.join(folder, "_rels", f"{base}.rels")) not in self:
            return {}
        return {
            key: posixpath.normpath(posixpath.join(folder, link.get("Target"))).lstrip("/")
            for _, link in self.part(links).elements("Relationship")
            for key in (link.get("Id"), posixpath.basename(link.get("Type")))
        }
