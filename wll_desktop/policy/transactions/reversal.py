"""A reversal: the policy on every day is as if one endorsement had never been entered."""

from datetime import date

from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.notices import HouseRule
from ...model.exact import or_missing
from ...model.transaction import Transaction
from ..term.ledger import Ledger, RatedTransaction
from ..term.pro_rata import premium_label, unsigned_zero
from .endorsement import ENDORSEMENT, repriced
from .kind import Effect, TransactionKind, is_in_force
from .overlaps import note_lapses

USUAL_REASON = "Entered in error"


def reversible(ledger: Ledger) -> list[RatedTransaction]:
    """The endorsements that have not been reversed."""
    undone = {each.reverses for each in ledger.transactions}
    return [each for each in ledger.transactions if each.amendment and each.number not in undone]


def _check(builder: WorksheetBuilder, entry: Transaction, ledger: Ledger) -> date | None:
    number, place = entry.of, ("of",)
    if not is_in_force(builder, ledger):
        return None
    if number is None:
        builder.blank(place, "Say which endorsement it reverses.")
    elif not 1 <= number <= len(ledger.transactions):
        builder.error(place, "There is no earlier transaction {} for it to reverse.", number)
    elif (named := ledger.transactions[number - 1]).kind != ENDORSEMENT.key:
        message = "Only an endorsement can be reversed, and transaction {} is not one: {}."
        builder.error(place, message, number, named.title)
    elif earlier := ledger.reversal_of(number):
        message = "Endorsement {} was already reversed, by transaction {}."
        builder.error(place, message, number, earlier.number)
    elif named.on is None:
        builder.error(place, "Endorsement {} has no usable date, so it can't be reversed.", number)
    else:
        return named.on
    return None


def _price(builder: WorksheetBuilder, entry: Transaction, on: date, ledger: Ledger) -> Effect:
    before = ledger.timeline
    after = before.amended(each for each in before.amendments if each.number != entry.of)
    note_lapses(builder, before, after)
    effect = repriced(builder, on, ledger, after)._replace(reverses=entry.of)
    if after.amendments or ledger.is_extended:
        return effect

    # With no endorsement left, the roundings of the earlier ones must leave nothing behind.
    first, written = or_missing(ledger.term_premium), or_missing(ledger.written_premium)
    if (premium := unsigned_zero(first - written)) != effect.premium:
        builder.section("", "")  # The line by days gives way to this one.
        source = ("No endorsement is left, so the inception premium is restored (house rule)",)
        builder.premium("", premium_label(premium), premium, ("{} − {}", first, written), source)
    return effect._replace(premium=premium)


REVERSAL = TransactionKind(
    key="reverse",
    name="Reversal",
    command="Reverse an Endorsement",
    fields=("of",),
    check=_check,
    price=_price,
    house_rule=HouseRule.REVERSAL,
    since=3,
)
