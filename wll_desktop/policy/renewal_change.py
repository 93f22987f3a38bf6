"""How a renewal's premium has moved from the expiring one, and why."""

from decimal import Decimal

from ..engine.rating import Rater
from ..engine.worksheet.builder import WorksheetBuilder
from ..engine.worksheet.lines import Section
from ..model.exact import MISSING, percent_of
from ..model.parts import recast
from ..model.quote import Entries, Location, Quote

_FIRE_RATES = ("group_1_rate", "group_2_rate", "load")
_PRICING = ("loss_cost", "loss_cost_multiplier")


class Expiring:
    """The expiring policy, which becomes the renewal in three moves: exposure, terms and rate."""

    def __init__(self, entries: Entries) -> None:
        assert entries.rate_book is not None
        self.entries, self._rater = entries, Rater(entries.rate_book)
        self._quote = recast(entries, Quote, reporting=None)
        self._by_name = {each.name.strip().casefold(): each for each in entries.locations}
        self._at_old_rates: dict[int, tuple[Location, Location]] = {}
        self.premium = self._premium()

    def _premium(self, **parts: object) -> Decimal:
        premium = self._rater.rate(self._quote.model_copy(update=parts)).total_premium
        return MISSING if premium is None else premium

    def _as_rated(self, location: Location, index: int, count: int) -> Location:
        """The location, with the fire rates and load that it had last year."""
        if (kept := self._at_old_rates.get(id(location))) is None:
            olds, name, result = self.entries.locations, location.name.strip().casefold(), location
            old = self._by_name.get(name) if name else olds[index] if count == len(olds) else None
            if old is not None:
                rates = {key: getattr(old.storage, key) for key in _FIRE_RATES}
                result = location.model_copy(
                    update={"storage": location.storage.model_copy(update=rates)}
                )
            kept = self._at_old_rates[id(location)] = (location, result)
        return kept[1]

    def moves(self, quote: Quote) -> tuple[Decimal, Decimal]:
        """The premium with this year's exposure, and then with its terms too."""
        count = len(quote.locations)
        locations = tuple(self._as_rated(each, n, count) for n, each in enumerate(quote.locations))
        terms = quote.terms.model_copy(
            update={key: getattr(self.entries.terms, key) for key in _PRICING}
        )
        on_terms = self._premium(
            locations=locations, terms=terms, adulterated_food=quote.adulterated_food
        )
        return self._premium(locations=locations), on_terms


def change_from(entered: Decimal, premium: Decimal) -> Section:
    builder = WorksheetBuilder()
    builder.line("", "Expiring premium", entered, ("{}", entered), ("As entered",), is_premium=True)
    change = builder.line(
        "", "Change", premium - entered, ("{} − {}", premium, entered), is_premium=True
    )
    if entered and not change.is_nan():
        formula = ("{} ÷ {} × 100", change, entered)
        builder.line("", "Change in percent", percent_of(change, entered), formula)
    return builder.section("renewal", "Change from the expiring policy")


def causes(entered: Decimal, premium: Decimal, quote: Quote, expiring: Expiring) -> Section | None:
    """Each line starts where the one before it ends, so together they make the whole change."""
    if premium.is_nan() or (expiring.premium + sum(moves := expiring.moves(quote))).is_nan():
        return None
    builder, start = WorksheetBuilder(), entered
    for label, end, source in (
        ("As entered", expiring.premium, "The expiring policy's own premium, less that entered"),
        ("Exposure", moves[0], "Locations, limits and receipts, at the expiring terms and rates"),
        ("Terms", moves[1], "Deductible, IRPM and adulterated food"),
        ("Rate", premium, "Rate book, loss cost, fire rates and special perils load"),
    ):
        if end != start or label != "As entered":
            builder.line(
                "", label, end - start, ("{} − {}", end, start), (source,), is_premium=True
            )
        start = end
    return builder.section("causes", "What moved the premium")
