"""What the worksheet PDF says, in order."""

from collections.abc import Iterator
from decimal import Decimal

from reportlab.lib.colors import black
from reportlab.platypus import Flowable, KeepTogether, Spacer

from ..engine.periods import term
from ..engine.worksheet import Level, Section, Status, Worksheet
from ..model import show
from . import layout as look
from .layout import BODY, FIGURE, LABEL, SMALL, STRONG, STRONG_FIGURE, WIDTH, Cell, Layout, grid
from .pages import Running, paginate

_TITLE = "Warehouse Legal Liability rating worksheet"
_TALLEST_SUMMARY = 250
_PREMIUM_STEPS = {"8.A": "Storage", "5.B": "Handling", "3.C": "Cold storage"}


def render(sheet: Worksheet) -> tuple[bytes, list[str]]:
    """The PDF of a complete worksheet, and warnings about text that did not print as typed."""
    layout = Layout()
    story = [
        layout.text(_TITLE, look.TITLE),
        *_summary(layout, sheet),
        *_owed(layout, sheet),
        *_premiums(layout, sheet),
        *_steps(layout, sheet),
        *_judgments(layout, sheet),
        *_notes(layout, sheet),
        # Kept with the house rules, so that nobody signs a page that holds nothing else.
        KeepTogether([*_house_rules(layout, sheet), *_signatures(layout, sheet)]),
    ]
    mark = "DRAFT – INDICATION" if sheet.status is Status.INDICATION else "DRAFT"
    insured = sheet.quote.insured.name.strip() or "Insured not named"
    running = Running(_TITLE, insured, mark, f"Rate book: {sheet.book.title}")
    return paginate(story, running, layout), layout.typesetter.warnings()


def _premium(sheet: Worksheet) -> str:
    return sheet.total.lines[-1].figure


