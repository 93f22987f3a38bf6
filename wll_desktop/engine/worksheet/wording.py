"""A location's lines: each step's label, arithmetic and source."""

from decimal import Decimal, localcontext

from ...model.exact import EXACT, ZERO
from ...model.quote import UNITS, Liability, Storage
from ...model.rate_book import Band, Load, RateBook
from ..cold_storage import Cold
from ..handling import Services
from ..storage import Loads, Premium, Risk
from .builder import WorksheetBuilder
from .figures import Exposure, LocationFigures, PolicyModifiers
from .lines import NOTHING, Phrase, Section
from .ratio import Ratio

_EFLE = "Fire liability exposure (EFLE)"


def location_sections(figures: LocationFigures) -> tuple[Section, ...]:
    builder, base = WorksheetBuilder(), figures.base
    premiums, steps = [figures.storage.premium], "8.A"
    exposure_lines(builder, base.location.storage, base.exposure, base.book)
    load_lines(builder, base.risk, base.loads, base.book)
    premium_lines(builder, "storage", base.loads.both, figures.terms, figures.storage)
    sections = [builder.section("storage", "Storage")]

    if base.services and figures.handling:
        _handling_lines(builder, base.services, base.book)
        premium_lines(builder, "handling", base.services.amount, figures.terms, figures.handling)
        sections.append(builder.section("handling", "Handling"))
        premiums, steps = [*premiums, figures.handling.premium], f"{steps} + 5.B"

    if figures.cold:
        _cold_lines(builder, figures, figures.cold)
        sections.append(builder.section("cold_storage", "Cold storage"))
        premiums, steps = [*premiums, figures.cold.premium], f"{steps} + 3.C"

    if len(premiums) > 1:
        with localcontext(EXACT):
            builder.total("Location premium", premiums, (steps,), is_premium=True)
        sections.append(builder.section("location", ""))
    return tuple(sections)


def exposure_lines(
    builder: WorksheetBuilder, storage: Storage, exposure: Exposure, book: RateBook
) -> None:
    liability, rows, efle = exposure
    for index, row in enumerate(storage.liability):
        label = f"Liability row {index + 1}" if len(rows) > 1 else _EFLE
        formula: Phrase = ("{} × {}", *liability[index])
        builder.line("1.A", label, rows[index], formula, _row_source(row, book))
    if len(rows) == 1:
        return
    if storage.combine == "sum":
        formula = (" + ".join(["{}"] * len(rows)), *rows)
        builder.line("1.A", _EFLE, efle, formula, ("The rows cover different goods",))
    else:
        formula = ("least of " + "; ".join(["{}"] * len(rows)), *rows)
        builder.line("1.A", _EFLE, efle, formula, ("The rows cap the same goods",))


def _row_source(row: Liability, book: RateBook) -> Phrase:
    if row.basis != "monthly_charge":
        unit, units = UNITS[row.basis]
        return ("{} × liability per {}, as entered", units.capitalize(), unit)
    if row.factor is not None:
        return ("Monthly receipts × the receipt's limitation factor",)
    kind = "default factor" if row.judged_factor is None else "selected factor"
    return ("Monthly receipts × {}; {}", kind, book.limitation_factor.source)


def load_lines(builder: WorksheetBuilder, risk: Risk, loads: Loads, book: RateBook) -> None:
    label, table = "Basic fire liability load", book.fire_load
    share, is_on_limit = risk.sprinklered_percent, loads.basis != risk.efle
    has_sprinklers = share != ZERO and not loads.fire.is_nan()
    factor = table.legal_liability_factor
    builder.line(
        "2.A",
        "Fire load before sprinklers" if has_sprinklers else label,
        loads.fire,
        ("({} + {}) × {} × {} ÷ 100", risk.group_1, risk.group_2, factor, loads.basis),
        ("Group I + II rates, on the {}; {}", "limit" if is_on_limit else "EFLE", table.source),
    )
    if has_sprinklers:
        formula = ("{} × (1 + {} × {}%)", loads.fire, loads.leakage, share)
        builder.line(
            "2.A", label, loads.basic, formula, ("Sprinkler leakage charge; {}", table.source)
        )

    _limit_lines(builder, risk, loads, book)

    source = NOTHING
    if loads.band and loads.load is not None:
        listed = ("EFLE {}; {}", _band_range(loads.band, book), book.special_perils.source)
        source = (
            "On the limit. {}" if is_on_limit else "{}",
            _load_source(loads.load, loads.band, listed),
        )
    formula_4 = ("{} ÷ 100 × {}", loads.basis, loads.load)
    builder.line("4.A", "Special perils load", loads.special, formula_4, source)

    formula_5 = ("{} + {}", loads.actual, loads.special)
    builder.line("5.A", "Fire and special perils loads", loads.both, formula_5, ("3.A + 4.A",))


