"""Exact decimal arithmetic and half-up rounding."""

from collections.abc import Sequence
from decimal import (
    ROUND_DOWN,
    ROUND_HALF_UP,
    Context,
    Decimal,
    DivisionByZero,
    InvalidOperation,
    Overflow,
)

MOST_DIGITS = 15
MOST_PLACES = 12

# No product of figures within those bounds fills this precision, so only a division is ever cut
# short. It is truncated, which cannot carry it across the half that later rounding looks at.
EXACT = Context(
    prec=200,
    rounding=ROUND_DOWN,
    Emin=-999_999,
    Emax=999_999,
    clamp=0,
    traps=[InvalidOperation, DivisionByZero, Overflow],
)

ZERO = Decimal(0)
ONE = Decimal(1)
HUNDRED = Decimal(100)
# A figure that can't be had yet. Whatever is worked out from it is missing too, and never zero.
MISSING = Decimal("NaN")
_CENT = Decimal("0.01")


def known(figure: object) -> Decimal | None:
    """The figure, or None if it is missing, blank or text that can't be read."""
    return figure if isinstance(figure, Decimal) and not figure.is_nan() else None


def or_missing(figure: Decimal | None) -> Decimal:
    return MISSING if figure is None else figure


def greater(one: Decimal, other: Decimal) -> Decimal:
    return MISSING if one.is_nan() or other.is_nan() else max(one, other)


def least(figures: Sequence[Decimal]) -> Decimal:
    return MISSING if any(map(Decimal.is_nan, figures)) else min(figures, default=MISSING)


def total(figures: Sequence[Decimal]) -> Decimal:
    """The sum, which is missing if there is nothing to add."""
    return sum(figures, ZERO) if figures else MISSING


def to_cent(amount: Decimal) -> Decimal:
    return amount.quantize(_CENT, ROUND_HALF_UP, EXACT)


def to_dollar(amount: Decimal) -> Decimal:
    return amount.quantize(ONE, ROUND_HALF_UP, EXACT)


def to_places(number: Decimal, places: int) -> Decimal:
    return number.quantize(ONE.scaleb(-places, EXACT), ROUND_HALF_UP, EXACT)


def percent_of(part: Decimal, whole: Decimal) -> Decimal:
    """A percentage, rounded to two places and never a negative zero."""
    percent = to_places(EXACT.divide(EXACT.multiply(part, HUNDRED), whole), 2)
    return percent or percent.copy_abs()


def trimmed(number: Decimal) -> Decimal:
    """The same value without trailing zeros after the point."""
    whole = to_dollar(number)
    return whole if whole == number else number.normalize(EXACT)
