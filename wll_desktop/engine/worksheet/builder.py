"""The pad that rating writes on, and the checks that every entry passes before it is used."""

from collections.abc import Sequence
from decimal import Decimal

from ...model.exact import MISSING, ZERO, total
from ...model.parse import Unread
from ...model.parts import EnteredFigure
from ...model.paths import Place
from .lines import NOTHING, Fields, Phrase, Section
from .notices import HouseRule, Judgment, Level, Notice


class WorksheetBuilder:
    """Collects lines, notices and judgments."""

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
        if result.is_nan():
            return self.pending(step, label, is_premium=is_premium)
        self._lines.append((step, label, result, formula, origin, is_premium))
        return result

    def pending(
        self, step: str, label: str, origin: Phrase = NOTHING, *, is_premium: bool = False
    ) -> Decimal:
        """Keep a line's place on the worksheet until its inputs arrive."""
        self._lines.append((step, label, None, NOTHING, origin, is_premium))
        return MISSING

    def total(
        self,
        step: str,
        label: str,
        amounts: Sequence[Decimal],
        origin: Phrase = NOTHING,
        *,
        is_premium: bool = False,
    ) -> Decimal:
        formula: Phrase = ("{}" + " + {}" * (len(amounts) - 1), *amounts)
        return self.line(step, label, total(amounts), formula, origin, is_premium=is_premium)

    def section(self, key: str, title: str) -> Section:
        """The lines written since the last section."""
        lines, self._lines = tuple(self._lines), []
        return Section(key, title, lines)

    def error(self, place: Place, template: str, *operands: object) -> None:
        self.notices.append(Notice(Level.ERROR, place, (template, *operands)))

    def blank(self, place: Place, template: str, *operands: object) -> None:
        self.notices.append(Notice(Level.ERROR, place, (template, *operands), is_blank=True))

    def hold(self, place: Place, template: str, *operands: object) -> None:
        self.notices.append(Notice(Level.HOLD, place, (template, *operands)))

    def note(self, place: Place, template: str, *operands: object) -> None:
        self.notices.append(Notice(Level.NOTE, place, (template, *operands)))

    def caution(self, place: Place, template: str, *operands: object) -> None:
        self.notices.append(Notice(Level.NOTE, place, (template, *operands), is_caution=True))

    def unread(self, entry: Unread, place: Place, noun: str) -> None:
        self.error(place, "Check the {}: {}", noun, entry.problem)

    def figure(
        self,
        entry: EnteredFigure,
        place: Place,
        noun: str,
        *,
        if_blank: Decimal = MISSING,
        above_zero: bool = False,
        most: Decimal | None = None,
    ) -> Decimal:
        """The entry if it can be used; otherwise MISSING, with an error that says why."""
        if type(entry) is Decimal and entry > ZERO and (most is None or entry <= most):
            return entry  # the usual case, first for speed
        if entry is None:
            if if_blank is MISSING:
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
        return MISSING

    def query_fraction(self, percent: Decimal, place: Place) -> None:
        """Point out a percent so small that a fraction was probably meant."""
        if percent and percent.adjusted() < 0:
            meant = percent.scaleb(2)
            self.caution(
                place, "This is {0}%, less than one percent. Was {1}% meant?", percent, meant
            )
