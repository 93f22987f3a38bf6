"""wll book."""

import csv
import sys
from concurrent import futures
from datetime import timedelta
from unittest.mock import Mock

import pytest

from tests.support import (
    STORAGE,
    TODAY,
    case,
    changed,
    d,
    edition,
    example,
    policy_case,
    signed,
    with_transactions,
)
from wll_desktop import load, rate, save
from wll_desktop.files.editions import read_catalog
from wll_desktop.jobs import portfolio
from wll_desktop.model.transaction import Outcome
from wll_desktop.policy.actions.outcome import bound, marked_as
from wll_desktop.policy.actions.renewal import renewed

# Dearer on a large exposure and cheaper on a small one.
CHANGES = {"special_perils.bands.2.load": d("0.08"), "special_perils.bands.0.load": d("0.075")}


def quote(changes=(), age=100):
    """The manual's example, with a term that began `age` days ago."""
    return example({"policy.effective": days_ago(age)} | dict(changes))


def policy(changes=(), age=100):
    return bound(rate(signed(quote(changes, age))), TODAY, "")


def days_ago(days):
    return TODAY - timedelta(days)


@pytest.fixture
def every_status(tmp_path):
    """The example is $7,500 a year, and $9,600 with a limit of $6,000,000."""
    raised = {f"{STORAGE}.limit": "6000000"}
    cancel = {"kind": "cancel", "on": str(days_ago(100)), "asked_by": "company"}
    quotes = {
        "bound": policy(),
        "bound (signed copy 1)": policy(),
        "cancelled": signed(with_transactions(policy(), cancel)),
        "declined": marked_as(rate(signed(quote())), "declined", TODAY, "Vacant"),
        "draft": quote(),
        "drafting": with_transactions(policy(), (str(days_ago(100)), raised)),
        "endorsed": signed(with_transactions(policy(), (str(days_ago(100)), raised))),
        "expired": policy(age=500),
        "later": signed(with_transactions(policy(), (str(days_ago(-50)), raised))),
        "lost": marked_as(rate(signed(quote())), "lost", TODAY, "Price"),
        "quoted": signed(quote()),
    }
    for name, each in quotes.items():
        save(each, tmp_path / f"{name}.wll")
    return tmp_path


@pytest.fixture
def folder(tmp_path):
    small = {f"{STORAGE}.liability.0.monthly_receipts": 400, f"{STORAGE}.limit": 100_000}
    save(policy({"insured.name": "Café Large"}), tmp_path / "large.wll")
    save(
        policy(small | {"insured.name": "=1+1", "policy.number": "x;@SUM(1)"}),
        tmp_path / "-small.WLL",
    )
    return tmp_path


def rows_of(path):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_rate_impact(wll, folder):
    before = {file: file.read_bytes() for file in folder.iterdir()}
    status, output, _ = wll("book", folder, "--rate-book", edition(2, "2090-01-01", CHANGES)[1])
    assert status == 0
    assert "2 policies in force: $7,775 becomes $8,675, +11.58% overall." in output
    assert "Largest rise: Café Large, +13.33% (+$1,000)." in output
    assert "Largest fall: =1+1, -36.36% (-$100)." in output
    assert [line.split()[:2] for line in output.splitlines() if "#" in line] == [
        ["Down", "20%+"],
        ["Up", "10–20%"],
    ]
    assert {file: file.read_bytes() for file in folder.iterdir()} == before


def test_the_csv_has_plain_numbers_and_no_formulas(wll, folder):
    wll("book", folder, "--rate-book", edition(2, "2090-01-01", CHANGES)[1], "-o", folder / "b.csv")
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
    assert "Fails Verify" in wll("book", folder)[1]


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
    save(signed(changed(policy_case("add-then-remove-a-site"), more)), tmp_path / "a.wll")
    save(signed(policy_case("cancel-pro-rata")), tmp_path / "b.wll")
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
    def write(name, age, days, **more):
        start = TODAY - timedelta(age)
        dates = {"policy.effective": start, "policy.expires": start + timedelta(days)}
        quote = changed(case("reporting-minimum"), dates | {"reporting.reports": ()})
        save(changed(signed(quote), more), tmp_path / f"{name}.wll")

    write("near", 10, 100)
    write("far", 10, 101)
    write("late", 100, 365)
    write("lost", 100, 120, outcome=Outcome(result="lost"))
    for flag, name in (("--expiring", "near.wll"), ("--overdue", "late.wll")):
        assert [line.split()[0] for line in wll("book", tmp_path, flag)[1].splitlines()] == [
            "File",
            name,
        ]


@pytest.mark.parametrize("number", ["P-1", ""])
def test_a_policy_and_its_renewal_count_once(wll, tmp_path, number):
    old, rates = policy({"policy.number": number}), edition(2, "2090-01-01", CHANGES)[1]
    new = changed(renewed(rate(old)), {f"{STORAGE}.limit": 6_000_000})
    save(old, tmp_path / "old.wll")
    save(new, tmp_path / "new.wll")
    assert "1 policy in force: $7,500 becomes" in wll("book", tmp_path, "--rate-book", rates)[1]
    save(bound(rate(signed(new)), TODAY, ""), tmp_path / "new.wll")
    output = wll("book", tmp_path, "--rate-book", rates)[1]
    assert "1 policy in force: $9,600 becomes $10,800" in output
    assert "Renewed (1): old.wll" in output


