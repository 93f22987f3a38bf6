"""The portfolio: a row for each quote in a folder. The quote files are only read."""

import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal, localcontext
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..engine.worksheet.notices import Level, Status
from ..files.disk import cause_of
from ..files.quotes import read_quote
from ..model import clock, show
from ..model.errors import WllError
from ..model.exact import EXACT, ZERO, percent_of
from ..model.parse import known_day
from ..model.rate_book import RateBook
from ..policy.account import account_of, annual_premium_on
from ..policy.editions import EditionCatalog
from ..policy.rated_policy import RatedPolicy, rate_policy
from ..policy.status import PolicyStatus, status_of
from .replacing import is_kept_copy
from .verifying import alterations

SOON = 90  # days
_LARGE_FOLDER = 2_000  # With fewer quotes, starting another process takes longer than it saves.
# Release 0.2.0 ran policies without binding them, so a signed quote can expire or owe a report.
_LIVE = (PolicyStatus.QUOTED, PolicyStatus.BOUND, PolicyStatus.CANCELLED)


def _moved(old: Decimal | None, new: Decimal | None) -> Decimal | None:
    return None if old is None or new is None else EXACT.subtract(new, old)


def percent_moved(old: Decimal | None, new: Decimal | None) -> Decimal | None:
    if not old or new is None:
        return None
    return percent_of(EXACT.subtract(new, old), old)


class PortfolioRow(NamedTuple):
    file: str  # the path within the folder
    insured: str = ""
    policy: str = ""  # the policy number
    producer: str = ""
    effective: date | None = None
    expires: date | None = None  # with any signed extension
    status: PolicyStatus | None = None  # None if the file can't be read
    rating: str = "unreadable"  # or the worksheet's status: incomplete, indication or rated
    signed: str = "no"  # yes if the file passes Verify, or void if it was altered after signing
    outcome: str = ""  # bound, lost, declined or cancelled, as the CSV has always given it
    edition: str = ""  # the title of the quote's rate book
    premium: Decimal | None = None  # the annual premium at inception
    new_premium: Decimal | None = None  # the same, on the edition being compared
    premium_now: Decimal | None = None  # the annual premium with the endorsements in force today
    new_premium_now: Decimal | None = None  # the same, on the edition being compared
    written_premium: Decimal | None = None
    billed_to_date: Decimal | None = None
    problem: str = ""  # why the quote can't be read or rated
    search_text: str = ""  # every location that the policy has had, and its names at inception
    renews: str = ""  # the expiring policy's number
    days_left: int | None = None  # until it expires; zero or less once it has
    is_overdue: bool = False  # a period has ended, and has no report
    has_draft: bool = False  # the quote is signed, and has a draft transaction
    is_copy: bool = False  # a signed copy that the program put aside when it replaced a file

    @property
    def expires_soon(self) -> bool:
        is_near = self.days_left is not None and 0 <= self.days_left <= SOON
        return is_near and self.status in (PolicyStatus.QUOTED, PolicyStatus.BOUND)

    @property
    def has_expired(self) -> bool:
        return self.days_left is not None and self.days_left <= 0

    def matches(self, search: str) -> bool:
        dates = [show.day(day) for day in (self.effective, self.expires) if day]
        amounts = (self.premium, self.premium_now, self.written_premium, self.billed_to_date)
        words = (self.file, self.insured, self.policy, self.producer, self.search_text)
        states = (self.status_text, self.note, "signed" if self.signed == "yes" else "")
        text = " ".join((*words, self.edition, *states, *dates, *map(show.money, amounts)))
        return all(word in text.casefold() for word in search.casefold().split())

    @property
    def status_text(self) -> str:
        return self.status.label if self.status else "Unreadable"

    @property
    def note(self) -> str:
        """The most important thing that the status doesn't say."""
        notes = {
            "Fails Verify": self.signed == "void",
            "Signed copy": self.is_copy,
            "Draft transaction": self.has_draft,
            "Incomplete": self.rating == Status.INCOMPLETE,
            "Indication": self.rating == Status.INDICATION,
            "Report overdue": self.is_overdue,
            "Expired": self.has_expired and self.status is PolicyStatus.BOUND,
        }
        return next((words for words, applies in notes.items() if applies), "")

    @property
    def change(self) -> Decimal | None:
        return _moved(self.premium, self.new_premium)

    @property
    def percent(self) -> Decimal | None:
        return percent_moved(self.premium, self.new_premium)

    @property
    def change_now(self) -> Decimal | None:
        return _moved(self.premium_now, self.new_premium_now)

    @property
    def percent_now(self) -> Decimal | None:
        return percent_moved(self.premium_now, self.new_premium_now)


def totals(rows: Sequence[PortfolioRow]) -> list[str]:
    """A sentence of totals for each status among the rows. Signed copies would count twice."""
    sentences = []
    for status in PolicyStatus:
        if not (counted := [row for row in rows if row.status is status and not row.is_copy]):
            continue
        with localcontext(EXACT):
            annual = sum((row.premium_now or ZERO for row in counted), ZERO)
            billed = sum((row.billed_to_date or ZERO for row in counted), ZERO)
        words = f"{len(counted):,} {status}: {show.dollars(annual)} of annual premium"
        if status.is_policy:
            words += f", {show.dollars(billed)} billed to date"
        if unpriced := sum(row.premium_now is None for row in counted):
            words += f" ({unpriced:,} with no premium)"
        sentences.append(f"{words}.")
    if copies := sum(row.is_copy for row in rows):
        noun = "signed copy is" if copies == 1 else "signed copies are"
        sentences.append(f"{copies:,} {noun} not counted.")
    return sentences


