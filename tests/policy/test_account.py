"""What must hold of the premium account, whatever happens to the policy and in whatever order."""

from datetime import date, timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.strategies import figures, maybe
from tests.support import STORAGE, book, bound, changed, policy_case, signed, with_transactions
from wll_desktop import rate
from wll_desktop.model.quote import Report
from wll_desktop.model.rate_book import Cancellation, MinimumPremium
from wll_desktop.policy.account import account_of
from wll_desktop.policy.actions.statements import with_statement
from wll_desktop.policy.transactions.reversal import reversible

TODAY = date(2028, 12, 1)
_EVENTS = ("endorse", "reverse", "extend", "cancel", "report", "report", "bill", "bill")
_PENALTIES = Cancellation(source="Test", short_rate_factor="0.9", least_retained_percent=25)


@st.composite
def policies(draw):
    rules = {
        "name": "Example Mutual rates",
        "minimum_premium": draw(maybe(st.just(MinimumPremium(source="Test", amount=8_000)))),
        "cancellation": draw(maybe(st.just(_PENALTIES))),
    }
    entries = {
        "rate_book": book(rules),
        "changes": (),
        "reporting.reports": (),
        "reporting.deposit": draw(maybe(figures(0, 20_000))),
        "reporting.minimum_earned": draw(maybe(figures(0, 12_000))),
    }
    quote = bound(changed(policy_case("reporting-change"), entries))
    for event in draw(st.lists(st.sampled_from(_EVENTS), max_size=8)):
        quote = after(event, quote, draw)
    return quote


def transacted(quote, entry):
    """Reports for periods that the transaction cuts off are cleared, as its error would ask."""
    quote = with_transactions(quote, entry)
    count = len(rate(quote).reporting.reports)
    kept = tuple(each for each in quote.reporting.reports if each.period <= count)
    return signed(changed(quote, {"reporting.reports": kept}))


def reported(quote, period, receipts):
    report = Report(period=period.period, gross_receipts=receipts, through=period.span.last_day)
    others = (
        e
        for e in quote.reporting.reports
        if (e.period, e.through) != (report.period, report.through)
    )
    return changed(quote, {"reporting.reports": (*others, report)})


def after(event, quote, draw):
    rated = rate(quote)
    ledger, periods = rated.policy, rated.reporting.reports
    day = draw(st.just(ledger.span.start) | st.dates(ledger.span.start, ledger.span.last_day))
    if event == "bill":
        return with_statement(rated, TODAY) or quote
    if event == "report" and periods:
        return reported(quote, draw(st.sampled_from(periods)), draw(figures(0, 150_000)))
    if ledger.cancelled_on:
        return transacted(quote, {"kind": "reinstate"})
    if event == "reverse" and (standing := reversible(ledger)):
        return transacted(quote, {"kind": "reverse", "of": draw(st.sampled_from(standing)).number})
    if event == "extend":
        return transacted(quote, {"kind": "extend", "expires": ledger.expiration + timedelta(20)})
    if event == "cancel":
        asker = draw(st.sampled_from(["insured", "company"]))
        return transacted(quote, {"kind": "cancel", "on": day, "asked_by": asker})
    edits = {f"{STORAGE}.limit": draw(figures(500_000, 9_000_000, 0))}
    return transacted(
        quote, (day, edits | {"locations.0.handling.receipts": draw(figures(0, 900_000))})
    )


def billed(quote):
    return account_of(rate(quote)).billed_to_date


@settings(max_examples=60)
@given(policies(), figures(0, 150_000))
def test_billed_to_date_is_the_final_premium_once_settled(quote, receipts):
    for period in rate(quote).reporting.reports:
        quote = quote if period.is_reported else reported(quote, period, receipts)
    rated = rate(with_statement(rate(quote), TODAY) or quote)
    account = account_of(rated)
    assert account.billed_to_date == account.entries[-1].balance == rated.reporting.final_premium
    assert with_statement(rated, TODAY) is None


@settings(max_examples=30)
@given(policies(), st.data())
def test_cancelling_and_reinstating_restores_the_account(quote, data):
    quote = transacted(quote, {"kind": "reinstate"}) if rate(quote).policy.cancelled_on else quote
    reinstated = after("cancel", after("cancel", quote, data.draw), data.draw)
    assert rate(reinstated).policy.transactions[-1].kind == "reinstate"
    assert billed(reinstated) == billed(quote)


@settings(max_examples=30)
@given(policies(), st.data())
def test_an_endorsement_and_its_reversal_cost_nothing(quote, data):
    quote = transacted(quote, {"kind": "reinstate"}) if rate(quote).policy.cancelled_on else quote
    endorsed = after("endorse", quote, data.draw)
    assert billed(transacted(endorsed, {"kind": "reverse", "of": len(endorsed.changes)})) == billed(
        quote
    )
