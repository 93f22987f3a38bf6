"""What leads the right pane when that isn't the annual premium."""

from typing import NamedTuple

from ...engine.worksheet.lines import Section
from ...engine.worksheet.notices import Level
from ...model import show
from ...policy.actions.endorsing import effect_of
from ...policy.term.transaction import RatedTransaction
from ..workspace.workspace import Workspace


class Answer(NamedTuple):
    caption: str
    figure: str
    status: str
    sections: tuple[Section, ...]


def answer_for(workspace: Workspace, page: str) -> Answer | None:
    view, ledger = workspace.view, workspace.rated.policy
    if page == "history":
        chosen = view.selection.chosen_transaction
        picked = ledger.transactions[chosen - 1 : chosen] if chosen else ()
        status = f"{show.count(len(ledger.transactions), 'transaction')} in the term."
        if drafts := sum(not each.is_signed for each in ledger.transactions):
            status += f" It includes {show.count(drafts, 'draft')}."
        sections = (*(each.section for each in picked), ledger.section)
        return Answer("Written premium", show.money(ledger.written_premium), status, sections)
    if view.draft and view.selection.day is None and view.day is not None:
        line = view.draft.section.lines[-1]
        size = None if line.result is None else line.result.copy_abs()
        return Answer(line.label, show.money(size), _status(view.draft), (view.draft.section,))
    return None


def _status(draft: RatedTransaction) -> str:
    notices = (*draft.own_notices, *draft.day_notices)
    owed = [each for level in (Level.ERROR, Level.HOLD) for each in notices if each.level is level]
    if owed:
        return owed[0].message.removeprefix(f"{draft.title}: ")
    return effect_of(draft)
