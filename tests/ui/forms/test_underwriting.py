"""Other coverages, loss history, states and referrals, in the window."""

from PySide6.QtWidgets import QApplication

from tests.engine.test_underwriting import TRANSIT, referred_from_july
from tests.policy.test_renewal import CREDIT, reporting
from tests.support import CASES, book, d, edition, example, saved, signed, with_transactions
from tests.ui.dialogs.test_rate_books import turn_to
from tests.ui.user import cells_of, click, click_cell, fill, grids_in, named, words_in
from wll_desktop import load
from wll_desktop.files.editions import read_catalog
from wll_desktop.model.quote import Coverage
from wll_desktop.model.rate_book import ReferralThresholds, UsualCoverage


def type_row(user, *texts):
    for text in texts:
        user.keys(text)
        user.press("Tab")


def paste(user, text, *answers):
    QApplication.clipboard().setText(text)
    user.press("Ctrl+V", *answers)


def test_coverages_are_typed_declined_and_removed(user, tmp_path):
    user.open(saved(example(), tmp_path))
    user.go("Terms")
    assert grids_in(user.window) == []
    user.click("Add coverage")
    type_row(user, "Terrorism", "", "", "2.5", "")
    type_row(user, "Transit", "100k", "350")
    assert user.total == "$8,038"
    click_cell(user.grid, 0, 4)
    user.keys("y")
    user.press("Ctrl+S")
    assert load(tmp_path / "q.wll").coverages[0].declined is True
    assert cells_of(user.grid)[0] == ["Terrorism", "", "", "2.5", "Yes", "188"]
    assert (user.total, "Terrorism (declined at $188)" in user.worksheet) == ("$7,850", True)
    click_cell(user.grid, 1, 0)
    user.press("Ctrl+-")
    assert user.total == "$7,500"
    user.press("Ctrl+Z")
    assert user.total == "$7,850"


def test_a_coverage_with_no_name_is_pointed_out_at_its_cell(user, tmp_path):
    rows = (Coverage(name="Transit", premium=350), Coverage(name="Flood"))
    user.open(saved(example({"coverages": rows}), tmp_path))
    user.go("Terms")
    click_cell(user.grid, 0, 0)
    user.press("Del")
    user.go("Account")
    user.press("F8")
    assert (user.grid.at, user.total) == ((0, 0), "—")
    assert "Enter the name of coverage 1" in user.form


def test_a_loss_run_is_pasted_with_its_headings(user, tmp_path):
    user.open(saved(example(), tmp_path))
    user.go("Account")
    user.click("Add loss year")
    paste(
        user,
        "Term\tPremium\tClaims\tIncurred\tValued\r\n"
        "1/1/2024\t$7,100\t2\t$18,400.00\t11/15/2026\r\n1/1/2026\t7,100\t0\t0\t11/15/2026\r\n",
    )
    assert [row[-1] for row in cells_of(user.grid)] == ["259.2%", "0.0%", ""]
    assert "Loss ratio for all years: 129.6%. Missing: 2025." in user.form
    click_cell(user.grid, 0, 2)
    user.keys("2x")
    user.press("Ctrl+S")
    assert load(tmp_path / "q.wll").losses[0].claims.text == "2x"
    assert "Check the number of claims for 2024" in user.form
    paste(user, "1\n" * 101, "OK")
    assert "there is room for 100" in user.told[-1]


def test_the_goods_value_shows_beside_the_efle_and_limit(user):
    user.enter_example()
    user.type("Goods' value", "13m")
    words = "The EFLE is $5,000,000 and the limit $4,000,000. If the limitation fails, $9,000,000"
    assert words in user.form


def test_the_grid_can_show_address_and_state(user, tmp_path):
    user.open(saved(example(), tmp_path))
    user.menu("Address and State in the Grid")
    click_cell(user.grid, 0, 1)
    paste(user, "9 Bay Rd, Houston\tTX")
    assert cells_of(user.grid)[0][1:4] == ["9 Bay Rd, Houston", "TX", "4,000,000"]
    assert "1 outstanding item" in user.status
    user.menu("Address and State in the Grid")
    assert cells_of(user.grid)[0][1] == "4,000,000"
    user.press("F8")
    assert user.focus == "State"


