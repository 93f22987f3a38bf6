"""The sections that letters, summaries and statements share, and what each may show."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal

from ...engine.worksheet.annual import LocationWorksheet, Worksheet
from ...engine.worksheet.coverages import RatedCoverage
from ...model import show
from ...model.exact import ZERO
from ...model.issued import Document, DocumentRow, DocumentSection, Emphasis, SectionStyle
from ...model.quote import Entries
from ...model.sign_off import SignOff
from ...policy.account import AccountEntry
from ...policy.analysis.summary import location_premiums
from ...policy.rated_policy import RatedPolicy

NO_PAYMENTS = "It takes no account of payments."

# The parts are built unchecked, which is quicker. Saving a quote checks all that it holds.


def row(*cells: str, emphasis: Emphasis | None = None) -> DocumentRow:
    return DocumentRow.model_construct(cells=cells, emphasis=emphasis)


def table(
    heading: str, columns: Sequence[str], figures: int, rows: Iterable[DocumentRow], aside: str = ""
) -> DocumentSection:
    return DocumentSection.model_construct(
        heading=heading,
        aside=aside,
        columns=tuple(columns),
        figure_columns=figures,
        rows=tuple(rows),
    )


def listing(style: SectionStyle, heading: str, rows: Iterable[DocumentRow]) -> DocumentSection:
    """Facts, numbered lines or paragraphs. One with no text is left out."""
    kept = tuple(each for each in rows if each.cells[-1].strip())
    return DocumentSection.model_construct(style=style, heading=heading, rows=kept)


def paragraphs(heading: str, *texts: str) -> DocumentSection:
    return listing("text", heading, (row(text.strip()) for text in texts))


def document(
    *,
    title: str,
    name: str,
    entries: Entries,
    facts: Iterable[DocumentRow],
    box: tuple[str, str, str],
    sections: Iterable[DocumentSection],
    day: date | None,
    mark: str = "",
    sign_off: SignOff | None = None,
) -> Document:
    """`entries` give the insured, and `name` is what the footer calls the document."""
    insured = entries.insured.printed_name
    first = (
        row("Insured", insured),
        row("Address", entries.insured.address),
        row("Producer", entries.policy.producer),
    )
    return Document.model_construct(
        mark=mark,
        title=title,
        insured=insured,
        caption=box[0],
        figure=box[1],
        remark=box[2],
        facts=tuple(each for each in (*first, *facts) if any(map(str.strip, each.cells[1::2]))),
        sections=tuple(each for each in sections if each.rows),
        signer=sign_off.who if sign_off else "",
        signature_of=sign_off.fingerprint if sign_off and sign_off.picture else "",
        foot=f"{name} of {day_words(day)} for {show.shortened(insured, 200)}",
    )


def day_words(day: date | None) -> str:
    return show.day_or(day, "an unknown date")


def dollars(amount: object) -> str:
    return show.money(amount, "")


def premium_box(amount: Decimal, nothing: str, ending: str = "") -> tuple[str, str]:
    """The caption and figure for an amount that may be a return. It never has a minus sign."""
    caption = f"{'Return' if amount < 0 else 'Additional'} premium" if amount else nothing
    return f"{caption} {ending}".strip(), show.dollars(amount.copy_abs())


def deductible_words(entries: Entries) -> str:
    return dollars(entries.terms.deductible) if entries.terms.deductible else "None"


def term_facts(rated: RatedPolicy) -> list[DocumentRow]:
    cancelled = rated.policy.cancelled_on
    return [
        row("Term", rated.term_words),
        row("Cancelled", f"From {show.day(cancelled)}" if cancelled else ""),
    ]


def coverages_at(location: LocationWorksheet) -> str:
    figures = location.figures
    more = ["handling"] * bool(figures.handling) + ["cold storage"] * bool(figures.cold)
    return ", ".join(["Storage", *more])


def locations(worksheet: Worksheet, aside: str = "") -> DocumentSection:
    sites = [(each, each.figures.base.location) for each in worksheet.locations]
    lines = [
        (each.title, entered.address.strip(), coverages_at(each), dollars(entered.storage.limit))
        for each, entered in sites
    ]
    titles = ("Location", "Address", "Coverages", "Limit")
    shown = (0, 1, 2, 3) if any(line[1] for line in lines) else (0, 2, 3)
    rows = (row(*(line[column] for column in shown)) for line in lines)
    return table("Locations and limits", [titles[column] for column in shown], 1, rows, aside)


def coverage_terms(coverage: RatedCoverage) -> str:
    """What is said of a coverage besides the premium that it adds."""
    words = [f"{dollars(coverage.limit)} limit"] if coverage.limit is not None else []
    if coverage.is_declined:
        price = "" if coverage.premium is None else f" at {dollars(coverage.premium)} a year"
        words.append(f"Offered{price}, and declined")
    elif coverage.is_unpriced:
        words.append("Not yet priced, and not in the premium")
    elif coverage.premium is None:
        words.append("Included at no charge")
    return ". ".join(words)


def premium_by_coverage(
    worksheet: Worksheet, *after: DocumentRow, aside: str = ""
) -> DocumentSection:
    """Each coverage's annual premium, and their total. `after` are rows to follow the total."""
    terms = {"Storage": "Estimated, and adjusted from reports"} if worksheet.reporting_rate else {}
    premiums = location_premiums(worksheet).items()
    rows = [row(name, terms.get(name, ""), dollars(premium)) for name, premium in premiums]
    rows += [row(e.name, coverage_terms(e), dollars(e.charge)) for e in worksheet.coverages]
    if worksheet.raised:
        words = "The minimum is for all locations and coverages together"
        rows.append(row("To reach the minimum premium", words, dollars(worksheet.raised)))
    rows += [row("Annual premium", "", dollars(worksheet.total_premium), emphasis="total"), *after]
    has_terms = any(each.cells[1] for each in rows)
    columns = ("Coverage", "Terms" if has_terms else "", "Premium")
    return table("Premium by coverage", columns, 1, rows, aside)


