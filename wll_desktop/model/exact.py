"""Exact decimal arithmetic and half-up rounding."""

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
_CENT = Decimal("0.01")


def to_cent(amount: Decimal) -> Decimal:
    return amount.quantize(_CENT, ROUND_HALF_UP, EXACT)


def to_dollar(amount: Decimal) -> Decimal:
    return amount.quantize(ONE, ROUND_HALF_UP, EXACT)


def to_places(number: Decimal, places: int) -> Decimal:
    return number.quantize(ONE.scaleb(-places, EXACT), ROUND_HALF_UP, EXACT)


def percent_of(part: Decimal, whole: Decimal) -> Decimal:
    """To two places, and never a negative zero."""
    percent = to_places(EXACT.divide(EXACT.multiply(part, HUNDRED), whole), 2)
    return percent or percent.copy_abs()


def trimmed(number: Decimal) -> Decimal:
    """The same value without trailing zeros after the point."""
    whole = to_dollar(number)
    return whole if whole == number else number.normalize(EXACT)
