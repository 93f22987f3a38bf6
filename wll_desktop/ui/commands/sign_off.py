"""Sign, Revise and Verify."""

from typing import TYPE_CHECKING

from ... import verifying
from ...engine import signing
from ...files.attachment import is_pdf
from ...files.settings import change_settings
from ..dialogs.choosers import file_to_open
from ..dialogs.messages import tell
from ..dialogs.sign import Sign

if TYPE_CHECKING:
    from ..window import Window


def sign(window: "Window") -> None:
    signing.require_signable(window.document.sheet)
    dialog = Sign(window, window.document.sheet)
    if dialog.run() and (record := dialog.quote.sign_off):
        window.document.sign(dialog.quote)
        window.filing.save()
        change_settings(
            signer_name=record.by, signer_title=record.title, signer_picture=record.picture
        )


def revise(window: "Window") -> None:
    window.document.revise()
    window.report("The quote is a draft again. The sign-off is kept under Account.")


def verify(window: "Window") -> None:
    """Check the PDF that the quote was opened from, or else the quote as it stands."""
    document = window.document
    if document.source and document.is_saved and is_pdf(document.source):
        findings = verifying.verify(document.source)
    else:
        findings = verifying.verify_sheet(document.sheet, "This quote")
    tell(window, "\n\n".join(findings))


def verify_file(window: "Window") -> None:
    if path := file_to_open(window, "Verify", "pdfs", "Quotes and worksheets (*.wll *.pdf)"):
        tell(window, "\n\n".join(verifying.verify(path)))
