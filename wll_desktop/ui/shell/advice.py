"""What the banners and the header's badge say."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ...engine.plumbing.notices import Level
from ...model import show
from ..commands import editions, files, sign_off, term
from ..commands.command import Command
from ..document.document import Document


class Advice(NamedTuple):
    kind: Literal["signed", "change", "warning", "info"]
    words: str
    commands: tuple[Command, ...]


def banners(document: Document, page: str) -> list[Advice]:
    found = [*_standing(document), *_edition(document, page)]
    if document.is_missing:
        words = f"{document.name} has been renamed or deleted, or its drive is out of reach."
        found.insert(0, Advice("warning", words, (files.save, files.save_as)))
    return found


def badge(document: Document) -> str:
    whole, view = document.whole, document.view
    if view.wish.version is not None:
        return f"Version {view.wish.version}"
    if not whole.standing.is_signed:
        return "Draft"
    if view.draft:
        return f"Draft {view.draft.noun.lower()}"
    outcome = whole.quote.outcome and whole.quote.outcome.result
    return "Cancelled" if whole.policy.cancelled_on else (outcome or "signed").capitalize()


def _standing(document: Document) -> Iterator[Advice]:
    whole, view = document.whole, document.view
    is_signed, words = whole.standing
    if view.wish.version is not None:
        words = f"Signed version {view.wish.version}, read-only. {words} {whole.reviewed.words}"
        yield Advice("info" if is_signed else "warning", words.strip(), (term.back,))
    elif view.wish.day is not None:
        words = f"The policy as it stood on {show.day(view.wish.day)}, read-only."
        if whole.policy.cancelled_on and whole.policy.cancelled_on <= view.wish.day:
            words += " It was cancelled by then."
        yield Advice("info", words, (term.back,))
    elif document.held_by:
        yield Advice("warning", f"Read-only. {document.held_by} {words}", (files.edit_copy,))
    elif not is_signed:
        if words:
            yield Advice("warning", words, (term.revise,))
    elif draft := view.draft:
        words = draft.standing.words or f"Draft: {show.shortened(draft.change.reason, 80)}"
        yield Advice("change", f"{draft.title}. {words}", (sign_off.sign, term.amend, term.discard))
    elif whole.policy.cancelled_on:
        words = f"Cancelled from {show.day(whole.policy.cancelled_on)}."
        yield Advice("signed", words, (term.reinstate,))
    elif view.day is not None:
        changes = show.count(len(whole.policy.transactions), "transaction")
        words = f"Signed, with {changes}. This is the policy from {show.day(view.day)} on."
        yield Advice("signed", words, (term.make_change,))
    else:
        reports = ", but for reported receipts" * bool(whole.quote.reporting)
        words = " ".join(filter(None, (words, whole.reviewed.words, f"It is read-only{reports}.")))
        yield Advice("signed", words, (term.make_change, term.revise))


def _edition(document: Document, page: str) -> Iterator[Advice]:
    shelf, notices = document.shelf, document.notices_at(("rate_book",))
    found = [notice.message for notice in notices]
    advice = shelf.advice(document.whole.quote, document.whole.book)
    if advice:
        more = f" Editions lists all {len(advice)} problems." * (len(advice) > 1)
        words = " ".join([show.shortened(advice[0], 160) + more, *found])
        yield Advice("warning", words, (editions.list_editions,))
    # A signed policy stays on its edition all term, so that needs no banner.
    elif found and (not document.whole.standing.is_signed or notices[0].level is Level.HOLD):
        command = editions.rerate if document.has_own_book else editions.list_editions
        yield Advice("warning", show.shortened(" ".join(found), 260), (command,))
    elif not shelf.company and page in ("account", "terms") and document.can_edit(("rate_book",)):
        words = "Put your loss cost in a company edition, and every new quote will have it."
        yield Advice("info", words, (editions.new_edition,))
