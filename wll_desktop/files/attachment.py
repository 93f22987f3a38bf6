"""Reads the quote that is attached to a worksheet PDF."""

import io
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..model.errors import WllError
from .disk import LARGEST_FILE, read_bytes, read_start

LARGEST_PDF = 200_000_000


def is_pdf(path: Path) -> bool:
    return starts_as_pdf(read_start(path, 64))


def starts_as_pdf(content: bytes) -> bool:
    return content[:64].lstrip().startswith(b"%PDF-")


def read_pdf(path: Path) -> bytes:
    return read_bytes(path, LARGEST_PDF)


def quieten_pyhanko() -> None:
    """Stops pyHanko from logging tracebacks for faults that we report in plain words."""
    import logging

    for library in ("pyhanko", "pyhanko_certvalidator"):
        logging.getLogger(library).setLevel(logging.CRITICAL + 1)


def attached_quote(path: Path) -> bytes:
    from pyhanko.pdf_utils.reader import PdfFileReader  # slow to load

    quieten_pyhanko()
    content = read_pdf(path)
    try:
        reader = PdfFileReader(io.BytesIO(content), strict=False)
        if reader.encrypted:
            raise WllError(f"{path} is an encrypted PDF, so no quote can be read from it.")
        names = reader.root["/Names"] if "/Names" in reader.root else {}  # noqa: SIM401
        tree = names["/EmbeddedFiles"] if "/EmbeddedFiles" in names else {}  # noqa: SIM401
        quotes = [_unpacked(stream) for stream in _quote_streams(tree)]
    except WllError:
        raise
    except Exception:  # A damaged PDF fails in any number of ways.
        raise WllError(f"{path} is a damaged PDF, so no quote can be read from it.") from None
    if not quotes:
        raise WllError(
            f"{path} has no quote attached. Only a worksheet that WLL Desktop exported with its "
            "attachment can be opened."
        )
    if len(quotes) > 1:
        raise WllError(f"{path} has several quotes attached. Save the one you want from a viewer.")
    if len(quotes[0]) > LARGEST_FILE:
        raise WllError(f"The quote in {path} is over the limit of {LARGEST_FILE // 10**6} MB.")
    return quotes[0]


def _quote_streams(node: Any) -> Iterator[Any]:
    if "/Kids" in node:
        for kid in node["/Kids"]:
            yield from _quote_streams(kid.get_object())
    if "/Names" in node:
        for entry in list(node["/Names"])[1::2]:
            file = entry.get_object()
            if str(file["/UF" if "/UF" in file else "/F"]).lower().endswith(".wll"):
                yield file["/EF"]["/F"]


def _unpacked(stream: Any) -> bytes:
    if "/Filter" not in stream:
        return bytes(stream.encoded_data)
    # Not pyHanko's own decoding, which would inflate a stream of any size.
    return zlib.decompressobj().decompress(stream.encoded_data, LARGEST_FILE + 1)
