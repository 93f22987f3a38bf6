"""A sheet's rows as locations, with an account of everything that was left out or is wrong."""

import contextlib
import re
from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from ..model import show
from ..model.exact import to_cent
from ..model.limits import MOST_LOCATIONS
from ..model.parse import Unit
from ..model.quote import ColdStorage, Handling, Liability, Location, Storage
from . import cells
from .columns import COLUMNS, key_for, preference
from .sheets import Cell, Sheet
from .totals import Amounts, Totals, Verdict

_UNIT = re.compile(r"[(\[]?(\$|usd|%|x|-|text|per \$?100)[)\]]?", re.IGNORECASE)
_RATES = ("group_1_rate", "group_2_rate", "factor", "amount")
_SCALED = re.compile(
    r"(?<![\w,.-])(?<![0-9][\s'\u2019])\$? ?'?000'?s?\b"  # but not the end of 4 000 or 4'000
    r"|thousands|\bmillions\b|\(\$ ?(k|m|mm)\)",
    re.IGNORECASE,
)
_NOT_DOLLARS = re.compile(r"[€£¥¢]|\b(cents|eur|gbp|cad)\b", re.IGNORECASE)


def letter(column: int) -> str:
    first, last = divmod(column, 26)
    return (chr(64 + first) if first else "") + chr(65 + last)


def headings(sheet: Sheet, header_row: int | None) -> list[str]:
    texts = [] if header_row is None else [cell.text for cell in sheet.rows[header_row]]
    return texts + [""] * (max(map(len, sheet.rows)) - len(texts))


def matching(sheet: Sheet, header_row: int | None) -> list[str]:
    """For each column, the key that its heading suggests."""
    titles = headings(sheet, header_row)
    keys = [key_for(title) for title in titles]
    # Location beats Description or Building. Two columns of the same figure are left to the user.
    named = [column for column, key in enumerate(keys) if key == "name"]
    for column in sorted(named, key=lambda column: preference(titles[column]))[1:]:
        keys[column] = ""
    return keys


@dataclass
class Reading:
    locations: list[Location] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)  # any of these stops the import
    remarks: list[str] = field(default_factory=list)
    bad_cells: set[tuple[int, int]] = field(default_factory=set)
    doubtful_rows: set[int] = field(default_factory=set)  # the user must keep or leave each
    ignored_rows: set[int] = field(default_factory=set)


class Choices(NamedTuple):
    """How to read a sheet. Rows and columns count from 0."""

    header_row: int | None
    keys: list[str]  # what each column holds
    mark: str  # the decimal mark, or a blank to work it out
    is_location: dict[int, bool]  # the rows that the user has decided on


def read_locations(sheet: Sheet, choices: Choices) -> Reading:
    return _Reader(sheet, choices).read()


