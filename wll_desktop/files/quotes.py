"""The .wll file."""

import contextlib
import json
import re
from collections import Counter
from functools import lru_cache
from pathlib import Path
from typing import Any

from ..model import show
from ..model.errors import WllError
from ..model.parse import read_typed
from ..model.parts import unit_of
from ..model.paths import replaced, undotted, value_at
from ..model.plain import Plain, Written
from ..model.quote import Quote
from ..model.rate_book import RateBook
from .attachment import attached_quote, starts_as_pdf
from .disk import LARGEST_FILE, as_text, read_start, within_limit, write_atomically
from .repeats import restore_repeats, share_repeats
from .validation import validated

FORMAT = "wll-quote"
_SINCE_VERSION_2 = {
    *("expires", "approved_premium", "review", "expiring", "changes", "outcome", "letter"),
    *("statements", "versions", "kept", "cancellation", "signer_as_approver"),
}
_BOOK_KEY = b',\n  "rate_book": '
_ORDINARY_SIZE = 100_000
_MOST_ENTRIES = 250_000


def read_quote(path: Path) -> Quote:
    content = read_start(path, LARGEST_FILE + 1)
    if starts_as_pdf(content):
        content = attached_quote(path)
    return parse_quote(within_limit(content, path, LARGEST_FILE), path)


def parse_quote(content: bytes, path: Path) -> Quote:
    # A folder's quotes end with copies of the same few rate books, which are most of each file.
    head, found, tail = content.rpartition(_BOOK_KEY)
    if found and len(content) < _ORDINARY_SIZE:
        with contextlib.suppress(WllError):  # Reading it whole will find the right words.
            return _parse(head + b"}", path, _book_in(tail))
    return _parse(content, path, None)


@lru_cache(maxsize=64)
def _book_in(tail: bytes) -> RateBook:
    data = _json_object(as_text(b'{"rate_book": ' + tail, Path()), Path())
    if len(data) > 1 or not tail.isascii():  # Only the whole file shows its encoding.
        raise WllError
    return validated(RateBook, data["rate_book"], Path())


def _parse(content: bytes, path: Path, book: RateBook | None) -> Quote:
    data = _json_object(as_text(content, path), path)
    if data.pop("format", None) != FORMAT:
        raise WllError(f'{path} is not a WLL quote: it lacks "format": "{FORMAT}".')
    _check_version(data.pop("version", None), path)
    if book is not None and data.setdefault("rate_book", book) is not book:
        raise WllError
    unread = data.pop("unread", {})
    restore_repeats(data, path)
    return _with_unread(validated(Quote, data, path), unread, path)


def quote_bytes(quote: Quote, book: RateBook | None, written: Written | None = None) -> bytes:
    """The file for `quote`, with a copy of its rate book so that its premium can never move.

    `written` is for a file that is rewritten as the user types. That one is not indented, which
    would be slow.
    """
    unread: dict[str, str] = {}
    plain = Plain(unread, written)
    entries = plain.of(quote.model_copy(update={"rate_book": None}))
    if unread:
        entries["unread"] = unread
    if book is not None:
        entries["rate_book"] = plain.of(book, ("rate_book",))
    share_repeats(entries)
    # So that a colleague on the first release can open whatever that release could have made.
    version = 2 if plain.keys & _SINCE_VERSION_2 else 1
    data = {"format": FORMAT, "version": version} | entries
    indent = 2 if written is None else None
    content = (json.dumps(data, indent=indent, ensure_ascii=False) + "\n").encode()
    if len(content) > LARGEST_FILE:
        raise WllError("The quote would be too large to open again. Shorten its longest texts.")
    return content


def write_quote(quote: Quote, book: RateBook, path: Path) -> bytes:
    """Save the quote, but only as a file that will open again. Returns what was written."""
    if path.suffix.lower() == ".pdf":
        raise WllError(f"Can't write {path}: that is a PDF's name. Give one that ends in .wll.")
    content = quote_bytes(quote, book)
    try:
        parse_quote(content, path)
    except WllError as error:
        raise would_not_open(error) from None
    write_atomically(path, content)
    return content


def would_not_open(cause: WllError) -> WllError:
    return WllError(f"The quote was not written, as it would not open again. {cause}")


class _RepeatedKey(Exception):
    pass


def _each_key_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(data := dict(pairs)) < len(pairs):
        raise _RepeatedKey(Counter(key for key, _ in pairs).most_common(1)[0][0])
    return data


# Numbers stay as their text, so each is read exactly and a bad one is named by its key.
_DECODER = json.JSONDecoder(
    object_pairs_hook=_each_key_once, parse_float=str, parse_int=str, parse_constant=str
)


def _json_object(text: str, path: Path) -> dict[str, Any]:
    if not text or text.isspace():
        raise WllError(f"{path} is empty.")
    if not re.match(r"\s*{", text):
        raise WllError(f"{path} is not a WLL quote.")
    # Counted before parsing, since 20 MB of tiny entries would take gigabytes once parsed.
    if len(text) > _MOST_ENTRIES and sum(map(text.count, "{[,")) > _MOST_ENTRIES:
        raise WllError(f"{path} is over the limit of {_MOST_ENTRIES:,} entries.")
    try:
        data: dict[str, Any] = _DECODER.decode(text)
    except _RepeatedKey as key:
        raise WllError(
            f"{path} can't be read: the key {show.quoted(str(key))} is repeated."
        ) from None
    except json.JSONDecodeError as error:
        if error.pos >= len(text.rstrip()) or not text.rstrip().endswith("}"):
            raise WllError(f"{path} is cut off: it stops at line {error.lineno}.") from None
        where = f"line {error.lineno}, column {error.colno}"
        raise WllError(f"{path} is damaged at {where}: {error.msg}.") from None
    except RecursionError:
        raise WllError(f"{path} is not a WLL quote: it is nested too deeply.") from None
    return data


def _check_version(version: object, path: Path) -> None:
    if version in ("1", "2", "1.0", "2.0"):
        return
    if isinstance(version, str) and version.isdecimal() and version.strip("0"):
        raise WllError(
            f"{path} is in format version {version[:10]}, which is newer than this program reads. "
            "Update WLL Desktop to open it."
        )
    raise WllError(f'{path} can\'t be read: its "version" should be 1 or 2.')


def _with_unread(quote: Quote, unread: object, path: Path) -> Quote:
    """Put text that wasn't yet a figure back into the fields where it was typed."""
    if not isinstance(unread, dict):
        raise WllError(f"{path} can't be read: unread should be a group of keys, in {{ }}.")
    for field, text in unread.items():
        try:
            place = undotted(field)
            unit = unit_of(type(value_at(quote, place[:-1])), str(place[-1]))
            is_blank = value_at(quote, place) is None and place[0] != "rate_book"
            entry = text.encode().decode()
        except (AttributeError, LookupError, TypeError, ValueError):
            unit = None
        if unit is None or not is_blank:
            name = show.shortened(field, 120)
            raise WllError(f"{path} can't be read: unread.{name} is not text for a blank figure.")
        quote = replaced(quote, place, read_typed(entry, unit))
    return quote
