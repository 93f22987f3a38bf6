"""Reading a location's entries from its row, and asking about the cells that are unclear."""

import contextlib
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from ...model import show
from ...model.exact import HUNDRED
from ...model.parse import Unit, parse_figure
from ...model.quote import UNITS, Basis
from ..figures.grammar import NumberConventions
from ..figures.qualifiers import Qualifier, period_in, qualifier_in
from ..figures.reader import RECEIPTS, SPRINKLERS, FigureReader, in_words, rounded
from ..figures.unclear import MARKS, WAYS, UnclearFigure
from ..questions import Answer, Choices, Note, Question
from ..sheet.cells import BLANK, CellRef, Mark, SheetCell
from ..table.columns import FIGURES, plain
from ..table.matching import Matching, basis_in
from .qualifying import said_in
from .row import TableRow

_IN_BULK = re.compile(r"per \$? ?[0-9]|[0-9] ?(lb|pound|box|case|carton|cu)|hundred(?!s)|cwt", re.I)
_US_DOLLARS = re.compile(r"(?i)([-$(). ]|usd?|u\.s|united states|dollars?)*")
# A title's "in thousands" is about dollars, and its "per $1,000" about rates.
_SCALES_FOR = {
    Unit.DOLLARS: ("cents", "hundreds", "thousands", "millions", "billions"),
    Unit.RATE: ("per-1000", "cents"),
    Unit.PRICE: ("cents",),
}
_UNSPRINKLERED = re.compile(r"(?i)\b(un|non|not|(?<!/)no|without|w/o)\W*(spr|spk|protected)")
_RAISED = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")


class ImportedLocation(NamedTuple):
    """What a schedule says about one location. `figures` omits the entries left blank."""

    name: str
    address: str
    figures: dict[str, Decimal]
    basis: Basis | None  # of its liability per unit
    combine: str


class _UnclearCell(NamedTuple):
    ref: CellRef
    doubt: UnclearFigure
    reader: FigureReader | None  # None for a cell of words


