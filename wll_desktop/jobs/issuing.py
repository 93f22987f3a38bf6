"""Issuing a letter, summary or statement, and reprinting one. The window and command both do so.

A document is issued once its record is saved in the quote's file. That always comes before the
PDF is written, so no paper can say that it was issued when the file doesn't.
"""

from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import takewhile
from typing import NamedTuple

from ..files.pictures import decoded
from ..files.settings import Settings, usable_settings
from ..model import show
from ..model.errors import WllError
from ..model.issued import Document, IssuedLetter, LetterKind
from ..model.letter import Letter
from ..model.quote import Quote
from ..policy.account import account_of, policy_on
from ..policy.actions.letters import with_letter
from ..policy.actions.statements import (
    cautions_on_issuing,
    obstacle_to_issuing,
    statement_of,
    with_statement,
)
from ..policy.actions.versions import with_first_transactions
from ..policy.rated_policy import RatedPolicy
from ..policy.reporting.statements import issued_statements
from ..policy.signing_checks import record_faults
from ..policy.signoff.seals import seal_faults
from ..policy.status import Action, status_of
from ..report.outward.letter import quote_letter, why_not_firm
from ..report.outward.statement import NOTHING_TO_BILL, from_stored_figures, statement_document
from ..report.outward.summaries import policy_summary, transaction_summary
from .publishing import RenderedFile, require_exportable, up_to

COPY = "Copy"


class Outgoing(NamedTuple):
    """A document that is ready to leave the company."""

    quote: Quote  # the quote that it was made from
    document: Document  # as it prints when it is not recorded, as in a preview
    state: str = ""  # what it then is, such as "an indication"
    cautions: tuple[str, ...] = ()  # for the underwriter to read before it goes
    record: Callable[[], Quote] | None = None  # gives the quote with it recorded, if it is to be
    issued: Document | None = None  # as it prints once it is recorded, if that differs
    issued_state: str = ""
    if_unsaved: str = ""  # what the user is told if the record can't be saved
    is_copy: bool = False


class Issued(NamedTuple):
    pdf: RenderedFile
    state: str  # such as "statement 2, now issued"
    is_recorded: bool = False


def issue(outgoing: Outgoing, save: Callable[[Quote], None]) -> Issued:
    """Record the document by calling `save`, and only then give its PDF, to write or print."""
    if outgoing.record is None:
        return Issued(pdf_of(outgoing), outgoing.state)
    # It is laid out first, so that nothing is recorded that can't be printed.
    pdf = pdf_of(outgoing._replace(document=outgoing.issued or outgoing.document))
    try:
        if (quote := outgoing.record()) is not outgoing.quote:
            save(quote)
    except WllError as error:
        pdf = pdf_of(outgoing) if outgoing.issued else pdf
        warnings = [*pdf.warnings, f"{outgoing.if_unsaved} {error}"]
        return Issued(pdf._replace(warnings=warnings), outgoing.state)
    return Issued(pdf, outgoing.issued_state, is_recorded=True)


def pdf_of(outgoing: Outgoing) -> RenderedFile:
    """The document's pages, with nothing recorded."""
    from ..report.outward.page import render_document
    from ..report.pdf.layout import Layout

    document, layout, (settings, warnings) = outgoing.document, Layout(), usable_settings()
    logo = signature = None
    # The logo isn't recorded, so a copy has today's unless the company has another name by now.
    if settings.logo and settings.company_name.strip() == document.company:
        logo = decoded(settings.logo, "The logo in Preferences")
    if picture := _signature_picture(outgoing.quote, document.signature_of):
        signature = decoded(picture, "The signature")
    if not (document.company or logo or outgoing.is_copy):
        warnings.append("The document names no company. Set its name in Edit > Preferences.")
    if outgoing.is_copy and (faults := seal_faults(outgoing.quote)):
        warnings.append(f"This copy may differ from what was sent. {' '.join(faults)}")
    content = render_document(layout, document, logo, signature, COPY * outgoing.is_copy)
    return RenderedFile(content, warnings + layout.typesetter.warnings())


def _signature_picture(quote: Quote, fingerprint: str) -> str:
    records = [quote.sign_off, *(each.sign_off for each in quote.versions)]
    records += [each.sign_off for each in quote.changes]
    found = (each.picture for each in records if each and each.fingerprint == fingerprint)
    return next(found, "") if fingerprint else ""


def _headed(document: Document, settings: Settings) -> Document:
    lines = (line.strip(" ,") for line in settings.company_address.splitlines())
    company, address = settings.company_name.strip(), ", ".join(filter(None, lines))
    return document.model_copy(update={"company": company, "company_address": address})


def letter_or_summary(rated: RatedPolicy, today: date) -> Outgoing:
    """The quote letter or, once the quote is a policy, the policy summary."""
    if status_of(rated).is_policy:
        return summary_of_policy(rated, today)
    return letter_of(rated, rated.quote.letter or Letter(), today)


def letter_of(rated: RatedPolicy, letter: Letter, today: date) -> Outgoing:
    require_exportable(rated)
    document = quote_letter(rated, letter, usable_settings()[0], today)
    outgoing = Outgoing(
        rated.quote,
        document,
        "an indication" if why_not_firm(rated, today) else "",
        tuple(address_cautions(rated, date.min)),
    )
    amount = rated.policy.term_premium
    return _to_record(outgoing, "quote_letter", today, amount, is_signed=rated.is_signed)


