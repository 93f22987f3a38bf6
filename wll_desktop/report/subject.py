"""Which policy a worksheet or workbook shows, and the words that tell its reader so."""

from dataclasses import dataclass, replace
from datetime import date

from ..engine.worksheet.notices import Level, Notice, in_order
from ..model import show
from ..model.errors import WllError
from ..policy.account import account_of, annual_premium_on
from ..policy.actions.outcome import outcome_words
from ..policy.rated_policy import RatedPolicy
from ..policy.signoff.signable import Signable
from ..policy.status import PolicyStatus, cancelled_from, status_of
from ..policy.term.ledger import Ledger, RatedTransaction


@dataclass(frozen=True)
class WorksheetSubject:
    rated: RatedPolicy  # with the entries and the annual rating of the day that is shown
    day: date | None  # None for the policy at inception
    is_superseded: bool  # True for a signed version that was revised afterwards
    numbers: tuple[int, ...]  # each location's own number, from 0
    # The last endorsement or reversal behind the rating that is shown. Its sign-off covers all
    # that was entered before it, and so covers that rating.
    last_change: RatedTransaction | None

    @property
    def signable(self) -> Signable:
        return self.last_change or self.rated.inception

    @property
    def holds(self) -> list[Notice]:
        """The outstanding items of the rating shown. Any other draft's are on its own worksheet."""
        count = self.last_change.number if self.last_change else 0
        covered = {each.place for each in self.rated.policy.transactions[:count]}
        holds = self.rated.at_level(Level.HOLD)
        return [e for e in holds if e.place[0] != "changes" or e.place[:2] in covered]

    @property
    def when(self) -> str:
        """Which day is shown, or a blank if nothing has happened since inception."""
        if self.day:
            return f"as of {show.day(self.day)}"
        return "at inception" if _events(self.rated) else ""

    def titled(self, title: str) -> str:
        return f"{title}, {self.when}" if self.when else title

    @property
    def marks(self) -> list[str]:
        return ["SUPERSEDED"] if self.is_superseded else outcome_marks(self.rated)

    @property
    def status_words(self) -> str:
        """What has become of the quote, or a blank while it is only a draft or quoted."""
        rated, status = self.rated, status_of(self.rated)
        if self.is_superseded:
            number = len(rated.quote.earlier_sign_offs) + 1
            return f"SUPERSEDED. This is signed version {number}, which was revised afterwards."
        if status is PolicyStatus.CANCELLED and (end := cancelled_from(rated)):
            ended = " It is not in force on the day shown." if self.day and self.day >= end else ""
            return f"Cancelled from {show.day(end)}.{ended}"
        outcome = rated.quote.outcome
        if outcome and outcome.result:  # The policy number has a line of its own.
            unnumbered = outcome.model_copy(update={"policy_number": ""})
            return outcome_words(rated.quote.model_copy(update={"outcome": unnumbered}))
        return "Bound." if status.is_policy else ""

    @property
    def billed_words(self) -> str:
        """Billed to date, with any drafts' amount apart. It is blank until the quote is bound."""
        if not status_of(self.rated).is_policy:
            return ""
        account = account_of(self.rated)
        words = f"{show.money(account.billed_to_date)} to date"
        if account.billed_with_drafts != account.billed_to_date:
            words += f"; {show.money(account.billed_with_drafts)} once the drafts are signed"
        return words

    def onward(self, account_at: str) -> str:
        """What the rating shown leaves out, and where to find it. `account_at` names a place."""
        rated, shown = self.rated, self.day or self.rated.policy.span.start
        words = []
        if self.day is None and (events := _events(rated)):
            words.append(f"This is the policy at inception. Since then it has had {events}.")
        later = [e for e in rated.policy.timeline.amendments if not self.day or e.start > shown]
        if later and self.day:
            verb = "takes" if len(later) == 1 else "take"
            words.append(f"{show.count(len(later), 'endorsement')} {verb} effect after this day.")
        if words and has_account(rated):
            words.append(f"See the premium account, {account_at}.")
        elif words:
            words.append("See the reporting form.")  # Reports are all that there have been.
        signed, end = len(rated.signed_transactions), _last_day_in_force(rated)
        if days := [e.start for e in later if e.number <= signed and e.start <= end]:
            premium = show.money(annual_premium_on(rated, days[-1]))
            words.append(
                f"From {show.day(days[-1])} the annual premium is {premium}. For that day's "
                f"rating, export with the day on screen, or with --as-of {days[-1]}."
            )
        return " ".join(words)

    @property
    def last_fingerprints(self) -> list[tuple[str, str]]:
        """Labelled fingerprints that end the chain, so that a deleted transaction is noticed."""
        entered, signed = self.rated.policy.transactions, self.rated.signed_transactions
        found = [("Last signed transaction", signed[-1])] if signed else []
        if len(entered) > len(signed):
            found.append(("Last draft transaction", entered[-1]))
        return [(f"{label}: {each.title}", each.fingerprint) for label, each in found]