class LocationReader:
    """Reads one table's rows as locations, and collects their questions and notes."""

    def __init__(
        self,
        matching: Matching,
        choices: Choices,
        conventions: NumberConventions,
        stated: list[Qualifier],
    ) -> None:
        self._matching, self._table, self._choices = matching, matching.table, choices
        self._sheet, self._qualifying = self._table.sheet, matching.columns("qualifier")
        self._columns = {key: n for n, key in enumerate(matching.keys) if key}
        self._readers = {
            n: self._reader(n, conventions, stated)
            for k, n in self._columns.items()
            if k in FIGURES
        }
        self._cases: defaultdict[tuple[int | None, str], list[_UnclearCell]] = defaultdict(list)
        self.notes: list[Note] = []
        self.taken: dict[CellRef, str] = {}

    def _ways(self, column: int) -> set[str]:
        return {way for ref, way in self._choices.ways if ref == self._table.ref(column)}

    def _reader(
        self, column: int, conventions: NumberConventions, stated: list[Qualifier]
    ) -> FigureReader:
        key, levels = self._matching.keys[column], self._table.levels[column]
        own = (qualifier_in(text, f"the heading {show.quoted(text)}") for text in reversed(levels))
        qualifiers, heading = [*filter(None, own), *_bearing_on(key, stated)], " ".join(levels)
        if key in RECEIPTS and (period := period_in(heading, "its heading")):
            qualifiers.append(period)
        is_reversed = key == "sprinklered_percent" and bool(_UNSPRINKLERED.search(heading))
        return FigureReader(
            key, FIGURES[key], conventions, self._ways(column), (*qualifiers,), is_reversed
        )

    def ways_used(self) -> set[tuple[CellRef, str]]:
        used = {(self._table.ref(n), way) for n, r in self._readers.items() for way in r.used}
        return used | {(ref, way) for ref, way in self._choices.ways if way in UNITS}

    def read(self, row: TableRow) -> ImportedLocation:
        figures, stated = {}, list(self._stated_in(row))
        for column, reader in self._readers.items():
            if stated:
                nearer = _bearing_on(reader.key, stated)
                reader = replace(reader, qualifiers=(*nearer, *reader.qualifiers))
            number = self._take(
                CellRef(row.number, column), row.figures.get(reader.key, BLANK), reader
            )
            if number is not None:
                figures[reader.key] = number
        combine = self._words(row, "combine").casefold()
        if combine not in ("", "sum", "least"):
            doubt = UnclearFigure("should be sum or least.", offers=("sum", "least"))
            self._ask(CellRef(row.number, self._columns["combine"]), doubt)
        basis = self._basis(row) if figures.get("quantity") or figures.get("amount") else None
        if basis and not combine and (figures.get("monthly_receipts") or figures.get("factor")):
            words = (
                f"Row {row.number + 1} has two kinds of liability, which are added. "
                "If they cap the same goods, change that under Storage."
            )
            self.notes.append(Note(words, (CellRef(row.number, 0),)))
        return ImportedLocation(row.name, row.address, figures, basis, combine)

    def _stated_in(self, row: TableRow) -> Iterator[Qualifier]:
        for text in row.remarks:
            yield from said_in(text, f"the remark {show.quoted(text)}")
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
            self._ask(ref, doubt, reader)
            return None
        number = rounded(exact, reader.unit)
        if cell or number is not None:
            self.taken[ref] = in_words(number, reader.unit)
        if number != exact:
            self.notes.append(Note(f"{self._where(ref)}: rounded to {self.taken[ref]}.", (ref,)))
        return number

    def _figure(self, ref: CellRef, cell: SheetCell, reader: FigureReader) -> Decimal | None:
        if ref in self._choices.cells:
            try:
                return _typed(self._choices.cells[ref], reader.unit)
            except ValueError as error:
                raise UnclearFigure(f"can't take the figure that you typed: {error}") from None
        number, flag = reader.figure(cell), self._matching.sprinkler_flag
        if flag is None or reader.unit is not Unit.PERCENT:
            return number
        says = SPRINKLERS.get(self._sheet.at(ref.row, flag).text.casefold())
        if says is not None and bool(says) != bool(number):
            offers = [f"{each}%" for each in (number, says) if each is not None]
            raise UnclearFigure(
                f"doesn't agree with {self._table.name(flag)}.", "blank", offers=offers
            )
        return says if number is None else number

    def _words(self, row: TableRow, key: str) -> str:
        if key not in self._columns:
            return ""
        ref = CellRef(row.number, self._columns[key])
        return self._choices.cells.get(ref, self._sheet.at(*ref).clean_text)

    def _basis(self, row: TableRow) -> Basis | None:
        given = [self._columns[k] for k in ("basis", "quantity", "amount") if k in self._columns]
        own = self._words(row, "basis")
        words = [own, *(self._table.headings[column] for column in given)]
        is_open = not own and not any(basis_in(text) in UNITS for text in words)
        bases = set(map(basis_in, self._ways(given[0]) if is_open else words)) & set(UNITS)
        if len(bases) == 1 and not any(map(_IN_BULK.search, words)) and (not own or basis_in(own)):
            return bases.pop()
        cause = "needs one unit of liability: a single pound, box or cubic foot."
        self._ask(CellRef(row.number, given[0]), UnclearFigure(cause, *(UNITS if is_open else ())))
        return None

    def _where(self, ref: CellRef) -> str:
        return f"Row {ref.row + 1}, {self._table.name(ref.column)}"

    def _ask(self, ref: CellRef, doubt: UnclearFigure, reader: FigureReader | None = None) -> None:
        column = None if doubt.is_shared else ref.column
        self._cases[column, doubt.cause].append(_UnclearCell(ref, doubt, reader))

    def questions(self) -> Iterator[Question]:
        """One question for each group of cells that are unclear for the same reason."""
        for cases in self._cases.values():
            first, refs = cases[0], tuple(case.ref for case in cases)
            words = f"{self._where(first.ref)}: {_described(self._sheet.at(*first.ref))} "
            words += first.doubt.cause
            if len(refs) > 1:
                words += f" The same goes for {show.count(len(refs) - 1, 'more cell')}."
            answers = tuple(self._answers(first, refs))
            yield Question(words, refs, answers, takes_typing=first.reader is not None)

    def _answers(self, case: _UnclearCell, refs: tuple[CellRef, ...]) -> Iterator[Answer]:
        ref, doubt, reader = case
        for offer in doubt.offers:
            with contextlib.suppress(ValueError):
                figure = in_words(_typed(offer, reader.unit), reader.unit) if reader else offer
                yield Answer(f"Take {figure} here", Choices(cells={ref: offer}))
        columns = {each.column for each in refs}
        for way in doubt.ways:
            if way == "blank":  # by cell, so that it can't settle another cell's doubt as well
                label = "Leave it blank" if len(refs) == 1 else "Leave them blank"
                yield Answer(label, Choices(cells=dict.fromkeys(refs, "")))
            elif way in MARKS:
                yield Answer(MARKS[way] + self._outcome(case, way), Choices(mark=way))
            else:
                yield Answer(WAYS[way] + self._outcome(case, way), self._way(way, columns))
        if len(columns) > 1 and "unscaled" in doubt.ways:  # A title may mean only some columns.
            for way in (doubt.ways[0], "unscaled"):
                label = f"{WAYS[way]}, in this column only"
                yield Answer(label, self._way(way, {ref.column}))
        if not (doubt.ways or doubt.offers or reader):
            yield Answer("Leave the row out", Choices(rows={ref.row: False}))

    def _way(self, way: str, columns: set[int]) -> Choices:
        return Choices(ways=frozenset((self._table.ref(column), way) for column in columns))

    def _outcome(self, case: _UnclearCell, way: str) -> str:
        """The figure that a way of reading gives, for its button, or "" if it is still unclear."""
        if reader := case.reader:
            conventions = (
                reader.conventions._replace(mark=way) if way in MARKS else reader.conventions
            )
            trial = replace(reader, conventions=conventions, ways={*reader.ways, way}, used=set())
            with contextlib.suppress(UnclearFigure):
                number = rounded(trial.figure(self._sheet.at(*case.ref)), reader.unit)
                return f": {in_words(number, reader.unit)}"
        return ""


def _bearing_on(key: str, stated: list[Qualifier]) -> Iterator[Qualifier]:
    for each in stated:
        if key in each.keys or not each.keys:
            scales = _SCALES_FOR.get(FIGURES[key], ())
            yield each._replace(scales=tuple(way for way in each.scales if way in scales))


def _described(cell: SheetCell) -> str:
    """A cell quoted for a message, with struck-out text in brackets and raised digits raised."""
    if Mark.UNCALCULATED in cell.marks and cell.formula != "=":
        return show.quoted(cell.formula)
    text = "".join(
        f"[{words}] "
        if Mark.STRUCK in marks
        else words.translate(_RAISED)
        if Mark.RAISED in marks
        else words
        for words, marks in cell.runs
    )
    text = (text or cell.text or cell.stored).strip().replace("\n", " / ")
    return show.quoted(text) if text else "The cell"


def _typed(text: str, unit: Unit) -> Decimal | None:
    number = parse_figure(text, unit)
    if number and (number < 0 or (unit in (Unit.PERCENT, Unit.RATE) and number > HUNDRED)):
        raise ValueError(f"{show.quoted(text)} is out of range.")
    return number
