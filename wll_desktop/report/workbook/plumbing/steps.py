"""A sheet in the worksheet's five columns, on which a row is an entry or a step."""

from collections.abc import Sequence
from decimal import Decimal

from ....engine.plumbing.lines import Line
from ....model import show
from ....model.parts import Entry
from .entries import (
    ANY,
    CHANGE,
    PROBLEM,
    Bounds,
    Fault,
    change,
    choice_faults,
    figure_faults,
    tally,
)
from .formulas import (
    MISSING,
    NO_TEXT,
    Cell,
    Look,
    computed,
    first_of,
    is_blank,
    plain,
    rounded,
    signed,
    words,
)
from .page import Book, Page, Put, Style

_FRACTION = plain("This is less than one percent. Type 10 for 10%.")
_MOST_SPELT = 12  # terms of a sum that are written out


class Steps(Page):
    def __init__(self, book: Book, name: str, headline: Cell) -> None:
        super().__init__(book, name, (36, 210, 204, 312, 98))
        title = Put(name, Style.TITLE, across=2)
        self.add(title, Put(headline, Style.TEXT, across=3), height=28)
        self.columns("Step", "Item", "Entry or arithmetic", "   Source", "Result", figures=1)

    @property
    def result(self) -> str:
        """Where the next row's result will be."""
        return f"E{self.row}"

    @property
    def typed(self) -> Cell:
        """Where the next row's entry will be."""
        return Cell(f"C{self.row}")

    def entry(
        self,
        label: str,
        entered: Entry,
        look: Look,
        bounds: Bounds = ANY,
        *,
        blank: Cell | None = None,
        note: Cell | str = "As entered",
        faults: Sequence[Fault] = (),
        name: str = "",
        noun: str = "",
    ) -> Cell:
        """An input, and beside it the figure that is used. Without `blank`, one must be given."""
        value = entered if isinstance(entered, Decimal) else None
        cell = Cell(self.typed.formula, value, look)
        noun = noun or (label if label.startswith("Group") else label.lower())
        problem = figure_faults(cell, noun, bounds, optional=blank is not None, more=faults)
        used = Cell(cell.formula, value, look)
        if blank is not None:
            saved = blank.saved if value is None else value
            used = Cell(f"IF({is_blank(cell)},{blank},{cell})", saved, look)
        if name:
            self.named(name, cell)
        return self._entry(label, Put(value, Style.ENTRY, look), cell, problem, used, note)

    def choice(self, label: str, chosen: str, choices: Sequence[str], note: str) -> Cell:
        cell = Cell(self.typed.formula, chosen)
        self.offer(cell, choices)
        problem = choice_faults(cell, "choice", choices)
        used = Cell(cell.formula, chosen, Look.NUMBER)
        return self._entry(label, Put(chosen, Style.ENTRY, used.look), cell, problem, used, note)

    def _entry(
        self, label: str, put: Put, cell: Cell, check: str, used: Cell, note: Cell | str
    ) -> Cell:
        note = plain(note) if isinstance(note, str) else note
        problem = self.working(PROBLEM, Cell(check))
        changed = self.working(CHANGE, Cell(change(cell)))
        result, saved = Cell(self.result, used.saved, used.look), note.saved
        cases: list[Fault] = [(f'{problem}<>""', problem), (f'{changed}<>""', changed)]
        if used.look is Look.PERCENT:  # Typing 10% into a cell stores 0.1.
            cases.insert(1, (f"AND({result}<>0,ABS({result})<1)", _FRACTION))
            saved = _FRACTION.saved if 0 < abs(Decimal(used.saved or 0)) < 1 else saved
        source = first_of(*cases, otherwise=note)
        self.add(
            Put(None),
            Put(label),
            put,
            Put(Cell(source, saved), Style.SOURCE),
            Put(Cell(f'IF({problem}="",{used},{MISSING})', used.saved), look=used.look),
        )
        return result

    def line(
        self,
        line: Line,
        formula: str,
        arithmetic: Cell | str = "",
        source: Cell | str | None = None,
        *,
        look: Look = Look.MONEY,
        faults: Sequence[Fault] = (),
        lines: int = 1,
        label: Cell | None = None,
        pending: Cell = NO_TEXT,
    ) -> Cell:
        """A worksheet's line, which gives the step, the label and the results to save.

        `source` is a formula for the line's own source, where that depends on an entry, and
        `pending` stands in for it while there is no result.
        """
        result = Cell(self.result, line.result, Look.PREMIUM if line.is_premium else look)
        origin: Cell | str = line.source
        if source is not None:
            saved = line.source or (source.saved if isinstance(source, Cell) else "")
            live = f'IFERROR(IF(ISNUMBER({result}),{source},{pending}),"")'
            origin = Cell(live, pending.saved if line.result is None else saved)
        if faults:
            problem = self.working(PROBLEM, Cell(first_of(*faults, otherwise='""')))
            origin = plain(origin) if isinstance(origin, str) else origin
            origin = Cell(f'IF({problem}="",{origin},{problem})', origin.saved)
        if isinstance(arithmetic, Cell):
            saved = "" if line.result is None else arithmetic.saved
            arithmetic = Cell(f'IF(ISNUMBER({result}),{arithmetic},"")', saved)
        style = Style.STRONG if line.is_premium else Style.BODY
        self.add(
            Put(line.step, style),
            Put(label or line.label, style),
            Put(arithmetic, Style.LABEL),
            Put(origin, Style.SOURCE),
            Put(Cell(f"IFERROR({formula},{MISSING})", line.result), style, result.look),
            lines=lines,
        )
        return result

    def step(
        self,
        line: Line,
        template: str,
        *cells: Cell,
        places: object = 2,
        cancels: bool = False,
        source: Cell | str | None = None,
        look: Look = Look.MONEY,
        faults: Sequence[Fault] = (),
        lines: int = 1,
    ) -> Cell:
        """One template makes both the formula and the arithmetic shown, so they can't differ.

        A difference of amounts `cancels` their leading digits, and so has no half to protect.
        """
        exact, shown = computed(template, *cells), words(template, *cells)
        formula = f"ROUND({exact},{places})" if cancels else rounded(exact, places)
        return self.line(line, formula, shown, source, look=look, faults=faults, lines=lines)

    def total(self, line: Line, cells: Sequence[Cell], source: Cell | None = None) -> Cell:
        """Added with +, since SUM would pass over a missing figure."""
        formula = f"ROUND({'+'.join(cell.formula for cell in cells)},2)"
        return self.line(line, formula, signed(listing(" + ", cells)), source)

    def value(self, line: Line, look: Look = Look.PREMIUM, arithmetic: str = "") -> Cell:
        """A figure that is neither an entry nor a formula."""
        result = Cell(self.result, line.result, look)
        self.add(
            Put(None),
            Put(line.label),
            Put(show.shortened(arithmetic, 600), Style.LABEL),
            Put(line.source.strip(), Style.SOURCE),
            Put(line.result, look=look),
        )
        return result

    def band(self, title: str) -> None:
        self.may_break()
        self.add(Put(title, Style.COLUMN, across=len(self.widths)))

    def check(self, *faults: Fault) -> None:
        """Mark the row just written, which has no check of its own, if one of `faults` holds."""
        problem = Put(Cell(first_of(*faults, otherwise='""')), Style.WORKING)
        self.write(self.row - 1, len(self.widths) + PROBLEM, problem)

    def close(self) -> None:
        tally(self, "Working", "Working")
        self.alarm(f"B3:D{self.row}", '$F3<>""')
        self.alarm("C1", 'problem<>""')
        self.finish(repeated=2)


def listing(between: str, cells: Sequence[Cell], lead: str = "") -> Cell:
    if len(cells) > _MOST_SPELT:
        return plain(f"{lead or 'sum of '}the {len(cells)} above")
    return words(lead + between.join(["{}"] * len(cells)), *cells)


def working_line(label: str, result: object, source: str = "") -> Line:
    """A figure that the worksheet uses without giving it a line of its own."""
    figure = Decimal(result) if isinstance(result, Decimal | int) else None
    return Line("", label, figure, origin=("{}", source))
