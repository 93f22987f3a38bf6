"""The entries that all locations share: loss cost, deductible and IRPM."""

from decimal import Decimal

from ....engine.worksheet.figures import PolicyModifiers
from ....engine.worksheet.lines import say
from ....model import show
from ....model.exact import EXACT, HUNDRED, ZERO
from ....model.quote import IrpmLine, Terms
from ....model.rate_book import IrpmPlan, RateBook, characteristic_key
from ..writing.entries import SPARE, Bounds
from ..writing.formulas import (
    MISSING,
    Formula,
    Look,
    Names,
    first_of,
    is_blank,
    plain,
    signed,
    words,
)
from ..writing.steps import Steps, listing, working_line


def write_terms(
    page: Steps, terms: Terms, applied: PolicyModifiers, book: RateBook, names: Names
) -> None:
    """Adds to `names` the factors of Steps 6.A to 8.A, and the source of each."""
    page.heading("Terms, for Steps 6.A to 8.A and 3.B to 5.B")
    _loss_cost(page, terms, applied, names)
    _deductible(page, terms, applied, names)
    _irpm(page, terms, applied, book.irpm, names)


def _loss_cost(page: Steps, terms: Terms, applied: PolicyModifiers, names: Names) -> None:
    origins = []
    for key, listed, used in (
        ("loss_cost", names["book_loss_cost"], applied.modifiers.loss_cost),
        ("loss_cost_multiplier", names["book_multiplier"], applied.modifiers.multiplier),
    ):
        typed, in_book = page.typed, plain("from the rate book")
        origins.append(
            first_of(
                (is_blank(typed), f'IF({is_blank(listed)},"not given",{in_book})'),
                (is_blank(listed), plain("as entered")),
                (f"{typed}={listed}", in_book),
                otherwise=words("deviates from the rate book's {}", listed),
            )
        )
        cell = page.entry(
            terms,
            key,
            blank=Formula(f"IF({is_blank(listed)},1,{listed})", used),
            note="If blank, the rate book's; without that, 1.000",
            name=key,
        )
        names[f"{key}_used"] = page.named(f"{key}_used", cell)
    cost, multiplier = (Formula(origin) for origin in origins)
    same = words("Loss cost and multiplier {}", cost)
    apart = words("Loss cost {}; multiplier {}", cost, multiplier)
    source = Formula(
        f'IFERROR(IF({cost}={multiplier},{same},{apart}),"")', say(applied.words[0][1])
    )
    names["loss_cost_words"] = page.named("loss_cost_words", page.working(SPARE, source))


def _deductible(page: Steps, terms: Terms, applied: PolicyModifiers, names: Names) -> None:
    amount = page.entry(terms, "deductible", note="If blank, none", name="deductible")
    row = f"SUMPRODUCT(ISNUMBER(deductible_amounts)*(deductible_amounts<={amount}))"
    listed, table = (
        Formula(f"INDEX(deductible_amounts,{row})", look=Look.AMOUNT),
        names["deductible_source"],
    )
    source = first_of(
        (f"{amount}=0", plain("No deductible")),
        (f"{row}=0", words("${} deductible is below the table; {}", amount, table)),
        (f"{amount}={listed}", words("${} deductible; {}", amount, table)),
        otherwise=words("${} deductible at the ${} row (house rule); {}", amount, listed, table),
    )
    factor = first_of(
        (f"NOT(ISNUMBER({amount}))", MISSING),
        (f"{row}=0", 1),
        otherwise=f"INDEX(deductible_factors,{row})",
    )
    origin = say(applied.words[1][1])
    line = working_line("Deductible factor", applied.modifiers.deductible_factor, origin)
    names["deductible_words"] = page.named("deductible_words", Formula(f"D{page.row}", origin))
    cell = page.line(line, factor, "From the table", source, look=Look.RATE, lines=2)
    names["deductible_factor"] = page.named("deductible_factor", cell)


def _irpm(
    page: Steps, terms: Terms, applied: PolicyModifiers, plan: IrpmPlan, names: Names
) -> None:
    percents: list[Formula] = []
    groups: dict[str, list[Formula]] = {}
    for line in terms.irpm or (IrpmLine(),):  # A spare line lets the reader try one.
        name = show.shortened(line.characteristic, 200)
        cell = page.entry(
            line,
            "percent",
            label=f"IRPM, {name}" if name else "IRPM",
            bounds=Bounds(signed=True),
            blank=Formula("0", ZERO),
            note="Type -10 for a credit of 10%",
        )
        percents.append(cell)
        groups.setdefault(characteristic_key(line.characteristic), []).append(cell)

    percent, origin = applied.modifiers.irpm_percent, say(applied.words[2][1])
    summed = f"ROUND({'+'.join(map(str, percents))},12)"
    no_premium = plain("The IRPM credits leave no premium.")
    total = page.line(
        working_line("IRPM, all lines", percent),
        summed,
        signed(listing(" + ", percents)),
        look=Look.PERCENT,
        faults=[(f"N({page.result})<=-100", no_premium)],
    )
    outside = [f"ABS({total})>irpm_cap", *(_past_ranges(groups, plan) if plan.has_ranges else [])]
    used = words("IRPM {}%; cap ±{}% ({})", total, names["irpm_cap"], names["irpm_source"])
    source = first_of(
        (f"AND({','.join(f'{cell}=0' for cell in percents)})", plain("No IRPM")),
        otherwise=f'IF(OR({",".join(outside)}),"Deviation: ","")&{used}',
    )
    factor = EXACT.divide(EXACT.add(HUNDRED, percent), HUNDRED)
    names["irpm_words"] = page.named("irpm_words", Formula(f"D{page.row}", origin))
    cell = page.line(
        working_line("IRPM factor", factor, origin),
        f"IF({total}<=-100,{MISSING},ROUND(1+{total}%,14))",
        signed(words("1 + {}%", total)),
        source,
        look=Look.RATE,
        lines=2,
    )
    names["irpm_factor"] = page.named("irpm_factor", cell)


def _past_ranges(groups: dict[str, list[Formula]], plan: IrpmPlan) -> list[str]:
    listed = {characteristic_key(each.name): each for each in plan.characteristics}
    tests = []
    for key, cells in groups.items():
        if (entry := listed.get(key)) is None:
            tests += [f"{cell}<>0" for cell in cells]
            continue
        summed = f"ROUND({'+'.join(map(str, cells))},12)"
        for sign, most in (("-", entry.most_credit), ("", entry.most_debit)):
            if isinstance(most, Decimal):
                tests.append(f"{sign}{summed}>{most:f}")
    return tests
