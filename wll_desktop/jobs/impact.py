"""The rate impact of another edition on the policies in force, as they stand today."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import localcontext
from typing import NamedTuple

from ..model import show
from ..model.exact import EXACT, ZERO
from ..model.names import name_key
from ..policy.status import PolicyStatus
from .portfolio import PortfolioRow, percent_moved

_STEPS = (5, 10, 20)  # percent
NOT_BOUND = "Not bound"


class Impact(NamedTuple):
    findings: list[str]  # sentences on the overall and the largest changes
    spread: list[tuple[str, int]]  # how many of those counted fall in each range of change
    left_out: dict[str, str]  # why each file that isn't counted was left out, by its name

    @property
    def left_out_by_reason(self) -> dict[str, list[str]]:
        files: dict[str, list[str]] = {}
        for file, reason in self.left_out.items():
            files.setdefault(reason, []).append(file)
        return dict(sorted(files.items()))


def rate_impact(rows: Sequence[PortfolioRow], *, with_quotes: bool = False) -> Impact:
    """`with_quotes` also counts the signed quotes that have no outcome yet."""
    left_out = {e.file: why for e in rows if (why := _exclusion(e, with_quotes=with_quotes))}
    counted = _latest([row for row in rows if row.file not in left_out])
    files = {row.file for row in counted}
    left_out = {e.file: left_out.get(e.file, "Renewed") for e in rows if e.file not in files}
    return Impact(list(_findings(counted)), _spread(counted), left_out)


def _exclusion(row: PortfolioRow, *, with_quotes: bool) -> str:
    """Why the file isn't counted, or a blank if it is."""
    if row.is_copy:
        return "Signed copy"
    if row.status is PolicyStatus.QUOTED and not with_quotes:
        return NOT_BOUND
    if row.status not in (PolicyStatus.QUOTED, PolicyStatus.BOUND):
        return row.status_text
    if row.has_expired:
        return "Expired"
    return "No premium" if row.change_now is None else ""


def _findings(counted: Sequence[PortfolioRow]) -> Iterator[str]:
    if not counted:
        yield "There is no policy in force to compare."
        return
    with localcontext(EXACT):
        old = sum((row.premium_now or ZERO for row in counted), ZERO)
        new = sum((row.new_premium_now or ZERO for row in counted), ZERO)
    quotes = sum(row.status is PolicyStatus.QUOTED for row in counted)
    policies = len(counted) - quotes
    whom = [f"{policies:,} {'policy' if policies == 1 else 'policies'} in force"] * bool(policies)
    whom += [show.count(quotes, "quote")] * bool(quotes)
    overall = percent_moved(old, new)
    yield f"{' and '.join(whom)}: {show.dollars(old)} becomes {show.dollars(new)}" + (
        "." if overall is None else f", {show.percent_change(overall)} overall."
    )
    moves = [(percent, row) for row in counted if (percent := row.percent_now) is not None]
    for word, sign in (("rise", 1), ("fall", -1)):
        if side := [move for move in moves if _direction(move[1]) == sign]:
            percent, row = max(side, key=lambda move: move[0].copy_abs())
            who = show.shortened(row.insured, 40) or row.file
            amount = show.change(row.change_now or ZERO)
            yield f"Largest {word}: {who}, {show.percent_change(percent)} ({amount})."
        else:
            yield f"No premium would {word}."


def _direction(row: PortfolioRow) -> int:
    return int((row.change_now or ZERO).compare(ZERO))


def _spread(counted: Sequence[PortfolioRow]) -> list[tuple[str, int]]:
    ups = [*(f"{a}–{b}%" for a, b in zip((0, *_STEPS), _STEPS, strict=False)), f"{_STEPS[-1]}%+"]
    labels = [
        *(f"Down {each}" for each in reversed(ups)),
        "No change",
        *(f"Up {each}" for each in ups),
    ]
    counts = [0] * len(labels)
    for row in counted:
        if (percent := row.percent_now) is not None:
            distance = 1 + sum(percent.copy_abs() >= step for step in _STEPS)
            counts[len(ups) + distance * _direction(row)] += 1
    return list(zip(labels, counts, strict=True))


def _latest(rows: Sequence[PortfolioRow]) -> list[PortfolioRow]:
    """Leaves out each policy whose renewal is here too, or that risk would count twice."""
    renewed = {
        name_key(e.renews) for e in rows if name_key(e.renews) not in ("", name_key(e.policy))
    }
    starts: dict[tuple[str, str], date] = {}  # of each insured's last term under one number
    for row in rows:
        if name_key(row.policy) and row.effective:
            whose = (name_key(row.insured), name_key(row.policy))
            starts[whose] = max(row.effective, starts.get(whose, date.min))
    next_terms = {
        (name_key(e.insured), e.effective) for e in rows if name_key(e.insured) and e.effective
    }
    return [
        row
        for row in rows
        if name_key(row.policy) not in renewed
        and starts.get((name_key(row.insured), name_key(row.policy)), date.min)
        <= (row.effective or date.max)
        and (name_key(row.insured), row.expires) not in next_terms
    ]
