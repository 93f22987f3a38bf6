"""Sign, Revise and Verify."""

from ...files.attachment import is_pdf
from ...files.settings import change_settings
from ...policy import signing
from ..kit.choosers import file_to_open
from ..kit.messages import tell
from .command import Desk, can_edit, command


def _can_revise(desk: Desk) -> bool:
    return desk.document.quote.sign_off is not None and not desk.document.held_by


@command("&Sign…", "Ctrl+G", when=can_edit)
def sign(desk: Desk) -> None:
    from ..dialogs.sign import Sign

    signing.require_signable(desk.document.sheet)
    dialog = Sign(desk.window, desk.document.sheet)
    if dialog.run() and (record := dialog.quote.sign_off):
        desk.document.sign(dialog.quote)
        desk.filing.save()
        change_settings(
            signer_name=record.by, signer_title=record.title, signer_picture=record.picture
        )


@command("&Revise", when=_can_revise)
def revise(desk: Desk) -> None:
    desk.document.revise()
    desk.report("The quote is a draft again. The sign-off is kept under Account.")


@command("&Verify")
def verify(desk: Desk) -> None:
    """Check the PDF that the quote was opened from, or else the quote as it stands."""
    from ...jobs import verifying

    document = desk.document
    if document.source and document.is_saved and is_pdf(document.source):
        findings = verifying.verify(document.source)
    else:
        findings = verifying.verify_sheet(document.sheet, "This quote")
    tell(desk.window, "\n\n".join(findings))


@command("Verify a &File…")
def verify_file(desk: Desk) -> None:
    from ...jobs import verifying

    if path := file_to_open(desk.window, "Verify", "pdfs", "Quotes and worksheets (*.wll *.pdf)"):
        tell(desk.window, "\n\n".join(verifying.verify(path)))


MENU = (sign, revise, verify, verify_file)
