"""The whole book of quotes in a folder, and what another edition would do to it.

The files are the only store, and they are only read.
"""

import csv
import io
import os
import re
from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal, localcontext
from pathlib import Path
from typing import NamedTuple

from ..engine.plumbing.notices import Level
from ..files.disk import cause_of, write_export
from ..files.quotes import read_quote
from ..model import show
from ..model.errors import WllError
from ..model.exact import EXACT, ZERO, percent_of
from ..model.rate_book import RateBook
from ..policy.editions import Shelf
from ..policy.history import History, history_of


def _percent(old: Decimal | None, new: Decimal | None) -> Decimal | None:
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

    @property
    def standing(self) -> str:
        return {"yes": "Signed", "void": "Sign-off void"}.get(self.signed, self.status.capitalize())

    @property
    def change(self) -> Decimal | None:
        if self.premium is None or self.new_premium is None:
            return None
        return EXACT.subtract(self.new_premium, self.premium)

    @property
    def percent(self) -> Decimal | None:
        return _percent(self.premium, self.new_premium)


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
    return Entry(
        name,
        show.shortened(quote.insured.name, 300),
        show.shortened(quote.policy.number, 300),
        quote.policy.effective if isinstance(quote.policy.effective, date) else None,
        sheet.status,
        "no" if quote.sign_off is None else "yes" if sheet.standing.is_signed else "void",
        sheet.total_premium,
        sheet.book.title,
        new.total_premium if new else None,
        _first_error(sheet, "") or (_first_error(new, "On the other edition: ") if new else ""),
    )


def _first_error(sheet: History, lead: str) -> str:
    if sheet.total_premium is not None:
        return ""
    return lead + sheet.located(sheet.at_level(Level.ERROR)[0])


_STEPS = (5, 10, 20)  # percent
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[-=+@\uff1d\uff0b\uff0d\uff20])")


class Impact(NamedTuple):
    findings: list[str]
    spread: list[tuple[str, int]]  # how many quotes fall in each range of change


def impact(entries: Sequence[Entry]) -> Impact:
    compared = [entry for entry in entries if entry.change is not None]
    with localcontext(EXACT):
        old = sum((entry.premium or ZERO for entry in compared), ZERO)
        new = sum((entry.new_premium or ZERO for entry in compared), ZERO)
        moves = [(percent, entry) for entry in compared if (percent := entry.percent) is not None]
    overall = _percent(old, new)
    findings = [
        f"{show.count(len(compared), 'quote')}: {show.dollars(old)} becomes {show.dollars(new)}"
        + ("." if overall is None else f", {show.percent_change(overall)} overall.")
    ]
    for word, sign in (("rise", 1), ("fall", -1)):
        side = [move for move in moves if (move[1].change or ZERO).compare(ZERO) == sign]
        if side:
            percent, entry = max(side, key=lambda move: move[0].copy_abs())
            who = show.shortened(entry.insured, 40) or entry.file
            amount = show.change(entry.change or ZERO)
            findings.append(f"Largest {word}: {who}, {show.percent_change(percent)} ({amount}).")
        else:
            findings.append(f"No premium would {word}.")
    if left := len(entries) - len(compared):
        findings.append(f"Left out, for want of a premium: {show.count(left, 'file')}.")

    ups = [*(f"{a}–{b}%" for a, b in zip((0, *_STEPS), _STEPS, strict=False)), f"{_STEPS[-1]}%+"]
    labels = [
        *(f"Down {each}" for each in reversed(ups)),
        "No change",
        *(f"Up {each}" for each in ups),
    ]
    counts = [0] * len(labels)
    for percent, entry in moves:
        distance = 1 + sum(percent.copy_abs() >= step for step in _STEPS)
        counts[len(ups) + distance * int((entry.change or ZERO).compare(ZERO))] += 1
    return Impact(findings, list(zip(labels, counts, strict=True)))


def write_csv(entries: Sequence[Entry], path: Path, *, compared: bool) -> None:
    """With a byte-order mark, or Excel would take it for the local code page."""
    columns = {
        "File": "file",
        "Insured": "insured",
        "Policy": "policy",
        "Effective": "effective",
        "Status": "status",
        "Signed": "signed",
        "Premium": "premium",
        "Edition": "edition",
    }
    if compared:
        columns |= {"New premium": "new_premium", "Change": "change", "Change percent": "percent"}
    columns["Problem"] = "problem"
    output = io.StringIO()
    writer = csv.writer(output)
    writer.writerow(columns)
    writer.writerows([_cell(getattr(entry, key)) for key in columns.values()] for entry in entries)
    write_export(path, output.getvalue().encode("utf-8-sig", "backslashreplace"), ".csv")


def _cell(value: object) -> str:
    if isinstance(value, str):
        # An apostrophe keeps a spreadsheet from running the text as a formula. Where the list
        # separator is a semicolon, a cell starts after each of those too.
        return _FORMULA.sub(r"\1'", value)
    return "" if value is None else f"{value:f}" if isinstance(value, Decimal) else str(value)
