"""Lays out the letter. It is given an offer and the company's own text, and never a quote."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..pdf.layout import AMOUNT, BODY, FIGURE, LABEL, MARGIN, WIDTH, Layout, PdfTable, column_for
from ..pdf.pages import Letterhead, Margins, paginate
from ..pdf.parts import summary
from ..pdf.rows import Row, together
from .offer import Offer

_SPACE = 14  # above a heading; a letter has room to breathe
_FACT = [(MARGIN, 120), (MARGIN + 120, WIDTH - 120)]


class CompanyText(NamedTuple):
    address: str
    forms: str
    conditions: str
    disclosures: str


def render_letter(layout: Layout, offer: Offer, letterhead: Letterhead, text: CompanyText) -> bytes:
    kind = "quote" if offer.is_firm else "indication"
    title = f"Warehouse Legal Liability {kind}"
    status = f"This {kind} is valid until {offer.valid_until}."
    if not offer.is_firm:
        status = f"An indication only, not a firm quote. It is valid until {offer.valid_until}."
    facts = [
        ("Insured", offer.insured),
        ("Address", offer.address),
        ("Producer", offer.producer),
        ("Date", offer.dated, "Reference", offer.number),
        ("Term", offer.term),
        ("Deductible", offer.deductible),
    ]
    rows = [
        Row(8),
        *summary(layout, title, facts, (offer.premium_caption, offer.premium, status)),
        *_premises(layout, offer),
        *_part(layout, "Other coverage", _facts(layout, offer.other_coverages)),
        *_part(layout, "Reporting terms", _facts(layout, offer.reporting)),
        *_part(layout, "Options", _options(layout, offer)),
        *_part(layout, "Conditions to be met before binding", _numbered(layout, offer.conditions)),
        *_part(layout, "Standard conditions", _paragraphs(layout, text.conditions)),
        *_part(layout, "Forms", _paragraphs(layout, text.forms)),
        *_part(layout, "Disclosures", _paragraphs(layout, text.disclosures)),
    ]
    address = ", ".join(filter(None, (line.strip(" ,") for line in text.address.splitlines())))
    foot = (f"{kind.capitalize()} of {offer.dated} for {offer.insured}",)
    mark = "" if offer.is_firm else "INDICATION"
    return paginate(layout, Margins(title, offer.insured, letterhead, mark, foot, address), rows)


def _heading(layout: Layout, title: str) -> list[Row]:
    rows = layout.heading(title)
    rows[0].gap = _SPACE
    return rows


def _part(layout: Layout, title: str, rows: list[Row]) -> list[Row]:
    return together(_heading(layout, title) + rows) if rows else []


def _premises(layout: Layout, offer: Offer) -> Iterator[Row]:
    has_addresses = any(each.address.strip() for each in offer.premises)
    titles = ("Location", "Address" if has_addresses else "", "Coverages", "Limit")
    limits = column_for((each.limit for each in offer.premises), 70)
    widths = (130, 0, 130, limits) if has_addresses else (0, 1, 130, limits)
    table = PdfTable(layout, titles, widths, figures=1)
    yield from _heading(layout, "Locations and limits")
    yield from table.header()
    for name, address, coverages, limit in offer.premises:
        yield from table.row((name, address.strip(), coverages, limit))


def _facts(layout: Layout, facts: Sequence[tuple[str, str]]) -> list[Row]:
    return [row for fact in facts for row in layout.cells(fact, (LABEL, BODY), _FACT, 2)]


def _options(layout: Layout, offer: Offer) -> list[Row]:
    if not offer.options:
        return []
    rate = "Rate per $100" if offer.reporting else ""
    titles = ("In place of the terms above", rate, offer.premium_caption)
    premiums = [each.premium for each in offer.options]
    table = PdfTable(layout, titles, (0, 80, column_for(premiums, 100)), figures=2)
    styles = (BODY, FIGURE, AMOUNT if "." in "".join(premiums) else FIGURE)
    rows = table.header()
    for each in offer.options:
        mark = " (an indication only)" if each.needs_approval and offer.is_firm else ""
        rows += table.row((each.terms + mark, each.reporting_rate, each.premium), styles)
    return rows


def _numbered(layout: Layout, lines: Sequence[str]) -> list[Row]:
    spans = [(MARGIN, 18), (MARGIN + 18, WIDTH - 18)]
    return [
        row
        for number, line in enumerate(lines, 1)
        for row in layout.cells((f"{number}.", line), (BODY, BODY), spans, 2)
    ]


def _paragraphs(layout: Layout, text: str) -> list[Row]:
    return layout.text(text.strip()) if text.strip() else []
