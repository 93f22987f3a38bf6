import json
import threading
from datetime import date

import pytest

from tests.support import book, case, changed, d, edition, example, premium_in
from wll_desktop import WllError, load, load_rate_book, rate, save
from wll_desktop.files import editions
from wll_desktop.files.settings import change_settings
from wll_desktop.policy.analysis.differences import compared

DEARER = {"special_perils.bands.2.load": d("0.08")}


def starting(day, state=""):
    return example({"policy.effective": date.fromisoformat(day), "policy.state": state})


def advice(rated):
    return " ".join(notice.message for notice in rated.notices if notice.field == "rate_book")


def test_an_edition_is_readable_toml_that_reads_back_the_same():
    made, path = edition(1, "2027-01-01", {"name": 'Nguyễn "Mutual" \\ Co.'})
    assert repr(load_rate_book(path)) == repr(made)
    assert "legal_liability_factor = 0.50" in path.read_text("utf-8")


def test_an_edition_is_never_replaced():
    _, path = edition(1, "2027-01-01")
    before = path.read_bytes()
    with pytest.raises(WllError, match="exists already"):
        edition(1, "2028-01-01", DEARER)
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("day", "state", "title"),
    [
        ("2026-12-31", "", "manual rates (Louisiana), edition 1"),
        ("2027-01-01", "", "Mutual rates (Louisiana), edition 1"),
        ("2027-06-30", "", "Mutual rates (Louisiana), edition 1"),
        ("2027-07-01", "", "Mutual rates (Louisiana), edition 10"),
        ("2027-07-01", "tx", "Mutual rates (Texas), edition 11"),
    ],
)
def test_a_new_quote_takes_the_edition_in_force(day, state, title):
    edition(1, "2027-01-01")
    edition(10, "2027-07-01")
    edition(9, "2027-07-01")
    edition(11, "2027-07-01", state="Texas")
    assert rate(starting(day, state)).book.title.endswith(title)


def test_a_state_with_no_edition_holds_the_quote():
    assert rate(starting("2027-01-01", "Texas")).status == "indication"


def test_a_saved_quote_keeps_its_premium_and_says_that_another_edition_is_in_force(tmp_path):
    edition(1, "2027-01-01")
    save(starting("2027-08-01"), tmp_path / "q.wll")
    assert advice(rate(load(tmp_path / "q.wll"))) == ""
    second, _ = edition(2, "2027-07-01", DEARER)
    old = rate(load(tmp_path / "q.wll"))
    assert old.total_premium == 7500
    assert "Another edition is in force" in advice(old)
    changes = [
        (each.new.step, each.new.result) for each in compared(old, rate(old.quote, second)).lines
    ]
    assert changes == [("4.A", 4000), *[(step, 8500) for step in ("5.A", "6.A", "7.A", "8.A", "")]]


def test_a_change_to_handling_touches_no_storage_step():
    old = rate(case("every-section"))
    new = rate(old.quote, book({"handling.load": d("0.3")}))
    assert {each.new.step for each in compared(old, new).lines} == {"2.B", "3.B", "4.B", "5.B", ""}


def test_a_copy_that_differs_from_the_installed_edition_says_so(tmp_path):
    made, _ = edition(1, "2027-01-01")
    save(changed(starting("2027-08-01"), {"rate_book": changed(made, DEARER)}), tmp_path / "q.wll")
    assert premium_in(tmp_path / "q.wll") == 8500
    assert "differs from the installed edition" in advice(rate(load(tmp_path / "q.wll")))


def test_a_bad_or_conflicting_book_is_skipped_with_a_warning():
    _, path = edition(1, "2027-01-01", DEARER)
    path.with_name("broken.toml").write_text("name = ")
    conflict = path.with_name("copy.toml")
    conflict.write_text(path.read_text("utf-8").replace("0.08", "0.09"), "utf-8")
    rated = rate(starting("2027-08-01"))
    assert rated.total_premium == 8500
    assert "broken.toml" in advice(rated)
    assert "copy.toml was skipped" in advice(rated)


def test_an_unreachable_folder_is_reported_by_the_command(wll, tmp_path):
    change_settings(rate_book_folder=str(tmp_path / "gone"))
    save(example(), tmp_path / "q.wll")
    status, output, _ = wll("rate", tmp_path / "q.wll", "--json")
    assert status == 0
    assert "can't be reached" in json.loads(output)["notices"][-1]["message"]
    assert "can't be reached" in wll("export", tmp_path / "q.wll", "-o", tmp_path / "q.pdf")[2]


def test_a_folder_that_hangs_is_given_up_on(tmp_path, monkeypatch):
    change_settings(rate_book_folder=str(tmp_path))
    answered = threading.Event()
    monkeypatch.setattr(editions, "_PATIENCE", 0.01)
    monkeypatch.setattr(editions, "_scan", lambda *_: answered.wait())
    assert "is not responding" in advice(rate(example()))
    answered.set()
