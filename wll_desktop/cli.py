"""The wll command. Qt and ReportLab load only when a command needs them."""

import argparse
import contextlib
import getpass
import glob
import io
import json
import os
import sys
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from . import api, publishing, terminal, verifying
from .engine import signing
from .engine.worksheet import Level, Status
from .files.attachment import is_pdf
from .files.failure_log import log_failure
from .files.pictures import read_picture
from .files.quote_file import QuoteFile
from .model.errors import WllError
from .version import __version__

_PASSWORD = "WLL_CERTIFICATE_PASSWORD"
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
    except Exception as error:
        _complain(log_failure(error))
        return 1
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
    rate.add_argument("files", nargs="+", metavar="FILE", help="a .wll quote, or a PDF with one")
    rate.add_argument("--json", action="store_true", help="print one JSON object a line")
    rate.add_argument(
        "--rate-book", metavar="BOOK", help="rate on this TOML rate book, not the quote's own"
    )
    rate.set_defaults(run=_rate)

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
        help=f"sign the PDF with this .p12 or .pfx; the password is asked for, or in {_PASSWORD}",
    )
    kind.add_argument(
        "--statement", action="store_true", help="write the premium adjustment statement instead"
    )
    export.set_defaults(run=_export)

    sign = command("sign", "record a sign-off in a quote", 'wll sign q.wll --by "Your Name"')
    sign.add_argument("file", metavar="FILE", help="a .wll quote with no errors or holds")
    sign.add_argument("--by", required=True, metavar="NAME", help="the underwriter's name")
    sign.add_argument("--title", default="", help="the underwriter's title")
    sign.add_argument("--picture", metavar="IMAGE", help="a PNG or JPEG of their signature")
    sign.set_defaults(run=_sign)

    verify = command("verify", "check that a file is as it was signed", "wll verify q.pdf")
    verify.add_argument("file", metavar="FILE", help="a signed .wll, or a certificate-signed PDF")
    verify.set_defaults(run=_verify)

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
            sheet.refuse_for([Level.ERROR], f"{file} is incomplete")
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


def _say(message: str) -> None:
    print(terminal.printable(message))


def _export(arguments: argparse.Namespace) -> int:
    sheet = api.rate(api.load(arguments.file))
    if os.path.realpath(arguments.output) == os.path.realpath(arguments.file):
        raise WllError(f"Can't write {arguments.output}: that is the quote itself.")
    certificate = None
    if arguments.certificate is not None:
        publishing.require_exportable(sheet, with_certificate=True)
        certificate = publishing.open_certificate(Path(arguments.certificate), _password())
    if arguments.statement:
        pdf = publishing.statement_pdf(sheet)
    else:
        attach = not arguments.no_attachment
        pdf = publishing.worksheet_pdf(sheet, attach=attach, certificate=certificate)
    publishing.write_pdf(pdf, Path(arguments.output))
    for warning in pdf.warnings:
        _complain(f"warning: {warning}")
    _say(f"Wrote {arguments.output}{' (an indication)' * (sheet.status is Status.INDICATION)}")
    return 0


def _password() -> str:
    if (password := os.environ.get(_PASSWORD)) is not None:
        return password
    if sys.stdin is not None and sys.stdin.isatty():
        with contextlib.suppress(EOFError):
            return getpass.getpass("Certificate password: ")
    raise WllError(f"The certificate needs its password. Use a terminal, or set {_PASSWORD}.")


def _sign(arguments: argparse.Namespace) -> int:
    path = Path(arguments.file)
    if is_pdf(path):
        raise WllError(f"{path} is a PDF. Sign the .wll quote, then export it again.")
    picture = read_picture(Path(arguments.picture)) if arguments.picture else ""
    with contextlib.closing(QuoteFile(path)) as file:
        sheet = api.rate(file.read())
        quote = signing.signed(sheet, arguments.by, arguments.title, date.today(), picture)
        file.write(quote, sheet.book)
    _say("\n".join(verifying.verify_sheet(api.rate(quote), str(path))[:2]))
    return 0


def _verify(arguments: argparse.Namespace) -> int:
    _say("\n".join(verifying.verify(Path(arguments.file))))
    return 0
