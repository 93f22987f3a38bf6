"""A field is declared once, and files, fingerprints and the format version follow from that."""

from decimal import Decimal
from pathlib import Path
from typing import Literal

import pytest

from tests.support import example
from wll_desktop.model import plain as plain_module
from wll_desktop.model.fields import field, specs
from wll_desktop.model.parts import Dollars, Part, Text
from wll_desktop.model.paths import label_at, replaced, specs_along, undotted, value_at
from wll_desktop.model.plain import format_version, plain
from wll_desktop.model.quote import Location, Quote
from wll_desktop.policy.signoff.fingerprint import _canonical, signed_part

FORMATS = Path(__file__).parents[1] / "formats"


def places(model, at=()):
    """Every field's place. A version and an expiring policy only repeat the quote's own."""
    for key, spec in specs(model).items():
        yield (*at, key)
        if spec.part and key not in ("expiring", "versions"):
            yield from places(spec.part, (*at, key))


@pytest.mark.parametrize("version", [1, 2, 3])
def test_a_released_version_has_exactly_the_keys_that_it_had(version):
    """This fails if a key is renamed, or if a new field doesn't declare its version."""
    declared = {
        ".".join(place)
        for place in places(Quote)
        if all(spec.since <= version for spec in specs_along(Quote, place))
    }
    assert declared == set((FORMATS / str(version) / "keys.txt").read_text("utf-8").split())


def test_a_quotes_attributes_are_its_keys_as_the_python_interface_promises():
    assert [p for p in places(Quote) if specs_along(Quote, p)[-1].attribute != p[-1]] == []


def test_files_fingerprints_and_places_go_by_the_key_and_not_the_python_name():
    class Renamed(Part):
        minimum_reporting_premium: Dollars = field("minimum_earned", "Any label at all")

    part = replaced(
        Renamed.model_validate({"minimum_earned": "5"}), ("minimum_earned",), Decimal(7)
    )
    assert value_at(part, ("minimum_earned",)) == part.minimum_reporting_premium == 7
    assert plain(part) == _canonical(part) == {"minimum_earned": "7"}


class NextLocation(Location):
    alarm: Text = field("alarm", "Alarm", "", since=9)
    roof: Literal["tile", "glass"] = field("roof", "Roof", "tile", choices_since={"glass": 8})


class NextQuote(Quote):
    locations: tuple[NextLocation, ...] = field("locations", "Location", ())


@pytest.mark.parametrize(
    ("data", "version"),
    [
        ({"locations": [{"name": "Dock", "roof": "tile"}]}, 1),
        ({"locations": [{"alarm": "Bell"}]}, 9),
        ({"locations": [{"roof": "glass"}]}, 8),
        ({"unread": {"locations.0.alarm": "4,0"}}, 9),
        ({"changes": [{"set": {"locations.0.name": "Dock", "no.such.key": 1}}]}, 2),
        ({"changes": [{"set": {"locations.0.alarm": None}}]}, 9),
        ({"changes": [{"set": {"locations.0.roof": "glass"}}]}, 8),
        ({"changes": [{"set": {"locations.1": {"alarm": "Bell"}}}]}, 9),
    ],
)
def test_a_new_key_or_value_raises_the_version_wherever_it_is(monkeypatch, data, version):
    monkeypatch.setattr(plain_module, "Quote", NextQuote)
    assert format_version(data, NextQuote) == version


def test_whatever_is_declared_unsigned_is_left_out_of_the_sign_off():
    quote = example({"reporting": specs(Quote)["reporting"].part.blank()})
    for place in places(Quote):
        *owners, spec = specs_along(Quote, place)
        if not spec.is_signed and all(each.is_signed for each in owners):
            filled = replaced(
                quote, place, (spec.part.blank(),) if spec.is_list else spec.part.blank()
            )
            assert signed_part(filled) == quote, place


@pytest.mark.parametrize(
    ("place", "label"),
    [
        ("storage.sprinklered_percent", "Sprinklered share"),
        ("storage.liability.1.judged_factor", "Liability row 2, selected factor"),
        ("handling.receipts", "Handling receipts"),
        ("handling.load", "Handling, load override"),
    ],
)
def test_an_entry_is_named_from_its_labels(place, label):
    assert label_at(Location, undotted(place)) == label