def rate_words(worksheet: Worksheet) -> str:
    basis = worksheet.reporting_rate
    return f"{dollars(basis.rate)} per $100 of gross receipts" if basis else ""


def reporting_terms(rated: RatedPolicy, worksheet: Worksheet) -> DocumentSection:
    """The rate is that of `worksheet`, which may be for a later day of the term."""
    form, terms, facts = rated.reporting, rated.quote.reporting, {}
    if form and terms:
        minimum, annual = dollars(terms.minimum_earned), rated.book.minimum_premium
        facts = {
            "Reports": f"{terms.period}, of gross receipts".capitalize(),
            "Adjustment": f"{terms.adjustment_period}".capitalize(),
            "Rate for storage": rate_words(worksheet),
            "Deposit for storage": dollars(form.deposit),
            "Minimum reporting premium": minimum
            and f"{minimum} for the term, for storage alone. Any other premium is in addition.",
            "Minimum annual premium": f"{dollars(annual.amount)}, for all coverages together."
            if annual
            else "",
        }
    return listing("facts", "Reporting terms", (row(*fact) for fact in facts.items()))


def account_table(entries: Sequence[AccountEntry], total: str) -> DocumentSection:
    """The premium account. Returns have a column of their own, so none passes for a charge."""
    rows, billed = [], ZERO
    for entry in entries:
        amount, label = entry.amount or ZERO, str(entry.label)
        if entry.is_revision:
            label = "Revised terms"
        label += " (draft, not billed)" if entry.is_draft else ""
        sides = ("", dollars(amount.copy_abs())) if amount < 0 else (dollars(amount), "")
        rows.append(row(label, show.day_or(entry.on, ""), *sides, _net(entry.balance)))
        billed = billed if entry.balance is None else entry.balance
    rows.append(row(total, "", "", "", _net(billed), emphasis="total"))
    columns = ("Item", "Date", "Charged", "Returned", "Running total")
    return table("Premium account", columns, 3, rows, NO_PAYMENTS)


def _net(amount: Decimal | None) -> str:
    return f"{dollars(amount.copy_abs())} returned" if amount and amount < 0 else dollars(amount)
