"""The file as a previewer or another program finds it, with nothing recalculated."""

import io
import math
import re
import zipfile
from datetime import date

import pytest
from openpyxl.formula.tokenizer import Token, Tokenizer

import wll_desktop
from tests.report.workbook.calc import exported, figure, named
from tests.report.workbook.scenarios import policy_case
from tests.support import EXPECTED, STORAGE, book, case, changed, d, example, signed
from wll_desktop.model import quote as q
from wll_desktop.model.rate_book import Characteristic
from wll_desktop.report.workbook import workbook_bytes
from wll_desktop.report.workbook.writing.formulas import HALF_UP, Formula, computed, rounded

# All are in Excel 2016 and in LibreOffice. Check both before adding one.
FUNCTIONS = {
    *("ABS", "AND", "COUNT", "FIXED", "IF", "IFERROR", "INDEX", "INT", "ISBLANK", "ISERROR"),
    *("ISNUMBER", "LEN", "LOG10", "MATCH", "MAX", "MIN", "N", "NOT", "OR", "ROUND", "ROWS"),
    *("SUBSTITUTE", "SUM", "SUMPRODUCT", "TRIM"),
}


def cells(workbook):
    return [cell for page in workbook for row in page.iter_rows() for cell in row if cell.value]


def formulas(workbook):
    return [cell.value for cell in cells(workbook) if cell.data_type == "f"]


def words(workbook):
    return " ".join(str(cell.value) for cell in cells(workbook))


@pytest.mark.parametrize("name", [name for name in EXPECTED if not name.startswith("error")])
def test_the_saved_total_is_the_cases(name):
    saved = named(exported(case(name), data_only=True), "total_premium")
    assert figure(saved) == d(EXPECTED[name]["total_premium"])


def test_the_promised_names_lead_to_plain_entries_and_a_formula():
    quote = case("three-locations")
    workbook = exported(quote)
    for name in ("loss_cost", "loss_cost_multiplier", "deductible"):
        assert figure(named(workbook, name)) == getattr(quote.terms, name)
    for number, location in enumerate(quote.locations, 1):
        assert figure(named(workbook, f"limit_{number}")) == location.storage.limit
    assert named(workbook, "total_premium").data_type == "f"


def test_every_step_is_a_formula():
    rows = exported(case("every-section"))["Locations"].iter_rows(min_row=3)
    steps = {row[0].value: row[4].data_type for row in rows if len(row[0].value or "") == 3}
    assert steps == dict.fromkeys(wll_desktop.rate(case("every-section")).locations[0].steps, "f")


def test_an_incomplete_quote_is_refused_with_the_reason():
    with pytest.raises(wll_desktop.WllError, match="Enter the limit"):
        exported(example({f"{STORAGE}.limit": None}))


def test_it_says_who_signed_and_what_is_outstanding():
    assert "Signed by Example Desk" in words(exported(signed(example())))
    held = words(exported(case("hold-irpm-without-reason"), data_only=True))
    assert "Indication only" in held
    assert "Give the reason for the IRPM" in held


def test_figures_that_are_not_the_manuals_are_not_cited_as_its():
    rates = book({"name": "Example Mutual rates", "fire_load.legal_liability_factor": d("0.6")})
    text = words(exported(example({"rate_book": rates}), data_only=True))
    assert "Manual 2.A" not in text
    assert "Manual 4.A" in text


def test_the_rate_book_prints_each_bands_start_and_end_once():
    page = exported(example(), data_only=True)["Rate book"]
    rows = [row[:4] for row in page.values if str(row[0]).startswith(("from $", "over $"))]
    assert rows == [
        ("from $0", 250_000, None, 0.175),
        ("from $250,000", None, 500_000, 0.075),
        ("over $500,000", None, None, 0.06),
    ]


def test_a_flat_cancellation_leaves_no_written_or_final_premium():
    flat = policy_case(
        "reporting-cancel", {"reporting.reports": (), "changes.0.on": date(2027, 1, 1)}
    )
    saved = exported(flat, data_only=True)
    assert [figure(named(saved, name)) for name in ("written_premium", "final_premium")] == [0, 0]


