"""The worksheet as an Excel workbook, in which each step of the annual rating is a live formula.

The formulas restate the engine's steps. The results saved with them are the engine's own, and the
tests have LibreOffice show that the two agree.
"""

import io
from collections.abc import Callable
from datetime import date
from decimal import localcontext

from ...model.exact import EXACT
from ...policy.rated_policy import RatedPolicy
from ..subject import WorksheetSubject, has_account, subject_of
from .annual.locations import location_sheets, write_locations
from .annual.modifiers import write_terms
from .annual.rate_book import write_rate_book
from .annual.total import write_total
from .overview import summary
from .overview.notes import write_notes
from .overview.underwriting import write_underwriting
from .term import write_account, write_renewal, write_reporting, write_term
from .writing.sheet import Sheet, WorkbookFile
from .writing.steps import StepSheet

_COMPOSING = 0.6  # about how much of the work is done before the file is packed


def workbook_bytes(
    rated: RatedPolicy,
    progress: Callable[[float], None] = lambda _: None,
    *,
    day: date | None = None,
    is_superseded: bool = False,
) -> bytes:
    """The workbook of a complete quote at inception, or else as it stood on `day`."""
    subject = subject_of(rated, day, is_superseded=is_superseded)
    insured = subject.rated.quote.insured.printed_name
    named = f"{insured}, {subject.when}" if subject.when else insured
    output = io.BytesIO()
    file = WorkbookFile(
        output,
        title=f"{subject.titled(summary.TITLE)}: {insured}",
        header=" – ".join([*subject.marks, named]),
        footer=f"Rate book: {rated.book.title}",
        headline=summary.headline(subject.rated),
    )
    with localcontext(EXACT):
        _write(file, subject, lambda done: progress(done * _COMPOSING))
    file.xlsx.close()
    return output.getvalue()


def _write(
    file: WorkbookFile, subject: WorksheetSubject, progress: Callable[[float], None]
) -> None:
    rated = subject.rated
    # Sheets are made in a reader's order, and filled in the order that their formulas need.
    first, policy = Sheet(file, "Summary", summary.WIDTHS), StepSheet(file, "Policy")
    sheets = location_sheets(file, len(rated.locations))
    reporting = StepSheet(file, "Reporting") if rated.reporting else None
    write_rate_book(file, rated.cited)

    write_terms(policy, rated.quote.terms, rated.locations[0].figures.terms, rated.cited.irpm)
    locations = write_locations(sheets, subject, progress)
    total = write_total(policy, rated)
    if rated.renewal:
        write_renewal(policy, rated.renewal, total)
    if rated.reporting or not rated.policy.is_plain:
        write_term(policy, subject, total)
    if has_account(rated):
        write_account(policy, rated)
    if reporting:
        write_reporting(reporting, rated)
    for sheet in filter(None, (policy, *sheets, reporting)):
        sheet.close()
    summary.write_summary(first, subject, locations)
    write_underwriting(file, rated)
    write_notes(file, subject)
