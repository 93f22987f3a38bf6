"""Referrals on days whose entries a transaction moves but doesn't set.

A backdated endorsement or a reversal changes the premium on a later-dated endorsement's days. The
approval in force there is for the old figure, so the transaction itself carries the new one.
"""

from collections.abc import Sequence

from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.notices import Judgment, Level
from ...model.paths import replaced
from ...model.quote import Approval, Quote
from ...model.transaction import LaterReferral


def held_referrals(worksheet: Worksheet) -> list[Judgment]:
    """The referrals on a worksheet that lack an approval for their figure."""
    held = {each.place[:2] for each in worksheet.at_level(Level.HOLD)}
    return [
        each for each in worksheet.judgments if each.at[:1] == ("referrals",) and each.at in held
    ]


def is_for(given: LaterReferral, judgment: Judgment) -> bool:
    return (("referrals", given.of), given.approved_figure) == (judgment.at, judgment.figure)


def with_referrals(worksheet: Worksheet, approvals: Sequence[LaterReferral]) -> Quote | None:
    """The worksheet's quote with those of the approvals that it needs, or None if it needs none."""
    quote = None
    for judgment in held_referrals(worksheet) if approvals else ():
        for given in (each for each in approvals if is_for(each, judgment)):
            approval = Approval(
                approved_by=given.approved_by,
                reference=given.reference,
                approved_figure=judgment.figure,
                approved_premium=worksheet.total_premium,
            )
            quote = replaced(quote or worksheet.quote, judgment.at, approval)
    return quote
