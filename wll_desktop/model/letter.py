"""What the underwriter adds to one quote's letter. None of it moves the premium."""

from typing import Annotated

from .limits import at_most
from .parts import Day, Dollars, Part, Text

MOST_OPTIONS = 5


class LetterOption(Part):
    """Other terms on offer. A blank deductible or limit stays as quoted."""

    deductible: Dollars = None
    limit: Dollars = None
    # Where the limit applies, or blank for everywhere. A name, as locations get sorted and removed.
    location: Text = ""


class Letter(Part):
    conditions: Text = ""  # to be met before binding, one on each line
    options: Annotated[tuple[LetterOption, ...], at_most(MOST_OPTIONS)] = ()
    stands_until: Day = None  # blank for 30 days from the letter's date