def test_a_half_goes_up_even_where_round_takes_a_binary_fraction_as_it_is():
    """LibreOffice's ROUND has a correction of its own, so recalculating can't show this."""
    formula = rounded(computed("{} ÷ 100 × {}", Formula("basis"), Formula("load")))
    scope = {"ROUND": lambda x, places: math.floor(x * 10**places + 0.5), "load": 0.29}
    halves = range(50, 5_000_000_000, 4_999_900)  # Each comes to an odd number of half cents.

    def wrong(half_up):
        cents = (eval(formula, scope | {"basis": n, "half_up": half_up}) for n in halves)
        return sum(each != (n * 29 + 50) // 100 for each, n in zip(cents, halves, strict=True))

    assert wrong(eval(HALF_UP.replace("^", "**"))) == 0
    assert wrong(1) > 0


@pytest.mark.parametrize(
    "text", ['=HYPERLINK("x")&A1', "{=1+1}", "@SUM(1)", "<r>S&P</r>", "#N/A", "mailto:x\x07"]
)
def test_users_text_stays_text(text):
    places = ("insured.name", "locations.0.name", "remarks", f"{STORAGE}.theft_protection")
    rates = book({"name": text, "cold_storage.source": text, "handling.source": text})
    quote = changed(case("every-section"), dict.fromkeys(places, text) | {"rate_book": rates})
    quote = changed(quote, {"terms.irpm.0.characteristic": text, "locations.0.address": text})
    shown = text.replace("\x07", "")
    assert [each for each in formulas(exported(quote)) if shown in each] == []
    saved = exported(quote, data_only=True)
    for page, least in {"Summary": 2, "Locations": 3, "Rate book": 2, "Notes": 2}.items():
        found = [cell for cell in cells([saved[page]]) if str(cell.value).strip() == shown]
        assert len(found) >= least
        assert {cell.data_type for cell in found} == {"s"}


def test_long_remarks_are_kept_whole_in_rows_that_excel_can_show():
    remarks = " ".join(f"word{number}" for number in range(8_000))
    page = exported(example({"remarks": remarks}))["Notes"]
    assert remarks in words([page])
    assert max(row.height for row in page.row_dimensions.values()) < 409


def test_the_longest_lists_keep_within_excels_limits():
    names = [f"Characteristic {number}" for number in range(100)]
    plan = tuple(Characteristic(name=name, most_credit=10, most_debit=10) for name in names)
    quote = changed(
        case("every-section"),
        {
            "insured.name": "&" * 500,
            "rate_book": book({"irpm.characteristics": plan}),
            "terms.irpm": tuple(q.IrpmLine(characteristic=name, percent="0.1") for name in names),
            f"{STORAGE}.liability": (q.Liability(monthly_receipts=100),) * 100,
        },
    )
    workbook, used = exported(quote), set()
    assert len(workbook["Summary"].oddHeader.left.text) in range(100, 240)
    for formula in formulas(workbook):
        tokens = Tokenizer(formula).items
        assert len(formula) < 8192
        assert all(len(each.value) <= 255 for each in tokens if each.subtype == Token.TEXT)
        used |= {t.value[:-1] for t in tokens if (t.type, t.subtype) == (Token.FUNC, Token.OPEN)}
    assert used <= FUNCTIONS


def test_many_locations_go_on_several_sheets_and_two_to_a_page():
    quote, steps = example(), []
    rated = wll_desktop.rate(changed(quote, {"locations": quote.locations * 251}))
    with zipfile.ZipFile(io.BytesIO(workbook_bytes(rated, steps.append))) as file:
        index = file.read("xl/workbook.xml").decode()
        breaks = file.read("xl/worksheets/sheet3.xml").count(b"<brk ")
    assert re.search(r'"limit_250">\'Locations 1-250\'!', index)
    assert re.search(r'"limit_251">\'Locations 251-251\'!\$C\$[45]<', index)
    assert breaks == 124
    assert steps == sorted(set(steps))
    assert len(steps) > 1
