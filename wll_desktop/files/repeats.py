"""Writes a repeated location, rate book or signature once, and {"same_as": place} thereafter.

A signed version refers only to other signed versions, so editing the quote can't alter one.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ..model import show
from ..model.errors import WllError
from ..model.parts import Part
from ..model.quote import Location
from ..model.rate_book import RateBook

_Slot = tuple[str, Any, str | int, type[Part] | None]  # dotted place, container, key and model


def _numbered(owner: Any, key: str) -> Iterator[tuple[int, Any]]:
    items = owner.get(key) if isinstance(owner, dict) else None
    return enumerate(items if isinstance(items, list) else ())


def _pictures(owner: Any, at: str) -> Iterator[_Slot]:
    for key in ("sign_off", "review"):
        record = owner.get(key) if isinstance(owner, dict) else None
        if isinstance(record, dict) and "picture" in record:
            yield f"{at}{key}.picture", record, "picture", None


def _in_versions(data: dict[str, Any]) -> Iterator[_Slot]:
    for number, version in _numbered(data, "versions"):
        at = f"versions.{number}."
        for index, _ in _numbered(version, "locations"):
            yield f"{at}locations.{index}", version["locations"], index, Location
        if isinstance(version, dict) and "rate_book" in version:
            yield f"{at}rate_book", version, "rate_book", RateBook
        yield from _pictures(version, at)


def _in_changes(data: dict[str, Any]) -> Iterator[_Slot]:
    if data.get("changes"):
        yield from _pictures(data, "")
        for number, change in _numbered(data, "changes"):
            yield from _pictures(change, f"changes.{number}.")


def share_repeats(data: dict[str, Any]) -> None:
    for slots in (_in_versions(data), _in_changes(data)):
        seen: dict[str, str] = {}
        for place, owner, key, _ in slots:
            if (first := seen.setdefault(json.dumps(owner[key]), place)) != place:
                owner[key] = {"same_as": first}


def restore_repeats(data: dict[str, Any], path: Path) -> None:
    for slots in (_in_versions(data), _in_changes(data)):
        seen: dict[str, object] = {}
        for place, owner, key, model in slots:
            item = seen[place] = owner[key]
            if isinstance(item, dict) and list(item) == ["same_as"]:
                if (first := str(item["same_as"])) not in seen or first == place:
                    cause = f"refers to {show.quoted(first)}, which doesn't come before it."
                    raise WllError(f"{path} can't be read: {place} {cause}")
                owner[key] = seen[place] = seen[first]
            elif model is not None:
                try:
                    owner[key] = seen[place] = model.model_validate(item)
                except ValidationError:  # It stays as it is, to be reported once with its place.
                    seen[place] = model.blank()