def summary_of_policy(rated: RatedPolicy, today: date) -> Outgoing:
    count = len(rated.signed_transactions)
    cautions = [
        f"{each.title} isn't signed, so the summary leaves it out."
        for each in rated.policy.transactions[count:]
    ]
    quote = rated.quote
    if cautions:
        rated = rated.rerated(with_first_transactions(quote, count))
    require_exportable(rated)
    outgoing = Outgoing(
        quote,
        policy_summary(rated, today),
        "" if rated.is_signed else "a draft",
        (*cautions, *address_cautions(rated, today)),
    )
    amount = account_of(rated).billed_to_date
    return _to_record(outgoing, "policy_summary", today, amount, is_signed=rated.is_signed)


def summary_of_transaction(rated: RatedPolicy, number: int, today: date) -> Outgoing:
    """`number` counts from 1."""
    then = up_to(rated, number)
    if (status := status_of(rated)).is_closed:
        raise WllError(f"The quote is marked as {status}, so a transaction on it has no summary.")
    entries = takewhile(
        lambda each: not each.transaction or each.transaction.number <= number,
        account_of(rated).entries,
    )
    is_signed = number <= len(rated.signed_transactions)
    document = transaction_summary(then, list(entries), today)
    outgoing = Outgoing(rated.quote, document, "" if is_signed else "a draft")
    amount = then.policy.transactions[-1].billed
    return _to_record(outgoing, "transaction_summary", today, amount, number, is_signed=is_signed)


def address_cautions(rated: RatedPolicy, day: date) -> Iterator[str]:
    """A caution that names the locations which have no address on `day`, if there are any."""
    locations = policy_on(rated, day).worksheet.locations
    titles = [each.title for each in locations if not each.figures.base.location.address.strip()]
    if titles:
        names = ", ".join(show.first_few(titles, 5, lambda title: show.shortened(title, 40)))
        yield f"The broker will see no address for {names.rstrip('.')}."


def _to_record(
    outgoing: Outgoing,
    kind: LetterKind,
    today: date,
    amount: Decimal | None,
    transaction: int | None = None,
    *,
    is_signed: bool,
) -> Outgoing:
    """`outgoing` on the company's letterhead and, if what it shows is signed, with its record."""
    quote, document = outgoing.quote, _headed(outgoing.document, usable_settings()[0])
    outgoing = outgoing._replace(document=document, cautions=outgoing.cautions + _altered(quote))
    if not is_signed:
        return outgoing
    version, last = len(quote.earlier_sign_offs) + 1, quote.letters[-1] if quote.letters else None
    letter = IssuedLetter.model_construct(
        kind=kind,
        date=today,
        version=version,
        transaction=transaction,
        amount=amount,
        document=document,
    )
    # Exporting the same letter again on the same day, as after a failed write, adds no record.
    is_repeat = last is not None and (last.version, last.document) == (version, document)
    kept = f"recorded as letter {len(quote.letters) + (not is_repeat)}"
    return outgoing._replace(
        record=lambda: quote if is_repeat else with_letter(quote, letter),
        issued_state=", ".join(filter(None, (outgoing.state, kept))),
        if_unsaved="The document was made, but no copy is kept in the quote.",
    )


def statement(rated: RatedPolicy, today: date) -> Outgoing:
    """The next statement or, if nothing more has come due, a copy of the last."""
    figures = statement_of(rated, today)
    if figures.is_issued:
        state = f"statement {figures.number} again, as nothing more has come due"
        return copy_of_statement(rated, figures.number)._replace(state=state)
    settings, text = usable_settings()[0], partial(statement_document, rated, figures, today)
    outgoing = Outgoing(rated.quote, _headed(text(is_issued=False), settings), "not issued")
    issued = _headed(text(is_issued=True), settings)
    if (quote := with_statement(rated, today, issued)) is None:
        cause = obstacle_to_issuing(rated).removeprefix(f"{Action.BILL.value} ") or NOTHING_TO_BILL
        return outgoing._replace(cautions=(f"The statement is not issued. {cause}",))
    cautions = cautions_on_issuing(rated, today)
    if not status_of(rated).is_policy:
        cautions.append("The quote isn't bound. Issuing a statement makes it a bound policy.")
    return outgoing._replace(
        cautions=tuple(cautions),
        record=lambda: quote,
        issued=issued,
        issued_state=f"statement {figures.number}, now issued",
        if_unsaved="The statement can't be recorded in the quote, so it is not issued.",
    )


def _altered(quote: Quote) -> tuple[str, ...]:
    return tuple(f"The file fails verification. {fault}" for fault in record_faults(quote))


def _require_issued(number: int, count: int, noun: str) -> None:
    if not 1 <= number <= count:
        raise WllError(f"There is no issued {noun} {number}: the quote records {count or 'none'}.")


def copy_of_letter(rated: RatedPolicy, number: int) -> Outgoing:
    """The Nth letter or summary that was issued, counted from 1."""
    quote = rated.quote
    _require_issued(number, len(quote.letters), "letter or summary")
    document = quote.letters[number - 1].document
    return Outgoing(quote, document, "a copy", _altered(quote), is_copy=True)


def copy_of_statement(rated: RatedPolicy, number: int) -> Outgoing:
    quote = rated.quote
    _require_issued(number, len(quote.statements), "statement")
    if (document := quote.statements[number - 1].document) is None:
        figures = issued_statements(quote)[number - 1]
        document = _headed(from_stored_figures(rated, figures), usable_settings()[0])
    return Outgoing(quote, document, "a copy", _altered(quote), is_copy=True)
