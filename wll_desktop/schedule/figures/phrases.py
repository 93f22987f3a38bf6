"""Figures that brokers give in words: yes and no, sprinklers, and the receipt's limitation."""

import re
from decimal import Decimal

from ...model.exact import HUNDRED, ZERO

YES = {"y", "yes", "true", "x", "✓", "✔", "☑", "☒", "√"}
NO = {"n", "no", "false", "☐", "✗", "✘"}
FOOTNOTE_MARK = r"[*†‡§¹²³⁰⁴-⁹⁽⁾ᵃ-ᵛ]+|[(\[][0-9a-z][)\]]"
_KIND = (
    r"(esfr|wet|dry|pre.?action|deluge|cmsa|cmda|in.?rack|foam|ordinary hazard|automatic|nfpa ?13)"
)
_ASIDE = rf"(\W|{_KIND}|pipe|systems?|sprinkler(s|ed)?|and|with|throughout|monitored|heads|type)*"
_WHOLE = re.compile(r"(yes|y|true|[✓✔☑√]|full|fully|all|sprinklered)(?!\w|/n)|x$")
_NONE = re.compile(r"(no|n|false|none|not|non|un|nil)(\W*(none|sprinkler(s|ed)?|system))?[.)]?")
_PART = re.compile(rf"(?:(?:yes|y|partial(?:ly)?|part)\b)?{_ASIDE}(?P<n>[0-9.]+ ?%){_ASIDE}")
_ONLY_KINDS = re.compile(rf"(?=.*{_KIND}){_ASIDE}")
_TIMES = re.compile(
    r"[^0-9]*?(?P<n>[0-9][0-9,]*)\)? ?(?:x|×|times)(?![a-z])[^0-9]*|[x×] ?(?P<after>[0-9][0-9,]*)"
)
_NOT_MONTHLY = re.compile(r"annual|year|week|da(y|ily)|quarter|\bor\b|lesser|greater|value|cost")
# Whatever follows a Yes describes the system, unless it has one of these.
_HEDGE = re.compile(
    r"%|\?|\b(part|only|except|some|most|half|not?\b|non|office|being|plan|out of|impair|limited"
    r"|pending|to be|soon|but|area|room|section|bldg|building|dock|freezer|cooler|[0-9.]+ ?(sq|sf))"
)
_YET_SOME = r"[0-9?]|a$|sprink|part|except|but|being|plan|install|soon|pending|office"  # after a No
_FOR_EACH = re.compile(
    r"(?P<n>\$? ?[0-9]*\.?[0-9]+) ?(?:/|per |a )\W*"
    r"(?:lbs?|pound|box|case|carton|cu\.? ?ft|cubic foot)\.?"
)
_LONGEST = 60


def sprinklered_share(text: str) -> Decimal | None:
    """The share that words such as "Yes - ESFR" or "None" give, or None if they give none."""
    words = text[:_LONGEST].casefold()
    ends_in_a_figure = re.search(r"\W[0-9.]+\W*$", re.sub("nfpa ?13|(19|20)[0-9]{2}", "", words))
    if _WHOLE.match(words) and not _HEDGE.search(words) and not ends_in_a_figure:
        return HUNDRED
    is_explained_no = re.match(r"no? ?[-–(,:]", words) and not re.search(_YET_SOME, words)
    return ZERO if is_explained_no or _NONE.fullmatch(words) else None


def is_sprinkler_kind(text: str) -> bool:
    """Whether a text names only a kind of system, such as Wet, and says nothing of its extent."""
    return bool(_ONLY_KINDS.fullmatch(text[:_LONGEST].casefold()))


def percent_in(text: str) -> str:
    """The percent in a text such as "Yes - 40% wet", or a blank."""
    match = _PART.fullmatch(text[:_LONGEST].casefold())
    return match["n"] if match else ""


def multiple_in(text: str) -> str:
    """The figure in a text such as "100x monthly storage", or a blank."""
    words = text[: 3 * _LONGEST].casefold()
    match = None if _NOT_MONTHLY.search(words) else _TIMES.fullmatch(words)
    return (match["n"] or match["after"]).replace(",", "") if match else ""


def price_in(text: str) -> str:
    """The figure in a text such as "$0.50 per lb", or a blank."""
    match = _FOR_EACH.fullmatch(text[:_LONGEST].casefold())
    return match["n"] if match else ""
