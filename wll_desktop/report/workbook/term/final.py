"""The end of a reporting form: its two minimums, the final premium and the net to date."""

from collections.abc import Sequence
from typing import NamedTuple

from ....engine.worksheet.lines import Line
from ....model.exact import ZERO, total
from ....policy.rated_policy import RatedPolicy
from ....policy.reporting.settlement import Settlement
from ....policy.term.ledger import Ledger
from ..writing.formulas import MISSING, Formula, Names, computed, plain, rounded, words
from ..writing.steps import Steps, working_line
from .ledger import as_exported

HOUSE = "House rule"


class Settled(NamedTuple):
    storage: Formula  # the term's storage premium
    minimum_earned: Formula
    earned: Sequence[Formula]  # in each adjustment period
    dues: Sequence[Formula]


def line_of(form: Settlement, label: str, *, is_premium: bool = False) -> Line:
    """The worksheet's line, or one that waits for its reports."""
    found = (line for line in (*form.section.lines, *form.balance) if line.label == label)
    return next(found, Line("", label, None, is_premium=is_premium))


def write_final(
    page: Steps, rated: RatedPolicy, form: Settlement, names: Names, cells: Settled
) -> None:
    ledger, final = rated.policy, line_of(form, "Final premium", is_premium=True)
    if not cells.dues:
        flat = final._replace(result=form.final_premium, origin=("Cancelled flat (house rule)",))
        page.named("final_premium", page.value(flat))
        return

    page.band("Once every report is in")
    amounts = [each.earned for each in form.adjustments if each.earned is not None]
    whole = total(amounts) if len(amounts) == len(form.adjustments) else None
    earned = page.total(working_line("The term: earned", whole), cells.earned)
    charge = _minimum_charge(page, form, ledger, cells.minimum_earned, earned)
    written = names["written_premium"]
    other = page.line(
        line_of(form, "Written for all but storage"),
        _once_in(earned, f"ROUND({written}-{cells.storage},2)"),
        words("{} − {}", written, cells.storage),
        plain("The written premium less the term's storage premium"),
    )
    parts, closing = [earned, charge, other], [charge]
    if "minimum_premium" in names:
        line = line_of(form, "Billed before the minimum is settled")
        billed = page.total(line, parts, plain("Earned, and all else"))
        raised, floor = _minimum_premium(page, form, ledger, names, earned)
        formula = f"MAX(ROUND({billed}-{raised},2),{floor}+0)"
        shown = words("greater of {} − {}; {}", billed, raised, floor)
        premium = page.line(final, formula, shown, plain(HOUSE))
        line = line_of(form, "Final adjustment", is_premium=True)
        rule = plain("So that the minimum is charged once")
        closing.append(page.step(line, "{} − {}", premium, billed, cancels=True, source=rule))
    else:
        premium = page.total(final, parts, plain("Earned, and all else written (house rule)"))
    page.named("final_premium", premium)

    page.band("So far")
    listed = ",".join(map(str, [*cells.dues, *closing]))
    net = f'IF(AND(problem="",COUNT({listed})>0),ROUND(SUM({listed}),2),{MISSING})'
    page.line(
        line_of(form, "Net to date", is_premium=True),
        as_exported(net) if ledger.transactions else net,
        "Each amount due, added",
        plain("Additional less return premiums"),
    )


def _once_in(earned: Formula, formula: str) -> str:
    return f"IF(ISNUMBER({earned}),{formula},{MISSING})"


def _minimum_charge(
    page: Steps, form: Settlement, ledger: Ledger, minimum: Formula, earned: Formula
) -> Formula:
    if ledger.cancelled_on:
        line = line_of(form, "Minimum earned, for the days in force")
        template = f"{{}} × {ledger.in_force.days} ÷ {ledger.term.span.days}"
        minimum = page.step(working_line(line.label, line.result or ZERO, HOUSE), template, minimum)
    charge = None if earned.saved is None else form.minimum_charge or ZERO
    return page.line(
        Line("", "Minimum earned charge", charge, is_premium=True),
        f"MAX(0,ROUND({rounded(minimum.formula)}-{earned},2))",
        words("greater of 0; {} − {}", minimum, earned),
        plain("Minimum less earned (house rule)"),
    )


def _minimum_premium(
    page: Steps, form: Settlement, ledger: Ledger, names: Names, earned: Formula
) -> tuple[Formula, Formula]:
    """What was written only to reach the rate book's minimum, and that minimum."""
    segments, year = list(ledger.timeline.segments(ledger.in_force)), ledger.term.year
    days = sum(span.days for span, stage in segments if not stage.change)
    later = sum(
        (stage.worksheet.raised * span.days for span, stage in segments if stage.change), ZERO
    )
    template = f"({{}} × {days} + {later:f}) ÷ {year}" if later else f"{{}} × {days} ÷ {year}"
    line = line_of(form, "Of that, raised to the minimum")
    formula = _once_in(earned, rounded(computed(template, names["raise"])))
    raised = page.line(
        line if earned.saved is None else line._replace(result=line.result or ZERO),
        as_exported(formula) if ledger.transactions else formula,
        words(template, names["raise"]),
        plain(HOUSE),
    )
    template, minimum = f"{{}} × {ledger.in_force.days} ÷ {year}", names["minimum_premium"]
    floor = page.line(
        line_of(form, "Minimum premium for the days in force"),
        _once_in(earned, rounded(computed(template, minimum))),
        words(template, minimum),
        names["minimum_source"],
    )
    return raised, floor
