"""Every case of a policy's term gives its figures."""

import json

import pytest

from tests.support import POLICY_CASES, assert_holds
from wll_desktop import load, save

EXPECTED = json.loads((POLICY_CASES / "expected.json").read_text("utf-8"))


def test_every_case_file_has_its_answer():
    assert {file.stem for file in POLICY_CASES.glob("*.wll")} == set(EXPECTED)


@pytest.mark.parametrize("name", EXPECTED)
def test_as_given_and_once_saved_again(name, wll, tmp_path):
    save(load(POLICY_CASES / f"{name}.wll"), tmp_path / "again.wll")
    for path in (POLICY_CASES / f"{name}.wll", tmp_path / "again.wll"):
        status, output, _ = wll("rate", path, "--json")
        assert_holds(json.loads(output), EXPECTED[name])
        assert status == (EXPECTED[name]["status"] == "incomplete")
