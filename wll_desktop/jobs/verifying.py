"""Checks that a .wll file or a PDF still matches its signatures."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from textwrap import indent

from ..files.attachment import is_pdf, read_pdf
from ..files.quotes import read_quote
from ..model import show
from ..model.errors import WllError
from ..model.quote import Quote
from ..policy.actions.versions import fault_in, signed_version, signed_versions
from ..policy.rated_policy import RatedPolicy
from ..policy.signing_checks import record_faults
from ..policy.signoff.signable import Signable
from ..policy.term.ledger import RatedTransaction
from ..policy.void_sign_offs import void_sign_offs
from .rating import rate_in_force


def verify(path: Path, version: int | None = None) -> list[str]:
    """The findings on a file that passes verification. Raises WllError if it fails."""
    if not is_pdf(path):
        return _sign_offs(path, version)
    from ..report.certificates.checking import check_signature

    findings = check_signature(read_pdf(path), str(path))
    try:
        read_quote(path)
    except WllError as absence:
        if version is not None:  # A signed version was asked for, and that needs the quote.
            raise
        attached = [str(absence)]
    else:
        try:
            attached = [
                "Its attached quote:",
                *(indent(e, "  ") for e in _sign_offs(path, version)),
            ]
        except WllError as error:
            if findings:
                raise WllError("\n".join([*findings, str(error)])) from None
            attached = [str(error)]
    if not findings:
        lead = f"{path} has no certificate signature, so its pages can't be verified."
        raise WllError("\n".join([lead, *attached]))
    return findings + attached


def _sign_offs(path: Path, version: int | None) -> list[str]:
    quote = read_quote(path)
    if version is None:
        return verify_policy(rate_in_force(quote)[0], f"The quote in {path}")
    rated, _ = rate_in_force(signed_version(quote, version))
    subject = f"Version {version} in {path}"
    if fault := fault_in(signed_versions(quote)[version - 1], rated):
        raise WllError(f"{subject} fails verification. {fault}")
    return verify_policy(rated, subject, with_earlier=False)


def verify_policy(rated: RatedPolicy, subject: str, *, with_earlier: bool = True) -> list[str]:
    """The findings on a quote that passes. The last of them is what Verify doesn't cover."""
    void = _listed("Void sign-offs:", void_sign_offs(rated))
    if faults := list(alterations(rated, subject, with_earlier=with_earlier)):
        raise WllError("\n".join([*faults, *void]))
    for draft in rated.drafts:
        raise WllError("\n".join([f"{_named(subject, draft)} is not signed.", *void]))
    quote, findings = rated.quote, sign_offs(rated)
    if with_earlier and (kept := len(quote.versions)):
        findings.append(f"Each earlier version that it keeps matches its sign-off ({kept}).")
    findings += _sealed(quote)
    findings += [rated.located(each) for each in rated.notices if each.place == ("rate_book",)]
    return [*findings, *void, *_listed("Verify does not cover:", _not_covered(quote))]


def alterations(
    rated: RatedPolicy, subject: str = "The quote", *, with_earlier: bool = True
) -> Iterator[str]:
    """A sentence for each part of the file that is not as it was signed or sealed."""
    quote, lead = rated.quote, f"{subject} fails verification."
    for each in rated.signables:
        signatures = (each.signature, each.review_signature)
        if fault := next((words for is_so, words in signatures if words and not is_so), ""):
            yield f"{_named(subject, each)} fails verification. {fault}"
            break  # Every sign-off after a void one is void too.
    if with_earlier and (quote.earlier_sign_offs or quote.versions):
        earlier = signed_versions(quote)[: len(quote.earlier_sign_offs)]
        if sum(each.quote is not None for each in earlier) != len(quote.versions):
            yield f"{lead} It keeps a version that has no sign-off."
        for version in earlier:
            if fault := fault_in(version, rated):
                yield f"{lead} Signed version {version.number}: {fault}"
    yield from (f"{lead} {fault}" for fault in record_faults(quote))


def _named(subject: str, part: Signable) -> str:
    return f"{subject}: {part.title}" if isinstance(part, RatedTransaction) else subject


def _listed(heading: str, items: Iterable[str]) -> list[str]:
    """One finding with a line for each item, or no finding if there are none."""
    lines = [f"- {item}" for item in items]
    return ["\n".join([heading, *lines])] if lines else []


def _sealed(quote: Quote) -> list[str]:
    counts = {
        "statement": sum(bool(e.seal) for e in quote.statements),
        "letter": len(quote.letters),
    }
    records = ["the record of binding"] if quote.outcome and quote.outcome.seal else []
    records += [show.count(count, noun) for noun, count in counts.items() if count]
    return [f"Sealed, and as recorded: {', '.join(records)}."] if records else []


def _not_covered(quote: Quote) -> Iterator[str]:
    """Each edit that this file could have had, and would still pass."""
    if count := sum(not each.seal for each in quote.statements):
        which = "Statement 1 is" if count == 1 else f"Statements 1 to {count} are"
        checked = "Only the amounts due are checked. Other edits, or a missing last one, pass."
        if count < len(quote.statements):
            checked = f"Only edits made since statement {count + 1} was issued would show."
        yield f"{which} unsealed, as in release 0.2.0. {checked}"
    if quote.outcome is None:
        yield "Removal of an outcome: bound, lost or declined. The file records none."
    elif not quote.outcome.seal:
        yield "The outcome, with its date, reason and policy number, which is unsealed."
    if quote.reporting:
        yield "Reported receipts, which can be corrected. The next statement bills the difference."
    yield "The conditions, options and valid-until date entered for the next quote letter."
    since = " signed after the last sealed record" if quote.seals else ""
    yield f"Removal of a review, or of the last transactions{since}. Compare printed fingerprints."
    yield "An older copy of the file, or removal of every statement, letter and seal together."
    yield "Who signed. A sign-off reveals later edits, but only a certificate signature proves who."


def sign_offs(rated: RatedPolicy) -> list[str]:
    """Who has signed the quote and each transaction, for how much, and with what fingerprint."""
    findings = []
    for each in rated.signables:
        if each.sign_off and each.is_signed:
            signers = f"{each.lead}{each.signature.words} {each.review_signature.words}".strip()
            noun = "transaction" if each.lead else "quote"
            what = f"the {noun}, for a premium of {each.sign_off.amount}"
            findings += [
                f"{signers} The sign-off matches {what}.",
                f"Fingerprint: {each.fingerprint}",
            ]
    return findings