def test_a_referral_is_approved_for_its_figure(user, tmp_path):
    rule = ReferralThresholds(source="Rule 4", premium_over=8_000)
    user.open(
        saved(example({"rate_book": book({"name": "Example rates", "referral": rule})}), tmp_path)
    )
    user.go("Terms")
    assert "Referrals to the company" not in user.form
    user.type("Loss cost", "1.2")
    user.approve()
    assert user.status == "Rated, and ready to sign."
    user.type("Loss cost", "1.3")
    assert "approved for $9,000. Have $9,750 approved" in user.words


def test_an_edition_gives_thresholds_and_each_new_quotes_coverages(user):
    def make(dialog):
        fill(named(dialog, "Effective date"), "1/1/2020")
        turn_to(dialog, "Underwriting")
        fill(named(dialog, "Refer a limit over"), "10m")
        click(named(dialog, "Add row"))
        for name, text in (("Name", "Terrorism"), ("Flat premium", "50"), ("Percent", "2.5")):
            fill(named(dialog, name), text)
        click(named(dialog, "Save Edition"))
        assert "Usual coverages, row 1: give a flat premium or a percent" in words_in(dialog)
        fill(named(dialog, "Flat premium"), "")
        click(named(dialog, "Save Edition"))

    user.menu("New Edition", make)
    (made,) = read_catalog().company
    assert (made.referral.limit_over, made.referral.source) == (10_000_000, "Company edition 1")
    user.press("Ctrl+N")
    user.enter_example()
    assert user.total == "$7,688"


def test_an_import_starts_with_the_usual_coverages_and_can_be_run_again(wll, tmp_path):
    edition(1, "2020-01-01", {"coverages": (UsualCoverage(name="Terrorism", percent=2),)})
    for _ in range(2):
        assert wll("import", CASES / "schedule.csv", "-o", tmp_path / "q.wll")[0] == 0
    assert load(tmp_path / "q.wll").coverages == (Coverage(name="Terrorism", percent=d(2)),)


def test_renew_offers_the_reported_receipts_and_asks_for_the_irpm(user, tmp_path):
    user.open(saved(signed(reporting(107_500, entries=CREDIT)), tmp_path))
    user.menu("Renew", "Cancel")
    assert user.window.workspace.path == tmp_path / "q.wll"
    user.menu("Renew", "Use Reported")
    assert "$300,000 a year. The insured reported $430,000 a year" in user.told[-1]
    assert user.window.workspace.quote.locations[0].annual_gross_receipts == 430_000
    user.go("Terms")
    assert "The IRPM of −10% is carried over" in user.form
    user.click("Last year's IRPM still applies")
    assert user.window.workspace.stored.cautions == []


def test_an_endorsement_stores_only_the_coverages_that_it_touches(user, tmp_path):
    rows = (Coverage(name="Terrorism", percent=2), Coverage(name="Transit", premium=350))
    quote = with_transactions(signed(example({"coverages": rows})), ("2027-07-01", {}))
    user.open(saved(quote, tmp_path))
    user.go("Terms")
    click_cell(user.grid, 0, 0)
    user.click("Remove coverage")
    user.click("Add coverage")
    type_row(user, "Flood", "", "100")
    assert user.window.workspace.stored.quote.changes[0].set == {
        "coverages.0": None,
        "coverages.2": {"name": "Flood", "premium": "100"},
    }


def test_a_backdated_endorsements_later_referral_is_approved_from_its_banner(user, tmp_path):
    def give(dialog):
        assert "$9,950 is above the referral threshold of $9,000" in words_in(dialog)
        fill(named(dialog, "Approved by"), "Region")
        fill(named(dialog, "Reference"), "R-3")
        click(named(dialog, "Approve"))

    user.open(saved(with_transactions(referred_from_july(), TRANSIT), tmp_path))
    user.click("Approve Referred Figures", give)
    assert user.window.workspace.stored.status == "rated"