def read_portfolio(
    folder: Path,
    catalog: EditionCatalog,
    other: RateBook | None,
    progress: Callable[[float], None],
    *,
    subfolders: bool = False,
    processes: int = 1,
) -> list[PortfolioRow]:
    """A row for each quote. A large folder is shared among up to that many `processes`."""
    names, closed = _quote_files(folder, subfolders=subfolders)
    row_of = partial(_row, folder, catalog, other, clock.today())
    rows: list[PortfolioRow] = []

    def gather(found: Iterable[PortfolioRow]) -> None:
        for row in found:
            rows.append(row)
            progress(len(rows) / len(names))

    if processes > 1 and len(names) >= _LARGE_FOLDER:
        from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

        # A locked-down desk may not allow more processes. Whatever is left is then read here.
        with suppress(OSError, BrokenExecutor), ProcessPoolExecutor(processes) as pool:
            gather(pool.map(row_of, names, chunksize=_LARGE_FOLDER // 10))
    gather(map(row_of, names[len(rows) :]))
    return closed + rows


def _quote_files(folder: Path, *, subfolders: bool) -> tuple[list[str], list[PortfolioRow]]:
    names: list[str] = []
    closed: list[PortfolioRow] = []

    def unreadable(error: OSError) -> None:
        problem = f"Can't read the folder {error.filename}: {cause_of(error)}."
        if Path(error.filename) == folder:
            raise WllError(problem)
        closed.append(PortfolioRow(os.path.relpath(error.filename, folder), problem=problem))

    for parent, _, files in os.walk(folder, onerror=unreadable):
        within = "" if Path(parent) == folder else os.path.relpath(parent, folder) + os.sep
        # macOS leaves a ._ twin beside each file on a shared drive.
        names += [within + n for n in files if n.lower().endswith(".wll") and n[:2] != "._"]
        if not subfolders:
            break
    return sorted(names, key=str.casefold), closed


def _row(
    folder: Path, catalog: EditionCatalog, other: RateBook | None, today: date, name: str
) -> PortfolioRow:
    try:
        quote = read_quote(folder / name)
    except WllError as error:
        return PortfolioRow(name, problem=" ".join(str(error).split()))
    rated = rate_policy(quote, catalog.book_for(quote), catalog)
    new = rate_policy(quote, other, catalog) if other else None
    status, ledger, signed = status_of(rated), rated.policy, rated.signed_transactions
    reports = rated.reporting.reports if rated.reporting and status in _LIVE else ()
    states = ledger.timeline.states
    places = {f"{e.name} {e.address}" for each in states for e in each.entries.quote.locations}
    latest, is_copy = states[-1].entries.quote, is_kept_copy(name)
    has_draft = rated.is_signed and len(signed) < len(quote.changes)
    is_cancelled = ledger.cancelled_on and not has_draft
    expires = (signed[-1].until if signed else ledger.term.span.end) if ledger.expires else None
    written = signed[-1].written if signed else ledger.term_premium
    is_written = status in _LIVE and (has_draft or rated.total_premium is not None)
    # An error in a draft transaction or a report leaves what was signed as it is.
    is_priced = rated.is_signed or rated.total_premium is not None
    is_billed = status.is_policy and not is_copy
    return PortfolioRow(
        file=name,
        insured=show.shortened(latest.insured.name, 300),
        policy=show.shortened(quote.policy_number, 300),
        producer=show.shortened(latest.policy.producer, 300),
        effective=known_day(quote.policy.effective),
        expires=expires,
        status=status,
        rating=rated.status,
        signed=_signed(rated),
        outcome="cancelled" if is_cancelled else (quote.outcome and quote.outcome.result) or "",
        edition=rated.book.title,
        premium=rated.total_premium,
        new_premium=new.total_premium if new else None,
        premium_now=annual_premium_on(rated, today) if is_priced else None,
        new_premium_now=annual_premium_on(rated, today, new) if new and is_priced else None,
        written_premium=written if is_written else None,
        billed_to_date=account_of(rated).billed_to_date if is_billed else None,
        problem=_first_error(rated, "") or _first_error(new, "On the other edition: "),
        search_text=" ".join((quote.insured.name, quote.policy.producer, *places)),
        renews=show.shortened(quote.policy.expiring_number, 300),
        days_left=(expires - today).days if expires else None,
        is_overdue=any(each.is_overdue(today) for each in reports),
        has_draft=has_draft,
        is_copy=is_copy,
    )


def _signed(rated: RatedPolicy) -> str:
    if rated.quote.sign_off is None:
        return "no"
    if any(alterations(rated)):
        return "void"
    return "no" if rated.drafts else "yes"


def _first_error(rated: RatedPolicy | None, lead: str) -> str:
    if rated is None or rated.total_premium is not None:
        return ""
    return lead + rated.located(rated.at_level(Level.ERROR)[0])
