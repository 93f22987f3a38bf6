"""What the worksheet and the adjustment statement both print."""

from collections.abc import Sequence

from reportlab.lib.colors import black
from reportlab.platypus import Flowable, Spacer

from ...engine.plumbing.lines import Line
from ...policy.history import History
from ...policy.term import term
from .layout import BODY, FIGURE, LABEL, PREMIUM, SMALL, STRONG, STRONG_FIGURE, WIDTH, Layout, grid

_TALLEST_SUMMARY = 250
_BOX_WIDTH = 170


def summary(
    layout: Layout, sheet: History, more: Sequence[tuple[str, str]], box: tuple[str, str, str]
) -> list[Flowable]:
    """Who and what, beside a box with a caption, the figure that matters and its status."""
    quote = sheet.quote
    facts = [
        ("Insured", quote.insured.name.strip() or "Not entered"),
        ("Address", quote.insured.address),
        ("Policy", quote.policy.number.strip() or "No number yet"),
        ("Term", term(quote.policy)),
        ("Producer", quote.policy.producer),
        *more,
    ]
    rows = [
        layout.row(fact, (LABEL, STRONG if fact is facts[0] else BODY))
        for fact in facts
        if fact[1].strip()
    ]
    boxed = [layout.text(*pair) for pair in zip(box, (LABEL, PREMIUM, BODY), strict=True)]
    flush = ("LEFTPADDING", (0, 0), (0, -1), 0)
    cell = ((-1, 0), (-1, 0))
    frame = [
        ("BOX", *cell, 0.75, black),
        ("VALIGN", *cell, "MIDDLE"),
        *[(f"{side}PADDING", *cell, 9) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")],
    ]
    narrow = grid(rows, (56, WIDTH - _BOX_WIDTH - 66), [flush])
    if narrow.wrap(WIDTH, _TALLEST_SUMMARY)[1] <= _TALLEST_SUMMARY:
        return [grid([[[narrow], boxed]], (WIDTH - _BOX_WIDTH, _BOX_WIDTH), [flush, *frame])]
    # A table within a table can't break over a page, so very long facts go below the box.
    return [grid([[boxed]], (WIDTH,), frame), Spacer(0, 6), grid(rows, (56, WIDTH - 56), [flush])]


def arithmetic(layout: Layout, lines: Sequence[Line], title: str) -> list[Flowable]:
    plain, strong = (BODY, BODY, BODY, SMALL, FIGURE), (STRONG, STRONG, BODY, SMALL, STRONG_FIGURE)
    texts = [(line.step, line.label, line.arithmetic, line.source, line.figure) for line in lines]
    rows = [
        layout.row(cells, strong if line.is_premium else plain)
        for line, cells in zip(lines, texts, strict=True)
    ]
    header = ("Step" if lines[0].step else "", title, "Arithmetic", "Source", "Result")
    widths = (24, 118, 154, WIDTH - 360, 64)
    # Rows that are kept together can't break over a page, so they must be sure to fit on one.
    ending = "".join(text for cells in texts[-2:] for text in cells)
    keep = len(rows) > 1 and len(ending) < 600 and len(ending.splitlines()) < 10
    return layout.ruled(header, rows, widths, figures=1, closes_with_total=keep)