def _limit_lines(builder: WorksheetBuilder, risk: Risk, loads: Loads, book: RateBook) -> None:
    label, table = "Actual fire liability load", book.limit_factors
    (factor, found, rows), limit, efle = loads.for_limit, risk.limit, risk.efle
    if found == "skipped" or loads.actual.is_nan():
        origin = ("Skipped: the ${} limit is not below the EFLE", limit)
        builder.line("3.A", label, loads.actual, ("{}", loads.basic), origin)
        return
    row = NOTHING if found == "on_row" else (", at the {}% row (house rule)", rows[0].percent)
    if len(rows) > 1:
        (lower, higher), row = rows, (", interpolated",)
        template = "{0} + ({1} − {0}) × ({4} ÷ {5} − {2}%) ÷ ({3}% − {2}%)"
        formula = (
            template,
            lower.factor,
            higher.factor,
            lower.percent,
            higher.percent,
            limit,
            efle,
        )
        rule = ("House rule, on the rows of {}", table.source)
        builder.line("3.A", "Interpolated factor", factor, formula, rule)
    source = (
        "${} limit is {} of EFLE{}; {}",
        limit,
        Ratio(limit, efle, table.rows),
        row,
        table.source,
    )
    builder.line("3.A", label, loads.actual, ("{} × {}", loads.basic, factor), source)


def _band_range(band: Band, book: RateBook) -> Phrase:
    start = None
    for before in book.special_perils.bands:
        if (before.under, before.through) == (band.under, band.through):
            break
        start = ("from ${}", before.under) if before.under else ("over ${}", before.through)
    if not (band.under or band.through):
        return start or ("of any size",)
    end = ("under ${}", band.under) if band.under else ("up to ${}", band.through)
    return ("{}, {}", start, end) if start else end


def _load_source(load: Decimal, listed: Load, source: Phrase) -> Phrase:
    if load == listed.load or load.is_nan():
        return source
    if listed.allows(load):
        return ("Load override, within range; the rate book has {} ({})", listed.load, source)
    return ("Deviation; the rate book has {} ({})", listed.load, source)


def premium_lines(
    builder: WorksheetBuilder, section: str, load: Decimal, terms: PolicyModifiers, steps: Premium
) -> None:
    for (step, label), (factor, source), result in zip(
        _PREMIUM_STEPS[section], terms.words, steps, strict=True
    ):
        formula, load = ("{} × {}", load, factor), result
        add = builder.premium if step in ("8.A", "5.B") else builder.line
        add(step, label, result, formula, source)


_PREMIUM_STEPS = {
    "storage": (
        ("6.A", "After loss cost"),
        ("7.A", "After deductible"),
        ("8.A", "Storage premium"),
    ),
    "handling": (
        ("3.B", "After loss cost"),
        ("4.B", "After deductible"),
        ("5.B", "Handling premium"),
    ),
}


def _handling_lines(builder: WorksheetBuilder, services: Services, book: RateBook) -> None:
    entered, receipts, load, amount = services
    builder.line("1.B", "Handling receipts", receipts, ("{}", entered), ("As entered",))
    source = _load_source(load, book.handling, ("{}", book.handling.source))
    builder.line("2.B", "Handling load", amount, ("{} ÷ 100 × {}", receipts, load), source)


def _cold_lines(builder: WorksheetBuilder, figures: LocationFigures, cold: Cold) -> None:
    base, book = figures.base, figures.base.book
    operands = (figures.storage.premium, base.gross_receipts)
    rate_line(builder, "1.C", "Warehouse rate", cold.warehouse_rate, operands, book)
    formula = ("{} × {}", cold.warehouse_rate, book.cold_storage.factor)
    builder.line("2.C", "Cold storage rate", cold.rate, formula, ("{}", book.cold_storage.source))
    builder.premium(
        "3.C",
        "Cold storage premium",
        cold.premium,
        ("{} × {} ÷ 100", cold.rate, base.cold_receipts),
        ("Cold storage receipts as entered",),
    )


def rate_source(step: str) -> str:
    """The template for the source of a derived rate, given its places and the table's source."""
    why = ". Higher gross receipts lower this rate, and so 3.C" if step == "1.C" else ""
    return "8.A per $100 of gross receipts, to {} places; {}" + why


def rate_line(
    builder: WorksheetBuilder,
    step: str,
    label: str,
    rate: Decimal,
    operands: tuple[Decimal, ...],
    book: RateBook,
) -> None:
    """Step 1.C, or the reporting rate."""
    table = book.derived_rates
    origin = (rate_source(step), table.places, table.source)
    builder.line(step, label, rate, ("{} ÷ ({} ÷ 100)", *operands), origin)
