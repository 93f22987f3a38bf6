"""A quote: what the underwriter entered, however incomplete.

Only its shape is checked here. Whether the entries make sense is the engine's business, so that
a half-entered or mistaken quote still saves and opens.
"""

from decimal import Decimal
from functools import reduce
from typing import Annotated, Literal

from .exact import EXACT, ZERO
from .letter import Letter
from .limits import MOST_LOCATIONS, MOST_ROWS, MOST_SIGN_OFFS, MOST_TRANSACTIONS, at_most
from .parts import (
    AnyCase,
    Count,
    Day,
    Dollars,
    Factor,
    Multiple,
    Part,
    Percent,
    Price,
    Quantity,
    Rate,
    Text,
)
from .rate_book import RateBook
from .sign_off import EarlierSignOff, SignOff
from .transaction import Outcome, Statement, Transaction

Basis = Literal["monthly_charge", "pound", "box", "cubic_foot"]
Period = Literal["monthly", "quarterly", "annual"]

UNITS = {
    "pound": ("pound", "pounds"),
    "box": ("box", "boxes"),
    "cubic_foot": ("cubic foot", "cubic feet"),
}
MONTHLY_KEYS = ("monthly_receipts", "factor", "judged_factor", "reason")
PER_UNIT_KEYS = ("quantity", "amount")


class Insured(Part):
    name: Text = ""
    address: Text = ""


class Policy(Part):
    number: Text = ""
    effective: Day = None
    expires: Day = None  # blank for one year
    producer: Text = ""
    state: Text = ""
    expiring_number: Text = ""
    expiring_premium: Dollars = None


class Approval(Part):
    """What stands behind a figure that is not the rate book's."""

    reason: Text = ""
    approved_by: Text = ""
    reference: Text = ""
    approved_figure: Factor = None  # what the entry was when it was approved
    approved_premium: Dollars = None  # the location's then, or the policy's for one of its terms


class IrpmLine(Part):
    characteristic: Text = ""
    percent: Percent = None
    reason: Text = ""


class Terms(Part):
    deductible: Dollars = None
    loss_cost: Factor = None
    loss_cost_approval: Approval = Approval.blank()
    loss_cost_multiplier: Factor = None
    multiplier_approval: Approval = Approval.blank()
    irpm: Annotated[tuple[IrpmLine, ...], at_most(MOST_ROWS)] = ()
    irpm_approval: Approval = Approval.blank()

    @property
    def irpm_total(self) -> Decimal:
        percents = [line.percent for line in self.irpm if isinstance(line.percent, Decimal)]
        return reduce(EXACT.add, percents, ZERO)


class Liability(Part):
    basis: Annotated[Basis, AnyCase] = "monthly_charge"
    monthly_receipts: Dollars = None
    factor: Multiple = None
    judged_factor: Multiple = None
    reason: Text = ""
    quantity: Quantity = None
    amount: Price = None

    @property
    def unused_keys(self) -> tuple[str, ...]:
        """The fields that belong to another basis."""
        return PER_UNIT_KEYS if self.basis == "monthly_charge" else MONTHLY_KEYS


class Storage(Part):
    limit: Dollars = None
    combine: Annotated[Literal["sum", "least"], AnyCase] = "sum"
    liability: Annotated[tuple[Liability, ...], at_most(MOST_ROWS)] = ()
    group_1_rate: Rate = None
    group_2_rate: Rate = None
    sprinklered_percent: Percent = None
    target_commodities: Text = ""
    theft_protection: Text = ""
    load: Rate = None
    load_approval: Approval = Approval.blank()


class Handling(Part):
    receipts: Dollars = None
    pilferage: Text = ""
    fragility: Text = ""
    hazardous_work: Text = ""
    load: Rate = None
    load_approval: Approval = Approval.blank()


class ColdStorage(Part):
    receipts: Dollars = None


class Location(Part):
    name: Text = ""
    address: Text = ""
    annual_gross_receipts: Dollars = None
    storage: Storage = Storage.blank()
    handling: Handling | None = None
    cold_storage: ColdStorage | None = None


class AdulteratedFood(Part):
    premium: Dollars = None
    approved_by: Text = ""
    reference: Text = ""
    approved_figure: Dollars = None
    approved_premium: Dollars = None


class Report(Part):
    period: Count = None
    gross_receipts: Dollars = None


class Reporting(Part):
    period: Annotated[Period | None, AnyCase] = None
    adjustment_period: Annotated[Period | None, AnyCase] = None
    deposit: Dollars = None
    minimum_earned: Dollars = None
    reports: Annotated[tuple[Report, ...], at_most(MOST_ROWS)] = ()


class Entries(Part):
    """All that one year's premium is rated from."""

    insured: Insured = Insured.blank()
    policy: Policy = Policy.blank()
    terms: Terms = Terms.blank()
    locations: Annotated[tuple[Location, ...], at_most(MOST_LOCATIONS)] = ()
    adulterated_food: AdulteratedFood | None = None
    reporting: Reporting | None = None
    remarks: Text = ""
    rate_book: RateBook | None = None


class Signed(Entries):
    expiring: Entries | None = None  # the policy that this renews, as it stood at its expiry
    sign_off: SignOff | None = None
    review: SignOff | None = None


class Version(Signed):
    """A quote as it was signed, before it was revised."""

    number: Count = None  # its place among the earlier sign-offs, from 1


class Quote(Signed):
    earlier_sign_offs: Annotated[tuple[EarlierSignOff, ...], at_most(MOST_SIGN_OFFS)] = ()
    changes: Annotated[tuple[Transaction, ...], at_most(MOST_TRANSACTIONS)] = ()
    outcome: Outcome | None = None
    letter: Letter | None = None
    statements: Annotated[tuple[Statement, ...], at_most(MOST_SIGN_OFFS)] = ()
    versions: Annotated[tuple[Version, ...], at_most(MOST_SIGN_OFFS)] = ()

    @property
    def policy_number(self) -> str:
        """One that was recorded after the signing comes first."""
        return (self.outcome and self.outcome.policy_number.strip()) or self.policy.number
