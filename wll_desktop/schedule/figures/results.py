"""A figure that has been read, as the quote keeps it and as a message shows it."""

from decimal import Decimal

from ...model import show
from ...model.exact import to_cent
from ...model.parse import Unit


def rounded(number: Decimal | None, unit: Unit) -> Decimal | None:
    """Round dollars to the cent, since a formula or a scale may leave part of one."""
    if number and unit is Unit.DOLLARS and number != to_cent(number):
        return to_cent(number)
    return number


def in_words(number: Decimal | None, unit: Unit) -> str:
    if number is None:
        return "blank"
    if unit in (Unit.DOLLARS, Unit.PRICE):
        return show.dollars(number)
    return show.figure(number) + ("%" if unit is Unit.PERCENT else "")
