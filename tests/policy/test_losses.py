"""Loss history: its ratios, its missing years, and who may see it."""

import json
from datetime import date

import openpyxl
import pytest

from tests.support import (
    ROOT,
    changed,
    d,
    example,
    notices,
    pdf_text,
    saved,
    signed,
    with_transactions,
)
from wll_desktop import load, rate
from wll_desktop.model.parse import Unit, read_typed
from wll_desktop.model.quote import LossYear

SAMPLE = ROOT / "resources" / "samples" / "4-underwritten.wll"


def year(start, incurred="18400", premium="7100"):
    return LossYear(start=start, premium=premium, claims=2, incurred=incurred)


def with_losses(*years):
    return example({"policy.effective": date(2027, 1, 1), "losses": years})


def test_all_years_leaves_out_a_year_whose_losses_are_unknown():
    rated = rate(with_losses(year("2026-01-01", None), year("2025-01-01"), year("2024-01-01", 0)))
    assert [each.figures.ratio for each in rated.losses.terms] == ["", "259.2%", "0.0%"]
    assert rated.losses.words == "Loss ratio for all years: 129.6%. Missing: 2026."
    assert (rated.total_premium, rated.notices) == (7500, ())


@pytest.mark.parametrize(
    ("starts", "missing"),
    [
        (["2025-01-01", "2026-01-01"], []),
        (["2025-01-01"], ["2026"]),
        (["2026-01-01", "2024-01-01"], ["2025"]),
        (["2021-01-01", "2026-01-01"], ["2022 to 2025"]),
        (["2024-07-01", "2026-01-01"], []),  # a term of 18 months
    ],
)
def test_a_year_with_no_row_is_missing(starts, missing):
    assert rate(with_losses(*map(year, starts))).losses.missing == missing


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("start", date(2025, 1, 1)),
        ("start", None),
        ("start", read_typed("2026", Unit.DATE)),
        ("premium", -1),
        ("incurred", -1),
        ("claims", -1),
        ("claims", d("1.5")),
        ("claims", read_typed("two", Unit.COUNT)),
        ("valued_on", date(2025, 12, 31)),
    ],
)
def test_a_bad_entry_is_an_error_at_its_field_and_still_saves(key, value, tmp_path):
    quote = changed(with_losses(year("2025-01-01"), year("2026-01-01")), {f"losses.1.{key}": value})
    again = load(saved(quote, tmp_path))
    assert again.losses == quote.losses
    assert notices(rate(again)) == {f"losses.1.{key}": "error"}


def test_it_is_stored_with_a_plain_count_and_is_signed(tmp_path):
    quote = signed(with_losses(year("2026-01-01")))
    data = json.loads(saved(quote, tmp_path).read_text("utf-8"))
    assert (data["version"], data["losses"][0]["claims"]) == (3, 2)
    assert not rate(changed(quote, {"losses.0.incurred": 0})).is_signed
    endorsed = with_transactions(quote, ("2027-03-01", {"losses.0.incurred": "0"}))
    assert rate(endorsed).status == "incomplete"


def test_the_companys_documents_have_it_and_the_letter_does_not(wll, tmp_path):
    assert rate(load(SAMPLE)).notices == ()
    for name, *flags in (["w.pdf"], ["w.xlsx"], ["letter.pdf", "--letter"]):
        assert wll("export", SAMPLE, "-o", tmp_path / name, *flags)[0] == 0
    for text in (pdf_text(tmp_path / "w.pdf"), " ".join(wll("rate", SAMPLE)[1].split())):
        assert "$0 0.0% 2024 Missing Jul 1, 2025 May 15, 2027 $23,900 2 $18,400 77.0%" in text
        assert "All years $70,500 3 $21,550 30.6%" in text
    rows = list(openpyxl.load_workbook(tmp_path / "w.xlsx")["Underwriting"].values)
    assert rows[-1] == ("All years", None, 70_500, 3, 21_550, "30.6%")
    letter = pdf_text(tmp_path / "letter.pdf")
    assert [
        each for each in ("18,400", "30.6", "Loss history", "31,000,000") if each in letter
    ] == []
    assert b"EmbeddedFile" not in (tmp_path / "letter.pdf").read_bytes()