def _summary(layout: Layout, sheet: Worksheet) -> list[Flowable]:
    quote = sheet.quote
    facts = [
        ("Insured", quote.insured.name.strip() or "Not entered"),
        ("Address", quote.insured.address),
        ("Policy", quote.policy.number.strip() or "No number yet"),
        ("Term", term(quote.policy)),
        ("Producer", quote.policy.producer),
        (
            "Deductible",
            show.dollars(d) if isinstance(d := quote.terms.deductible, Decimal) else "None",
        ),
        ("Rate book", sheet.book.title),
    ]
    rows = [
        layout.row(fact, (LABEL, STRONG if fact is facts[0] else BODY))
        for fact in facts
        if fact[1].strip()
    ]
    status = "Rated. A draft until it is signed."
    if sheet.status is Status.INDICATION:
        status = "Indication only: see what is owed, below."
    box = [
        layout.text("Annual premium", LABEL),
        layout.text(_premium(sheet), look.PREMIUM),
        layout.text(status),
    ]
    box_width = 170
    flush = ("LEFTPADDING", (0, 0), (0, -1), 0)
    cell = ((-1, 0), (-1, 0))
    boxed = [
        ("BOX", *cell, 0.75, black),
        ("VALIGN", *cell, "MIDDLE"),
        *[(f"{side}PADDING", *cell, 9) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")],
    ]
    narrow = grid(rows, (56, WIDTH - box_width - 66), [flush])
    if narrow.wrap(WIDTH, _TALLEST_SUMMARY)[1] <= _TALLEST_SUMMARY:
        return [grid([[[narrow], box]], (WIDTH - box_width, box_width), [flush, *boxed])]
    # A table within a table can't break over a page, so very long facts go below the premium.
    return [grid([[box]], (WIDTH,), boxed), Spacer(0, 6), grid(rows, (56, WIDTH - 56), [flush])]


def _owed(layout: Layout, sheet: Worksheet) -> Iterator[Flowable]:
    if holds := sheet.at_level(Level.HOLD):
        yield from layout.heading("Owed before this indication can be signed")
        yield from (layout.item(sheet.located(notice)) for notice in holds)


def _premiums(layout: Layout, sheet: Worksheet) -> Iterator[Flowable]:
    styles = (BODY, *[FIGURE] * 5)
    rows: list[list[Cell]] = []
    for location, entered in zip(sheet.locations, sheet.quote.locations, strict=True):
        steps = location.steps
        figures = [entered.storage.limit, *map(steps.get, _PREMIUM_STEPS), location.premium]
        texts = [show.dollars(each) if isinstance(each, Decimal) else "—" for each in figures]
        rows.append(layout.row((location.title, *texts), styles))
    *extras, total = sheet.total.lines
    blank = [""] * 4
    rows += [layout.row((line.label, *blank, line.figure), styles) for line in extras]
    rows.append(layout.row((total.label, *blank, total.figure), (STRONG, *[STRONG_FIGURE] * 5)))
    yield from layout.heading("Premium by location")
    yield from layout.ruled(
        ("Location", "Limit", *_PREMIUM_STEPS.values(), "Premium"),
        rows,
        (WIDTH - 345, 75, 66, 66, 66, 72),
        figures=5,
        extra=[("LINEABOVE", (0, -1), (-1, -1), 0.5, black)],
    )


def _steps(layout: Layout, sheet: Worksheet) -> Iterator[Flowable]:
    for location, entered in zip(sheet.locations, sheet.quote.locations, strict=True):
        yield from layout.heading(location.title)
        if entered.address.strip():
            yield from (layout.text(entered.address, LABEL), Spacer(0, 3))
        sections = list(location.sections)
        if not sections[-1].title:  # The location's total closes its last table.
            total = sections.pop()
            sections[-1] = sections[-1]._replace(lines=sections[-1].lines + total.lines)
        # The header repeats overleaf, where it must say whose figures these are.
        whose = f": {show.shortened(location.title, 40)}" if len(sheet.locations) > 1 else ""
        for section in sections:
            yield from _section(layout, section, section.title + whose)
    for section in sheet.policy_sections:
        yield from layout.heading(section.title)
        yield from _section(layout, section, section.key.capitalize())


def _section(layout: Layout, section: Section, title: str) -> list[Flowable]:
    plain, strong = (BODY, BODY, BODY, SMALL, FIGURE), (STRONG, STRONG, BODY, SMALL, STRONG_FIGURE)
    rows = [
        layout.row(
            (line.step, line.label, line.arithmetic, line.source, line.figure),
            strong if line.is_premium else plain,
        )
        for line in section.lines
    ]
    header = ("Step" if section.lines[0].step else "", title, "Arithmetic", "Source", "Result")
    widths = (24, 118, 154, WIDTH - 360, 64)
    # Rows that are kept together can't break over a page, so they must be sure to fit on one.
    short = all(len(line.arithmetic + line.source) < 300 for line in section.lines[-2:])
    return layout.ruled(header, rows, widths, figures=1, closes_with_total=len(rows) > 1 and short)


def _judgments(layout: Layout, sheet: Worksheet) -> Iterator[Flowable]:
    yield from layout.heading("Judgments")
    rows = [
        layout.row(
            (
                show.shortened(owner, 60) if judgment is judgments[0] else "",
                judgment.heading,
                judgment.statement,
            ),
            (BODY, STRONG if judgment.is_departure else BODY, BODY),
        )
        for owner, judgments in sheet.all_judgments()
        for judgment in judgments
    ]
    yield from layout.ruled(("For", "Subject", "Finding"), rows, (100, 140, WIDTH - 240))


def _notes(layout: Layout, sheet: Worksheet) -> Iterator[Flowable]:
    if sheet.quote.remarks.strip():
        yield from layout.heading("Remarks")
        yield layout.text(sheet.quote.remarks)
    if notes := sheet.at_level(Level.NOTE):
        yield from layout.heading("Notes")
        yield from (layout.item(sheet.located(notice)) for notice in notes)


def _house_rules(layout: Layout, sheet: Worksheet) -> Iterator[Flowable]:
    yield layout.text("House rules applied", look.HEADING)
    yield layout.text("These settle what the manual leaves open. They are not filed rules.", LABEL)
    yield Spacer(0, 2)
    yield from (layout.item(rule.value) for rule in sheet.house_rules)


def _signatures(layout: Layout, sheet: Worksheet) -> Iterator[Flowable]:
    yield layout.text("Signatures", look.HEADING)
    if sheet.status is Status.INDICATION:
        yield layout.text(f"{_premium(sheet)} is an indication. Do not sign while items are owed.")
    else:
        yield layout.text(f"For the annual premium of {_premium(sheet)} shown in this worksheet.")
    gap, date = 16, 90
    line = (WIDTH - date - 2 * gap) / 2
    rules = [("LINEABOVE", (column, 0), (column, 0), 0.5, black) for column in (0, 2, 4)]
    for role in ("Underwriter", "Reviewer"):
        captions = layout.row(
            (f"{role}'s signature", "", "Name and title", "", "Date"), [SMALL] * 5
        )
        yield Spacer(0, 28)
        yield grid([captions], (line, gap, line, gap, date), rules)
