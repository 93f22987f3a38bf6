"""A sheet in the worksheet's five columns, on which a row is an entry or a step."""

from collections.abc import Sequence
from decimal import Decimal

from ....engine.worksheet.lines import Line
from ....model import show
from ....model.fields import specs
from ....model.parse import Unit
from ....model.parts import Part
from ....model.paths import value_at
from .entries import (
    CHANGE,
    PROBLEM,
    Bounds,
    Fault,
    change_note,
    choice_faults,
    figure_faults,
    tally,
)
from .formulas import (
    MISSING,
    Formula,
    Look,
    computed,
    first_of,
    is_blank,
    plain,
    rounded,
    words,
)
from .page import OutputCell, Page, Style, WorkbookFile

_FRACTION = plain("This is less than one percent. Type 10 for 10%.")
_MOST_LISTED = 12  # terms of a sum that are written out
LOOKS: dict[Unit | None, Look] = {
    **dict.fromkeys((Unit.DOLLARS, Unit.QUANTITY), Look.AMOUNT),
    **dict.fromkeys((Unit.PRICE, Unit.RATE, Unit.FACTOR), Look.RATE),
    Unit.MULTIPLE: Look.NUMBER,
    Unit.PERCENT: Look.PERCENT,
}


class Steps(Page):
    def __init__(self, workbook: WorkbookFile, name: str, headline: Formula) -> None:
        super().__init__(workbook, name, (36, 210, 204, 312, 98))
        title = OutputCell(name, Style.TITLE, across=2)
        self.add(title, OutputCell(headline, Style.TEXT, across=3), height=28)
        self.columns("Step", "Item", "Entry or arithmetic", "   Source", "Result", figures=1)

    @property
    def result(self) -> str:
        """Where the next row's result will be."""
        return f"E{self.row}"

    @property
    def typed(self) -> Formula:
        """Where the next row's entry will be."""
        return Formula(f"C{self.row}")

    def entry(
        self,
        part: Part,
        key: str,
        *,
        label: str = "",
        bounds: Bounds | None = None,
        blank: Formula | None = None,
        note: Formula | str = "As entered",
        faults: Sequence[Fault] = (),
        name: str = "",
    ) -> Formula:
        """An input cell for a field of `part`, and the figure used.

        `blank` is what a blank means, if one is allowed. `label` and `bounds` replace the field's.
        """
        spec, entered = specs(type(part))[key], value_at(part, (key,))
        value, look = entered if isinstance(entered, Decimal) else None, LOOKS[spec.unit]
        cell = Formula(self.typed.formula, value, look)
        bounds = bounds or Bounds(spec.above_zero, spec.most)
        blank = Formula("0", 0) if spec.blank_is_zero else blank
        problem = figure_faults(cell, spec.noun, bounds, optional=blank is not None, more=faults)
        used = cell
        if blank is not None:
            saved = blank.saved if value is None else value
            used = Formula(f"IF({is_blank(cell)},{blank},{cell})", saved, look)
        if name:
            self.named(name, cell)
        return self._entry(label or spec.label, cell, problem, used, note)

    def choice(self, label: str, chosen: str, choices: Sequence[str], note: str) -> Formula:
        cell = Formula(self.typed.formula, chosen)
        self.offer(cell, choices)
        problem = choice_faults(cell, "choice", choices)
        used = Formula(cell.formula, chosen, Look.NUMBER)
        return self._entry(label, cell, problem, used, note)

    def _entry(
        self, label: str, cell: Formula, check: str, used: Formula, note: Formula | str
    ) -> Formula:
        note = plain(note) if isinstance(note, str) else note
        problem = self.working(PROBLEM, Formula(check))
        changed = self.working(CHANGE, Formula(change_note(cell)))
        result, saved = Formula(self.result, used.saved, used.look), note.saved
        cases: list[Fault] = [(f'{problem}<>""', problem), (f'{changed}<>""', changed)]
        if used.look is Look.PERCENT:  # Typing 10% into a cell stores 0.1.
            cases.insert(1, (f"AND(N({result})<>0,ABS(N({result}))<1)", _FRACTION))
            saved = _FRACTION.saved if 0 < abs(Decimal(used.saved or 0)) < 1 else saved
        source = first_of(*cases, otherwise=note)
        self.add(
            OutputCell(None),
            OutputCell(label),
            OutputCell(cell.saved, Style.ENTRY, used.look),
            OutputCell(Formula(source, saved), Style.SOURCE),
            OutputCell(Formula(f'IF({problem}="",{used},{MISSING})', used.saved), look=used.look),
        )
        return result

    def line(
        self,
        line: Line,
        formula: str,
        arithmetic: Formula | str = "",
        source: Formula | str | None = None,
        *,
        look: Look = Look.MONEY,
        faults: Sequence[Fault] = (),
        lines: int = 1,
    ) -> Formula:
        """Writes a worksheet line whose result is `formula`, and returns the result's cell.

        `source` is a formula for the line's source, where that depends on an entry.
        """
        result = Formula(self.result, line.result, Look.PREMIUM if line.is_premium else look)
        origin: Formula | str = line.source
        if source is not None:
            saved = line.source or (source.saved if isinstance(source, Formula) else "")
            live = f'IFERROR(IF(ISNUMBER({result}),{source},""),"")'
            origin = Formula(live, "" if line.result is None else saved)
        if faults:
            problem = self.working(PROBLEM, Formula(first_of(*faults, otherwise='""')))
            origin = plain(origin) if isinstance(origin, str) else origin
            origin = Formula(f'IF({problem}="",{origin},{problem})', origin.saved)
        if isinstance(arithmetic, Formula):
            saved = "" if line.result is None else arithmetic.saved
            arithmetic = Formula(f'IF(ISNUMBER({result}),{arithmetic},"")', saved)
        style = Style.STRONG if line.is_premium else Style.BODY
        self.add(
            OutputCell(line.step, style),
            OutputCell(line.label, style),
            OutputCell(arithmetic, Style.LABEL),
            OutputCell(origin, Style.SOURCE),
            OutputCell(Formula(f"IFERROR({formula},{MISSING})", line.result), style, result.look),
            lines=lines,
        )
        return result

    def step(
        self,
        line: Line,
        template: str,
        *cells: Formula,
        places: object = 2,
        is_difference: bool = False,
        source: Formula | str | None = None,
        look: Look = Look.MONEY,
        faults: Sequence[Fault] = (),
        lines: int = 1,
    ) -> Formula:
        """One template makes both the formula and the arithmetic shown, so they can't differ.

        A difference of two rounded amounts can't end in a half, so it needs no `half_up`.
        """
        exact, shown = computed(template, *cells), words(template, *cells)
        formula = f"ROUND({exact},{places})" if is_difference else rounded(exact, places)
        return self.line(line, formula, shown, source, look=look, faults=faults, lines=lines)

    def total(self, line: Line, cells: Sequence[Formula]) -> Formula:
        """Adds `cells` with +, because SUM would ignore a missing figure."""
        formula = f"ROUND({'+'.join(cell.formula for cell in cells)},2)"
        return self.line(line, formula, listing(" + ", cells))

    def value(self, line: Line, look: Look) -> Formula:
        """A figure that is neither an entry nor a formula."""
        result = Formula(self.result, line.result, look)
        style = Style.STRONG if line.is_premium else Style.BODY
        self.add(
            OutputCell(None),
            OutputCell(line.label, style),
            OutputCell(show.shortened(line.arithmetic, 600), Style.LABEL),
            OutputCell(line.source, Style.SOURCE),
            OutputCell("—" if line.result is None else line.result, style, look),
        )
        return result

    def band(self, title: str) -> None:
        self.may_break()
        self.add(OutputCell(title, Style.COLUMN, across=len(self.widths)))

    def check(self, *faults: Fault) -> None:
        """Mark the row just written, which has no check of its own, if one of `faults` holds."""
        problem = OutputCell(Formula(first_of(*faults, otherwise='""')), Style.WORKING)
        self.write(self.row - 1, len(self.widths) + PROBLEM, problem)

    def close(self) -> None:
        tally(self, "Working", "Working")
        self.alarm(f"B3:D{self.row}", '$F3<>""')
        self.alarm("C1", 'problem<>""')
        self.finish(repeated=2)


def listing(between: str, cells: Sequence[Formula], lead: str = "") -> Formula:
    if len(cells) > _MOST_LISTED:
        return plain(f"{lead or 'sum of '}the {len(cells)} above")
    return words(lead + between.join(["{}"] * len(cells)), *cells)


def working_line(label: str, result: object, source: str = "") -> Line:
    """A figure that the worksheet uses without giving it a line of its own."""
    figure = Decimal(result) if isinstance(result, Decimal | int) else None
    return Line("", label, figure, origin=("{}", source))
