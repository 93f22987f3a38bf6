"""A cell's fill and text colours, and the everyday names by which a legend refers to them."""

import colorsys
import re
from functools import lru_cache
from typing import NamedTuple

_CSS = {"red": "FF0000", "yellow": "FFFF00", "green": "008000", "lime": "00FF00", "blue": "0000FF"}
_CSS |= {"orange": "FFA500", "pink": "FFC0CB", "purple": "800080", "maroon": "800000"}
_CSS |= {"gray": "808080", "grey": "808080", "silver": "C0C0C0", "whitesmoke": "F5F5F5"}
_CSS |= {"salmon": "FA8072", "crimson": "DC143C", "gold": "FFD700", "tomato": "FF6347"}
_HUES = {18: "red", 42: "orange", 70: "yellow", 170: "green", 260: "blue", 320: "purple"}
_LINK = "0563C1"  # Excel colours a link by itself.
COLOUR_WORDS = {name: name for name in (*_HUES.values(), "grey")}
COLOUR_WORDS |= {"pink": "red", "amber": "orange", "gray": "grey", "greyed": "grey"}
COLOUR_WORDS |= {"grayed": "grey", "gold": "yellow", "peach": "orange"}


class Colours(NamedTuple):
    """Each is RRGGBB, or blank for the usual white fill or black text."""

    fill: str = ""
    text: str = ""


NO_COLOURS = Colours()


def cell_colours(fill: str = "", text: str = "") -> Colours:
    """Colours from RRGGBB or AARRGGBB codes. A code that can't be read counts as no colour."""
    fill, text = (
        code[-6:].upper() if re.search("(?i)[0-9A-F]{6}$", code) else "" for code in (fill, text)
    )
    is_black = not text or text == _LINK or max(bytes.fromhex(text)) < 0x48
    return Colours("" if fill == "FFFFFF" else fill, "" if is_black else text)


def css_code(value: str) -> str:
    """The RRGGBB code of a CSS colour, or a blank."""
    if match := re.search(r"#([0-9a-f]{6}|[0-9a-f]{3})\b", value, re.IGNORECASE):
        return match[1] if len(match[1]) == 6 else "".join(2 * digit for digit in match[1])
    if match := re.search(r"rgba?\( ?(\d{1,3}), ?(\d{1,3}), ?(\d{1,3})(?!\d|, ?0\))", value):
        return "".join(f"{min(int(part), 255):02X}" for part in match.groups())
    name = value.strip().lower().partition(" ")[0]
    code = _CSS.get(re.sub("^(light|dark)", "", name), "")
    return tinted(code, 0.7) if code and name.startswith("light") else code


def tinted(code: str, tint: float) -> str:
    """A colour moved toward white by a positive tint, or toward black by a negative one."""
    goal, share = 255 * (tint > 0), min(abs(tint), 1)
    return "".join(f"{round(part + (goal - part) * share):02X}" for part in bytes.fromhex(code))


def is_pale(code: str) -> bool:
    return not code or min(bytes.fromhex(code)) >= 0xB4


@lru_cache(maxsize=256)
def colour_name(code: str) -> str:
    parts = bytes.fromhex(code)
    if max(parts) - min(parts) < 12:
        return "grey"
    hue = 360 * colorsys.rgb_to_hsv(*parts)[0]
    return next((name for end, name in _HUES.items() if hue < end), "red")
