"""wll rate, sign, revise, history and verify."""

import argparse
import contextlib
import glob
import sys
from collections.abc import Callable
from datetime import date
from pathlib import Path

from .. import api
from ..engine.plumbing.notices import Level
from ..files.attachment import is_pdf
from ..files.pictures import read_picture
from ..files.quote_file import QuoteFile
from ..jobs import verifying
from ..jobs.rating import rate_in_force, rate_on
from ..model.errors import WllError
from ..model.quote import Quote
from ..policy.acts import signing
from ..policy.acts.versions import signed_version
from ..policy.history import History
from ..report import terminal
from .declaring import Declare, version_flag
from .output import complain, say, say_json, warn


def declare(command: Declare) -> None:
    rate = command("rate", "print each quote's worksheet", "wll rate quotes/*.wll --json")
    rate.add_argument("files", nargs="+", metavar="FILE", help="a .wll quote, or a PDF with one")
    rate.add_argument("--json", action="store_true", help="print one JSON object a line")
    rate.add_argument(
        "--rate-book", metavar="BOOK", help="rate on this TOML rate book, not the quote's own"
    )
    version_flag(rate)
    rate.set_defaults(run=_rate)

    sign = command("sign", "sign a quote, and each draft change", 'wll sign q.wll --by "Your Name"')
    sign.add_argument("file", metavar="FILE", help="a .wll quote with no errors or holds")
    sign.add_argument("--by", required=True, metavar="NAME", help="the underwriter's name")
    sign.add_argument("--title", default="", help="the underwriter's title")
    sign.add_argument("--picture", metavar="IMAGE", help="a PNG or JPEG of their signature")
    sign.add_argument("--reviewer", action="store_true", help="review what is signed instead")
    sign.set_defaults(run=_sign)

    revise = command("revise", "make a signed quote a draft, and keep it", "wll revise q.wll")
    revise.add_argument("file", metavar="FILE", help="a signed .wll quote with no signed changes")
    revise.set_defaults(run=_revise)

    summary = "list signed versions, transactions and statements"
    history = command("history", summary, "wll history q.wll")
    history.add_argument("file", metavar="FILE", help="a .wll quote, or a PDF with one")
    history.set_defaults(run=_history)

    verify = command("verify", "check that a file is as it was signed", "wll verify q.pdf")
    verify.add_argument("file", metavar="FILE", help="a signed .wll, or a certificate-signed PDF")
    version_flag(verify)
    verify.set_defaults(run=_verify)


def _rate(arguments: argparse.Namespace) -> int:
    book = None if arguments.rate_book is None else api.load_rate_book(arguments.rate_book)
    status = 0
    for number, file in enumerate(_expanded(arguments.files)):
        sheet = None
        try:
            sheet = rate_on(signed_version(api.load(file), arguments.signed), book)
            if arguments.json:
                say_json(terminal.as_json(file, sheet))
            else:
                say(("\n\n" if number else "") + terminal.as_text(file, sheet))
            sheet.refuse_for([Level.ERROR], f"{file} is incomplete")
        except WllError as error:
            if sheet is None and arguments.json:
                say_json(terminal.unreadable_json(file, str(error)))
            complain(error)
            status = 1
    return status


def _expanded(names: list[str]) -> list[str]:
    """Windows shells leave *.wll for the program to expand."""
    if sys.platform != "win32":
        return names
    patterns = ((name, name.replace("[", "[[]")) for name in names)
    return [file for name, pattern in patterns for file in sorted(glob.glob(pattern)) or [name]]  # noqa: PTH207


def _rewritten(name: str, make: Callable[[History], Quote]) -> History:
    path = Path(name)
    if is_pdf(path):
        raise WllError(f"{path} is a PDF. Use the .wll quote, then export it again.")
    with contextlib.closing(QuoteFile(path)) as file:
        sheet, advice = rate_in_force(file.read())
        quote = make(sheet)
        file.write(quote, sheet.book)
    warn(advice)
    return sheet.again(quote)


def _sign(arguments: argparse.Namespace) -> int:
    picture = read_picture(Path(arguments.picture)) if arguments.picture else ""
    sign = signing.reviewed if arguments.reviewer else signing.signed
    signer = (arguments.by, arguments.title, date.today(), picture)
    sheet = _rewritten(arguments.file, lambda sheet: sign(sheet, *signer))
    for caution in sheet.cautions:
        complain(f"caution: {sheet.located(caution)}")
    say("\n".join(verifying.sign_offs(sheet)))
    return 0


def _revise(arguments: argparse.Namespace) -> int:
    earlier = _rewritten(arguments.file, signing.revised).quote.earlier_sign_offs
    fate = "is kept" if earlier[-1].ended == "revised" else "was void, so only its record is kept"
    say(f"{arguments.file} is a draft again. Signed version {len(earlier)} {fate}.")
    return 0


def _history(arguments: argparse.Namespace) -> int:
    say(terminal.history_text(arguments.file, rate_on(api.load(arguments.file), None)))
    return 0


def _verify(arguments: argparse.Namespace) -> int:
    say("\n".join(verifying.verify(Path(arguments.file), arguments.signed)))
    return 0
