"""What is done to a policy once it is signed."""

from ...model.errors import WllError
from ...model.transaction import Transaction
from ...policy.actions import endorsing
from ...policy.actions.versions import signed_version
from ...policy.term.transaction import RatedTransaction
from ..kit.icons import Icon
from ..kit.messages import ask
from ..workspace.view import ViewSelection
from .command import CommandContext, command
from .sign_off import is_ours, sign


def _is_settled(context: CommandContext) -> bool:
    """Signed, with no draft transaction."""
    workspace = context.workspace
    return is_ours(context) and workspace.stored.is_signed and workspace.view.draft is None


def _is_in_force(context: CommandContext) -> bool:
    return _is_settled(context) and context.workspace.stored.policy.cancelled_on is None


def _is_cancelled(context: CommandContext) -> bool:
    return _is_settled(context) and context.workspace.stored.policy.cancelled_on is not None


def _has_draft(context: CommandContext) -> bool:
    return is_ours(context) and context.workspace.view.draft is not None


def _chosen(context: CommandContext) -> RatedTransaction | None:
    """The one chosen on the History page, or else the last."""
    transactions = context.workspace.rated.policy.transactions
    return (
        transactions[(context.workspace.view.selection.chosen_transaction or 0) - 1]
        if transactions
        else None
    )


def _enter(context: CommandContext, change: Transaction, *, replaces_draft: bool = False) -> bool:
    from ..dialogs.term.transaction import TransactionDialog

    rated = context.workspace.stored
    if not rated.policy.term.is_dated:
        raise WllError("The quote has no effective date, so it has no term. Revise it to add one.")
    if replaces_draft:
        rated = rated.rerated(rated.quote.model_copy(update={"changes": rated.quote.changes[:-1]}))
    endorsing.with_transaction(rated.quote, change)  # If there is no room, say so before asking.
    dialog = TransactionDialog(context.window, rated, change)
    if is_entered := dialog.run():
        context.workspace.replace(
            dialog.quote, "Date and reason" if replaces_draft else dialog.windowTitle()
        )
    return is_entered


@command("Make a &Change…", "Ctrl+H", when=_is_in_force, icon=Icon.CHANGE)
def endorse(context: CommandContext) -> None:
    if _enter(context, Transaction()):
        context.pages.reveal(
            ("locations",) if context.workspace.quote.locations[1:] else ("locations", 0)
        )


@command("Edit &Date and Reason…", when=_has_draft)
def amend(context: CommandContext) -> None:
    _enter(context, context.workspace.stored.quote.changes[-1], replaces_draft=True)


@command("&Throw Away Draft", when=_has_draft, icon=Icon.REMOVE)
def discard(context: CommandContext) -> None:
    quote = context.workspace.stored.quote
    draft, question = quote.changes[-1], "Throw away this draft, and all that was entered in it?"
    if draft.sign_off:
        question = "It has a sign-off that no longer matches it. Throw both away?"
    if not (draft.set or draft.sign_off) or ask(context.window, question, "&Throw Away"):
        kept = quote.model_copy(update={"changes": quote.changes[:-1]})
        context.workspace.replace(kept, "Throw away draft")
        context.report("The draft is gone. Undo brings it back.")


@command("Cance&l the Policy…", when=_is_in_force, icon=Icon.CANCEL)
def cancel(context: CommandContext) -> None:
    if _enter(context, Transaction(kind="cancel")):
        sign.run(context)


@command("Re&instate…", when=_is_cancelled)
def reinstate(context: CommandContext) -> None:
    if _enter(context, Transaction(kind="reinstate")):
        sign.run(context)


def _can_reverse(context: CommandContext) -> bool:
    return (
        _is_in_force(context)
        and (chosen := _chosen(context)) is not None
        and chosen.kind == "change"
    )


