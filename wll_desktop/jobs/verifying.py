"""Checks that a .wll file or a PDF still matches its signatures."""

from pathlib import Path

from ..files.attachment import is_pdf, read_pdf
from ..files.quotes import read_quote
from ..model.errors import WllError
from ..policy.actions.versions import fault_in, signed_version, signed_versions
from ..policy.rated_policy import RatedPolicy
from ..policy.signoff.signable import Signable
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
            attached = ["Its attached quote:", *(f"  {e}" for e in _sign_offs(path, version))]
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
    _require_valid_sign_off(rated.inception, subject)
    for transaction in rated.policy.transactions:
        _require_valid_sign_off(transaction, f"{subject}: {transaction.title}")
    findings = sign_offs(rated) + (_earlier(rated, subject) if with_earlier else [])
    findings += [rated.located(each) for each in rated.notices if each.place == ("rate_book",)]
    return [
        *findings,
        "A sign-off reveals later edits. Only a certificate signature proves who signed.",
    ]


def _earlier(rated: RatedPolicy, subject: str) -> list[str]:
    quote = rated.quote
    earlier = signed_versions(quote)[:-1]
    kept = [each for each in earlier if each.quote]
    if len(kept) != len(quote.versions):
        raise WllError(f"{subject} fails verification. It keeps a version that has no sign-off.")
    for each in earlier:
        if fault := fault_in(each, rated):
            raise WllError(f"{subject} fails verification. Signed version {each.number}: {fault}")
    finding = f"Each earlier version that it keeps matches its sign-off ({len(kept)})."
    return [finding] if kept else []


def _require_valid_sign_off(signed: Signable, subject: str) -> None:
    if signed.sign_off is None:
        raise WllError(f"{subject} is not signed.")
    for is_signed, words in (signed.signature, signed.review_signature):
        if words and not is_signed:
            raise WllError(f"{subject} fails verification. {words}")


def sign_offs(rated: RatedPolicy) -> list[str]:
    """Who has signed the quote and each transaction, for how much, and with what fingerprint."""
    findings = []
    leads = ["", *(f"{each.title}: " for each in rated.policy.transactions)]
    for lead, each in zip(leads, rated.signables, strict=True):
        if each.sign_off and each.is_signed:
            signers = f"{lead}{each.signature.words} {each.review_signature.words}".strip()
            noun = "transaction" if lead else "quote"
            what = f"the {noun}, for a premium of {each.sign_off.amount}"
            findings += [
                f"{signers} The sign-off matches {what}.",
                f"Fingerprint: {each.fingerprint}",
            ]
    return findings
