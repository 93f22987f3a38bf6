"""Questions about columns: one that may hold a missing entry, or may not hold what it seems to."""

import re
from collections.abc import Callable, Iterator

from ...model import show
from ..figures.reader import RECEIPTS
from ..questions import Answer, Choices, Note, Question
from .columns import COLUMNS, PLACES
from .contents import (
    USUAL_FIGURES,
    could_hold,
    is_copy,
    is_usual_for,
    key_by_contents,
    sum_with,
    typical,
)
from .matching import AMOUNT_HEADINGS, SINGLE_KEYS, Matching
from .vocabulary import (
    is_a_measure,
    is_a_value,
    is_an_area,
    is_for_remarks,
    is_our_cover,
    is_own_property,
    likely_keys,
    names_money,
    plain,
)

_TITLES_VALUES = re.compile(
    r"(?i)(?!.*(legal|wll|bailee)).*\b(buildings?|contents|bpp|stock|inventory|property)"
    r" (values?|valuations?|limits)\b"
)
_NOT_AN_AMOUNT = re.compile(
    r"\b(year|yr|built|date|zip|phone|id|code|ref|lat\w*|lon\w*|policy|loss\w*"
    r"|coins\w*|occup\w*|utili\w*|age|distance|miles|feet|ft|class|ppc|mod|lcm|credit|share|dry|growth"
    r"|own\w*|leas\w*|vacan\w*|office)\b"
)
_MOST_NAMED_APART = 8
_MOST_ASKED = 20  # columns at a time

# Turns an answer that matches a column to a key into one for each scale and period it may have.
Completer = Callable[[Answer, int, str], list[Answer]]


def sign_of_values(matching: Matching) -> str:
    """The title, column or sum which shows that the limits are for buildings or stock, if any."""
    table, sheet = matching.table, matching.table.sheet
    if matching.cover_column is not None:
        return "" if matching.other_covers else table.name(matching.cover_column)
    limits = [n for n in matching.columns("limit") if not is_our_cover(table.headings[n])]
    owned = [n for n in matching.columns("") if is_own_property(table.headings[n])]
    for n in limits if owned else ():
        if copies := [other for other in owned if is_copy(table, n, other)]:
            return f"{table.name(copies[0])}, which has the same figures"
        if (found := sum_with(table, n)) and found.total == n and set(found.parts) <= set(owned):
            return f"{table.names(found.parts)}, which add up to it"
    above = range(table.heading_rows.start)[-6:]
    titles = [texts[0] for row in above if len(texts := sheet.texts(row, 2)) == 1]
    titles += [] if sheet.is_bare else [sheet.name]
    signs = (f"the title {show.quoted(t)}" for t in titles if _TITLES_VALUES.match(t))
    return next(signs, "") if limits or "limit" not in matching.keys else ""


def side_by_side(matching: Matching) -> Question | None:
    """Ask about a second table to the right, which shows as the same headings repeated."""
    table = matching.table
    known = [n for n, key in enumerate(table.known_keys) if key and n not in matching.chosen]
    known = [n for n in known if matching.sample(n) and not table.state(n)]
    firsts = {table.headings[n]: n for n in reversed(known)}
    again = [n for n in known if firsts[table.headings[n]] != n]
    if len(again) < 2 or table.known_keys[again[0]] not in PLACES:
        return None
    left, right = ([n for n in known if (n < again[0]) == side] for side in (True, False))
    words = (
        f"Another table seems to start at {table.name(again[0])}. "
        "To import both, move it below the first."
    )
    answers = (
        Answer(f"Leave out the table on the {side}", matching.choosing(gone[0], "", gone))
        for side, gone in (("right", right), ("left", left))
    )
    return Question(words, (table.ref(again[0]),), tuple(answers))


