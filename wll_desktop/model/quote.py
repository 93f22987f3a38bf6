"""A quote: what the underwriter entered, however incomplete.

Only its shape is checked here. Whether the entries make sense is the engine's business, so that
a half-entered or mistaken quote still saves and opens.
"""

from decimal import Decimal
from functools import reduce
from typing import Annotated, Any, Literal

from .exact import EXACT, ZERO
from .fields import field
from .issued import IssuedLetter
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
    TypedCount,
    YesNo,
    recast,
)
from .paths import replaced
from .rate_book import RateBook
from .sign_off import EarlierSignOff, SignOff
from .transaction import Outcome, Register, Statement, Transaction

Basis = Literal["monthly_charge", "pound", "box", "cubic_foot"]
Period = Literal["monthly", "quarterly", "annual"]

UNITS = {
    "pound": ("pound", "pounds"),
    "box": ("box", "boxes"),
    "cubic_foot": ("cubic foot", "cubic feet"),
}
_BASES = {"monthly_charge": "Monthly charge"} | {key: f"Per {UNITS[key][0]}" for key in UNITS}
_COMBINING = {"sum": "Cover different goods", "least": "Cap the same goods"}
_PERIODS = {"monthly": "Monthly", "quarterly": "Quarterly", "annual": "Annual"}
_MONTHLY_KEYS = ("monthly_receipts", "factor", "judged_factor", "reason")
_PER_UNIT_KEYS = ("quantity", "amount")


class Insured(Part):
    name: Text = field("name", "Name", "")
    address: Text = field("address", "Mailing address", "")

    @property
    def printed_name(self) -> str:
        return self.name.strip() or "Insured not named"


class Policy(Part):
    number: Text = field("number", "Policy number", "")
    effective: Day = field("effective", "Effective date", is_endorsable=False)
    expires: Day = field("expires", "Expiration date", since=2, is_endorsable=False)
    producer: Text = field("producer", "Producer", "")
    state: Text = field("state", "State", "")
    expiring_number: Text = field("expiring_number", "Expiring policy number", "")
    expiring_premium: Dollars = field("expiring_premium", "Expiring premium")
    # The gross receipts that the expiring policy's reports come to for a year.
    expiring_receipts: Dollars = field(
        "expiring_receipts", "Reported last year", since=3, is_endorsable=False
    )


class Approval(Part):
    """The reason and authority for a figure that is not the rate book's."""

    reason: Text = field("reason", "Reason", "")
    approved_by: Text = field("approved_by", "Approved by", "")
    reference: Text = field("reference", "Reference", "")  # where the approval can be found
    approved_figure: Factor = field("approved_figure", "Figure approved")
    # For an approval within a location this is that location's premium, and otherwise the total.
    approved_premium: Dollars = field("approved_premium", "Premium at approval", since=2)
    approved_lines: Text = field("approved_lines", "IRPM lines approved", "", since=3)


def _approval(key: str, label: str) -> Any:
    return field(key, label, Approval.blank())


class IrpmLine(Part):
    characteristic: Text = field("characteristic", "Characteristic", "")
    percent: Percent = field("percent", "Credit or debit")  # negative for a credit
    reason: Text = field("reason", "Reason", "")


class Terms(Part):
    """The entries that apply to every location."""

    deductible: Dollars = field("deductible", "Deductible", blank_is_zero=True)
    loss_cost: Factor = field("loss_cost", "Loss cost", above_zero=True)
    loss_cost_approval: Approval = _approval("loss_cost_approval", "Loss cost approval")
    loss_cost_multiplier: Factor = field(
        "loss_cost_multiplier", "Loss cost multiplier", above_zero=True
    )
    multiplier_approval: Approval = _approval("multiplier_approval", "Multiplier approval")
    irpm: Annotated[tuple[IrpmLine, ...], at_most(MOST_ROWS)] = field("irpm", "IRPM line", ())
    irpm_approval: Approval = _approval("irpm_approval", "IRPM approval")
    irpm_confirmed: YesNo = field("irpm_confirmed", "IRPM confirmed", since=3)  # on a renewal

    @property
    def irpm_total(self) -> Decimal:
        percents = [line.percent for line in self.irpm if isinstance(line.percent, Decimal)]
        return reduce(EXACT.add, percents, ZERO)


