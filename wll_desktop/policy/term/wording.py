"""An entry's name and value, in an underwriter's words."""

from datetime import date
from decimal import Decimal

from ...model import show
from ...model.parse import Unit, Unread
from ...model.paths import Place

_NAMES = {
    "limit": "limit of insurance",
    "liability": "liability row",
    "combine": "how the rows combine",
    "factor": "limitation factor",
    "amount": "liability per unit",
    "group_1_rate": "Group I rate",
    "group_2_rate": "Group II rate",
    "sprinklered_percent": "sprinklered share",
    "load": "own load",
    "irpm": "IRPM line",
    "irpm_approval": "IRPM approval",
    "expires": "expiry date",
    "effective": "effective date",
}
_UNSPOKEN = ("terms", "storage")


def entry_name(place: Place) -> str:
    words: list[str] = []
    for key in place:
        if isinstance(key, int):
            words[-1] += f" {key + 1}"
        elif key not in _UNSPOKEN:
            words.append(_NAMES.get(key, key.replace("_", " ")))
    name = ", ".join(words)
    return name[:1].upper() + name[1:]


def entry_text(value: object, unit: Unit | None) -> str:
    if isinstance(value, Decimal):
        if unit in (Unit.DOLLARS, Unit.PRICE):
            return show.dollars(value)
        return show.figure(value) + "%" * (unit is Unit.PERCENT)
    if isinstance(value, date):
        return show.day(value)
    return value.text if isinstance(value, Unread) else "" if value is None else str(value)
