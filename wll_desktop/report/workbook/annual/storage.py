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
    Names,
    computed,
    first_of,
    plain,
    rounded,
    words,
)
from ..writing.steps import Steps, listing, working_line


def write_loads(
    page: Steps, base: LocationLoads, lines: Sequence[Line], names: Names, number: int
) -> tuple[Formula, Formula, Formula]:
    """Writes Steps 1.A to 5.A, and returns the cells of the limit, the EFLE and 5.A."""
    entered, last = base.location.storage, {line.step: line for line in lines}
    limit = page.entry(entered, "limit", name=f"limit_{number}")
    efle = _exposure(page, base, [line for line in lines if line.step == "1.A"], names)

    # Step 2.A
    group_1 = page.entry(entered, "group_1_rate")
    group_2 = page.entry(entered, "group_2_rate")
    share = page.entry(entered, "sprinklered_percent", note="Type 40 for 40%. If blank, none")
    greater = f"IFERROR(IF({efle}>0,MAX({efle}+0,{limit}+0),{MISSING}),{MISSING})"
    basis = page.working(SPARE, Formula(greater, base.loads.basis, Look.AMOUNT))
    on, table = Formula(f'IF({limit}>{efle},"limit","EFLE")'), names["fire_source"]
    first = next(line for line in lines if line.step == "2.A")
    fire = page.step(
        first._replace(label="Fire load before sprinklers"),
        "({} + {}) × {} × {} ÷ 100",
        *(group_1, group_2, names["legal_liability_factor"], basis),
        source=words("Group I + II rates, on the {}; {}", on, table),
    )
    basic = page.step(
        last["2.A"]._replace(origin=("",)),
        "{} × (1 + ({} − 1) × {}%)",
        *(fire, names["sprinkler_factor"], share),
        source=words("Sprinkler leakage charge; {}", table),
    )

    actual = _actual_load(page, base, last["3.A"], names, (limit, efle, basic))
    special = _special_perils(page, base, last["4.A"], names, (limit, efle, basis))
    return limit, efle, page.total(last["5.A"], [actual, special])


# Step 1.A


def _exposure(page: Steps, base: LocationLoads, lines: Sequence[Line], names: Names) -> Formula:
    storage, rows = base.location.storage, []
    zero = plain("The exposure (EFLE) comes to zero.")
    for row, line, (_, times) in zip(
        storage.liability, lines, base.exposure.liability, strict=False
    ):
        source = None
        if row.basis == "monthly_charge":
            size, each, source = _monthly_charge(page, row, times, names)
        else:
            unit, units = UNITS[row.basis]
            size = page.entry(row, "quantity", label=f"Number of {units}")
            each = page.entry(row, "amount", label=f"Liability per {unit}")
        faults: list[Fault] = [(f"{page.result}=0", zero)] if len(lines) == 1 else []
        rows.append(page.step(line, "{} × {}", size, each, source=source, faults=faults))
    if len(rows) == 1:
        return rows[0]

    note = "Sum for different goods; least for the same goods"
    combine = page.choice("Rows combine by", storage.combine, ("sum", "least"), note)
    least, added = listing("; ", rows, "least of "), listing(" + ", rows)
    is_sum, listed = f'{combine}="sum"', ",".join(map(str, rows))
    return page.line(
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
        faults=[(f"{page.result}=0", zero)],
    )


def _monthly_charge(
    page: Steps, row: Liability, used: Decimal, names: Names
) -> tuple[Formula, Formula, str]:
    receipts = page.entry(row, "monthly_receipts")
    note = "Blank if the receipt has none"
    stated = page.entry(row, "factor", blank=NO_TEXT, note=note)
    lowest, default, typed = names["lowest_judged"], names["default_factor"], page.typed
    outside = words("A selected factor must be from {} to {}.", lowest, default)
    selected = page.entry(
        row,
        "judged_factor",
        blank=NO_TEXT,
        note="If both are blank, the rate book's default",
        faults=[
            (f'{stated}<>""', plain("Enter a limitation factor or a selected factor, not both.")),
            (f"OR({typed}<{lowest},{typed}>{default})", outside),
        ],
    )
    factor = first_of((f'{selected}<>""', selected), (f'{stated}<>""', stated), otherwise=default)
    cell = page.working(SPARE, Formula(factor, used, Look.NUMBER))
    kind = Formula(f'IF({selected}="","default factor","selected factor")')
    unstated = words("Monthly receipts × {}; {}", kind, names["limitation_source"])
    source = first_of(
        (f'{stated}=""', unstated),
        otherwise=plain("Monthly receipts × the receipt's limitation factor"),
    )
    return receipts, cell, source


