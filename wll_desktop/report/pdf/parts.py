"""The parts that several documents share, such as the summary and the tables of steps."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from ...engine.worksheet.lines import Line
from ...engine.worksheet.notices import HouseRule, Notice
from ...model import show
from ...policy.rated_policy import RatedPolicy
from ...policy.signoff.signable import Signable
from ..account_lines import account_lines
from ..subject import term_words
from .formulas import column_for_formulas, fitted_formula
from .layout import (
    AMOUNT,
    BODY,
    FIGURE,
    LABEL,
    MARGIN,
    PREMIUM,
    SMALL,
    STRONG,
    STRONG_AMOUNT,
    STRONG_FIGURE,
    TITLE,
    WIDTH,
    Layout,
    PdfTable,
    Style,
    column_for,
)
from .pages import Letterhead, Margins
from .rows import Row, height_of, together

Fact = tuple[str, ...]  # a label and its text, or two of each to share a line
_BOX_WIDTH, _BOX_PADDING, _LABEL_WIDTH = 170, 8, 62
_SECOND = MARGIN + 148  # where a line's second fact starts
_PLAIN = (BODY, BODY, BODY, SMALL, AMOUNT)
_PREMIUM = (STRONG, STRONG, BODY, SMALL, STRONG_AMOUNT)


def margins_of(
    title: str,
    rated: RatedPolicy,
    letterhead: Letterhead,
    subject: Signable,
    *,
    is_held: bool,
    marks: Sequence[str] = (),
    when: str = "",
) -> Margins:
    """`marks` come before DRAFT and INDICATION. `when` says which day's policy is shown."""
    marks = list(marks)
    if not subject.is_signed:
        marks.append("DRAFT")
    if is_held:
        marks.append("INDICATION")
    lead = f"The policy {when}. " if when else ""
    foot = (f"{lead}Rate book: {rated.book.title}", f"Fingerprint {subject.fingerprint}")
    insured = rated.quote.insured.printed_name
    return Margins(title, insured, letterhead, " – ".join(marks), foot)


def policy_facts(rated: RatedPolicy) -> list[Fact]:
    """The facts that open a worksheet's summary."""
    quote, number = rated.quote, rated.quote.policy_number.strip()
    return [
        ("Insured", quote.insured.name.strip() or "Not entered"),
        ("Address", quote.insured.address),
        ("Policy", number or "No number yet", "Producer", quote.policy.producer),
        ("Term", term_words(rated)),
    ]


def summary(
    layout: Layout, title: str, facts: Sequence[Fact], box: tuple[str, str, str]
) -> list[Row]:
    """The title and `facts`, beside a box that holds a caption, the main figure and its status."""
    left, inside = MARGIN + WIDTH - _BOX_WIDTH, _BOX_WIDTH - 2 * _BOX_PADDING
    caption, figure, status = box
    large = PREMIUM._replace(size=min(PREMIUM.size, PREMIUM.size * inside // PREMIUM.width(figure)))
    drawing, depth = [], _BOX_PADDING - 2.0
    for text, style in ((caption, LABEL), (figure, large), (status, BODY)):
        fitted = layout.fitted(text, style, inside, lines=8)
        drawing.append(fitted.operators(layout.canvas, left + _BOX_PADDING, -depth))
        depth += fitted.height
    depth += _BOX_PADDING - 2
    drawing.append(f"0 G 0.75 w {left} 0 {_BOX_WIDTH} {-depth} re S")

    rows = [
        row
        for index, fact in enumerate(facts)
        for row in _fact(layout, fact, BODY if index else STRONG, left - 10)
    ]
    rows[-1].height += max(depth - height_of(rows), 0)
    heading = layout.text(title, TITLE)
    heading[-1].height += 3
    heading[0].bookmark = ("Summary", 0)
    return [*heading, Row(0, "\n".join(drawing)), *rows]  # The facts run down beside the box.


def _fact(layout: Layout, fact: Fact, style: Style, right: float) -> list[Row]:
    """A fact's rows. A blank text is left out, and two that don't fit a line get one each."""
    pairs = [pair for pair in zip(fact[::2], fact[1::2], strict=True) if pair[1].strip()]
    if not pairs:
        return []
    edges = [MARGIN, MARGIN + _LABEL_WIDTH, _SECOND, _SECOND + _LABEL_WIDTH][: 2 * len(pairs)]
    spans = [(left, end - left - 4) for left, end in pairwise([*edges, right])]
    texts = [text for pair in pairs for text in pair]
    if pairs[1:] and any(
        style.width(text) > span[1] for text, span in zip(texts, spans, strict=True)
    ):
        return [row for pair in pairs for row in _fact(layout, pair, style, right)]
    return layout.cells(texts, (LABEL, style) * len(pairs), spans, 1.5)


def arithmetic(layout: Layout, lines: Sequence[Line], title: str, gap: float = 0) -> list[Row]:
    """A table of one section's steps, kept on one page."""
    figures, formulas = [line.figure for line in lines], [line.arithmetic for line in lines]
    room = column_for_formulas(formulas, 154, 190)
    first = 0 if any(line.step for line in lines) else 1  # The Step column is left out if empty.
    header = ("Step", title, "Arithmetic", "Source", "Result")
    widths = (24, 118 + 24 * first, room, 0, column_for([max(figures, key=len)], 60))
    table = PdfTable(layout, header[first:], widths[first:], figures=1)
    rows = table.header(gap)
    for line, formula, figure in zip(lines, formulas, figures, strict=True):
        working, beneath = fitted_formula(formula, table.room(2 - first))
        texts = (line.step, line.label, working, line.source, figure)
        rows += table.row(
            texts[first:], (_PREMIUM if line.is_premium else _PLAIN)[first:], *beneath
        )
    return together(rows)


def outstanding_items(layout: Layout, rated: RatedPolicy, holds: Sequence[Notice]) -> Iterator[Row]:
    if holds:
        yield from layout.heading("Outstanding items, to clear before signing")
        yield from layout.items(map(rated.located, holds))


def premium_account(layout: Layout, rated: RatedPolicy, aside: str, total: str = "") -> list[Row]:
    """Every amount charged, with who signed each transaction. `total` may relabel their sum."""
    lines = account_lines(rated, total)
    figures = column_for((each.line.figure for each in lines), 62)
    titles = ("Item", "Arithmetic and source", "Amount", "Running total")
    table = PdfTable(layout, titles, (176, 0, figures, figures), figures=2)
    has_cents = any("." in each.line.figure for each in lines)
    plain, strong = (AMOUNT, STRONG_AMOUNT) if has_cents else (FIGURE, STRONG_FIGURE)
    rows = table.header()
    for line, balance, is_total in lines:
        working, beneath = fitted_formula(line.arithmetic, table.room(1))
        running = "" if balance is None else show.dollars(balance)
        if is_total:
            rows += table.total((line.label, "", line.figure, ""), (STRONG, BODY, strong, plain))
        elif line.arithmetic:
            texts, styles = (line.label, working, line.figure, running), (BODY, BODY, plain, plain)
            rows += table.row(texts, styles, *beneath, (line.source, SMALL))
        else:
            texts = (line.label, line.source, line.figure, running)
            rows += table.row(texts, (BODY, SMALL, plain, plain))
    return layout.heading("Premium account", aside) + together(rows)


def house_rules(layout: Layout, rules: Iterable[HouseRule]) -> list[Row]:
    aside = "These settle what the manual leaves open. They are not filed rules."
    words = layout.text(" ".join(rule.value for rule in rules))
    return together([*layout.heading("House rules applied", aside), *words])
