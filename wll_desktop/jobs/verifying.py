"""Whether a .wll file or a PDF is still what was signed."""

from pathlib import Path

from ..files.attachment import is_pdf, read_pdf
from ..files.editions import book_for
from ..files.quotes import read_quote
from ..model.errors import WllError
from ..policy.history import History, history_of


def verify(path: Path) -> list[str]:
    """What can be said of a file that passes. Raises WllError for one that doesn't."""
    if not is_pdf(path):
        return _sign_off(path)
    from ..report.certificates.checking import check_signature

    findings = check_signature(read_pdf(path), str(path))
    try:
        attached = ["Its attached quote:", *(f"  {line}" for line in _sign_off(path))]
    except WllError as error:
        attached = [str(error)]
    if not findings:
        lead = f"{path} has no certificate signature, so its pages can't be verified."
        raise WllError("\n".join([lead, *attached]))
    return findings + attached


def _sign_off(path: Path) -> list[str]:
    quote = read_quote(path)
    return verify_sheet(history_of(quote, book_for(quote)), f"The quote in {path}")


def verify_sheet(sheet: History, subject: str) -> list[str]:
    is_signed, words = sheet.standing
    record = sheet.quote.sign_off
    if record is None:
        raise WllError(f"{subject} is not signed.")
    if not is_signed:
        raise WllError(f"{subject} fails verification. {words}")
    return [
        f"{words} The sign-off matches the quote, for a premium of {record.amount}.",
        f"Fingerprint: {sheet.fingerprint}",
        "A sign-off shows changes. Only a certificate signature can prove who made it.",
    ]
