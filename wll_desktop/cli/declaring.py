"""Helpers for declaring a command and its flags."""

import argparse
from collections.abc import Callable
from datetime import date

from ..model.parse import parse_date

# Makes a command's parser from its name, summary and example.
Declare = Callable[[str, str, str], argparse.ArgumentParser]


def version_flag(command: argparse.ArgumentParser) -> None:
    meaning = "use the Nth signed version, as `wll history` numbers them"
    command.add_argument("--signed", type=int, metavar="N", help=meaning)


def day_argument(text: str) -> date:
    """A date on the command line, read as the window reads one."""
    try:
        day = parse_date(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    if day is None:
        raise argparse.ArgumentTypeError("Give a date, such as 2027-06-01.")
    return day
