"""The policy's total, as engine/rating.py has it."""

from decimal import Decimal

from ....model.exact import to_cent, total
from ....policy.rated_policy import RatedPolicy
from ..writing.formulas import MISSING, Formula, Names, first_of, plain, rounded, words
from ..writing.steps import Steps, listing, working_line

_PLACES = 6  # drops the binary error of a sum, but keeps a first-release fraction of a cent


def write_total(page: Steps, rated: RatedPolicy, names: Names) -> Formula:
    page.heading(rated.total.title)
    lines, food = rated.total.lines, rated.quote.adulterated_food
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
    if food:
        is_given = f"ISNUMBER({page.typed})"
        given = "The company's premium, unmodified"
        referred = "Referred to the company; not included"
        note = Formula(f"IF({is_given},{plain(given)},{plain(referred)})", lines[0].source)
        part = f"{page.typed}<>ROUND({page.typed},2)", plain("The premium has part of a cent.")
        is_legacy = isinstance(food.premium, Decimal) and food.premium != to_cent(food.premium)
        amounts.append(
            page.entry(
                food,
                "premium",
                label=lines[0].label,
                blank=Formula("0", 0),
                note=note,
                faults=[] if is_legacy else [part],
                name="adulterated_food",
            )
        )
        source = f'IF({is_given},"Locations and adulterated food",{source})'
        if food.premium is not None:
            origin = "Locations and adulterated food"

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
