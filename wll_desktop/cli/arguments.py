"""The command line, and the help that every command shares."""

import argparse

from ..model import show
from ..version import __version__
from . import book, export, quotes, renewal, schedule

COMMANDS = (
    "rate",
    "export",
    "sign",
    "revise",
    "bind",
    "reverse",
    "renew",
    "history",
    "countersign",
    "verify",
    "import",
    "book",
)
_EXIT_CODES = """\
exit status:
  0  done
  1  a file was unreadable, incomplete or refused; the cause is on standard error
  2  wrong usage"""


def parse(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="wll",
        usage="wll [FILE]\n       wll COMMAND ...",
        description="Rate Warehouse Legal Liability insurance.\n\n"
        "With no command, open the window, on the quote in FILE if one is given.",
        epilog=f"`wll COMMAND --help` describes a command.\n\n{_EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"WLL Desktop {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", prog="wll", required=True)

    def command(name: str, summary: str, example: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name,
            help=summary,
            description=f"{show.capitalised(summary)}.",
            epilog=f"example:\n  {example}\n\n{_EXIT_CODES}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )

    for module in (quotes, renewal, export, schedule, book):
        module.declare(command)
    return parser.parse_args(words)
