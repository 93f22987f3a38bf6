"""Telling which encoding a text file is in, when it is not Unicode and doesn't say."""

import contextlib
import re
from itertools import islice

from ..sheet.workbook import Workbook

# Excel writes these as CSV, CSV (Macintosh) and CSV (MS-DOS). The first wins a tie.
_CODE_PAGES = {"cp1252": "Windows", "mac_roman": "Macintosh", "cp850": "MS-DOS"}
_SMALL = "àáâãäåæçèéêëíîïñóôõöøúûüß"
_CAPITAL = "ÀÁÂÄÅÇÈÉÊÍÎÑÓÔÖØÚÜ"
_LETTER = f"[A-Za-z{_SMALL}{_CAPITAL}]"
# Where a character that is not ASCII belongs in Western text, and where it never does.
_USUAL = (
    rf"(?<={_LETTER})(?<![A-Z]{{2}})[{_SMALL}](?![A-Z])"
    rf"|(?<![a-z])[{_CAPITAL}](?={_LETTER})(?!(?<=\w.)[a-z])|(?<=[A-Z]{{2}})[{_CAPITAL}]"
    r"|\xa0|(?<![^\W\d])[–—•·§£€¥]|[–—](?![a-z])"
    r"|(?<!\w)[“\u2018](?=\w)|(?<=\S)[”\u2019®™](?!\w)"
    r"|\u2019(?=(s|t|ll|re)\b)|(?<=\b[ODLodl])\u2019|(?<=[0-9])[°½¼¾¢²³¹º]"
)
_ODD = (
    r"(?<=[a-z])[^\x00-\x7fß-ÿšžœ\u2019–—\xa0®™°²³¹†‡…”]"
    r"|[^\x00-\x7f\w\u2019\u2018“–—\xa0•·¿¡«](?=[a-z])"
    r"|[\x80-\x9f\ufffd\u2500-\u25ff]|(?<=[^\x00-\x7f\xa0]{2})[^\x00-\x7f\xa0]"
)
_SAMPLED = 2_000  # characters that are not ASCII


def decoded(content: bytes, workbook: Workbook, declared: str = "") -> str:
    """A file's text, with plain line ends. UTF-8 comes before `declared`, which is often wrong."""
    text = _unicode(content)
    if text is None and declared:
        with contextlib.suppress(UnicodeError, LookupError):
            text = content.decode(
                "cp1252" if re.search("(?i)8859-1$|latin-?1", declared) else declared
            )
    if text is None:
        text = _by_likeliest_code_page(content, workbook)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _unicode(content: bytes) -> str | None:
    encoding = "utf-8-sig"
    if content.startswith((b"\xff\xfe\0\0", b"\0\0\xfe\xff")):
        encoding = "utf-32"
    elif content.startswith((b"\xff\xfe", b"\xfe\xff")):
        encoding = "utf-16"
    elif b"\0" in content[:2]:
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    try:
        return content.decode(encoding)
    except UnicodeError:
        return None


def _by_likeliest_code_page(content: bytes, workbook: Workbook) -> str:
    """Decode with the code page that puts accents and punctuation where words have them."""
    found = islice(re.finditer(rb"[\x80-\xff]{1,50}", content), _SAMPLED)
    sample = b"\n".join(content[max(each.start() - 3, 0) : each.end() + 3] for each in found)

    def score(page: str) -> tuple[int, bool]:
        text = sample.decode(page, "replace")
        is_mac = page == "mac_roman" and b"\r" in content and b"\n" not in content
        return len(re.findall(_USUAL, text)) - 2 * len(re.findall(_ODD, text)), is_mac

    page = max(_CODE_PAGES, key=score)
    has_utf_8 = re.search(rb"[\xc2-\xc5][\xa1-\xbf]|\xe2\x80[\x80-\xbf]", sample)
    is_binary = b"\0" in content[:4096].rstrip(b"\0")
    if score(page)[0] < (page != "cp1252") or has_utf_8 or is_binary:
        raise workbook.refusal(
            "is not text, or is in an encoding that can't be told. Save it as UTF-8"
        )
    if page != "cp1252":
        workbook.notes.append(f"The file's accents were read as {_CODE_PAGES[page]} text.")
    return content.decode(page, "replace")
