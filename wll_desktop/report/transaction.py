"""The worksheet of one endorsement, cancellation or reinstatement."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ..engine.worksheet.annual import Worksheet
from ..engine.worksheet.lines import Line
from ..engine.worksheet.notices import Level
from ..model import show
from ..policy.analysis.differences import EntryChange, what_changed
from ..policy.rated_policy import RatedPolicy
from ..policy.term.ledger import RatedTransaction
from ..policy.term.timeline import Segment
from ..policy.transactions import KINDS
from .pdf.layout import (
    AMOUNT,
    BODY,
    FIGURE,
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
    LONG_SUM,
    account,
    arithmetic,
    house_rules,
    ledger,
    margins_of,
    outstanding_items,
    summary,
)
from .pdf.review import Review
from .pdf.rows import Row, Tie, height_of, together, with_next
from .pdf.signatures import Extras, signature_block, status_of

_PLAIN = (BODY, BODY, LABEL, AMOUNT._replace(grey=LABEL.grey), BODY, BODY, AMOUNT)
_PREMIUM = (STRONG, STRONG, *_PLAIN[2:6], STRONG_AMOUNT)


def render_transaction(layout: Layout, rated: RatedPolicy, extras: Extras) -> bytes:
    """The PDF of the last transaction in `rated`."""
    transaction = rated.policy.transactions[-1]
    assert transaction.on is not None
    title = f"Warehouse Legal Liability {transaction.noun.lower()} worksheet"
    before, after = rated.policy.around(transaction)
    is_by_days = "on" in KINDS[transaction.kind].fields
    segments = rated.policy.segments_of(transaction) if is_by_days else []
    notices = [
        each
        for each in rated.notices
        if each.place[:2] == transaction.place or each.place[0] == "rate_book"
    ]
    holds = [each for each in notices if each.level is Level.HOLD]
    margins = margins_of(title, rated, extras.letterhead, transaction, is_held=bool(holds))
    result = transaction.section.lines[-1]
    # The caption says which way the money goes, so the figure needs no sign.
    caption, figure = result.label, result.figure.removeprefix("−")
    amount = f"the {caption.lower()} of {figure}"
    if result.result == 0:
        amount = f"this {transaction.noun.lower()}"
    box = (caption, figure, status_of(transaction, is_held=bool(holds)))
    requester = transaction.entry.asked_by
    facts = [
        *account(rated.as_of(transaction.on)),
        ("Transaction", f"Number {transaction.number}, effective {show.day(transaction.on)}"),
        ("Reason", transaction.entry.reason),
        ("Requested by", f"The {requester}" if requester else ""),
        ("Rate book", rated.book.title),
    ]
    cautions = [each for each in notices if each.is_caution]
    review = Review(after.worksheet, transaction.approvals, cautions, after.entries.numbers)
    changed = what_changed(before, after)

    def rows() -> Iterator[Row]:
        yield from (top := summary(layout, title, facts, box))
        yield from review.rows(layout, margins.room - height_of(top))
        yield from outstanding_items(layout, rated, holds)
        yield from _entries(layout, changed.entries)
        yield from _moved(layout, segments if transaction.amendment else [])
        yield from _pro_rata(layout, rated, transaction, segments)
        yield from with_next(ledger(layout, rated), Tie.LOOSE)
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


def _moved(layout: Layout, segments: Sequence[Segment]) -> Iterator[Row]:
    """The steps that changed. A backdated endorsement may change others on later dates."""
    printed: set[tuple[tuple[str, ...], ...]] = set()
    for number, (span, before, after) in enumerate(segments):
        moved = what_changed(before, after).lines
        title = "Steps that changed" + (f": {span.words}" if len(segments) > 1 else "")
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
    figures = column_for((each[column] for each in sides for column in (1, 3)), 58)
    half = (368 - 2 * figures) / 2
    # With one side blank, as for a new location, the other may have its room.
    old, new = (any(pair[side] for pair in pairs) for side in (0, 1))
    room = (half, half) if old and new else (2 * half - 40, 40) if old else (40, 2 * half - 40)
    titles = ("Step", show.shortened(owner, 60), "Before", "", "", "After", "")
    table = PdfTable(layout, titles, (24, 0, room[0], figures, 8, room[1], figures))
    rows = table.header(gap)
    for pair, texts in zip(pairs, sides, strict=True):
        lines = [each for each in pair if each]
        sources = list(dict.fromkeys(each.source for each in lines))
        note = f"Before: {sources[0]}. After: {sources[1]}." if sources[1:] else sources[0]
        styles = _PREMIUM if lines[-1].is_premium else _PLAIN
        beneath = [(note, SMALL)] if note else []
        was, old_figure, now, new_figure = texts
        if max(len(was), len(now)) > LONG_SUM:
            beneath += [(f"Before: {was or '—'}", LABEL), (f"After: {now or '—'}", BODY)]
            was = now = ""
        cells = (lines[-1].step, lines[-1].label, was, old_figure, "", now, new_figure)
        rows += table.row(cells, styles, *beneath)
    return together(rows)


def _pro_rata(
    layout: Layout, rated: RatedPolicy, transaction: RatedTransaction, segments: Sequence[Segment]
) -> Iterator[Row]:
    year = f"The twelve months from the effective date have {rated.policy.term.year} days."
    rows = layout.heading("Premium", year if segments else "")
    if segments:
        sides = (", before", ", after") if transaction.kind == "change" else (" premium",)
        nouns = ["Annual", "Storage"] if rated.reporting else ["Annual"]
        titles = [noun + side for side in sides for noun in nouns]
        table = PdfTable(
            layout, ("Dates", "Days", *titles), (0, 32, *[88] * len(titles)), 1 + len(titles)
        )
        rows += table.header()
        for span, *states in segments:
            figures = [text for each in states[: len(sides)] for text in _annual(each.worksheet)]
            styles = (BODY, *[FIGURE] * (1 + len(figures)))
            rows += table.row((span.words, str(span.days), *figures), styles)
    gap = 4 if segments else 0
    yield from together(rows + arithmetic(layout, transaction.section.lines, transaction.noun, gap))


def _annual(sheet: Worksheet) -> list[str]:
    storage = [sheet.reporting_rate.storage_premium] if sheet.reporting_rate else []
    return [show.money(each) for each in (sheet.total_premium, *storage)]
