"""How long each list may be. All are far beyond real use, and keep any file quick to refuse."""

from pydantic import BeforeValidator

MOST_LOCATIONS = 2_000
MOST_ROWS = 100  # of liability, IRPM, coverages, losses, reports or a rate book's table
MOST_SIGN_OFFS = 1_000  # and as many kept versions, statements and letters
MOST_DOCUMENT_ROWS = 15_000  # in all of a quote's letters, which must leave room for its edits
MOST_TRANSACTIONS = 250


def at_most(count: int) -> BeforeValidator:
    """Checks a list's length before any time is spent on its items."""

    def check(items: object) -> object:
        if isinstance(items, list | tuple) and len(items) > count:
            raise ValueError(f"has {len(items):,} entries, and the limit is {count:,}.")
        return items

    return BeforeValidator(check)
