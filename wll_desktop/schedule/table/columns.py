"""A schedule's columns, and the other names that they go by."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ...model.parse import Unit
from ..figures.qualifiers import unqualified


class KnownColumn(NamedTuple):
    title: str  # the template's heading, which scripts rely on
    unit: Unit | None  # None for words
    other_names: str  # other headings that mean this column, the clearest first
    hint: str = ""  # a pattern for other headings that may mean this column

    @property
    def label(self) -> str:
        return self.title.replace("%", "share")


COLUMNS = {
    "name": KnownColumn(
        "Location",
        None,
        "location name, name, loc, loc name, warehouse, warehouse name, site, site name, facility, "
        "facility name, premises, premises name, property name, building name, property, "
        "building, description, location description, building description, loc #, location #, "
        "site #, location id, loc id, site id, premises #, prem #",
    ),
    "address": KnownColumn(
        "Address",
        None,
        "street, street address, location address, site address, addr, address 1, address 2, "
        "address line 1, address line 2, street address 1, street address 2, street 1, street 2, "
        "physical address, property address, premises address, warehouse address, full address, "
        "facility address, building address, risk address, street name, street #, address #, house "
        "#, st #, street # and name, suite, city, town, city town, state, st, state code, state "
        "province, province, zip, zip code, zip 4, postal code, postcode, zip postal code, city "
        "state, city state zip, address city state zip, location city, location state, location "
        "zip",
    ),
    "limit": KnownColumn(
        "Limit",
        Unit.DOLLARS,
        "limit of insurance, limit of liability, insurance limit, liability limit, wll limit, loi, "
        "coverage limit, policy limit, location limit, requested limit, limit requested, limits, "
        "amount of insurance, occurrence limit, storage limit, warehouse limit, limit per "
        "location, warehouse legal limit, warehouse legal liability limit, legal liability limit",
        r"\blimits?\b|\bcover(age)?\b|\bwll\b|legal liability|(sum|amount) insured"
        r"|\b(lmts?|lim(?! fac))\b|^(max\w* |total )?liab(ility)?( amount)?$",
    ),
    "monthly_receipts": KnownColumn(
        "Monthly storage receipts",
        Unit.DOLLARS,
        "monthly receipts, monthly storage, storage receipts per month, receipts per month, "
        "storage receipts monthly, storage receipts month",
        r"^(?!.*(handl|cold|refrig|freez|gross|total)).*(receipts|storage (month|annual)|billing)",
    ),
    "factor": KnownColumn(
        "Limitation factor",
        Unit.MULTIPLE,
        "factor, limitation, limitation multiple, multiple, lim factor, liability factor, receipt "
        "factor, factor in the receipt, liability multiple",
        r"limitation|\bmultiple\b|(receipts?|liability) factor|times",
    ),
    "basis": KnownColumn(
        "Liability unit", None, "unit, liability basis, basis, unit of measure, uom"
    ),
    "quantity": KnownColumn(
        "Quantity",
        Unit.QUANTITY,
        "qty, units, units stored, pounds, lbs, boxes, cases, cubic feet, cu ft, pounds stored, "
        "boxes stored, cases stored, cubic feet stored",
        r"pounds|lbs|boxes|cases|cartons|weight|quantity",
    ),
    "amount": KnownColumn(
        "Liability per unit",
        Unit.PRICE,
        "per unit, per unit liability, amount per unit, liability per pound, per pound, per lb, "
        "liability per lb, liability per box, per box, liability per case, liability per cubic "
        "foot, per cubic foot",
        r"(liability|limitation).*\b(unit|pounds?|lbs?|cwt|box|case|carton|package|cubic|cu)\b",
    ),
    "combine": KnownColumn("Sum or least", None, "combine"),
    "group_1_rate": KnownColumn(
        "Group I rate",
        Unit.RATE,
        "group 1, group 1 fire, group 1 fire rate, fire rate, g 1, bg 1, g 1 rate, fire rate group "
        "1",
        r"group 1\b|fire.* rate|^rates?$",
    ),
    "group_2_rate": KnownColumn(
        "Group II rate",
        Unit.RATE,
        "group 2, group 2 ec, group 2 ec rate, ec rate, extended coverage, extended coverage rate, "
        "group 2 extended coverage rate, g 2, bg 2, g 2 rate, group 2 extended rate",
        r"group 2\b|\bec\b|extended|^rates?$",
    ),
    "sprinklered_percent": KnownColumn(
        "Sprinklered %",
        Unit.PERCENT,
        "sprinkler, sprinklers, sprinklered share, sprinkler coverage, sprinkler protection, spk, "
        "area sprinklered, of area sprinklered, "
        "building sprinklered, of building sprinklered",
        r"(spri?n?k|spkl?r|spkl|^a ?s$)"
        r"(?!.*\b(heads?|year|age|date|type|sq|leak\w*|code|test\w*|insp\w*)\b)",
    ),
    "annual_gross_receipts": KnownColumn(
        "Annual gross receipts",
        Unit.DOLLARS,
        "gross receipts, annual receipts, gross annual receipts, total receipts, annual gross",
        r"^(?!.*(handl|cold|refrig|freez|storage|month)).*(receipts|turnover)",
    ),
    "handling": KnownColumn(
        "Handling receipts",
        Unit.DOLLARS,
        "handling, annual handling receipts, processing receipts, annual handling",
        r"handling|processing|in and out",
    ),
    "cold_storage": KnownColumn(
        "Cold storage receipts",
        Unit.DOLLARS,
        "cold storage, annual cold storage receipts, cold receipts, refrigerated receipts, "
        "refrigerated storage receipts, annual cold storage",
        r"cold|refrig|freez|frozen|reefer",
    ),
    "qualifier": KnownColumn(
        "Currency or scale", None, "currency, currency code, ccy, cur, curr, scale"
    ),
}

_PLACES = ("name", "address")
FIGURES = {key: column.unit for key, column in COLUMNS.items() if column.unit}

# Words that don't change which column a heading means.
_FILLER = re.compile(
    r"usd?|dollars|percent(age)?|pct|est(imated)?|average|avg|yn|optional|required|renewal|current"
    r"|proposed|projected|new|revised|updated|amended|increased|final|(19|20)[0-9]{2}"
)
_SAME = (
    {"i": "1", "ii": "2", "grp": "group", "gp": "group", "mo": "monthly", "yearly": "annual"}
    | dict.fromkeys(("number", "no", "num", "nbr"), "#")
    | dict.fromkeys(("revenue", "revenues", "sales", "charges", "charge", "fees"), "receipts")
    | dict.fromkeys(("income", "rcpts"), "receipts")
)
_PAST = r"expiring|prior|previous|last|old|former|py"
_OTHER_COVER = (
    r"buildings?|bldg|contents?|bpp|stock|inventory|equipment|machinery|property values?|tiv|bi"
    r"|business (receipts|interruption|personal)|rent(s|al)?|extra|flood|wind|quake|earthquake|eq"
    r"|cargo|transit|edp|signs?|auto|gl|umbrella|crime|spoilage|sub|aggregate|deductible|premium"
    r"|payroll|tax|mailing|billing address|mortgagee|contact|height|sq|square|temp(erature)?"
)
_NOT_OURS = re.compile(rf"\b({_OTHER_COVER})\b")
_ANOTHER_GROUP = re.compile(
    rf"({_PAST}|handling|cold|refrigerated|annual|weekly)\b"
    rf"|({_OTHER_COVER})( ({_OTHER_COVER}|and|values?|limits?|coverages?|address|info\w*))*$"
)
_ALTERNATIVE = re.compile(
    rf"(?!.*\b({_PAST})\b)(limit|.*\b(option|alt\w*|additional|excess|peak|quoted|next|correct\w*"
    r"|at|eff\w*|(?<!group )[0-9]+)\b)"
)
_VALUE = re.compile(rf"\b(values?|cost|{_OTHER_COVER})\b")
_FOOTNOTE = re.compile(r"(?<=\w)([¹²³⁰⁴-⁹]+| ?[(\[][1-9][)\]])")
_SHARE_OR_FLAG = re.compile(r"%|percent|pct|y(es)?/n|\?", re.IGNORECASE)


@lru_cache(maxsize=4096)
def plain(heading: str) -> str:
    text = unqualified(unicodedata.normalize("NFKC", _FOOTNOTE.sub("", heading[:200])))
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=I)(?=R[a-z])", " ", text).casefold()  # as in GroupIRate
    text = re.sub(r"per \$? ?100\b|\by(es)?/no?\b|(per|any one) (occurrence|loss)", " ", text)
    words = re.findall(r"[^\W\d_]+|[0-9]+|#", text)
    return " ".join(_SAME.get(word, word) for word in words if not _FILLER.fullmatch(word))


_KEYS = {
    plain(name).replace(" ", ""): key
    for key, column in COLUMNS.items()
    for name in (column.title, *column.other_names.split(","))
} | {plain(key).replace(" ", ""): key for key in COLUMNS if key != "amount"}


def key_for(heading: str) -> str:
    """The key of the column that a heading stands for, or a blank."""
    key = _KEYS.get(plain(heading).replace(" ", ""), "")
    if not key and "(" in heading:  # as in "Street (no PO boxes)"
        key = key_for(heading.partition("(")[0])
        return key if key in _PLACES else ""
    # "Handling %" and "Cold storage (Y/N)" are not receipts.
    return "" if FIGURES.get(key) is Unit.DOLLARS and _SHARE_OR_FLAG.search(heading) else key


def key_under(levels: list[str]) -> str:
    """The key for a heading on several rows, whose upper rows may name a group of columns."""
    if len(levels) < 2:
        return key_for("".join(levels))
    whole = key_for(" ".join(levels)) or key_for(" ".join(reversed(levels)))
    own, group = key_under(levels[1:]), plain(levels[0])
    is_anothers = (
        re.match("mail|bill|mort|cont", group) if own in _PLACES else _ANOTHER_GROUP.match(group)
    )
    return whole or ("" if is_anothers else own)


def preference(heading: str) -> int:
    """A heading's rank among the known names. The template's own heading ranks lowest."""
    names, name = list(_KEYS), plain(heading).replace(" ", "")
    return names.index(name) if name in names else len(names)


def likely_keys(heading: str, taken: Iterable[str] = ()) -> list[str]:
    """The keys that an unknown heading may mean. A `taken` key needs a word such as "option"."""
    words = plain(heading)
    if _NOT_OURS.search(words) and "sprink" not in words:  # A building's sprinklers are ours too.
        return []
    is_rival = _ALTERNATIVE.match(words)
    return [
        key
        for key, column in COLUMNS.items()
        if column.hint
        and re.search(column.hint, words)
        and (is_rival or key not in taken)
        and not (column.unit is Unit.DOLLARS and _SHARE_OR_FLAG.search(heading))
    ]


def is_a_value(heading: str) -> bool:
    """Whether a heading names a property value or another coverage, such as Building or Stock."""
    return bool(_VALUE.search(plain(heading)))


def is_another_cover(text: str) -> bool:
    return bool(re.fullmatch(rf"((real|personal) property|{_OTHER_COVER}|values?|and| )+", text))


def likeness(texts: Iterable[str]) -> int:
    """How many of a row's texts are schedule headings. A row with two is taken for headings."""
    short = [text for text in texts if 0 < len(text) < 80]
    keys = set(map(key_for, short)) - {""}
    others = (text for text in short if not key_for(text) and len(text.split()) < 7)
    has_likely = any(is_a_value(text) or likely_keys(text) for text in others)
    return len(keys) + has_likely if keys else 0


def template() -> bytes:
    titles = (column.title for key, column in COLUMNS.items() if key != "qualifier")
    return (",".join(titles) + "\r\n").encode("utf-8-sig")
