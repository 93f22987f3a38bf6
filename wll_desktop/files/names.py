"""File names made from users' text."""

import re

_FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f\x7f\u202a-\u202e\u2066-\u2069]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(\.|$)", re.IGNORECASE)


def safe_name(text: str, otherwise: str) -> str:
    """A file name, without a suffix, that Windows (the strictest system) will accept."""
    name = " ".join(_FORBIDDEN.sub(" ", text).split())[:60].strip(". ")
    return f"_{name}" if _DEVICE.match(name) else name or otherwise
