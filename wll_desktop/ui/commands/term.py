"""What is done to a policy once it is signed."""

from ...model.change import Change
from ...model.errors import WllError
from ...policy.acts import drafting
from ...policy.acts.versions import signed_version
from ...policy.term.transaction import Transaction
from ..document.view import Wish
from ..kit.icons import Icon
from ..kit.messages import ask
from .command import Desk, command
from .sign_off import is_ours, sign


def _is_settled(desk: Desk) -> bool:
    """Signed, with no draft transaction."""
    document = desk.document
    return is_ours(desk) and document.stored.standing.is_signed and document.view.draft is None


def _is_in_force(desk: Desk) -> bool:
    return _is_settled(desk) and desk.document.stored.policy.cancelled_on is None


def _is_cancelled(desk: Desk) -> bool:
    return _is_settled(desk) and desk.document.stored.policy.cancelled_on is not None


def _has_draft(desk: Desk) -> bool:
    return is_ours(desk) and desk.document.view.draft is not None


def _chosen(desk: Desk) -> Transaction | None:
    """The one chosen on the History page, or else the last."""
    transactions = desk.document.whole.policy.transactions
    return transactions[(desk.document.view.wish.chosen_change or 0) - 1] if transactions else None


def _enter(desk: Desk, change: Change, *, replaces_draft: bool = False) -> bool:
    from ..dialogs.term.transaction import Particulars

    sheet = desk.document.stored
    if not sheet.policy.term.is_dated:
        raise WllError("The quote has no effective date, so it has no term. Revise it to add one.")
    if replaces_draft:
        sheet = sheet.again(sheet.quote.model_copy(update={"changes": sheet.quote.changes[:-1]}))
    drafting.with_change(sheet.quote, change)  # If there is no room, say so before asking.
    dialog = Particulars(desk.window, sheet, change)
    if is_entered := dialog.run():
        desk.document.replace(
            dialog.quote, "Date and reason" if replaces_draft else dialog.windowTitle()
        )
    return is_entered


@command("Make a &Change…", "Ctrl+H", when=_is_in_force, icon=Icon.CHANGE)
def make_change(desk: Desk) -> None:
    if _enter(desk, Change()):
        desk.pages.reveal(("locations",) if desk.document.quote.locations[1:] else ("locations", 0))


@command("Edit &Date and Reason…", when=_has_draft)
def amend(desk: Desk) -> None:
    _enter(desk, desk.document.stored.quote.changes[-1], replaces_draft=True)


@command("&Throw Away Draft", when=_has_draft, icon=Icon.REMOVE)
def discard(desk: Desk) -> None:
    quote = desk.document.stored.quote
    draft, question = quote.changes[-1], "Throw away this draft, and all that was entered in it?"
    if draft.sign_off:
        question = "It has a sign-off that no longer matches it. Throw both away?"
    if not (draft.set or draft.sign_off) or ask(desk.window, question, "&Throw Away"):
        kept = quote.model_copy(update={"changes": quote.changes[:-1]})
        desk.document.replace(kept, "Throw away draft")
        desk.report("The draft is gone. Undo brings it back.")


@command("Cance&l the Policy…", when=_is_in_force, icon=Icon.CANCEL)
def cancel(desk: Desk) -> None:
    if _enter(desk, Change(kind="cancel")):
        sign.run(desk)


@command("Re&instate…", when=_is_cancelled)
def reinstate(desk: Desk) -> None:
    if _enter(desk, Change(kind="reinstate")):
        sign.run(desk)


def _can_reverse(desk: Desk) -> bool:
    return _is_in_force(desk) and (chosen := _chosen(desk)) is not None and chosen.kind == "change"


@command("Rev&erse Change…", when=_can_reverse, icon=Icon.UNDO)
def reverse(desk: Desk) -> None:
    sheet, chosen = desk.document.stored, _chosen(desk)
    assert chosen is not None
    change = drafting.reversal(sheet, chosen.number)
    desk.document.replace(drafting.with_change(sheet.quote, change), "Reverse change")
    sign.run(desk)


@command("E&xport Transaction…", when=lambda desk: _chosen(desk) is not None, icon=Icon.EXPORT)
def export_change(desk: Desk) -> None:
    from ..dialogs.papers.worksheet import export_transaction

    chosen = _chosen(desk)
    assert chosen is not None
    export_transaction(desk.window, desk.document, chosen.number)


def _can_revise(desk: Desk) -> bool:
    quote = desk.document.stored.quote
    return is_ours(desk) and bool(quote.sign_off) and not any(e.sign_off for e in quote.changes)


@command("&Revise…", when=_can_revise, icon=Icon.EDIT)
def revise(desk: Desk) -> None:
    from ...files.quotes import quote_bytes
    from ...policy.acts.signing import revised

    sheet = desk.document.stored
    if sheet.standing.is_signed:
        question = (
            "Revising restates the quote from its first day, and any reports with it. The signed "
            "version is kept under History.\n\nIf the policy is in force and something changes "
            "from a date, make a change instead."
        )
        offers = ["Make a &Change…"] * (_is_in_force(desk) and sheet.policy.term.is_dated)
        if (answer := ask(desk.window, question, "&Revise", *offers)) != "Revise":
            if answer:
                make_change.run(desk)
            return
    quote = revised(sheet)
    quote_bytes(quote, sheet.book)  # If the file has no room for another version, say so now.
    desk.document.replace(quote, "Revise", shown_at=())
    desk.report("The quote is a draft again. Its sign-off is kept under History.")


@command("Record the &Outcome…", when=is_ours)
def outcome(desk: Desk) -> None:
    from ..dialogs.term.outcome import RecordOutcome

    RecordOutcome(desk.window, desk.document).run()


def _has_versions(desk: Desk) -> bool:
    return bool(desk.document.stored.quote.versions)


@command("O&pen Signed Version", when=_has_versions, icon=Icon.OPEN)
def open_version(desk: Desk) -> None:
    quote, wish = desk.document.stored.quote, desk.document.view.wish
    number = wish.chosen_version or quote.versions[-1].number or 1
    signed_version(quote, number)  # It says so if that one wasn't kept.
    is_earlier = number <= len(quote.earlier_sign_offs)
    desk.document.look_at(Wish(version=number if is_earlier else None, chosen_version=number))


@command("Co&mpare Versions…", when=_has_versions, icon=Icon.COMPARE)
def compare_versions(desk: Desk) -> None:
    from ..dialogs.term.versions import CompareVersions

    document = desk.document
    CompareVersions(desk.window, document.stored, document.view.wish.chosen_version).run()


@command("&Back to the Latest", when=lambda desk: desk.document.view.wish.is_of_the_past)
def back(desk: Desk) -> None:
    desk.document.look_at(Wish())


@command("Re&new", icon=Icon.RENEW)
def renew(desk: Desk) -> None:
    from ...policy.acts.renewal import renewed

    quote = renewed(desk.document.stored)
    if desk.filing.may_leave():
        desk.document.open(quote, is_saved=False)
        desk.report("This is a new draft, for the next term. The expiring quote is unchanged.")


MENU = (
    *(make_change, amend, discard, reverse, export_change, cancel, reinstate),
    *(outcome, revise, open_version, compare_versions, back, renew),
)
# In the order of the History page's Buttons.
PAGE = (
    make_change,
    cancel,
    reinstate,
    outcome,
    export_change,
    reverse,
    open_version,
    compare_versions,
)
