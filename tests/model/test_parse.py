from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.strategies import figures, typing
from wll_desktop.model import show
from wll_desktop.model.parse import Unit, Unread, read_typed


@pytest.mark.parametrize(
    ("text", "unit", "figure"),
    [
        ("4,000,000", Unit.DOLLARS, "4000000"),
        ("$4,000,000.00", Unit.DOLLARS, "4000000.00"),
        ("4m", Unit.DOLLARS, "4000000"),
        ("$1.25 M", Unit.DOLLARS, "1250000"),
        ("250k", Unit.DOLLARS, "250000"),
        ("\u00a04\u202f000\u00a0000 \r\n", Unit.DOLLARS, "4000000"),
        ("\u200e$ 2,500\u200e", Unit.DOLLARS, "2500"),
        (".15", Unit.RATE, "0.15"),
        ("0.150", Unit.RATE, "0.150"),
        ("1.000", Unit.FACTOR, "1.000"),
        ("40%", Unit.PERCENT, "40"),
        ("40", Unit.PERCENT, "40"),
        ("-5", Unit.PERCENT, "-5"),
        ("(5)", Unit.PERCENT, "-5"),
        ("(5%)", Unit.PERCENT, "-5"),
        ("\u22125", Unit.PERCENT, "-5"),
        ("+5", Unit.PERCENT, "5"),
        ("-0", Unit.PERCENT, "0"),
        ("250x", Unit.MULTIPLE, "250"),
        ("$0.125", Unit.PRICE, "0.125"),
    ],
)
def test_reads_what_people_type(text, unit, figure):
    assert str(read_typed(text, unit)) == figure


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("0,25", Unit.RATE, "ambiguous"),
        ("0,250", Unit.DOLLARS, "ambiguous"),
        ("1,250", Unit.FACTOR, "ambiguous"),
        ("1.000.000", Unit.DOLLARS, "ambiguous"),
        ("4,00", Unit.DOLLARS, "ambiguous"),
        ("4.000", Unit.DOLLARS, "ambiguous"),
        ("1.000,50", Unit.DOLLARS, "ambiguous"),
        ("12 34", Unit.DOLLARS, "ambiguous"),
        ("15%", Unit.RATE, "is a percent"),
        ("$40", Unit.PERCENT, "is in dollars"),
        ("5k", Unit.RATE, "ending"),
        ("-(5)", Unit.PERCENT, "signs or brackets"),
        ("(5", Unit.PERCENT, "signs or brackets"),
        ("NaN", Unit.DOLLARS, "not a number"),
        ("1e6", Unit.DOLLARS, "not a number"),
        ("1_000", Unit.DOLLARS, "not a number"),
        ("20000\t250", Unit.RATE, "ambiguous"),
        ("9" * 16, Unit.DOLLARS, "too large"),
        ("0." + "1" * 13, Unit.RATE, "decimal places"),
        ("0.001", Unit.DOLLARS, "fraction of a cent"),
        ("2/30/2027", Unit.DATE, "not in the calendar"),
        ("1/2", Unit.DATE, "can't be read as a date"),
    ],
)
def test_says_why_it_cannot_read_the_rest(text, unit, cause):
    entry = read_typed(text, unit)
    assert entry.text == text
    assert cause in entry.problem


@pytest.mark.parametrize(
    "text", ["2027-01-31", "1/31/2027", "1/31/27", "Jan 31, 2027", "31 January 2027"]
)
def test_reads_dates(text):
    assert read_typed(text, Unit.DATE) == date(2027, 1, 31)


@pytest.mark.parametrize("unit", Unit)
def test_a_blank_is_not_zero(unit):
    assert read_typed(" \u00a0", unit) is None


@given(typing, st.sampled_from(Unit))
def test_any_text_is_a_value_or_a_message(text, unit):
    assert isinstance(read_typed(text, unit), Decimal | date | Unread | None)


@given(figures(-(10**12), 10**12))
def test_what_is_shown_reads_back(amount):
    assert read_typed(show.dollars(amount), Unit.DOLLARS) == amount
