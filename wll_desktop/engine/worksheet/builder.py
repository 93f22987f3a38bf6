"""Collects a worksheet's lines and notices, and checks each entry before it is used."""

from collections.abc import Sequence
from decimal import Decimal

from ...model.exact import MISSING, ZERO, to_dollar, total
from ...model.fields import specs
from ...model.parse import Unit, Unread
from ...model.parts import Part
from ...model.paths import Place
from .lines import NOTHING, Line, Phrase, Section
from .notices import HouseRule, Judgment, Level, Notice

_COUNT = Unit.COUNT  # Looking up an enumeration's member is slow, and every figure is checked.


class WorksheetBuilder:
    def __init__(self) -> None:
        self._lines: list[Line] = []
        self.notices: list[Notice] = []
        self.judgments: list[Judgment] = []
        self.house_rules: set[HouseRule] = set()

    def line(
        self, step: str, label: str, result: Decimal, formula: Phrase, origin: Phrase = NOTHING
    ) -> Decimal:
        """Add a line and return its result. A missing result keeps the line's place, blank."""
        return self._add(Line(step, label, result, formula, origin))

    def premium(
        self, step: str, label: str, result: Decimal, formula: Phrase, origin: Phrase = NOTHING
    ) -> Decimal:
        """Add a line whose result is a premium, which prints in bold with a dollar sign."""
        return self._add(Line(step, label, result, formula, origin, is_premium=True))

    def _add(self, line: Line) -> Decimal:
        assert line.result is not None
        is_missing = line.result.is_nan()
        self._lines.append(
            line._replace(result=None, formula=NOTHING, origin=NOTHING) if is_missing else line
        )
        return line.result

    def add(self, line: Line) -> None:
        """Add a line that was made elsewhere, exactly as it is."""
        self._lines.append(line)

    def pending(self, label: str, origin: Phrase = NOTHING) -> Decimal:
        """Add the line of a premium that can't be worked out yet. `origin` says why not."""
        self._lines.append(Line("", label, None, NOTHING, origin, is_premium=True))
        return MISSING

    def total(
        self,
        label: str,
        amounts: Sequence[Decimal],
        origin: Phrase = NOTHING,
        *,
        is_premium: bool = False,
    ) -> Decimal:
        formula: Phrase = ("{}" + " + {}" * (len(amounts) - 1), *amounts)
        return self._add(Line("", label, total(amounts), formula, origin, is_premium))

    def section(self, key: str, title: str) -> Section:
        """Close a section, of the lines added since the last one."""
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

    def explain(self, place: Place, template: str, *operands: object) -> None:
        self.notices.append(Notice(Level.NOTE, place, (template, *operands), is_routine=True))

    def caution(self, place: Place, template: str, *operands: object) -> None:
        self.notices.append(Notice(Level.NOTE, place, (template, *operands), is_caution=True))

    def findings(self) -> tuple[tuple[Notice, ...], tuple[Judgment, ...], frozenset[HouseRule]]:
        return tuple(self.notices), tuple(self.judgments), frozenset(self.house_rules)

    @property
    def has_error(self) -> bool:
        return Level.ERROR in [notice.level for notice in self.notices]

    def unread(self, entry: Unread, place: Place, noun: str) -> None:
        self.error(place, "Check the {}: {}", noun, entry.problem)

    def figure(self, part: Part, key: str, at: Place, noun: str = "") -> Decimal:
        """The figure in a field of `part`, which is at `at`, if it is within its declared bounds.

        Otherwise this adds an error and returns MISSING. `noun` replaces the label in the message.
        """
        spec = specs(type(part))[key]
        entry: Decimal | Unread | None = getattr(part, spec.attribute)
        if isinstance(entry, Decimal):
            if spec.above_zero and entry <= ZERO:
                fault = "must be above zero"
            elif entry < ZERO:
                fault = "can't be negative"
            elif spec.most is not None and entry > spec.most:
                fault = f"can't be more than {spec.most}"
            elif spec.unit is _COUNT and entry != to_dollar(entry):
                fault = "must be a whole number"
            else:
                return entry
            self.error((*at, key), "The {} {}.", noun or spec.noun, fault)
        elif entry is not None:
            self.unread(entry, (*at, key), noun or spec.noun)
        elif spec.blank_is_zero:
            return ZERO
        else:
            self.blank((*at, key), "Enter the {}.", noun or spec.noun)
        return MISSING

    def optional(self, part: Part, key: str, at: Place, noun: str = "") -> Decimal | None:
        """As `figure`, for a field that may be blank, in which case this returns None."""
        is_blank = getattr(part, specs(type(part))[key].attribute) is None
        return None if is_blank else self.figure(part, key, at, noun)

    def query_fraction(self, percent: Decimal, place: Place) -> None:
        """Point out a percent so small that a fraction was probably meant."""
        if percent and percent.adjusted() < 0:
            message = "This is {}%, less than one percent. Was {}% meant?"
            self.caution(place, message, percent, percent.scaleb(2))
