"""The rate impact of another edition on a portfolio of quotes."""

from collections.abc import Sequence
from datetime import date
from decimal import localcontext
from typing import NamedTuple

from ..model import show
from ..model.exact import EXACT, ZERO
from .portfolio import PortfolioRow, percent_moved

_STEPS = (5, 10, 20)  # percent


class Impact(NamedTuple):
    findings: list[str]  # sentences on the overall and the largest changes
    spread: list[tuple[str, int]]  # how many quotes fall in each range of change


def impact(entries: Sequence[PortfolioRow]) -> Impact:
    priced = [entry for entry in entries if entry.change is not None]
    compared = _latest(priced)
    with localcontext(EXACT):
        old = sum((entry.premium or ZERO for entry in compared), ZERO)
        new = sum((entry.new_premium or ZERO for entry in compared), ZERO)
        moves = [(percent, entry) for entry in compared if (percent := entry.percent) is not None]
    overall = percent_moved(old, new)
    findings = [
        f"{show.count(len(compared), 'quote')}: {show.dollars(old)} becomes {show.dollars(new)}"
        + ("." if overall is None else f", {show.percent_change(overall)} overall.")
    ]
    for word, sign in (("rise", 1), ("fall", -1)):
        side = [move for move in moves if (move[1].change or ZERO).compare(ZERO) == sign]
        if side:
            percent, entry = max(side, key=lambda move: move[0].copy_abs())
            who = show.shortened(entry.insured, 40) or entry.file
            amount = show.change(entry.change or ZERO)
            findings.append(f"Largest {word}: {who}, {show.percent_change(percent)} ({amount}).")
        else:
            findings.append(f"No premium would {word}.")
    if renewed := len(priced) - len(compared):
        findings.append(f"Left out, as the renewal is counted: {show.count(renewed, 'quote')}.")
    if left := len(entries) - len(priced):
        findings.append(f"Left out, with no premium to compare: {show.count(left, 'file')}.")

    ups = [*(f"{a}–{b}%" for a, b in zip((0, *_STEPS), _STEPS, strict=False)), f"{_STEPS[-1]}%+"]
    labels = [
        *(f"Down {each}" for each in reversed(ups)),
        "No change",
        *(f"Up {each}" for each in ups),
    ]
    counts = [0] * len(labels)
    for percent, entry in moves:
        distance = 1 + sum(percent.copy_abs() >= step for step in _STEPS)
        counts[len(ups) + distance * int((entry.change or ZERO).compare(ZERO))] += 1
    return Impact(findings, list(zip(labels, counts, strict=True)))


def _latest(entries: Sequence[PortfolioRow]) -> list[PortfolioRow]:
    """Leaves out each policy whose renewal is here too, or that risk would count twice."""

    def key(text: str) -> str:
        return " ".join(text.casefold().split())

    renewed = {key(e.renews) for e in entries if key(e.renews) not in ("", key(e.policy))}
    starts: dict[tuple[str, str], date] = {}  # of each insured's last term under one number
    for entry in entries:
        if key(entry.policy) and entry.effective:
            whose = (key(entry.insured), key(entry.policy))
            starts[whose] = max(entry.effective, starts.get(whose, date.min))
    next_terms = {(key(e.insured), e.effective) for e in entries if key(e.insured) and e.effective}
    return [
        entry
        for entry in entries
        if key(entry.policy) not in renewed
        and starts.get((key(entry.insured), key(entry.policy)), date.min)
        <= (entry.effective or date.max)
        and (key(entry.insured), entry.expires) not in next_terms
    ]
