"""States by name or postal code, and the state that an address ends in."""

import re

from .names import name_key

_CODES = (
    "al alabama,ak alaska,az arizona,ar arkansas,ca california,co colorado,ct connecticut,"
    "de delaware,dc district of columbia,fl florida,ga georgia,hi hawaii,id idaho,il illinois,"
    "in indiana,ia iowa,ks kansas,ky kentucky,la louisiana,me maine,md maryland,ma massachusetts,"
    "mi michigan,mn minnesota,ms mississippi,mo missouri,mt montana,ne nebraska,nv nevada,"
    "nh new hampshire,nj new jersey,nm new mexico,ny new york,nc north carolina,nd north dakota,"
    "oh ohio,ok oklahoma,or oregon,pa pennsylvania,ri rhode island,sc south carolina,"
    "sd south dakota,tn tennessee,tx texas,ut utah,vt vermont,va virginia,wa washington,"
    "wv west virginia,wi wisconsin,wy wyoming"
)
_NAMES = {entry[:2]: entry[3:] for entry in _CODES.split(",")}


def state_key(text: str) -> str:
    """A key that is the same for a state's name and its code, in any case."""
    words = name_key(text)
    return _NAMES.get(words.replace(".", ""), words)


def state_code(text: str) -> str:
    """The postal code of the state that `text` names, or blank if it is no state."""
    key = state_key(text)
    return next((code.upper() for code, name in _NAMES.items() if name == key), "")


def state_name(text: str) -> str | None:
    """The full name of the state that `text` names or abbreviates, or None if it is no state."""
    key = state_key(text.strip(" ."))
    return key.title().replace(" Of ", " of ") if key in _NAMES.values() else None


_COUNTRY = re.compile(r"\b(usa|us|united states( of america)?)\W*$", re.IGNORECASE)
_ZIP = re.compile(r"\b[0-9]{5}([- ]?[0-9]{4})?\W*$")
# These codes also end a street: court, northeast, way, alley, lane, mount and company.
_STREET_WORDS = ("ct", "ne", "wy", "al", "la", "mt", "co")
_DIRECTIONS = ("n", "s", "e", "w", "north", "south", "east", "west")


def state_of_address(address: str) -> str | None:
    """The state at the end of an address. "401 Texas" and "12 Oak Ct" are only streets."""
    text, zips = _ZIP.subn("", _COUNTRY.sub("", address[-200:].replace(".", "")))
    *before, last = [part for part in re.split(r"[,;\n]", text) if part.strip()] or [""]
    words = last.split()
    for count in (3, 2, 1):  # The longest goes first, so West Virginia is not Virginia.
        lead, ending = words[:-count], " ".join(words[-count:])
        if name := state_name(ending):
            if not lead:
                return name if before or zips else None
            if lead[-1][0].isdecimal() or lead[-1].lower() in _DIRECTIONS:
                return None
            is_street = ending.lower() in _STREET_WORDS and (
                not before or last.strip()[0].isdecimal()
            )
            return None if is_street and not (zips and ending.isupper()) else name
    return None
