"""A schedule's columns, and the other names that they go by."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ..model.parse import Unit


class Column(NamedTuple):
    title: str
    unit: Unit | None  # None for words
    other_names: str


COLUMNS = {
    "name": Column(
        "Location",
        None,
        "location name, name, loc, loc name, warehouse, warehouse name, site, site name, facility, "
        "facility name, premises, building, description, location description, loc #, "
        "location #, location number, loc no",
    ),
    "address": Column(
        "Address",
        None,
        "street, street address, location address, site address, addr, address 1, address 2, "
        "city, state, st, zip, zip code, postal code, city state zip",
    ),
    "limit": Column(
        "Limit",
        Unit.DOLLARS,
        "limit of insurance, limit of liability, insurance limit, liability limit, wll limit, loi, "
        "coverage limit, policy limit, location limit, requested limit, limit requested, limits, "
        "amount of insurance, occurrence limit",
    ),
    "monthly_receipts": Column(
        "Monthly storage receipts",
        Unit.DOLLARS,
        "monthly receipts, monthly storage, storage receipts per month, receipts per month, "
        "storage receipts monthly, storage receipts month",
    ),
    "factor": Column(
        "Limitation factor",
        Unit.MULTIPLE,
        "factor, limitation, limitation multiple, multiple, lim factor, liability factor, "
        "receipt factor, factor in the receipt, liability multiple",
    ),
    "basis": Column("Liability unit", None, "unit, liability basis, basis, unit of measure, uom"),
    "quantity": Column(
        "Quantity",
        Unit.QUANTITY,
        "qty, units, units stored, pounds, lbs, boxes, cases, cubic feet, cu ft, pounds stored, "
        "boxes stored, cases stored, cubic feet stored",
    ),
    "amount": Column(
        "Liability per unit",
        Unit.PRICE,
        "per unit, per unit liability, amount per unit, liability per pound, per pound, per lb, "
        "liability per lb, liability per box, per box, liability per case, "
        "liability per cubic foot, per cubic foot",
    ),
    "combine": Column("Sum or least", None, "combine"),
    "group_1_rate": Column(
        "Group I rate", Unit.RATE, "group 1, group 1 fire, group 1 fire rate, fire rate, g 1, bg 1"
    ),
    "group_2_rate": Column(
        "Group II rate",
        Unit.RATE,
        "group 2, group 2 ec, group 2 ec rate, ec rate, extended coverage, extended coverage rate, "
        "group 2 extended coverage rate, g 2, bg 2",
    ),
    "sprinklered_percent": Column(
        "Sprinklered %",
        Unit.PERCENT,
        "sprinkler, sprinklers, sprinklered share, sprinkler coverage, sprinkler protection, spk",
    ),
    "annual_gross_receipts": Column(
        "Annual gross receipts",
        Unit.DOLLARS,
        "gross receipts, annual receipts, gross annual receipts, total receipts, annual gross",
    ),
    "handling": Column(
        "Handling receipts", Unit.DOLLARS, "handling, annual handling receipts, processing receipts"
    ),
    "cold_storage": Column(
        "Cold storage receipts",
        Unit.DOLLARS,
        "cold storage, annual cold storage receipts, cold receipts, refrigerated receipts, "
        "refrigerated storage receipts",
    ),
}

# Words that change nothing. "Thousands" and "000s" are not among them, so such a column stays
# unmatched instead of being read a thousand times too small.
_FILLER = {
    "usd",
    "dollars",
    "percent",
    "pct",
    "estimated",
    "est",
    "average",
    "avg",
    "yn",
    "optional",
}
_SAME = {"i": "1", "ii": "2", "grp": "group", "gp": "group", "mo": "monthly"} | dict.fromkeys(
    ("revenue", "revenues", "sales", "charges", "charge", "fees", "income", "rcpts"), "receipts"
)


def plain(heading: str) -> str:
    text = unicodedata.normalize("NFKC", heading[:200])
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=I)(?=R[a-z])", " ", text).casefold()  # as in GroupIRate
    text = re.sub(r"per \$? ?100\b|\by(es)?/no?\b", " ", text)
    words = re.findall(r"[^\W\d_]+|[0-9]+|#", text)
    return " ".join(_SAME.get(word, word) for word in words if word not in _FILLER)


_KEYS = {
    plain(name).replace(" ", ""): key
    for key, column in COLUMNS.items()
    for name in (column.title, *column.other_names.split(","))
} | {plain(key).replace(" ", ""): key for key in COLUMNS if key != "amount"}


@lru_cache(maxsize=1024)
def key_for(heading: str) -> str:
    """The column that a heading stands for, or a blank."""
    key = _KEYS.get(plain(heading).replace(" ", ""), "")
    # "Handling %" and "Cold storage (Y/N)" are not receipts.
    is_share_or_flag = re.search(r"%|percent|pct|y(es)?/n|\?", heading.casefold())
    return "" if key and COLUMNS[key].unit is Unit.DOLLARS and is_share_or_flag else key


def preference(heading: str) -> int:
    """Lower for a heading that is nearer to the template's own."""
    return list(_KEYS).index(plain(heading).replace(" ", ""))


def template() -> bytes:
    return (",".join(column.title for column in COLUMNS.values()) + "\r\n").encode("utf-8-sig")
