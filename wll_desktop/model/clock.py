"""Today's date. Call it as `clock.today()`, so that the tests can fix the day for everything."""

from datetime import date


def today() -> date:
    return date.today()
