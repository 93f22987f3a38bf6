"""Which day or version of the policy the forms show, and what an edit there does to the file."""

from dataclasses import replace
from datetime import date
from typing import NamedTuple

from ...model import clock
from ...model.memo import is_same
from ...model.paths import Place, replaced, specs_along, value_at
from ...model.quote import Quote
from ...policy.account import reporting_reminders
from ...policy.actions.endorsing import DraftEndorsement, draft_of
from ...policy.actions.versions import signed_version
from ...policy.rated_policy import RatedPolicy
from ...policy.signoff.approvals import pin_approvals, unpinned_approvals
from ...policy.status import Action, refusal
from ...policy.term.edits import is_endorsable

# A file may endorse these, but the window doesn't offer to. The number is given at binding.
_NOT_OFFERED = [("policy", key) for key in ("number", "expiring_number", "expiring_premium")]


class ViewSelection(NamedTuple):
    """What the user has asked to see. By default, it is the policy after its last endorsement."""

    day: date | None = None
    version: int | None = None  # an earlier signed version
    # The rows chosen on the History page, for its commands to act on.
    chosen_transaction: int | None = None
    chosen_version: int | None = None

    @property
    def is_of_the_past(self) -> bool:
        return self.day is not None or self.version is not None


def _is_outside_sign_off(place: Place) -> bool:
    return not all(spec.is_signed for spec in specs_along(Quote, place))


class View:
    def __init__(self, stored: RatedPolicy, selection: ViewSelection) -> None:
        self.selection, self.rated = selection, stored
        if selection.version is not None:
            self.rated = stored.rated_version(signed_version(stored.quote, selection.version))
        rated, self.day = self.rated, selection.day
        self.draft = draft_of(rated)
        self.endorsing: DraftEndorsement | None = None  # the draft, if the forms are for making it
        if self.day is None and rated.policy.transactions and rated.is_signed:
            self.day = rated.policy.timeline.states[-1].start
            if self.draft and self.draft.amendment:
                self.day = self.draft.on
                self.endorsing = DraftEndorsement.of(rated.policy, self.draft)
        drafting = self.draft if self.endorsing else None
        self.shown = rated if self.day is None else rated.as_of(self.day, drafting)
        if self.day is None and not rated.is_signed:
            # Every edit starts from this quote, so no edit can carry an approval to a new figure.
            pinned = pin_approvals(rated.quote, unpinned_approvals(rated, with_premium=False))
            self.shown = replace(rated, quote=pinned) if pinned is not rated.quote else rated
        if selection.version is None and (items := reporting_reminders(rated, clock.today())):
            self.shown = replace(self.shown, notices=(*self.shown.notices, *items))

    def can_edit(self, place: Place) -> bool:
        if self.selection.version is not None:
            return False
        if place[:2] == ("reporting", "reports") and not self.rated.quote.statements:
            return not refusal(self.rated, Action.REPORT)
        if _is_outside_sign_off(place):
            return True
        if self.endorsing:
            return is_endorsable(place) and place not in _NOT_OFFERED
        if place == ("locations",) and self.rated.quote.changes:
            return False  # The numbers in its endorsements would come to mean other locations.
        return self.day is None and not self.rated.is_signed

    def edited(self, place: Place, value: object, kept: list[int] | None = None) -> Quote | None:
        """The file's quote once `value` is put at `place` in the forms, or None if it is there.

        For a new list of locations, `kept` may give the index that each had in the old one.
        """
        is_direct = _is_outside_sign_off(place)
        owner = self.rated if is_direct else self.shown
        if is_same(value_at(owner.quote, place), value):
            return None
        after: Quote = replaced(owner.quote, place, value)
        if is_direct or self.endorsing is None:
            return after
        if len(place) > 1:
            kept = list(range(len(after.locations)))
        return self.endorsing.redrafted(self.rated.quote, after, kept)

    def was(self, place: Place) -> str | None:
        return self.endorsing.old_value(place) if self.endorsing else None
