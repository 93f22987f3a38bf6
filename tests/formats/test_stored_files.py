"""What users have stored must open whole in every release. Never regenerate these samples."""

import shutil
from pathlib import Path

import pytest

import wll_desktop
from tests.support import case, with_changes
from wll_desktop.files.settings import change_settings, read_settings
from wll_desktop.policy.signing import revised

VERSION_1 = Path(__file__).parent / "1"


@pytest.mark.parametrize("name", ["signed.wll", "signed.pdf"])
def test_a_signed_quote_keeps_its_premium_and_fingerprint(name, tmp_path):
    wll_desktop.save(wll_desktop.load(VERSION_1 / name), tmp_path / "again.wll")
    sheet = wll_desktop.rate(wll_desktop.load(tmp_path / "again.wll"))
    assert (sheet.total_premium, sheet.standing.is_signed) == (10652, True)
    assert (len(sheet.quote.earlier_sign_offs), len(sheet.quote.reporting.reports)) == (1, 7)


def test_a_half_entered_quote_keeps_its_typing():
    quote = wll_desktop.load(VERSION_1 / "half-entered.wll")
    assert quote.locations[0].storage.limit.text == "4,00"


def test_a_rate_book_gives_the_same_premium():
    book = wll_desktop.load_rate_book(VERSION_1 / "rate-book.toml")
    assert wll_desktop.rate(case("manual-cold-storage"), book).total_premium == 11300


def test_settings_open_and_keep_keys_from_a_newer_release(home):
    shutil.copy(VERSION_1 / "settings.json", home)
    change_settings(from_the_future="kept")
    change_settings(signer_title="Manager")
    settings = read_settings()
    assert (settings.company_name, settings.from_the_future) == ("Example Mutual", "kept")


def test_a_total_that_was_signed_with_part_of_a_cent_stands_until_it_is_revised():
    sheet = wll_desktop.rate(wll_desktop.load(VERSION_1 / "part-of-a-cent.wll"))
    assert (str(sheet.total_premium), sheet.standing.is_signed) == ("8250.555", True)
    raised = with_changes(sheet.quote, ("2027-06-01", {"locations.0.storage.limit": "6000000"}))
    assert wll_desktop.rate(raised).policy.transactions[0].premium == 1231
    assert wll_desktop.rate(revised(sheet)).status == "incomplete"
