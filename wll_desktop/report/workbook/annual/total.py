"""The policy's total, as engine/rating.py has it."""

from ....engine.worksheet.coverages import WITH_COVERAGES
from ....model.exact import total
from ....policy.rated_policy import RatedPolicy
from ..writing.formulas import MISSING, Formula, added, first_of, literal, live_text, rounded
from ..writing.steps import StepSheet, listing, working_line
from .coverages import write_coverage

_PLACES = 6  # A sum is not rounded to the cent, since release 0.1 allowed part of one.


def write_total(sheet: StepSheet, rated: RatedPolicy) -> Formula:
    """Writes the coverages, any minimum and the annual premium, and returns the premium's cell."""
    sheet.heading(rated.total.title)
    lines = rated.total.lines
    located = total([each.figures.premium for each in rated.locations])
    amounts = [
        sheet.line(
            working_line("Locations' premium", located, "From the table on the Summary sheet"),
            whole_column("location_premiums"),
            "The sum of the locations",
        )
    ]
    origin = "Each location's premium" if len(rated.locations) > 1 else "The location's premium"
    source = literal(origin).formula
    if rated.coverages:
        for coverage in rated.coverages:
            amounts.append(write_coverage(sheet, rated.quote, coverage, amounts[0]))
        if rated.quote.coverages:
            sheet.band("Total")
        source = f"IF({added(amounts[1:], _PLACES)}>0,{literal(WITH_COVERAGES)},{source})"
        if any(each.charge for each in rated.coverages):
            origin = WITH_COVERAGES

    if rated.book.minimum_premium:
        minimum, before = sheet.names["minimum_premium"], (rated.total_premium or 0) - rated.raised
        line = working_line("Premium before the minimum", before, origin)
        subtotal = sheet.line(line, added(amounts, _PLACES), listing(" + ", amounts), source)
        raised = sheet.line(
            working_line("Raise to minimum premium", rated.raised),
            f"MAX(0,ROUND({rounded(minimum.formula)}-{subtotal},{_PLACES}))",
            live_text("greater of 0; {} − {}", minimum, subtotal),
            sheet.names["minimum_source"],
        )
        amounts = [subtotal, raised]
        source = first_of((f"{raised}>0", literal("The rate book's minimum")), otherwise=source)

    formula = f'IF(problem="",{added(amounts, _PLACES)},{MISSING})'
    premium = sheet.line(lines[-1], formula, listing(" + ", amounts), source)
    return sheet.define("total_premium", premium)


def whole_column(name: str) -> str:
    """The sum of a named column, which is missing if any of its figures is."""
    return f"IF(COUNT({name})=ROWS({name}),ROUND(SUM({name}),{_PLACES}),{MISSING})"
