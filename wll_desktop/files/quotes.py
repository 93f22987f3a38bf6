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
from ..model.parse import read_kept
from ..model.paths import Place, dotted, replaced, specs_along, undotted, value_at
from ..model.plain import format_version, plain
from ..model.quote import Quote
from ..model.rate_book import RateBook
from ..policy.transactions import KINDS
from .attachment import attached_quote, starts_as_pdf
from .disk import LARGEST_FILE, as_text, read_start, within_limit, write_atomically
from .repeats import restore_repeats, share_repeats
from .validation import validated

FORMAT = "wll-quote"
# Version 1 has the quote and its sign-off. Version 2 adds the term, its transactions and reviews.
# Version 3 adds reversals, extensions, dated reports and underwriting records.
# Each field declares the version that added it, and a file is saved as the lowest that holds it.
NEWEST_VERSION = 3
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
        with contextlib.suppress(WllError):  # Reading it whole gives the right message.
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


def quote_bytes(quote: Quote, book: RateBook | None, *, indent: int | None = 2) -> bytes:
    """The file for `quote`, with a copy of its rate book so that its premium can never move."""
    unread: dict[Place, str] = {}
    entries = plain(quote.model_copy(update={"rate_book": None}), unread)
    if unread:
        entries["unread"] = {dotted(place): text for place, text in unread.items()}
    if book is not None:
        entries["rate_book"] = plain(book)
    kinds = [KINDS[each.kind].since for each in quote.changes if each.kind in KINDS]
    version = max([format_version(entries, Quote), *kinds])
    share_repeats(entries)
    data = {"format": FORMAT, "version": version} | entries
    content = (json.dumps(data, indent=indent, ensure_ascii=False) + "\n").encode()
    if len(content) > LARGEST_FILE:
        raise WllError("The quote would be too large to open again. Shorten its longest texts.")
    return content


def write_quote(quote: Quote, book: RateBook | None, path: Path) -> bytes:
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
    if str(version).removesuffix(".0") in map(str, range(1, NEWEST_VERSION + 1)):
        return
    if isinstance(version, str) and version.isdecimal() and version.strip("0"):
        raise WllError(
            f"{path} is in format version {version[:10]}, which is newer than this program reads. "
            "Update WLL Desktop to open it."
        )
    raise WllError(f'{path} can\'t be read: its "version" should be from 1 to {NEWEST_VERSION}.')


def _with_unread(quote: Quote, unread: object, path: Path) -> Quote:
    """Put text that wasn't yet a figure back into the fields where it was typed."""
    if not isinstance(unread, dict):
        raise WllError(f"{path} can't be read: unread should be a group of keys, in {{ }}.")
    for field, text in unread.items():
        try:
            place = undotted(field)
            unit = specs_along(Quote, place)[-1].unit
            is_blank = value_at(quote, place) is None and "rate_book" not in place
            entry = text.encode().decode()
        except (AttributeError, LookupError, TypeError, ValueError):
            unit = None
        if unit is None or not is_blank:
            name = show.shortened(field, 120)
            raise WllError(f"{path} can't be read: unread.{name} is not text for a blank figure.")
        quote = replaced(quote, place, read_kept(entry, unit))
    return quote
