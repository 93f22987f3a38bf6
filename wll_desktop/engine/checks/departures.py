"""Figures that are not the rate book's, and the reasons and approvals that they need."""

from decimal import Decimal

from ...model.exact import MISSING, to_cent
from ...model.paths import Place
from ...model.quote import AdulteratedFood, Approval, Handling, Storage
from ...model.rate_book import Load
from ..plumbing.lines import Phrase
from ..plumbing.notices import Judgment
from ..plumbing.pad import Pad


def departure(
    pad: Pad, subject: str, used: Decimal, finding: Phrase, approval: Approval, at: Place
) -> None:
    """Record a departure, and hold the quote for whatever its approval lacks."""
    grounds = (approval.reason, approval.approved_by, approval.reference)
    pad.judgments.append(Judgment(subject, finding, grounds, True, approval, at, used))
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
        message = "{}: the approval was for {}. Have {} approved."
        pad.hold((*at, "reference"), message, subject, approved, used)


def own_load(pad: Pad, subject: str, part: Storage | Handling, at: Place) -> Decimal | None:
    return None if part.load is None else pad.figure(part.load, (*at, "load"), subject.lower())


def check_load(
    pad: Pad, subject: str, load: Decimal, listed: Load, approval: Approval, at: Place
) -> None:
    """What the load used in 4.A or 2.B needs, if it isn't the rate book's."""
    if load == listed.load or load.is_nan():
        return
    finding: Phrase = ("{} used in place of the rate book's {}.", load, listed.load)
    at = (*at, "load_approval")
    if not listed.allows(load):
        departure(pad, subject, load, finding, approval, at)
        return
    finding = ("{} Its range is {} to {}.", finding, listed.lowest, listed.highest)
    pad.judgments.append(Judgment(subject, finding, (approval.reason,)))
    if not approval.reason.strip():
        pad.hold((*at, "reason"), "{}: {} Give the reason.", subject, finding)


def risk_feature(pad: Pad, subject: str, text: str) -> None:
    pad.judgments.append(Judgment(subject, ("{}", text if text.strip() else "Not recorded")))


def adulterated_food(pad: Pad, food: AdulteratedFood, *, keeps_fractions: bool) -> Decimal:
    """The manual refers this coverage to the company, so its premium is never computed."""
    label, at = "Adulterated food", "adulterated_food"
    premium = MISSING
    if food.premium is None:
        pad.hold((at, "premium"), "Refer adulterated food to the company, and enter its premium.")
    else:
        premium = pad.figure(food.premium, (at, "premium"), "adulterated food premium")
    if not (keeps_fractions or premium.is_nan()) and premium != to_cent(premium):
        pad.error((at, "premium"), "The adulterated food premium, {}, has part of a cent.", premium)
        premium = MISSING
    if not food.approved_by.strip():
        pad.hold((at, "approved_by"), "Enter who approved the adulterated food premium.")
    if not food.reference.strip():
        pad.hold((at, "reference"), "Enter the reference of the adulterated food referral.")

    grounds = ("", food.approved_by, food.reference)
    pad.judgments.append(
        Judgment(label, ("Referred to the company.",), grounds, False, food, (at,), premium)
    )
    if not premium.is_nan():
        check_still_approved(pad, label, premium, food, (at,))
    return premium
