"""Each location's entries and steps, in the manual's order."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ....engine.worksheet.annual import LocationWorksheet
from ....engine.worksheet.lines import Line
from ....engine.worksheet.wording import rate_source
from ....model import show
from ....model.paths import label_at
from ....model.quote import Location
from ...subject import WorksheetSubject
from ..writing.entries import Bounds
from ..writing.formulas import Formula, Look, literal, live_text
from ..writing.sheet import WorkbookFile
from ..writing.steps import StepSheet
from ..writing.styles import Style
from .storage import load_source, write_loads

_ON_A_SHEET = 250  # Excel allows a sheet only about a thousand page breaks.
_TOO_LARGE = literal("A step reaches $100 billion, which a spreadsheet can't hold to the cent.")


class LocationCells(NamedTuple):
    """A location's cells, as other sheets refer to them."""

    heading: Formula
    limit: Formula
    storage: Formula
    handling: Formula | None
    cold: Formula | None
    premium: Formula
    gross_receipts: Formula | None


def location_sheets(file: WorkbookFile, count: int) -> list[StepSheet]:
    if count <= _ON_A_SHEET:
        return [StepSheet(file, "Locations")]
    spans = [(first + 1, min(first + _ON_A_SHEET, count)) for first in range(0, count, _ON_A_SHEET)]
    return [StepSheet(file, f"Locations {first}-{last}") for first, last in spans]


def write_locations(
    sheets: Sequence[StepSheet], subject: WorksheetSubject, progress: Callable[[float], None]
) -> list[LocationCells]:
    rated = subject.rated
    cells, is_reporting = [], rated.reporting is not None
    for index, location in enumerate(rated.locations):
        progress(index / len(rated.locations))
        sheet = sheets[index // _ON_A_SHEET]
        number = subject.numbers[index] + 1
        cells.append(_location(sheet, location, number, is_reporting=is_reporting))
    return cells


def _location(
    sheet: StepSheet, location: LocationWorksheet, number: int, *, is_reporting: bool
) -> LocationCells:
    base, lines = location.figures.base, location.lines
    entered, by_step = base.location, {line.step: line for line in lines}
    heading, title = Formula(f"A{sheet.row}"), show.shortened(location.title, 60)
    sheet.heading(f"{number}. {location.title}" if location.name.strip() else location.title)
    if entered.address.strip():
        sheet.paragraph(entered.address, Style.NOTE)

    limit, efle, loads = write_loads(sheet, base, lines, number)
    # `steps` gathers the cells that could be the largest, for the check on their size.
    steps = _premium(sheet, loads, [by_step[step] for step in ("6.A", "7.A", "8.A")])
    storage, handling, cold, gross = steps[-1], None, None, None
    steps += [efle, loads]
    if is_reporting or entered.cold_storage:
        gross = sheet.entry(entered, "annual_gross_receipts", bounds=Bounds(above_zero=True))

    if entered.handling and base.services:
        sheet.band(f"Handling: {title}")
        typed = sheet.entry(entered.handling, "receipts")
        receipts = sheet.step(by_step["1.B"], "{}", typed)
        listed, note = sheet.names["handling_load"], "If blank, the rate book's load"
        load = sheet.entry(
            entered.handling,
            "load",
            label=label_at(Location, ("handling", "load")),
            blank=listed,
            note=note,
        )
        source = load_source(
            load, listed, ("handling_lowest", "handling_highest"), sheet.names["handling_source"]
        )
        amount = sheet.step(by_step["2.B"], "{} ÷ 100 × {}", receipts, load, source=source)
        steps += [receipts, amount]
        steps += _premium(sheet, amount, [by_step[step] for step in ("3.B", "4.B", "5.B")])
        handling = steps[-1]

    if entered.cold_storage and gross:
        sheet.band(f"Cold storage: {title}")
        receipts = sheet.entry(entered.cold_storage, "receipts")
        warehouse = write_rate(sheet, by_step["1.C"], storage, gross)
        rate = sheet.step(
            by_step["2.C"],
            "{} × {}",
            *(warehouse, sheet.names["cold_factor"]),
            places="rate_places",
            source="cold_source",
            look=Look.RATE,
        )
        cold = sheet.step(by_step["3.C"], "{} × {} ÷ 100", rate, receipts, places="premium_places")
        steps.append(cold)

    premiums = [cell for cell in (storage, handling, cold) if cell]
    premium = sheet.total(lines[-1], premiums) if len(premiums) > 1 else storage
    sheet.check((f"MAX({','.join(map(str, steps))})>=1E+11", _TOO_LARGE))
    external = sheet.external
    return LocationCells(
        external(heading),
        external(limit),
        external(storage),
        handling and external(handling),
        cold and external(cold),
        external(premium),
        gross and external(gross),
    )


def _premium(sheet: StepSheet, load: Formula, lines: Sequence[Line]) -> list[Formula]:
    """Writes Steps 6.A to 8.A, or 3.B to 5.B, which are the same. Returns their three cells."""
    names = sheet.names
    # A source that may cite the rate book's own figures, or a long name, gets a second line.
    cost_lines = 2 if names["book_loss_cost"].saved or names["book_multiplier"].saved else 1
    irpm_lines = 2 if len(str(names["irpm_source"].saved)) > 21 else 1
    factors = names["loss_cost_used"], names["loss_cost_multiplier_used"]
    costed = sheet.step(
        lines[0], "{} × {} × {}", load, *factors, source="loss_cost_words", min_lines=cost_lines
    )
    factor = names["deductible_factor"]
    net = sheet.step(lines[1], "{} × {}", costed, factor, source="deductible_words", min_lines=2)
    premium = sheet.step(
        lines[2],
        "{} × {}",
        *(net, names["irpm_factor"]),
        places="premium_places",
        source="irpm_words",
        min_lines=irpm_lines,
    )
    return [costed, net, premium]


def write_rate(sheet: StepSheet, line: Line, premium: Formula, gross: Formula) -> Formula:
    """Writes a rate per $100 of gross receipts: Step 1.C, or the reporting rate."""
    table = sheet.names["rate_places"], sheet.names["rates_source"]
    source = live_text(rate_source(line.step), *table)
    return sheet.step(
        line, "{} ÷ ({} ÷ 100)", premium, gross, places="rate_places", source=source, look=Look.RATE
    )
