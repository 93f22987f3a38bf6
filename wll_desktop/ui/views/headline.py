"""The headline of the right pane, when it is not the annual premium."""

from typing import NamedTuple

from ...engine.worksheet.lines import Section
from ...engine.worksheet.notices import Level
from ...model import clock, show
from ...policy.account import account_of, account_section
from ...policy.actions.endorsing import effect_of
from ...policy.rated_policy import RatedPolicy
from ...policy.status import status_of
from ...policy.term.ledger import RatedTransaction
from ..workspace.workspace import Workspace


class Headline(NamedTuple):
    caption: str  # what the figure is
    figure: str
    status: str  # the sentence beneath the figure
    sections: tuple[Section, ...]  # the arithmetic behind the figure


def headline_for(workspace: Workspace, page: str) -> Headline | None:
    view, rated = workspace.view, workspace.rated
    if view.selection.is_of_the_past:
        return None
    if view.draft and view.day is not None and page != "history":
        line = view.draft.section.lines[-1]
        size = None if line.result is None else line.result.copy_abs()
        return Headline(
            line.label, show.money(size), _status(rated, view.draft), (view.draft.section,)
        )
    if not (rated.is_signed and status_of(rated).is_policy):
        return None
    ledger, account = rated.policy, account_of(rated)
    sections = [account_section(rated, account, clock.today())]
    if page == "history" and (chosen := view.selection.chosen_transaction):
        sections.insert(0, ledger.transactions[chosen - 1].section)
    words = f"In force {ledger.in_force.words}." if ledger.term.is_dated else "Bound."
    if ledger.in_force.days == 0:
        words = "Cancelled flat: it was never in force."
    if view.draft:
        words = f"{view.draft.title} is a draft, so it isn't billed yet."
    if errors := rated.at_level(Level.ERROR):
        words = rated.located(errors[0])
    return Headline("Billed to date", show.money(account.billed_to_date), words, tuple(sections))


def _status(rated: RatedPolicy, draft: RatedTransaction) -> str:
    outstanding = [
        n for level in (Level.ERROR, Level.HOLD) for n in draft.notices if n.level is level
    ]
    if outstanding:
        return outstanding[0].message.removeprefix(draft.lead)
    return effect_of(rated, draft)
