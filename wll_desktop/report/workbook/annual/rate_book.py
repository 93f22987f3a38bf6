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
    SPARE,
    Bounds,
    EntrySheet,
    change_note,
    choice_faults,
    figure_faults,
)
from ..writing.formulas import Formula, Look, first_of, literal, live_text
from ..writing.sheet import COLUMNS, OutputCell, WorkbookFile
from ..writing.steps import LOOKS
from ..writing.styles import Style


class _Field(NamedTuple):
    """A figure in one of the rate book's tables. Its label and unit come from its declaration."""

    owner: Part
    key: str
    most: int | None = None  # the largest that model/rate_book.py allows


def write_rate_book(file: WorkbookFile, book: RateBook) -> None:
    sheet = _RateBookSheet(file, book)
    with sheet.table("limitation_factor", "limitation"):
        sheet.single("default_factor", _Field(book.limitation_factor, "default"))
        lowest = _Field(book.limitation_factor, "lowest_judged")
        sheet.single(
            "lowest_judged", lowest, "lowest_judged>default_factor", "is above the default"
        )
    with sheet.table("fire_load", "fire"):
        sheet.single("legal_liability_factor", _Field(book.fire_load, "legal_liability_factor", 1))
        factor = _Field(book.fire_load, "sprinkler_factor", 10)
        sheet.single("sprinkler_factor", factor, "sprinkler_factor<1", "can't be below 1")
    with sheet.table("limit_factors", "limit"):
        _limit_factors(sheet, book)
    with sheet.table("special_perils", "perils"):
        _special_perils(sheet, book)
    with sheet.table("loss_cost", "loss_cost"):
        sheet.single("book_loss_cost", _Field(book.loss_cost, "rating_information"))
        sheet.single("book_multiplier", _Field(book.loss_cost, "multiplier"))
    with sheet.table("deductibles", "deductible"):
        _deductibles(sheet, book)
    with sheet.table("irpm", "irpm"):
        _irpm(sheet, book)
    with sheet.table("handling", "handling"):
        sheet.columns("", "Load", "Lowest", "Highest", figures=3)
        cells = sheet.fields("Per $100 of receipts", _load(book.handling))
        for name, cell in zip(("load", "lowest", "highest"), cells, strict=True):
            sheet.define(f"handling_{name}", cell)
    with sheet.table("cold_storage", "cold"):
        sheet.single("cold_factor", _Field(book.cold_storage, "factor", 10))
    with sheet.table("derived_rates", "rates"):
        places = _Field(book.derived_rates, "places", 8)
        sheet.single("rate_places", places, "rate_places<>INT(rate_places)", "must be whole")
    with sheet.table("round_premiums_to", "rounding", "Rounding of premiums"):
        sheet.choice(book, "round_premiums_to")
    file.xlsx.define_name("premium_places", '=IF(round_premiums_to="cent",2,0)')
    if book.minimum_premium:
        with sheet.table("minimum_premium", "minimum"):
            sheet.single("minimum_premium", _Field(book.minimum_premium, "amount"))
    if book.cancellation:
        with sheet.table("cancellation", "cancellation", "Cancellation by the insured, as values"):
            sheet.fixed(book.cancellation, "short_rate_factor")
            sheet.fixed(book.cancellation, "least_retained_percent")

    sheet.sum_up("ABCDEFG", "Source", "Band")
    sheet.finish(repeated=1)


def _limit_factors(sheet: "_RateBookSheet", book: RateBook) -> None:
    table = book.limit_factors
    sheet.choice(table, "between_rows")
    sheet.columns("", "Limit ÷ EFLE", "Factor", figures=2)
    for index, row in enumerate(table.rows):
        at = sheet.row
        out_of_order = f"OR(B{at}>=B{at - 1},C{at}>C{at - 1})", "Rows must fall from the one above."
        fault = out_of_order if index else (f"B{at}<>100", "The first row must be 100%.")
        sheet.fields("", [_Field(row, "percent", 100), _Field(row, "factor", 1)], fault)
    sheet.name_columns(len(table.rows), B="limit_percents", C="limit_factors")


def _special_perils(sheet: "_RateBookSheet", book: RateBook) -> None:
    bands = book.special_perils.bands
    sheet.columns("EFLE", "Under", "Up to", "Load", "Lowest", "Highest", figures=5)
    start, before = None, "0"  # the words for where a band starts, and the cell of that figure
    for band in bands:
        column, limit = ("B", band.under) if band.under else ("C", band.through)
        edge = Formula(f"{column}{sheet.row}", limit, Look.AMOUNT) if limit else None
        end = edge and live_text("under ${}" if band.under else "up to ${}", edge)
        # A location's source names the whole band. Its row here has the end in a cell already.
        span = live_text("{}, {}", start, end) if start and end else start or end
        sheet.working(SPARE + 1, _or_blank(span or literal("of any size")))
        ends = [_Field(band, key) if getattr(band, key) else None for key in ("under", "through")]
        order = (f"{edge}<={before}", "A band must end above the one before it.") if edge else None
        sheet.fields(_or_blank(start) if start else "from $0", [*ends, *_load(band)], order)
        if edge:
            start, before = live_text("from ${}" if band.under else "over ${}", edge), edge.formula
    sheet.name_columns(len(bands), B="band_under", C="band_through", K="band_spans")
    sheet.name_columns(len(bands), D="band_loads", E="band_lowest", F="band_highest")


def _or_blank(text: Formula) -> Formula:
    return Formula(f'IFERROR({text},"")', text.saved)


def _load(load: Load) -> list[_Field]:
    return [_Field(load, key, 100) for key in ("load", "lowest", "highest")]


