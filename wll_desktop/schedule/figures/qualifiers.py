"""Words in a title, heading or note that change what figures mean: a scale, currency or period."""

import re
from functools import lru_cache
from typing import NamedTuple

_CODES = (
    "cad|cdn|eur|gbp|mxn|mxp|aud|nzd|chf|jpy|cny|rmb|hkd|sgd|inr|brl|zar|sek|nok|dkk|pln|czk|huf"
    "|krw|twd|thb|myr|idr|vnd|aed|ils|clp|ars|jmd|ttd|bsd|(?-i:COP|PEN|PHP|SAR|TRY|RUB|DOP|RON)"
)
_OUR_DOLLARS = (
    "usd?|american|whole|full|actual|exact|even|round(ed)?|nearest|current|constant|real|nominal"
    "|total|annual|monthly|the|of|hundreds?|thous?|thousands?|[mb]illions?|[km]|mm"
)
_MONEYS = "rand|kr|z[lł](oty)?|shekels?|dirhams?|riyals?|dinars?|lira|baht|ringgit|naira|ro?ubles?"
_FOREIGN = re.compile(
    rf"[£¤¥\u20a0-\u20c0]|(?<![a-z])[kmt]?({_CODES})(?![a-z]| drawing)"
    r"|\b(c|ca|can|a|au|nz|hk|s|sg|mx|mex|r|nt)\$|\$ ?(ca|can|c|au)\b|non-us \$"
    r"|\b(euros|pesos?|yuan|renminbi|rupees?|francs|kron[ae]r?|reais|(in|japanese) yen)\b"
    r"|(\bin |\(|^|[:$0-9] |values )(euro|sterling|canadian)(\)|[.,]|$)"
    r"|pounds sterling|british pounds"
    rf"|(\bin |\(|currency: ?|[0-9] ?)({_MONEYS})\.?(\)|$)|^(r|rs|rm|kr)\.? ?[0-9]+[,. ][0-9,. ]+$"
    rf"|(\bin |\(|currency: ?)(?!({_OUR_DOLLARS}) )[a-z]+ dollars"
    r"|(amounts|values|limits) (are )?in (pounds|(?-i:(?!US)[A-Z]{3})$)"
    r"|\b(canadian|can\.?|australian|mexican|zealand|kong|singapore|swiss|local|foreign"
    r"|jamaican?|trinidad|tobago|bahamian|bermud\w+|barbad\w+|cayman|caribbean|belize|taiwan) "
    r"(dollars?|\$|funds|pesos|francs|currenc(y|ies))"
    r"|\bcurrency(: ?| )(?-i:(?!US)[A-Z]{3})\b",
    re.IGNORECASE,
)
_CURRENCY = rf"(?:us ?\$|\$ ?us|[$€£]|usd|{_CODES})"
# Phrases such as "5 million" and "thousands of pallets" don't state a scale.
_NO_SCALE = re.compile(
    r"(?i)[0-9] (thousand|[mb]illion)s?\b|deductibles?\W+[0-9,]+|thousand oaks"
    r"|\b(not|never|rather than|instead of)( (in|to|use|round|rounded|enter|abbreviate))* "
    r"\$?(thousands|millions|000'?s)( n?or \w+)?"
    r"|(hundreds|thousands|millions) of (?!u\.?s|dollars|\$|can|eur|pounds|lbs)"
)


def _spelt(word: str, short: str) -> str:
    """A pattern for a scale in words. A short form needs brackets, "in" or a currency by it."""
    either = rf"(?:{word}|{short})\.?"
    return (
        rf"\b{word}s\b|[(\[]{either}[)\]]|^{either}$|(?:\bin |{_CURRENCY},? ?['(]?){either}"
        rf"(?![\w&-])|(?<![\w.]){either} ?(?:{_CURRENCY}|(?:us )?dollars)(?! ?[0-9])"
        rf"|(?:(?<=limit )|(?<=limits )|(?<=values )|(?<=receipts )){either}$"
    )


def _in_figures(zeros: str) -> str:
    """A pattern for a scale such as $000s or × 1,000, but not the end of 4 000 or of $1,000."""
    cue = r"(?<![a-z0-9])[x×]|[*÷(]|1 ?=|\b(?:in|by|(?:units?|multipl\w+|scale)(?::| of)?)"
    return (
        rf"(?:(?<![\w,.-])(?<![0-9][ '])|(?<=usd)),?{zeros}(?![,.-]?[0-9])(?:'?s)?\b"
        rf"|(?:{cue}) ?\$? ?1[, ]?{zeros}\b(?!,[0-9])|\b1,?{zeros}'?s\b"
    )


