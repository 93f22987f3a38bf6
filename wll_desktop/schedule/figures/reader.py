"""Deciding what figure a cell gives. Anything less than certain raises UnclearFigure."""

import hashlib
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import NamedTuple

from ...model.exact import EXACT, HUNDRED, MOST_PLACES, ONE, ZERO, to_places, trimmed
from ...model.parse import Unit, bounded
from ..sheet.cells import Mark, SheetCell
from ..sheet.formulas import worked_out
from . import phrases
from .grammar import POWERS, NumberConventions, WrittenFigure, tidied, written_figure
from .qualifiers import Qualifier, is_foreign, period_in, qualifier_in
from .unclear import UnclearFigure, not_a_figure

_SCALES = {"cents": -2, "per-1000": -1, "hundreds": 2, "thousands": 3, "millions": 6, "billions": 9}
SCALE_FACTORS = {way: ONE.scaleb(power) for way, power in _SCALES.items()}
# How many periods make a year: for each way of converting receipts, and for each entry of them.
IN_A_YEAR = {"twelfth": 1, "quarterly": 4, "twelvefold": 12, "weekly": 52}
RECEIPTS = {"monthly_receipts": 12, "annual_gross_receipts": 1, "handling": 1, "cold_storage": 1}
_MARKED_SCALE = ("scaled-as-marked", "not-scaled-as-marked")
_MARKED_PERIOD = ("as-marked", "not-as-marked")
_TAIL = re.compile(r"(?i)(.*?[0-9]) ?(\(\W?000\W?s?\)|(?:/|per |an? )? ?[a-z.]+)")
_BLANK = re.compile(r"|--?|\$-|n/?a|null|none|(not|none)stated|notapplicable")  # without spaces
_IN_WORDS = {
    Unit.PERCENT: phrases.percent_in,
    Unit.MULTIPLE: phrases.multiple_in,
    Unit.PRICE: phrases.price_in,
}
_FOOTNOTE = re.compile(rf"(?i)(?<=\S) ?({phrases.FOOTNOTE_MARK})$|^[*†‡¹²³⁴-⁹]+ ?")
_LARGE = (Unit.DOLLARS, Unit.QUANTITY)
_UNITS_FOR_ENDING = dict.fromkeys(POWERS, _LARGE) | {"%": (Unit.PERCENT,)}
_IN_DOLLARS = (Unit.DOLLARS, Unit.PRICE)
_BARE = WrittenFigure("", "", has_dollar=False, is_negative=False)


class _Found(NamedTuple):
    number: Decimal | None
    has_own_scale: bool = False  # If so, a title's or heading's scale is not applied again.


class Suspicion(NamedTuple):
    """A doubt about a column's period or scale that its figures raise."""

    cause: str  # It follows a cell's text in a message.
    ways: tuple[str, ...]  # the answers, as in UnclearFigure
    grounds: str = ""  # what in the layout raises it; blank if an answer must not be remembered
    rows: Mapping[int, Decimal] | None = None  # its rows, if not all, each with a count or share
    below: int | None = None  # It is only about figures under this.

    def is_answered_by(self, qualifier: Qualifier) -> bool:
        """Whether a row or cell that states the qualifier is free of this doubt."""
        is_of_period = not IN_A_YEAR.keys().isdisjoint(self.ways)
        return bool(qualifier.period if is_of_period else qualifier.scales)