def _deductibles(sheet: "_RateBookSheet", book: RateBook) -> None:
    rows = book.deductibles.rows
    sheet.columns("", "Deductible", "Factor", figures=2)
    for index, row in enumerate(rows):
        at = sheet.row
        order = f"OR(B{at}<=B{at - 1},C{at}>C{at - 1})", "Amounts must rise, and factors must not."
        sheet.fields(
            "", [_Field(row, "amount"), _Field(row, "factor", 1)], order if index else None
        )
    if not rows:
        sheet.add(OutputCell("None listed"))
    sheet.name_columns(len(rows) or 1, B="deductible_amounts", C="deductible_factors")


def _irpm(sheet: "_RateBookSheet", book: RateBook) -> None:
    plan = book.irpm
    sheet.single("irpm_cap", _Field(plan, "cap_percent", 100))
    if plan.qualifying_premium:
        sheet.fixed(plan, "qualifying_premium")
    if plan.has_ranges:
        sheet.columns("Characteristic", "Maximum credit", "Maximum debit", figures=2)
        for each in plan.characteristics:
            most = (
                OutputCell(value, look=Look.PERCENT)
                for value in (each.most_credit, each.most_debit)
            )
            sheet.add(OutputCell(show.shortened(each.name, 200)), *most)


class _RateBookSheet(EntrySheet):
    def __init__(self, file: WorkbookFile, book: RateBook) -> None:
        super().__init__(file, "Rate book", (220, 104, 104, 64, 64, 64, 240))
        self._book = book
        self.paragraph(book.title, Style.NOTE)

    @contextmanager
    def table(self, key: str, name: str, title: str = "") -> Iterator[None]:
        """Heads the rows written within it with the title and source of the book's table at `key`.

        The source is named `name`_source. It says so if one of those rows is changed.
        """
        self.may_break()
        top, title = self.row, title or specs(RateBook)[key].label
        self.add(OutputCell(title, Style.SUBHEADING, across=3), height=23)
        yield
        text = show.shortened(getattr(getattr(self._book, key), "source", "House rule"), 1000)
        self.write(top, COLUMNS.index("J"), OutputCell(text, Style.WORKING))
        untouched = f"SUMPRODUCT(LEN(I{top + 1}:I{self.row - 1}))=0"
        source = Formula(f'IF({untouched},J{top},"changed in this workbook from "&J{top})', text)
        self.define(f"{name}_source", Formula(f"D{top}", text))
        self.add_to(top, COLUMNS.index("D"), OutputCell(source, Style.CITATION, across=4))

    def fixed(self, owner: Part, key: str) -> None:
        """Writes a figure that no formula reads, as a value."""
        spec = specs(type(owner))[key]
        self.add(OutputCell(spec.label), OutputCell(value_at(owner, (key,)), look=LOOKS[spec.unit]))

    def single(self, name: str, field: _Field, fault: str = "", why: str = "") -> None:
        """Writes one named entry. `why` ends the message for when the formula `fault` holds."""
        spec = specs(type(field.owner))[field.key]
        order = (fault, f"The {spec.noun} {why}.") if fault else None
        self.define(name, *self.fields(spec.label, [field], order))

    def choice(self, owner: Part, key: str) -> None:
        spec, cell = specs(type(owner))[key], Formula(f"B{self.row}", value_at(owner, (key,)))
        self.define(key, cell)
        self.offer(cell, choices := list(spec.choices or ()))
        output = OutputCell(cell.saved, Style.ENTRY, Look.NUMBER)
        self._row(spec.label, [output], choice_faults(cell, "rule", choices), [cell])

    def fields(
        self,
        label: Formula | str,
        fields: Sequence[_Field | None],
        fault: tuple[str, str] | None = None,
    ) -> list[Formula]:
        """Writes a row of entries, and returns their cells. None is a cell that must stay blank.

        `fault` is a further condition and its message, checked once each entry is valid alone.
        """
        outputs, checks, cells = [], [], []
        for column, field in zip(COLUMNS[1:], fields, strict=False):
            cell = Formula(f"{column}{self.row}")
            if field is None:
                outputs.append(OutputCell(None))
                checks.append(f'IF(ISBLANK({cell}),"","Leave {cell} blank. ")')
                continue
            spec = specs(type(field.owner))[field.key]
            cell.saved = value_at(field.owner, (field.key,))
            is_count = isinstance(cell.saved, int)
            cell.look = Look.NUMBER if is_count else LOOKS[spec.unit]
            outputs.append(OutputCell(cell.saved, Style.ENTRY, cell.look))
            is_end = field.key in ("under", "through")  # A band that has an end must keep it.
            noun = "band's end" if is_end else spec.noun
            optional = spec.default is None and not is_end
            bounds = Bounds(above_zero=not is_count, most=field.most)
            checks.append(figure_faults(cell, noun, bounds, optional=optional))
            cells.append(cell)
        check = "&".join(checks)
        if fault:
            check = first_of((f'{check}<>""', check), (fault[0], literal(fault[1])))
        self._row(label, outputs, check, cells)
        return cells

    def _row(
        self, label: Formula | str, outputs: list[OutputCell], check: str, cells: list[Formula]
    ) -> None:
        problem = self.working(PROBLEM, Formula(check))
        notes = '&" "&'.join(map(change_note, cells))
        changed = self.working(CHANGE, Formula(f"TRIM({notes})"))
        note = OutputCell(Formula(f'IF({problem}="",{changed},{problem})'), Style.SOURCE)
        self.add(OutputCell(label), *outputs, note._replace(across=6 - len(outputs)))

    def name_columns(self, rows: int, **names: str) -> None:
        """Names columns of the last `rows` rows. Each keyword is a column's letter."""
        for column, name in names.items():
            last = f":{column}{self.row - 1}" if rows > 1 else ""
            self.define(name, Formula(f"{column}{self.row - rows}{last}"))
