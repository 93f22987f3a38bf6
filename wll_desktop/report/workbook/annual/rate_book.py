"""The rate book's tables, as named cells that every step reads."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ....model import show
from ....model.fields import specs
from ....model.parts import Part
from ....model.paths import value_at
from ....model.rate_book import Load, RateBook
from ..writing.entries import (
    CHANGE,
    PROBLEM,
    Bounds,
    Fault,
    change_note,
    choice_faults,
    figure_faults,
    tally,
)
from ..writing.formulas import Formula, Look, Names, first_of, plain, words
from ..writing.page import COLUMNS, OutputCell, Page, Style, WorkbookFile
from ..writing.steps import LOOKS


class _Field(NamedTuple):
    """A figure in one of the rate book's tables. Its label and unit come from its declaration."""

    owner: Part
    key: str
    most: int | None = None


def write_rate_book(file: WorkbookFile, book: RateBook, headline: Formula) -> Names:
    """Writes the Rate book sheet, and returns its named cells."""
    page = _Tables(file, book, headline)
    with page.table("limitation_factor", "limitation"):
        page.single("default_factor", _Field(book.limitation_factor, "default"))
        lowest = _Field(book.limitation_factor, "lowest_judged")
        page.single("lowest_judged", lowest, "lowest_judged>default_factor", "is above the default")
    with page.table("fire_load", "fire"):
        page.single("legal_liability_factor", _Field(book.fire_load, "legal_liability_factor", 1))
        factor = _Field(book.fire_load, "sprinkler_factor", 10)
        page.single("sprinkler_factor", factor, "sprinkler_factor<1", "can't be below 1")
    with page.table("limit_factors", "limit"):
        _limit_factors(page, book)
    with page.table("special_perils", "perils"):
        _special_perils(page, book)
    with page.table("loss_cost", "loss_cost"):
        page.single("book_loss_cost", _Field(book.loss_cost, "rating_information"))
        page.single("book_multiplier", _Field(book.loss_cost, "multiplier"))
    with page.table("deductibles", "deductible"):
        _deductibles(page, book)
    with page.table("irpm", "irpm"):
        _irpm(page, book)
    with page.table("handling", "handling"):
        page.columns("", "Load", "Lowest", "Highest", figures=3)
        page.names["handling_load"] = Formula("handling_load", book.handling.load, Look.RATE)
        page.fields("Per $100 of receipts", _load(book.handling), None)
        page.name_columns(1, B="handling_load", C="handling_lowest", D="handling_highest")
    with page.table("cold_storage", "cold"):
        page.single("cold_factor", _Field(book.cold_storage, "factor", 10))
    with page.table("derived_rates", "rates"):
        places = _Field(book.derived_rates, "places", 8)
        page.single("rate_places", places, "rate_places<>INT(rate_places)", "must be whole")
    with page.table("round_premiums_to", "rounding", "Rounding of premiums"):
        page.choice(book, "round_premiums_to")
    file.file.define_name("premium_places", '=IF(round_premiums_to="cent",2,0)')
    if book.minimum_premium:
        with page.table("minimum_premium", "minimum"):
            page.single("minimum_premium", _Field(book.minimum_premium, "amount"))
    if book.cancellation:
        with page.table("cancellation", "cancellation", "Cancellation by the insured, as values"):
            page.fixed(book.cancellation, "short_rate_factor")
            page.fixed(book.cancellation, "least_retained_percent")

    tally(page, "Source")
    page.alarm(f"A3:G{page.row}", '$H3<>""')
    page.alarm("C1", 'problem<>""')
    page.finish(repeated=1)
    return page.names


def _limit_factors(page: "_Tables", book: RateBook) -> None:
    table = book.limit_factors
    page.choice(table, "between_rows")
    page.columns("", "Limit ÷ EFLE", "Factor", figures=2)
    for index, row in enumerate(table.rows):
        at = page.row
        out_of_order = f"OR(B{at}>=B{at - 1},C{at}>C{at - 1})", "Rows must fall from the one above."
        fault = out_of_order if index else (f"B{at}<>100", "The first row must be 100%.")
        page.fields("", [_Field(row, "percent", 100), _Field(row, "factor", 1)], fault)
    page.name_columns(len(table.rows), B="limit_percents", C="limit_factors")


def _special_perils(page: "_Tables", book: RateBook) -> None:
    bands = book.special_perils.bands
    page.columns("Band", "Under", "Up to", "Load", "Lowest", "Highest", figures=5)
    start, before = None, "0"
    for band in bands:
        at = page.row
        under, through = (
            Formula(f"B{at}", band.under, Look.AMOUNT),
            Formula(f"C{at}", band.through, Look.AMOUNT),
        )
        edge = under if band.under else through if band.through else None
        end = edge and words("under ${}" if band.under else "up to ${}", edge)
        span = (
            words("{}, {}", start, end) if start and end else start or end or plain("of any size")
        )
        ends = [_Field(band, key) if getattr(band, key) else None for key in ("under", "through")]
        order = (f"{edge}<={before}", "A band must end above the one before it.") if edge else None
        page.fields(Formula(f'IFERROR({span},"")', span.saved), [*ends, *_load(band)], order)
        if edge:
            start, before = words("from ${}" if band.under else "over ${}", edge), edge.formula
    names = ("spans", "under", "through", "loads", "lowest", "highest")
    page.name_columns(len(bands), **{COLUMNS[n]: f"band_{name}" for n, name in enumerate(names)})


def _load(load: Load) -> list[_Field]:
    return [_Field(load, key, 100) for key in ("load", "lowest", "highest")]


