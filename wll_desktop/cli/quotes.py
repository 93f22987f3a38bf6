"""The commands that rate one quote, or record something in it."""

import argparse
import contextlib
import glob
import sys
from collections.abc import Callable
from pathlib import Path

from .. import api
from ..engine.worksheet.notices import Level
from ..files.attachment import is_pdf
from ..files.pictures import read_picture
from ..files.quote_file import QuoteFile
from ..jobs import verifying
from ..jobs.rating import book_to_save, rate_in_force, rate_on
from ..model import clock, show
from ..model.errors import WllError
from ..model.quote import Quote
from ..policy.actions import endorsing, outcome, signing
from ..policy.actions.versions import signed_version
from ..policy.rated_policy import RatedPolicy
from ..policy.transactions.reversal import USUAL_REASON
from ..report import terminal
from .declaring import Declare, version_flag
from .output import caution, complain, say, say_json, warn


def declare(command: Declare) -> None:
    rate = command("rate", "print each quote's worksheet", "wll rate quotes/*.wll --json")
    rate.add_argument("files", nargs="+", metavar="FILE", help="a .wll quote, or a PDF with one")
    rate.add_argument("--json", action="store_true", help="print one JSON object a line")
    rate.add_argument(
        "--rate-book", metavar="BOOK", help="rate on this TOML rate book, not the quote's own"
    )
    version_flag(rate)
    rate.set_defaults(run=_rate)

    summary = "sign a quote, and each draft transaction"
    sign = command("sign", summary, 'wll sign q.wll --by "Your Name"')
    sign.add_argument("file", metavar="FILE", help="a .wll quote with no errors or holds")
    sign.add_argument("--by", required=True, metavar="NAME", help="the underwriter's name")
    sign.add_argument("--title", default="", help="the underwriter's title")
    sign.add_argument("--picture", metavar="IMAGE", help="a PNG or JPEG of their signature")
    sign.add_argument("--reviewer", action="store_true", help="sign as the reviewer")
    sign.set_defaults(run=_sign)

    revise = command("revise", "reopen a signed quote as a draft", "wll revise q.wll")
    revise.add_argument("file", metavar="FILE", help="a signed .wll with no signed transaction")
    revise.set_defaults(run=_revise)

    bind = command("bind", "bind a signed quote, dated today", "wll bind q.wll --number WLL-1042")
    bind.add_argument("file", metavar="FILE", help="a signed .wll quote")
    bind.add_argument("--number", default="", metavar="POLICY", help="the policy number")
    bind.set_defaults(run=_bind)

    reverse = command("reverse", "add a draft reversal of an endorsement", "wll reverse q.wll 2")
    reverse.add_argument("file", metavar="FILE", help="a .wll policy")
    reverse.add_argument(
        "number", type=int, metavar="N", help="the endorsement, as `wll history` numbers it"
    )
    reverse.add_argument(
        "--reason", default=USUAL_REASON, metavar="TEXT", help=f"why (default: {USUAL_REASON})"
    )
    reverse.set_defaults(run=_reverse)

    summary = "show the status, signed versions, transactions and premium account"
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
        rated = None
        try:
            rated = rate_on(signed_version(api.load(file), arguments.signed), book)
            if arguments.json:
                say_json(terminal.as_json(file, rated))
            else:
                say(("\n\n" if number else "") + terminal.as_text(file, rated))
            rated.refuse_for([Level.ERROR], f"{file} is incomplete")
        except WllError as error:
            if rated is None and arguments.json:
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


def _rewritten(name: str, make: Callable[[RatedPolicy], Quote]) -> RatedPolicy:
    path = Path(name)
    if is_pdf(path):
        raise WllError(f"{path} is a PDF. Use the .wll quote, then export it again.")
    with contextlib.closing(QuoteFile(path)) as file:
        rated, advice = rate_in_force(file.read())
        quote = make(rated)
        file.write(quote, book_to_save(rated))
    warn(advice)
    return rated.rerated(quote)


def _sign(arguments: argparse.Namespace) -> int:
    picture = read_picture(Path(arguments.picture)) if arguments.picture else ""
    sign = signing.reviewed if arguments.reviewer else signing.signed
    signer = (arguments.by, arguments.title, clock.today(), picture)
    rated = _rewritten(arguments.file, lambda rated: sign(rated, *signer))
    caution(map(rated.located, rated.cautions))
    say("\n".join(verifying.sign_offs(rated)))
    return 0


def _revise(arguments: argparse.Namespace) -> int:
    earlier = _rewritten(arguments.file, signing.revised).quote.earlier_sign_offs
    note = "is kept" if earlier[-1].ended == "revised" else "was void, so only its record is kept"
    say(f"{arguments.file} is a draft again. Signed version {len(earlier)} {note}.")
    return 0


def _bind(arguments: argparse.Namespace) -> int:
    today = clock.today()
    rated = _rewritten(arguments.file, lambda each: outcome.bound(each, today, arguments.number))
    conditions = rated.quote.letter.listed_conditions if rated.quote.letter else []
    caution(f"The quote letter set this condition for binding: {each}" for each in conditions)
    due = show.money(rated.policy.due_at_inception)
    say(f"{outcome.outcome_words(rated.quote)} {due} is due at inception.")
    return 0


def _reverse(arguments: argparse.Namespace) -> int:
    number, reason = arguments.number, arguments.reason
    rated = _rewritten(arguments.file, lambda each: endorsing.with_reversal(each, number, reason))
    draft = rated.policy.transactions[-1]
    for notice in draft.notices:
        if notice.level is not Level.NOTE:
            complain(f"{notice.level}: {notice.message}")
    say(f"{draft.title} is added as a draft. {endorsing.amount_words(draft)}.")
    say(f"{endorsing.effect_of(rated, draft)} Sign it with `wll sign`.")
    return 0


def _history(arguments: argparse.Namespace) -> int:
    say(terminal.history_text(arguments.file, rate_on(api.load(arguments.file), None)))
    return 0


def _verify(arguments: argparse.Namespace) -> int:
    say("\n".join(verifying.verify(Path(arguments.file), arguments.signed)))
    return 0
