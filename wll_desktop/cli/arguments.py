"""The commands, their flags and their help."""

import argparse
import os
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

from ..version import __version__

PASSWORD = "WLL_CERTIFICATE_PASSWORD"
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
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"example:\n  {example}\n\n{_EXIT_CODES}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )

    rate = command("rate", "print each quote's worksheet", "wll rate quotes/*.wll --json")
    rate.add_argument("files", nargs="+", metavar="FILE", help="a .wll quote, or a PDF with one")
    rate.add_argument("--json", action="store_true", help="print one JSON object a line")
    rate.add_argument(
        "--rate-book", metavar="BOOK", help="rate on this TOML rate book, not the quote's own"
    )
    rate.set_defaults(run=_command("quotes.rate"))

    export = command("export", "write a quote's worksheet as a PDF", "wll export q.wll -o q.pdf")
    export.add_argument("file", metavar="FILE", help="a .wll quote with no errors")
    export.add_argument("-o", "--output", required=True, metavar="OUT.pdf", help="the PDF to write")
    export.add_argument(
        "--no-attachment", action="store_true", help="leave the quote out, for an outside copy"
    )
    kind = export.add_mutually_exclusive_group()
    kind.add_argument(
        "--certificate",
        metavar="P12",
        help=f"sign the PDF with this .p12 or .pfx; the password is asked for, or in {PASSWORD}",
    )
    kind.add_argument(
        "--statement", action="store_true", help="write the premium adjustment statement instead"
    )
    export.set_defaults(run=_command("quotes.export"))

    sign = command("sign", "record a sign-off in a quote", 'wll sign q.wll --by "Your Name"')
    sign.add_argument("file", metavar="FILE", help="a .wll quote with no errors or holds")
    sign.add_argument("--by", required=True, metavar="NAME", help="the underwriter's name")
    sign.add_argument("--title", default="", help="the underwriter's title")
    sign.add_argument("--picture", metavar="IMAGE", help="a PNG or JPEG of their signature")
    sign.set_defaults(run=_command("quotes.sign"))

    verify = command("verify", "check that a file is as it was signed", "wll verify q.pdf")
    verify.add_argument("file", metavar="FILE", help="a signed .wll, or a certificate-signed PDF")
    verify.set_defaults(run=_command("quotes.verify"))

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
    schedule.set_defaults(run=_command("schedule.import_schedule"))

    book = command("book", "list a folder's quotes", "wll book quotes --rate-book 2.toml -o b.csv")
    book.add_argument("folder", metavar="FOLDER", help="a folder of .wll quotes")
    book.add_argument("--rate-book", metavar="BOOK", help="also rate each on this TOML rate book")
    book.add_argument("-o", "--output", metavar="OUT.csv", help="write the rows as CSV for Excel")
    book.add_argument("--subfolders", action="store_true", help="look in the folders within too")
    book.set_defaults(run=_command("book.book"))

    # argparse can't offer both a bare FILE and commands, so the window's form is picked out first.
    if not words or (len(words) == 1 and words[0] not in commands.choices and _is_file(words[0])):
        return argparse.Namespace(run=_open_window, file=Path(words[0]) if words else None)
    return parser.parse_args(words)


def _is_file(word: str) -> bool:
    """Tells a file's name from a flag or a mistyped command."""
    return not word.startswith("-") and (not word.isalpha() or os.path.exists(word))  # noqa: PTH110


def _command(name: str) -> Callable[[argparse.Namespace], object]:
    """Loaded only if it is the one asked for."""
    module, function = f"{__package__}.{name}".rsplit(".", 1)
    return lambda arguments: getattr(import_module(module), function)(arguments)


def _open_window(arguments: argparse.Namespace) -> int:
    from ..ui.launch import launch

    return launch(arguments.file)
