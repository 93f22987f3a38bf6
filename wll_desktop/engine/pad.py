"""The pad that rating writes on, and the checks that every entry passes before it is used."""

from collections.abc import Sequence
from decimal import Decimal

from ..model.exact import ZERO
from ..model.parse import Unread
from ..model.parts import Entry
from ..model.paths import Place
from .worksheet import NOTHING, Fields, HouseRule, Judgment, Level, Notice, Phrase, Section


class Pad:
    """Collects lines, notices and judgments. None stands for a figure that can't be had yet."""

    def __init__(self) -> None:
        self._lines: list[Fields] = []
        self.notices: list[Notice] = []
        self.judgments: list[Judgment] = []
        self.house_rules: set[HouseRule] = set()

    def line(
        self,
        step: str,
        label: str,
        result: Decimal,
        formula: Phrase,
        origin: Phrase = NOTHING,
        *,
        is_premium: bool = False,
    ) -> Decimal:
        self._lines.append((step, label, result, formula, origin, is_premium))
        return result

    def pending(
        self, step: str, label: str, origin: Phrase = NOTHING, *, is_premium: bool = False
    ) -> Decimal | None:
        """Keep a line's place on the worksheet until its inputs arrive."""
        self._lines.append((step, label, None, NOTHING, origin, is_premium))
        return None

    def total(
        self,
        step: str,
        label: str,
        amounts: Sequence[Decimal | None],
        origin: Phrase = NOTHING,
        *,
        is_premium: bool = False,
    ) -> Decimal | None:
        known = all_known(amounts)
        if not known:
            return self.pending(step, label, is_premium=is_premium)
        formula: Phrase = ("{}" + " + {}" * (len(known) - 1), *known)
        return self.line(step, label, sum(known, ZERO), formula, origin, is_premium=is_premium)

    def take(self) -> tuple[Fields, ...]:
        """The lines written since they were last taken."""
        lines, self._lines = tuple(self._lines), []
        return lines

    def section(self, key: str, title: str, after: tuple[Fields, ...] = ()) -> Section:
        return Section(key, title, after + self.take())

    def error(self, place: Place, template: str, *operands: object) -> None:
        self.notices.append(Notice(Level.ERROR, place, (template, *operands)))

    def blank(self, place: Place, template: str, *operands: object) -> None:
        self.notices.append(Notice(Level.ERROR, place, (template, *operands), is_blank=True))

    def hold(self, place: Place, template: str, *operands: object) -> None:
        self.notices.append(Notice(Level.HOLD, place, (template, *operands)))

    def note(self, place: Place, template: str, *operands: object) -> None:
        self.notices.append(Notice(Level.NOTE, place, (template, *operands)))

    def unread(self, entry: Unread, place: Place, noun: str) -> None:
        self.error(place, "Check the {}: {}", noun, entry.problem)

    def figure(
        self,
        entry: Entry,
        place: Place,
        noun: str,
        *,
        if_blank: Decimal | None = None,
        above_zero: bool = False,
        most: Decimal | None = None,
    ) -> Decimal | None:
        """The entry if it can be used; otherwise None, with an error that says why."""
        if type(entry) is Decimal and entry > ZERO and (most is None or entry <= most):
            return entry  # the usual case, first for speed
        if entry is None:
            if if_blank is None:
                self.blank(place, "Enter the {}.", noun)
            return if_blank
        if isinstance(entry, Unread):
            self.unread(entry, place, noun)
        elif above_zero and entry <= 0:
            self.error(place, "The {} must be above zero.", noun)
        elif entry < 0:
            self.error(place, "The {} can't be negative.", noun)
        elif most is not None and entry > most:
            self.error(place, "The {} can't be more than {}.", noun, most)
        else:
            return entry
        return None

    def query_fraction(self, percent: Decimal, place: Place) -> None:
        """Point out a percent so small that a fraction was probably meant."""
        if percent and percent.adjusted() < 0:
            meant = percent.scaleb(2)
            self.note(place, "This is {0}%, less than one percent. Was {1}% meant?", percent, meant)


def all_known(amounts: Sequence[Decimal | None]) -> list[Decimal]:
    """The amounts, or none of them if any is missing."""
    known = [amount for amount in amounts if amount is not None]
    return known if len(known) == len(amounts) else []
