"""The worksheet as an Excel workbook, in which each step of the annual rating is a live formula.

The formulas restate the engine's steps. The results saved with them are the engine's own, and the
tests have LibreOffice show that the two agree.
"""

import io
from collections.abc import Callable
from datetime import date
from decimal import localcontext

from ...engine.worksheet.notices import Level
from ...model.exact import EXACT
from ...policy.rated_policy import RatedPolicy
from ..subject import WorksheetSubject, has_account, subject_of
from .annual.locations import location_pages, write_locations
from .annual.modifiers import write_terms
from .annual.rate_book import write_rate_book
from .annual.total import write_total
from .overview import summary
from .overview.notes import write_notes
from .overview.underwriting import write_underwriting
from .term import write_account, write_renewal, write_reporting, write_term
from .writing.page import Page, WorkbookFile
from .writing.steps import Steps

_COMPOSING = 0.6  # about how much of the work is done before the file is packed


def workbook_bytes(
    rated: RatedPolicy,
    progress: Callable[[float], None] = lambda _: None,
    *,
    day: date | None = None,
    is_superseded: bool = False,
) -> bytes:
    """The workbook of the policy at inception, or else as it stood on `day`."""
    rated.refuse_for([Level.ERROR], "The quote can't be exported until it is complete")
    subject = subject_of(rated, day, is_superseded=is_superseded)
    output, insured = io.BytesIO(), subject.rated.quote.insured.name.strip() or "Insured not named"
    head = " – ".join([*subject.marks, f"{insured}, {subject.when}" if subject.when else insured])
    title, foot = f"{subject.titled(summary.TITLE)}: {insured}", f"Rate book: {rated.book.title}"
    file = WorkbookFile(output, title, head, foot)
    with localcontext(EXACT):
        _write(file, subject, lambda done: progress(done * _COMPOSING))
    file.file.close()
    return output.getvalue()


def _write(
    file: WorkbookFile, subject: WorksheetSubject, progress: Callable[[float], None]
) -> None:
    rated = subject.rated
    # Sheets are made in a reader's order, and filled in the order that their formulas need.
    headline = summary.headline(rated)
    first, policy = Page(file, "Summary", summary.WIDTHS), Steps(file, "Policy", headline)
    pages = location_pages(file, len(rated.locations), headline)
    reporting = Steps(file, "Reporting", headline) if rated.reporting else None
    names = write_rate_book(file, rated.cited, headline)

    write_terms(policy, rated.quote.terms, rated.locations[0].figures.terms, rated.cited, names)
    locations = write_locations(pages, subject, names, progress)
    total = names["total_premium"] = write_total(policy, rated, names)
    if rated.renewal:
        write_renewal(policy, rated.renewal, total)
    if rated.reporting or not rated.policy.is_plain:
        write_term(policy, subject, total, names)
    if has_account(rated):
        write_account(policy, rated)
    if reporting:
        write_reporting(reporting, rated, names)
    for page in filter(None, (policy, *pages, reporting)):
        page.close()
    summary.write_summary(first, subject, names, locations)
    write_underwriting(file, rated)
    write_notes(file, subject)
