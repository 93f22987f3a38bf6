"""Steps 1.A to 5.A of one location, as engine/storage.py has them."""

from collections.abc import Sequence
from decimal import Decimal

from ....engine.worksheet.figures import LocationLoads
from ....engine.worksheet.lines import Line
from ....model.exact import EXACT, HUNDRED, to_places
from ....model.quote import UNITS, Liability
from ..writing.entries import SPARE, Fault
from ..writing.formulas import (
    MISSING,
    NO_TEXT,
    Formula,
    Look,
    computed,
    first_of,
    literal,
    live_text,
    rounded,
)
from ..writing.steps import StepSheet, listing, working_line


def write_loads(
    sheet: StepSheet, base: LocationLoads, lines: Sequence[Line], number: int
) -> tuple[Formula, Formula, Formula]:
    """Writes Steps 1.A to 5.A, and returns the cells of the limit, the EFLE and 5.A."""
    entered = base.location.storage
    last = {line.step: line for line in lines}  # A step's last line holds its result.
    limit = sheet.entry(entered, "limit", name=f"limit_{number}")
    efle = _exposure(sheet, base, [line for line in lines if line.step == "1.A"])

    # Step 2.A
    group_1 = sheet.entry(entered, "group_1_rate")
    group_2 = sheet.entry(entered, "group_2_rate")
    share = sheet.entry(entered, "sprinklered_percent", note="Type 40 for 40%. If blank, none")
    greater = f"IFERROR(IF({efle}>0,MAX({efle}+0,{limit}+0),{MISSING}),{MISSING})"
    basis = sheet.working(SPARE, Formula(greater, base.loads.basis, Look.AMOUNT))
    on, table = Formula(f'IF({limit}>{efle},"limit","EFLE")'), sheet.names["fire_source"]
    first = next(line for line in lines if line.step == "2.A")
    fire = sheet.step(
        first._replace(label="Fire load before sprinklers"),
        "({} + {}) × {} × {} ÷ 100",
        *(group_1, group_2, sheet.names["legal_liability_factor"], basis),
        source=live_text("Group I + II rates, on the {}; {}", on, table),
    )
    basic = sheet.step(
        last["2.A"]._replace(origin=("",)),
        "{} × (1 + ({} − 1) × {}%)",
        *(fire, sheet.names["sprinkler_factor"], share),
        source=live_text("Sprinkler leakage charge; {}", table),
    )

    actual = _actual_load(sheet, base, last["3.A"], limit, efle, basic)
    special = _special_perils(sheet, base, last["4.A"], limit, efle, basis)
    return limit, efle, sheet.total(last["5.A"], [actual, special])


# Step 1.A


def _exposure(sheet: StepSheet, base: LocationLoads, lines: Sequence[Line]) -> Formula:
    storage, rows = base.location.storage, []
    zero = literal("The exposure (EFLE) comes to zero.")
    for row, line, (_, times) in zip(
        storage.liability, lines, base.exposure.liability, strict=False
    ):
        source = None
        if row.basis == "monthly_charge":
            size, each, source = _monthly_charge(sheet, row, times)
        else:
            unit, units = UNITS[row.basis]
            size = sheet.entry(row, "quantity", label=f"Number of {units}")
            each = sheet.entry(row, "amount", label=f"Liability per {unit}")
        faults: list[Fault] = [(f"{sheet.next_result}=0", zero)] if len(lines) == 1 else []
        rows.append(sheet.step(line, "{} × {}", size, each, source=source, faults=faults))
    if len(rows) == 1:
        return rows[0]

    note = "Sum for different goods; least for the same goods"
    combine = sheet.choice("Rows combine by", storage.combine, ("sum", "least"), note)
    least, added = listing("; ", rows, "least of "), listing(" + ", rows)
    is_sum, listed = f'{combine}="sum"', ",".join(map(str, rows))
    return sheet.line(
        lines[-1],
        first_of(
            (f"OR(COUNT({listed})<{len(rows)},{combine}={MISSING})", MISSING),
            (is_sum, f"ROUND(SUM({listed}),2)"),
            otherwise=f"MIN({listed})",
        ),
        Formula(
            f"IF({is_sum},{added},{least})", (added if storage.combine == "sum" else least).saved
        ),
        f'IF({is_sum},"The rows cover different goods","The rows cap the same goods")',
        faults=[(f"{sheet.next_result}=0", zero)],
    )


def _monthly_charge(
    sheet: StepSheet, row: Liability, used: Decimal
) -> tuple[Formula, Formula, str]:
    """Writes a row's entries. Returns its receipts, its limitation factor and their source."""
    receipts = sheet.entry(row, "monthly_receipts")
    note = "Blank if the receipt has none"
    stated = sheet.entry(row, "factor", blank=NO_TEXT, note=note)
    lowest, default = sheet.names["lowest_judged"], sheet.names["default_factor"]
    typed = sheet.next_entry
    outside = live_text("A selected factor must be from {} to {}.", lowest, default)
    selected = sheet.entry(
        row,
        "judged_factor",
        blank=NO_TEXT,
        note="If both are blank, the rate book's default",
        faults=[
            (f'{stated}<>""', literal("Enter a limitation factor or a selected factor, not both.")),
            (f"OR({typed}<{lowest},{typed}>{default})", outside),
        ],
    )
    factor = first_of((f'{selected}<>""', selected), (f'{stated}<>""', stated), otherwise=default)
    cell = sheet.working(SPARE, Formula(factor, used, Look.NUMBER))
    kind = Formula(f'IF({selected}="","default factor","selected factor")')
    unstated = live_text("Monthly receipts × {}; {}", kind, sheet.names["limitation_source"])
    source = first_of(
        (f'{stated}=""', unstated),
        otherwise=literal("Monthly receipts × the receipt's limitation factor"),
    )
    return receipts, cell, source


