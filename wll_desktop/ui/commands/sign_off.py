"""Sign, Review and Verify."""

from ...files.attachment import is_pdf
from ..kit.choosers import file_to_open
from ..kit.icons import Icon
from ..kit.messages import tell
from .command import Desk, command


def is_ours(desk: Desk) -> bool:
    """False for someone else's file, or an earlier version."""
    return desk.document.can_edit(("changes",))


def _has_drafts(desk: Desk) -> bool:
    return is_ours(desk) and bool(desk.document.stored.drafts)


def _awaits_review(desk: Desk) -> bool:
    signables = desk.document.stored.signables
    return is_ours(desk) and any(
        e.standing.is_signed and not e.reviewed.is_signed for e in signables
    )


def _take_signature(desk: Desk, *, as_reviewer: bool) -> None:
    from ...files.settings import change_settings, usable_settings
    from ..dialogs.sign import Sign

    dialog = Sign(desk.window, desk.document.stored, as_reviewer=as_reviewer)
    if dialog.run():
        desk.document.record(dialog.quote)
        desk.filing.save()
        if not (as_reviewer and usable_settings()[0].signer_name):  # It may be another's desk.
            me = dialog.signer
            change_settings(signer_name=me.by, signer_title=me.title, signer_picture=me.picture)


@command("&Sign…", "Ctrl+G", when=_has_drafts, icon=Icon.SIGN)
def sign(desk: Desk) -> None:
    from ...policy.acts import signing

    signing.require_signable(desk.document.stored)
    _take_signature(desk, as_reviewer=False)


@command("Sign as Revie&wer…", "Ctrl+Shift+G", when=_awaits_review, icon=Icon.APPROVE)
def review(desk: Desk) -> None:
    from ...policy.acts import signing

    signing.require_reviewable(desk.document.stored)
    _take_signature(desk, as_reviewer=True)


@command("&Verify", icon=Icon.VERIFY)
def verify(desk: Desk) -> None:
    """Check the PDF that the quote was opened from, or else the quote as it stands."""
    from ...jobs import verifying

    document = desk.document
    if (
        document.source
        and document.is_saved
        and not document.view.wish.version
        and is_pdf(document.source)
    ):
        findings = verifying.verify(document.source)
    else:
        findings = verifying.verify_sheet(document.whole, "This quote")
    tell(desk.window, "\n\n".join(findings))


@command("Verify a &File…")
def verify_file(desk: Desk) -> None:
    from ...jobs import verifying

    if path := file_to_open(desk.window, "Verify", "pdfs", "Quotes and worksheets (*.wll *.pdf)"):
        tell(desk.window, "\n\n".join(verifying.verify(path)))


MENU = (sign, review, verify, verify_file)
