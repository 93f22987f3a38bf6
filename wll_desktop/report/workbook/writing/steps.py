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
    EntrySheet,
    Fault,
    change_note,
    choice_faults,
    figure_faults,
)
from .formulas import (
    MISSING,
    Formula,
    Look,
    added,
    computed,
    first_of,
    is_blank,
    literal,
    live_text,
    rounded,
)
from .sheet import OutputCell, WorkbookFile
from .styles import Style

_FRACTION = literal("This is less than one percent. Type 10 for 10%.")
_MOST_LISTED = 12  # terms of a sum that are written out
LOOKS: dict[Unit | None, Look] = {
    **dict.fromkeys((Unit.DOLLARS, Unit.QUANTITY), Look.AMOUNT),
    **dict.fromkeys((Unit.PRICE, Unit.RATE, Unit.FACTOR), Look.RATE),
    Unit.MULTIPLE: Look.NUMBER,
    Unit.PERCENT: Look.PERCENT,
}


class StepSheet(EntrySheet):
    def __init__(self, workbook: WorkbookFile, name: str) -> None:
        super().__init__(workbook, name, (36, 210, 204, 312, 98))
        self.columns("Step", "Item", "Entry or arithmetic", "   Source", "Result", figures=1)

    @property
    def next_result(self) -> str:
        """Where the next row's result will be."""
        return f"E{self.row}"

    @property
    def next_entry(self) -> Formula:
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
        """Writes an input cell for a field of `part`, and returns the cell of the figure used.

        `blank` is what a blank means, if one is allowed. `label` and `bounds` replace the field's
        own, and `faults` are further checks. `name` names the input cell.
        """
        spec, entered = specs(type(part))[key], value_at(part, (key,))
        value, look = entered if isinstance(entered, Decimal) else None, LOOKS[spec.unit]
        cell = Formula(self.next_entry.formula, value, look)
        bounds = bounds or Bounds(spec.above_zero, spec.most)
        blank = Formula("0", 0) if spec.blank_is_zero else blank
        problem = figure_faults(cell, spec.noun, bounds, optional=blank is not None, more=faults)
        used = cell
        if blank is not None:
            saved = blank.saved if value is None else value
            used = Formula(f"IF({is_blank(cell)},{blank},{cell})", saved, look)
        if name:
            self.define(name, cell)
        return self._entry(label or spec.label, cell, problem, used, note)

    def choice(self, label: str, chosen: str, choices: Sequence[str], note: str) -> Formula:
        """Writes an input cell with a drop-down list, and returns the cell of the choice used."""
        cell = Formula(self.next_entry.formula, chosen)
        self.offer(cell, choices)
        problem = choice_faults(cell, "choice", choices)
        used = Formula(cell.formula, chosen, Look.NUMBER)
        return self._entry(label, cell, problem, used, note)

    def _entry(
        self, label: str, cell: Formula, check: str, used: Formula, note: Formula | str
    ) -> Formula:
        """An entry's row. Its source shows any problem, or else any change, or else `note`."""
        note = literal(note) if isinstance(note, str) else note
        problem = self.working(PROBLEM, Formula(check))
        changed = self.working(CHANGE, Formula(change_note(cell)))
        result, saved = Formula(self.next_result, used.saved, used.look), note.saved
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
        min_lines: int = 1,
    ) -> Formula:
        """Writes a worksheet line whose result is `formula`, and returns the result's cell.

        `source` is a formula for the line's source, where that depends on an entry.
        """
        result = Formula(self.next_result, line.result, Look.PREMIUM if line.is_premium else look)
        origin: Formula | str = line.source
        if source is not None:
            saved = line.source or (source.saved if isinstance(source, Formula) else "")
            live = f'IFERROR(IF(ISNUMBER({result}),{source},""),"")'
            origin = Formula(live, "" if line.result is None else saved)
        if faults:
            problem = self.working(PROBLEM, Formula(first_of(*faults)))
            origin = literal(origin) if isinstance(origin, str) else origin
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
            min_lines=min_lines,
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
        min_lines: int = 1,
    ) -> Formula:
        """Writes a line whose formula and shown arithmetic both come from `template`.

        A difference of two rounded amounts can't end in a half, so it needs no `half_up`.
        """
        exact, shown = computed(template, *cells), live_text(template, *cells)
        formula = f"ROUND({exact},{places})" if is_difference else rounded(exact, places)
        return self.line(
            line, formula, shown, source, look=look, faults=faults, min_lines=min_lines
        )

    def total(self, line: Line, cells: Sequence[Formula]) -> Formula:
        return self.line(line, added(cells, 2), listing(" + ", cells))

    def value(self, line: Line, look: Look) -> Formula:
        """Writes a line whose result is a fixed value, and returns the result's cell."""
        result = Formula(self.next_result, line.result, look)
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
        """Writes a shaded subheading."""
        self.may_break()
        self.add(OutputCell(title, Style.COLUMN, across=len(self.widths)))

    def check(self, fault: Fault) -> None:
        """Gives a check to the row just written, which must have none of its own."""
        problem = OutputCell(Formula(first_of(fault)), Style.WORKING)
        self.write(self.row - 1, len(self.widths) + PROBLEM, problem)

    def close(self) -> None:
        self.sum_up("BCD", "Working", "Working")
        self.finish(repeated=2)


def listing(between: str, cells: Sequence[Formula], lead: str = "") -> Formula:
    """The figures in `cells` as text, such as "5 + 3", or only their count if there are many."""
    if len(cells) > _MOST_LISTED:
        return literal(f"{lead or 'sum of '}the {len(cells)} above")
    return live_text(lead + between.join(["{}"] * len(cells)), *cells)


def working_line(label: str, result: Decimal | int | None, source: str = "") -> Line:
    """A line for a figure that the workbook shows, but that has no line on the worksheet."""
    return Line("", label, None if result is None else Decimal(result), origin=("{}", source))
