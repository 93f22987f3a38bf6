"""What must hold of any term, with any changes in any order."""

import itertools
from datetime import date, timedelta
from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.calculator import assert_recomputes, half_up
from tests.strategies import figures, maybe
from tests.support import book, case, changed, d, with_transactions
from wll_desktop import load, rate, save
from wll_desktop.model.plain import plain
from wll_desktop.model.quote import Report
from wll_desktop.model.rate_book import Cancellation, MinimumPremium
from wll_desktop.policy.actions.endorsing import with_reversal
from wll_desktop.report.terminal import as_text

BASE = changed(case("every-section"), {"reporting.reports": ()})
SITE = BASE.locations[0]
_EDITS = st.one_of(
    st.tuples(st.just("locations.0.storage.limit"), figures(100_000, 9_000_000, 0)),
    st.tuples(st.just("locations.0.handling.receipts"), figures(0, 900_000)),
    st.tuples(st.just("locations.0.annual_gross_receipts"), figures(200_000, 900_000)),
    st.tuples(st.just("terms.deductible"), maybe(st.sampled_from([d(2500), d(10_000)]))),
    st.tuples(st.just("add"), st.just(SITE)),
)


@st.composite
def policies(draw):
    """A quote, and changes to it as (day, entry, value)."""
    start = draw(st.dates(date(2027, 1, 1), date(2028, 12, 31)))
    days = draw(maybe(st.integers(1, 540)))
    rules = {
        "name": "Example Mutual rates",
        "minimum_premium": draw(maybe(st.just(MinimumPremium(source="Test", amount=12_000)))),
        "cancellation": draw(
            maybe(
                st.just(
                    Cancellation(source="Test", short_rate_factor="0.9", least_retained_percent=25)
                )
            )
        ),
    }
    quote = changed(
        BASE,
        {
            "policy.effective": start,
            "policy.expires": days and start + timedelta(days),
            "rate_book": book(rules),
            "reporting": draw(maybe(st.just(BASE.reporting))),
        },
    )
    dates = st.dates(start, start + timedelta((days or 365) - 1))
    return quote, draw(st.lists(st.tuples(dates, _EDITS), min_size=1, max_size=6)), draw(dates)


def entered(quote, changes):
    count = len(quote.locations)
    for day, (key, value) in changes:
        if key == "add":
            key, count = f"locations.{count}", count + 1
        quote = with_transactions(quote, (day, {key: plain(value)}))
    return quote


def fully_reported(quote):
    if quote.reporting is None:
        return quote
    periods = rate(quote).reporting.reports
    reports = tuple(Report(period=p.period, gross_receipts=30_011 + p.period) for p in periods)
    return changed(quote, {"reporting.reports": reports})


def whole_term(quote, changes):
    """A second opinion: each day's policy, rated as a quote of its own and added up exactly."""
    ledger, total = rate(quote).policy, Fraction()
    days = sorted({quote.policy.effective, *(day for day, _ in changes), ledger.expires})
    for first, following in itertools.pairwise(days):
        policy = quote
        for day, (key, value) in sorted(changes, key=lambda change: change[0]):
            if day <= first:
                edit = {"locations": (*policy.locations, value)} if key == "add" else {key: value}
                policy = changed(policy, edit)
        rated = rate(policy)
        storage = sum(each.steps["8.A"] for each in rated.locations) if quote.reporting else 0
        total += Fraction(rated.total_premium - storage) * (following - first).days
    return total / ledger.term.year


@settings(max_examples=40)
@given(policies())
def test_an_endorsement_bears_what_it_does_to_the_whole_term(policy):
    quote, changes, _ = policy
    terms = [whole_term(quote, changes[:count]) for count in range(len(changes) + 1)]
    expected = [half_up(new - old, 0) for old, new in itertools.pairwise(terms)]
    assert [t.premium for t in rate(entered(quote, changes)).policy.transactions] == expected


@settings(max_examples=60)
@given(policies(), st.sampled_from([None, "insured", "company"]))
def test_transactions_add_up_and_every_line_recomputes(tmp_path, policy, asker):
    quote, changes, last_day = policy
    quote = entered(quote, changes)
    if asker:
        quote = with_transactions(quote, {"kind": "cancel", "on": last_day, "asked_by": asker})
    rated = rate(fully_reported(quote))
    ledger = rated.policy
    assert ledger.written_premium == ledger.term_premium + sum(
        t.premium for t in ledger.transactions
    )
    assert ledger.written_premium >= 0
    for line in (*ledger.section.lines, *(e for t in ledger.transactions for e in t.section.lines)):
        assert_recomputes(line, 0)
    if form := rated.reporting:
        for line in (*form.section.lines, *form.balance):
            assert_recomputes(line)
        assert all(each.share >= 0 for each in form.adjustments)
        billed = ledger.written_premium + (form.balance[0].result if form.balance else 0)
        assert form.final_premium == billed
    save(rated.quote, tmp_path / "q.wll")
    assert as_text("", rate(load(tmp_path / "q.wll"))) == as_text("", rated)


@settings(max_examples=40)
@given(policies())
def test_an_endorsement_and_its_reversal_net_to_zero(policy):
    rated = rate(entered(*policy[:2]))
    undone = rate(with_reversal(rated, len(rated.quote.changes), "Mistake"))
    mistake, reverse = undone.policy.transactions[-2:]
    assert (mistake.on, mistake.premium) == (reverse.on, -reverse.premium)


@settings(max_examples=40)
@given(policies())
def test_an_endorsement_moves_nothing_that_came_before(policy):
    quote, changes, _ = policy
    before, after = (rate(fully_reported(entered(quote, c))) for c in (changes[:-1], changes))
    premiums = [[t.premium for t in each.policy.transactions] for each in (before, after)]
    assert premiums[0] == premiums[1][:-1]
    assert before.policy.term_premium == after.policy.term_premium
    if quote.reporting:
        ended = [each for each in before.reporting.reports if each.span.end <= changes[-1][0]]
        assert list(after.reporting.reports[: len(ended)]) == ended
        settled = [each for each in before.reporting.adjustments if each.reports[-1] in ended]
        assert list(after.reporting.adjustments[: len(settled)]) == settled
    assert as_text("", before.rerated(after.quote)) == as_text("", after)
