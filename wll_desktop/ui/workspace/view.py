"""Which part of a history the forms show, and what an edit there does to the file."""

from datetime import date
from typing import NamedTuple

from ...model.paths import Place, replaced, value_at
from ...model.quote import Quote
from ...policy.actions.endorsing import draft_of, old_value, redrafted
from ...policy.actions.versions import signed_version
from ...policy.rated_policy import RatedPolicy, rate_policy
from ...policy.signoff.approvals import pinned_for_edit

_AFTER_SIGNING = ("outcome", "letter", "statements", "changes")
_FIXED_FOR_THE_TERM = (
    ("reporting",),
    ("rate_book",),
    ("policy", "number"),  # The outcome takes it, and would hide what a change had set.
    *(("policy", key) for key in ("effective", "expires", "expiring_number", "expiring_premium")),
)


class ViewSelection(NamedTuple):
    """What the user has asked to see. With nothing asked, it is the policy as it last stands."""

    day: date | None = None
    version: int | None = None  # an earlier signed one
    # The rows chosen on the History page, for its commands to act on.
    chosen_transaction: int | None = None
    chosen_version: int | None = None

    @property
    def is_of_the_past(self) -> bool:
        return self.day is not None or self.version is not None


def _is_uncovered(place: Place) -> bool:
    """Whether it lies outside what the quote's sign-off covers."""
    return place[:2] == ("reporting", "reports") or bool(place and place[0] in _AFTER_SIGNING)


class View:
    def __init__(self, stored: RatedPolicy, selection: ViewSelection) -> None:
        self.selection, self.rated = selection, stored
        if selection.version is not None:
            quote = signed_version(stored.quote, selection.version)
            self.rated = rate_policy(quote, quote.rate_book or stored.book, stored.catalog)
        whole, self.day = self.rated, selection.day
        self.draft = draft_of(whole)
        self.drafting = None  # the draft, if the forms are for making it
        if self.day is None and whole.policy.transactions and whole.is_signed:
            self.day = whole.policy.timeline.versions[-1].start
            if self.draft and self.draft.kind == "change" and self.draft.on:
                self.day, self.drafting = self.draft.on, self.draft
        self.shown = whole if self.day is None else whole.as_of(self.day, self.drafting)

    def can_edit(self, place: Place) -> bool:
        if self.selection.version is not None:
            return False
        if _is_uncovered(place):
            return True
        if self.drafting:
            return not any(place[: len(fixed)] == fixed for fixed in _FIXED_FOR_THE_TERM)
        if place == ("locations",) and self.rated.quote.changes:
            return False  # Their numbers would come to mean other locations.
        return self.day is None and not self.rated.is_signed

    def edited(self, place: Place, value: object) -> Quote | None:
        """The file's quote once `value` is put at `place` in the forms, if that changes it."""
        owner = self.rated if _is_uncovered(place) else self.shown
        old = value_at(owner.quote, place)
        if old == value and repr(old) == repr(value):  # 1.0 equals 1.00, but prints differently.
            return None
        after: Quote = replaced(pinned_for_edit(owner, place), place, value)
        if self.drafting and owner is self.shown:
            return redrafted(self.rated.quote, self.drafting, after, same_list=len(place) > 1)
        return after

    def was(self, place: Place) -> str | None:
        return old_value(self.drafting, place) if self.drafting else None
