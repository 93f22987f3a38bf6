"""What the worksheet PDF says, in order."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from PIL.Image import Image
from reportlab.lib.colors import black
from reportlab.platypus import Flowable, KeepTogether, Spacer

from ..engine.plumbing.notices import Level, Status
from ..model import show
from ..policy.history import History
from ..policy.options import compare
from .pdf import layout as look
from .pdf.layout import BODY, FIGURE, LABEL, STRONG, STRONG_FIGURE, WIDTH, Cell, Layout
from .pdf.pages import Letterhead, paginate
from .pdf.parts import arithmetic, summary
from .pdf.signatures import StampSpace, earlier_sign_offs, signature_block

_TITLE = "Warehouse Legal Liability rating worksheet"
_PREMIUM_STEPS = {"8.A": "Storage", "5.B": "Handling", "3.C": "Cold storage"}
_OPTIONS_ACROSS = 5
_COMPOSING = 0.3  # about how much of the work is done before the first page is laid out


@dataclass(frozen=True)
class Extras:
    letterhead: Letterhead
    attachment: bytes | None
    picture: Image | None  # the signer's signature
    stamp: StampSpace | None
    options_for: int | None


def render(
    layout: Layout, sheet: History, extras: Extras, progress: Callable[[float], None]
) -> bytes:
    signatures = signature_block(layout, sheet, extras.picture, extras.stamp)
    story = [
        layout.text(_TITLE, look.TITLE),
        *_summary(layout, sheet),
        *_owed(layout, sheet),
        *_premiums(layout, sheet),
        *_steps(layout, sheet, lambda done: progress(done * _COMPOSING)),
        *_options(layout, sheet, extras.options_for),
        *_judgments(layout, sheet),
        *_notes(layout, sheet),
        *earlier_sign_offs(layout, sheet),
        # Kept with the house rules, so that nobody signs a page that holds nothing else.
        KeepTogether([*_house_rules(layout, sheet), *signatures]),
    ]
    return paginate(
        _TITLE,
        story,
        layout,
        sheet,
        extras.letterhead,
        attachment=extras.attachment,
        progress=lambda done: progress(_COMPOSING + done * (1 - _COMPOSING)),
    )


def _summary(layout: Layout, sheet: History) -> list[Flowable]:
    deductible = sheet.quote.terms.deductible
    facts = [
        ("Renews", sheet.quote.policy.expiring_number),
        ("Deductible", show.dollars(deductible) if isinstance(deductible, Decimal) else "None"),
        ("Rate book", sheet.book.title),
    ]
    is_signed, words = sheet.standing
    status = words if is_signed else "Rated. A draft until it is signed."
    if sheet.status is Status.INDICATION:
        status = "Indication only: see what is owed, below."
    return summary(layout, sheet, facts, ("Annual premium", sheet.total.lines[-1].figure, status))


def _owed(layout: Layout, sheet: History) -> Iterator[Flowable]:
    if holds := sheet.at_level(Level.HOLD):
        yield from layout.heading("Owed before this indication can be signed")
        yield from (layout.item(sheet.located(notice)) for notice in holds)


def _premiums(layout: Layout, sheet: History) -> Iterator[Flowable]:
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


def _steps(layout: Layout, sheet: History, progress: Callable[[float], None]) -> Iterator[Flowable]:
    for index, location in enumerate(sheet.locations):
        progress(index / len(sheet.locations))
        entered = sheet.quote.locations[index]
        yield from layout.heading(location.title)
        if entered.address.strip():
            yield from (layout.text(entered.address, LABEL), Spacer(0, 3))
        sections = list(location.sections)
        if not sections[-1].title:  # The location's total closes its last table.
            total = sections.pop()
            sections[-1] = sections[-1]._replace(entries=sections[-1].entries + total.entries)
        # The header repeats overleaf, where it must say whose figures these are.
        whose = f": {show.shortened(location.title, 40)}" if len(sheet.locations) > 1 else ""
        for section in sections:
            yield from arithmetic(layout, section.lines, section.title + whose)
    for section in sheet.policy_sections:
        yield from layout.heading(section.title)
        yield from arithmetic(layout, section.lines, section.key.capitalize())
    if sheet.reporting:
        outside = "Reports, and what they earn, are not covered by the sign-off or the fingerprint."
        yield layout.text(outside, look.SMALL)


def _options(layout: Layout, sheet: History, location: int | None) -> Iterator[Flowable]:
    if location is None:
        return
    options = compare(sheet, location)
    title = show.shortened(sheet.locations[location].title, 60)
    yield from layout.heading(f"Options: annual premium by deductible, and by the limit at {title}")
    yield layout.text("For comparison only. The worksheet stands for the one marked today.", LABEL)
    yield Spacer(0, 3)
    for start in range(0, len(options.deductibles), _OPTIONS_ACROSS):
        across = slice(start, start + _OPTIONS_ACROSS)
        titles = options.column_titles[across]
        rows: list[list[Cell]] = [
            [
                layout.text(limit),
                *(
                    layout.text(o.words, STRONG_FIGURE if o.is_today else FIGURE)
                    for o in row[across]
                ),
            ]
            for limit, row in zip(options.row_titles, options.cells, strict=True)
        ]
        widths = (156, *[(WIDTH - 156) / len(titles)] * len(titles))
        yield from layout.ruled(("Limit", *titles), rows, widths, figures=len(titles))


def _judgments(layout: Layout, sheet: History) -> Iterator[Flowable]:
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


def _notes(layout: Layout, sheet: History) -> Iterator[Flowable]:
    if sheet.quote.remarks.strip():
        yield from layout.heading("Remarks")
        yield layout.text(sheet.quote.remarks)
    if notes := sheet.at_level(Level.NOTE):
        yield from layout.heading("Notes")
        yield from (layout.item(sheet.located(notice)) for notice in notes)


def _house_rules(layout: Layout, sheet: History) -> Iterator[Flowable]:
    yield layout.text("House rules applied", look.HEADING)
    yield layout.text("These settle what the manual leaves open. They are not filed rules.", LABEL)
    yield Spacer(0, 2)
    yield from (layout.item(rule.value) for rule in sheet.house_rules)
