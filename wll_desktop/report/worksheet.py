"""The sections of the worksheet PDF, in order."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import chain, zip_longest

from ..engine.worksheet.lines import say
from ..engine.worksheet.notices import UNRECORDED, Judgment, Level
from ..model import show
from ..policy.analysis.options import compare
from ..policy.rated_policy import RatedPolicy
from .pdf.exhibits import exhibit_tables
from .pdf.layout import (
    AMOUNT,
    BODY,
    FIGURE,
    SMALL,
    STRONG,
    STRONG_AMOUNT,
    STRONG_FIGURE,
    WIDTH,
    Layout,
    PdfTable,
    column_for,
)
from .pdf.pages import paginate
from .pdf.parts import (
    arithmetic,
    house_rules,
    margins_of,
    outstanding_items,
    policy_facts,
    premium_account,
    summary,
)
from .pdf.review import Review
from .pdf.rows import Row, Tie, height_of, together, with_next
from .pdf.signatures import Extras, earlier_sign_offs, sign_off_words, signature_block
from .subject import WorksheetSubject, has_account, subject_of

Progress = Callable[[float], None]

_TITLE = "Warehouse Legal Liability rating worksheet"
_SECTIONS = ("Storage", "Handling", "Cold storage")
_COMPOSING = 0.7  # about how much of the work is done before the first page is drawn


def render(
    layout: Layout,
    rated: RatedPolicy,
    extras: Extras,
    progress: Progress,
    *,
    options_for: int | None = None,
    first_only: bool = False,
    day: date | None = None,
    is_superseded: bool = False,
) -> bytes:
    """The worksheet of the policy at inception, or else as it stood on `day`."""
    subject = subject_of(rated, day, is_superseded=is_superseded)
    rated, signable, holds = subject.rated, subject.signable, subject.holds
    margins = margins_of(
        subject.titled(_TITLE),
        rated,
        extras.letterhead,
        signable,
        is_held=bool(holds),
        marks=subject.marks,
        when=subject.when,
    )
    review = Review(rated, _approvals(subject), rated.cautions, subject.numbers)
    premium, status = rated.total.lines[-1].figure, sign_off_words(signable, is_held=bool(holds))
    scope = f"For the annual premium of {premium} shown in this worksheet."
    if change := subject.last_change:
        name = change.name.lower()
        status = f"After {name}. {status}"
        scope = f"For {name} and all before it, which give the annual premium of {premium}."
    if holds:
        scope = f"{premium} is an indication. Do not sign while items are outstanding."

    def rows() -> Iterator[Row]:
        yield from (top := [*_summary(layout, subject, status), *_since(layout, subject)])
        yield from review.rows(layout, margins.room - height_of(top))
        yield from outstanding_items(layout, rated, holds)
        yield from _premiums(layout, rated, subject.numbers)
        yield from exhibit_tables(layout, rated)
        yield from _steps(layout, rated, subject.numbers, lambda done: progress(done * _COMPOSING))
        yield from _judgments(layout, rated)
        yield from _reporting(layout, rated)
        yield from _options(layout, rated, options_for)
        yield from _notes(layout, rated, with_cautions=review.is_grouped)
        yield from earlier_sign_offs(layout, rated)
        # Kept with the house rules, so that nobody signs a page that holds nothing else.
        yield from with_next(house_rules(layout, rated.house_rules))
        yield from signature_block(layout, signable, scope, extras)

    return paginate(
        layout,
        margins,
        rows(),
        attachment=extras.attachment,
        first_only=first_only,
        progress=lambda done: progress(_COMPOSING + done * (1 - _COMPOSING)),
    )


def _approvals(subject: WorksheetSubject) -> list[Judgment]:
    """The approvals of the rating shown. At inception, those of the transactions follow them."""
    rated = subject.rated
    later = [
        each._replace(subject=f"{transaction.title}: {each.subject}", at=())
        for transaction in (() if subject.day else rated.policy.transactions)
        for each in transaction.approvals
    ]
    return [*(each for each, _ in rated.approvals()), *later]


def _summary(layout: Layout, subject: WorksheetSubject, status: str) -> list[Row]:
    rated = subject.rated
    quote, policy, annual = rated.quote, rated.policy, rated.total.lines[-1].figure
    limit = show.money(quote.locations[0].storage.limit) if _is_simple(rated) else ""
    deductible = show.money(quote.terms.deductible) if quote.terms.deductible else "None"
    box, premium = ("Annual premium", annual, status), ""
    if not policy.term.is_year and not subject.last_change:
        days = show.count(policy.term.span.days, "day")
        box = (f"Term premium, for {days}", show.money(policy.term_premium), status)
        premium = f"{annual} a year"
    facts = [
        *policy_facts(rated),
        ("Status", subject.status_words),
        ("Renews", quote.policy.expiring_number),
        ("Limit", limit, "Deductible", deductible),
        ("Premium", premium),
        ("Billed", subject.billed_words),
        ("Rate book", rated.book.title),
    ]
    return summary(layout, subject.titled(_TITLE), facts, box)


def _since(layout: Layout, subject: WorksheetSubject) -> Iterator[Row]:
    """What the rating shown leaves out, and the last transaction's fingerprint."""
    if words := subject.onward("after the steps"):
        yield from layout.text(words, gap=5)
    for label, fingerprint in subject.last_fingerprints:
        yield from layout.text(f"{label}. Fingerprint {fingerprint}", SMALL, gap=2)


