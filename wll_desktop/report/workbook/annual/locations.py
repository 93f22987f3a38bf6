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
from ..writing.entries import POSITIVE
from ..writing.formulas import Formula, Look, Names, plain, words
from ..writing.page import Style, WorkbookFile
from ..writing.steps import Steps
from .storage import load_source, write_loads

_ON_A_SHEET = 250  # Excel allows a sheet only about a thousand page breaks.
_TOO_LARGE = plain("A step reaches $100 billion, which a spreadsheet can't hold to the cent.")


class LocationCells(NamedTuple):
    """A location's cells, as other sheets refer to them."""

    heading: Formula
    limit: Formula
    storage: Formula
    handling: Formula | None
    cold: Formula | None
    premium: Formula
    gross_receipts: Formula | None


def location_pages(file: WorkbookFile, count: int, headline: Formula) -> list[Steps]:
    if count <= _ON_A_SHEET:
        return [Steps(file, "Locations", headline)]
    spans = [(first + 1, min(first + _ON_A_SHEET, count)) for first in range(0, count, _ON_A_SHEET)]
    return [Steps(file, f"Locations {first}-{last}", headline) for first, last in spans]


def write_locations(
    pages: Sequence[Steps],
    subject: WorksheetSubject,
    names: Names,
    progress: Callable[[float], None],
) -> list[LocationCells]:
    rated = subject.rated
    cells, reports = [], rated.reporting is not None
    for index, location in enumerate(rated.locations):
        progress(index / len(rated.locations))
        page = pages[index // _ON_A_SHEET]
        number = subject.numbers[index] + 1
        cells.append(_location(page, location, number, names, reports=reports))
    return cells


def _location(
    page: Steps, location: LocationWorksheet, number: int, names: Names, *, reports: bool
) -> LocationCells:
    base, lines = location.figures.base, location.lines
    entered, by_step = base.location, {line.step: line for line in lines}
    heading, title = Formula(f"A{page.row}"), show.shortened(location.title, 60)
    page.heading(f"{number}. {location.title}" if location.name.strip() else location.title)
    if entered.address.strip():
        page.paragraph(entered.address, Style.NOTE)

    limit, efle, loads = write_loads(page, base, lines, names, number)
    steps = _premium(page, loads, [by_step[step] for step in ("6.A", "7.A", "8.A")], names)
    storage, handling, cold, gross = steps[-1], None, None, None
    steps += [efle, loads]
    if reports or entered.cold_storage:
        gross = page.entry(entered, "annual_gross_receipts", bounds=POSITIVE)

    if entered.handling and base.services:
        page.band(f"Handling: {title}")
        typed = page.entry(entered.handling, "receipts")
        receipts = page.step(by_step["1.B"], "{}", typed)
        listed, note = names["handling_load"], "If blank, the rate book's load"
        load = page.entry(
            entered.handling,
            "load",
            label=label_at(Location, ("handling", "load")),
            blank=listed,
            note=note,
        )
        source = load_source(
            load, listed, ("handling_lowest", "handling_highest"), names["handling_source"]
        )
        amount = page.step(by_step["2.B"], "{} ÷ 100 × {}", receipts, load, source=source)
        steps += [receipts, amount]
        steps += _premium(page, amount, [by_step[step] for step in ("3.B", "4.B", "5.B")], names)
        handling = steps[-1]

    if entered.cold_storage and gross:
        page.band(f"Cold storage: {title}")
        receipts = page.entry(entered.cold_storage, "receipts")
        warehouse = write_rate(page, by_step["1.C"], storage, gross, names)
        rate = page.step(
            by_step["2.C"],
            "{} × {}",
            *(warehouse, names["cold_factor"]),
            places="rate_places",
            source="cold_source",
            look=Look.RATE,
        )
        cold = page.step(by_step["3.C"], "{} × {} ÷ 100", rate, receipts, places="premium_places")
        steps.append(cold)

    premiums = [cell for cell in (storage, handling, cold) if cell]
    premium = page.total(lines[-1], premiums) if len(premiums) > 1 else storage
    page.check((f"MAX({','.join(map(str, steps))})>=1E+11", _TOO_LARGE))
    external = page.external
    return LocationCells(
        external(heading),
        external(limit),
        external(storage),
        handling and external(handling),
        cold and external(cold),
        external(premium),
        gross and external(gross),
    )


def _premium(page: Steps, load: Formula, lines: Sequence[Line], names: Names) -> list[Formula]:
    """Steps 6.A to 8.A, which 3.B to 5.B repeat."""
    factors = names["loss_cost_used"], names["loss_cost_multiplier_used"]
    room = 2 if names["book_loss_cost"].saved or names["book_multiplier"].saved else 1
    costed = page.step(
        lines[0], "{} × {} × {}", load, *factors, source="loss_cost_words", lines=room
    )
    factor = names["deductible_factor"]
    net = page.step(lines[1], "{} × {}", costed, factor, source="deductible_words", lines=2)
    factor, room = names["irpm_factor"], 2 if len(str(names["irpm_source"].saved)) > 21 else 1
    premium = page.step(
        lines[2], "{} × {}", net, factor, places="premium_places", source="irpm_words", lines=room
    )
    return [costed, net, premium]


def write_rate(page: Steps, line: Line, premium: Formula, gross: Formula, names: Names) -> Formula:
    """Writes a rate per $100 of gross receipts: Step 1.C, or the reporting rate."""
    table = names["rate_places"], names["rates_source"]
    source = words(rate_source(line.step), *table)
    return page.step(
        line, "{} ÷ ({} ÷ 100)", premium, gross, places="rate_places", source=source, look=Look.RATE
    )
