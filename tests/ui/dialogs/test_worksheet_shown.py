"""Export PDF and Export Workbook give the policy that is on screen."""

import pytest
from openpyxl import load_workbook

from tests.report.workbook.calc import figure, named
from tests.support import (
    POLICY_CASES,
    pdf_pages,
    policy_case,
    saved,
    signed,
    with_transactions,
)
from wll_desktop.model.show import day, dollars
from wll_desktop.ui.dialogs.documents.worksheet import printable_worksheet

WITH_TRANSACTIONS = [
    each.stem
    for each in sorted(POLICY_CASES.glob("*.wll"))
    if not each.stem.startswith("error") and policy_case(each.stem).changes
]


def test_the_exports_follow_the_day_in_view(user, tmp_path):
    pdf, xlsx = tmp_path / "q.pdf", tmp_path / "q.xlsx"
    user.open(saved(signed(policy_case("raise-the-limit")), tmp_path))
    user.press("Ctrl+E", "Export…", pdf)
    assert "as of Jun 1, 2027 Annual premium $9,600" in pdf_pages(pdf)[0]
    user.menu("Export Workbook", xlsx)
    assert figure(named(load_workbook(xlsx, data_only=True), "total_premium")) == 9600

    user.go("History")
    user.type("View as of", "5/31/2027")
    user.press("Ctrl+E", "Export…", pdf := tmp_path / "earlier.pdf")
    assert "as of May 31, 2027 Annual premium $7,500" in pdf_pages(pdf)[0]


def test_a_draft_endorsement_on_screen_is_exported_as_a_draft(user, tmp_path):
    quote = signed(policy_case("raise-the-limit"))
    user.open(
        saved(with_transactions(quote, ("2027-07-01", {"terms.deductible": "5000"})), tmp_path)
    )
    user.press("Ctrl+E", "Export…", tmp_path / "q.pdf")
    page = pdf_pages(tmp_path / "q.pdf")[0]
    assert "DRAFT Warehouse Legal Liability rating worksheet, as of Jul 1, 2027" in page
    assert "Annual premium $8,640" in page


@pytest.mark.parametrize("name", WITH_TRANSACTIONS[::3])
def test_what_print_gets_has_the_windows_figures(user, tmp_path, name):
    user.open(saved(signed(policy_case(name)), tmp_path))
    workspace, pdf = user.window.workspace, tmp_path / "q.pdf"
    pdf.write_bytes(printable_worksheet(workspace).make(lambda _: None).content)
    page = pdf_pages(pdf)[0]
    assert f"Billed {user.total} to date" in page
    assert f"as of {day(workspace.view.day)}" in page
    assert dollars(workspace.shown.total_premium) in page
    assert all(each.title in page for each in workspace.shown.locations)
