"""wll rate, export, sign and verify."""

import argparse
import contextlib
import getpass
import glob
import json
import os
import sys
from datetime import date
from pathlib import Path

from .. import api, publishing, terminal, verifying
from ..engine import signing
from ..engine.worksheet import Level, Status
from ..files.attachment import is_pdf
from ..files.pictures import read_picture
from ..files.quote_file import QuoteFile
from ..model.errors import WllError
from .arguments import PASSWORD
from .output import complain, say, warn


def rate(arguments: argparse.Namespace) -> int:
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
            complain(error)
            status = 1
    return status


def _expanded(names: list[str]) -> list[str]:
    """Windows shells leave *.wll for the program to expand."""
    if sys.platform != "win32":
        return names
    patterns = ((name, name.replace("[", "[[]")) for name in names)
    return [file for name, pattern in patterns for file in sorted(glob.glob(pattern)) or [name]]  # noqa: PTH207


def export(arguments: argparse.Namespace) -> int:
    sheet, advice = api.rate_in_force(api.load(arguments.file))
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
    warn(pdf.warnings + advice)
    say(f"Wrote {arguments.output}{' (an indication)' * (sheet.status is Status.INDICATION)}")
    return 0


def _password() -> str:
    if (password := os.environ.get(PASSWORD)) is not None:
        return password
    if sys.stdin is not None and sys.stdin.isatty():
        with contextlib.suppress(EOFError):
            return getpass.getpass("Certificate password: ")
    raise WllError(f"The certificate needs its password. Use a terminal, or set {PASSWORD}.")


def sign(arguments: argparse.Namespace) -> int:
    path = Path(arguments.file)
    if is_pdf(path):
        raise WllError(f"{path} is a PDF. Sign the .wll quote, then export it again.")
    picture = read_picture(Path(arguments.picture)) if arguments.picture else ""
    with contextlib.closing(QuoteFile(path)) as file:
        sheet, advice = api.rate_in_force(file.read())
        quote = signing.signed(sheet, arguments.by, arguments.title, date.today(), picture)
        file.write(quote, sheet.book)
    warn(advice)
    say("\n".join(verifying.verify_sheet(api.rate(quote, sheet.book), str(path))[:2]))
    return 0


def verify(arguments: argparse.Namespace) -> int:
    say("\n".join(verifying.verify(Path(arguments.file))))
    return 0
