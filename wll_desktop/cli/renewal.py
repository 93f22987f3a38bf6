"""wll renew."""

import argparse
import contextlib
import os
from pathlib import Path

from .. import api
from ..files.disk import same_place
from ..files.quote_file import QuoteFile
from ..jobs.rating import book_to_save, rate_in_force
from ..jobs.replacing import keep_copy, signature_at_risk
from ..model import show
from ..model.errors import WllError
from ..policy.actions.renewal import gap_in_cover, renewed, year_of_receipts
from ..policy.rated_policy import RatedPolicy
from .declaring import Declare
from .output import complain, say, warn


def declare(command: Declare) -> None:
    renew = command("renew", "write next year's draft", "wll renew 2027.wll -o 2028.wll --reported")
    renew.add_argument("file", metavar="FILE", help="the expiring policy, which is left as it is")
    renew.add_argument("-o", "--output", required=True, metavar="OUT", help="the new .wll quote")
    renew.add_argument(
        "--reported", action="store_true", help="scale the receipts to what was reported"
    )
    renew.add_argument("--force", action="store_true", help="replace OUT even if it has work in it")
    renew.set_defaults(run=_renew)


def _renew(arguments: argparse.Namespace) -> int:
    output, (expiring, _) = Path(arguments.output), rate_in_force(api.load(arguments.file))
    rated, advice = rate_in_force(renewed(expiring, as_reported=arguments.reported))
    if same_place(Path(arguments.file), output):
        raise WllError(f"{output} is the expiring policy. Give the renewal another name.")
    if os.path.lexists(output) and not (arguments.force or _is_untouched(output, expiring)):
        raise WllError(f"{output} exists and has work in it. Give another name, or add --force.")
    with contextlib.closing(QuoteFile(output)) as file:
        if words := signature_at_risk(output, rated.quote):
            complain(f"{words} It is kept as {keep_copy(output).name}.")
        file.write(rated.quote, book_to_save(rated))
    warn(advice)
    if gap := gap_in_cover(expiring):
        say(gap)
    if receipts := year_of_receipts(expiring):
        say(receipts.words)
    for notice in rated.notices:
        if notice.is_caution or notice.place == ("reporting", "deposit"):
            complain(f"{'caution' if notice.is_caution else 'note'}: {rated.located(notice)}")
    premium = show.money(rated.total_premium)
    say(f"Wrote {output}, with an annual premium of {premium} ({rated.status}).")
    return 0


def _is_untouched(output: Path, expiring: RatedPolicy) -> bool:
    """Whether the file is empty, or holds only what renewing this policy would write again."""
    with contextlib.suppress(WllError, OSError):
        if not output.stat().st_size:
            return True
        earlier = api.load(output).model_copy(update={"rate_book": None})
        return any(earlier == renewed(expiring, as_reported=each) for each in (False, True))
    return False
