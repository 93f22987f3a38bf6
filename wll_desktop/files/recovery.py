"""Recovery files. Each is an ordinary .wll, with a note beside it of where the quote belongs."""

import contextlib
import json
import os
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

from ..model.errors import WllError
from ..model.parts import Part
from ..model.quote import Quote
from ..model.rate_book import RateBook
from .disk import make_folder, read_text, write_atomically
from .locks import InUse, Lock
from .quotes import quote_bytes, read_quote
from .settings import home


class Origin(Part):
    path: str = ""  # blank for an untitled quote
    digest: str = ""

    @property
    def file(self) -> Path:
        return Path(self.path)


class RecoveryFile:
    """Locked while its window lives, so one that is unlocked was left by a crash."""

    def __init__(self, path: Path | None = None) -> None:
        self._path = path or home() / "recovery" / f"{os.urandom(8).hex()}.wll"
        self._note = self._path.with_suffix(".json")
        self._lock = Lock(path) if path else None
        self._origin: Origin | None = None

    def write(self, quote: Quote, book: RateBook | None, origin: Origin) -> None:
        make_folder(self._path.parent)
        self._lock = self._lock or Lock(self._path)
        if origin != self._origin:
            self.clear()  # One quote must never be found beside the note of another.
            write_atomically(self._note, json.dumps(origin.model_dump()).encode())
            self._origin = origin
        # Not indented, which would be slow: it is rewritten as the user types.
        write_atomically(self._path, quote_bytes(quote, book, indent=None))

    def read(self) -> tuple[Quote, Origin, datetime]:
        quote = read_quote(self._path)
        try:
            origin = Origin.model_validate(json.loads(read_text(self._note)))
        except (WllError, ValueError):
            origin = Origin()  # The work matters more than its name.
        return quote, origin, datetime.fromtimestamp(self._path.stat().st_mtime)

    def clear(self) -> None:
        self._origin = None
        for path in (self._path, self._note):
            with contextlib.suppress(OSError):
                path.unlink()

    def release(self) -> None:
        if self._lock:
            self._lock.release()

    def discard(self) -> None:
        self.clear()
        self.release()


def abandoned() -> Iterator[RecoveryFile]:
    try:
        paths = sorted((home() / "recovery").glob("*.wll"))
    except OSError:
        return
    for path in paths:
        with contextlib.suppress(InUse):
            found = RecoveryFile(path)
            if os.path.lexists(path):
                yield found
            found.release()
