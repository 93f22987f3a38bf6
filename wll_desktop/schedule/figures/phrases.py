"""Figures that brokers give in words: yes and no, sprinklers, and the receipt's limitation."""

import re
from decimal import Decimal

from ...model.exact import HUNDRED, ZERO

YES = {"y", "yes", "true", "x", "✓", "✔", "☑", "☒", "√"}
NO = {"n", "no", "false", "☐", "✗", "✘"}
_KIND = (
    r"(esfr|wet|dry|pre.?action|deluge|cmsa|cmda|in.?rack|foam|ordinary hazard|automatic|nfpa ?13)"
)
_ASIDE = rf"(\W|{_KIND}|pipe|systems?|sprinkler(s|ed)?|and|with|throughout|monitored|heads|type)*"
_WHOLE = re.compile(rf"(yes|y|true|x|[✓✔☑√]|full|fully|all|sprinklered)(?!\w){_ASIDE}")
_NONE = re.compile(r"(no|n|false|none|not|non|un|nil)(\W*(none|sprinkler(s|ed)?|system))?[.)]?")
_PART = re.compile(rf"(?:(?:yes|y|partial(?:ly)?|part)\b)?{_ASIDE}(?P<n>[0-9.]+ ?%){_ASIDE}")
_ONLY_KINDS = re.compile(rf"(?=.*{_KIND}){_ASIDE}")
_TIMES = re.compile(
    r"(?:(?:liability |limited |up )+to |limit: ?)?(?:[a-z -]+\()?(?P<n>[0-9][0-9,]*)\)?"
    r" ?(?:x|×|times)"
    r"(?:\W|the|base|monthly|month|mo|per|storage|stg|charges?|rates?|fees?|receipts|rent)*"
    r"|[x×] ?(?P<after>[0-9][0-9,]*)"
)
_FOR_EACH = re.compile(
    r"(?P<n>\$? ?[0-9]*\.?[0-9]+) ?(?:/|per |a )\W*"
    r"(?:lbs?|pound|box|case|carton|cu\.? ?ft|cubic foot)\.?"
)
_LONGEST = 60


def sprinklered_share(text: str) -> Decimal | None:
    """The share that words such as "Yes - ESFR" or "None" give, or None if they give none."""
    words = text[:_LONGEST].casefold()
    return HUNDRED if _WHOLE.fullmatch(words) else ZERO if _NONE.fullmatch(words) else None


def is_sprinkler_kind(text: str) -> bool:
    """Whether a text names only a kind of system, such as Wet, and says nothing of its extent."""
    return bool(_ONLY_KINDS.fullmatch(text[:_LONGEST].casefold()))


def percent_in(text: str) -> str:
    """The percent in a text such as "Yes - 40% wet", or a blank."""
    match = _PART.fullmatch(text[:_LONGEST].casefold())
    return match["n"] if match else ""


def multiple_in(text: str) -> str:
    """The figure in a text such as "100x monthly storage", or a blank."""
    match = _TIMES.fullmatch(text[: 2 * _LONGEST].casefold())
    return (match["n"] or match["after"]).replace(",", "") if match else ""


def price_in(text: str) -> str:
    """The figure in a text such as "$0.50 per lb", or a blank."""
    match = _FOR_EACH.fullmatch(text[:_LONGEST].casefold())
    return match["n"] if match else ""
