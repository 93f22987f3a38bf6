"""Whether a sign-off still stands."""

from decimal import Decimal
from typing import NamedTuple

from ..model import show
from ..model.sign_off import SignOff


class Standing(NamedTuple):
    is_signed: bool
    words: str  # who signed, or why the sign-off no longer stands; blank if there never was one


def standing_of(record: SignOff, seal: str, now: Decimal | None) -> Standing:
    signature = f"{show.shortened(record.who, 120)} on {record.when}"
    if record.fingerprint == seal:
        return Standing(True, f"Signed by {signature}.")
    words = f"This is a draft: it no longer matches what was signed by {signature}."
    if isinstance(record.premium, Decimal) and now != record.premium:
        outcome = "it now has no total" if now is None else f"it is now {show.dollars(now)}"
        return Standing(False, f"{words} That was for {show.dollars(record.premium)}; {outcome}.")
    return Standing(False, f"{words} The file was changed outside the program.")
