"""The flags of wll import."""

import argparse

from .declaring import Declare


def declare(command: Declare) -> None:
    schedule = command("import", "make a quote from a schedule", "wll import sites.xlsx -o q.wll")
    source = schedule.add_mutually_exclusive_group(required=True)
    source.add_argument("schedule", nargs="?", metavar="SCHEDULE", help="CSV, tabbed text or .xlsx")
    source.add_argument("--template", action="store_true", help="write a blank schedule instead")
    schedule.add_argument("-o", "--output", required=True, metavar="OUT", help="the file to write")
    schedule.add_argument("--sheet", metavar="NAME", help="the workbook's sheet to read")
    schedule.add_argument("--decimal", choices=["point", "comma"], help="the mark for decimals")
    schedule.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="THEIRS=OURS",
        help="match a heading or letter to one of the template's; THEIRS= ignores it",
    )
    for flag, meaning in (("--keep-row", "is a location"), ("--skip-row", "is not a location")):
        schedule.add_argument(
            flag, action="append", default=[], type=int, metavar="N", help=f"row N {meaning}"
        )
    schedule.add_argument("--force", action="store_true", help="replace a file that has work in it")
    schedule.set_defaults(run=_import)


def _import(arguments: argparse.Namespace) -> int:
    from .importing import import_schedule  # No other command needs the readers.

    return import_schedule(arguments)