class ColumnQuestions:
    """The questions about one table's columns, and notes of those that are not used."""

    def __init__(self, matching: Matching, choices: Choices, complete: Completer) -> None:
        self._matching, self._table, self._complete = matching, matching.table, complete
        self._added = {ref for ref, way in choices.ways if way == "add"}
        # A column that is hidden or empty doesn't stand in the way of one that the broker saw.
        keyed = ((n, key) for n, key in enumerate(matching.keys) if key)
        self._taken = {k for n, k in keyed if not self._table.state(n) and matching.sample(n)}
        self.in_question: set[int] = set()  # The cells of these columns are not asked about yet.
        self.candidates: dict[str, int] = {}  # a column that may hold each missing entry
        self.questions = list(self._all())

    def _all(self) -> Iterator[Question]:
        matching, table = self._matching, self._table
        if beside := side_by_side(matching):
            self.in_question.update(range(len(matching.keys)))
            yield beside
            return
        for key in SINGLE_KEYS:
            rivals = matching.columns(key)
            if len(rivals) > 1 and not {*map(table.ref, rivals)} <= self._added:
                yield self._which_of(rivals, key)
            elif len(rivals) == 1 and (doubt := self._doubt_about(rivals[0], key)):
                yield doubt
        likely = {n: keys for n in matching.columns("") if (keys := self._likely_keys(n))}
        suggested = {key for keys in likely.values() for key in keys}
        for key in (key for key in USUAL_FIGURES if key not in (*self._taken, *suggested)):
            for n in self._by_size_alone(key):
                likely.setdefault(n, []).append(key)
        for n, keys in list(likely.items())[:_MOST_ASKED]:
            self.candidates |= dict.fromkeys(keys, n)
            labels = " or ".join(COLUMNS[key].label for key in keys)
            yield self._whether(n, f"is not matched, but may be {labels}", keys)

    def _doubt_about(self, column: int, key: str) -> Question | None:
        """Ask about a matched column whose state or contents say that it may be something else."""
        matching, table = self._matching, self._table
        if column in matching.chosen or not matching.sample(column):
            return None
        if state := table.state(column):
            return self._whether(column, f"is {state}, and may be out of date", [key])
        if key == "limit" and (sign := sign_of_values(matching)):
            words = f"may be for buildings or stock, according to {sign}"
        elif key in RECEIPTS and (sign := self._sign_of_no_receipts(column)):
            words = f"may not be receipts, according to {sign}"
        else:
            return None
        asked = self._whether(column, words, [key])
        # The evidence is against the column, so the answer that leaves it out comes first.
        return asked._replace(answers=(asked.answers[-1], *asked.answers[:-1]))

    def _sign_of_no_receipts(self, column: int) -> str:
        """What shows that a heading such as Cold storage, which names no money, is an area."""
        matching, table = self._matching, self._table
        heading, sample = table.headings[column], "".join(matching.sample(column))
        if names_money(heading) or re.search("monthly|annual|gross", plain(heading)):
            return ""
        if found := sum_with(table, column):
            total = table.headings[found.total]
            if names_money(total) or matching.keys[found.total] in RECEIPTS:
                return ""
            if is_a_measure(total) or is_a_value(total):
                return f"{table.name(found.total)}, of which it is a part"
        if len(levels := table.levels[column]) > 1 and matching.keys[column] != "monthly_receipts":
            under = [n for n, each in enumerate(table.levels) if each[:1] == levels[:1]]
            if not any(names_money(table.headings[n]) for n in under) and len(under) > 1:
                return f"the heading {show.quoted(levels[0])}"
        beside = [n for n in (column - 1, column + 1) if 0 <= n < len(table.headings)]
        if "$" not in sample and not any(matching.keys[n] in RECEIPTS for n in beside):
            for n in range(max(column - 2, 0), min(column + 3, len(table.headings))):
                if is_an_area(table.headings[n]) and not matching.keys[n]:
                    return f"{table.name(n)}, which is near it"
        for n in matching.columns("annual_gross_receipts"):
            if (typical(table, column) or 0) > 2 * (typical(table, n) or 10**12):
                return f"{table.name(n)}, which is smaller"
        return ""

    def _likely_keys(self, column: int) -> list[str]:
        """The entries that an unused column could hold, by both its heading and its contents."""
        matching, table = self._matching, self._table
        if column in matching.chosen or column in matching.outranked:
            return []
        heading = table.headings[column]
        keys = likely_keys(heading, self._taken)
        is_amount = matching.other_covers and plain(heading) in AMOUNT_HEADINGS
        if "limit" not in self._taken and (is_amount or table.known_keys[column] == "factor"):
            keys.append("limit")  # A Limitation of 4,000,000 is no factor.
        said = "" if heading and is_for_remarks(heading) else key_by_contents(table, column)
        if said and said not in (*self._taken, *keys):
            is_a_price = re.search("storage|handling|rate|tariff|receipts", plain(heading))
            keys = keys if said == "amount" and is_a_price else [said]
        keys = [key for key in keys if key != "quantity" or "amount" in matching.keys]
        keys = [key for key in keys if could_hold(table, column, key)]
        storage = [typical(table, n) or 0 for n in matching.columns("monthly_receipts")]
        if "handling" in keys and (typical(table, column) or 0) < 12 * max(storage, default=0):
            keys = [key for key in keys if key != "annual_gross_receipts"]  # Storage alone is more.
        if set(keys) & {*RECEIPTS} and not names_money(heading):
            found = sum_with(table, column)
            return [] if found and is_a_measure(table.headings[found.total]) else keys
        return keys

    def _by_size_alone(self, key: str) -> list[int]:
        """The few columns with unknown headings whose figures would suit a missing entry."""
        matching, table = self._matching, self._table
        if self._taken.isdisjoint(("limit", "monthly_receipts", "group_1_rate")):
            return []  # The table is about something else, such as property values.
        if key == "monthly_receipts" and "amount" in self._taken:
            return []
        unused = (n for n in matching.columns("") if n not in matching.chosen)
        unknown = list(filter(self._is_unknown, unused))
        found = [n for n in unknown if is_usual_for(table, n, key)]
        if len(found) > 2 and key == "monthly_receipts":  # They may be months, with a summary.
            is_summary = re.compile("(?i)av(erage|g)|mean|total").search
            summaries = (n for n in unknown if is_summary(table.headings[n]))
            return sorted(summaries, key=lambda n: typical(table, n) or 0)[:1]
        return found if len(found) < 3 else []

    def _is_unknown(self, column: int) -> bool:
        """Whether a column's heading says nothing that rules out dollars or suggests an entry."""
        heading = self._table.headings[column]
        if not heading or self._table.known_keys[column] or likely_keys(heading):
            return False
        is_other = is_a_value(heading) or is_a_measure(heading)
        return not (is_other or _NOT_AN_AMOUNT.search(plain(heading)))

    def _which_of(self, rivals: list[int], key: str) -> Question:
        """Ask which of several columns with the same key to use."""
        matching, table, answers = self._matching, self._table, []
        self.in_question.update(rivals)
        ranks = {n: (table.state(n), not is_our_cover(table.headings[n])) for n in rivals}
        for n in sorted(rivals, key=ranks.__getitem__)[:_MOST_ASKED]:
            answer = Answer(f"Use {table.name(n)}", matching.choosing(n, key, rivals))
            answers += self._complete(answer, n, key)
        if key in RECEIPTS:
            answers.append(Answer("Add them up", self._adding(rivals, key)))
        both = " and ".join(map(self._described, rivals))
        words = f"Both {both} are matched to {COLUMNS[key].label}."
        return Question(words, tuple(map(table.ref, rivals)), tuple(answers))

    def _adding(self, columns: list[int], key: str) -> Choices:
        refs = [self._table.ref(n) for n in columns]
        ways = frozenset((ref, "add") for ref in refs)
        return Choices(columns=dict.fromkeys(refs, key), ways=ways)

    def _described(self, column: int) -> str:
        state = self._table.state(column)
        return f"the {state} {self._table.name(column)}" if state else self._table.name(column)

    def _whether(self, column: int, words: str, keys: list[str]) -> Question:
        """Ask whether to use a column for one of `keys`. `words` follow the column's name."""
        matching, table, answers = self._matching, self._table, []
        self.in_question.add(column)
        for key in keys:
            label, others = COLUMNS[key].label, [n for n in matching.columns(key) if n != column]
            if key in ("handling", "cold_storage") and key in self._taken and others:
                answer = Answer(f"Add it to {label}", self._adding([*others, column], key))
            else:
                answer = Answer(f"Use it as {label}", matching.choosing(column, key))
            answers += self._complete(answer, column, key)
        answers.append(Answer("Leave it out", matching.choosing(column, "")))
        words = f"{show.capitalised(table.name(column))} {words}."
        return Question(words, (table.ref(column),), tuple(answers))

    def unused(self) -> list[int]:
        matching, skipped = self._matching, (*self.in_question, self._matching.sprinkler_flag)
        unmatched = (n for n in matching.columns("") if n not in skipped)
        named = (n for n in unmatched if self._table.headings[n] or matching.sample(n))
        # A rearranged sheet has columns of its own making, which the broker never saw.
        return [n for n in named if self._table.sheet.column_name(n).startswith(("row", "column"))]

    def notes(self) -> list[Note]:
        """Every unused column is named: in a note of its own, or together if there are many."""
        unused, ref = self.unused(), self._table.ref
        if len(unused) <= _MOST_NAMED_APART:
            return [Note(f"Ignored {self._described(n)}.", (ref(n),)) for n in unused]
        return [Note(f"Ignored {', '.join(map(self._described, unused))}.", (ref(unused[0]),))]
