"""Every case gives its figures, through the engine and through the command."""

import json

import pytest

import wll_desktop
from tests.support import CASES, EXPECTED, assert_holds, case


def test_every_case_file_has_its_answer():
    assert {file.stem for file in CASES.glob("*.wll")} == set(EXPECTED)


@pytest.mark.parametrize("name", EXPECTED)
def test_through_the_engine(name):
    rated = wll_desktop.rate(case(name))
    form = rated.reporting
    actual = {
        "status": rated.status,
        "total_premium": rated.total_premium,
        "locations": [{"steps": location.steps} for location in rated.locations],
        "reporting": form
        and {
            "rate": form.rate,
            "deposit": form.deposit,
            "minimum_charge": form.minimum_charge,
            "adjustments": [each._asdict() for each in form.adjustments],
        },
    }
    assert_holds(actual, EXPECTED[name])


@pytest.mark.parametrize("name", EXPECTED)
def test_through_the_command(name, wll):
    status, output, errors = wll("rate", CASES / f"{name}.wll", "--json")
    assert_holds(json.loads(output), EXPECTED[name])
    is_incomplete = EXPECTED[name]["status"] == "incomplete"
    assert (status, bool(errors)) == (int(is_incomplete), is_incomplete)
