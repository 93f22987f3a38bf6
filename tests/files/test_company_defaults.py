"""The company's defaults for a whole computer, and a rate book folder that can't be reached."""

import json

import pytest

from tests.support import d, edit_file, edition, example, pdf_text, saved, signed
from wll_desktop import export, load, rate, save
from wll_desktop.files.settings import change_settings, defaults_file, usable_settings


def set_defaults(encoding="utf-8", **settings):
    defaults_file().write_text(json.dumps(settings), encoding)


@pytest.fixture
def share(tmp_path):
    """The company's folder, with one edition, named by the computer's defaults alone."""
    folder = tmp_path / "share"
    folder.mkdir()
    set_defaults("utf-16", rate_book_folder=str(folder))  # as Windows PowerShell writes it
    edition(1, "2020-01-01", {"special_perils.bands.2.load": d("0.08")})
    assert list(folder.glob("*.toml"))
    return folder


def without_a_book(quote, folder):
    path = saved(quote, folder)
    edit_file(path, lambda data: data.pop("rate_book"))
    return path


def test_a_new_desk_takes_the_companys_rates(share):
    assert rate(example()).book.edition == "1"
    assert rate(example()).total_premium == 8500


def test_a_new_desk_prints_the_companys_letterhead_and_conditions(wll, tmp_path):
    set_defaults(company_name="Example Mutual", letter_conditions="Subject to a survey.")
    letter = tmp_path / "letter.pdf"
    assert wll("export", saved(example(), tmp_path), "--letter", "-o", letter)[0] == 0
    assert "Example Mutual" in pdf_text(letter)
    assert "Subject to a survey." in pdf_text(letter)


def test_only_what_the_user_changes_stops_following_the_defaults():
    set_defaults(company_name="Old Name", letter_forms="Form 1", signer_name="Somebody Else")
    change_settings(company_name="Old Name", letter_forms="My form")
    set_defaults(company_name="New Name", letter_forms="Form 2", signer_name="Somebody Else")
    settings, warnings = usable_settings()
    assert (settings.company_name, settings.letter_forms) == ("New Name", "My form")
    assert not settings.signer_name
    assert not warnings


def test_a_quote_is_held_until_the_folder_is_back(wll, share, tmp_path):
    away, path = share.rename(tmp_path / "away"), tmp_path / "q.wll"
    save(example(), path)
    export(example(), tmp_path / "q.pdf")
    assert load(path).rate_book is load(tmp_path / "q.pdf").rate_book is None
    status, _, errors = wll("sign", path, "--by", "Example Desk")
    assert status == 1
    assert "rate books can't be reached" in errors
    assert load(path).sign_off is None

    away.rename(share)
    assert wll("sign", path, "--by", "Example Desk")[0] == 0
    assert load(path).sign_off.premium == 8500


@pytest.mark.parametrize(
    "text", [r'{"rate_book_folder": "\\server\books"', '{"ratebooks": "x"}', ""]
)
def test_defaults_that_cannot_be_understood_hold_a_new_quote(text):
    defaults_file().write_text(text)
    rated = rate(example())
    assert rated.status == "indication"
    assert any("company.json" in notice.message for notice in rated.notices)


def test_a_quote_with_its_own_book_or_a_signature_is_not_held(wll, tmp_path):
    own, signed_earlier = saved(example(), tmp_path, "own.wll"), signed(example())
    bare = without_a_book(signed_earlier, tmp_path)
    set_defaults(rate_book_folder=str(tmp_path / "gone"))
    assert wll("sign", own, "--by", "Example Desk")[0] == 0
    assert rate(load(bare)).status == "rated"
    assert rate(load(bare)).is_signed
