"""Keeps an endorsement's edit with the coverage that it was made for, wherever that row goes.

A file names a coverage by its position. Another endorsement, backdated or reversed, can add or
remove rows above it, so the position is followed by way of the coverage's name.
"""

from collections.abc import Sequence

from ...model.limits import MOST_ROWS
from ...model.names import name_key
from ...model.quote import Coverage


def paired_rows(old: Sequence[Coverage], new: Sequence[Coverage]) -> dict[int, int]:
    """The index in `new` of each row of `old` that is there under the same name."""
    free: dict[str, list[int]] = {}
    for index, row in enumerate(new):
        free.setdefault(name_key(row.name), []).append(index)
    pairs: dict[int, int] = {}
    for index, row in enumerate(old):
        if same_name := free.get(name_key(row.name)):
            pairs[index] = same_name.pop(0)
    return pairs


def moved_row(index: int, then: Sequence[Coverage], now: Sequence[Coverage]) -> int | None:
    """Where the row that had `index` in `then` belongs in `now`, or None if it has gone."""
    if index >= len(then):  # It is being added.
        return len(now) + index - len(then)
    return paired_rows(then, now).get(index)


def row_changes(
    old: Sequence[Coverage], new: Sequence[Coverage]
) -> list[tuple[int, Coverage | None, Coverage | None]] | None:
    """Each row's index, as it was and as it is: those kept or removed, and then those added.

    None if the rows can't be given one at a time, because there would be too many on the way.
    """
    pairs, changes, taken = paired_rows(old, new), [], 0
    claimed = set(pairs.values())
    for index, row in enumerate(old):
        is_next = pairs.get(index) == taken
        is_renamed = index not in pairs and taken < len(new) and taken not in claimed
        now = new[taken] if is_next or is_renamed else None
        changes.append((index, row, now))
        taken += now is not None
    added = [(index, None, row) for index, row in enumerate(new[taken:], len(old))]
    return [*changes, *added] if len(old) + len(added) <= MOST_ROWS else None