# A pattern for each scale, keyed by the ways of reading it may mean. The first match wins.
_SCALES = {
    ("per-1000",): r"(per|/) ?\$? ?(1,?000|thousand|mille)\b|‰",
    ("billions",): _spelt("billion", "bn"),
    ("millions",): f"{_spelt('million', 'mm|mn|mill?|mln|mio')}|{_in_figures('000,?000')}",
    ("thousands",): f"{_spelt('thousand', 'ks?|thous?|thsd?|tsd')}|tusd|{_in_figures('000')}",
    ("thousands", "millions"): _spelt("mille", "m"),
    ("hundreds",): r"\bhundreds\b|\(\$?00'?s?\)",
    ("cents",): r"¢|\bin cents\b|\(cents|^cents\b|\bcents per\b",
}
# Those patterns are slow to compile and to run, and none can match without one of these.
_SCALE_CUE = re.compile(
    r"(?i)00|thou|thsd|tsd|mil|mln|mio|billion|hundreds|cents|[¢‰]|usd|dollars|us ?\$|\$ ?us"
    r"|(?<![a-z])(ks?|m[mn]?|bn)(?![a-z])"
)
_OF_DOLLARS = re.compile(r"(?i)(?!.*(rate|premium)).*\b(limits?|values?|amounts?|receipts) ?\(?/")
# Each group is named for the way of reading that converts its period. "other" has no such way.
_PERIODS = re.compile(
    r"(?i)\b(?:(?P<twelfth>annual\w*|year(ly)?|yr|annum|p\.? ?a|[tl]tm|(12|twelve)[- ]?mo\w*)"
    r"(?!.to.date)|(?P<twelvefold>month(ly)?|mo|mth(ly)?)|(?P<quarterly>quarter(ly)?|qtr|q[1-4])"
    r"|(?P<weekly>week(ly)?|wk)|(?P<other>ytd|year.to.date|daily|semi.?annual\w*|half.year\w*"
    r"|bi.?(week|month)ly|([2-9]|three|six|nine)[- ]months?))\b"
)
_WORKED_FROM = re.compile(r"(?i)average|avg|divided|based|last|prior|current|next|/ ?12|twelfth")


class Qualifier(NamedTuple):
    """A statement that some figures have a scale, a foreign currency or a period."""

    scales: tuple[str, ...]  # the keys of WAYS that it may mean, such as "thousands"
    is_foreign: bool
    source: str = ""  # where the schedule says it, for a message
    period: str = ""  # of receipts, as the name of a group in _PERIODS
    keys: tuple[str, ...] = ()  # the columns that the qualifier applies to; empty for all
    text: str = ""  # the schedule's own words, if it says so in words


def _tidied(text: str) -> str:
    return " ".join(re.sub("[\u2018\u2019`]", "'", text[:1000]).replace("_", " ").split())


@lru_cache(maxsize=4096)
def qualifier_in(text: str, source: str = "") -> Qualifier | None:
    """The scale or foreign currency that the text states, if any."""
    text = _NO_SCALE.sub("", _tidied(text))
    is_abroad = is_foreign(text)
    forms = _SCALES.items() if is_abroad or _SCALE_CUE.search(text) else ()
    scales = next((ways for ways, form in forms if re.search(form, text, re.IGNORECASE)), ())
    if scales == ("per-1000",) and _OF_DOLLARS.match(text):  # as in Limit/1000
        scales = ("thousands",)
    return Qualifier(scales, is_abroad, source, text=text) if scales or is_abroad else None


def period_in(text: str, source: str = "") -> Qualifier | None:
    """The last period that the text names. "Monthly average of the last year" is monthly."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", _tidied(text))  # as in MonthlyStorage
    text = re.sub(r"(?i)\b(monthly|annual)(?=stor|rec|gross|hand|cold|rev)", r"\1 ", text)
    text = re.sub(r"(?i)\bnot (per |by the )?\w+", "", text)
    periods = [str(each.lastgroup) for each in _PERIODS.finditer(text)]
    if "twelvefold" in periods and _WORKED_FROM.search(text):
        periods = ["twelvefold"]
    return Qualifier((), False, source, periods[-1], text=text) if periods else None


def is_foreign(text: str) -> bool:
    return bool(text.strip("0123456789.,%$ ") and _FOREIGN.search(text[:1000]))


def unqualified(heading: str) -> str:
    """A heading without its scale or currency."""
    if not qualifier_in(heading):
        return heading
    for form in (*_SCALES.values(), _FOREIGN.pattern):
        heading = re.sub(form, " ", _tidied(heading), flags=re.IGNORECASE)
    return re.sub(r"(?i)\b(in|of|omitted)\W*$", "", heading)
