"""The commands on a policy's transactions, its signed versions and its renewal."""

from ...engine.worksheet.lines import say
from ...engine.worksheet.notices import Status
from ...model import show
from ...model.transaction import Transaction
from ...policy.actions import endorsing, signing
from ...policy.actions.referring import has_later_referrals, later_referrals, with_later_referrals
from ...policy.actions.versions import signed_version
from ...policy.rated_policy import RatedPolicy
from ...policy.status import Action, refusal, require
from ...policy.term.ledger import RatedTransaction
from ...policy.transactions.cancellation import CANCELLATION, REINSTATEMENT
from ...policy.transactions.extension import EXTENSION
from ...policy.transactions.reversal import REVERSAL, USUAL_REASON, reversible
from ..kit.icons import Icon
from ..kit.messages import ask
from ..workspace.view import ViewSelection
from .command import CommandContext, command
from .sign_off import allows, is_writable, sign, take_signature


def _has_draft(context: CommandContext) -> bool:
    return is_writable(context) and context.workspace.view.draft is not None


def _chosen(context: CommandContext) -> RatedTransaction | None:
    """The transaction selected on the History page, or else the last one."""
    transactions = context.workspace.rated.policy.transactions
    number = context.workspace.view.selection.chosen_transaction or len(transactions)
    return transactions[number - 1] if transactions else None


def _asked(context: CommandContext, rated: RatedPolicy, entry: Transaction) -> RatedPolicy | None:
    """The policy with the transaction as the user completes it, unless they dismiss the dialog."""
    from ..dialogs.term.transaction import TransactionDialog

    endorsing.with_transaction(rated.quote, entry)  # Refuses now if the quote has too many.
    dialog = TransactionDialog(context.window, rated, entry)
    return dialog.entered if dialog.run() else None


def _enter(context: CommandContext, entry: Transaction) -> bool:
    if entered := _asked(context, context.workspace.stored, entry):
        context.workspace.replace(entered.quote, entered.policy.transactions[-1].noun)
    return entered is not None


# It stays enabled on a quote, so that its refusal can say what to do instead.
@command(
    "&Endorse…",
    "Ctrl+H",
    when=lambda context: is_writable(context) and not _has_draft(context),
    icon=Icon.CHANGE,
)
def endorse(context: CommandContext) -> None:
    require(context.workspace.stored, Action.ENDORSE)
    if _enter(context, Transaction()):
        has_several = len(context.workspace.quote.locations) > 1
        context.pages.reveal(("locations",) if has_several else ("locations", 0))


@command("Edit &Date and Reason…", when=_has_draft)
def amend(context: CommandContext) -> None:
    rated = context.workspace.stored
    *earlier, draft = rated.quote.changes
    without = rated.rerated(rated.quote.model_copy(update={"changes": tuple(earlier)}))
    if entered := _asked(context, without, draft):
        context.workspace.replace(entered.quote, "Date and reason")


def _is_referred(context: CommandContext) -> bool:
    draft = context.workspace.view.draft
    return is_writable(context) and draft is not None and has_later_referrals(draft)


@command("Approve Referred Fi&gures…", when=_is_referred, icon=Icon.APPROVE)
def approve_referrals(context: CommandContext) -> None:
    from ..forms.approve import Approve

    workspace, draft = context.workspace, context.workspace.view.draft
    assert draft is not None
    held = later_referrals(workspace.stored, draft)
    figures = show.first_few(held, 8, lambda each: f"{each.subject}: {say(each.finding)}")
    scope = "It covers these figures alone, which fall on other endorsements' days."

    def give(by: str, reference: str) -> None:
        workspace.replace(with_later_referrals(workspace.stored, draft, by, reference), "Approve")

    Approve(context.window, draft.title, "\n".join(figures), scope, give).run()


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


@command("Cance&l the Policy…", when=allows(Action.ENDORSE), icon=Icon.CANCEL)
def cancel(context: CommandContext) -> None:
    if _enter(context, Transaction(kind=CANCELLATION.key)):
        sign.run(context)


@command("Re&instate…", when=allows(Action.REINSTATE))
def reinstate(context: CommandContext) -> None:
    if _enter(context, Transaction(kind=REINSTATEMENT.key)):
        sign.run(context)


