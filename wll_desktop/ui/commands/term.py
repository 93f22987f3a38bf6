"""The commands on a signed policy: its transactions, versions, outcome and renewal."""

from ...model.errors import WllError
from ...model.transaction import Transaction
from ...policy.actions import endorsing, signing
from ...policy.actions.versions import signed_version
from ...policy.term.ledger import RatedTransaction
from ..kit.icons import Icon
from ..kit.messages import ask
from ..workspace.view import ViewSelection
from .command import CommandContext, command
from .sign_off import is_writable, sign


def _is_all_signed(context: CommandContext) -> bool:
    """True if the quote is signed and has no draft transaction."""
    workspace = context.workspace
    return is_writable(context) and workspace.stored.is_signed and workspace.view.draft is None


def _is_in_force(context: CommandContext) -> bool:
    return _is_all_signed(context) and context.workspace.stored.policy.cancelled_on is None


def _is_cancelled(context: CommandContext) -> bool:
    return _is_all_signed(context) and context.workspace.stored.policy.cancelled_on is not None


def _has_draft(context: CommandContext) -> bool:
    return is_writable(context) and context.workspace.view.draft is not None


def _chosen(context: CommandContext) -> RatedTransaction | None:
    """The transaction selected on the History page, or else the last one."""
    transactions = context.workspace.rated.policy.transactions
    number = context.workspace.view.selection.chosen_transaction or len(transactions)
    return transactions[number - 1] if transactions else None


def _enter(context: CommandContext, entry: Transaction, *, replaces_draft: bool = False) -> bool:
    from ..dialogs.term.transaction import TransactionDialog

    rated = context.workspace.stored
    if not rated.policy.term.is_dated:
        raise WllError("The quote has no effective date, so it has no term. Revise it to add one.")
    if replaces_draft:
        rated = rated.rerated(rated.quote.model_copy(update={"changes": rated.quote.changes[:-1]}))
    endorsing.with_transaction(rated.quote, entry)  # Refuses now if the quote has too many.
    dialog = TransactionDialog(context.window, rated, entry)
    if is_entered := dialog.run():
        title = "Date and reason" if replaces_draft else dialog.windowTitle()
        context.workspace.replace(dialog.quote, title)
    return is_entered


@command("&Endorse…", "Ctrl+H", when=_is_in_force, icon=Icon.CHANGE)
def endorse(context: CommandContext) -> None:
    if _enter(context, Transaction()):
        has_several = len(context.workspace.quote.locations) > 1
        context.pages.reveal(("locations",) if has_several else ("locations", 0))


@command("Edit &Date and Reason…", when=_has_draft)
def amend(context: CommandContext) -> None:
    _enter(context, context.workspace.stored.quote.changes[-1], replaces_draft=True)


@command("Dis&card Draft", when=_has_draft, icon=Icon.REMOVE)
def discard(context: CommandContext) -> None:
    quote = context.workspace.stored.quote
    draft, question = quote.changes[-1], "Discard this draft, and everything entered in it?"
    if draft.sign_off:
        question = "This transaction was altered after signing. Discard it and its sign-off?"
    if not (draft.set or draft.sign_off) or ask(context.window, question, "&Discard"):
        kept = quote.model_copy(update={"changes": quote.changes[:-1]})
        context.workspace.replace(kept, "Discard draft")
        context.report("Discarded the draft. Press Ctrl+Z to undo.")


@command("Cance&l the Policy…", when=_is_in_force, icon=Icon.CANCEL)
def cancel(context: CommandContext) -> None:
    if _enter(context, Transaction(kind="cancel")):
        sign.run(context)


@command("Re&instate…", when=_is_cancelled)
def reinstate(context: CommandContext) -> None:
    if _enter(context, Transaction(kind="reinstate")):
        sign.run(context)


def _can_reverse(context: CommandContext) -> bool:
    chosen = _chosen(context)
    return _is_in_force(context) and chosen is not None and chosen.kind == "change"


@command("Reverse Endorsemen&t…", when=_can_reverse, icon=Icon.UNDO)
def reverse(context: CommandContext) -> None:
    rated, chosen = context.workspace.stored, _chosen(context)
    assert chosen is not None
    quote = endorsing.with_transaction(rated.quote, endorsing.reversal(rated, chosen.number))
    context.workspace.replace(quote, "Reverse endorsement")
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
    return is_writable(context) and signing.can_revise(context.workspace.stored.quote)


@command("&Revise…", when=_can_revise, icon=Icon.EDIT)
def revise(context: CommandContext) -> None:
    from ...files.quotes import quote_bytes

    rated = context.workspace.stored
    if rated.is_signed:
        question = (
            "Revising restates the quote from its first day, and any reports with it. The signed "
            "version is kept under History.\n\nIf the policy is in force and something changes "
            "from a date, endorse it instead."
        )
        offers = ["&Endorse…"] if _is_in_force(context) and rated.policy.term.is_dated else []
        if (answer := ask(context.window, question, "&Revise", *offers)) != "Revise":
            if answer:
                endorse.run(context)
            return
    quote = signing.revised(rated)
    quote_bytes(quote, rated.book)  # If the file has no room for another version, say so now.
    context.workspace.replace(quote, "Revise", shown_at=())
    context.report("The quote is a draft again. Its sign-off is kept under History.")


@command("Record the &Outcome…", when=is_writable)
def outcome(context: CommandContext) -> None:
    from ..dialogs.term.outcome import RecordOutcome

    RecordOutcome(context.window, context.workspace).run()


def _has_versions(context: CommandContext) -> bool:
    return bool(context.workspace.stored.quote.versions)


@command("O&pen Signed Version", when=_has_versions, icon=Icon.OPEN)
def open_version(context: CommandContext) -> None:
    quote, selection = context.workspace.stored.quote, context.workspace.view.selection
    number = selection.chosen_version or quote.versions[-1].number or 1
    signed_version(quote, number)  # Raises if that version was not kept.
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
