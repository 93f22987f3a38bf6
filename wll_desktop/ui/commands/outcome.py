"""The commands that record what became of a quote."""

from ...model import show
from ...policy.actions import outcome, signing
from ...policy.analysis.options import letter_option
from ...policy.status import Action, PolicyStatus, require, status_of
from ..kit.icons import Icon
from ..kit.messages import ask
from .command import CommandContext, command
from .sign_off import allows, is_writable, sign


def _is_unbound(context: CommandContext) -> bool:
    return is_writable(context) and not status_of(context.workspace.stored).is_policy


# It stays enabled on a draft, so that its refusal can say what to do instead.
@command("&Bind…", "Ctrl+Shift+B", when=_is_unbound, icon=Icon.APPROVE)
def bind(context: CommandContext) -> None:
    from ..dialogs.term.outcome import Bind

    workspace = context.workspace
    require(workspace.stored, Action.BIND)
    dialog = Bind(context.window, workspace.stored)
    if not dialog.run():
        return
    if dialog.option is not None:
        number, option = dialog.option
        draft = workspace.stored.rerated(signing.revised(workspace.stored))
        quote, _ = letter_option(draft, draft.quote, option, number)
        workspace.replace(quote, f"Revise to option {number}", shown_at=())
        context.report(
            f"The quote is revised to option {number}. It can be bound once it is signed."
        )
        sign.run(context)
    if status_of(rated := workspace.stored) is PolicyStatus.QUOTED:
        context.record(outcome.bound(rated, dialog.day, dialog.number, dialog.conditions))
        context.report(f"Bound. {show.money(rated.policy.due_at_inception)} is due at inception.")


@command("Mark as L&ost or Declined…", when=allows(Action.MARK_LOST))
def mark_lost(context: CommandContext) -> None:
    from ..dialogs.term.outcome import MarkLost

    dialog = MarkLost(context.window, context.workspace.stored)
    if dialog.run():
        context.workspace.replace(dialog.quote, "Outcome", ("outcome",))


@command("Wit&hdraw Outcome…", when=allows(Action.WITHDRAW))
def withdraw(context: CommandContext) -> None:
    rated = context.workspace.stored
    quote = outcome.withdrawn(rated)
    question = f"{outcome.outcome_words(rated.quote)}\n\nWithdraw that, and reopen the quote?"
    if ask(context.window, question, "&Withdraw"):
        context.workspace.replace(quote, "Withdraw outcome", ("outcome",))


@command("Polic&y Number…", when=allows(Action.NUMBER))
def policy_number(context: CommandContext) -> None:
    from ..dialogs.term.outcome import PolicyNumber

    dialog = PolicyNumber(context.window, context.workspace.stored)
    if dialog.run():
        context.workspace.replace(dialog.quote, "Policy number", ("policy", "number"))


MENU = (bind, mark_lost, withdraw, policy_number)