# Step 3.A


def _actual_load(
    page: Steps, base: LocationLoads, line: Line, names: Names, cells: Sequence[Formula]
) -> Formula:
    limit, efle, basic = cells
    exact = EXACT.divide(EXACT.multiply(base.risk.limit, HUNDRED), base.risk.efle)
    # Twelve places drop the binary error, and keep a cent's difference from a row.
    percent = to_places(exact, 12)
    ratio = page.working(
        SPARE, Formula(f"IFERROR(ROUND({limit}*100/{efle},12),{MISSING})", percent, Look.NUMBER)
    )
    count = sum(row.percent >= percent for row in base.book.limit_factors.rows)
    above = page.working(SPARE + 1, Formula(f"SUMPRODUCT(--(limit_percents>={ratio}))", count))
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
        shown = str(words(template, *operands).saved)
    arithmetic = first_of(
        (skipped, plain("None applies")),
        (f"OR({takes_higher},{takes_lower})", plain("From the table")),
        otherwise=words(template, *operands) if interpolates else plain("Interpolated"),
    )
    factor = page.line(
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
        lines=2 if interpolates else 1,
    )

    # The ratio has enough places not to seem to sit on a row that it misses.
    gap = f"MIN({ratio},{higher_at}-{ratio},ABS({ratio}-{lower_at}))"
    places = f"IF({on_row},12,MAX(2,1+INT(0.000001-LOG10(2*{gap}))))"
    near = f'IF({ratio}=ROUND({ratio},{places}),{ratio},"about "&FIXED({ratio},{places}))'
    at_row = ", at the {}% row (house rule)"
    row = first_of(
        (on_row, '""'),
        (takes_higher, words(at_row, higher_at)),
        (takes_lower, words(at_row, lower_at)),
        otherwise=plain(", interpolated"),
    )
    source = first_of(
        (skipped, words("Skipped: the ${} limit is not below the EFLE", limit)),
        otherwise=words(
            "${} limit is {}% of EFLE{}; {}",
            limit,
            Formula(near),
            Formula(row),
            names["limit_source"],
        ),
    )
    return page.step(line, "{} × {}", basic, factor, source=source, lines=2)


# Step 4.A


def _special_perils(
    page: Steps, base: LocationLoads, line: Line, names: Names, cells: Sequence[Formula]
) -> Formula:
    limit, efle, basis = cells
    bands, found = base.book.special_perils.bands, base.loads.band
    passed = (
        f"ISNUMBER(band_under)*(band_under<={efle})+ISNUMBER(band_through)*(band_through<{efle})"
    )
    number = next(number for number, band in enumerate(bands, 1) if band is found)
    band = page.working(SPARE, Formula(f"1+SUMPRODUCT({passed})", number))
    span, listed, lowest, highest = (
        f"INDEX(band_{name},{band})" for name in ("spans", "loads", "lowest", "highest")
    )
    load = page.entry(
        base.location.storage,
        "load",
        blank=Formula(f"IF(ISNUMBER({efle}),{listed},{MISSING})", base.loads.load),
        note="If blank, the load of the EFLE's band",
    )
    origin = words("EFLE {}; {}", Formula(span), names["perils_source"])
    load_words = load_source(load, Formula(listed, look=Look.RATE), (lowest, highest), origin)
    source = f'IF({limit}>{efle},"On the limit. ","")&{load_words}'
    return page.step(line, "{} ÷ 100 × {}", basis, load, source=source, lines=2)


def load_source(load: Formula, listed: Formula, bounds: tuple[str, str], source: Formula) -> str:
    lowest, highest = bounds
    within = f"AND(COUNT({lowest},{highest})=2,{load}>={lowest},{load}<={highest})"
    kind = Formula(f'IF({within},"Load override, within range","Deviation")')
    overridden = words("{}; the rate book has {} ({})", kind, listed, source)
    return f"IF({load}={listed},{source},{overridden})"
