"""The same three locations, as other programs wrote them. LibreOffice made most .xls and .ods."""

from pathlib import Path

import pytest

from tests.schedule.writers import BODY, rows_of

SAMPLES = sorted((Path(__file__).parent / "samples").iterdir())
ASKED = {
    "footnote-character": "Row 2, column C (Limit): “4000000¹” has a mark",
    "footnote-mark": "Row 2, column C (Limit): “4000000¹” has a raised mark",
    "formula-never-run": "Row 2, column G (Sprinklered %): “=80/2” is a formula",
    "hidden-column": "Both the hidden column C (Limit) and column D (Renewal limit)",
    "m-and-mm": "Row 3, column C (Limit): “750M” may be in thousands or millions",
    "sample-row": "Row 2 looks like a template's sample",
    "shown-with-k": "Row 2, column C (Limit): “$4,000K” is not the figure that the cell stores",
    "struck-figure": "Row 3, column C (Limit): “[500] 750000” is partly struck out",
    "struck-row": "Row 5 is struck out",
    "subtotal-above": "Row 2 adds up the rows below",
    "title-says-thousands": "may be in thousands, according to row 1, “Schedule of locations ($K)”",
}
REFUSED = {
    "currency-column": "column C (Limit): “4000000” is not in US dollars, according to “EUR”",
    "foreign-format": "is not in US dollars",
    "formula-unknown": "Row 2, column G (Sprinklered %): “0” is a formula",
    "title-says-currency": "is not in US dollars, according to row 1, “All amounts CAD”",
    "two-figures": "Row 3, column D (Monthly storage receipts): “650 / 700” holds more than one",
}


def samples(is_wanted):
    return pytest.mark.parametrize(
        "path", [p for p in SAMPLES if is_wanted(p.stem)], ids=lambda p: p.name
    )


@samples(lambda name: name not in ASKED | REFUSED)
def test_it_is_read_with_no_question(run, path):
    locations, errors = run(path.read_bytes())
    assert rows_of(locations or ()) == BODY, errors


@samples(ASKED.__contains__)
def test_it_is_asked_about_and_one_answer_settles_it(answer, path):
    locations, said, _ = answer(path.read_bytes())
    assert ASKED[path.stem] in said
    assert said.count("was not imported") == 1
    assert rows_of(locations) == BODY


@samples(REFUSED.__contains__)
def test_it_is_refused_with_its_cause(run, path):
    locations, errors = run(path.read_bytes())
    assert locations is None
    assert REFUSED[path.stem] in errors
    assert "with --cell" in errors
