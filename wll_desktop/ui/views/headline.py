"""The headline of the right pane, when it is not the annual premium."""

from typing import NamedTuple

from ...engine.worksheet.lines import Section
from ...engine.worksheet.notices import Level
from ...model import show
from ...policy.actions.endorsing import effect_of
from ...policy.term.ledger import Ledger, RatedTransaction
from ..workspace.workspace import Workspace


class Headline(NamedTuple):
    caption: str  # what the figure is
    figure: str
    status: str  # the sentence beneath the figure
    sections: tuple[Section, ...]  # the arithmetic behind the figure


def headline_for(workspace: Workspace, page: str) -> Headline | None:
    view, ledger = workspace.view, workspace.rated.policy
    if page == "history":
        chosen = view.selection.chosen_transaction
        picked = ledger.transactions[chosen - 1 : chosen] if chosen else ()
        status = f"{show.count(len(ledger.transactions), 'transaction')} in the term."
        if drafts := sum(not each.is_signed for each in ledger.transactions):
            status += f" It includes {show.count(drafts, 'draft')}."
        sections = (*(each.section for each in picked), ledger.section)
        return Headline("Written premium", show.money(ledger.written_premium), status, sections)
    if view.draft and view.selection.day is None and view.day is not None:
        line = view.draft.section.lines[-1]
        size = None if line.result is None else line.result.copy_abs()
        return Headline(
            line.label, show.money(size), _status(ledger, view.draft), (view.draft.section,)
        )
    return None


def _status(ledger: Ledger, draft: RatedTransaction) -> str:
    notices = (*draft.own_notices, *draft.day_notices)
    outstanding = [n for level in (Level.ERROR, Level.HOLD) for n in notices if n.level is level]
    if outstanding:
        return outstanding[0].message.removeprefix(f"{draft.title}: ")
    return effect_of(ledger, draft)
