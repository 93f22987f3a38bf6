"""The ways in which a figure may be written. Whatever else a cell holds is not a figure."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

_DOLLAR = r"(?:us ?\$|usd ?\$?|\$)"
_FIGURE = re.compile(
    rf"'?(?P<before>(?:[-+(] ?)?(?:{_DOLLAR} ?)?(?:[-(] ?)?)"
    r"(?P<digits>[.,]?[0-9](?:[0-9]|[.,'](?=[0-9])| (?=[0-9]{3}))*\.?)"
    r" ?(?P<ending>%|x|×|times|k|thousand|thou|mm|mn|mil|million|m|bn|billion)?"
    rf" ?(?P<after>(?:{_DOLLAR}|dollars)?[-)]?)"
)
_POINTED = re.compile(r"[0-9]*\.?[0-9]*|[1-9][0-9]{0,2}([, '])[0-9]{3}(\1[0-9]{3})*(\.[0-9]*)?")
POWERS = {"k": 3, "thousand": 3, "thou": 3, "bn": 9, "billion": 9} | dict.fromkeys(
    ("m", "mm", "mn", "mil", "million"), 6
)
_SWAP = str.maketrans(".,", ",.")
_SIGNS = str.maketrans("\u2212\u2013\u2014\u2019", "---'")
# A point that can only be a decimal point, or commas that can only mark thousands.
_POINT_PROOF = re.compile(
    r"(^0?\.[0-9]+|[0-9]{4}\.[0-9]+|\.[0-9]{1,2}|\.[0-9]{4,}|,[0-9]{3}[,.][0-9,.]+)$"
)
_LONGEST = 60


class WrittenFigure(NamedTuple):
    """A figure's text in its parts: $1,250k has the digits "1,250" and the ending "k"."""

    digits: str
    ending: str
    has_dollar: bool
    is_negative: bool

    def number(self, mark: str) -> Decimal | None:
        """The number that the digits spell with this decimal mark, or None if they spell none."""
        digits = self.digits.translate(_SWAP) if mark == "," else self.digits
        return Decimal(re.sub("[, ']", "", digits)) if _POINTED.fullmatch(digits) else None

    def power_showing(self, value: Decimal, mark: str) -> int | None:
        """The power of ten that scales this figure to `value`, allowing for rounding, or None."""
        shown = self.number(mark)
        if shown is None and not re.search("[1-9].*,[0-9]{3}$", self.digits):  # unlike 4000,000
            shown = self.number("." if mark == "," else ",")
        if not shown or self.is_negative:  # A cell that shows 0 shows nothing of its value.
            return None
        powers = {"": (0, 3, 6, 9), "%": (-2, 0), "m": (6, 3)}.get(self.ending)
        half = Decimal(5).scaleb(int(shown.as_tuple().exponent) - 1)
        for power in powers or (POWERS.get(self.ending, 0),):
            if abs(value.scaleb(-power) - shown) <= half:
                return power
        return None


def tidied(text: str) -> str:
    """Text in lower case with plain spaces. Superscripts, fractions and line breaks stay."""
    if not text.isascii():
        kinds = ((letter, unicodedata.category(letter)) for letter in text.translate(_SIGNS))
        text = "".join(
            unicodedata.normalize("NFKC", letter) if kind not in ("No", "Lm") else letter
            for letter, kind in kinds
            if kind != "Cf"
        )
    return "\n".join(" ".join(line.split()) for line in text.casefold().strip().splitlines())


@lru_cache(maxsize=16_384)
def written_figure(text: str) -> WrittenFigure | None:
    match = _FIGURE.fullmatch(tidied(text)) if len(text) <= _LONGEST else None
    if match is None:
        return None
    signs = match["before"] + match["after"]
    has_dollar, is_negative = (bool(re.search(form, signs)) for form in ("[$d]", "[-()]"))
    return WrittenFigure(match["digits"], match["ending"] or "", has_dollar, is_negative)


class NumberConventions(NamedTuple):
    """How a whole sheet writes its figures."""

    mark: str  # the decimal mark, or a blank if no figure proves it
    endings: frozenset[str]  # all that its figures have, such as "k" and "mm"
    spaces_thousands: bool  # Some figure proves that spaces mark thousands, as in 4 000.

    @classmethod
    def of(cls, texts: Iterable[str], separator: str) -> "NumberConventions":
        figures = list(filter(None, map(written_figure, texts)))
        digits = [re.sub("[ ']", "", each.digits) for each in figures]
        points = sum(bool(_POINT_PROOF.search(text)) for text in digits)
        commas = sum(bool(_POINT_PROOF.search(text.translate(_SWAP))) for text in digits)
        # One 4,00 is more likely a slip than a convention, unless semicolons say otherwise.
        has_commas = commas > max(points, 0 if separator == ";" else 1)
        return cls(
            "," if has_commas else "." if points else "",
            frozenset(each.ending for each in figures),
            any(re.search(" 0| [0-9]{3}[ .,]", each.digits) for each in figures),
        )

    @property
    def spells_millions(self) -> bool:
        """Whether the sheet writes millions as MM or the like, so that M may be a thousand."""
        return any(POWERS.get(ending) == 6 for ending in self.endings - {"m"})
