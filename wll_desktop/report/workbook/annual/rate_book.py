"""The rate book's tables, as named cells that every step reads."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ....model import show
from ....model.rate_book import Load, RateBook
from ..writing.entries import (
    CHANGE,
    POSITIVE,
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

_CREDIT, _CHARGE, _PER_HUNDRED = (Bounds(above_zero=True, most=most) for most in (1, 10, 100))
_RULES = ("next_higher", "next_lower", "interpolate")


class _Field(NamedTuple):
    noun: str
    value: Decimal | int | None
    look: Look
    bounds: Bounds = POSITIVE
    optional: bool = False


def write_rate_book(file: WorkbookFile, book: RateBook, headline: Formula) -> Names:
    """Writes the Rate book sheet, and returns its named cells."""
    page = _Tables(file, headline)
    page.paragraph(book.title, Style.NOTE)

    limitation = book.limitation_factor
    page.table("Limitation factor", "limitation")
    page.single("default_factor", _Field("default factor", limitation.default, Look.NUMBER))
    lowest = _Field("lowest selected factor", limitation.lowest_judged, Look.NUMBER)
    page.single("lowest_judged", lowest, "lowest_judged>default_factor", "is above the default")
    page.source(limitation.source)

    fire = book.fire_load
    page.table("Fire load", "fire")
    factor = _Field("legal liability factor", fire.legal_liability_factor, Look.RATE, _CREDIT)
    page.single("legal_liability_factor", factor)
    factor = _Field("sprinkler factor", fire.sprinkler_factor, Look.RATE, _CHARGE)
    page.single("sprinkler_factor", factor, "sprinkler_factor<1", "can't be below 1")
    page.source(fire.source)

    _limit_factors(page, book)
    _special_perils(page, book)

    costs = book.loss_cost
    page.table("Loss cost", "loss_cost")
    for name, value in (("loss cost", costs.rating_information), ("multiplier", costs.multiplier)):
        field = _Field(name, value, Look.RATE, optional=True)
        page.single(f"book_{name.replace(' ', '_')}", field)
    page.source(costs.source)

    _deductibles(page, book)
    _irpm(page, book)

    page.table("Handling", "handling")
    page.columns("", "Load", "Lowest", "Highest", figures=3)
    page.names["handling_load"] = Formula("handling_load", book.handling.load, Look.RATE)
    page.fields("Per $100 of receipts", _load(book.handling), None)
    page.name_columns(1, B="handling_load", C="handling_lowest", D="handling_highest")
    page.source(book.handling.source)

    page.table("Cold storage", "cold")
    factor = _Field("cold storage factor", book.cold_storage.factor, Look.RATE, _CHARGE)
    page.single("cold_factor", factor)
    page.source(book.cold_storage.source)

    page.table("Derived rates", "rates")
    places = _Field("number of places", book.derived_rates.places, Look.NUMBER, Bounds(most=8))
    page.single("rate_places", places, "rate_places<>INT(rate_places)", "must be whole")
    page.source(book.derived_rates.source)

    page.table("Rounding of premiums", "rounding")
    page.choice("round_premiums_to", "Round to the", book.round_premiums_to, ("dollar", "cent"))
    page.source("House rule")
    file.file.define_name("premium_places", '=IF(round_premiums_to="cent",2,0)')

    if minimum := book.minimum_premium:
        page.table("Minimum premium", "minimum")
        page.single("minimum_premium", _Field("minimum premium", minimum.amount, Look.AMOUNT))
        page.source(minimum.source)

    if rule := book.cancellation:
        page.table("Cancellation by the insured, as values", "cancellation")
        page.fixed("Short rate factor", rule.short_rate_factor, Look.RATE)
        page.fixed("Minimum earned premium", rule.least_retained_percent, Look.PERCENT)
        page.source(rule.source)

    tally(page, "Source")
    page.alarm(f"A3:G{page.row}", '$H3<>""')
    page.alarm("C1", 'problem<>""')
    page.finish(repeated=1)
    return page.names


def _limit_factors(page: "_Tables", book: RateBook) -> None:
    table = book.limit_factors
    page.table("Factors for a limit below the EFLE", "limit")
    page.choice("between_rows", "Between two rows", table.between_rows, _RULES)
    page.columns("", "Limit ÷ EFLE", "Factor", figures=2)
    for index, row in enumerate(table.rows):
        at = page.row
        out_of_order = f"OR(B{at}>=B{at - 1},C{at}>C{at - 1})", "Rows must fall from the one above."
        fault = out_of_order if index else (f"B{at}<>100", "The first row must be 100%.")
        percent = _Field("percent", row.percent, Look.PERCENT, _PER_HUNDRED)
        page.fields("", [percent, _Field("factor", row.factor, Look.RATE, _CREDIT)], fault)
    page.name_columns(len(table.rows), B="limit_percents", C="limit_factors")
    page.source(table.source)


def _special_perils(page: "_Tables", book: RateBook) -> None:
    bands = book.special_perils.bands
    page.table("Special perils loads, by EFLE", "perils")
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
        ends = [
            _Field("band's end", value, Look.AMOUNT) if value else None
            for value in (band.under, band.through)
        ]
        order = (f"{edge}<={before}", "A band must end above the one before it.") if edge else None
        page.fields(Formula(f'IFERROR({span},"")', span.saved), [*ends, *_load(band)], order)
        if edge:
            start, before = words("from ${}" if band.under else "over ${}", edge), edge.formula
    names = ("spans", "under", "through", "loads", "lowest", "highest")
    page.name_columns(len(bands), **{COLUMNS[n]: f"band_{name}" for n, name in enumerate(names)})
    page.source(book.special_perils.source)


def _load(load: Load) -> list[_Field]:
    return [
        _Field("load", load.load, Look.RATE, _PER_HUNDRED),
        _Field("lowest load", load.lowest, Look.RATE, _PER_HUNDRED, optional=True),
        _Field("highest load", load.highest, Look.RATE, _PER_HUNDRED, optional=True),
    ]


def _deductibles(page: "_Tables", book: RateBook) -> None:
    rows = book.deductibles.rows
    page.table("Deductibles", "deductible")
    page.columns("", "Deductible", "Factor", figures=2)
    for index, row in enumerate(rows):
        at = page.row
        order = f"OR(B{at}<=B{at - 1},C{at}>C{at - 1})", "Amounts must rise, and factors must not."
        amount = _Field("amount", row.amount, Look.AMOUNT)
        factor = _Field("factor", row.factor, Look.RATE, _CREDIT)
        page.fields("", [amount, factor], order if index else None)
    if not rows:
        page.add(OutputCell("None listed"))
    page.name_columns(len(rows) or 1, B="deductible_amounts", C="deductible_factors")
    page.source(book.deductibles.source)


def _irpm(page: "_Tables", book: RateBook) -> None:
    plan = book.irpm
    page.table("IRPM", "irpm")
    page.single("irpm_cap", _Field("cap", plan.cap_percent, Look.PERCENT, _PER_HUNDRED))
    if plan.qualifying_premium:
        page.fixed("Qualifying premium", plan.qualifying_premium, Look.AMOUNT)
    if plan.has_ranges:
        page.columns("Characteristic", "Most credit", "Most debit", figures=2)
        for each in plan.characteristics:
            most = (
                OutputCell(value, look=Look.PERCENT)
                for value in (each.most_credit, each.most_debit)
            )
            page.add(OutputCell(show.shortened(each.name, 200)), *most)
    page.source(plan.source)


class _Tables(Page):
    def __init__(self, file: WorkbookFile, headline: Formula) -> None:
        super().__init__(file, "Rate book", (220, 104, 104, 64, 64, 64, 240))
        self.names: Names = {}
        self._key, self._top = "", 0
        title = OutputCell(self.name, Style.TITLE, across=2)
        self.add(title, OutputCell(headline, Style.TEXT, across=5), height=30)

    def table(self, title: str, key: str) -> None:
        self.may_break()
        self._key, self._top = key, self.row
        self.add(OutputCell(title, Style.SUBHEADING, across=3), height=23)

    def source(self, text: str) -> None:
        """Ends a table with its source, which says so if the table is changed in the workbook."""
        text, top = show.shortened(text, 1000), self._top
        self.write(top, COLUMNS.index("J"), OutputCell(text, Style.WORKING))
        untouched = f"SUMPRODUCT(LEN(I{top + 1}:I{self.row - 1}))=0"
        source = Formula(f'IF({untouched},J{top},"changed in this workbook from "&J{top})', text)
        self._name(f"{self._key}_source", Formula(f"D{top}", text))
        self.add_to(top, COLUMNS.index("D"), OutputCell(source, Style.CITATION, across=4))

    def fixed(self, label: str, value: Decimal | None, look: Look) -> None:
        self.add(OutputCell(label), OutputCell(value, look=look))

    def single(self, name: str, field: _Field, fault: str = "", why: str = "") -> None:
        self._name(name, Formula(f"B{self.row}", field.value, field.look))
        order = (fault, f"The {field.noun} {why}.") if fault else None
        self.fields(field.noun.capitalize(), [field], order)

    def choice(self, name: str, label: str, chosen: str, choices: Sequence[str]) -> None:
        cell = Formula(f"B{self.row}", chosen)
        self._name(name, cell)
        self.offer(cell, choices)
        output = OutputCell(chosen, Style.ENTRY, Look.NUMBER)
        self._row(label, [output], choice_faults(cell, "rule", choices), [cell])

    def fields(
        self, label: Formula | str, fields: Sequence[_Field | None], fault: tuple[str, str] | None
    ) -> None:
        outputs, checks, cells = [], [], []
        for column, field in zip(COLUMNS[1:], fields, strict=False):
            cell = Formula(f"{column}{self.row}")
            if field is None:
                outputs.append(OutputCell(None))
                checks.append(f'IF(ISBLANK({cell}),"","Leave {cell} blank. ")')
                continue
            cell.saved, cell.look = field.value, field.look
            outputs.append(OutputCell(field.value, Style.ENTRY, field.look))
            checks.append(figure_faults(cell, field.noun, field.bounds, optional=field.optional))
            cells.append(cell)
        check = "&".join(checks)
        if fault:
            faults: list[Fault] = [(f'{check}<>""', check), (fault[0], plain(fault[1]))]
            check = first_of(*faults, otherwise='""')
        self._row(label, outputs, check, cells)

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
