"""The entries that all locations share: loss cost, deductible and IRPM."""

from decimal import Decimal

from ....engine.storage import Modifiers
from ....engine.worksheet.figures import PolicyModifiers
from ....engine.worksheet.lines import say
from ....model import show
from ....model.exact import EXACT, HUNDRED, ZERO
from ....model.quote import IrpmLine, Terms
from ....model.rate_book import IrpmPlan, characteristic_key
from ..writing.entries import SPARE, Bounds
from ..writing.formulas import (
    MISSING,
    Formula,
    Look,
    added,
    first_of,
    is_blank,
    literal,
    live_text,
    with_minus_signs,
)
from ..writing.steps import StepSheet, listing, working_line


def write_terms(sheet: StepSheet, terms: Terms, applied: PolicyModifiers, plan: IrpmPlan) -> None:
    """Writes the factors of Steps 6.A to 8.A, and names each with the words of its source."""
    sheet.heading("Terms, for Steps 6.A to 8.A and 3.B to 5.B")
    cost_source, deductible_source, irpm_source = (say(source) for _, source in applied.words)
    used = applied.modifiers
    _loss_cost(sheet, terms, used, cost_source)
    _deductible(sheet, terms, used.deductible_factor, deductible_source)
    _irpm(sheet, terms, plan, used.irpm_percent, irpm_source)


def _loss_cost(sheet: StepSheet, terms: Terms, modifiers: Modifiers, origin: str) -> None:
    origins = []
    for key, listed, used in (
        ("loss_cost", sheet.names["book_loss_cost"], modifiers.loss_cost),
        ("loss_cost_multiplier", sheet.names["book_multiplier"], modifiers.multiplier),
    ):
        typed, in_book = sheet.next_entry, literal("from the rate book")
        origins.append(
            first_of(
                (is_blank(typed), f'IF({is_blank(listed)},"not given",{in_book})'),
                (is_blank(listed), literal("as entered")),
                (f"{typed}={listed}", in_book),
                otherwise=live_text("deviates from the rate book's {}", listed),
            )
        )
        cell = sheet.entry(
            terms,
            key,
            blank=Formula(f"IF({is_blank(listed)},1,{listed})", used),
            note="If blank, the rate book's; without that, 1.000",
            name=key,
        )
        sheet.define(f"{key}_used", cell)
    cost, multiplier = map(Formula, origins)
    same = live_text("Loss cost and multiplier {}", cost)
    apart = live_text("Loss cost {}; multiplier {}", cost, multiplier)
    source = Formula(f'IFERROR(IF({cost}={multiplier},{same},{apart}),"")', origin)
    sheet.define("loss_cost_words", sheet.working(SPARE, source))


def _deductible(sheet: StepSheet, terms: Terms, used: Decimal, origin: str) -> None:
    amount = sheet.entry(terms, "deductible", note="If blank, none", name="deductible")
    row = f"SUMPRODUCT(ISNUMBER(deductible_amounts)*(deductible_amounts<={amount}))"
    listed = Formula(f"INDEX(deductible_amounts,{row})", look=Look.AMOUNT)
    table = sheet.names["deductible_source"]
    between = "${} deductible at the ${} row (house rule); {}"
    source = first_of(
        (f"{amount}=0", literal("No deductible")),
        (f"{row}=0", live_text("${} deductible is below the table; {}", amount, table)),
        (f"{amount}={listed}", live_text("${} deductible; {}", amount, table)),
        otherwise=live_text(between, amount, listed, table),
    )
    factor = first_of(
        (f"NOT(ISNUMBER({amount}))", MISSING),
        (f"{row}=0", 1),
        otherwise=f"INDEX(deductible_factors,{row})",
    )
    line = working_line("Deductible factor", used, origin)
    sheet.define("deductible_words", Formula(f"D{sheet.row}", origin))
    cell = sheet.line(line, factor, "From the table", source, look=Look.RATE, min_lines=2)
    sheet.define("deductible_factor", cell)


def _irpm(sheet: StepSheet, terms: Terms, plan: IrpmPlan, percent: Decimal, origin: str) -> None:
    percents: list[Formula] = []
    groups: dict[str, list[Formula]] = {}  # the percents of each characteristic
    for line in terms.irpm or (IrpmLine(),):  # A spare line lets the reader try one.
        name = show.shortened(line.characteristic, 200)
        cell = sheet.entry(
            line,
            "percent",
            label=f"IRPM, {name}" if name else "IRPM",
            bounds=Bounds(signed=True),
            blank=Formula("0", ZERO),
            note="Type -10 for a credit of 10%",
        )
        percents.append(cell)
        groups.setdefault(characteristic_key(line.characteristic), []).append(cell)

    no_premium = literal("The IRPM credits leave no premium.")
    total = sheet.line(
        working_line("IRPM, all lines", percent),
        added(percents, 12),
        with_minus_signs(listing(" + ", percents)),
        look=Look.PERCENT,
        faults=[(f"N({sheet.next_result})<=-100", no_premium)],
    )
    outside = [f"ABS({total})>irpm_cap", *(_past_ranges(groups, plan) if plan.has_ranges else [])]
    cap, cited = sheet.names["irpm_cap"], sheet.names["irpm_source"]
    used = live_text("IRPM {}%; cap ±{}% ({})", total, cap, cited)
    source = first_of(
        (f"AND({','.join(f'{cell}=0' for cell in percents)})", literal("No IRPM")),
        otherwise=f'IF(OR({",".join(outside)}),"Deviation: ","")&{used}',
    )
    factor = EXACT.divide(EXACT.add(HUNDRED, percent), HUNDRED)
    sheet.define("irpm_words", Formula(f"D{sheet.row}", origin))
    cell = sheet.line(
        working_line("IRPM factor", factor, origin),
        f"IF({total}<=-100,{MISSING},ROUND(1+{total}%,14))",
        with_minus_signs(live_text("1 + {}%", total)),
        source,
        look=Look.RATE,
        min_lines=2,
    )
    sheet.define("irpm_factor", cell)


def _past_ranges(groups: dict[str, list[Formula]], plan: IrpmPlan) -> list[str]:
    """Conditions that hold if a characteristic is outside its range, or is not in the plan."""
    listed = {characteristic_key(each.name): each for each in plan.characteristics}
    tests = []
    for key, cells in groups.items():
        if (entry := listed.get(key)) is None:
            tests += [f"{cell}<>0" for cell in cells]
            continue
        summed = added(cells, 12)
        for sign, most in (("-", entry.most_credit), ("", entry.most_debit)):
            if isinstance(most, Decimal):
                tests.append(f"{sign}{summed}>{most:f}")
    return tests