@command("Rev&erse Change…", when=_can_reverse, icon=Icon.UNDO)
def reverse(context: CommandContext) -> None:
    rated, chosen = context.workspace.stored, _chosen(context)
    assert chosen is not None
    change = endorsing.reversal(rated, chosen.number)
    context.workspace.replace(endorsing.with_transaction(rated.quote, change), "Reverse change")
    sign.run(context)


@command(
    "E&xport Transaction…", when=lambda context: _chosen(context) is not None, icon=Icon.EXPORT
)
def export_transaction_worksheet(context: CommandContext) -> None:
    from ..dialogs.documents.worksheet import export_transaction

    chosen = _chosen(context)
    assert chosen is not None
    export_transaction(context.window, context.workspace, chosen.number)


def _can_revise(context: CommandContext) -> bool:
    quote = context.workspace.stored.quote
    return is_ours(context) and bool(quote.sign_off) and not any(e.sign_off for e in quote.changes)


@command("&Revise…", when=_can_revise, icon=Icon.EDIT)
def revise(context: CommandContext) -> None:
    from ...files.quotes import quote_bytes
    from ...policy.actions.signing import revised

    rated = context.workspace.stored
    if rated.is_signed:
        question = (
            "Revising restates the quote from its first day, and any reports with it. The signed "
            "version is kept under History.\n\nIf the policy is in force and something changes "
            "from a date, make a change instead."
        )
        offers = ["Make a &Change…"] * (_is_in_force(context) and rated.policy.term.is_dated)
        if (answer := ask(context.window, question, "&Revise", *offers)) != "Revise":
            if answer:
                endorse.run(context)
            return
    quote = revised(rated)
    quote_bytes(quote, rated.book)  # If the file has no room for another version, say so now.
    context.workspace.replace(quote, "Revise", shown_at=())
    context.report("The quote is a draft again. Its sign-off is kept under History.")


@command("Record the &Outcome…", when=is_ours)
def outcome(context: CommandContext) -> None:
    from ..dialogs.term.outcome import RecordOutcome

    RecordOutcome(context.window, context.workspace).run()


def _has_versions(context: CommandContext) -> bool:
    return bool(context.workspace.stored.quote.versions)


@command("O&pen Signed Version", when=_has_versions, icon=Icon.OPEN)
def open_version(context: CommandContext) -> None:
    quote, selection = context.workspace.stored.quote, context.workspace.view.selection
    number = selection.chosen_version or quote.versions[-1].number or 1
    signed_version(quote, number)  # It says so if that one wasn't kept.
    is_earlier = number <= len(quote.earlier_sign_offs)
    context.workspace.look_at(
        ViewSelection(version=number if is_earlier else None, chosen_version=number)
    )


@command("Co&mpare Versions…", when=_has_versions, icon=Icon.COMPARE)
def compare_versions(context: CommandContext) -> None:
    from ..dialogs.term.versions import CompareVersions

    workspace = context.workspace
    CompareVersions(context.window, workspace.stored, workspace.view.selection.chosen_version).run()


@command(
    "&Back to the Latest", when=lambda context: context.workspace.view.selection.is_of_the_past
)
def back(context: CommandContext) -> None:
    context.workspace.look_at(ViewSelection())


@command("Re&new", icon=Icon.RENEW)
def renew(context: CommandContext) -> None:
    from ...policy.actions.renewal import renewed

    quote = renewed(context.workspace.stored)
    if context.filing.may_leave():
        context.workspace.open(quote, is_saved=False)
        context.report("This is a new draft, for the next term. The expiring quote is unchanged.")


MENU = (
    *(endorse, amend, discard, reverse, export_transaction_worksheet, cancel, reinstate),
    *(outcome, revise, open_version, compare_versions, back, renew),
)
# In the order of the History page's Buttons.
PAGE = (
    endorse,
    cancel,
    reinstate,
    outcome,
    export_transaction_worksheet,
    reverse,
    open_version,
    compare_versions,
)
