"""A .wll file that is open for changing, on a drive that others may share."""

import hashlib
import os
from pathlib import Path

from ..model.errors import WllError
from ..model.quote import Quote
from ..model.rate_book import RateBook
from .disk import LARGEST_FILE, read_bytes, read_start, same_place
from .locks import Lock
from .quotes import parse_quote, write_quote


class ChangedOnDisk(WllError):
    pass


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class QuoteFile:
    """Holds the file's lock until it is closed. Raises InUse if someone else has it."""

    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self.lock = Lock(self.path)
        self.digest = ""  # of the bytes last read or written

    def is_at(self, path: Path) -> bool:
        return same_place(self.path, path)

    def read(self) -> Quote:
        content = read_bytes(self.path)
        quote = parse_quote(content, self.path)
        self.digest = _digest(content)
        return quote

    def write(self, quote: Quote, book: RateBook | None, *, over_changes: bool = False) -> None:
        # By content, because synced drives move a file's time without changing it, and the reverse.
        must_match = self.digest and not over_changes and os.path.lexists(self.path)
        if must_match and _digest(read_start(self.path, LARGEST_FILE + 1)) != self.digest:
            raise ChangedOnDisk(
                f"{self.path.name} was changed by someone or something else after it was opened. "
                "Replacing it would lose those changes."
            )
        self.digest = _digest(write_quote(quote, book, self.path))

    def close(self) -> None:
        self.lock.release()
