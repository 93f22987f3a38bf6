"""Sign, Review and Verify."""

from ...files.attachment import is_pdf
from ...policy.actions import signing
from ...policy.rated_policy import RatedPolicy
from ...policy.status import Action, refusal
from ..kit.choosers import file_to_open
from ..kit.icons import Icon
from ..kit.messages import tell
from .command import CommandContext, When, command

# A long message shows only its start, until the user asks for the details.
_PASSED = "Verification passed. The end of this report says what it doesn't cover."


def is_writable(context: CommandContext) -> bool:
    """False while someone else has the file open, or an earlier version is in view."""
    return context.workspace.can_edit(("changes",))


def allows(action: Action) -> When:
    """A command's `when`, for an action that only some statuses allow."""
    return lambda context: is_writable(context) and not refusal(context.workspace.stored, action)


def _has_drafts(context: CommandContext) -> bool:
    return is_writable(context) and bool(context.workspace.stored.drafts)


def _can_review(context: CommandContext) -> bool:
    return is_writable(context) and bool(signing.unreviewed(context.workspace.stored))


def take_signature(
    context: CommandContext, rated: RatedPolicy, *, as_reviewer: bool = False
) -> None:
    from ...files.settings import change_settings, usable_settings
    from ..dialogs.sign import Sign

    dialog = Sign(context.window, rated, as_reviewer=as_reviewer)
    if dialog.run():
        context.record(dialog.quote)
        # A reviewer may be at the underwriter's computer, so don't replace the saved signer.
        if not (as_reviewer and usable_settings()[0].signer_name):
            me = dialog.signer
            change_settings(signer_name=me.by, signer_title=me.title, signer_picture=me.picture)


@command("&Sign…", "Ctrl+G", when=_has_drafts, icon=Icon.SIGN)
def sign(context: CommandContext) -> None:
    signing.require_signable(context.workspace.stored)
    take_signature(context, context.workspace.stored)


@command("Sign as Revie&wer…", "Ctrl+Shift+G", when=_can_review, icon=Icon.APPROVE)
def review(context: CommandContext) -> None:
    signing.require_reviewable(context.workspace.stored)
    take_signature(context, context.workspace.stored, as_reviewer=True)


@command("&Verify", icon=Icon.VERIFY)
def verify(context: CommandContext) -> None:
    """Check the PDF that the quote was opened from, or else the quote as it stands."""
    from ...jobs import verifying

    workspace, source = context.workspace, context.workspace.source
    if source and workspace.is_saved and not workspace.view.selection.version and is_pdf(source):
        findings = verifying.verify(source)
    else:
        findings = verifying.verify_policy(workspace.rated, "This quote")
    tell(context.window, "\n\n".join([_PASSED, *findings]))


@command("Verify a &File…")
def verify_file(context: CommandContext) -> None:
    from ...jobs import verifying

    kinds = "Quotes and worksheets (*.wll *.pdf)"
    if path := file_to_open(context.window, "Verify", "pdfs", kinds):
        tell(context.window, "\n\n".join([_PASSED, *verifying.verify(path)]))


MENU = (sign, review, verify, verify_file)
