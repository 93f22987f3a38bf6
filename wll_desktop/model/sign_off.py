"""Who signed a quote or transaction, and for what premium."""

import base64
import binascii
from typing import Annotated, Literal

from pydantic import AfterValidator

from . import show
from .fields import field
from .parts import Day, Dollars, Part, Text

LARGEST_PICTURE = 500_000


def check_picture(content: bytes) -> None:
    if not content.startswith((b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff")):
        raise ValueError("is not a PNG or JPEG picture.")
    if len(content) > LARGEST_PICTURE:
        raise ValueError(f"is larger than the {LARGEST_PICTURE // 1000} KB allowed for a picture.")


def _picture(text: str) -> str:
    if text:
        try:
            check_picture(base64.b64decode(text, validate=True))
        except binascii.Error:
            raise ValueError("should be a picture in base64.") from None
    return text


Picture = Annotated[Text, AfterValidator(_picture)]


class SignOffRecord(Part):
    by: Text = field("by", "Name", "")
    title: Text = field("title", "Title", "")
    date: Day = field("date", "Date")
    premium: Dollars = field("premium", "Premium")  # what was signed for
    fingerprint: Text = field("fingerprint", "Fingerprint", "")  # of everything that was signed

    @property
    def who(self) -> str:
        return ", ".join(filter(None, (self.by.strip(), self.title.strip())))

    @property
    def when(self) -> str:
        return show.day_or(self.date, "an unknown date")

    @property
    def amount(self) -> str:
        return show.money(self.premium, "no premium")


class SignOff(SignOffRecord):
    picture: Picture = field("picture", "Signature", "")


class EarlierSignOff(SignOffRecord):
    ended: Literal["revised", "voided"] = field("ended", "How it ended", "revised")
    kept: bool | None = field("kept", "Entries kept as a version", since=2)
    # Recorded only if the policy was bound when this version was revised.
    due_at_inception: Dollars = field("due_at_inception", "Due at inception", since=3)

    @property
    def outcome(self) -> str:
        return "Revised afterwards" if self.ended == "revised" else "Void: the file was changed"
