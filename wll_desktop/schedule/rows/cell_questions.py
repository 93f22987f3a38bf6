"""Turning unclear cells into questions, each with answers that settle all that is in doubt."""

import contextlib
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from ...model import show
from ...model.exact import HUNDRED
from ...model.parse import Unit, parse_figure
from ..figures.reader import FigureReader
from ..figures.results import in_words, rounded
from ..figures.unclear import MARKS, WAYS, UnclearFigure, ways_in_words
from ..questions import Answer, Choices, Question
from ..sheet.cells import CellRef, Mark, SheetCell
from ..table.headings import SheetTable

_RAISED = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")
_TRIED = 20  # cells of a column, to find what else its answer must settle


class UnclearCell(NamedTuple):
    ref: CellRef
    cell: SheetCell
    doubt: UnclearFigure
    reader: FigureReader | None  # None for a cell of words


def cell_questions(
    table: SheetTable, cases: list[UnclearCell], skipped: Collection[int]
) -> Iterator[Question]:
    """One question for each group of cells that are unclear for the same reason.

    The cells in the columns `skipped` wait until a question about the column itself is answered.
    """
    cases = [case for case in cases if case.ref.column not in skipped]
    firsts = {(case.ref.column, case.doubt.cause): case for case in reversed(cases)}
    # A doubt such as a title's scale is asked once for several columns. Its answers can settle the
    # further doubts of only one column, the leader. Any other that has more is asked about apart.
    shared = [pair for pair, case in firsts.items() if case.doubt.is_shared]
    with_more = [pair for pair in shared if _has_more_doubts(firsts[pair])]
    leaders = {cause: column for column, cause in with_more}
    together = {pair for pair in shared if pair not in with_more or leaders[pair[1]] == pair[0]}
    groups: defaultdict[tuple[int | None, str], list[UnclearCell]] = defaultdict(list)
    for case in cases:
        column, cause = case.ref.column, case.doubt.cause
        groups[None if (column, cause) in together else column, cause].append(case)
    for (_, cause), group in groups.items():
        group.sort(key=lambda case: case.ref.column != leaders.get(cause))
        first, refs = group[0], tuple(case.ref for case in group)
        words = f"{table.where(first.ref)}: {_described(first.cell)} {first.doubt.cause}"
        if len(refs) > 1:
            words += f" The same goes for {show.count(len(refs) - 1, 'more cell')}."
        takes_typing = first.reader is not None or first.doubt.takes_text
        yield Question(words, refs, tuple(_answers(table, group)), takes_typing)


def _has_more_doubts(case: UnclearCell) -> bool:
    """Whether the column is still in doubt once this doubt has its first answer."""
    way, cells = case.doubt.ways[0], [(case.ref, case.cell)]
    if case.reader is None or way not in WAYS:
        return False
    return _settlements(_trying(case.reader, way), cells)[0][0] != ()


def _settlements(
    reader: FigureReader, cells: list[tuple[CellRef, SheetCell]]
) -> list[tuple[tuple[str, ...], str]]:
    """Each set of ways that settles a whole column's doubts, and the first figure that it gives."""
    outcome = ""
    for ref, cell in cells[:_TRIED]:
        try:
            number = rounded(reader.figure(cell, ref.row), reader.unit)
            outcome = outcome or in_words(number, reader.unit)
        except UnclearFigure as doubt:
            if doubt.is_of_column and (ways := [way for way in doubt.ways if way in WAYS]):
                return [
                    ((way, *more), figure)
                    for way in ways
                    for more, figure in _settlements(_trying(reader, way), cells)
                ]
    return [((), outcome)]


def completed(
    answer: Answer, heading: CellRef, reader: FigureReader, cells: list[tuple[CellRef, SheetCell]]
) -> list[Answer]:
    """An answer about a column, once for each scale and period that the column may then have."""
    return [
        Answer(
            answer.label + f" ({ways_in_words(ways)})" * bool(ways) + f": {figure}" * bool(figure),
            answer.choices | Choices(ways=frozenset((heading, way) for way in ways)),
        )
        for ways, figure in _settlements(reader, cells)
    ]


def _trying(reader: FigureReader, way: str) -> FigureReader:
    return replace(reader, ways={*reader.ways, way}, used={})


def _answers(table: SheetTable, group: list[UnclearCell]) -> Iterator[Answer]:
    (ref, cell, doubt, reader), refs = group[0], [each.ref for each in group]
    alike = [each.ref for each in group if (each.cell, each.doubt.offers) == (cell, doubt.offers)]
    where = f"in all {len(alike):,} cells like it" if alike[1:] else "here"
    for offer in doubt.offers:
        with contextlib.suppress(ValueError):
            figure = in_words(typed_figure(offer, reader.unit), reader.unit) if reader else offer
            yield Answer(f"Take {figure} {where}", Choices(cells=dict.fromkeys(alike, offer)))
    headings = {table.ref(each.column) for each in refs}
    for way in doubt.ways:
        if way == "blank":  # by cell, so that it can't settle another cell's doubt as well
            label = "Leave it blank" if len(refs) == 1 else "Leave them blank"
            yield Answer(label, Choices(cells=dict.fromkeys(refs, "")))
        elif way == "unused":
            yield Answer("Leave the column out", Choices(columns=dict.fromkeys(headings, "")))
        elif way in MARKS and reader:
            trial = replace(reader, conventions=reader.conventions._replace(mark=way), used={})
            ways, figure = _settlements(trial, [(ref, cell)])[0]
            label = f"{MARKS[way]}: {figure}" if figure and not ways else MARKS[way]
            yield Answer(label, Choices(mark=way))
        else:
            answer = Answer(WAYS[way], Choices(ways=frozenset((each, way) for each in headings)))
            if reader:
                heading = table.ref(ref.column)
                yield from completed(answer, heading, _trying(reader, way), [(ref, cell)])
            else:
                yield answer
    if len(headings) > 1 and "unscaled" in doubt.ways:  # A title may mean only some columns.
        for way in (doubt.ways[0], "unscaled"):
            only = frozenset({(table.ref(ref.column), way)})
            yield Answer(f"{WAYS[way]}, in this column only", Choices(ways=only))
    if not (doubt.ways or doubt.offers or reader):
        yield Answer("Leave the row out", Choices(rows={ref.row: False}))


def _described(cell: SheetCell) -> str:
    """A cell quoted for a message, with struck-out text in brackets and raised digits raised."""
    if Mark.UNCALCULATED in cell.marks and cell.formula != "=":
        return show.quoted(cell.formula)
    text = ""
    for words, marks in cell.runs:
        if Mark.STRUCK in marks:
            text += f"[{words}] "
        else:
            text += words.translate(_RAISED) if Mark.RAISED in marks else words
    text = (text or cell.text or cell.stored).strip().replace("\n", " / ")
    return show.quoted(text) if text else "The cell"


def typed_figure(text: str, unit: Unit) -> Decimal | None:
    """The figure that the user gave in a cell's place. A ValueError says why it won't do."""
    number = parse_figure(text, unit)
    if number and (number < 0 or (unit in (Unit.PERCENT, Unit.RATE) and number > HUNDRED)):
        raise ValueError(f"{show.quoted(text)} is out of range.")
    return number