def test_the_csv_has_each_status_and_counts_only_what_is_signed(wll, every_status):
    wll("book", every_status, "-o", every_status / "b.csv")
    rows = {row.pop("File")[:-4]: row for row in rows_of(every_status / "b.csv")}
    columns = ["Written premium", "Policy status", "Billed to date", "Annual premium now"]
    assert list(rows["bound"])[-4:] == columns
    later = str(rate(load(every_status / "later.wll")).policy.written_premium)
    assert {name: [row[key] for key in columns] for name, row in rows.items()} == {
        "bound": ["7500", "bound", "7500", "7500"],
        "bound (signed copy 1)": ["7500", "bound", "", "7500"],
        "cancelled": ["0", "cancelled", "0", "7500"],
        "declined": ["", "declined", "", "7500"],
        "draft": ["", "draft", "", "7500"],
        "drafting": ["7500", "bound", "7500", "7500"],
        "endorsed": ["9600", "bound", "9600", "9600"],
        "expired": ["7500", "bound", "7500", "7500"],
        "later": [later, "bound", later, "7500"],
        "lost": ["", "lost", "", "7500"],
        "quoted": ["7500", "quoted", "", "7500"],
    }
    assert {(row["Status"], row["Premium"]) for row in rows.values()} == {("rated", "7500")}
    for name, row in rows.items():
        assert (row["Signed"] == "yes") == (wll("verify", every_status / f"{name}.wll")[0] == 0)


def test_filtering_by_status_with_totals(wll, every_status):
    output = wll("book", every_status, "--status", "Lost", "--status", "cancelled")[1]
    table, totals = output.split("\n\n")
    assert [line.split()[0] for line in table.splitlines()] == ["File", "cancelled.wll", "lost.wll"]
    assert totals.splitlines() == [
        "1 lost: $7,500 of annual premium.",
        "1 cancelled: $7,500 of annual premium, $0 billed to date.",
    ]
    (every_status / "later.wll").unlink()
    assert wll("book", every_status, "--status", "bound")[1].splitlines()[-2:] == [
        "4 bound: $32,100 of annual premium, $32,100 billed to date.",
        "1 signed copy is not counted.",
    ]


def test_rate_impact_is_on_policies_in_force_as_they_stand(wll, every_status):
    words = ("book", every_status, "--rate-book", edition(2, "2090-01-01", CHANGES)[1])
    output = wll(*words, "-o", every_status / "b.csv")[1]
    assert "4 policies in force: $32,100 becomes $36,300, +13.08% overall." in output
    rows = {row["File"][:-4]: row for row in rows_of(every_status / "b.csv")}
    reasons = {name: why for name, row in rows.items() if (why := row["Left out of rate impact"])}
    assert reasons == {
        "bound (signed copy 1)": "Signed copy",
        "cancelled": "Cancelled",
        "declined": "Declined",
        "draft": "Draft",
        "expired": "Expired",
        "lost": "Lost",
        "quoted": "Not bound",
    }
    assert all(f"{why} (1): {name}.wll" in output for name, why in reasons.items())
    assert {(row["New premium"], row["Change"]) for row in rows.values()} == {("8500", "1000")}
    assert rows["endorsed"]["New annual premium now"] == "10800"
    assert "4 policies in force and 1 quote: $39,600" in wll(*words, "--with-quotes")[1]
    assert "no policy in force" in wll(*words, "--status", "lost")[1]


def test_an_edition_that_moves_only_what_was_endorsed_has_an_impact(wll, tmp_path):
    handling = {"locations.0.handling": {"receipts": "1000000"}}
    save(signed(with_transactions(policy(), (str(days_ago(5)), handling))), tmp_path / "q.wll")
    rates = edition(2, "2090-01-01", {"handling.load": d("0.5")})[1]
    wll("book", tmp_path, "--rate-book", rates, "-o", tmp_path / "b.csv")
    (row,) = rows_of(tmp_path / "b.csv")
    assert (row["Change"], row["New annual premium now"]) == ("0", "12500")


@pytest.mark.parametrize("letter", ["w", "倉", "\x1b"])
def test_the_table_fits_120_columns(wll, every_status, letter):
    long = {"insured.name": letter * 200, "policy.number": "9" * 50}
    large = {f"{STORAGE}.limit": 9 * 10**9, f"{STORAGE}.liability.0.monthly_receipts": 10**8}
    for number in range(3):
        save(policy(long | large), every_status / f"{'long name ' * 8}{number}.wll")
        save(quote(long), every_status / f"{'long draft ' * 8}{number}.wll")
    for flags in ((), ("--rate-book", edition(2, "2090-01-01", CHANGES)[1])):
        lines = wll("book", every_status, *flags)[1].splitlines()
        assert max(len(line) + line.count("倉") for line in lines) == 120
        assert sum(line.startswith("long") and " 2.wll " in line for line in lines) == 2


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
