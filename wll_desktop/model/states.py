"""States by name or postal code."""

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
    words = " ".join(text.casefold().split())
    return _NAMES.get(words.rstrip("."), words)
