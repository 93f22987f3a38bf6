"""What the banners and the header's badge say."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ...engine.worksheet.notices import Level
from ...model import show
from ...policy.actions.outcome import outcome_words
from ...policy.actions.referring import has_later_referrals
from ...policy.status import status_of
from ..commands import editions, files, outcome, sign_off, term
from ..commands.command import Command
from ..workspace.workspace import Workspace


class Advice(NamedTuple):
    """One banner."""

    kind: Literal["signed", "change", "warning", "info"]  # picks its color and icon
    words: str
    commands: tuple[Command, ...]  # its buttons, with the main one first


def banners(workspace: Workspace, page: str) -> list[Advice]:
    found = [*_status(workspace), *_edition(workspace, page)]
    if workspace.is_missing:
        words = f"{workspace.name} has been renamed or deleted, or its drive is unavailable."
        found.insert(0, Advice("warning", words, (files.save, files.save_as)))
    return found


def badge(workspace: Workspace) -> str:
    rated, view = workspace.rated, workspace.view
    if view.selection.version is not None:
        return f"Version {view.selection.version}"
    status = status_of(rated)
    if not rated.is_signed and status.is_policy:
        return "Draft revision"
    return f"Draft {view.draft.noun.lower()}" if view.draft and rated.is_signed else status.label


def _status(workspace: Workspace) -> Iterator[Advice]:
    rated, view = workspace.rated, workspace.view
    status, (is_signed, words) = status_of(rated), rated.signature
    if view.selection.version is not None:
        words = f"Signed version {view.selection.version}, read-only. {words}"
        words += f" {rated.review_signature.words}"
        yield Advice("info" if is_signed else "warning", words.strip(), (term.back,))
    elif view.selection.day is not None:
        words = f"The policy as it stood on {show.day(view.selection.day)}, read-only."
        if rated.policy.cancelled_on and rated.policy.cancelled_on <= view.selection.day:
            words += " It was cancelled by then."
        yield Advice("info", words, (term.back,))
    elif workspace.held_by:
        yield Advice("warning", f"Read-only. {workspace.held_by} {words}", (files.edit_copy,))
    elif status.is_closed:
        yield Advice("info", outcome_words(rated.quote), (outcome.withdraw,))
    elif not is_signed:
        if words:
            yield Advice("warning", words, (term.revise,))
        elif status.is_policy:
            words = "The bound policy is being revised. Signing restates it from its first day."
            yield Advice("change", words, (sign_off.sign,))
    elif draft := view.draft:
        words = draft.signature.words or f"Draft: {show.shortened(draft.entry.reason, 80)}"
        first = term.approve_referrals if has_later_referrals(draft) else sign_off.sign
        yield Advice("change", f"{draft.title}. {words}", (first, term.amend, term.discard))
    elif rated.policy.cancelled_on:
        words = f"Cancelled effective {show.day(rated.policy.cancelled_on)}."
        yield Advice("info", words, (term.reinstate,))
    elif status.is_policy:
        words = outcome_words(rated.quote) or "Bound."
        if view.day is not None:
            words += f" Showing the policy as of {show.day(view.day)}."
        yield Advice("signed", words, (term.endorse,))
    else:
        words = " ".join(filter(None, ("Quoted.", words, rated.review_signature.words)))
        yield Advice("signed", words, (outcome.bind, term.revise))


def _edition(workspace: Workspace, page: str) -> Iterator[Advice]:
    catalog, notices = workspace.catalog, workspace.notices_at(("rate_book",))
    found = [notice.message for notice in notices]
    advice = catalog.advice(workspace.rated.quote, workspace.rated.book)
    if advice:
        more = f" Editions lists all {len(advice)} problems." if len(advice) > 1 else ""
        words = " ".join([show.shortened(advice[0], 160) + more, *found])
        yield Advice("warning", words, (editions.list_editions,))
    # A signed policy stays on its edition all term, so that needs no banner.
    elif found and (not workspace.rated.is_signed or notices[0].level is Level.HOLD):
        command = editions.rerate if workspace.stored.quote.rate_book else editions.list_editions
        yield Advice("warning", show.shortened(" ".join(found), 260), (command,))
    elif (
        not catalog.company and page in ("account", "terms") and workspace.can_edit(("rate_book",))
    ):
        words = "Put your loss cost in a company edition, and every new quote will have it."
        yield Advice("info", words, (editions.new_edition,))
