"""Adjustment statements: what they ask for, and when they count as issued."""

import contextlib
import re

import pytest

import wll_desktop
from tests.support import TODAY, case, changed, pdf_pages, pdf_text, policy_case, signed
from wll_desktop.files.quote_file import QuoteFile
from wll_desktop.model import show
from wll_desktop.model.quote import Report


@pytest.fixture
def path(tmp_path):
    wll_desktop.save(signed(case("every-section")), tmp_path / "q.wll")
    return tmp_path / "q.wll"


@pytest.fixture
def statement(wll, path):
    def write(*flags):
        assert wll("export", path, "--statement", "-o", path.with_suffix(".pdf"), *flags)[0] == 0
        return pdf_pages(path.with_suffix(".pdf"))[0]

    return write


def report(path, *receipts):
    reports = [Report(period=n, gross_receipts=each) for n, each in enumerate(receipts, 1)]
    wll_desktop.save(changed(wll_desktop.load(path), {"reporting.reports": tuple(reports)}), path)


def test_each_statement_asks_only_for_what_is_new(statement, path, wll):
    report(path, 40_000, 40_000, 40_000)
    first = statement()
    assert "Additional premium due now $370.00" in first
    assert f"Number 1, issued on {show.day(TODAY)}" in first
    assert "Due at inception Jan 1, 2027 $10,652.00 $10,652.00" in first
    assert "Signed" not in first
    assert "Fingerprint" not in first
    assert statement() == first.replace(" Premium adj", " Copy Premium adj", 1)

    report(path, 40_000, 40_000, 50_000, 30_000, 30_000, 30_000)
    second = statement()
    assert "Nothing due now $0.00" in second
    assert (
        "Quarter 1: correction Jan 1 – Mar 31, 2027 $130,000 was $120,000 $2,405.00 $1,850.00 "
        "$370.00 charge $185.00 charge"
    ) in second
    assert "Quarter 2 Apr 1 – Jun 30, 2027 $90,000 $1,665.00 $1,850.00 $185.00 return" in second
    assert not re.search("Quarter 3|−", second)
    assert len(wll_desktop.load(path).statements) == 2
    assert wll("verify", path)[0] == 0


def test_a_return_says_how_much_a_minimum_may_take_back(statement, path):
    wll_desktop.save(
        signed(changed(case("every-section"), {"reporting.minimum_earned": 7000})), path
    )
    report(path, 10_000, 10_000, 10_000)
    page = statement()
    assert "Return premium $1,295.00 This is returned to the insured." in page
    assert "may take back up to $1,295.00" in page


def test_each_rate_is_given_with_its_date(statement, path):
    wll_desktop.save(signed(policy_case("reporting-change")), path)
    assert "$3.13 per $100 of gross receipts; $4.00 from May 16, 2027" in statement()


def test_a_preview_issues_nothing(statement, path):
    before = path.read_bytes()
    assert "NOT ISSUED" in statement("--preview")
    assert path.read_bytes() == before


def test_a_statement_that_cannot_be_recorded_is_not_issued(wll, path):
    pdf, worksheet = path.with_suffix(".pdf"), path.with_name("worksheet.pdf")
    wll("export", path, "-o", worksheet)
    with contextlib.closing(QuoteFile(path)):
        for source in (path, worksheet):
            status, _, errors = wll("export", source, "--statement", "-o", pdf)
            assert (status, "it is not issued" in errors) == (0, True)
            assert "NOT ISSUED" in pdf_text(pdf)
    assert not wll_desktop.load(path).statements


def test_a_statement_that_cannot_be_written_is_not_recorded(wll, path):
    assert wll("export", path, "--statement", "-o", path.parent / "gone" / "s.pdf")[0] == 1
    assert not wll_desktop.load(path).statements
