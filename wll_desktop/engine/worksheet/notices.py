"""Notices, judgments and house rules: what a worksheet says besides its figures."""

from collections.abc import Collection
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from ...model import show
from ...model.exact import MISSING
from ...model.paths import Place, dotted
from ...model.quote import AdulteratedFood, Approval
from .lines import Phrase, say

UNRECORDED: Phrase = ("Not recorded",)  # the finding on a risk feature that was left blank


class Level(StrEnum):
    ERROR = "error"
    HOLD = "hold"
    NOTE = "note"


class Status(StrEnum):
    INCOMPLETE = "incomplete"
    INDICATION = "indication"
    RATED = "rated"


class Notice(NamedTuple):
    level: Level
    place: Place
    phrase: Phrase
    is_blank: bool = False  # nothing is wrong, but something has yet to be entered or done
    is_caution: bool = False  # a note that should be seen before signing
    is_routine: bool = False  # a note that only explains a step, and calls for nothing

    @property
    def field(self) -> str:
        return dotted(self.place)

    @property
    def message(self) -> str:
        return say(self.phrase)


class Judgment(NamedTuple):
    """Something the underwriter decided or observed, for the record."""

    subject: str
    finding: Phrase
    grounds: tuple[str, ...] = ()  # the reason, and then any approver and reference
    is_deviation: bool = False
    approval: Approval | AdulteratedFood | None = None  # None unless it needs approving
    at: Place = ()  # where the approval is
    figure: Decimal = MISSING  # the figure that the approval has to cover
    lines: str = ""  # for the IRPM, the lines that it has to cover too

    @property
    def approver(self) -> str:
        return self.approval.approved_by.strip() if self.approval else ""

    @property
    def heading(self) -> str:
        return f"Deviation: {self.subject}" if self.is_deviation else self.subject

    @property
    def parts(self) -> list[str]:
        """The finding, and then its reason and approval."""
        grounds = zip(("Reason", "Approved by", "Reference"), self.grounds, strict=False)
        lines = [say(self.finding), *(f"{a}: {b}" for a, b in grounds if b.strip())]
        if self.approval and isinstance(then := self.approval.approved_premium, Decimal):
            lines.append(f"Premium at approval: {show.dollars(then)}")
        return lines

    @property
    def statement(self) -> str:
        return "\n".join(self.parts)


class HouseRule(StrEnum):
    """A rule of ours where the manual is silent, in the words that the worksheet prints."""

    ROUNDING = (
        "Money is rounded half up to the cent at each line, and the next line uses the rounded "
        "figure."
    )
    WHOLE_DOLLARS = "Premiums in 8.A, 5.B and 3.C are rounded to the dollar."
    NEXT_HIGHER = "In 3.A, a ratio between two rows takes the higher row's factor."
    NEXT_LOWER = "In 3.A, a ratio between two rows takes the lower row's factor."
    INTERPOLATE = "In 3.A, a ratio between two rows takes a factor interpolated to three places."
    BELOW_TABLE = "In 3.A, a ratio below the table takes the lowest row's factor."
    DEDUCTIBLE = "A deductible that the table doesn't list is rated as the next listed one below."
    IRPM_PLAN = "The manual has no IRPM plan. The cap and characteristics are the rate book's."
    QUALIFYING = "The premium that qualifies for IRPM is the sum of every 7.A and 4.B."
    OTHER_COVERAGES = (
        "The manual doesn't price the other coverages. Their figures are the company's, and no "
        "factor or report changes them."
    )
    DEPOSIT = (
        "The deposit is the storage premium unless another is entered. It is shared equally among "
        "the adjustment periods, and the last takes any odd cents."
    )
    MINIMUM_REPORTING = (
        "Any shortfall from the minimum reporting premium is charged after the last report."
    )
    TERM = (
        "A term that is not one year, and each endorsement, is charged for its days out of the "
        "days in the year from the effective date. Each such amount is rounded once."
    )
    CANCELLATION = (
        "A cancellation returns the premium for the days left, and all of it on the first day. A "
        "reinstatement charges what was returned."
    )
    UNBEGUN_COVER = (
        "No cancellation penalty falls on cover that never began. The premium for extensions and "
        "endorsements that had not started is returned in full."
    )
    REVERSAL = (
        "After a reversal, the policy on every day is as if the endorsement had never been entered."
    )
    EXTENSION = "An extension is charged by the day, at the annual premium on the last day."
    STORAGE_REPORTED = (
        "Storage is billed from the reports, so endorsements and cancellations leave it out. A "
        "report earns the rate in force on each of its days."
    )
    DEPOSIT_BY_DAYS = (
        "The deposit is the term's storage premium unless another is entered. It is shared among "
        "the adjustment periods by their days, and the last takes what is left."
    )
    MINIMUM_EARNED = (
        "On a reporting form, the minimum earned premium is a floor under the final premium, and "
        "doesn't limit the cancellation's return."
    )
    FINAL_PREMIUM = (
        "Once every report is in, the rate book's minimum premium is charged once, for the days in "
        "force, and is never returned."
    )


_PRINTED_ORDER = tuple(HouseRule)


def in_order(rules: Collection[HouseRule]) -> tuple[HouseRule, ...]:
    """The house rules in the order that the worksheet prints them."""
    return tuple(rule for rule in _PRINTED_ORDER if rule in rules)