@command("Extend the Ter&m…", when=allows(Action.ENDORSE))
def extend(context: CommandContext) -> None:
    if _enter(context, Transaction(kind=EXTENSION.key)):
        sign.run(context)


def _can_reverse(context: CommandContext) -> bool:
    return allows(Action.ENDORSE)(context) and bool(reversible(context.workspace.stored.policy))


@command("Reverse Endorsemen&t…", when=_can_reverse, icon=Icon.UNDO)
def reverse(context: CommandContext) -> None:
    workspace = context.workspace
    entry = Transaction(
        kind=REVERSAL.key, of=workspace.view.selection.chosen_transaction, reason=USUAL_REASON
    )
    if entered := _asked(context, workspace.stored, entry):
        if entered.status is not Status.RATED:  # Its outstanding items can only be seen in a draft.
            workspace.replace(entered.quote, REVERSAL.name)
        signing.require_signable(entered)
        take_signature(context, entered)


@command(
    "E&xport Transaction…", when=lambda context: _chosen(context) is not None, icon=Icon.EXPORT
)
def export_transaction_worksheet(context: CommandContext) -> None:
    from ..dialogs.documents.worksheet import export_transaction

    chosen = _chosen(context)
    assert chosen is not None
    export_transaction(context.window, context.workspace, chosen.number)


@command("&Revise…", when=allows(Action.REVISE), icon=Icon.EDIT)
def revise(context: CommandContext) -> None:
    from ...files.quotes import quote_bytes

    rated = context.workspace.stored
    if rated.is_signed:
        question = (
            "Revising restates the quote from its first day, and any reports with it. The signed "
            "version is kept under History.\n\nIf the policy is in force and something changes "
            "from a date, endorse it instead."
        )
        offers = ["&Endorse…"] if not refusal(rated, Action.ENDORSE) else []
        if (answer := ask(context.window, question, "&Revise", *offers)) != "Revise":
            if answer:
                endorse.run(context)
            return
    quote = signing.revised(rated)
    quote_bytes(quote, rated.book)  # If the file has no room for another version, say so now.
    context.workspace.replace(quote, "Revise", shown_at=())
    context.report("The quote is a draft again. Its sign-off is kept under History.")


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


@command("Comp&are Versions…", when=_has_versions, icon=Icon.COMPARE)
def compare_versions(context: CommandContext) -> None:
    from ..dialogs.term.versions import CompareVersions

    workspace = context.workspace
    CompareVersions(context.window, workspace.stored, workspace.view.selection.chosen_version).run()


@command(
    "Bac&k to the Latest", when=lambda context: context.workspace.view.selection.is_of_the_past
)
def back(context: CommandContext) -> None:
    context.workspace.look_at(ViewSelection())


@command("Re&new", icon=Icon.RENEW)
def renew(context: CommandContext) -> None:
    from ...policy.actions.renewal import gap_in_cover, renewed, year_of_receipts

    rated = context.workspace.stored
    quote = renewed(rated)
    if (receipts := year_of_receipts(rated)) and receipts.reported not in (0, receipts.estimated):
        question = (
            f"{receipts.words}\n\nRenew on the reported receipts? Every location's receipts are "
            "then scaled to match. Limits, quantities and any entered deposit stay as they are."
        )
        if not (answer := ask(context.window, question, "Use &Reported", "Keep &Estimate")):
            return
        quote = renewed(rated, as_reported=answer == "Use Reported")
    if context.filing.may_leave():
        context.workspace.open(quote, is_saved=False)
        expiring = gap_in_cover(rated) or "The expiring quote is unchanged."
        context.report(f"This is a new draft, for the next term. {expiring}")


TRANSACTIONS = (
    *(endorse, amend, approve_referrals, discard, reverse, extend),
    *(cancel, reinstate, export_transaction_worksheet),
)
VERSIONS = (revise, open_version, compare_versions, back, renew)
# In the order of the History page's Buttons.
PAGE = (
    *(endorse, extend, cancel, reinstate),
    *(export_transaction_worksheet, reverse, open_version, compare_versions),
)