def _deductibles(page: "_Tables", book: RateBook) -> None:
    rows = book.deductibles.rows
    page.columns("", "Deductible", "Factor", figures=2)
    for index, row in enumerate(rows):
        at = page.row
        order = f"OR(B{at}<=B{at - 1},C{at}>C{at - 1})", "Amounts must rise, and factors must not."
        page.fields("", [_Field(row, "amount"), _Field(row, "factor", 1)], order if index else None)
    if not rows:
        page.add(OutputCell("None listed"))
    page.name_columns(len(rows) or 1, B="deductible_amounts", C="deductible_factors")


def _irpm(page: "_Tables", book: RateBook) -> None:
    plan = book.irpm
    page.single("irpm_cap", _Field(plan, "cap_percent", 100))
    if plan.qualifying_premium:
        page.fixed(plan, "qualifying_premium")
    if plan.has_ranges:
        page.columns("Characteristic", "Maximum credit", "Maximum debit", figures=2)
        for each in plan.characteristics:
            most = (
                OutputCell(value, look=Look.PERCENT)
                for value in (each.most_credit, each.most_debit)
            )
            page.add(OutputCell(show.shortened(each.name, 200)), *most)


class _Tables(Page):
    def __init__(self, file: WorkbookFile, book: RateBook, headline: Formula) -> None:
        super().__init__(file, "Rate book", (220, 104, 104, 64, 64, 64, 240))
        self.names: Names = {}
        self._book = book
        title = OutputCell(self.name, Style.TITLE, across=2)
        self.add(title, OutputCell(headline, Style.TEXT, across=5), height=30)
        self.paragraph(book.title, Style.NOTE)

    @contextmanager
    def table(self, key: str, name: str, title: str = "") -> Iterator[None]:
        """Heads the book's table at `key`. Its source says so if it is changed in the workbook."""
        self.may_break()
        top, title = self.row, title or specs(RateBook)[key].label
        self.add(OutputCell(title, Style.SUBHEADING, across=3), height=23)
        yield
        text = show.shortened(getattr(getattr(self._book, key), "source", "House rule"), 1000)
        self.write(top, COLUMNS.index("J"), OutputCell(text, Style.WORKING))
        untouched = f"SUMPRODUCT(LEN(I{top + 1}:I{self.row - 1}))=0"
        source = Formula(f'IF({untouched},J{top},"changed in this workbook from "&J{top})', text)
        self._name(f"{name}_source", Formula(f"D{top}", text))
        self.add_to(top, COLUMNS.index("D"), OutputCell(source, Style.CITATION, across=4))

    def fixed(self, owner: Part, key: str) -> None:
        spec = specs(type(owner))[key]
        self.add(OutputCell(spec.label), OutputCell(value_at(owner, (key,)), look=LOOKS[spec.unit]))

    def single(self, name: str, field: _Field, fault: str = "", why: str = "") -> None:
        spec = specs(type(field.owner))[field.key]
        order = (fault, f"The {spec.noun} {why}.") if fault else None
        self._name(name, *self.fields(spec.label, [field], order))

    def choice(self, owner: Part, key: str) -> None:
        spec, cell = specs(type(owner))[key], Formula(f"B{self.row}", value_at(owner, (key,)))
        self._name(key, cell)
        self.offer(cell, choices := list(spec.choices or ()))
        output = OutputCell(cell.saved, Style.ENTRY, Look.NUMBER)
        self._row(spec.label, [output], choice_faults(cell, "rule", choices), [cell])

    def fields(
        self, label: Formula | str, fields: Sequence[_Field | None], fault: tuple[str, str] | None
    ) -> list[Formula]:
        outputs, checks, cells = [], [], []
        for column, field in zip(COLUMNS[1:], fields, strict=False):
            cell = Formula(f"{column}{self.row}")
            if field is None:
                outputs.append(OutputCell(None))
                checks.append(f'IF(ISBLANK({cell}),"","Leave {cell} blank. ")')
                continue
            spec, cell.saved = (
                specs(type(field.owner))[field.key],
                value_at(field.owner, (field.key,)),
            )
            is_count = isinstance(cell.saved, int)
            cell.look = Look.NUMBER if is_count else LOOKS[spec.unit]
            outputs.append(OutputCell(cell.saved, Style.ENTRY, cell.look))
            is_end = field.key in ("under", "through")  # A band that has an end must keep it.
            noun, optional = (
                "band's end" if is_end else spec.noun,
                spec.default is None and not is_end,
            )
            bounds = Bounds(above_zero=not is_count, most=field.most)
            checks.append(figure_faults(cell, noun, bounds, optional=optional))
            cells.append(cell)
        check = "&".join(checks)
        if fault:
            faults: list[Fault] = [(f'{check}<>""', check), (fault[0], plain(fault[1]))]
            check = first_of(*faults, otherwise='""')
        self._row(label, outputs, check, cells)
        return cells

    def _row(
        self, label: Formula | str, outputs: list[OutputCell], check: str, cells: list[Formula]
    ) -> None:
        problem = self.working(PROBLEM, Formula(check))
        changed = self.working(
            CHANGE, Formula("TRIM(" + '&" "&'.join(map(change_note, cells)) + ")")
        )
        note = OutputCell(Formula(f'IF({problem}="",{changed},{problem})'), Style.SOURCE)
        self.add(OutputCell(label), *outputs, note._replace(across=6 - len(outputs)))

    def name_columns(self, rows: int, **names: str) -> None:
        """Name the columns of the rows just written."""
        for column, name in names.items():
            last = f":{column}{self.row - 1}" if rows > 1 else ""
            self.named(name, Formula(f"{column}{self.row - rows}{last}"))

    def _name(self, name: str, cell: Formula) -> None:
        self.names[name] = self.named(name, cell)
