"""The other coverages' entries and premiums, as engine/checks/coverages.py has them."""

from decimal import Decimal

from ....engine.worksheet.coverages import (
    DECLINED,
    FLAT,
    NO_CHARGE,
    OF_LOCATIONS,
    REFERRED,
    RatedCoverage,
)
from ....engine.worksheet.lines import Line
from ....model import show
from ....model.exact import ZERO, to_cent
from ....model.paths import value_at
from ....model.quote import AdulteratedFood, Coverage, Entries
from ..writing.entries import Fault
from ..writing.formulas import NO_TEXT, Formula, first_of, literal, live_text, rounded
from ..writing.steps import StepSheet, working_line


def write_coverage(
    sheet: StepSheet, quote: Entries, rated: RatedCoverage, located: Formula
) -> Formula:
    """Writes one coverage, and returns the cell of what it adds to the annual premium.

    `located` is the cell of the locations' premium, which a coverage may be a percent of.
    """
    entered: Coverage | AdulteratedFood = value_at(quote, rated.at)
    if isinstance(entered, AdulteratedFood):
        note = f"IF(ISNUMBER({sheet.next_entry}),{literal(FLAT)},{literal(REFERRED)})"
        return sheet.entry(
            entered,
            "premium",
            label=rated.name,
            blank=Formula("0", 0),
            note=Formula(note, rated.source),
            faults=_whole_cents(sheet, entered),
            name="adulterated_food",
        )

    sheet.band(f"Coverage: {show.shortened(rated.name, 80)}")
    sheet.entry(entered, "limit", blank=NO_TEXT, note="Moves no premium")
    flat = sheet.entry(
        entered, "premium", blank=NO_TEXT, note="For a year", faults=_whole_cents(sheet, entered)
    )
    both = f"ISNUMBER({flat})", literal("Enter a flat premium or a percent, not both.")
    percent = sheet.entry(
        entered, "percent", blank=NO_TEXT, note="In place of a flat premium", faults=[both]
    )
    answer = "Yes" if rated.is_declined else "No"
    declined = f'{sheet.choice("Declined", answer, ("No", "Yes"), "As entered")}="Yes"'

    def by_basis(of_percent: object, of_flat: object, otherwise: object) -> str:
        cases = (f'{percent}<>""', of_percent), (f'{flat}<>""', of_flat)
        return first_of(*cases, otherwise=otherwise)

    share = live_text("{} × {}%", located, percent)
    price = sheet.line(
        working_line("Price", rated.premium or ZERO, rated.source),
        by_basis(rounded(f"{located}*{percent}/100", "premium_places"), f"{flat}+0", 0),
        Formula(by_basis(share, '""', '""'), "" if entered.percent is None else share.saved),
        by_basis(literal(OF_LOCATIONS), literal(FLAT), literal(NO_CHARGE)),
    )
    origin = ("{}", DECLINED if rated.is_declined else "")
    line = Line("", show.shortened(rated.name, 200), rated.charge or ZERO, ("",), origin, True)
    source = f'IF({declined},{literal(DECLINED)},"")'
    return sheet.line(line, f"IF({declined},0,{price}+0)", source=source)


def _whole_cents(sheet: StepSheet, entered: Coverage | AdulteratedFood) -> list[Fault]:
    """The check that the next row's flat premium is in whole cents.

    A quote signed by release 0.1 may have part of a cent, and then gets no such check.
    """
    if isinstance(entered.premium, Decimal) and entered.premium != to_cent(entered.premium):
        return []
    cell = sheet.next_entry
    return [(f"{cell}<>ROUND({cell},2)", literal("The premium has part of a cent."))]
