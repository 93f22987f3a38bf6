"""The portfolio: a row for each quote in a folder. The quote files are only read."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..engine.worksheet.notices import Level
from ..files.disk import cause_of
from ..files.quotes import read_quote
from ..model import show
from ..model.errors import WllError
from ..model.exact import EXACT, percent_of
from ..model.rate_book import RateBook
from ..policy.editions import EditionCatalog
from ..policy.rated_policy import RatedPolicy, rate_policy

SOON = 90  # days
_LARGE_FOLDER = 2_000  # With fewer quotes, starting another process takes longer than it saves.


def percent_moved(old: Decimal | None, new: Decimal | None) -> Decimal | None:
    if not old or new is None:
        return None
    return percent_of(EXACT.subtract(new, old), old)


class PortfolioRow(NamedTuple):
    file: str  # the path within the folder
    insured: str = ""
    policy: str = ""  # the policy number
    effective: date | None = None
    status: str = "unreadable"  # or the worksheet's status: incomplete, indication or rated
    signed: str = "no"  # or yes, or void if the file was changed after signing
    premium: Decimal | None = None  # the annual premium at inception
    edition: str = ""  # the title of the quote's rate book
    new_premium: Decimal | None = None  # the annual premium on the edition being compared
    problem: str = ""  # why the quote can't be read or rated
    producer: str = ""
    expires: date | None = None
    outcome: str = ""  # bound, lost, declined or cancelled
    written_premium: Decimal | None = None
    search_text: str = ""  # every location that the policy has had, and its names at inception
    renews: str = ""  # the expiring policy's number
    report_due: date | None = None  # the day after the first period that is not yet reported
    has_draft: bool = False  # the quote is signed, and has a draft transaction

    @property
    def is_live(self) -> bool:
        """True for a policy: a quote that is bound, or signed and not lost or declined."""
        return self.outcome in ("bound", "cancelled") or (self.signed == "yes" and not self.outcome)

    def expires_soon(self, today: date) -> bool:
        is_near = self.expires is not None and 0 <= (self.expires - today).days <= SOON
        return is_near and self.is_live and self.outcome != "cancelled"

    def is_overdue(self, today: date) -> bool:
        return self.is_live and self.report_due is not None and self.report_due <= today

    def matches(self, search: str) -> bool:
        dates = [show.day(day) for day in (self.effective, self.expires) if day]
        figures = [show.money(each) for each in (self.premium, self.written_premium)]
        words = (self.file, self.insured, self.policy, self.producer, self.search_text)
        text = " ".join((*words, self.edition, self.status_text, self.outcome, *dates, *figures))
        return all(word in text.casefold() for word in search.casefold().split())

    @property
    def status_text(self) -> str:
        if self.has_draft and self.signed == "yes":
            return "Draft transaction"
        return {"yes": "Signed", "void": "Sign-off void"}.get(self.signed, self.status.capitalize())

    @property
    def change(self) -> Decimal | None:
        if self.premium is None or self.new_premium is None:
            return None
        return EXACT.subtract(self.new_premium, self.premium)

    @property
    def percent(self) -> Decimal | None:
        return percent_moved(self.premium, self.new_premium)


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
    row_of = partial(_row, folder, catalog, other)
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


def _row(folder: Path, catalog: EditionCatalog, other: RateBook | None, name: str) -> PortfolioRow:
    try:
        quote = read_quote(folder / name)
    except WllError as error:
        return PortfolioRow(name, problem=" ".join(str(error).split()))
    rated = rate_policy(quote, catalog.book_for(quote), catalog)
    new = rate_policy(quote, other, catalog) if other else None
    reports = rated.reporting.reports if rated.reporting and rated.policy.term.is_dated else ()
    states = rated.policy.timeline.states
    places = {f"{e.name} {e.address}" for each in states for e in each.entries.quote.locations}
    now = states[-1].entries.quote
    has_draft = rated.is_signed and bool(quote.changes and rated.drafts)
    is_cancelled = rated.policy.cancelled_on and not has_draft
    return PortfolioRow(
        name,
        show.shortened(now.insured.name, 300),
        show.shortened(quote.policy_number, 300),
        quote.policy.effective if isinstance(quote.policy.effective, date) else None,
        rated.status,
        _signed(rated),
        rated.total_premium,
        rated.book.title,
        new.total_premium if new else None,
        _first_error(rated, "") or (_first_error(new, "On the other edition: ") if new else ""),
        show.shortened(now.policy.producer, 300),
        rated.policy.expires,
        "cancelled" if is_cancelled else (quote.outcome and quote.outcome.result) or "",
        None if rated.total_premium is None else rated.policy.written_premium,
        " ".join((quote.insured.name, quote.policy.producer, *places)),
        show.shortened(quote.policy.expiring_number, 300),
        next((each.span.end for each in reports if each.span and not each.is_reported), None),
        has_draft,
    )


def _signed(rated: RatedPolicy) -> str:
    if rated.quote.sign_off is None:
        return "no"
    return "void" if any(e.sign_off and not e.is_signed for e in rated.signables) else "yes"


def _first_error(rated: RatedPolicy, lead: str) -> str:
    if rated.total_premium is not None:
        return ""
    return lead + rated.located(rated.at_level(Level.ERROR)[0])
