"""Helpers for declaring a command and its flags."""

import argparse
from collections.abc import Callable

# Makes a command's parser from its name, summary and example.
Declare = Callable[[str, str, str], argparse.ArgumentParser]


def version_flag(command: argparse.ArgumentParser) -> None:
    meaning = "use the Nth signed version, as `wll history` numbers them"
    command.add_argument("--signed", type=int, metavar="N", help=meaning)
