"""Sets text in embedded fonts. No text is ever read as markup, so users' text prints as typed."""

import os
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby, repeat
from pathlib import Path
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from ...files.bundled import font_file
from .internals import glyph_runs

REGULAR = "WLL-Regular"
BOLD = "WLL-Semibold"

# Wide-ranging TrueType fonts that Windows, macOS or Linux may have, for scripts that ours lack.
# fmt: off
_FALLBACKS = (
    "segoeui.ttf", "seguisym.ttf", "msyh.ttc", "msjh.ttc", "yugothr.ttc", "msgothic.ttc",
    "simsun.ttc", "malgun.ttf", "nirmala.ttf", "leelawui.ttf", "arial unicode.ttf",
    "dejavusans.ttf", "notosans-regular.ttf", "wqy-microhei.ttc", "wqy-zenhei.ttc",
    "droidsansfallbackfull.ttf", "nanumgothic.ttf", "freeserif.ttf",
)
# fmt: on
_MOST_NAMED = 10
# Most text has only these characters, all of which the bundled fonts have.
_ORDINARY = frozenset([*map(chr, range(32, 127)), *"×÷−–—"])

pdfmetrics.registerFont(TTFont(REGULAR, font_file("Regular")))
pdfmetrics.registerFont(TTFont(BOLD, font_file("Semibold")))


@cache
def _installed_fallbacks() -> list[Path]:
    folders = (
        Path(os.environ.get("WINDIR", "C:/Windows"), "Fonts"),
        Path("/System/Library/Fonts"),
        Path("/Library/Fonts"),
        Path("/usr/share/fonts"),
        Path("/usr/local/share/fonts"),
    )
    found = {file.name.lower(): file for folder in folders for file in folder.rglob("*")}
    return [found[name] for name in _FALLBACKS if name in found]


@cache
def _fallback(file: Path) -> str | None:
    """Registers the font in `file` and returns its name, or None if it can't be used."""
    name = f"WLL-{file.stem.replace(' ', '')}"
    try:
        pdfmetrics.registerFont(TTFont(name, file))
    except Exception:  # A damaged font, or one that forbids embedding, fails in many ways.
        return None
    return name


def _has(font: str, character: str) -> bool:
    loaded: Any = pdfmetrics.getFont(font)
    return bool(loaded.face.charToGlyph.get(ord(character)))


@cache
def _font_with(character: str, preferred: str) -> str | None:
    """The font to print `character` in, or None if no font can."""
    # ReportLab records a character past U+FFFF wrongly, so the PDF's text would not match.
    if unicodedata.category(character) == "Cc" or ord(character) > 0xFFFF:
        return None
    if _has(preferred, character):
        return preferred
    fallbacks = map(_fallback, _installed_fallbacks())
    return next((font for font in fallbacks if font and _has(font, character)), None)


def _needs_shaping(character: str) -> bool:
    """Right-to-left, Indic and South-East Asian scripts, which ReportLab sets letter by letter."""
    return unicodedata.bidirectional(character) in ("R", "AL") or "\u0900" <= character <= "\u109f"


@cache
def _width(character: str, font: str) -> float:
    """A printable character's width at a size of one point."""
    return pdfmetrics.stringWidth(character, _font_with(character, font) or font, 1)


def measure(line: str, font: str) -> float:
    """A line's width at a size of one point."""
    return sum(map(_width, line, repeat(font)))


def _wrapped(line: str, font: str, room: float) -> Iterator[tuple[str, float]]:
    """Breaks at spaces, and within a word only if it is wider than a whole line."""
    start, space, used, before_space = 0, -1, 0.0, 0.0
    for index, character in enumerate(line):
        width = _width(character, font)
        if character == " ":
            space, before_space = index, used
        elif used + width > room and index > start:
            if space > start:
                yield line[start:space], before_space
                start, used = space + 1, used - before_space - _width(" ", font)
            else:
                yield line[start:index], used
                start, used = index, 0.0
        used += width
    yield line[start:], used


def text_operators(canvas: Canvas, line: str, font: str, size: float) -> str:
    """The PDF operators that print one line of text, to go between BT and ET."""
    runs: Iterable[tuple[str, Iterable[str]]] = [(font, line)]
    if not _ORDINARY.issuperset(line):
        runs = groupby(line, lambda character: _font_with(character, font) or font)
    return " ".join(
        f"{resource} {size} Tf <{glyphs.hex()}> Tj"
        for name, characters in runs
        for resource, glyphs in glyph_runs(canvas, "".join(characters), name)
    )


class Typesetter:
    """Breaks plain text into lines, and remembers what it could not print as typed."""

    def __init__(self) -> None:
        self._missing: dict[str, None] = {}
        self._unshaped: dict[str, None] = {}

    def lines(self, text: str, font: str, size: float, width: float) -> list[tuple[str, float]]:
        """The lines that `text` breaks into, each with its width."""
        if _ORDINARY.issuperset(text) and (whole := measure(text, font) * size) <= width:
            return [(text, whole)]
        text = unicodedata.normalize("NFC", text).replace("\t", " ")
        return [
            (piece, used * size)
            for line in text.splitlines() or [""]
            for piece, used in _wrapped(self._printable(line, font), font, width / size)
        ]

    def _printable(self, line: str, font: str) -> str:
        unusual = [each for each in dict.fromkeys(line) if not " " <= each <= "~"]
        self._unshaped |= dict.fromkeys(filter(_needs_shaping, unusual))
        missing = [each for each in unusual if _font_with(each, font) is None]
        self._missing |= dict.fromkeys(missing)
        return line.translate({ord(each): f"[{_code(each)}]" for each in missing})

    def warnings(self) -> list[str]:
        warnings = []
        if self._missing:
            warnings.append(
                f"No available font can print {_named(list(self._missing))}. "
                "The PDF shows the character's code in square brackets instead."
            )
        if unshaped := [each for each in self._unshaped if each not in self._missing]:
            warnings.append(
                f"The PDF sets {_named(unshaped)} from left to right and unjoined, "
                "so that text may read wrongly. Check it, or write it in Latin letters."
            )
        return warnings


def _code(character: str) -> str:
    return f"U+{ord(character):04X}"


def _named(characters: list[str]) -> str:
    names = [
        f"{each if each.isprintable() else unicodedata.name(each, 'a control code').lower()} "
        f"({_code(each)})"
        for each in characters[:_MOST_NAMED]
    ]
    more = len(characters) - _MOST_NAMED
    return ", ".join(names) + (f" and {more} more" if more > 0 else "")
