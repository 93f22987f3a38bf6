"""What a term, a change and a cancellation come to. All of it is house rule."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.lines import Phrase
from ...model.exact import HUNDRED, MISSING, ZERO
from ...model.rate_book import Cancellation, RateBook
from .dates import Span, Term


class Segment(NamedTuple):
    """A run of days, and the year's worksheet for them without a transaction and with it."""

    span: Span
    before: Worksheet
    after: Worksheet


def _annual(sheet: Worksheet) -> tuple[Decimal, Phrase]:
    """The part of a year's premium that transactions move. Reports settle the rest."""
    premium = MISSING if sheet.total_premium is None else sheet.total_premium
    if sheet.reporting_rate is None:
        return premium, ("{}", premium)
    storage = sheet.reporting_rate.storage_premium
    return premium - storage, ("({} − {})", premium, storage)


def by_days(parts: Sequence[tuple[Decimal, Phrase, int]]) -> tuple[Decimal, Phrase]:
    """The sum of each amount × its days. Neighbours that are alike print as one."""
    runs = [list(run) for _, run in groupby(parts, lambda part: part[:2])]
    terms = [("{} × {}", run[0][1], sum(days for _, _, days in run)) for run in runs]
    template = " + ".join(["{}"] * len(terms))
    amount = sum((annual * days for annual, _, days in parts), ZERO)
    return amount, (f"({template})" if len(terms) > 1 else template, *terms)


def for_term(annual: Decimal, term: Term, book: RateBook) -> tuple[Decimal, Phrase]:
    amount = book.round_premium(annual * term.span.days / term.year)
    return amount, ("{} × {} ÷ {}", annual, term.span.days, term.year)


def _unsigned_zero(amount: Decimal) -> Decimal:
    return amount or amount.copy_abs()


def change_premium(
    builder: WorksheetBuilder, segments: Sequence[Segment], term: Term, book: RateBook
) -> Decimal:
    parts: list[tuple[Decimal, Phrase, int]] = []
    for span, before, after in segments:
        (old, old_words), (new, new_words) = _annual(before), _annual(after)
        parts.append((new - old, ("({} − {})", new_words, old_words), span.days))
    amount, formula = by_days(parts)
    premium = _unsigned_zero(book.round_premium(amount / term.year))
    what = "Annual premium less storage," if segments[0].after.reporting_rate else "Annual premium"
    source = ("{} with the change and without, by days (house rule)", what)
    label = "Return premium" if premium.is_signed() else "Additional premium"
    return builder.line(
        "", label, premium, ("{} ÷ {}", formula, term.year), source, is_premium=True
    )


def cancellation_premium(
    builder: WorksheetBuilder,
    segments: Sequence[Segment],
    written: Decimal,
    rule: Cancellation | None,
    term: Term,
    book: RateBook,
) -> Decimal:
    """Negative, as a return is. `rule` is the rate book's if the insured asked, and else None."""
    formula: Phrase = ("{}", written)
    back, source = written, "Flat: all that was written (house rule)"
    if segments[0].span.start > term.span.start:
        amount, formula = by_days([(*_annual(each.before), each.span.days) for each in segments])
        formula, source = (
            ("{} ÷ {}", formula, term.year),
            "Pro rata, for the days left (house rule)",
        )
        if rule and rule.short_rate_factor:
            amount, formula = (
                amount * rule.short_rate_factor,
                ("{} × {}", formula, rule.short_rate_factor),
            )
            source = f"Short rate, for the days left; {rule.source}"
        if segments[0].before.reporting_rate:
            source += "; the reports settle storage"
        back = book.round_premium(amount / term.year)

        kept = ZERO
        if rule and rule.least_retained_percent:
            share = rule.least_retained_percent
            kept = book.round_premium(written * share / HUNDRED)
            builder.line(
                "", "Least retained", kept, ("{} × {}%", written, share), ("{}", rule.source)
            )
        if (back + written).is_nan():
            back = MISSING
        elif back > (most := written - kept):
            builder.line("", "For the days left", back, formula, ("{}", source))
            back, formula = most, ("{} − {}", written, kept)
            source = "No more than the written premium, less any that is retained"
    premium = _unsigned_zero(-back)
    return builder.line(
        "", "Return premium", premium, ("−({})", formula), ("{}", source), is_premium=True
    )
