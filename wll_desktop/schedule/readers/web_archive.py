"""Web archives (MHTML), which Excel and report writers save and name .xls. Each page is a sheet."""

import posixpath
import re
from html import unescape

from ..sheet.workbook import LARGEST_REST, Workbook
from . import web
from .encodings import decoded

START = re.compile(
    rb"(?is)\s*(?=[\w-]+:)(?=.{0,2000}^MIME-Version:|.{0,2000}multipart/related)", re.M
)
_MOST_PARTS, _MOST_NESTED, _LONGEST_HEADER = 1_000, 5, 2_000
_LISTED_SHEET = re.compile(r"<x:Name>([^<]*)</x:Name>\s*<x:WorksheetSource HRef=\"([^\"]*)\"")


def read(content: bytes, name: str, workbook: Workbook) -> None:
    import email  # It is slow to load, and few schedules need it.

    workbook.check_size(len(content), LARGEST_REST, "is larger than")
    workbook.count(3 * (content.count(b"\n") + content.count(b"\r")) // 2)
    kinds = re.findall(rb"(?im)^content-type:((?:.|\n[ \t]){0,%d})" % _LONGEST_HEADER, content)
    is_deep = sum(bool(re.search(rb"(?i)multipart|message", kind)) for kind in kinds) > _MOST_NESTED
    parts = max(len(kinds), content.count(b"\n--"), content.count(b"\r--"))
    if is_deep or parts > _MOST_PARTS or max(map(len, kinds), default=0) >= _LONGEST_HEADER:
        raise workbook.refusal(f"has more than {_MOST_PARTS:,} parts, or parts nested too deeply")
    pages, styles = {}, ""
    for n, part in enumerate(email.message_from_bytes(content).walk()):
        workbook.count(100)
        body, kind = part.get_payload(decode=True), part.get_content_type()
        if isinstance(body, bytes) and kind in ("text/html", "text/css"):
            text = decoded(body, workbook, part.get_content_charset() or "")
            if kind == "text/css":
                styles += text
            else:
                pages[posixpath.basename(str(part.get("Content-Location", n)))] = text
    listed = (each for page in pages.values() for each in _LISTED_SHEET.findall(page))
    names = {posixpath.basename(file): unescape(title) for title, file in listed}
    tables = {
        file: page
        for file, page in pages.items()
        if re.search("(?i)<table", page)
        and not re.search("(?i)<frameset|tabstrip.htm$", page + file)
    }
    if not tables:
        raise workbook.refusal(web.NO_TABLE)
    for file, page in tables.items():
        workbook.count(len(styles) // 10)
        title = names.get(file, file) if len(tables) > 1 else name
        with workbook.within_sheet_limits():
            web.read(f"<style>{styles}</style>{page}", title, workbook)
        workbook.sheet.is_bare = len(tables) == 1
        workbook.sheet.is_hidden = bool(re.search("<x:Visible>Sheet(Very)?Hidden", page))
