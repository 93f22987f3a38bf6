"""What the words of a heading say about its column."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from ...model.parse import Unit
from ..figures.qualifiers import unqualified
from ..figures.reader import RECEIPTS
from .columns import COLUMNS, FIGURES, MONEY, PLACES

# Words that don't change which column a heading means.
_FILLER = re.compile(
    r"usd?|dollars|percent(age)?|pct|est(imated)?|average|avg|yn|optional|required|renewal|current"
    r"|proposed|projected|new|revised|updated|amended|increased|final|approx|ind|flag|(19|20)[0-9]{2}"
)
# The one word that stands for each abbreviation or synonym.
_SAME = {
    other: word
    for word, others in {
        "1": "i",
        "2": "ii",
        "#": "number no num nbr",
        "address": "addr",
        "amount": "amt",
        "code": "cd",
        "coverage": "cov cvg",
        "description": "desc",
        "line": "ln",
        "name": "nm",
        "pounds": "lbs",
        "sprinkler": "spr sprk sprnk sprink",
        "annual": "yearly annually",
        "group": "grp gp",
        "handling": "hdlg hndlg hndl",
        "liability": "liab",
        "monthly": "mo month mth mthly",
        "receipts": "revenue revenues rev revs sales charges charge fees fee income rcpts billings "
        "billed invoice invoices invoiced turnover earnings",
        "storage": "stg stor strg",
        "warehouse": "whse whs",
    }.items()
    for other in others.split()
}
_PAST = r"expiring|prior|previous|last|old|former|py"
_PROPERTY = (
    r"buildings?|bldg|contents?|bpp|stock|inventory|equipment|machinery|property values?|tiv|bi"
    r"|business (receipts|interruption|personal)|improvements"
)
_OTHER_COVER = (
    rf"{_PROPERTY}|rent(s|al)?|extra|flood|wind|quake|earthquake|eq|cargo|transit|edp|signs?|auto"
    r"|gl|general liability|umbrella|crime|spoilage|sub|aggregate|deductible|premium"
    r"|payroll|tax|mailing|billing address|mortgagee|contact|height|sq|square"
)
_NOT_OURS = re.compile(rf"\b({_OTHER_COVER})\b")
_OTHER_BUSINESS = re.compile(
    r"transport|freight|truck|broker|haul|deliver|drayage|\bnet\b|\bother\b"
)
_AREA = r"sq|sqft|sf|ft|square|footage|area|space|size|acres"
_MEASURE = re.compile(
    rf"\b({_AREA}|capacity|positions|pallets|cubic|temp(erature)?s?(?! control)|degrees|doors"
    r"|employees|staff|hours|days|#)\b"
)
_ANOTHER_GROUP = re.compile(
    rf"({_PAST}|handling|cold|refrigerated|annual|weekly)\b|(real |personal )?property$"
    rf"|({_OTHER_COVER})( ({_OTHER_COVER}|and|values?|limits?|coverages?|address|info\w*))*$"
)
_ALTERNATIVE = re.compile(
    r"limit|.*\b(option|alt\w*|additional|excess|peak|quoted|next|correct\w*"
    r"|at|eff\w*|(?<!group )[0-9]+)\b"
)
_VALUE = re.compile(rf"\b(values?|cost|{_OTHER_COVER})\b")
_OURS = re.compile(
    r"(?i)legal|\bwh?ll\b|bailee|warehouse\w*('s)? liab|of others|custody|(customer|client)\S* \w"
)
_FOOTNOTE = re.compile(r"(?<=\w)([¹²³⁰⁴-⁹]+| ?[(\[][1-9][)\]])")
_REMARKS = re.compile(r"^$|\b(status|notes?|comments?|remarks?|action|changes?|instructions?)\b")
_SHARE_OR_FLAG = re.compile(r"%|percent|pct|y(es)?/n|\?", re.IGNORECASE)


@lru_cache(maxsize=4096)
def plain(heading: str) -> str:
    """A heading in lower-case words, with one word for each meaning and no filler."""
    text = unqualified(unicodedata.normalize("NFKC", _FOOTNOTE.sub("", heading[:200])))
    text = re.sub(r"^ ?Q?([0-9]{1,2}|[a-z])[.)] ", "", text)  # a question's number
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=I)(?=R[a-z])", " ", text).casefold()  # as in GroupIRate
    text = re.sub(r"per \$? ?100\b|\by(es)?/no?\b|(per|any one) (occurrence|loss)", " ", text)
    words = re.findall(r"[^\W\d_]+|[0-9]+|#", text)
    return " ".join(_SAME.get(word, word) for word in words if not _FILLER.fullmatch(word))


_KEYS = {
    plain(name).replace(" ", ""): key
    for key, column in COLUMNS.items()
    for name in (column.title, *column.other_names.split(","))
} | {plain(key).replace(" ", ""): key for key in COLUMNS if key != "amount"}
_WORDS = {key: set(column.words.split()) for key, column in COLUMNS.items() if column.words}
# The words that a heading with no spaces is split into, the longest first.
_PARTS = sorted({"pct", "percent", "avg", "average"}.union(_SAME, *_WORDS.values()), key=len)[::-1]
_PART = re.compile("|".join(word for word in _PARTS if len(word) > 1) + "|i|[0-9#]")


@lru_cache(maxsize=4096)
def key_for(heading: str) -> str:
    """The key of the column that a heading stands for, or a blank."""
    words = plain(heading)
    key = _key_for_words(words)
    if not key and " " not in heading:  # as in ZIPCODE
        parts = [_PART.findall(word) for word in words.split()]
        if "".join(map("".join, parts)) == words.replace(" ", ""):
            key = _key_for_words(plain(" ".join(map(" ".join, parts))))
    if not key and "(" in heading:  # as in "Street (no PO boxes)"
        key = key_for(heading.partition("(")[0])
        return key if key in PLACES else ""
    # "Handling %" and "Cold storage (Y/N)" are not receipts.
    return "" if FIGURES.get(key) is Unit.DOLLARS and _SHARE_OR_FLAG.search(heading) else key


def _key_for_words(words: str) -> str:
    """The key of the column that is listed under these words, or whose own words include them."""
    if key := _KEYS.get(words.replace(" ", "")):
        return key
    given = set(words.split())
    fitting = (key for key, allowed in _WORDS.items() if given <= allowed)
    return next((key for key in fitting if re.search(COLUMNS[key].subject, words)), "")


def key_under(levels: list[str]) -> str:
    """The key for a heading on several rows, whose upper rows may name a group of columns."""
    if len(levels) < 2:
        return key_for("".join(levels))
    whole = key_for(" ".join(levels)) or key_for(" ".join(reversed(levels)))
    own, group = key_under(levels[1:]), plain(levels[0])
    if own in PLACES:
        return whole or ("" if re.match("mail|bill|mort|cont", group) else own)
    is_measured = FIGURES.get(own) is Unit.DOLLARS and is_a_measure(levels[0])
    return whole or ("" if is_measured or _ANOTHER_GROUP.match(group) else own)


def heading_rank(heading: str) -> int:
    """A sort key that puts the template's heading first, and then the other names as listed."""
    names, name = list(_KEYS), plain(heading).replace(" ", "")
    return names.index(name) if name in names else len(names)


