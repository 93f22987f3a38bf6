"""The policy's total, as engine/rating.py has it."""

from ....engine.worksheet.coverages import WITH_COVERAGES
from ....model.exact import total
from ....policy.rated_policy import RatedPolicy
from ..writing.formulas import MISSING, Formula, Names, first_of, plain, rounded, words
from ..writing.steps import Steps, listing, working_line
from .coverages import write_coverage

_PLACES = 6  # drops the binary error of a sum, but keeps a first-release fraction of a cent


def write_total(page: Steps, rated: RatedPolicy, names: Names) -> Formula:
    page.heading(rated.total.title)
    lines = rated.total.lines
    located = total([each.figures.premium for each in rated.locations])
    amounts = [
        page.line(
            working_line("Locations' premium", located, "From the table on the Summary sheet"),
            whole_column("location_premiums"),
            "The sum of the locations",
        )
    ]
    origin = "Each location's premium" if len(rated.locations) > 1 else "The location's premium"
    source = plain(origin).formula
    if rated.coverages:
        amounts += [write_coverage(page, rated.quote, each, amounts[0]) for each in rated.coverages]
        if rated.quote.coverages:
            page.band("Total")
        source = f"IF({_added(amounts[1:])}>0,{plain(WITH_COVERAGES)},{source})"
        if any(each.charge for each in rated.coverages):
            origin = WITH_COVERAGES

    if rated.book.minimum_premium:
        minimum, before = names["minimum_premium"], (rated.total_premium or 0) - rated.raised
        line = working_line("Premium before the minimum", before, origin)
        subtotal = page.line(line, _added(amounts), listing(" + ", amounts), source)
        raised = page.line(
            working_line("Raise to minimum premium", rated.raised),
            f"MAX(0,ROUND({rounded(minimum.formula)}-{subtotal},{_PLACES}))",
            words("greater of 0; {} − {}", minimum, subtotal),
            names["minimum_source"],
        )
        amounts = [subtotal, raised]
        source = first_of((f"{raised}>0", plain("The rate book's minimum")), otherwise=source)

    formula = f'IF(problem="",{_added(amounts)},{MISSING})'
    return page.named(
        "total_premium", page.line(lines[-1], formula, listing(" + ", amounts), source)
    )


def whole_column(name: str) -> str:
    """The sum of a named column, which is missing if any of its figures is."""
    return f"IF(COUNT({name})=ROWS({name}),ROUND(SUM({name}),{_PLACES}),{MISSING})"


def _added(amounts: list[Formula]) -> str:
    return f"ROUND({'+'.join(map(str, amounts))},{_PLACES})"