# Step 3.A


def _actual_load(
    sheet: StepSheet, base: LocationLoads, line: Line, limit: Formula, efle: Formula, basic: Formula
) -> Formula:
    exact = EXACT.divide(EXACT.multiply(base.risk.limit, HUNDRED), base.risk.efle)
    # Twelve places drop the binary error, and keep a cent's difference from a row.
    percent = to_places(exact, 12)
    ratio = sheet.working(
        SPARE, Formula(f"IFERROR(ROUND({limit}*100/{efle},12),{MISSING})", percent, Look.NUMBER)
    )
    # The table falls from 100%, so the count of rows at or above the ratio is the higher row.
    count = sum(row.percent >= percent for row in base.book.limit_factors.rows)
    above = sheet.working(SPARE + 1, Formula(f"SUMPRODUCT(--(limit_percents>={ratio}))", count))
    below = f"MIN({above}+1,ROWS(limit_percents))"
    higher_at, lower_at = (
        Formula(f"INDEX(limit_percents,{n})", look=Look.PERCENT) for n in (above, below)
    )
    higher, lower = (Formula(f"INDEX(limit_factors,{n})", look=Look.RATE) for n in (above, below))

    skipped, on_row = f"{limit}>={efle}", f"{ratio}={higher_at}"
    takes_higher = f'OR({on_row},{above}=ROWS(limit_percents),between_rows="next_higher")'
    takes_lower = 'between_rows="next_lower"'
    template = "{0} + ({1} − {0}) × ({4} ÷ {5} − {2}%) ÷ ({3}% − {2}%)"
    operands = (lower, higher, lower_at, higher_at, limit, efle)
    found = base.loads.for_limit
    interpolates = base.book.limit_factors.between_rows == "interpolate"
    shown = "None applies" if found.found == "skipped" else "From the table"
    if len(found.rows) > 1:
        figures = (*(row.factor for row in found.rows), *(row.percent for row in found.rows))
        for cell, figure in zip(operands, figures, strict=False):
            cell.saved = figure
        shown = str(live_text(template, *operands).saved)
    arithmetic = first_of(
        (skipped, literal("None applies")),
        (f"OR({takes_higher},{takes_lower})", literal("From the table")),
        otherwise=live_text(template, *operands) if interpolates else literal("Interpolated"),
    )
    factor = sheet.line(
        working_line("Factor for the limit", found.factor, "By the limit's share of the EFLE"),
        first_of(
            (f"NOT(ISNUMBER({ratio}))", MISSING),
            (skipped, 1),
            (takes_higher, higher),
            (takes_lower, lower),
            otherwise=rounded(f"ROUND({computed(template, *operands)},13)", 3),
        ),
        Formula(arithmetic, shown),
        look=Look.RATE,
        min_lines=2 if interpolates else 1,
    )

    # The source shows the ratio to enough places that it never seems to be on a row that it misses.
    gap = f"MIN({ratio},{higher_at}-{ratio},ABS({ratio}-{lower_at}))"
    places = f"IF({on_row},12,MAX(2,1+INT(0.000001-LOG10(2*{gap}))))"
    near = f'IF({ratio}=ROUND({ratio},{places}),{ratio},"about "&FIXED({ratio},{places}))'
    at_row = ", at the {}% row (house rule)"
    row = first_of(
        (on_row, '""'),
        (takes_higher, live_text(at_row, higher_at)),
        (takes_lower, live_text(at_row, lower_at)),
        otherwise=literal(", interpolated"),
    )
    source = first_of(
        (skipped, live_text("Skipped: the ${} limit is not below the EFLE", limit)),
        otherwise=live_text(
            "${} limit is {}% of EFLE{}; {}",
            limit,
            Formula(near),
            Formula(row),
            sheet.names["limit_source"],
        ),
    )
    return sheet.step(line, "{} × {}", basic, factor, source=source, min_lines=2)


# Step 4.A


def _special_perils(
    sheet: StepSheet, base: LocationLoads, line: Line, limit: Formula, efle: Formula, basis: Formula
) -> Formula:
    # The EFLE's band is the one after those whose ends it has passed.
    passed = (
        f"ISNUMBER(band_under)*(band_under<={efle})+ISNUMBER(band_through)*(band_through<{efle})"
    )
    number = base.book.special_perils.bands.index(base.loads.band) + 1
    band = sheet.working(SPARE, Formula(f"1+SUMPRODUCT({passed})", number))
    span, listed, lowest, highest = (
        f"INDEX(band_{name},{band})" for name in ("spans", "loads", "lowest", "highest")
    )
    load = sheet.entry(
        base.location.storage,
        "load",
        blank=Formula(f"IF(ISNUMBER({efle}),{listed},{MISSING})", base.loads.load),
        note="If blank, the load of the EFLE's band",
    )
    origin = live_text("EFLE {}; {}", Formula(span), sheet.names["perils_source"])
    load_words = load_source(load, Formula(listed, look=Look.RATE), (lowest, highest), origin)
    source = f'IF({limit}>{efle},"On the limit. ","")&{load_words}'
    return sheet.step(line, "{} ÷ 100 × {}", basis, load, source=source, min_lines=2)


def load_source(load: Formula, listed: Formula, bounds: tuple[str, str], source: Formula) -> str:
    """A formula for a load's source, which says so if `load` overrides the book's `listed` one."""
    lowest, highest = bounds
    within = f"AND(COUNT({lowest},{highest})=2,{load}>={lowest},{load}<={highest})"
    kind = Formula(f'IF({within},"Load override, within range","Deviation")')
    overridden = live_text("{}; the rate book has {} ({})", kind, listed, source)
    return f"IF({load}={listed},{source},{overridden})"