class Liability(Part):
    """One way in which the warehouse receipt limits the operator's liability."""

    basis: Annotated[Basis, AnyCase] = field(
        "basis", "Liability basis", "monthly_charge", choices=_BASES
    )
    monthly_receipts: Dollars = field("monthly_receipts", "Monthly receipts")
    factor: Multiple = field("factor", "Limitation factor")  # as the receipt states it
    judged_factor: Multiple = field("judged_factor", "Selected factor")  # if it states none
    reason: Text = field("reason", "Reason", "")  # for the selected factor
    quantity: Quantity = field("quantity", "Quantity")
    amount: Price = field("amount", "Liability per unit")

    @property
    def unused_keys(self) -> tuple[str, ...]:
        """The keys of the fields that belong to another basis."""
        return _PER_UNIT_KEYS if self.basis == "monthly_charge" else _MONTHLY_KEYS


class Storage(Part):
    limit: Dollars = field("limit", "Limit of insurance", above_zero=True)
    combine: Annotated[Literal["sum", "least"], AnyCase] = field(
        "combine", "The liability rows", "sum", choices=_COMBINING
    )
    liability: Annotated[tuple[Liability, ...], at_most(MOST_ROWS)] = field(
        "liability", "Liability row", ()
    )
    group_1_rate: Rate = field("group_1_rate", "Group I rate", most=100)
    group_2_rate: Rate = field("group_2_rate", "Group II rate", most=100)
    sprinklered_percent: Percent = field(
        "sprinklered_percent", "Sprinklered share", most=100, blank_is_zero=True
    )
    target_commodities: Text = field("target_commodities", "Target commodities", "")
    goods_value: Dollars = field("goods_value", "Goods' value", since=3)
    theft_protection: Text = field("theft_protection", "Theft protection", "")
    load: Rate = field("load", "Load override")  # in place of the special perils table's load
    load_approval: Approval = _approval("load_approval", "Load approval")


class Handling(Part):
    receipts: Dollars = field("receipts", "Handling receipts")  # estimated for the year
    pilferage: Text = field("pilferage", "Pilferage", "")
    fragility: Text = field("fragility", "Fragility", "")
    hazardous_work: Text = field("hazardous_work", "Hazardous work", "")
    load: Rate = field("load", "Load override")  # in place of the rate book's handling load
    load_approval: Approval = _approval("load_approval", "Load approval")


class ColdStorage(Part):
    receipts: Dollars = field("receipts", "Cold storage receipts")  # estimated for the year


class Location(Part):
    name: Text = field("name", "Location name", "")
    address: Text = field("address", "Address", "")
    state: Text = field("state", "State", "", since=3)  # A blank is the policy's state.
    annual_gross_receipts: Dollars = field("annual_gross_receipts", "Annual gross receipts")
    storage: Storage = field("storage", "Storage", Storage.blank())
    handling: Handling | None = field("handling", "Handling")
    cold_storage: ColdStorage | None = field("cold_storage", "Cold storage")


# What a new location starts as, and what each optional section starts as when it is switched on.
NEW_LOCATION: Location = replaced(Location.blank(), ("storage", "liability"), (Liability.blank(),))
OPTIONAL_SECTIONS = {"handling": Handling.blank(), "cold_storage": ColdStorage.blank()}


class AdulteratedFood(Part):
    """A coverage that the manual refers to the company, with the company's answer."""

    premium: Dollars = field("premium", "Adulterated food premium")
    approved_by: Text = field("approved_by", "Approved by", "")
    reference: Text = field("reference", "Reference", "")
    approved_figure: Dollars = field("approved_figure", "Figure approved")
    approved_premium: Dollars = field("approved_premium", "Premium at approval", since=2)


class Coverage(Part):
    """A coverage that the manual doesn't price, such as terrorism, transit or a sublimit."""

    name: Text = field("name", "Name", "")
    limit: Dollars = field("limit", "Limit", above_zero=True)
    premium: Dollars = field("premium", "Flat premium")  # for a year
    percent: Percent = field("percent", "Percent", most=100)  # of the locations' premium
    declined: YesNo = field("declined", "Declined")  # It was offered, and the insured said no.


def usual_coverages(book: RateBook) -> tuple[Coverage, ...]:
    """The coverages that a new quote on this rate book starts with."""
    return tuple(recast(each, Coverage) for each in book.coverages)


class Referrals(Part):
    """The approval of each figure that is above the rate book's referral threshold."""

    limit: Approval = _approval("limit", "Limit")
    premium: Approval = _approval("premium", "Annual premium")
    credit: Approval = _approval("credit", "IRPM credit")


