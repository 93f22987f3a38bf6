"""Excel's sums and ways of typing a date, which typing takes and stored files don't."""

from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import edit_file, example, saved
from wll_desktop import WllError, load, rate
from wll_desktop.model.parse import Unit, Unread, parse_figure, read_typed


@pytest.mark.parametrize(
    ("text", "unit", "figure"),
    [
        ("=240000/12", Unit.DOLLARS, "20000"),
        (" = $240,000 ÷ 12 ", Unit.DOLLARS, "20000"),
        ("=1.2m/12-20k", Unit.DOLLARS, "80000"),
        ("=2+3*4", Unit.DOLLARS, "14"),
        ("=(2+3)*4", Unit.DOLLARS, "20"),
        ("=100-10-1", Unit.DOLLARS, "89"),
        ("=100/10/4", Unit.DOLLARS, "2.50"),
        ("=20000*1.125", Unit.DOLLARS, "22500"),
        ("=20000*5%", Unit.DOLLARS, "1000"),
        ("=100000/12", Unit.DOLLARS, "8333.33"),
        ("=100000/12*12", Unit.DOLLARS, "100000"),
        ("=1/200", Unit.DOLLARS, "0.01"),
        ("=-1/300", Unit.DOLLARS, "0.00"),
        ("=.1+.2", Unit.RATE, "0.3"),
        ("=1/3*3", Unit.FACTOR, "1"),
        ("=-(5+2.5)", Unit.PERCENT, "-7.5"),
        ("=(5)", Unit.PERCENT, "5"),
    ],
)
def test_a_sum_is_worked_out_exactly(text, unit, figure):
    assert str(read_typed(text, unit)) == figure


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("=5/0", Unit.DOLLARS, "divides by zero"),
        ("=5/(2-2)", Unit.DOLLARS, "divides by zero"),
        ("=" + "1+" * 60 + "1", Unit.DOLLARS, "too long"),
        ("=" + "(" * 5000, Unit.DOLLARS, "too long"),
        ("=999999999*999999999", Unit.DOLLARS, "too large"),
        ("=1/3", Unit.RATE, "comes to about 0.3333333"),
        ("=5%+5%", Unit.PERCENT, "Leave out the % signs"),
        ("=A1*2", Unit.DOLLARS, "not a figure"),
        ("=1,5*2", Unit.DOLLARS, "ambiguous"),
        *((text, Unit.DOLLARS, "not a complete sum") for text in ("=", "=1+", "=(1", "=2 3")),
        *(
            (text, Unit.DOLLARS, "not a complete sum")
            for text in ("=2**3", "=7//2", "=2(3)", "=()")
        ),
    ],
)
def test_a_sum_that_has_no_result_says_why(text, unit, cause):
    assert cause in read_typed(text, unit).problem


@given(st.text("0123456789+-*/()., k%$", max_size=30), st.sampled_from([Unit.DOLLARS, Unit.RATE]))
def test_any_sum_is_a_figure_or_a_message(text, unit):
    assert isinstance(read_typed(f"={text}", unit), Decimal | Unread)


@pytest.mark.parametrize("text", ["31-Jan-27", "31 jan 27", "01312027"])
def test_a_date_is_typed_as_in_excel(text):
    assert read_typed(text, Unit.DATE) == date(2027, 1, 31)


@pytest.mark.parametrize("text", ["31012027", "20270131", "1312027", "31-Feb-27"])
def test_a_date_in_another_order_is_not_guessed_at(text):
    assert "month/day/year" in read_typed(text, Unit.DATE).problem


def test_the_parser_of_schedules_and_files_takes_no_sum():
    with pytest.raises(ValueError, match="not a number"):
        parse_figure("=240000/12", Unit.DOLLARS)


@pytest.mark.parametrize(
    ("part", "entry"),
    [
        ("terms", {"deductible": "=500*2"}),
        ("policy", {"effective": "01312027"}),
        ("policy", {"effective": "31-Jan-27"}),
    ],
)
def test_a_file_takes_neither(tmp_path, part, entry):
    path = saved(example(), tmp_path)
    edit_file(path, lambda data: data.setdefault(part, {}).update(entry))
    with pytest.raises(WllError, match=next(iter(entry))):
        load(path)


def test_a_sum_that_an_earlier_release_kept_as_unread_stays_an_error(tmp_path):
    path = saved(example({"terms.deductible": Unread("=500*2", "")}), tmp_path)
    rated = rate(load(path))
    assert rated.total_premium is None
    assert any("Type it again" in notice.message for notice in rated.notices)