@dataclass(frozen=True)
class FigureReader:
    """Reads the cells of one column."""

    key: str
    unit: Unit
    conventions: NumberConventions
    ways: Collection[str] = ()  # that the user has chosen
    recalled: Mapping[str, str] = field(default_factory=dict)  # as in Choices
    qualifiers: tuple[Qualifier, ...] = ()  # the nearest first
    suspicions: tuple[Suspicion, ...] = ()
    is_reversed: bool = False  # The column gives the share that has no sprinklers.
    marked: tuple[Qualifier, ...] = ()  # those of the qualifiers that are one row's or cell's own
    overrules: bool = False  # They take the place of a doubt about the whole column.
    used: dict[str, str] = field(default_factory=dict)  # each way used, and its grounds' digest

    def with_nearer(self, nearer: list[Qualifier]) -> "FigureReader":
        """The reader for a row or cell that states its own scale or period."""
        left = tuple(each for each in self.suspicions if not any(map(each.is_answered_by, nearer)))
        return replace(
            self,
            qualifiers=(*nearer, *self.qualifiers),
            suspicions=left,
            marked=(*nearer, *self.marked),
            overrules=self.overrules
            or any(map(self._is_doubted, self.qualifiers))
            or bool(self.suspicions),
        )

    def _is_doubted(self, stated: Qualifier) -> bool:
        return bool(stated.scales) or self._is_other_period(stated)

    def _is_other_period(self, stated: Qualifier) -> bool:
        ours = RECEIPTS.get(self.key)
        return bool(ours and stated.period) and IN_A_YEAR.get(stated.period) != ours

    def figure(self, cell: SheetCell, row: int) -> Decimal | None:
        """The cell's figure, or None for a blank. Dollars are not yet rounded to the cent."""
        if not cell or self._is_left_out(cell):
            return None
        if Mark.UNCALCULATED in cell.marks:
            cell = self._worked(cell)
        reader, (number, has_own_scale) = self._found_in(cell)
        number = number and self._checked(reader._qualified(number, has_own_scale, row))
        if self.is_reversed and number is not None:
            cause = "is the share without sprinklers, according to its heading."
            if self._settled(cause, "rest", "unscaled", grounds="reversed") == "rest":
                return HUNDRED - number
        return number

    def _found_in(self, cell: SheetCell) -> tuple["FigureReader", _Found]:
        """A cell's figure, and the reader to convert it, which knows what the cell says of it."""
        value = cell.value
        if value and value > 0 and not cell.words and cell.code in ("", "General"):
            return self, _Found(self._in_unit(value, _BARE))  # It is shown as it is stored.
        text = self._clean_text(cell)
        if is_foreign(text):
            raise UnclearFigure("is not in US dollars. Convert it first.", "blank")
        text, reader = self._without_tail(text)
        if value is None:
            return reader, self._from_text(text)
        return reader, self._from_number(value, text, cell)

    def _without_tail(self, text: str) -> tuple[str, "FigureReader"]:
        """Take from a text its own scale or period, as in 4,000 (000) or 20,000/yr."""
        if self.unit is Unit.DOLLARS and not written_figure(text):
            match, source = _TAIL.fullmatch(text[:200]), "its own words"
            if match and self.key in RECEIPTS and (period := period_in(match[2], source)):
                # The cell's own period overrules any that is stated for its row or column.
                others = (each._replace(period="") for each in self.qualifiers)
                return match[1], replace(self.with_nearer([period]), qualifiers=(period, *others))
            if match and (scale := qualifier_in(match[2], source)):
                return match[1], self.with_nearer([scale])
        return text, self

    def _settled(
        self, cause: str, *ways: str, is_shared: bool = False, grounds: str | None = None
    ) -> str:
        """The way that the user chose for a doubt. With none chosen, the doubt is raised.

        A doubt about a whole column has `grounds`: the schedule's own words that raise it, or a
        fixed key. An earlier import's answer is used only where the grounds are the same.
        """
        digest = hashlib.sha256(grounds.encode()).hexdigest()[:16] if grounds else ""
        chosen = [way for way in ways if way in self.ways]
        if "monthly" in chosen:  # "twelfth" may be chosen too, for cells that say they are annual.
            chosen = ["monthly"]
        for way in chosen or (way for way in ways if way == self.recalled.get(digest)):
            self.used[way] = digest
            return way
        raise UnclearFigure(cause, *ways, is_shared=is_shared, is_of_column=grounds is not None)

    def _is_left_out(self, cell: SheetCell) -> bool:
        if Mark.FROM_LEFT in cell.marks:
            raise UnclearFigure("is merged across several columns.", "blank", offers=[cell.text])
        is_struck = Mark.STRUCK in cell.marks
        if is_struck and self._settled("is struck out.", "unstruck", "struck") == "unstruck":
            return True
        # A rate holds for each row that it spans, but a sum may be shared between them.
        if Mark.FROM_ABOVE in cell.marks and self.unit in _LARGE:
            return self._settled("is merged over several rows.", "each", "first") == "first"
        return False

    def _worked(self, cell: SheetCell) -> SheetCell:
        result = worked_out(cell.formula)
        ways = [way for way, has in (("worked", result is not None), ("saved", cell.stored)) if has]
        saved = "a saved result that may be a placeholder" if cell.stored else "no saved result"
        cause = f"is a formula with {saved}. Recalculate it in Excel and save it, or answer here."
        if self._settled(cause, *ways, "blank") == "saved":
            return cell
        return SheetCell("", str(result), "0.##%" if "%" in cell.words else cell.code.strip(";"))

    def _clean_text(self, cell: SheetCell) -> str:
        """The cell's text without struck-out parts and footnote marks, once the user agrees."""
        text, kinds = cell.text, [marks for words, marks in cell.runs if words.strip()]
        if any(Mark.STRUCK in marks for marks in kinds):
            self._settled("is partly struck out.", "unstruck")
        if any(Mark.RAISED in marks for marks in kinds):
            self._settled("has a raised mark, which may refer to a footnote.", "unmarked")
        if kinds:  # A break keeps apart the digits on either side of what has gone.
            gone = Mark.STRUCK | Mark.RAISED
            text = "".join("\n" if marks & gone else words for words, marks in cell.runs).strip()
        bare = _FOOTNOTE.sub("", text[:200])
        if bare != text and written_figure(bare):
            self._settled("has a mark, which may refer to a footnote.", "unmarked")
            return bare
        return text

    def _from_number(self, value: Decimal, text: str, cell: SheetCell) -> _Found:
        """The stored number, if what is shown is that number, rounded or in thousands."""
        written = written_figure(text)
        if not value and (written is None or not written.digits.strip("0.,")):
            return _Found(ZERO)  # A zero is often shown as a dash.
        if value < 0:
            raise UnclearFigure("is negative.", "blank")
        # Only text that the file itself holds can be in another country's style.
        mark = self.conventions.mark if cell.words else "."
        power = written.power_showing(value, mark) if written else None
        if written and power is not None:
            number = trimmed(value.scaleb(2)) if power < 0 else value
            return _Found(self._in_unit(number, written._replace(has_dollar=False)), power > 0)
        cause = "is not the figure that the cell stores." if text else "is stored, but not shown."
        ways = ("shown", "stored") if written else ("stored", "blank")
        if self._settled(cause, *ways) == "shown":
            return self._from_text(text)
        return _Found(value)

    def _from_text(self, text: str) -> _Found:
        words = tidied(text[:200])
        if self.unit is Unit.PERCENT and not written_figure(text):
            if (share := phrases.sprinklered_share(words)) is not None or words == "unknown":
                return _Found(share)
            if phrases.is_sprinkler_kind(words):
                cause = "is a kind of sprinkler system, and doesn't say how much it protects."
                self._settled(cause, "whole", "blank", grounds="kind")
                return _Found(HUNDRED)
        if _BLANK.fullmatch(words.replace(" ", "")):
            return _Found(None)
        if self.unit in _IN_WORDS and not written_figure(text):
            text = _IN_WORDS[self.unit](words) or text
        if re.fullmatch(r"[0-9]+([.,][0-9]+)?e[-+]?[0-9]{1,2}", words):
            # Excel saves a CSV's cells as they are shown, so 1.5E+06 may have been 1,534,000.
            cause = "may have lost digits. Format the column as numbers."
            self._settled(cause, "exponent", "blank")
            in_full = f"{Decimal(words.replace(',', '.')):f}"
            text = in_full.replace(".", self.conventions.mark or ".")
        written = written_figure(text)
        if written is None:
            raise not_a_figure(words)
        if written.is_negative:
            raise UnclearFigure("is negative.", "blank")
        number, power = self._digits(written), POWERS.get(written.ending, 0)
        if written.ending == "m" and not self._is_surely_millions(number):
            ways = sorted(("m-million", "m-thousand"), reverse=self.conventions.spells_millions)
            way = self._settled("may be in thousands or millions: M is used for both.", *ways)
            power = 3 if way == "m-thousand" else 6
        return _Found(self._in_unit(number.scaleb(power, EXACT), written), bool(power))

    def _is_surely_millions(self, number: Decimal) -> bool:
        """M means millions if the sheet uses K for thousands, or a limit would be absurdly low."""
        most = 100 if "k" in self.conventions.endings else 20 if self.key == "limit" else 0
        return number < most and not self.conventions.spells_millions

    def _digits(self, written: WrittenFigure) -> Decimal:
        digits, mark = written.digits, self.conventions.mark
        if re.fullmatch("[0-9]+ [1-9][0-9]{2}", digits) and not self.conventions.spaces_thousands:
            self._settled("may be one figure or two.", "spaced", "blank")
        # 750,000 dollars can't have three places of cents, but 1,250 a pound could be either.
        is_either = re.fullmatch("[1-9][0-9]{0,2}[.,][0-9]{3}", digits)
        if is_either and not mark and not ("," in digits and self.unit in _LARGE):
            cause = "is ambiguous: nothing shows which mark is for decimals."
            raise UnclearFigure(cause, ".", ",", is_shared=True)
        number, other = written.number(mark), written.number("." if mark == "," else ",")
        is_in_cents = self.unit is Unit.DOLLARS and not written.ending
        is_in_cents = is_in_cents and all(each.period for each in self.qualifiers)
        if number is None or (is_either and is_in_cents and number < 1000):
            misfit = "doesn't fit the decimal commas in the rest of the schedule."
            offers = [] if other is None else [f"{other:f}{written.ending}"]
            raise UnclearFigure(misfit if mark == "," else "is ambiguous.", "blank", offers=offers)
        return number

    def _in_unit(self, number: Decimal, written: WrittenFigure) -> Decimal:
        """Check that a figure's sign and ending suit the column, and make a fraction a percent."""
        unit, ending = self.unit, written.ending
        has_wrong_ending = ending and unit not in _UNITS_FOR_ENDING.get(ending, (Unit.MULTIPLE,))
        has_wrong_sign = written.has_dollar and unit not in (*_IN_DOLLARS, Unit.RATE)
        if ending == "%" and unit is Unit.RATE:
            self._settled("is a percent, and a rate is per $100.", "per-100", "blank", grounds="%")
        elif has_wrong_ending or has_wrong_sign:
            raise UnclearFigure("has a sign or ending that doesn't fit this column.", "blank")
        if unit is Unit.PERCENT and not ending and 0 < number <= 1:
            cause = "could be a percent or a fraction."
            way = self._settled(cause, "fraction", "percent", grounds="fraction")
            return trimmed(number.scaleb(2)) if way == "fraction" else number
        return number

    def _qualified(self, number: Decimal, has_own_scale: bool, row: int) -> Decimal:
        """Settle every doubt about a figure's currency, scale and period, and convert it."""
        for each in self.qualifiers:
            if each.is_foreign and self.unit in _IN_DOLLARS:
                cause = f"is not in US dollars, according to {each.source}. Convert it first."
                self._settled(cause, "blank", "dollars", is_shared=True)
        stated = next((each for each in self.qualifiers if each.scales), None)
        if stated and not has_own_scale:
            cause = f"may be in {' or '.join(stated.scales)}, according to {stated.source}."
            cause = cause.replace("in per-1000", "per $1,000", 1)
            if stated in self.marked and len(stated.scales) == 1:
                way = self._as_marked(cause, stated.scales[0], "unscaled")
            else:
                ways, grounds = (*stated.scales, "unscaled"), stated.text and f"scale {stated.text}"
                way = self._settled(cause, *ways, is_shared=True, grounds=grounds)
            number = self._converted(number, way)
        if stated := next(filter(self._is_other_period, self.qualifiers), None):
            ours = "monthly" if RECEIPTS[self.key] > 1 else "annual"
            cause = f"is not {ours}, according to {stated.source}."
            way = stated.period if stated.period in IN_A_YEAR else "blank"
            if stated in self.marked and way != "blank":
                way = self._as_marked(cause, way, "same-period")
            else:
                grounds = stated.text and f"period {stated.text}"
                way = self._settled(cause, way, "same-period", grounds=grounds)
            number = self._converted(number, way)
        for cause, ways, grounds, rows, below in self.suspicions:
            if (rows is None or row in rows) and (below is None or number < below):
                way = self._settled(cause, *ways, is_shared=True, grounds=grounds)
                if rows and way in ("per-unit", "of-area"):
                    if not rows[row]:
                        raise UnclearFigure("has no count to multiply it by.", "blank")
                    number = trimmed(to_places(EXACT.multiply(number, rows[row]), 2))
                number = self._converted(number, way)
        return number

    def _as_marked(self, cause: str, way: str, otherwise: str) -> str:
        """Whether to convert a figure in the `way` that its own row or cell states.

        The question has answers of its own, or they would settle the rest of the column too.
        A scale's answers differ from a period's, because one column can ask about both.
        """
        is_scale = way in SCALE_FACTORS
        yes, no = _MARKED_SCALE if is_scale else _MARKED_PERIOD
        answers = {yes: way, no: otherwise, way: way}
        if not self.overrules:  # It can't, then, be the answer to a question about the column.
            answers[otherwise] = otherwise
        chosen = next((each for each in answers if each in self.ways), None)
        if chosen is None:
            raise UnclearFigure(cause, yes, no, is_shared=is_scale, is_of_column=True)
        self.used.setdefault(chosen, "")
        return answers[chosen]

    def _converted(self, number: Decimal, way: str) -> Decimal:
        """A figure in the entry's own scale and period, given the way in which it was stated."""
        if way in IN_A_YEAR:
            return trimmed(EXACT.divide(EXACT.multiply(number, IN_A_YEAR[way]), RECEIPTS[self.key]))
        if way in SCALE_FACTORS:
            return trimmed(EXACT.multiply(number, SCALE_FACTORS[way]))
        return number

    def _checked(self, number: Decimal) -> Decimal:
        if self.unit in (Unit.PERCENT, Unit.RATE) and number > HUNDRED:
            raise UnclearFigure("is more than 100.", "blank")
        is_long = int(number.as_tuple().exponent) < -MOST_PLACES
        try:
            return bounded(trimmed(to_places(number, MOST_PLACES)) if is_long else number)
        except ValueError as error:
            raise UnclearFigure(str(error), "blank") from None
