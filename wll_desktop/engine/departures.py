"""Figures that are not the rate book's, and the reasons and approvals that they need."""

from decimal import Decimal

from ..model.paths import Place
from ..model.quote import AdulteratedFood, Approval, Handling, Storage
from ..model.rate_book import Load
from .pad import Pad
from .worksheet import Judgment, Phrase


def departure(
    pad: Pad, subject: str, used: Decimal, finding: Phrase, approval: Approval, at: Place
) -> None:
    """Record a departure, and hold the quote for whatever its approval lacks."""
    grounds = (approval.reason, approval.approved_by, approval.reference)
    pad.judgments.append(Judgment(subject, finding, grounds, is_departure=True))
    if not approval.reason.strip():
        pad.hold((*at, "reason"), "{}: {} Give the reason for this departure.", subject, finding)
    if not approval.approved_by.strip():
        pad.hold((*at, "approved_by"), "{}: enter who approved the departure.", subject)
    if not approval.reference.strip():
        pad.hold((*at, "reference"), "{}: enter the reference of the approval.", subject)
    check_still_approved(pad, subject, used, approval, at)


def check_still_approved(
    pad: Pad, subject: str, used: Decimal, approval: Approval | AdulteratedFood, at: Place
) -> None:
    approved = approval.approved_figure
    if isinstance(approved, Decimal) and approved != used and approval.reference.strip():
        message = "{}: the approval was for {}. Enter the reference of an approval for {}."
        pad.hold((*at, "reference"), message, subject, approved, used)


def chosen_load(
    pad: Pad, subject: str, part: Storage | Handling, at: Place, listed: Load | None, source: Phrase
) -> tuple[Decimal, Phrase] | None:
    """The load to use in 4.A or 2.B, and where it came from."""
    if part.load is None:
        return (listed.load, source) if listed else None
    load = pad.figure(part.load, (*at, "load"), subject.lower())
    if load is None or listed is None:
        return None
    if load == listed.load:
        return listed.load, source

    finding: Phrase = ("{} used in place of the rate book's {}.", load, listed.load)
    at = (*at, "load_approval")
    if listed.lowest and listed.highest and listed.lowest <= load <= listed.highest:
        finding = ("{} Its range is {} to {}.", finding, listed.lowest, listed.highest)
        pad.judgments.append(Judgment(subject, finding, (part.load_approval.reason,)))
        if not part.load_approval.reason.strip():
            pad.hold((*at, "reason"), "{}: {} Give the reason.", subject, finding)
        return load, ("Underwriter's load, within range; the book has {} ({})", listed.load, source)
    departure(pad, subject, load, finding, part.load_approval, at)
    return load, ("Departure; the book has {} ({})", listed.load, source)


def risk_feature(pad: Pad, subject: str, text: str) -> None:
    pad.judgments.append(Judgment(subject, ("{}", text if text.strip() else "Not recorded")))
