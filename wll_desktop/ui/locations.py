"""Adding, duplicating and removing locations."""

from ..model.quote import Location
from .document import Document, new_location
from .pages import Pages


def add(document: Document, pages: Pages) -> None:
    _insert(document, pages, len(document.quote.locations), new_location(), "Add location")


def duplicate(document: Document, pages: Pages) -> None:
    original = document.quote.locations[pages.location]
    name = f"{document.sheet.locations[pages.location].title} (copy)"
    copy = original.model_copy(update={"name": name})
    _insert(document, pages, pages.location + 1, copy, "Duplicate location")


def remove(document: Document, pages: Pages) -> None:
    index, locations = pages.location, document.quote.locations
    kept = (*locations[:index], *locations[index + 1 :])
    document.edit(("locations",), kept, "Remove location", shown_at=("locations", index, "name"))


def _insert(document: Document, pages: Pages, index: int, location: Location, title: str) -> None:
    locations, place = document.quote.locations, ("locations", index, "name")
    document.edit(
        ("locations",), (*locations[:index], location, *locations[index:]), title, shown_at=place
    )
    pages.reveal(place)
