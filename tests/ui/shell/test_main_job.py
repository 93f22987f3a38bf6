"""A warehouse rated from an empty window to a PDF."""

import wll_desktop
from tests.support import pdf_text


def test_rate_save_reopen_and_export(user, tmp_path):
    assert (user.total, user.status) == ("—", "Next: Enter the insured's name for the worksheet.")
    user.enter_example()
    assert user.total == "$7,500"
    assert user.status == "Indication only: 1 outstanding item."
    assert "20,000 × 250" in user.worksheet

    user.type("Sprinklered share", "40%")
    user.type("Annual gross receipts", "400k")
    user.go("Account")
    user.type("Name", "Nguyễn & <Sons> Example Co.")
    user.type("Effective date", "1/1/2027")
    user.go("Terms")
    user.type("Loss cost", ".8")
    user.type("Loss cost multiplier", "1.35")
    user.type("Deductible", "$5,000")
    user.click("Add IRPM line")
    user.keys("Protection")
    user.type("Credit or debit", "(5)")
    user.type("Reason", "Alarm")
    user.click("Adulterated food is covered")
    user.type("Adulterated food premium", "750")
    user.approve()
    user.go("Location 1", "Handling")
    user.click("This location handles or processes goods")
    user.type("Handling receipts", "50k")
    user.go("Location 1", "Cold storage")
    user.click("This location provides cold storage")
    user.type("Cold storage receipts", "100,000")
    user.go("Reporting")
    user.click("The policy is on a reporting form")
    user.pick("Reports", "Quarterly")
    user.pick("Adjustments", "Quarterly")
    user.type("Reported receipts, Quarter 1", "120,000")
    user.type("Reported receipts, Quarter 2", "0")

    # 7,680 × .8 × 1.35 × .90 × .95 = 7,092; handling 92; 1.77 × 1.30 = 2.30 for 2,300; food 750.
    assert (user.total, user.status) == ("$10,234", "Rated, and ready to sign.")
    for words in ("$351.00", "−$1,773.00", "Unbilled: −$1,422.00"):
        assert words in user.form

    quote = tmp_path / "quote.wll"
    assert user.is_unsaved
    user.press("Ctrl+S", quote)
    assert not user.is_unsaved
    user.press("Ctrl+N")
    assert user.total == "—"
    user.open(quote)
    assert user.total == "$10,234"
    assert user.window.windowTitle().startswith("quote.wll")
    assert wll_desktop.load(quote).terms.irpm[0].characteristic == "Protection"

    user.press("Ctrl+E", "Export…", tmp_path / "quote.pdf")
    text = pdf_text(tmp_path / "quote.pdf")
    for words in ("Nguyễn & <Sons> Example Co.", "$7,092", "$92", "$2,300", "$10,234", "$351.00"):
        assert words in text


def test_add_duplicate_and_remove_locations(user):
    user.enter_example()
    user.click("Duplicate location")
    assert (user.total, user.focus) == ("$15,000", "Location name")
    user.type("Limit of insurance", "6m")
    assert user.total == "$17,100"
    user.click("Add location")
    assert user.total == "—"
    user.click("Remove location")
    user.go("Location 1")
    user.click("Remove location")
    assert user.total == "$9,600"
    assert user.field("Limit of insurance").text() == "6,000,000"


def test_liability_rows_add_up_or_cap_each_other(user):
    user.enter_example()
    user.click("Add liability row", "Different Goods")
    user.pick("Liability basis", "Per pound", index=1)
    user.type("Quantity", "800k")
    user.type("Liability per unit", ".50")
    assert "5,400,000.00" in user.worksheet
    user.pick("The liability rows", "Cap the same goods")
    assert "least of 5,000,000.00; 400,000.00" in user.worksheet
    user.click("Remove liability row 2")
    assert user.total == "$7,500"


def test_the_start_of_a_characteristic_is_completed(user):
    user.go("Terms")
    user.click("Add IRPM line")
    user.keys("man")
    user.press("Return")
    assert user.field("Characteristic").currentText() == "Management"
    assert user.focus == "Credit or debit"
