"""Figures that are not the rate book's, and the reasons and approvals that they need."""

from decimal import Decimal

from ...model.paths import Place
from ...model.quote import AdulteratedFood, Approval
from ...model.rate_book import Load
from ..worksheet.builder import WorksheetBuilder
from ..worksheet.lines import Phrase
from ..worksheet.notices import Judgment


def deviation(
    builder: WorksheetBuilder,
    subject: str,
    used: Decimal,
    finding: Phrase,
    approval: Approval,
    at: Place,
    lines: str = "",
) -> None:
    """Record a deviation, and hold the quote for whatever its approval lacks."""
    grounds = (approval.reason, approval.approved_by, approval.reference)
    builder.judgments.append(Judgment(subject, finding, grounds, True, approval, at, used, lines))
    if not approval.reason.strip():
        builder.hold(
            (*at, "reason"), "{}: {} Give the reason for this deviation.", subject, finding
        )
    if not approval.approved_by.strip():
        builder.hold((*at, "approved_by"), "{}: enter who approved the deviation.", subject)
    if not approval.reference.strip():
        builder.hold((*at, "reference"), "{}: enter the reference of the approval.", subject)
    check_still_approved(builder, subject, used, approval, at)
    if approval.approved_lines not in ("", lines) and approval.approved_figure in (None, used):
        message = "{}: the approval was for other lines ({}). Have the new lines approved."
        builder.hold((*at, "reference"), message, subject, approval.approved_lines)


def check_still_approved(
    builder: WorksheetBuilder,
    subject: str,
    used: Decimal,
    approval: Approval | AdulteratedFood,
    at: Place,
) -> None:
    approved = approval.approved_figure
    if isinstance(approved, Decimal) and approved != used and approval.reference.strip():
        message = "{}: the approval was for {}. Have {} approved."
        builder.hold((*at, "reference"), message, subject, approved, used)


def check_load(
    builder: WorksheetBuilder,
    subject: str,
    load: Decimal,
    listed: Load,
    approval: Approval,
    at: Place,
) -> None:
    """Ask for the reason or approval that a load override in 4.A or 2.B needs."""
    if load == listed.load or load.is_nan():
        return
    finding: Phrase = ("{} used in place of the rate book's {}.", load, listed.load)
    at = (*at, "load_approval")
    if not listed.allows(load):
        deviation(builder, subject, load, finding, approval, at)
        return
    finding = ("{} Its range is {} to {}.", finding, listed.lowest, listed.highest)
    builder.judgments.append(Judgment(subject, finding, (approval.reason,)))
    if not approval.reason.strip():
        builder.hold((*at, "reason"), "{}: {} Give the reason.", subject, finding)