def subject_of(
    rated: RatedPolicy, day: date | None = None, *, is_superseded: bool = False
) -> WorksheetSubject:
    ledger = rated.policy
    if day is None:
        numbers = tuple(range(len(rated.locations)))
        return WorksheetSubject(rated, None, is_superseded, numbers, None)
    require_in_term(ledger, day)
    changes = [
        e for e in ledger.transactions if e.on and e.on <= day and (e.amendment or e.reverses)
    ]
    # The day's own worksheet has what its endorsements add, so their copies are left out.
    repeated = {notice for each in changes for notice in each.day_notices}
    shown = rated.as_of(day)
    # A reviewer also needs the cautions about the transactions themselves, such as who signed.
    added = {notice for each in ledger.transactions for notice in each.day_notices}
    cautions = [e for e in rated.cautions if e.place[0] == "changes" and e not in added]
    shown = replace(
        shown,
        notices=(*(each for each in shown.notices if each not in repeated), *cautions),
        house_rules=in_order({*shown.house_rules, *rated.house_rules}),
    )
    numbers = ledger.timeline.on(day).entries.numbers
    return WorksheetSubject(shown, day, is_superseded, numbers, changes[-1] if changes else None)


def require_in_term(ledger: Ledger, day: date) -> None:
    lead = f"The policy can't be shown as of {show.day(day)}."
    if not ledger.term.is_dated:
        raise WllError(f"{lead} The quote has no effective date, so it has no term.")
    if not ledger.span.start <= day < ledger.span.end:
        raise WllError(f"{lead} That is outside the term, whose days are {ledger.span.words}.")


def outcome_marks(rated: RatedPolicy) -> list[str]:
    status = status_of(rated)
    return [status.upper()] if status.is_closed else []


def term_words(rated: RatedPolicy) -> str:
    """The term's dates, which follow an extension."""
    ledger, signed = rated.policy, rated.signed_transactions
    if not ledger.is_extended:
        return ledger.words
    how = "extended" if signed and signed[-1].until == ledger.expiration else "draft extension"
    return f"{ledger.words} ({how} from {show.day(ledger.term.span.end)})"


def has_account(rated: RatedPolicy) -> bool:
    """True once the premium account holds more than what was due at inception."""
    return len(account_of(rated).entries) > 1


def _last_day_in_force(rated: RatedPolicy) -> date:
    return rated.policy.span._replace(end=cancelled_from(rated) or rated.policy.expiration).last_day


def _events(rated: RatedPolicy) -> str:
    """What has happened since inception, such as "2 transactions and 1 statement"."""
    signed = len(rated.signed_transactions)
    reports = rated.reporting.reports if rated.reporting else ()
    counts = {
        "transaction": signed,
        "draft transaction": len(rated.policy.transactions) - signed,
        "report": sum(each.is_reported for each in reports),
        "statement": len(rated.quote.statements),
    }
    *first, last = [show.count(count, noun) for noun, count in counts.items() if count] or [""]
    return f"{', '.join(first)} and {last}" if first else last
