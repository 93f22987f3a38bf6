"""The flags of wll import."""

import argparse
import re

from .declaring import Declare

_SETTINGS = {
    "--column": (
        "THEIRS=OURS",
        "match a heading or letter to one of the template's; THEIRS= ignores it",
    ),
    "--read": ("COLUMN=WAY", "how to read a column's doubtful cells, as a question suggests"),
    "--cell": (
        "CELL=FIGURE",
        "take this figure in a cell's place, as in C3=750000; CELL= leaves it blank",
    ),
}


def declare(command: Declare) -> None:
    schedule = command("import", "make a quote from a schedule", "wll import sites.xlsx -o q.wll")
    source = schedule.add_mutually_exclusive_group(required=True)
    source.add_argument(
        "schedule", nargs="?", metavar="SCHEDULE", help="a workbook, or separated text"
    )
    source.add_argument("--template", action="store_true", help="write a blank schedule instead")
    add = schedule.add_argument
    add("-o", "--output", metavar="OUT", help="the file to write")
    add(
        "--into",
        metavar="QUOTE",
        help="update this quote's locations, in place unless there is an OUT",
    )
    add(
        "--missing",
        choices=["keep", "remove"],
        help="what becomes of the quote's locations that the schedule lacks",
    )
    add(
        "--liability",
        choices=["keep", "replace"],
        help="what becomes of the quote's rows of liability, where the schedule has others",
    )
    add("--notes", choices=["use", "ignore"], help="for figures that only a note gives")
    add("--sheet", metavar="NAME", help="the workbook's sheet to read")
    add("--headings", type=int, metavar="N", help="the row of headings; 0 for none")
    add("--decimal", choices=["point", "comma"], help="the mark for decimals")
    for flag, (form, meaning) in _SETTINGS.items():
        add(flag, action="append", default=[], metavar=form, help=meaning)
    for flag, meaning in (("--keep-row", "is a location"), ("--skip-row", "is not a location")):
        words = f"row N {meaning}; or several, as 4,7-9"
        add(flag, action="extend", default=[], type=_rows, metavar="N", help=words)
    add("--force", action="store_true", help="replace a file that has work in it")
    schedule.set_defaults(run=_import, misuse=schedule.error)


def _rows(text: str) -> list[int]:
    """The rows, counted from 0, that a text such as 4,7-9 names."""
    rows: list[int] = []
    for span in text.split(","):
        match = re.fullmatch(r"([0-9]{1,5})(?:-([0-9]{1,5}))?", span)
        if not match or not 0 < int(match[1]) <= int(match[2] or match[1]):
            raise argparse.ArgumentTypeError("give a row's number, or several as in 4,7-9")
        rows += range(int(match[1]) - 1, int(match[2] or match[1]))
    return rows


def _import(arguments: argparse.Namespace) -> int:
    if arguments.template and arguments.into:
        arguments.misuse("--template doesn't go with --into")
    if not arguments.output and not arguments.into:
        arguments.misuse("the following arguments are required: -o/--output")
    from .importing import import_schedule  # No other command needs the readers.

    return import_schedule(arguments)