class LossYear(Part):
    """One earlier term's premium and losses. A blank figure is unknown, and never zero."""

    start: Day = field("start", "Term start")
    premium: Dollars = field("premium", "Premium")
    claims: TypedCount = field("claims", "Claims")
    incurred: Dollars = field("incurred", "Incurred")  # paid and reserved
    valued_on: Day = field("valued_on", "Valuation date")


class Report(Part):
    period: Count = field("period", "Period")  # counted from 1
    gross_receipts: Dollars = field("gross_receipts", "Reported receipts")
    # The last day that it covers. It counts only while that is its period's last day.
    through: Day = field("through", "Last day reported", since=3)
    estimated: bool = field("estimated", "Company's estimate", False, since=3)


class Reporting(Part):
    period: Annotated[Period | None, AnyCase] = field("period", "Reports", choices=_PERIODS)
    adjustment_period: Annotated[Period | None, AnyCase] = field(
        "adjustment_period", "Adjustments", choices=_PERIODS
    )
    deposit: Dollars = field("deposit", "Deposit")
    minimum_earned: Dollars = field("minimum_earned", "Minimum reporting premium")
    reports: Annotated[tuple[Report, ...], at_most(MOST_ROWS)] = field(
        "reports", "Report", (), is_signed=False
    )


class Entries(Part):
    """All that one year's premium is rated from."""

    insured: Insured = field("insured", "Insured", Insured.blank())
    policy: Policy = field("policy", "Policy", Policy.blank())
    terms: Terms = field("terms", "Terms", Terms.blank())
    locations: Annotated[tuple[Location, ...], at_most(MOST_LOCATIONS)] = field(
        "locations", "Location", ()
    )
    adulterated_food: AdulteratedFood | None = field("adulterated_food", "Adulterated food")
    coverages: Annotated[tuple[Coverage, ...], at_most(MOST_ROWS)] = field(
        "coverages", "Coverage", (), since=3
    )
    referrals: Referrals = field("referrals", "Referral", Referrals.blank(), since=3)
    reporting: Reporting | None = field("reporting", "Reporting form", is_endorsable=False)
    remarks: Text = field("remarks", "Remarks", "")
    rate_book: RateBook | None = field("rate_book", "Rate book", is_endorsable=False)


def _added_later(key: str, label: str, default: Any = None) -> Any:
    """Declare a record that is added after the quote is signed, and leaves its sign-off valid."""
    return field(key, label, default, since=2, is_signed=False, is_endorsable=False)


class SignedEntries(Entries):
    # The policy that this one renews, as it stood on its last day.
    expiring: Entries | None = field("expiring", "Expiring policy", since=2, is_endorsable=False)
    losses: Annotated[tuple[LossYear, ...], at_most(MOST_ROWS)] = field(
        "losses", "Loss year", (), since=3, is_endorsable=False
    )
    sign_off: SignOff | None = field("sign_off", "Sign-off", is_endorsable=False)
    review: SignOff | None = _added_later("review", "Review")


class Version(SignedEntries):
    """A quote as it was signed, before it was revised."""

    number: Count = field("number", "Number")  # its place among the earlier sign-offs, from 1


class Quote(SignedEntries):
    earlier_sign_offs: Annotated[tuple[EarlierSignOff, ...], at_most(MOST_SIGN_OFFS)] = field(
        "earlier_sign_offs", "Earlier sign-off", (), is_endorsable=False
    )
    changes: Annotated[tuple[Transaction, ...], at_most(MOST_TRANSACTIONS)] = _added_later(
        "changes", "Transaction", ()
    )
    outcome: Outcome | None = _added_later("outcome", "Outcome")
    letter: Letter | None = _added_later("letter", "Quote letter")
    statements: Annotated[tuple[Statement, ...], at_most(MOST_SIGN_OFFS)] = _added_later(
        "statements", "Statement", ()
    )
    letters: Annotated[tuple[IssuedLetter, ...], at_most(MOST_SIGN_OFFS)] = field(
        "letters", "Issued letter", (), since=3, is_signed=False, is_endorsable=False
    )
    versions: Annotated[tuple[Version, ...], at_most(MOST_SIGN_OFFS)] = _added_later(
        "versions", "Signed version", ()
    )
    seals: Register | None = field(
        "seals", "Register of sealed records", since=3, is_signed=False, is_endorsable=False
    )

    @property
    def policy_number(self) -> str:
        """The number recorded at binding, or else the one entered in the quote."""
        return (self.outcome and self.outcome.policy_number.strip()) or self.policy.number
