"""Signing and revising."""

import pytest

import wll_desktop
from tests.support import STORAGE, case, changed, copy_of, example, picture_file, saved, signed
from tests.ui.user import click, fill, named, words_in


def sign_as(name):
    def answer(dialog):
        fill(named(dialog, "Name"), name)
        fill(named(dialog, "Title"), "Underwriter")
        click(named(dialog, "Sign and Save"))

    return answer


@pytest.fixture
def signed_file(user, tmp_path):
    path = tmp_path / "signed.wll"
    wll_desktop.save(signed(case("every-section")), path)
    user.open(path)
    return path


def test_sign_with_a_picture_revise_and_sign_again(user, wll, tmp_path):
    path = copy_of("manual-limit-below-efle", tmp_path)
    user.open(path)

    def with_picture(dialog):
        click(named(dialog, "Sign and Save"))
        assert "Enter the name" in words_in(dialog)
        click(named(dialog, "Choose…"))
        sign_as("Example Desk")(dialog)

    user.press("Ctrl+G", with_picture, picture_file(tmp_path / "me.png"))
    assert (user.status, user.is_unsaved, wll("verify", path)[0]) == (
        "Due at inception: $7,500",
        False,
        0,
    )
    user.menu("Verify", "OK")
    assert "The sign-off matches" in user.told[-1]

    user.menu("Revise", "Revise")
    user.type("Limit of insurance", "6m")
    user.press("Ctrl+G", "Sign and Save")  # The name, title and picture are remembered.
    quote = wll_desktop.load(path)
    assert (quote.sign_off.who, quote.sign_off.premium) == ("Example Desk, Underwriter", 9600)
    assert quote.sign_off.picture
    assert [each.premium for each in quote.earlier_sign_offs] == [7500]


def test_signing_lists_outstanding_items(user):
    user.enter_example()
    user.press("Ctrl+G", "OK")
    assert "Enter the company's loss cost" in user.told[-1]


def test_a_signed_quote_takes_reports_and_nothing_else(user, wll, signed_file):
    before = user.total
    user.type("Limit of insurance", "1m")
    for keys in ("Ctrl+L", "Ctrl+D", "Ctrl+Z"):
        user.press(keys)
    assert (user.total, user.is_unsaved) == (before, False)
    user.go("Reporting")
    user.type("Deposit", "1")
    user.type("Reported receipts, Month 12", "31,000")
    user.press("Ctrl+S")
    assert wll("verify", signed_file)[0] == 0
    assert wll_desktop.load(signed_file).reporting.reports[-1].gross_receipts == 31000


def test_a_file_edited_elsewhere_opens_as_a_draft_and_says_why(user, tmp_path):
    wll_desktop.save(changed(signed(example()), {"remarks": "Edited"}), tmp_path / "q.wll")
    user.open(tmp_path / "q.wll")
    assert "changed outside the program" in user.words
    user.type("Limit of insurance", "6m")
    assert user.total == "$9,600"


def test_a_pdf_opens_and_save_asks_for_a_new_file(user, tmp_path):
    pdf = tmp_path / "q.pdf"
    wll_desktop.export(example(), pdf)
    before = pdf.read_bytes()
    user.open(pdf)
    assert user.total == "$7,500"
    user.press("Ctrl+S", pdf.with_suffix(".wll"))
    assert pdf.read_bytes() == before
    assert wll_desktop.load(pdf.with_suffix(".wll")) == wll_desktop.load(pdf)


def test_sign_lists_each_caution_and_asks_once(user, tmp_path):
    path = saved(example({f"{STORAGE}.group_1_rate": 0}), tmp_path)
    user.open(path)

    def sign(dialog):
        listed = named(dialog, "Cautions")
        assert "The fire rate is 0" in listed.item(0).text()
        sign_as("Example Desk")(dialog)
        assert "Read the cautions" in words_in(dialog)
        click(named(dialog, "I have checked these"))
        fill(named(dialog, "Date"), "12/21/2062")
        click(named(dialog, "Sign and Save"))
        assert "years from the policy's term" in listed.item(1).text()
        fill(named(dialog, "Date"), "12/21/2026")
        click(named(dialog, "I have checked these"))
        click(named(dialog, "Sign and Save"))

    user.press("Ctrl+G", sign)
    assert wll_desktop.load(path).sign_off.when == "Dec 21, 2026"


def test_a_reviewer_signs(user, wll, signed_file):
    def review(dialog):
        sign_as("Example Desk")(dialog)
        assert "can't be its reviewer" in words_in(dialog)
        sign_as("Audit Desk")(dialog)

    user.press("Ctrl+Shift+G", review)
    assert "Reviewed by Audit Desk" in wll("verify", signed_file)[1]
    assert not user.action("Sign as Reviewer").isEnabled()


def test_history_lists_a_void_sign_off_after_the_quote_is_signed_again(user, tmp_path):
    edited = changed(signed(example()), {"locations.0.storage.limit": 6_000_000})
    user.open(saved(signed(edited, by="Second Desk"), tmp_path))
    user.go("History")
    assert "The quote was signed for $7,500 by Example Desk" in user.words
    assert "It is now signed for $9,600." in user.words
