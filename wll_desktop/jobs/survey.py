"""The whole book of quotes in a folder.

The files are the only store, and they are only read.
"""

import os
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from ..engine.plumbing.notices import Level
from ..files.disk import cause_of
from ..files.quotes import read_quote
from ..model import show
from ..model.errors import WllError
from ..model.exact import EXACT, percent_of
from ..model.rate_book import RateBook
from ..policy.editions import Shelf
from ..policy.history import History, history_of

SOON = 90  # days


def percent_moved(old: Decimal | None, new: Decimal | None) -> Decimal | None:
    if not old or new is None:
        return None
    return percent_of(EXACT.subtract(new, old), old)


class Entry(NamedTuple):
    file: str  # within the folder
    insured: str = ""
    policy: str = ""
    effective: date | None = None
    status: str = "unreadable"
    signed: str = "no"  # or yes, or void if the file was changed after signing
    premium: Decimal | None = None
    edition: str = ""
    new_premium: Decimal | None = None
    problem: str = ""
    producer: str = ""
    expires: date | None = None
    outcome: str = ""  # bound, lost, declined or cancelled
    written: Decimal | None = None
    places: str = ""  # to search in: every location that it has had, and its first names
    renews: str = ""  # the expiring policy's number
    awaited: date | None = None  # the day after the first period that has no report
    is_drafting: bool = False  # it is signed, but for a change

    @property
    def is_live(self) -> bool:
        """Whether it is a policy, and not just a quote."""
        return self.outcome in ("bound", "cancelled") or (self.signed == "yes" and not self.outcome)

    def expires_soon(self, today: date) -> bool:
        is_near = self.expires is not None and 0 <= (self.expires - today).days <= SOON
        return is_near and self.is_live and self.outcome != "cancelled"

    def is_overdue(self, today: date) -> bool:
        return self.is_live and self.awaited is not None and self.awaited <= today

    def matches(self, search: str) -> bool:
        dates = [show.day(day) for day in (self.effective, self.expires) if day]
        figures = [show.money(each) for each in (self.premium, self.written)]
        words = (self.file, self.insured, self.policy, self.producer, self.places, self.edition)
        text = " ".join((*words, self.standing, self.outcome, *dates, *figures)).casefold()
        return all(word in text for word in search.casefold().split())

    @property
    def standing(self) -> str:
        if self.is_drafting and self.signed == "yes":
            return "Draft change"
        return {"yes": "Signed", "void": "Sign-off void"}.get(self.signed, self.status.capitalize())

    @property
    def change(self) -> Decimal | None:
        if self.premium is None or self.new_premium is None:
            return None
        return EXACT.subtract(self.new_premium, self.premium)

    @property
    def percent(self) -> Decimal | None:
        return percent_moved(self.premium, self.new_premium)


def survey(
    folder: Path,
    shelf: Shelf,
    other: RateBook | None,
    progress: Callable[[float], None],
    *,
    subfolders: bool = False,
) -> list[Entry]:
    names, entries = _quote_files(folder, subfolders=subfolders)
    for number, name in enumerate(names):
        progress(number / len(names))
        entries.append(_entry(folder, name, shelf, other))
    return entries


def _quote_files(folder: Path, *, subfolders: bool) -> tuple[list[str], list[Entry]]:
    names: list[str] = []
    closed: list[Entry] = []

    def unreadable(error: OSError) -> None:
        problem = f"Can't read the folder {error.filename}: {cause_of(error)}."
        if Path(error.filename) == folder:
            raise WllError(problem)
        closed.append(Entry(os.path.relpath(error.filename, folder), problem=problem))

    for parent, _, files in os.walk(folder, onerror=unreadable):
        within = "" if Path(parent) == folder else os.path.relpath(parent, folder) + os.sep
        # macOS leaves a ._ twin beside each file on a shared drive.
        names += [within + n for n in files if n.lower().endswith(".wll") and n[:2] != "._"]
        if not subfolders:
            break
    return sorted(names, key=str.casefold), closed


def _entry(folder: Path, name: str, shelf: Shelf, other: RateBook | None) -> Entry:
    try:
        quote = read_quote(folder / name)
    except WllError as error:
        return Entry(name, problem=" ".join(str(error).split()))
    sheet = history_of(quote, shelf.book_for(quote), shelf)
    new = history_of(quote, other, shelf) if other else None
    reports = sheet.reporting.reports if sheet.reporting and sheet.policy.term.is_dated else ()
    stages = sheet.policy.course.stages
    places = {f"{e.name} {e.address}" for stage in stages for e in stage.state.entries.locations}
    now = stages[-1].state.entries
    is_drafting = sheet.standing.is_signed and bool(quote.changes and sheet.drafts)
    is_cancelled = sheet.policy.cancelled_on and not is_drafting
    return Entry(
        name,
        show.shortened(now.insured.name, 300),
        show.shortened(quote.policy_number, 300),
        quote.policy.effective if isinstance(quote.policy.effective, date) else None,
        sheet.status,
        _signed(sheet),
        sheet.total_premium,
        sheet.book.title,
        new.total_premium if new else None,
        _first_error(sheet, "") or (_first_error(new, "On the other edition: ") if new else ""),
        show.shortened(now.policy.producer, 300),
        sheet.policy.expires,
        "cancelled" if is_cancelled else (quote.outcome and quote.outcome.result) or "",
        None if sheet.total_premium is None else sheet.policy.written_premium,
        " ".join((quote.insured.name, quote.policy.producer, *places)),
        show.shortened(quote.policy.expiring_number, 300),
        next((each.span.end for each in reports if each.span and not each.is_reported), None),
        is_drafting,
    )


def _signed(sheet: History) -> str:
    if sheet.quote.sign_off is None:
        return "no"
    return (
        "void" if any(e.sign_off and not e.standing.is_signed for e in sheet.signables) else "yes"
    )


def _first_error(sheet: History, lead: str) -> str:
    if sheet.total_premium is not None:
        return ""
    return lead + sheet.located(sheet.at_level(Level.ERROR)[0])
