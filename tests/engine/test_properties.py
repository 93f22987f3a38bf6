import decimal

from hypothesis import given, settings

from tests.calculator import assert_recomputes
from tests.strategies import complete_quotes, typed_quotes
from tests.support import STORAGE, case, changed
from wll_desktop import rate
from wll_desktop.report.terminal import as_text


@settings(max_examples=150)
@given(complete_quotes)
def test_each_line_can_be_recomputed_from_what_it_shows(quote):
    rated = rate(quote)
    assert rated.total_premium is not None
    sections = [*(s for each in rated.locations for s in each.sections), *rated.policy_sections]
    balance = rated.reporting.balance if rated.reporting else ()
    for line in (*balance, *(line for section in sections for line in section.lines)):
        assert_recomputes(line)


@settings(max_examples=20)
@given(complete_quotes)
def test_the_callers_decimal_context_makes_no_difference(quote):
    expected = as_text("", rate(quote))
    with decimal.localcontext(prec=3, rounding=decimal.ROUND_FLOOR, traps=[decimal.Inexact]):
        assert as_text("", rate(quote)) == expected


@given(typed_quotes)
def test_any_typing_gives_a_total_or_says_why_not(quote):
    rated = rate(quote)
    errors = [notice.message for notice in rated.notices if notice.level == "error"]
    assert (rated.total_premium is None) == bool(errors)
    assert as_text("", rated)


def test_an_edit_rates_only_the_location_that_it_touched():
    before = rate(case("three-locations"))
    quote = changed(before.quote, {f"{STORAGE}.limit": 1_000_000})
    after = before.rerated(quote)
    assert [a is b for a, b in zip(after.locations, before.locations, strict=True)] == [0, 1, 1]
    assert as_text("", after) == as_text("", rate(quote))
    quote = changed(quote, {"terms.deductible": 10_000})
    assert as_text("", after.rerated(quote)) == as_text("", rate(quote))