def _is_simple(rated: RatedPolicy) -> bool:
    """True for storage alone at one location, where a table of premiums would repeat the total."""
    return len(rated.locations) == len(rated.total.lines) == len(rated.locations[0].sections) == 1


def _premiums(layout: Layout, rated: RatedPolicy, numbers: Sequence[int]) -> Iterator[Row]:
    if _is_simple(rated):
        return
    *extras, total = rated.total.lines
    limits = [each.storage.limit for each in rated.quote.locations]
    other_limits = [each.limit for each in rated.coverages]
    highest = max(each for each in (*limits, *other_limits) if isinstance(each, Decimal))
    widths = (
        28,
        0,
        column_for([show.money(highest)], 70, 100),
        *[column_for([total.figure], 62, 84)] * 4,
    )
    table = PdfTable(layout, ("No.", "Location", "Limit", *_SECTIONS, "Premium"), widths, 5)
    has_cents = any("." in line.figure for line in rated.total.lines)
    styles = (BODY, BODY, FIGURE, *[AMOUNT if has_cents else FIGURE] * 4)
    yield from layout.heading("Premium by location")
    yield from table.header()
    ending: list[Row] = []
    for number, location, limit in zip(numbers, rated.locations, limits, strict=True):
        yield from ending
        sections = (location.figures.storage, location.figures.handling, location.figures.cold)
        figures = [limit, *(each and each.premium for each in sections), location.premium]
        ending = table.row((str(number + 1), location.title, *map(show.money, figures)), styles)
    blank = [""] * 4
    for line, limit in zip_longest(extras, other_limits):  # The coverages' lines come first.
        ending += table.row(
            ("", line.label, show.money(limit) if limit else "", *blank[1:], line.figure), styles
        )
    strong = (*table.strong[:-1], STRONG_AMOUNT if has_cents else STRONG_FIGURE)
    yield from together(ending + table.total(("", total.label, *blank, total.figure), strong))


def _steps(
    layout: Layout, rated: RatedPolicy, numbers: Sequence[int], progress: Progress
) -> Iterator[Row]:
    is_alone = len(rated.locations) == 1
    is_simple = _is_simple(rated)
    apart = ("reporting", "term") if rated.policy.transactions else ("reporting",)
    closing = [section for section in rated.policy_sections if section.key not in apart]
    yield Row(0, bookmark=("Steps", 0), tie=Tie.FIRM)
    for index, (number, location) in enumerate(zip(numbers, rated.locations, strict=True)):
        progress(index / len(rated.locations))
        title = location.title if is_alone else f"{number + 1}. {location.title}"
        yield from layout.heading(title, rated.quote.locations[index].address, depth=1)
        sections = list(location.sections)
        # A total closes the table above it: the location's, or that of a policy with no other.
        totals = [] if sections[-1].title else [sections.pop()]
        if is_simple:
            totals, closing = closing, []
        entries = [entry for section in (sections[-1], *totals) for entry in section.lines]
        sections[-1] = sections[-1]._replace(lines=tuple(entries))
        # A section may start a page, so its title names the location.
        whose = "" if is_alone else f", location {number + 1}"
        for section in sections:
            gap = 0 if section is sections[0] else 4
            yield from arithmetic(layout, section.lines, section.title + whose, gap)
    for section in closing:
        rows = arithmetic(layout, section.lines, section.title, 8)
        rows[0].bookmark = (section.title, 0)
        yield from rows
    if has_account(rated):
        aside = "Each transaction has its own worksheet and sign-off."
        yield from premium_account(layout, rated, aside if rated.policy.transactions else "")


