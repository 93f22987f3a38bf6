"""Sets text in embedded fonts. Every word on the PDF passes through here, and is escaped here."""

import os
import re
import unicodedata
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import cast
from xml.sax.saxutils import escape

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from ...files.bundled import font_file

REGULAR = "WLL-Regular"
BOLD = "WLL-Semibold"

# Wide-ranging TrueType fonts that Windows, macOS or Linux may have, for scripts that ours lacks.
# fmt: off
_FALLBACKS = (
    "segoeui.ttf", "seguisym.ttf", "msyh.ttc", "msjh.ttc", "yugothr.ttc", "msgothic.ttc",
    "simsun.ttc", "malgun.ttf", "nirmala.ttf", "leelawui.ttf", "arial unicode.ttf",
    "dejavusans.ttf", "notosans-regular.ttf", "wqy-microhei.ttc", "wqy-zenhei.ttc",
    "droidsansfallbackfull.ttf", "nanumgothic.ttf", "freeserif.ttf",
)
# fmt: on
_MOST_NAMED = 10


@cache
def register() -> None:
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
    name = f"WLL-{file.stem.replace(' ', '')}"
    try:
        pdfmetrics.registerFont(TTFont(name, file))
    except Exception:  # A damaged font, or one that forbids embedding, fails in many ways.
        return None
    return name


def _has(font: str, character: str) -> bool:
    face = cast(TTFont, pdfmetrics.getFont(font)).face
    return bool(face.charToGlyph.get(ord(character)))


@cache
def _font_with(character: str, preferred: str) -> str | None:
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


class Typesetter:
    """Turns plain text into paragraph markup, and remembers what it could not print as typed."""

    def __init__(self) -> None:
        register()
        self._missing: dict[str, None] = {}
        self._unshaped: dict[str, None] = {}

    def markup(self, text: str, font: str) -> str:
        lines = unicodedata.normalize("NFC", text).replace("\t", " ").splitlines()
        return "<br/>".join(self._line(line, font) for line in lines)

    def _line(self, line: str, font: str) -> str:
        line = re.sub(" (?= )", "\u00a0", line)  # A paragraph would close up a run of spaces.
        if line.isascii() and line.isprintable():
            return escape(line)
        self._unshaped |= dict.fromkeys(filter(_needs_shaping, line))
        pieces = []
        for found, characters in groupby(line, lambda character: _font_with(character, font)):
            run = "".join(characters)
            if found is None:
                self._missing |= dict.fromkeys(run)
                pieces += [f"[{_code(character)}]" for character in run]
            elif found == font:
                pieces.append(escape(run))
            else:
                pieces.append(f'<font name="{found}">{escape(run)}</font>')
        return "".join(pieces)

    def warnings(self) -> list[str]:
        warnings = []
        if self._missing:
            warnings.append(
                f"No available font can print {_named(list(self._missing))}. "
                "The PDF shows the code in square brackets instead."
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
