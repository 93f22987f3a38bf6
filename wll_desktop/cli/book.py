"""The `wll book` command, which lists the quotes in a folder."""

import argparse
import os
import sys
from pathlib import Path

from .. import api
from ..files.editions import read_catalog
from ..jobs.impact import rate_impact
from ..jobs.portfolio import SOON, read_portfolio, totals
from ..jobs.portfolio_csv import write_csv
from ..model import show
from ..model.errors import WllError
from ..policy.status import PolicyStatus
from . import book_text
from .declaring import Declare
from .output import complain, say, warn

_MOST_PROCESSES = 3  # Each takes about 45 MB.


def declare(command: Declare) -> None:
    parser = command("book", "list a folder's quotes", "wll book quotes --rate-book 2.toml")
    flag = parser.add_argument
    flag("folder", metavar="FOLDER", help="a folder of .wll quotes")
    flag("--rate-book", metavar="BOOK", help="also rate each on this TOML rate book")
    flag("-o", "--output", metavar="OUT.csv", help="write the rows as CSV for Excel")
    flag("--subfolders", action="store_true", help="include subfolders")
    flag("--search", default="", metavar="WORDS", help="only quotes that contain every word")
    flag(
        "--status",
        action="append",
        type=str.lower,
        choices=[status.value for status in PolicyStatus],
        metavar="STATUS",
        help=f"only quotes with this status, which may be repeated: {', '.join(PolicyStatus)}",
    )
    flag("--expiring", action="store_true", help=f"only policies that expire within {SOON} days")
    flag("--overdue", action="store_true", help="only policies with a report overdue")
    flag("--with-quotes", action="store_true", help="count signed quotes in the rate impact too")
    parser.set_defaults(run=_list_quotes)


def _list_quotes(arguments: argparse.Namespace) -> int:
    if arguments.with_quotes and arguments.rate_book is None:
        raise WllError("--with-quotes is for the rate impact, so give --rate-book too.")
    other = None if arguments.rate_book is None else api.load_rate_book(arguments.rate_book)
    catalog, shown = read_catalog(), -1
    warn(catalog.problems)
    is_terminal = sys.stderr.isatty()

    def progress(done: float) -> None:
        nonlocal shown
        if is_terminal and shown != (shown := int(done * 100)):
            print(f"\rReading quotes: {shown}%", end="", file=sys.stderr, flush=True)

    rows = read_portfolio(
        Path(arguments.folder),
        catalog,
        other,
        progress,
        subfolders=arguments.subfolders,
        processes=min(os.cpu_count() or 1, _MOST_PROCESSES),
    )
    if is_terminal:
        print("\r" + " " * 24 + "\r", end="", file=sys.stderr)
    problems = [row for row in rows if row.problem]
    has_files = bool(rows)
    rows = [
        row
        for row in rows
        if (not arguments.search or row.matches(arguments.search))
        and (not arguments.status or row.status in arguments.status)
        and (not arguments.expiring or row.expires_soon)
        and (not arguments.overdue or row.is_overdue)
    ]
    impact = rate_impact(rows, with_quotes=arguments.with_quotes) if other else None
    if arguments.output:
        write_csv(rows, Path(arguments.output), impact)
        say(f"Wrote {arguments.output}, with {show.count(len(rows), 'quote')}.")
    elif rows:
        say("\n".join(book_text.table(rows, impact)))
    else:
        say(f"There are no {'such quotes' if has_files else '.wll files'} in {arguments.folder}.")
    if len(rows) > 1 and (sentences := totals(rows)):
        say("\n".join(["", *sentences]))
    if other and impact and rows:
        say("\n".join(book_text.impact_lines(impact, other.title)))
    for row in problems:
        complain(f"{row.file}: {row.problem}" if row.status else row.problem)
    return int(bool(problems))
