"""wll rate, sign and verify."""

import argparse
import contextlib
import glob
import json
import sys
from datetime import date
from pathlib import Path

from .. import api
from ..engine.plumbing.notices import Level
from ..files.attachment import is_pdf
from ..files.pictures import read_picture
from ..files.quote_file import QuoteFile
from ..jobs import verifying
from ..jobs.rating import rate_in_force
from ..model.errors import WllError
from ..policy import signing
from ..report import terminal
from .declaring import Declare
from .output import complain, say, warn


def declare(command: Declare) -> None:
    rate = command("rate", "print each quote's worksheet", "wll rate quotes/*.wll --json")
    rate.add_argument("files", nargs="+", metavar="FILE", help="a .wll quote, or a PDF with one")
    rate.add_argument("--json", action="store_true", help="print one JSON object a line")
    rate.add_argument(
        "--rate-book", metavar="BOOK", help="rate on this TOML rate book, not the quote's own"
    )
    rate.set_defaults(run=_rate)

    sign = command("sign", "record a sign-off in a quote", 'wll sign q.wll --by "Your Name"')
    sign.add_argument("file", metavar="FILE", help="a .wll quote with no errors or holds")
    sign.add_argument("--by", required=True, metavar="NAME", help="the underwriter's name")
    sign.add_argument("--title", default="", help="the underwriter's title")
    sign.add_argument("--picture", metavar="IMAGE", help="a PNG or JPEG of their signature")
    sign.set_defaults(run=_sign)

    verify = command("verify", "check that a file is as it was signed", "wll verify q.pdf")
    verify.add_argument("file", metavar="FILE", help="a signed .wll, or a certificate-signed PDF")
    verify.set_defaults(run=_verify)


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
            complain(error)
            status = 1
    return status


def _expanded(names: list[str]) -> list[str]:
    """Windows shells leave *.wll for the program to expand."""
    if sys.platform != "win32":
        return names
    patterns = ((name, name.replace("[", "[[]")) for name in names)
    return [file for name, pattern in patterns for file in sorted(glob.glob(pattern)) or [name]]  # noqa: PTH207


def _sign(arguments: argparse.Namespace) -> int:
    path = Path(arguments.file)
    if is_pdf(path):
        raise WllError(f"{path} is a PDF. Sign the .wll quote, then export it again.")
    picture = read_picture(Path(arguments.picture)) if arguments.picture else ""
    with contextlib.closing(QuoteFile(path)) as file:
        sheet, advice = rate_in_force(file.read())
        quote = signing.signed(sheet, arguments.by, arguments.title, date.today(), picture)
        file.write(quote, sheet.book)
    warn(advice)
    say("\n".join(verifying.verify_sheet(api.rate(quote, sheet.book), str(path))[:2]))
    return 0


def _verify(arguments: argparse.Namespace) -> int:
    say("\n".join(verifying.verify(Path(arguments.file))))
    return 0
