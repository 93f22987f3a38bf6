"""The worksheet as an Excel workbook, in which every step is a live formula.

The formulas are a second statement of the engine's steps. The results saved with them are the
engine's own, and the tests have LibreOffice show that the two agree.
"""

import io
from collections.abc import Callable
from decimal import localcontext

from ...engine.plumbing.notices import Level
from ...model.exact import EXACT
from ...policy.history import History
from .annual.locations import location_pages, write_locations
from .annual.modifiers import write_terms
from .annual.rate_book import write_rate_book
from .annual.total import write_total
from .overview import summary
from .overview.notes import write_notes
from .plumbing.page import Book, Page
from .plumbing.steps import Steps
from .term.ledger import write_renewal, write_term
from .term.reporting import Form

_COMPOSING = 0.6  # about how much of the work is done before the file is packed


def workbook_bytes(sheet: History, progress: Callable[[float], None] = lambda _: None) -> bytes:
    sheet.refuse_for([Level.ERROR], "The quote can't be exported until it is complete")
    output, insured = io.BytesIO(), sheet.quote.insured.name.strip() or "Insured not named"
    file = Book(output, f"{summary.TITLE}: {insured}", insured, f"Rate book: {sheet.book.title}")
    with localcontext(EXACT):
        _write(file, sheet, lambda done: progress(done * _COMPOSING))
    file.file.close()
    return output.getvalue()


def _write(file: Book, sheet: History, progress: Callable[[float], None]) -> None:
    # Sheets are made in a reader's order, and filled in the order that their formulas need.
    headline = summary.headline(sheet)
    first, policy = Page(file, "Summary", summary.WIDTHS), Steps(file, "Policy", headline)
    pages = location_pages(file, len(sheet.locations), headline)
    reporting = Steps(file, "Reporting", headline) if sheet.reporting else None
    names = write_rate_book(file, sheet.cited, headline)

    write_terms(policy, sheet.quote.terms, sheet.locations[0].figures.terms, sheet.cited, names)
    locations = write_locations(pages, sheet, names, progress)
    total = names["total_premium"] = write_total(policy, sheet, names)
    if sheet.renewal:
        write_renewal(policy, sheet.renewal, total)
    if sheet.reporting or not sheet.policy.is_plain:
        write_term(policy, sheet, total, names)
    if sheet.reporting and reporting:
        Form(reporting, sheet, sheet.reporting, names).write()
    for page in filter(None, (policy, *pages, reporting)):
        page.close()
    summary.write_summary(first, sheet, names, locations)
    write_notes(file, sheet)
