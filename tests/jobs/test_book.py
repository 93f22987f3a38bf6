"""wll book."""

import csv
import sys
from concurrent import futures
from datetime import date, timedelta
from unittest.mock import Mock

import pytest

from tests.support import (
    STORAGE,
    case,
    changed,
    d,
    edition,
    example,
    policy_case,
    signed,
    with_transactions,
)
from wll_desktop import rate, save
from wll_desktop.files.editions import read_catalog
from wll_desktop.jobs import portfolio
from wll_desktop.model.transaction import Outcome
from wll_desktop.policy.actions.renewal import renewed

# Dearer on a large exposure and cheaper on a small one.
CHANGES = {"special_perils.bands.2.load": d("0.08"), "special_perils.bands.0.load": d("0.075")}


@pytest.fixture
def folder(tmp_path):
    small = {f"{STORAGE}.liability.0.monthly_receipts": 400, f"{STORAGE}.limit": 100_000}
    save(signed(example({"insured.name": "Café Large"})), tmp_path / "large.wll")
    save(
        example(small | {"insured.name": "=1+1", "policy.number": "x;@SUM(1)"}),
        tmp_path / "-small.WLL",
    )
    return tmp_path


def rows_of(path):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_rate_impact(wll, folder):
    before = {file: file.read_bytes() for file in folder.iterdir()}
    status, output, _ = wll("book", folder, "--rate-book", edition(2, "2030-01-01", CHANGES)[1])
    assert status == 0
    assert "2 quotes: $7,775 becomes $8,675, +11.58% overall." in output
    assert "Largest rise: Café Large, +13.33% (+$1,000)." in output
    assert "Largest fall: =1+1, -36.36% (-$100)." in output
    assert [line.split()[:2] for line in output.splitlines() if "#" in line] == [
        ["Down", "20%+"],
        ["Up", "10–20%"],
    ]
    assert {file: file.read_bytes() for file in folder.iterdir()} == before


def test_the_csv_has_plain_numbers_and_no_formulas(wll, folder):
    wll("book", folder, "--rate-book", edition(2, "2030-01-01", CHANGES)[1], "-o", folder / "b.csv")
    small, large = rows_of(folder / "b.csv")
    assert (small["File"], small["Insured"], small["Policy"]) == (
        "'-small.WLL",
        "'=1+1",
        "x;'@SUM(1)",
    )
    assert (small["Premium"], small["Change"], small["Change percent"]) == ("275", "-100", "-36.36")
    assert (large["Insured"], large["Signed"], large["New premium"]) == (
        "Café Large",
        "yes",
        "8500",
    )


def test_damaged_and_incomplete_files_are_listed_and_stop_nothing(wll, folder):
    (folder / "cut.wll").write_text("{")
    save(case("error-empty"), folder / "empty.wll")
    status, _, errors = wll("book", folder, "-o", folder / "b.csv")
    assert status == 1
    assert "cut.wll is cut off" in errors
    statuses = [row["Status"] for row in rows_of(folder / "b.csv")]
    assert statuses == ["rated", "unreadable", "incomplete", "rated"]


def test_a_file_changed_after_signing_shows(wll, folder):
    save(changed(signed(example()), {"remarks": "Edited"}), folder / "edited.wll")
    assert "Sign-off void" in wll("book", folder)[1]


def test_subfolders_only_when_asked(wll, folder):
    (folder / "old").mkdir()
    save(example(), folder / "old" / "last-year.wll")
    assert "last-year" not in wll("book", folder)[1]
    assert "last-year" in wll("book", folder, "--subfolders")[1]


def test_progress_shows_only_on_a_terminal(wll, folder, monkeypatch):
    assert wll("book", folder)[2] == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "Reading quotes: 50%" in wll("book", folder)[2]


def test_a_missing_folder(wll, tmp_path):
    status, _, errors = wll("book", tmp_path / "gone")
    assert status == 1
    assert "does not exist" in errors


def test_the_term_and_the_outcome_are_listed_and_can_be_searched(wll, tmp_path):
    more = {"policy.producer": "Placeholder Agency", "outcome": Outcome(result="bound")}
    save(changed(policy_case("add-then-remove-a-site"), more), tmp_path / "a.wll")
    save(policy_case("cancel-pro-rata"), tmp_path / "b.wll")
    wll("book", tmp_path, "-o", tmp_path / "b.csv")
    keys = ("Producer", "Expires", "Outcome", "Written premium")
    assert [[row[key] for key in keys] for row in rows_of(tmp_path / "b.csv")] == [
        ["Placeholder Agency", "2028-01-01", "bound", "8859"],
        ["", "2028-01-01", "cancelled", "4747"],
    ]
    for words in ("placeholder", "RIVER annex"):
        output = wll("book", tmp_path, "--search", words)[1]
        assert ("a.wll" in output, "b.wll" in output) == (True, False)


def test_what_expires_soon_and_which_reports_are_overdue(wll, tmp_path):
    def policy(name, age, days, **more):
        start = date.today() - timedelta(age)
        dates = {"policy.effective": start, "policy.expires": start + timedelta(days)}
        quote = changed(case("reporting-minimum"), dates | {"reporting.reports": ()})
        save(changed(signed(quote), more), tmp_path / f"{name}.wll")

    policy("near", 10, 100)
    policy("far", 10, 101)
    policy("late", 100, 365)
    policy("lost", 100, 120, outcome=Outcome(result="lost"))
    for flag, name in (("--expiring", "near.wll"), ("--overdue", "late.wll")):
        assert [line.split()[0] for line in wll("book", tmp_path, flag)[1].splitlines()] == [
            "File",
            name,
        ]


@pytest.mark.parametrize("number", ["P-1", ""])
def test_a_policy_and_its_renewal_count_once(wll, tmp_path, number):
    old = example({"policy.number": number})
    save(old, tmp_path / "old.wll")
    save(changed(renewed(rate(old)), {f"{STORAGE}.limit": 6_000_000}), tmp_path / "new.wll")
    output = wll("book", tmp_path, "--rate-book", edition(2, "2030-01-01", CHANGES)[1])[1]
    assert "1 quote: $9,600 becomes $10,800" in output
    assert "as the renewal is counted: 1 quote" in output


def test_a_draft_cancellation_is_not_listed_as_cancelled_and_a_new_name_is_found(wll, tmp_path):
    quote = signed(
        with_transactions(example(), ("2027-03-01", {"insured.name": "Renamed Example Co."}))
    )
    save(
        with_transactions(quote, {"kind": "cancel", "on": "2027-08-01", "asked_by": "company"}),
        tmp_path / "q.wll",
    )
    output = wll("book", tmp_path, "--search", "renamed")[1]
    assert ("Draft transaction" in output, "Cancelled" in output) == (True, False)


@pytest.mark.parametrize("is_allowed", [True, False])
def test_a_large_folder_gives_the_same_rows_whether_or_not_processes_start(
    folder, monkeypatch, is_allowed
):
    def rows(processes):
        return portfolio.read_portfolio(folder, read_catalog(), None, float, processes=processes)

    monkeypatch.setattr(portfolio, "_LARGE_FOLDER", 10)
    for number in range(10):
        save(example({"insured.name": f"Example {number}"}), folder / f"{number}.wll")
    start = Mock(wraps=futures.ProcessPoolExecutor, side_effect=None if is_allowed else OSError)
    monkeypatch.setattr(futures, "ProcessPoolExecutor", start)
    assert rows(2) == rows(1)
    start.assert_called_once_with(2)
