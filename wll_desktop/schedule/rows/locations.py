"""Reading a location's entries from its row, and collecting the cells that are unclear."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ...model import show
from ...model.exact import EXACT
from ...model.parse import Unit
from ...model.quote import UNITS, Basis
from ...model.states import state_code, state_of_address
from ..figures.grammar import NumberConventions
from ..figures.phrases import price_in, sprinklered_share
from ..figures.qualifiers import Qualifier, period_in, qualifier_in
from ..figures.reader import RECEIPTS, FigureReader
from ..figures.results import in_words, rounded
from ..figures.unclear import UnclearFigure
from ..questions import Answer, Choices, Note
from ..sheet.cells import BLANK, CellRef, SheetCell
from ..table.columns import FIGURES, PLACES
from ..table.matching import Matching, basis_in
from ..table.vocabulary import plain
from .address import before_it_was_a_date
from .cell_questions import UnclearCell, completed, typed_figure
from .qualifying import note_qualifiers
from .row import TableRow
from .suspicions import Suspicions

_IN_BULK = re.compile(r"per \$? ?[0-9]|[0-9] ?(lb|pound|box|case|carton|cu)|hundred(?!s)|cwt", re.I)
_US_DOLLARS = re.compile(r"(?i)([-$(). ]|usd?|u\.s|united states|dollars?)*")
# A title's "in thousands" is about dollars, and its "per $1,000" about rates.
_SCALES_FOR = {
    Unit.DOLLARS: ("cents", "hundreds", "thousands", "millions", "billions"),
    Unit.RATE: ("per-1000", "cents"),
    Unit.PRICE: ("cents",),
}
_UNSPRINKLERED = re.compile(r"(?i)\b(un|non|not|(?<!/)no|without|w/o)\W*(spr|spk|protected)")
_NAMES_A_PERIOD = re.compile(r"(?i)period|basis|frequency|\bper$|billed|billing|cycle|term")


class ImportedLocation(NamedTuple):
    """What a schedule says about one location. `figures` omits the entries left blank."""

    name: str
    address: str
    figures: dict[str, Decimal]
    basis: Basis | None  # of its liability per unit
    combine: str  # "sum", "least" or a blank
    state: str  # from its own column, or else from the end of the address


class LocationReader:
    """Reads one table's rows as locations, and collects their unclear cells and notes."""

    def __init__(
        self,
        matching: Matching,
        rows: list[TableRow],
        choices: Choices,
        conventions: NumberConventions,
        stated: list[Qualifier],
    ) -> None:
        self._matching, self._table, self._choices = matching, matching.table, choices
        self._rows, self._conventions, self._stated = rows, conventions, stated
        self._sheet, self._qualifying = self._table.sheet, matching.columns("qualifier")
        self._columns = {key: n for n, key in enumerate(matching.keys) if key}
        self._places = [n for n, key in enumerate(matching.keys) if key in PLACES]
        self._periods = [n for n in range(len(matching.keys)) if self._gives_periods(n)]
        self._suspicions = Suspicions(matching, rows, conventions.mark, self._qualifiers)
        figures = ((n, key) for n, key in enumerate(matching.keys) if key in FIGURES)
        self._readers = {n: self._reader(n, key) for n, key in figures}
        self.unclear: list[UnclearCell] = []
        self.notes: list[Note] = []
        self.taken: dict[CellRef, str] = {}  # the figure from each cell, as the preview shows it
        if dittos := [CellRef(row.number, n) for row in rows for n in row.dittos]:
            words = f"{self._table.where(dittos[0])}: the ditto mark was read as the cell above."
            if more := len(dittos) - 1:
                words += f" So {'were' if more > 1 else 'was'} {more:,} more."
            self.notes.append(Note(words, tuple(dittos)))

    def _gives_periods(self, column: int) -> bool:
        """Whether a column says, row by row, if the storage receipts are monthly or annual."""
        heading = self._table.headings[column]
        if self._matching.keys[column] or not _NAMES_A_PERIOD.search(heading):
            return False
        is_beside = "monthly_receipts" in self._matching.keys[max(column - 1, 0) : column + 2]
        is_about = is_beside or re.search("storage|receipts", plain(heading))
        return bool(is_about) and any(period_in(text) for text in self._matching.sample(column))

    def _ways(self, column: int) -> set[str]:
        return {way for ref, way in self._choices.ways if ref == self._table.ref(column)}

    def _qualifiers(self, column: int, key: str) -> list[Qualifier]:
        """What the schedule says in words about a column's figures, the nearest first."""
        table, levels = self._table, self._table.levels[column]
        comment = self._sheet.comments.get(table.ref(column), "")
        source, has_period = "the comment on its heading", key in RECEIPTS
        found = [
            *(qualifier_in(text, f"the heading {show.quoted(text)}") for text in reversed(levels)),
            qualifier_in(comment, source),
            period_in(comment, source) if has_period else None,
            *_bearing_on(key, self._stated),
            period_in(table.headings[column], "its heading") if has_period else None,
        ]
        return list(filter(None, found))

    def _reader(self, column: int, key: str) -> FigureReader:
        ways, heading = self._ways(column), self._table.headings[column]
        recalled = self._choices.recalled.get(self._table.ref(column), {})
        # To match a column to the monthly receipts, and say no more, is to say that it is monthly.
        is_chosen = self._matching.chosen.get(column) == key
        asks_period = not is_chosen or bool({"monthly", "twelfth"} & {*ways, *recalled.values()})
        return FigureReader(
            key,
            FIGURES[key],
            self._conventions,
            ways,
            recalled,
            tuple(self._qualifiers(column, key)),
            tuple(self._suspicions.about(column, key, asks_period=asks_period)),
            is_reversed=key == "sprinklered_percent" and bool(_UNSPRINKLERED.search(heading)),
        )

    def complete(self, answer: Answer, column: int, key: str) -> list[Answer]:
        """An answer that matches a column to a key, with each scale and period that it may need."""
        if key not in FIGURES:
            return [answer]
        refs = (CellRef(row.number, column) for row in self._rows)
        cells = [(ref, cell) for ref in refs if (cell := self._sheet.at(*ref))]
        return completed(answer, self._table.ref(column), self._reader(column, key), cells)

    def ways_used(self) -> dict[tuple[CellRef, str], str]:
        """Each way that settled a doubt, with a digest of what raised the doubt, or a blank."""
        readers = ((self._table.ref(n), reader) for n, reader in self._readers.items())
        return {(ref, way): why for ref, reader in readers for way, why in reader.used.items()}

    def read(self, row: TableRow) -> ImportedLocation:
        figures: dict[str, Decimal] = {}
        # What one row says is about this file alone, so an answer to it is not remembered.
        stated = [each._replace(text="") for each in self._stated_in(row)]
        for column, reader in self._readers.items():
            if stated and (nearer := list(_bearing_on(reader.key, stated))):
                reader = reader.with_nearer(nearer)
            number = self._take(CellRef(row.number, column), row.cells.get(column, BLANK), reader)
            if number is not None:  # Two columns have one key only if the user adds them up.
                earlier = figures.get(reader.key)
                figures[reader.key] = number if earlier is None else EXACT.add(earlier, number)
        self._check_for_dates(row)
        combine = self._words(row, "combine").casefold()
        if combine not in ("", "sum", "least"):
            doubt = UnclearFigure("should be sum or least.", offers=("sum", "least"))
            self._ask(row, self._columns["combine"], doubt)
        basis = self._basis(row) if figures.get("quantity") or figures.get("amount") else None
        if basis and not combine and (figures.get("monthly_receipts") or figures.get("factor")):
            words = (
                f"{show.capitalised(self._sheet.row_name(row.number))} has two kinds of liability, "
                "which are added. If they cap the same goods, change that under Storage."
            )
            self.notes.append(Note(words, (CellRef(row.number, 0),)))
        state = row.address_parts.get("state") or state_code(state_of_address(row.address) or "")
        return ImportedLocation(row.name, row.address, figures, basis, combine, state)

    def _check_for_dates(self, row: TableRow) -> None:
        for column in self._places:
            cell = row.cells.get(column, BLANK)
            offers = before_it_was_a_date(cell)
            if offers and CellRef(row.number, column) not in self._choices.cells:
                cause = f"is a date. Excel may have made it from {offers[0]}."
                doubt = UnclearFigure(cause, offers=[*offers, cell.text], takes_text=True)
                self._ask(row, column, doubt)

    def _stated_in(self, row: TableRow) -> Iterator[Qualifier]:
        """What a row's own remarks, comments and cells say of its scale, currency or period."""
        for text in row.remarks:
            yield from note_qualifiers(text, f"the remark {show.quoted(text)}")
        for column in row.cells:
            if said := self._sheet.comments.get(CellRef(row.number, column)):
                source, keys = f"the comment {show.quoted(said)}", (self._matching.keys[column],)
                for each in filter(None, (qualifier_in(said, source), period_in(said, source))):
                    yield each._replace(keys=keys)
        for column in self._periods:
            text = self._sheet.at(row.number, column).clean_text
            if found := period_in(text, f"{show.quoted(text)} in {self._table.name(column)}"):
                yield found._replace(keys=("monthly_receipts",))
        for column in self._qualifying:
            text = self._sheet.at(row.number, column).clean_text
            if not _US_DOLLARS.fullmatch(text):
                source = f"{show.quoted(text)} in {self._table.name(column)}"
                found = qualifier_in(text, source) or qualifier_in(f"in {text}", source)
                is_scale = "scale" in plain(self._table.headings[column])
                is_currency = self._table.known_keys[column] or re.fullmatch("[A-Z]{3}", text)
                yield found or Qualifier((), bool(is_currency) and not is_scale, source)

    def _take(self, ref: CellRef, cell: SheetCell, reader: FigureReader) -> Decimal | None:
        try:
            exact = self._figure(ref, cell, reader)
        except UnclearFigure as doubt:
            self.unclear.append(UnclearCell(ref, cell, doubt, reader))
            return None
        number = rounded(exact, reader.unit)
        if cell or number is not None:
            self.taken[ref] = in_words(number, reader.unit)
        if number != exact:
            words = f"{self._table.where(ref)}: rounded to {self.taken[ref]}."
            self.notes.append(Note(words, (ref,)))
        return number

    def _figure(self, ref: CellRef, cell: SheetCell, reader: FigureReader) -> Decimal | None:
        if ref in self._choices.cells:
            try:
                return typed_figure(self._choices.cells[ref], reader.unit)
            except ValueError as error:
                raise UnclearFigure(f"can't take the figure that you typed: {error}") from None
        number, flag = reader.figure(cell, ref.row), self._matching.sprinkler_flag
        if flag is None or reader.unit is not Unit.PERCENT:
            return number
        says = sprinklered_share(self._sheet.at(ref.row, flag).text)
        if says is not None and bool(says) != bool(number):
            offers = [f"{each}%" for each in (number, says) if each is not None]
            cause = f"doesn't agree with {self._table.name(flag)}."
            raise UnclearFigure(cause, "blank", offers=offers)
        return says if number is None else number

    def _words(self, row: TableRow, key: str) -> str:
        if key not in self._columns:
            return ""
        ref = CellRef(row.number, self._columns[key])
        return self._choices.cells.get(ref, row.cells.get(ref.column, BLANK).clean_text)

    def _basis(self, row: TableRow) -> Basis | None:
        """The unit of a row's liability, from its own cells, the headings or the user's answer."""
        given = [self._columns[k] for k in ("basis", "quantity", "amount") if k in self._columns]
        price = row.figures.get("amount", BLANK).words
        per_what = price.replace(price_in(price), "") if price_in(price) else ""
        own = self._words(row, "basis") or per_what
        words = [own, *(self._table.headings[column] for column in given)]
        is_open = not own and not any(basis_in(text) in UNITS for text in words)
        bases = set(map(basis_in, self._ways(given[0]) if is_open else words)) & set(UNITS)
        if len(bases) == 1 and not any(map(_IN_BULK.search, words)) and (not own or basis_in(own)):
            return bases.pop()
        cause = "needs one unit of liability: a single pound, box or cubic foot."
        self._ask(row, given[0], UnclearFigure(cause, *(UNITS if is_open else ())))
        return None

    def _ask(self, row: TableRow, column: int, doubt: UnclearFigure) -> None:
        ref = CellRef(row.number, column)
        self.unclear.append(UnclearCell(ref, row.cells.get(column, BLANK), doubt, None))


def _bearing_on(key: str, stated: list[Qualifier]) -> Iterator[Qualifier]:
    """The qualifiers that apply to a key, each with only the scales that suit the key's unit."""
    for each in stated:
        if key in each.keys or not each.keys:
            scales = _SCALES_FOR.get(FIGURES[key], ())
            yield each._replace(scales=tuple(way for way in each.scales if way in scales))
