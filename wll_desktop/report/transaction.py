"""The worksheet of one transaction, of any kind."""

from collections.abc import Iterator, Sequence
from decimal import localcontext
from itertools import groupby

from ..engine.worksheet.lines import Line
from ..engine.worksheet.notices import Level
from ..model import show
from ..model.exact import EXACT, to_cent
from ..policy.analysis.differences import Comparison, EntryChange, what_changed
from ..policy.rated_policy import RatedPolicy
from ..policy.term.ledger import RatedTransaction
from ..policy.term.pro_rata import DayRun, dollar_days, unsigned_zero
from ..policy.term.timeline import Segment
from ..policy.transactions.cancellation import REINSTATEMENT
from .pdf.formulas import across_the_page, fitted_formula
from .pdf.layout import (
    AMOUNT,
    BODY,
    LABEL,
    SMALL,
    STRONG,
    STRONG_AMOUNT,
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
from .pdf.signatures import Extras, sign_off_words, signature_block
from .subject import outcome_marks

_BEFORE = (BODY, BODY, LABEL, LABEL, AMOUNT._replace(grey=LABEL.grey))
_AFTER = (BODY, SMALL, BODY, BODY, AMOUNT)


def render_transaction(layout: Layout, rated: RatedPolicy, extras: Extras) -> bytes:
    """The PDF of the last transaction in `rated`."""
    transaction = rated.policy.transactions[-1]
    assert transaction.on is not None
    title = f"Warehouse Legal Liability {transaction.noun.lower()} worksheet"
    before, after = rated.policy.around(transaction)
    is_rerated = transaction.amendment or transaction.reverses
    segments = rated.policy.segments_of(transaction) if is_rerated else []
    then = rated.as_of(transaction.on)  # It gives the insured's name, in the header too.
    notices = [
        each
        for each in rated.notices
        if each.place[:2] == transaction.place or each.place[0] == "rate_book"
    ]
    holds = [each for each in notices if each.level is Level.HOLD]
    margins = margins_of(
        title, then, extras.letterhead, transaction, is_held=bool(holds), marks=outcome_marks(rated)
    )
    result = transaction.section.lines[-1]
    # The caption says which way the money goes, so the figure needs no sign.
    caption, figure = result.label, result.figure.removeprefix("−")
    amount = f"the {caption.lower()} of {figure}"
    if result.result == 0:
        amount = f"this {transaction.noun.lower()}"
    box = (caption, figure, sign_off_words(transaction, is_held=bool(holds)))
    requester = transaction.entry.asked_by
    number = transaction.reverses
    reversed_title = rated.policy.transactions[number - 1].title if number else ""
    facts = [
        *policy_facts(then),
        ("Transaction", f"Number {transaction.number}, effective {show.day(transaction.on)}"),
        ("Reverses", reversed_title),
        ("Reason", transaction.entry.reason),
        ("Requested by", f"The {requester}" if requester else ""),
        ("Rate book", rated.book.title),
    ]
    cautions = [each for each in notices if each.is_caution]
    review = Review(after.worksheet, transaction.approvals, cautions, after.entries.numbers)
    changed = what_changed(before, after)

    def rows() -> Iterator[Row]:
        yield from (
            top := [*summary(layout, title, facts, box), *_premium(layout, rated, transaction)]
        )
        yield from review.rows(layout, margins.room - height_of(top))
        yield from outstanding_items(layout, rated, holds)
        yield from _entries(layout, changed.entries)
        yield from _moved(layout, segments, changed)
        yield from with_next(_account(layout, rated), Tie.LOOSE)
        notes = [each for each in notices if each.level is Level.NOTE]
        shown = [each for each in notes if review.is_grouped or not each.is_caution]
        yield from layout.beside("Notes", map(rated.located, shown))
        yield from with_next(house_rules(layout, rated.house_rules))
        scope = f"For {amount}, and all that came before it."
        yield from signature_block(layout, transaction, scope, extras)

    return paginate(layout, margins, rows(), attachment=extras.attachment)


def _entries(layout: Layout, entries: Sequence[EntryChange]) -> Iterator[Row]:
    if not entries:
        return
    yield from layout.heading("What changed")
    table = PdfTable(layout, ("For", "Entry", "Before", "After"), (100, 0, 125, 125))
    yield from table.header()
    for owner, own in groupby(entries, lambda each: each.owner):
        rows: list[Row] = []
        for _, label, old, new in own:
            whose = "" if rows else show.shortened(owner, 60)
            rows += table.row((whose, label, old or "—", new or "—"), (BODY, BODY, LABEL, BODY))
        yield from together(rows)


def _moved(layout: Layout, segments: Sequence[Segment], first: Comparison) -> Iterator[Row]:
    """The steps that changed: `first` on its date, and any others later if it is backdated."""
    printed: set[tuple[tuple[str, ...], ...]] = set()
    for number, (span, before, after) in enumerate(segments):
        moved = (what_changed(before, after) if number else first).lines
        title = "Steps that changed" + (
            f", from {show.day(span.start)}" if len(segments) > 1 else ""
        )
        heading = layout.heading(title, "Where they differ from those above." if number else "")
        for owner, own in groupby(moved, lambda each: each.owner):
            pairs = [(each.old, each.new) for each in own]
            texts = tuple((owner, *_sides(*pair)) for pair in pairs)
            if texts not in printed:
                printed.add(texts)
                yield from heading
                yield from _steps(layout, owner, pairs, gap=0 if heading else 4)
                heading = []


def _sides(*lines: Line | None) -> list[str]:
    return [
        text for each in lines for text in ((each.arithmetic, each.figure) if each else ("", "—"))
    ]


def _steps(
    layout: Layout, owner: str, pairs: Sequence[tuple[Line | None, Line | None]], gap: float
) -> list[Row]:
    sides = [_sides(*pair) for pair in pairs]
    figures = column_for((each[column] for each in sides for column in (1, 3)), 64)
    titles = ("Step", show.shortened(owner, 60), "", "Arithmetic", "Result")
    table = PdfTable(layout, titles, (24, 190, 36, 0, figures), figures=1)
    rows = table.header(gap)
    for pair, texts in zip(pairs, sides, strict=True):
        lines = [each for each in pair if each]
        sources = list(dict.fromkeys(each.source for each in lines))
        note = f"Was: {sources[0]}. Now: {sources[1]}." if sources[1:] else sources[0]
        was, old_figure, now, new_figure = texts
        cells, overflows = zip(*(fitted_formula(e, table.room(3)) for e in (was, now)), strict=True)
        beneath = []
        if any(overflows):
            cells = ("", "")
            beneath.append((across_the_page(f"Before: {was or '—'}"), LABEL))
            beneath.append((across_the_page(f"After: {now or '—'}"), BODY))
        line, before, after = lines[-1], _BEFORE, _AFTER
        if line.is_premium:
            before, after = (STRONG, STRONG, *before[2:]), (*after[:-1], STRONG_AMOUNT)
        rows += table.upper_row((line.step, line.label, "Before", cells[0], old_figure), before)
        rows += table.row(("", note, "After", cells[1], new_figure), after, *beneath)
    return together(rows)


def _premium(layout: Layout, rated: RatedPolicy, transaction: RatedTransaction) -> list[Row]:
    """The runs of days, and the lines that lead from them to the premium."""
    runs, year = transaction.runs, rated.policy.term.year
    if transaction.kind == REINSTATEMENT.key:  # It restores the days that were cancelled.
        cancelled = rated.policy.transactions[-2].runs
        runs = tuple(DayRun(each.span, each.after, each.before) for each in cancelled)
    aside = f"A share is the change × days ÷ {year}, to the cent. The premium is rounded only once."
    rows = layout.heading("Premium", aside if runs else "")
    with localcontext(EXACT):
        rows += _days(layout, runs, year) if runs else []
        estimate = to_cent(transaction.storage_estimate)
    rows += arithmetic(layout, transaction.section.lines, transaction.noun, 4 if runs else 0)
    if rated.reporting and runs:
        words = "These annual premiums leave out storage, which is billed from the reports."
        if estimate:
            more = f"{show.dollars(estimate.copy_abs())} {'more' if estimate > 0 else 'less'}"
            words += f" At the estimated receipts, the reports will earn {more}."
        rows += layout.text(words, SMALL, gap=2)
    return rows


def _days(layout: Layout, runs: Sequence[DayRun], year: int) -> list[Row]:
    titles = ("Dates", "Days", "Annual, before", "Annual, after", "Change × days", "Share")
    table = PdfTable(layout, titles, (0, 34, 84, 84, 96, 84), figures=5)
    rows = table.header()
    for run in runs:
        annual = map(show.dollars, (run.before, run.after))
        worked = (show.figure(unsigned_zero(run.dollar_days)), show.dollars(run.share(year)))
        rows += table.row((run.span.words, str(run.span.days), *annual, *worked))
    if len(runs) > 1:
        days, whole = sum(each.span.days for each in runs), dollar_days(runs)
        share = show.dollars(unsigned_zero(to_cent(whole / year)))
        rows += table.total(("Total", str(days), "", "", show.figure(whole), share))
    return rows


def _account(layout: Layout, rated: RatedPolicy) -> list[Row]:
    """The account as far as this transaction. Statements are left out, so that it never alters."""
    if rated.reporting:
        aside = "As far as this transaction. Report adjustments are not included."
        return premium_account(layout, rated, aside, "Billed, without adjustments")
    return premium_account(layout, rated, "As far as this transaction.", "Billed so far")
