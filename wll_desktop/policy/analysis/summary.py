"""The whole policy at a glance: a worksheet's figures, added up across its locations."""

import heapq
from decimal import Decimal, localcontext

from ...engine.worksheet.annual import Worksheet
from ...engine.worksheet.builder import WorksheetBuilder
from ...engine.worksheet.lines import NOTHING, Phrase, Section
from ...model.exact import EXACT, MISSING, ZERO, total

_MOST_LOCATIONS = 10
_ADDED: Phrase = ("All locations, added up",)


def location_premiums(sheet: Worksheet) -> dict[str, Decimal]:
    """The premium for each coverage that the manual rates, added up over the locations with it."""
    figures = [location.figures for location in sheet.locations]
    premiums = {
        "Storage": [each.storage.premium for each in figures],
        "Handling": [each.handling.premium for each in figures if each.handling],
        "Cold storage": [each.cold.premium for each in figures if each.cold],
    }
    with localcontext(EXACT):
        return {label: total(amounts) for label, amounts in premiums.items() if amounts}


def by_coverage(sheet: Worksheet) -> Section:
    builder = WorksheetBuilder()
    for label, premium in location_premiums(sheet).items():
        builder.line("", label, premium, NOTHING, _ADDED)
    rest = (line._replace(formula=NOTHING, is_premium=False) for line in sheet.total.lines[:-1])
    last = sheet.total.lines[-1]._replace(formula=NOTHING)
    return Section("summary", "Premium by coverage", (*builder.section("", "").lines, *rest, last))


def by_location(sheet: Worksheet) -> Section:
    """Each location's premium, or only the largest if there are many."""
    builder, shown, title = WorksheetBuilder(), list(sheet.locations), "Premium by location"
    if len(shown) > _MOST_LOCATIONS:
        title = f"The {_MOST_LOCATIONS} largest of {len(shown):,} locations"
        shown = heapq.nlargest(_MOST_LOCATIONS, shown, key=lambda each: each.premium or ZERO)
    for location in shown:
        builder.line("", location.title, location.figures.premium, NOTHING)
    return builder.section("by location", title)


def by_terms(sheet: Worksheet) -> Section:
    """What each of the policy's terms does to the storage and handling premiums."""
    builder, figures = WorksheetBuilder(), [location.figures for location in sheet.locations]
    loads = [each.base.loads.both for each in figures]
    loads += [each.base.services.amount for each in figures if each.base.services]
    parts = [part for each in figures for part in (each.storage, each.handling) if part]
    labels = ("After loss cost", "After deductible", "After IRPM")
    with localcontext(EXACT):
        builder.line(
            "", "Loads before loss cost", total(loads), NOTHING, ("Every 5.A and 2.B, added up",)
        )
        for step, (factor, origin) in enumerate(figures[0].terms.words if figures else ()):
            amount = total([part[step] for part in parts])
            builder.line("", labels[step], amount, ("× {}", factor), origin)
    return builder.section("by terms", "Storage and handling, all locations")


def exposure(sheet: Worksheet) -> Section:
    builder = WorksheetBuilder()
    risks = [location.figures.base.risk for location in sheet.locations]
    limits = [risk.limit for risk in risks]
    is_known = bool(limits) and not any(limit.is_nan() for limit in limits)
    with localcontext(EXACT):
        builder.line("", "Total limits", total(limits), NOTHING)
        builder.line("", "Highest limit", max(limits) if is_known else MISSING, NOTHING)
        builder.line("", "Total EFLE", total([risk.efle for risk in risks]), NOTHING)
        values = [each.figures.base.goods_value for each in sheet.locations]
        if recorded := [each for each in values if each is not None]:
            where = ("Recorded at {} of {} locations", len(recorded), len(values))
            builder.line(
                "", "Total goods' value", total(recorded), where if None in values else NOTHING
            )
    return builder.section("exposure", "Exposure")