def likely_keys(heading: str, taken: Iterable[str] = ()) -> list[str]:
    """The keys that an unknown heading may mean.

    A key that is `taken` needs a reason to have two columns: a word such as "option", or receipts
    that may come in parts, as freezer and cooler receipts do.
    """
    words, has_money = plain(heading), names_money(heading)
    is_ours = _OURS.search(words) or re.search("sprink|storage rent|group [12]", words)
    if _NOT_OURS.search(words) and not is_ours:
        return []
    keys = [key for key, column in COLUMNS.items() if column.hint and re.search(column.hint, words)]
    if has_money and _OTHER_BUSINESS.search(words) and "storage" not in words:
        return []
    is_current = not re.search(rf"\b({_PAST})\b", words)
    parts = {"handling", "cold_storage"}.intersection(keys) if has_money and is_current else ()
    if keys == ["annual_gross_receipts"] and has_money:  # Receipts of what, it doesn't say.
        keys.append("monthly_receipts")
        if not re.search(rf"\b(total|gross|all|{_PAST})\b", words):
            keys += ["handling", "cold_storage"]
    is_not_dollars = _SHARE_OR_FLAG.search(heading) or is_a_measure(heading)
    return [
        key
        for key in keys
        if (key not in taken or key in parts or (is_current and _ALTERNATIVE.match(words)))
        and not (is_not_dollars and (key in RECEIPTS or key == "limit"))
    ]


def is_for_remarks(heading: str) -> bool:
    """Whether a heading is blank, or names a column of notes."""
    return bool(_REMARKS.search(plain(heading)))


def names_money(heading: str) -> bool:
    return bool(re.search(MONEY, plain(heading)) or re.search(r"(?i)\$|usd|dollars", heading))


def is_a_measure(heading: str) -> bool:
    """Whether a heading names an area or a count, and not money or a price for each."""
    words = plain(heading)
    return bool(_MEASURE.search(words)) and not (names_money(heading) or "rate" in words)


def is_an_area(heading: str) -> bool:
    return is_a_measure(heading) and bool(re.search(rf"\b({_AREA})\b", plain(heading)))


def is_a_value(heading: str) -> bool:
    """Whether a heading names a property value or another coverage, such as Building or Stock."""
    return bool(_VALUE.search(plain(heading)))


def is_own_property(heading: str) -> bool:
    """Whether a heading names the insured's own property or income."""
    return bool(re.search(rf"\b({_PROPERTY})\b", plain(heading))) and not is_our_cover(heading)


def is_our_cover(text: str) -> bool:
    """Whether a text speaks of warehouse legal liability, or of customers' goods."""
    return bool(_OURS.search(text))


def is_another_cover(text: str) -> bool:
    """Whether a text is only the name of another coverage, such as Business Personal Property."""
    joints = (
        "real|personal|property|values?|limits?|coverages?|expense|ee|and|with"
        "|own(ed)?|of|the|insured|s|breakdown"
    )
    words = plain(text)
    names_a_cover = _NOT_OURS.search(words) or "property" in words
    return bool(names_a_cover and re.fullmatch(rf"(({_OTHER_COVER}|{joints})\b ?)+", words))


def heading_count(texts: Iterable[str]) -> int:
    """How many different known headings a row has, and one more for any that are nearly known."""
    short = [text for text in texts if 0 < len(text) < 80 and text.strip("0123456789.,$% ")]
    keys = set(map(key_for, short)) - {""}
    others = (text for text in short if not key_for(text) and len(text.split()) < 7)
    return len(keys) + any(is_a_value(text) or likely_keys(text) for text in others) if keys else 0
