"""Whether a .wll file or a PDF is still what was signed."""

from pathlib import Path

from ..files.attachment import is_pdf, read_pdf
from ..files.quotes import read_quote
from ..model.errors import WllError
from ..model.quote import Quote
from ..policy.history import History, history_of
from ..policy.standing import Signable
from ..policy.versions import signed_version, signed_versions
from .rating import rate_in_force


def verify(path: Path, version: int | None = None) -> list[str]:
    """What can be said of a file that passes. Raises WllError for one that doesn't."""
    if not is_pdf(path):
        return _sign_offs(path, version)
    from ..report.certificates.checking import check_signature

    findings = check_signature(read_pdf(path), str(path))
    try:
        attached = ["Its attached quote:", *(f"  {line}" for line in _sign_offs(path, version))]
    except WllError as error:
        if version is not None:  # That is what was asked about.
            raise
        attached = [str(error)]
    if not findings:
        lead = f"{path} has no certificate signature, so its pages can't be verified."
        raise WllError("\n".join([lead, *attached]))
    return findings + attached


def _sign_offs(path: Path, version: int | None) -> list[str]:
    quote, subject = read_quote(path), f"The quote in {path}"
    if version is not None:
        subject = f"Signed version {version} in {path}"
        _require_recorded(quote, version, subject)
        quote = signed_version(quote, version).model_copy(update={"versions": ()})
    return verify_sheet(rate_in_force(quote)[0], subject)


def verify_sheet(sheet: History, subject: str) -> list[str]:
    _require_standing(sheet.policy.opening, subject)
    for transaction in sheet.policy.transactions:
        _require_standing(transaction, f"{subject}: {transaction.title}")
    quote, findings = sheet.quote, sign_offs(sheet)
    kept = {each.number: each.quote for each in signed_versions(quote)[:-1] if each.quote}
    if len(kept) != len(quote.versions):
        raise WllError(f"{subject} fails verification. It keeps a version that has no sign-off.")
    for number, version in kept.items():
        name = f"{subject}: signed version {number}"
        _require_recorded(quote, number, name)
        earlier = history_of(version, version.rate_book or sheet.book, sheet.shelf, sheet)
        _require_standing(earlier.policy.opening, name)
    if kept:
        findings.append(f"Each earlier version that it keeps matches its sign-off ({len(kept)}).")
    findings += [sheet.located(each) for each in sheet.notices if each.place == ("rate_book",)]
    return [
        *findings,
        "A sign-off shows changes. Only a certificate signature can prove who made it.",
    ]


def _require_recorded(quote: Quote, number: int, subject: str) -> None:
    """Or one signed version could be passed off for another."""
    kept = signed_version(quote, number).sign_off
    if kept is None or kept.fingerprint != signed_versions(quote)[number - 1].record.fingerprint:
        raise WllError(f"{subject} fails verification. It is not the version that was signed then.")


def _require_standing(signed: Signable, subject: str) -> None:
    if signed.sign_off is None:
        raise WllError(f"{subject} is not signed.")
    for is_signed, words in (signed.standing, signed.reviewed):
        if words and not is_signed:
            raise WllError(f"{subject} fails verification. {words}")


def sign_offs(sheet: History) -> list[str]:
    """Who has signed the quote and each change, for how much, and with what fingerprint."""
    findings = []
    leads = ["", *(f"{each.title}: " for each in sheet.policy.transactions)]
    for lead, each in zip(leads, sheet.signables, strict=True):
        if each.sign_off and each.standing.is_signed:
            signers = f"{lead}{each.standing.words} {each.reviewed.words}".strip()
            what = f"the {'change' if lead else 'quote'}, for a premium of {each.sign_off.amount}"
            findings += [
                f"{signers} The sign-off matches {what}.",
                f"Fingerprint: {each.fingerprint}",
            ]
    return findings
