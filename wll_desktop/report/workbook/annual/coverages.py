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
from ..writing.formulas import Formula, first_of, plain, rounded, words
from ..writing.steps import Steps, working_line

_BLANK = Formula('""', "")


def write_coverage(page: Steps, quote: Entries, rated: RatedCoverage, located: Formula) -> Formula:
    """Writes one coverage, and returns the cell of what it adds to the annual premium."""
    entered: Coverage | AdulteratedFood = value_at(quote, rated.at)
    if isinstance(entered, AdulteratedFood):
        note = f"IF(ISNUMBER({page.typed}),{plain(FLAT)},{plain(REFERRED)})"
        return page.entry(
            entered,
            "premium",
            label=rated.name,
            blank=Formula("0", 0),
            note=Formula(note, rated.source),
            faults=_whole_cents(page, entered),
            name="adulterated_food",
        )

    page.band(f"Coverage: {show.shortened(rated.name, 80)}")
    page.entry(entered, "limit", blank=_BLANK, note="Moves no premium")
    flat = page.entry(
        entered, "premium", blank=_BLANK, note="For a year", faults=_whole_cents(page, entered)
    )
    both = f"ISNUMBER({flat})", plain("Enter a flat premium or a percent, not both.")
    percent = page.entry(
        entered, "percent", blank=_BLANK, note="In place of a flat premium", faults=[both]
    )
    answer = "Yes" if rated.is_declined else "No"
    declined = f'{page.choice("Declined", answer, ("No", "Yes"), "As entered")}="Yes"'

    def by_basis(of_percent: object, of_flat: object, otherwise: object) -> str:
        cases = (f'{percent}<>""', of_percent), (f'{flat}<>""', of_flat)
        return first_of(*cases, otherwise=otherwise)

    share = words("{} × {}%", located, percent)
    price = page.line(
        working_line("Price", rated.premium or ZERO, rated.source),
        by_basis(rounded(f"{located}*{percent}/100", "premium_places"), f"{flat}+0", 0),
        Formula(by_basis(share, '""', '""'), "" if entered.percent is None else share.saved),
        by_basis(plain(OF_LOCATIONS), plain(FLAT), plain(NO_CHARGE)),
    )
    origin = ("{}", DECLINED if rated.is_declined else "")
    line = Line("", show.shortened(rated.name, 200), rated.charge or ZERO, ("",), origin, True)
    source = f'IF({declined},{plain(DECLINED)},"")'
    return page.line(line, f"IF({declined},0,{price}+0)", source=source)


def _whole_cents(page: Steps, entered: Coverage | AdulteratedFood) -> list[Fault]:
    """The check on the flat premium that is written next. The first release allowed fractions."""
    if isinstance(entered.premium, Decimal) and entered.premium != to_cent(entered.premium):
        return []
    return [(f"{page.typed}<>ROUND({page.typed},2)", plain("The premium has part of a cent."))]