def _reporting(layout: Layout, rated: RatedPolicy) -> Iterator[Row]:
    if rated.reporting:
        section = rated.reporting.section
        outside = "Reports, and what they earn, are not covered by the sign-off or the fingerprint."
        yield from layout.heading(section.title)
        yield from with_next(arithmetic(layout, section.lines, "Reporting"))
        yield from layout.text(outside, SMALL, gap=2)


def _options(layout: Layout, rated: RatedPolicy, location: int | None) -> Iterator[Row]:
    if location is None:
        return
    options = compare(rated, location)
    title = show.shortened(rated.locations[location].title, 60)
    yield from layout.heading(
        f"Options: annual premium by deductible, and by the limit at {title}",
        "For comparison only. The sign-off covers the option marked today.",
    )
    cells = [
        [
            (show.money(o.total), f"({'today' if o.is_today else show.change(o.difference)})")
            for o in row
        ]
        for row in options.cells
    ]
    pair = [column_for([cell[n] for row in cells for cell in row], 0) for n in (0, 1)]
    pair = [max(pair[0], 52), max(pair[1] * SMALL.size / BODY.size, 44)]
    most = int((WIDTH - 120) // sum(pair))
    for start in range(0, len(options.deductibles), most):
        across = slice(start, start + most)
        titles = options.column_titles[across]
        header = ["Limit", *(text for title in titles for text in (title, ""))]
        table = PdfTable(layout, header, (0, *pair * len(titles)), 2 * len(titles))
        rows = table.header(gap=4 if start else 0)
        for limit, row, words in zip(options.row_titles, options.cells, cells, strict=True):
            looks = [(STRONG_FIGURE if each.is_today else FIGURE, SMALL) for each in row[across]]
            rows += table.row([limit, *chain(*words[across])], [BODY, *chain(*looks)])
        yield from together(rows)


def _run_together(sentences: list[str]) -> str:
    """One paragraph, which takes less room than a line for each."""
    return ". ".join([*(each.removesuffix(".") for each in sentences[:-1]), sentences[-1]])


def _judgments(layout: Layout, rated: RatedPolicy) -> Iterator[Row]:
    yield from layout.heading("Judgments")
    first = 1 if len(rated.locations) == 1 else 0  # One location needs no For column.
    table = PdfTable(layout, ("For", "Subject", "Finding")[first:], (100, 142, 0)[first:])
    yield from table.header()
    for owner, judgments in rated.all_judgments():
        findings = [
            (
                each.heading,
                _run_together(each.parts),
                STRONG if each.is_deviation else BODY,
            )
            for each in judgments
            if each.finding != UNRECORDED
        ]
        if blank := [each.subject.lower() for each in judgments if each.finding == UNRECORDED]:
            findings.append((say(UNRECORDED), ", ".join(blank).capitalize(), BODY))
        rows: list[Row] = []
        for subject, words, style in findings:
            whose = "" if rows else show.shortened(owner, 60)
            rows += table.row((whose, subject, words)[first:], (BODY, style, BODY)[first:])
        is_followed = first and judgments is rated.judgments  # by the one location's own
        yield from with_next(together(rows), Tie.LOOSE if is_followed else Tie.NONE)


def _notes(layout: Layout, rated: RatedPolicy, *, with_cautions: bool) -> Iterator[Row]:
    if rated.quote.remarks.strip():
        yield from layout.beside("Remarks", [rated.quote.remarks.rstrip()])
    notes = [each for each in rated.at_level(Level.NOTE) if with_cautions or not each.is_caution]
    yield from layout.beside("Notes", map(rated.located, notes))
