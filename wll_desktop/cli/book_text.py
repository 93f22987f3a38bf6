"""The book's table and rate impact, as text for a terminal that is 120 columns wide."""

import unicodedata
from collections.abc import Iterator, Sequence
from decimal import Decimal

from ..jobs.impact import NOT_BOUND, Impact
from ..jobs.portfolio import PortfolioRow
from ..model import show

_WIDTH = 120
_GAP = "  "
_BAR = 30  # characters in the longest bar of the rate impact chart
_MOST_NAMED = 20  # files that are named for each reason for leaving them out
_NAMES = ("File", "Insured", "Policy")  # the only columns that are shortened to fit
_SHORTEST = 6  # that a name is cut to
_LEFT_ALIGNED = (*_NAMES, "Status", "Note")


def _figure(number: Decimal | None) -> str:
    return "" if number is None else show.amount(number)


def _percent(percent: Decimal | None) -> str:
    return "" if percent is None else show.percent_change(percent)


def _cells(entry: PortfolioRow, impact: Impact | None) -> dict[str, str]:
    cells = {"File": _one_line(entry.file), "Insured": _one_line(entry.insured)}
    if impact is None:
        return cells | {
            "Policy": _one_line(entry.policy),
            "Expiration": str(entry.expires or ""),
            "Status": entry.status_text,
            "Annual now": _figure(entry.premium_now),
            "Billed": _figure(entry.billed_to_date),
            "Note": entry.note,
        }
    is_counted = entry.file not in impact.left_out
    return cells | {
        "Status": entry.status_text,
        "Premium": _figure(entry.premium),
        "New": _figure(entry.new_premium),
        "Change": _percent(entry.percent),
        "Annual now": _figure(entry.premium_now),
        "New now": _figure(entry.new_premium_now),
        "Impact": _percent(entry.percent_now) if is_counted else "left out",
    }


def table(entries: Sequence[PortfolioRow], impact: Impact | None) -> Iterator[str]:
    rows = [_cells(entry, impact) for entry in entries]
    titles = [title for title in rows[0] if any(row[title] for row in rows)]
    rows.insert(0, {title: title for title in titles})
    widths = {title: max(_width(row[title]) for row in rows) for title in titles}
    names = [title for title in _NAMES if title in widths]
    for _ in range(sum(widths.values()) + len(_GAP) * (len(titles) - 1) - _WIDTH):
        widest = max(reversed(names), key=widths.__getitem__)
        widths[widest] = max(widths[widest] - 1, _SHORTEST)
    for row in rows:
        cells = []
        for title, width in widths.items():
            text = _fitted(row[title], width)
            padding = " " * (width - _width(text))
            cells.append(text + padding if title in _LEFT_ALIGNED else padding + text)
        yield _GAP.join(cells).rstrip()


def impact_lines(impact: Impact, edition: str) -> Iterator[str]:
    yield ""
    for line in (f"On {edition}:", *impact.findings):
        yield _fitted(_one_line(line), _WIDTH)
    if most := max(count for _, count in impact.spread):
        yield ""
        for label, count in impact.spread:
            yield f"{label:>12} {count:>6,} {'#' * -(-count * _BAR // most)}".rstrip()
    if impact.left_out:
        yield from ("", "Left out:")
    for reason, files in impact.left_out_by_reason.items():
        line = f"  {reason} ({len(files):,}):"
        names = [_fitted(_one_line(file), _WIDTH - 6) for file in files[:_MOST_NAMED]]
        if more := len(files) - len(names):
            names.append(f"and {more:,} more, which the CSV names")
        for name in names:
            if _width(f"{line} {name},") > _WIDTH:
                yield line
                line = "   "
            line += f" {name},"
        yield line.removesuffix(",")
    if NOT_BOUND in impact.left_out.values():
        yield "To count the quotes that are not bound, add --with-quotes."


def _one_line(text: str) -> str:
    return show.printable(" ".join(text.split()))


def _width(text: str) -> int:
    """The columns that a terminal gives the text. Chinese and Japanese characters take two."""
    if text.isascii():
        return len(text)
    return len(text) + sum(unicodedata.east_asian_width(each) in "WF" for each in text)


def _fitted(text: str, width: int) -> str:
    """The text, without its middle if it is too wide. Names often differ only at the end."""
    fitted, keep = text, width - 1
    while _width(fitted) > width:
        fitted = f"{text[: keep - keep // 2]}…{text[len(text) - keep // 2 :]}"
        keep = min(keep, len(text) - 1) - 1
    return fitted
