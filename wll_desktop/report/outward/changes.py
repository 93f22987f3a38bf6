"""What a broker may be told has changed. An entry that isn't listed here is never mentioned."""

from collections.abc import Iterator
from typing import NamedTuple

from ...engine.worksheet.annual import LocationWorksheet, Worksheet
from ...policy.term.timeline import PolicyState
from . import sections
from .sections import dollars

_NONE = "None"


class Change(NamedTuple):
    item: str
    before: str
    after: str


def changes_between(before: PolicyState, after: PolicyState) -> list[Change]:
    old, new = before.worksheet, after.worksheet
    found = list(_differences("", _policy_facts(old), _policy_facts(new)))
    was, now = (
        dict(zip(each.entries.numbers, each.worksheet.locations, strict=True))
        for each in (before, after)
    )
    for number in sorted(was.keys() | now.keys()):
        if number not in now:
            found.append(Change(was[number].title, _described(was[number]), "Removed"))
        elif number not in was:
            found.append(Change(now[number].title, _NONE, f"Added. {_described(now[number])}"))
        else:
            facts = _location_facts(was[number]), _location_facts(now[number])
            found += _differences(f"{now[number].title}: ", *facts)
    return found


def premium_changes(before: PolicyState, after: PolicyState) -> list[Change]:
    old, new = (
        {
            "Rate for storage": sections.rate_words(each.worksheet),
            "Annual premium": dollars(each.worksheet.total_premium),
        }
        for each in (before, after)
    )
    return list(_differences("", old, new))


def _differences(owner: str, old: dict[str, str], new: dict[str, str]) -> Iterator[Change]:
    for label in old | new:
        was, now = (each.get(label, "").strip() or _NONE for each in (old, new))
        if was != now:
            yield Change(owner + label, was, now)


def _policy_facts(worksheet: Worksheet) -> dict[str, str]:
    quote = worksheet.quote
    facts = {
        "Insured's name": quote.insured.name,
        "Mailing address": quote.insured.address,
        "Producer": quote.policy.producer,
        "Deductible": sections.deductible_words(quote),
    }
    for each in worksheet.coverages:
        label = each.name
        while label in facts:  # Two coverages may have one name.
            label += " "
        facts[label] = sections.coverage_terms(each) or "Included"
    return facts


def _location_facts(location: LocationWorksheet) -> dict[str, str]:
    entered = location.figures.base.location
    return {
        "name": location.title,
        "address": entered.address,
        "coverages": sections.coverages_at(location),
        "limit": dollars(entered.storage.limit),
        "annual gross receipts": dollars(entered.annual_gross_receipts),
        "handling receipts": dollars(entered.handling and entered.handling.receipts),
        "cold storage receipts": dollars(entered.cold_storage and entered.cold_storage.receipts),
    }


def _described(location: LocationWorksheet) -> str:
    facts = _location_facts(location)
    return f"{facts['coverages']}, with a {facts['limit']} limit\n{facts['address']}".strip()