class _Reader:
    def __init__(self, sheet: Sheet, choices: Choices) -> None:
        header_row, keys, mark, self._decided = choices
        self._totals = Totals()
        self._sheet, self._keys, self._result = sheet, keys, Reading()
        self._headings = headings(sheet, header_row)
        self._header = [] if header_row is None else sheet.rows[header_row]
        self._first = 0 if header_row is None else header_row + 1
        self._body = [row for row in sheet.rows[self._first :] if row]
        self._figures = [n for n, key in enumerate(keys) if key and COLUMNS[key].unit]
        found = (row[n] for row in self._body for n in self._figures if n < len(row))
        self._mark = mark or cells.decimal_mark(found, sheet.separator)
        self._usual_width = max(
            Counter(map(len, self._body)).items(), key=_commonest, default=(0, 0)
        )[0]

    def read(self) -> Reading:
        result = self._result
        self._check_columns()
        if result.problems:
            return result
        for number, row in enumerate(self._sheet.rows):
            if not row or row is self._header:
                continue
            if reason := self._left_out_because(number, row):
                words = show.quoted(" ".join(cell.text for cell in row))
                result.remarks.append(f"Ignored row {number + 1}, which {reason}: {words}")
                result.ignored_rows.add(number)
            elif len(result.locations) == MOST_LOCATIONS:
                result.problems.append(f"There are more than {MOST_LOCATIONS:,} locations.")
                break
            else:
                self._check_width(number, row)
                self._totals.add(self._amounts(row))
                result.locations.append(self._location(number, row))
        if not result.locations:
            result.problems.append("There are no locations below the headings.")
        if self._mark == ",":
            result.remarks.append("Commas were read as decimal marks.")
        return result

    def _name(self, column: int) -> str:
        heading = self._headings[column]
        return f"column {letter(column)}" + (f" ({show.shortened(heading, 40)})" if heading else "")

    def _check_columns(self) -> None:
        result = self._result
        for column, key in enumerate(self._keys):
            if not key:
                if self._headings[column] or any(_at(row, column).text for row in self._body):
                    result.remarks.append(f"Ignored {self._name(column)}.")
            elif COLUMNS[key].unit and any(
                f.search(self._headings[column]) for f in (_SCALED, _NOT_DOLLARS)
            ):
                result.problems.append(
                    f"Convert {self._name(column)}: its figures are not in plain dollars."
                )
            elif key != "address" and (first := self._keys.index(key)) != column:
                both = f"{self._name(first)} and {self._name(column)}"
                result.problems.append(
                    f"Both {both} are matched to {COLUMNS[key].title}. Keep one."
                )
        if not self._figures:
            result.problems.append("No column is matched to a figure, such as Limit.")

    def _cell(self, row: list[Cell], key: str) -> Cell:
        return _at(row, self._keys.index(key)) if key in self._keys else Cell("")

    def _left_out_because(self, number: int, row: list[Cell]) -> str:
        if number in self._decided:
            return "" if self._decided[number] else "you left out"
        texts = [cell.text for cell in row if cell.text]
        is_prose = len(texts) == 1 and len(texts[0].split()) > 3
        has_figures = not is_prose and any(_at(row, column).text for column in self._figures)
        is_above = number < self._first or row is self._body[0]
        is_scaled = any(_SCALED.search(text) for text in texts if not text.isdecimal())
        if is_scaled and (is_above or not has_figures):
            self._doubt(
                number, "says that figures are not in plain dollars. Convert them, and leave it out"
            )
            return "is a note"
        if number < self._first:
            return "is above the headings"
        if texts == [cell.text for cell in self._header if cell.text]:
            return "repeats the headings"
        if is_above and all(map(_UNIT.fullmatch, texts)):
            return "gives the units"
        if not has_figures:
            return "has no figures"
        verdict = self._totals.judge(
            self._cell(row, "name").text
            or (texts[0] if texts[0][0].isalpha() and texts[0] == row[0].text else ""),
            self._amounts(row),
            has_address=bool(self._cell(row, "address").text),
            has_rates=any(self._cell(row, key).text for key in _RATES),
        )
        if verdict is Verdict.LOCATION:
            return ""
        self._totals.close_subtotal()
        if verdict is Verdict.DOUBTFUL:
            self._doubt(
                number, "adds up the rows above. Keep it if it is a location, or leave it out"
            )
            return "may be a total"
        return "is a total"

    def _doubt(self, number: int, words: str) -> None:
        self._result.problems.append(f"Row {number + 1} {words}.")
        self._result.doubtful_rows.add(number)

    def _amounts(self, row: list[Cell]) -> Amounts:
        amounts = {}
        for key in self._keys:
            if key and COLUMNS[key].unit is Unit.DOLLARS:
                with contextlib.suppress(ValueError):  # reported when the row is read
                    if amount := cells.figure(self._cell(row, key), Unit.DOLLARS, self._mark):
                        amounts[key] = amount
        return amounts

    def _check_width(self, number: int, row: list[Cell]) -> None:
        """A separator inside an unquoted cell moves every later figure into the wrong column."""
        width, separator = len(self._header), self._sheet.separator
        if not width or separator in ("", "\t"):
            return
        is_split = any(re.fullmatch("0[0-9]{2}", _at(row, n).text) for n in self._figures)
        spills = any(cell.text for cell in row[width:]) or len(row) > self._usual_width
        if len(row) > width and (spills or is_split):
            self._result.problems.append(
                f"Row {number + 1} has {len(row)} cells under {width} headings. "
                f"Put quotation marks round any cell with “{separator}” in it."
            )
        elif any(self._keys[len(row) :]):
            self._result.remarks.append(f"Row {number + 1} stops early. The rest is read as blank.")

    def _refuse(self, number: int, key: str, cause: str) -> None:
        column = self._keys.index(key)
        self._result.problems.append(f"Row {number + 1}, {self._name(column)}: {cause}")
        self._result.bad_cells.add((number, column))

    def _location(self, number: int, row: list[Cell]) -> Location:
        found: dict[str, Decimal | None] = {}
        for key, column in COLUMNS.items():
            try:
                found[key] = column.unit and cells.figure(
                    self._cell(row, key), column.unit, self._mark
                )
            except ValueError as error:
                found[key] = None
                self._refuse(number, key, str(error))
        for key, amount in found.items():
            if COLUMNS[key].unit is Unit.DOLLARS and amount and amount != to_cent(amount):
                found[key] = to_cent(amount)
                where = f"Row {number + 1}, {self._name(self._keys.index(key))}"
                self._result.remarks.append(f"{where}: rounded to {show.dollars(to_cent(amount))}.")
        liability = self._liability(number, row, found)
        combine = self._cell(row, "combine").text.casefold()
        if combine not in ("", "sum", "least"):
            self._refuse(number, "combine", f"{show.quoted(combine)} should be sum or least.")
        elif not combine and len(liability) > 1:
            self._result.remarks.append(
                f"Row {number + 1} has two kinds of liability, which are added. "
                "If they cap the same goods, change that under Storage."
            )
        parts = [_at(row, n).text for n, key in enumerate(self._keys) if key == "address"]
        handling, cold = found["handling"], found["cold_storage"]
        return Location(
            name=" ".join(self._cell(row, "name").text.split()),
            address=", ".join(" ".join(part.split()) for part in parts if part),
            annual_gross_receipts=found["annual_gross_receipts"],
            storage=Storage(
                limit=found["limit"],
                liability=liability,
                combine="least" if combine == "least" else "sum",
                group_1_rate=found["group_1_rate"],
                group_2_rate=found["group_2_rate"],
                sprinklered_percent=found["sprinklered_percent"],
            ),
            handling=Handling(receipts=handling) if handling else None,
            cold_storage=ColdStorage(receipts=cold) if cold else None,
        )

    def _liability(
        self, number: int, row: list[Cell], found: dict[str, Decimal | None]
    ) -> tuple[Liability, ...]:
        monthly = Liability(monthly_receipts=found["monthly_receipts"], factor=found["factor"])
        if not found["quantity"] and not found["amount"]:
            return (monthly,)
        given = [key for key in ("basis", "quantity", "amount") if key in self._keys]
        words = [
            self._cell(row, "basis").text,
            *(self._headings[self._keys.index(k)] for k in given),
        ]
        bases = {cells.basis_in(text) for text in words} - {None, "monthly_charge"}
        basis = bases.pop() if len(bases) == 1 else None
        is_in_bulk = any(re.search(r"[0-9]|hundred|cwt", text.casefold()) for text in words)
        if basis is None or is_in_bulk or (words[0] and cells.basis_in(words[0]) is None):
            self._refuse(
                number, given[0], "needs one unit of liability: a single pound, box or cubic foot."
            )
            return (monthly,)
        per_unit = Liability(basis=basis, quantity=found["quantity"], amount=found["amount"])
        return (monthly, per_unit) if found["monthly_receipts"] or found["factor"] else (per_unit,)


def _at(row: list[Cell], column: int) -> Cell:
    return row[column] if column < len(row) else Cell("")


def _commonest(width_and_count: tuple[int, int]) -> tuple[int, int]:
    return width_and_count[1], -width_and_count[0]
