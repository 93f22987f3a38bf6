import json
import re
from datetime import date

import pytest
from pydantic import create_model

import wll_desktop
from tests.support import STORAGE, case, changed, example, signed
from wll_desktop import Quote, WllError, rate
from wll_desktop.model.fields import field
from wll_desktop.model.parse import Unit, read_typed
from wll_desktop.model.quote import Approval, Report
from wll_desktop.policy.actions.signing import revised


def leaves(data, at=()):
    if isinstance(data, dict | list):
        for key, item in data.items() if isinstance(data, dict) else enumerate(data):
            yield from leaves(item, (*at, key))
    else:
        yield at


_OTHER = {
    "sum": "least",
    "monthly": "quarterly",
    "quarterly": "annual",
    "next_higher": "next_lower",
}


def nudged(value):
    if isinstance(value, int):
        return value + 1
    if re.fullmatch(r"\d{4}-\d\d-\d\d", value):
        return "2031-01-01"
    if re.fullmatch(r"-?[\d.]+", value):
        return value + ("01" if "." in value else ".01")
    return _OTHER.get(value, value + "x")


def test_changing_anything_but_a_report_fails_verification(wll, tmp_path):
    path = tmp_path / "q.wll"
    wll_desktop.save(signed(revised(rate(signed(case("every-section"))))), path)
    assert wll("verify", path)[0] == 0
    original, voided = path.read_text("utf-8"), 0
    for place in leaves(json.loads(original) | {"version": {}}):  # No sign-off covers the format.
        data = owner = json.loads(original)
        for key in place[:-1]:
            owner = owner[key]
        owner[place[-1]] = nudged(owner[place[-1]])
        path.write_text(json.dumps(data))
        status, _, errors = wll("verify", path)
        assert status == (0 if "reports" in place else 1), place
        voided += "no longer matches" in errors
    assert voided > 80  # The rest were refused as impossible before it came to the fingerprint.


def test_a_void_sign_off_says_what_became_of_the_premium():
    words = rate(changed(signed(example()), {f"{STORAGE}.limit": 6_000_000})).signature.words
    assert "That was for $7,500; it is now $9,600." in words


def test_even_a_mistyped_report_leaves_the_sign_off_standing():
    typed = Report(period=1).model_copy(update={"gross_receipts": read_typed("4,0", Unit.DOLLARS)})
    rated = rate(changed(signed(case("every-section")), {"reporting.reports": (typed,)}))
    assert (rated.status, rated.is_signed) == ("incomplete", True)


def test_an_editor_that_rewrites_the_numbers_does_not_void_it(wll, tmp_path):
    path = tmp_path / "q.wll"
    wll_desktop.save(signed(example()), path)
    text = re.sub(r'"([0-9]+\.[0-9]+)"', r"\1", path.read_text("utf-8"))
    path.write_text(json.dumps(json.loads(text), sort_keys=True), "utf-16")
    assert wll("verify", path)[0] == 0


def test_optional_fields_from_a_later_release_leave_the_fingerprint_alone():
    later = create_model(
        "Later",
        __base__=Quote,
        note=(str, field("note", "Note", "")),
        basis=(str, field("basis", "Basis", "annual")),
        why=(Approval, field("why", "Why", Approval())),
    )
    quote = example()
    assert rate(later(**dict(quote))).fingerprint == rate(quote).fingerprint
    assert rate(later(**dict(quote), note="x")).fingerprint != rate(quote).fingerprint


def test_revising_keeps_who_when_and_what():
    (earlier,) = revised(rate(signed(example()))).earlier_sign_offs
    assert (earlier.by, earlier.date, earlier.premium) == ("Example Desk", date(2026, 12, 1), 7500)


def test_signing_over_a_void_sign_off_records_it_as_void():
    quote = signed(changed(signed(example()), {"remarks": "Edited"}))
    assert [each.ended for each in quote.earlier_sign_offs] == ["voided"]
    assert rate(quote).is_signed


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: signed(case("hold-no-loss-cost")), "Enter the company's loss cost"),
        (lambda: signed(case("error-empty")), "Add a location"),
        (lambda: signed(example(), by=" "), "Enter the name"),
        (lambda: signed(signed(example())), "Revise"),
    ],
)
def test_what_cannot_be_signed(make, words):
    with pytest.raises(WllError, match=words):
        make()
