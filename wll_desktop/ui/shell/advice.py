"""What the banners say."""

from ...model import show
from ..commands import editions, files, sign_off
from ..commands.command import Command
from ..document.document import Document


def edition_advice(document: Document, page: str) -> tuple[str, Command]:
    """Words for the banner, and the command that acts on them."""
    shelf = document.shelf
    mismatch = " ".join(each.message for each in document.notices_at(("rate_book",)))
    if shelf.problems:
        more = f" Editions lists all {len(shelf.problems)} problems." * (len(shelf.problems) > 1)
        return (
            f"{show.shortened(shelf.problems[0], 160)}{more} {mismatch}".strip(),
            editions.list_editions,
        )
    if mismatch:
        return show.shortened(
            mismatch, 260
        ), editions.rerate if document.has_own_book else editions.list_editions
    if not shelf.company and page in ("account", "terms"):
        return (
            "Put your loss cost in a company edition, and every new quote will have it.",
            editions.new_edition,
        )
    return "", editions.list_editions


def standing_advice(document: Document) -> tuple[str, Command]:
    is_signed, words = document.sheet.standing
    if document.held_by:
        return f"Read-only. {document.held_by} {words}", files.edit_copy
    if is_signed:
        words += (
            f" It is read-only{', but for reported receipts' * bool(document.quote.reporting)}."
        )
    return words, sign_off.revise
