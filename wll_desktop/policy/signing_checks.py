"""Checks each sign-off against what it covers, and cautions about who made it and when."""

from dataclasses import replace
from datetime import date

from ..engine.worksheet.annual import Worksheet
from ..engine.worksheet.builder import WorksheetBuilder
from ..model import clock, show
from ..model.paths import Place
from ..model.quote import Quote
from ..model.rate_book import RateBook
from .reporting.statements import billing_fault
from .signoff.approvals import same_person
from .signoff.fingerprint import quote_fingerprint
from .signoff.seals import seal_faults
from .signoff.signable import (
    Inception,
    Signable,
    Signature,
    cause_if_void,
    signatures,
    who_and_when,
)
from .term.dates import Term
from .term.ledger import Ledger, RatedTransaction, fingerprint_after

_YEARS_ASTRAY = 3


def checked_inception(
    quote: Quote, signed: Quote, book: RateBook, worksheet: Worksheet
) -> Inception:
    """`signed` is the quote's `signed_part`."""
    premium, sign_off, own = worksheet.total_premium, quote.sign_off, quote.rate_book
    fingerprint = quote_fingerprint(signed, book, premium) if sign_off else ""
    signature, review = signatures(
        sign_off, quote.review, fingerprint, cause_if_void(sign_off, premium)
    )
    if sign_off and not signature.is_signed and own not in (None, book):
        words = "The quote is rated here on another rate book than its own, so the sign-off by"
        signature = Signature(False, f"{words} {who_and_when(sign_off)} doesn't apply.")
    return Inception(
        place=(),
        premium=premium,
        approvals=tuple(judgment for judgment, _ in worksheet.approvals()),
        sign_off=sign_off,
        review=quote.review,
        signature=signature,
        review_signature=review,
        signed=signed,
        book=book,
    )


def checked_transactions(quote: Quote, inception: Inception, ledger: Ledger) -> Ledger:
    """The ledger, with each transaction's sign-off checked against all that came before it."""
    checked: list[RatedTransaction] = []
    previous = inception.fingerprint
    for each, entry in zip(ledger.transactions, quote.changes, strict=True):
        last = checked[-1] if checked else inception
        cause = cause_if_void(entry.sign_off, each.premium)
        if last.sign_off and not last.is_signed:
            cause = "What came before it was changed."
        fingerprint = fingerprint_after(previous, entry, each.premium)
        signature, review = signatures(entry.sign_off, entry.review, fingerprint, cause)
        checked.append(
            replace(
                each,
                entry=entry,
                sign_off=entry.sign_off,
                review=entry.review,
                signature=signature,
                review_signature=review,
                previous_fingerprint=previous,
            )
        )
        previous = fingerprint
    return replace(ledger, transactions=tuple(checked))


def check_signers(builder: WorksheetBuilder, inception: Inception, ledger: Ledger) -> None:
    for signable in (inception, *ledger.transactions):
        lead = signable.lead
        for key, record in (("sign_off", signable.sign_off), ("review", signable.review)):
            if record and isinstance(record.date, date) and _is_astray(record.date, ledger.term):
                message = "{}It is dated {}, which is years from the policy's term. Check the year."
                builder.caution((*signable.place, key, "date"), message, lead, record.when)
        if (record := signable.sign_off) and (own := own_approvals(signable, record.by)):
            message = "{}The signer, {}, is also the approver of: {}."
            builder.caution((*signable.place, "sign_off", "by"), message, lead, record.by, own)


def check_order(
    builder: WorksheetBuilder, quote: Quote, inception: Inception, ledger: Ledger
) -> None:
    """Caution about any record that is dated before the one it follows, or follows a lost quote."""

    def follows(place: Place, what: str, day: object, earlier: str, then: object) -> None:
        if isinstance(day, date) and isinstance(then, date) and day < then:
            message = "{} is dated {}, which is before {}, on {}. Check the date."
            builder.caution(place, message, what, show.day(day), earlier, show.day(then))

    records = [*quote.earlier_sign_offs, *([quote.sign_off] if quote.sign_off else [])]
    last = quote.earlier_sign_offs[-1].date if quote.earlier_sign_offs else None
    for each in (inception, *ledger.transactions):
        place, lead = each.place, f"{each.lead}The"
        if each.sign_off:
            day = each.sign_off.date
            follows((*place, "sign_off", "date"), f"{lead} sign-off", day, "the last one", last)
            if each.review:
                reviewed = each.review.date
                follows((*place, "review", "date"), f"{lead} review", reviewed, "the sign-off", day)
            last = day

    earlier, last = "the quote was signed", records[0].date if records else None
    for number, statement in enumerate(quote.statements, 1):
        place = ("statements", number - 1, "date")
        follows(place, f"Statement {number}", statement.date, earlier, last)
        earlier, last = f"statement {number}", statement.date

    result = quote.outcome.result if quote.outcome else None
    if result in ("lost", "declined") and (quote.changes or quote.statements):
        message = (
            "The quote is marked as {}, but has transactions or statements. Check the outcome."
        )
        builder.caution(("outcome",), message, result)


def record_faults(quote: Quote) -> list[str]:
    """A sentence for each way in which the binding, statements or letters have been altered."""
    if not (quote.seals or quote.statements or quote.letters or quote.outcome):
        return []
    return list(dict.fromkeys(filter(None, (billing_fault(quote), *seal_faults(quote)))))


def check_records(builder: WorksheetBuilder, quote: Quote) -> None:
    for fault in record_faults(quote):
        builder.caution(("statements",), "The file fails verification. {}", fault)


def _is_astray(day: date, term: Term) -> bool:
    if term.is_dated:
        return abs(day.year - term.span.start.year) > _YEARS_ASTRAY
    return not 2020 <= day.year <= clock.today().year + 1  # No quote of ours is older than 2020.


def own_approvals(signable: Signable, signer: str) -> str:
    """The subjects of the approvals that the signer gave, in a quote or transaction."""
    subjects = (each.subject for each in signable.approvals if same_person(each.approver, signer))
    return ", ".join(dict.fromkeys(subjects))
