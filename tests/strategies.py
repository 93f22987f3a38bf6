"""Hypothesis strategies for quotes."""

from datetime import date
from decimal import Decimal

from hypothesis import strategies as st

from tests.support import book
from wll_desktop.model import quote as q
from wll_desktop.model.parse import Unit, read_typed
from wll_desktop.model.rate_book import MinimumPremium


def figures(low, high, places=2):
    scale = 10**places
    whole = st.integers(int(Decimal(low) * scale), int(Decimal(high) * scale))
    return whole.map(lambda number: Decimal(number).scaleb(-places))


def maybe(strategy):
    return st.none() | strategy


def several(strategy, least, most):
    return st.lists(strategy, min_size=least, max_size=most).map(tuple)


books = st.builds(
    lambda rule, minimum: book({"limit_factors.between_rows": rule, "minimum_premium": minimum}),
    st.sampled_from(["next_higher", "next_lower", "interpolate"]),
    maybe(st.builds(MinimumPremium, source=st.just("Test"), amount=figures(1, 20_000, 0))),
)

_rows = st.one_of(
    st.builds(q.Liability, monthly_receipts=figures(1, 90_000), factor=maybe(figures(1, 900, 0))),
    st.builds(q.Liability, monthly_receipts=figures(1, 9_000), judged_factor=figures(250, 500, 0)),
    st.builds(
        q.Liability,
        basis=st.sampled_from(["pound", "box", "cubic_foot"]),
        quantity=figures(10, 2_000_000, 1),
        amount=figures("0.01", 9, 3),
    ),
)
_locations = st.builds(
    q.Location,
    annual_gross_receipts=figures(1_000, 3_000_000),
    storage=st.builds(
        q.Storage,
        limit=figures(1_000, 9_000_000, 0),
        combine=st.sampled_from(["sum", "least"]),
        liability=several(_rows, 1, 3),
        group_1_rate=figures(0, 2, 4),
        group_2_rate=figures(0, 1, 3),
        sprinklered_percent=maybe(figures(0, 100, 1)),
        load=maybe(figures(0, 1, 3)),
    ),
    handling=maybe(st.builds(q.Handling, receipts=figures(0, 900_000))),
    cold_storage=maybe(st.builds(q.ColdStorage, receipts=figures(0, 900_000))),
)
_reporting = st.builds(
    q.Reporting,
    period=st.just("monthly"),
    adjustment_period=st.sampled_from(["monthly", "quarterly", "annual"]),
    deposit=maybe(figures(0, 50_000)),
    minimum_earned=maybe(figures(0, 50_000)),
    reports=(several(figures(0, 90_000), 0, 12) | several(figures(0, 90_000), 12, 12)).map(
        lambda amounts: tuple(
            q.Report(period=number, gross_receipts=amount)
            for number, amount in enumerate(amounts, 1)
        )
    ),
)

complete_quotes = st.builds(
    q.Quote,
    policy=st.builds(q.Policy, expiring_premium=maybe(figures(0, 90_000))),
    terms=st.builds(
        q.Terms,
        deductible=maybe(figures(0, 30_000, 0)),
        loss_cost=maybe(figures("0.1", 3, 3)),
        loss_cost_multiplier=maybe(figures("0.5", 3, 3)),
        irpm=several(st.builds(q.IrpmLine, percent=figures(-20, 20, 1)), 0, 3),
    ),
    locations=several(_locations, 1, 3),
    adulterated_food=maybe(st.builds(q.AdulteratedFood, premium=maybe(figures(0, 5_000)))),
    reporting=maybe(_reporting),
    rate_book=books,
)

texts = st.text(st.characters(exclude_categories=["Cs"]), max_size=12)
typing = st.text("0123456789", max_size=7) | st.text("0123456789.,-$%()km x", max_size=9) | texts


def _typed(unit):
    entries = typing.map(lambda text: read_typed(text, unit))
    return entries | st.dates(date(1900, 1, 1), date(2999, 1, 1)) if unit is Unit.DATE else entries


def _half_entered(model, **parts):
    fields = {}
    for key, field in model.model_fields.items():
        units = [mark for mark in field.metadata if isinstance(mark, Unit)]
        if units:
            fields[key] = _typed(units[0])
        elif field.annotation is str:
            fields[key] = texts
    return st.fixed_dictionaries(fields | parts).map(lambda data: model().model_copy(update=data))


_periods = maybe(st.sampled_from(["monthly", "quarterly", "annual"]))
_approvals = _half_entered(q.Approval)
_bases = st.sampled_from(["monthly_charge", "pound", "box", "cubic_foot"])

# Whatever the window could hold after any typing at all.
typed_quotes = _half_entered(
    q.Quote,
    insured=_half_entered(q.Insured),
    policy=_half_entered(q.Policy),
    terms=_half_entered(
        q.Terms, irpm=several(_half_entered(q.IrpmLine), 0, 2), irpm_approval=_approvals
    ),
    locations=several(
        _half_entered(
            q.Location,
            storage=_half_entered(
                q.Storage, liability=several(_half_entered(q.Liability, basis=_bases), 0, 2)
            ),
            handling=maybe(_half_entered(q.Handling, load_approval=_approvals)),
            cold_storage=maybe(_half_entered(q.ColdStorage)),
        ),
        0,
        2,
    ),
    adulterated_food=maybe(_half_entered(q.AdulteratedFood)),
    reporting=maybe(
        _half_entered(
            q.Reporting,
            period=_periods,
            adjustment_period=_periods,
            reports=several(_half_entered(q.Report, period=maybe(st.integers(0, 14))), 0, 3),
        )
    ),
    rate_book=books,
)
