"""The wll command. Qt and ReportLab load only when a command needs them."""

import argparse
import glob
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from . import api, terminal
from .engine.worksheet import Status
from .model.errors import WllError
from .version import __version__

_EXIT_CODES = """\
exit status:
  0  done
  1  a file was unreadable, incomplete or refused; the cause is on standard error
  2  wrong usage"""


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # A code page may lack a name's letters.
    arguments = _arguments(list(sys.argv[1:] if argv is None else argv))
    try:
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except WllError as error:
        _complain(error)
        return 1
    except BrokenPipeError:  # The reader has gone, as in `wll rate *.wll | head`.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
    return status


def _arguments(words: list[str]) -> argparse.Namespace:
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
    rate.add_argument("files", nargs="+", metavar="FILE", help="a .wll quote")
    rate.add_argument("--json", action="store_true", help="print one JSON object a line")
    rate.add_argument(
        "--rate-book", metavar="BOOK", help="rate on this TOML rate book, not the quote's own"
    )
    rate.set_defaults(run=_rate)

    export = command("export", "write a quote's worksheet as a PDF", "wll export q.wll -o q.pdf")
    export.add_argument("file", metavar="FILE", help="a .wll quote with no errors")
    export.add_argument("-o", "--output", required=True, metavar="OUT.pdf", help="the PDF to write")
    export.set_defaults(run=_export)

    # argparse can't offer both a bare FILE and commands, so the window's form is picked out first.
    if not words or (len(words) == 1 and words[0] not in commands.choices and _is_file(words[0])):
        return argparse.Namespace(run=_open_window, file=Path(words[0]) if words else None)
    return parser.parse_args(words)


def _is_file(word: str) -> bool:
    """Tells a file's name from a flag or a mistyped command."""
    return not word.startswith("-") and (not word.isalpha() or os.path.exists(word))  # noqa: PTH110


def _complain(message: object) -> None:
    sys.stdout.flush()
    print(terminal.printable(f"wll: {message}"), file=sys.stderr)


def _open_window(arguments: argparse.Namespace) -> int:
    from .ui.launch import launch

    return launch(arguments.file)


def _rate(arguments: argparse.Namespace) -> int:
    book = None if arguments.rate_book is None else api.load_rate_book(arguments.rate_book)
    status = 0
    for number, file in enumerate(_expanded(arguments.files)):
        sheet = None
        try:
            sheet = api.rate(api.load(file), book)
            if arguments.json:
                print(json.dumps(terminal.as_json(file, sheet)))
            else:
                print(("\n\n" if number else "") + terminal.as_text(file, sheet))
            api.require_complete(sheet, f"{file} is incomplete")
        except WllError as error:
            if sheet is None and arguments.json:
                print(json.dumps(terminal.unreadable_json(file, str(error))))
            _complain(error)
            status = 1
    return status


def _expanded(names: list[str]) -> list[str]:
    """Windows shells leave *.wll for the program to expand."""
    if sys.platform != "win32":
        return names
    patterns = ((name, name.replace("[", "[[]")) for name in names)
    return [file for name, pattern in patterns for file in sorted(glob.glob(pattern)) or [name]]  # noqa: PTH207


def _export(arguments: argparse.Namespace) -> int:
    quote = api.load(arguments.file)
    if os.path.realpath(arguments.output) == os.path.realpath(arguments.file):
        raise WllError(f"Can't write {arguments.output}: that is the quote itself.")
    for warning in api.export(quote, arguments.output):
        _complain(f"warning: {warning}")
    is_indication = api.rate(quote).status is Status.INDICATION
    print(terminal.printable(f"Wrote {arguments.output}{' (an indication)' * is_indication}"))
    return 0
