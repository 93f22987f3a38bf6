"""Which policy the worksheet and the workbook show, and that their figures are the account's."""

import io
from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from tests.certificates import PASSWORD, make_certificate
from tests.report.workbook.calc import figure, named, recalculated
from tests.support import (
    STORAGE,
    case,
    changed,
    example,
    pdf_pages,
    pdf_text,
    policy_case,
    saved,
    signed,
    with_transactions,
)
from wll_desktop import load, rate
from wll_desktop.jobs import publishing
from wll_desktop.model.quote import Report
from wll_desktop.model.show import dollars
from wll_desktop.policy.account import account_of
from wll_desktop.policy.actions import outcome, signing
from wll_desktop.policy.actions.statements import with_statement
from wll_desktop.policy.status import PolicyStatus, status_of

TODAY = date(2026, 12, 9)


@pytest.fixture
def export(wll, tmp_path):
    def write(quote, *flags, name="q.pdf"):
        status, _, errors = wll("export", saved(quote, tmp_path), "-o", tmp_path / name, *flags)
        assert status == 0, errors
        return tmp_path / name

    return write


@pytest.fixture
def endorsed():
    """$7,500 at inception, $9,600 from June 1, and renamed from August 1."""
    rename = ("2027-08-01", {"insured.name": "Example Renamed LLC"})
    return signed(with_transactions(policy_case("raise-the-limit"), rename))


def words_of(workbook):
    rows = (row for page in workbook for row in page.iter_rows(values_only=True))
    return " ".join(str(cell) for row in rows for cell in row if cell is not None)


def test_a_plain_export_is_at_inception_and_points_to_what_came_after(export, endorsed):
    page = pdf_pages(export(endorsed))[0]
    assert "rating worksheet, at inception Annual premium $7,500" in page
    assert "Since then it has had 2 transactions" in page
    assert "From Aug 1, 2027 the annual premium is $9,600" in page
    assert "--as-of 2027-08-01" in page
    assert "Billed $8,731 to date" in page
    assert "7 reports. See the reporting form." in pdf_pages(export(case("every-section")))[0]
    assert "inception" not in pdf_text(export(signed(example())))


def test_a_deleted_endorsement_shows_in_the_last_fingerprint(export, endorsed):
    first, last = (each.fingerprint for each in rate(endorsed).policy.transactions)
    assert last in pdf_pages(export(endorsed))[0]
    page = pdf_pages(export(changed(endorsed, {"changes": endorsed.changes[:1]})))[0]
    assert (first in page, last in page) == (True, False)


@pytest.mark.parametrize(
    ("day", "title", "premium", "signable"),
    [
        ("2027-05-31", "May 31, 2027", "$7,500", 0),
        ("6/1/2027", "Jun 1, 2027", "$9,600", 1),
        ("2027-12-31", "Dec 31, 2027", "$9,600", 2),
    ],
)
def test_a_day_has_its_rating_and_the_sign_off_that_covers_it(
    export, endorsed, day, title, premium, signable
):
    pages = pdf_pages(export(endorsed, "--as-of", day))
    assert f"worksheet, as of {title} Annual premium {premium}" in pages[0]
    fingerprint = rate(endorsed).signables[signable].fingerprint
    assert all(page.split("Fingerprint ")[-1].startswith(fingerprint) for page in pages)
    assert "each endorsement, is charged for its days" in pages[-1]  # The term's house rule


def test_a_day_with_a_draft_endorsement_in_force_is_a_draft(export):
    bound = outcome.bound(rate(signed(example())), TODAY, "P-1")
    quote = with_transactions(bound, ("2027-06-01", {f"{STORAGE}.limit": "6000000"}))
    before, after = (pdf_pages(export(quote, "--as-of", f"2027-0{n}-01"))[0] for n in (5, 6))
    assert before.startswith("Example Storage Co. Warehouse")
    assert after.startswith("Example Storage Co. DRAFT")
    assert "Billed $7,500 to date; $8,731 once the drafts are signed" in after
    unexplained = changed(quote, {"changes.0.reason": ""})
    assert "INDICATION" in pdf_text(export(unexplained, "--as-of", "2027-06-01"))
    assert "INDICATION" not in pdf_text(export(unexplained, "--as-of", "2027-05-31"))


def test_a_days_review_keeps_the_cautions_about_a_transactions_sign_off(export):
    quote = with_transactions(signed(example()), ("2027-06-01", {"terms.deductible": "5000"}))
    quote = signing.signed(rate(quote), "Example Desk", "Underwriter", date(2026, 11, 1))
    page = pdf_pages(export(quote, "--as-of", "2027-07-01"))[0]
    assert page.count("The sign-off is dated Nov 1, 2026, which is before") == 1


def test_the_attached_quote_of_a_days_worksheet_is_the_whole_file(
    export, endorsed, wll, tmp_path, monkeypatch
):
    monkeypatch.setenv("WLL_CERTIFICATE_PASSWORD", PASSWORD)
    certificate = make_certificate(tmp_path / "c.p12", use_rsa=False)
    pdf = export(endorsed, "--as-of", "2027-09-01", "--certificate", certificate)
    assert load(pdf) == load(tmp_path / "q.wll")
    assert wll("verify", pdf)[0] == 0


@pytest.mark.parametrize(
    ("flags", "status", "words"),
    [
        (("--as-of", "2028-01-01"), 1, "outside the term, whose days are Jan 1 – Dec 31, 2027"),
        (("--as-of", "2026-12-31"), 1, "outside the term"),
        (("--as-of", "soon"), 2, "can't be read as a date"),
        (("--as-of", " "), 2, "Give a date"),
        (("--as-of", "2027-06-01", "--change", 1), 2, "--as-of goes only with"),
        (("--as-of", "2027-06-01", "--letter"), 2, "--as-of goes only with"),
    ],
)
def test_a_day_that_cannot_be_shown_is_refused(wll, tmp_path, endorsed, flags, status, words):
    found, _, errors = wll("export", saved(endorsed, tmp_path), "-o", tmp_path / "q.pdf", *flags)
    assert (found, words in errors, (tmp_path / "q.pdf").exists()) == (status, True, False)


def test_an_extension_adds_days_that_can_be_shown(export):
    page = pdf_pages(export(signed(policy_case("extend-a-month")), "--as-of", "2028-01-15"))[0]
    assert "Jan 1, 2027 to Feb 1, 2028 (extended from Jan 1, 2028)" in page
    assert "(draft extension from Jan 1, 2028)" in pdf_text(export(policy_case("extend-a-month")))


def test_a_day_after_a_cancellation_says_that_the_policy_is_not_in_force(export):
    quote = signed(policy_case("cancel-pro-rata"))
    day = rate(quote).policy.cancelled_on
    assert "not in force on the day shown" in pdf_text(export(quote, "--as-of", day))
    assert "not in force" not in pdf_text(export(quote, "--as-of", day - timedelta(1)))


def test_a_document_has_one_name_for_the_insured(export, endorsed):
    quote = signed(with_transactions(endorsed, ("2027-09-01", {"terms.deductible": "5000"})))
    old, new = "Example Storage Co.", "Example Renamed LLC"
    for flags, name, other in (
        ((), old, new),
        (("--as-of", "2027-08-01"), new, old),
        (("--change", 1), old, new),
        (("--change", 3), new, old),
    ):
        pages = pdf_pages(export(quote, *flags))
        assert all(page.startswith(name) and other not in page for page in pages)
    words = words_of(load_workbook(export(quote, "--as-of", "2027-08-01", name="q.xlsx")))
    assert (new in words, old in words) == (True, False)


def test_locations_keep_their_numbers_after_one_is_removed(export):
    quote = signed(
        with_transactions(case("three-locations"), ("2027-06-01", {"locations.0": None}))
    )
    text = pdf_text(export(quote, "--as-of", "2027-06-01"))
    first, second, third = (each.name for each in quote.locations)
    assert (f"2. {second}" in text, f"3. {third}" in text, first in text) == (True, True, False)
    workbook = load_workbook(export(quote, "--as-of", "2027-06-01", name="q.xlsx"))
    assert {e for e in workbook.defined_names if e[-1].isdigit()} == {"limit_2", "limit_3"}


@pytest.mark.parametrize("result", ["lost", "declined"])
def test_a_lost_or_declined_quote_says_so_on_every_page(export, result):
    quote = outcome.marked_as(rate(signed(case("three-locations"))), result, TODAY, "Too dear")
    pages = pdf_pages(export(quote))
    assert all(result.upper() in page for page in pages)
    assert f"{result.capitalize()} on Dec 9, 2026. Too dear." in pages[0]
    assert "Billed" not in " ".join(pages)
    assert load_workbook(export(quote, name="q.xlsx"))["Summary"]["A1"].value.startswith(
        result.upper()
    )


def test_a_revision_after_binding_is_a_line_of_the_account(export):
    bound = outcome.bound(rate(signed(example())), TODAY, "P-1")
    quote = signed(changed(signing.revised(rate(bound)), {f"{STORAGE}.limit": 6_000_000}))
    text = pdf_text(export(quote))
    assert "before it was revised. $7,500 $7,500" in text
    assert "version before it. $2,100 $9,600 Billed to date $9,600" in text
    assert "SUPERSEDED" in words_of(load_workbook(export(quote, "--signed", 1, name="q.xlsx")))


def test_a_days_workbook_is_live_and_leaves_the_term_as_values(export, endorsed, tmp_path):
    def workbooks():
        same, edited = (
            load_workbook(export(endorsed, "--as-of", "2027-06-01", name="q.xlsx")) for _ in "12"
        )
        named(edited, "deductible").value = 5000
        return {"same": same, "edited": edited}

    names = ("total_premium", "term_premium", "written_premium", "billed_to_date")
    found = {
        key: [figure(named(workbook, name)) for name in names]
        for key, workbook in recalculated(workbooks, tmp_path).items()
    }
    assert found == {"same": [9600, 7500, 8731, 8731], "edited": [8640, None, None, None]}


_DAYS = st.dates(date(2027, 1, 1), date(2027, 10, 31))
_ENTRIES = st.one_of(
    st.integers(100_000, 9_000_000).map(lambda limit: {f"{STORAGE}.limit": str(limit)}),
    st.integers(0, 900_000).map(lambda receipts: {"locations.0.handling.receipts": str(receipts)}),
    st.just({"terms.deductible": "2500"}),
)
_ENDINGS = ({"kind": "reverse", "of": 1}, {"kind": "extend", "expires": "2028-03-01"})


@st.composite
def policies(draw, status):
    """A quote of any term, on a reporting form or not, taken as far as that status."""
    quote = changed(case("every-section"), {"reporting.reports": ()})
    expires = draw(st.sampled_from([None, date(2027, 11, 15), date(2028, 2, 1)]))
    form = draw(st.sampled_from([None, quote.reporting]))
    quote = changed(quote, {"policy.expires": expires, "reporting": form})
    changes = draw(st.lists(st.tuples(_DAYS, _ENTRIES), min_size=1, max_size=4))
    changes += draw(st.lists(st.sampled_from(_ENDINGS), unique_by=str))
    if status is PolicyStatus.DRAFT:
        return with_transactions(quote, *changes)
    if status in (PolicyStatus.LOST, PolicyStatus.DECLINED):
        return outcome.marked_as(rate(signed(quote)), status.value, TODAY, "Too dear")
    if status is PolicyStatus.QUOTED:
        return signed(quote)
    if status is PolicyStatus.CANCELLED:
        changes.append({"kind": "cancel", "on": draw(_DAYS), "asked_by": "insured"})
    quote = signed(with_transactions(quote, *changes))
    if form is None:
        return quote
    periods = rate(quote).reporting.reports
    reports = tuple(Report(period=each.period, gross_receipts=30_011) for each in periods)
    quote = changed(quote, {"reporting.reports": reports})
    return with_statement(rate(quote), date(2028, 6, 1)) or quote


@pytest.mark.parametrize("status", PolicyStatus)
@settings(max_examples=6)
@given(data=st.data(), day=_DAYS)
def test_every_figure_is_the_accounts_in_every_status(status, data, day):
    rated = rate(data.draw(policies(status)))
    assert status_of(rated) is status
    account, annual = account_of(rated), rated.as_of(day).total_premium
    pages = pdf_pages(io.BytesIO(publishing.worksheet_pdf(rated, day=day, attach=False).content))
    text = " ".join(pages)
    assert dollars(annual) in pages[0]
    assert (f"Billed {dollars(account.billed_to_date)} to date" in pages[0]) == status.is_policy
    for entry in account.entries if rated.policy.transactions else ():
        figures = [entry.amount] if entry.is_draft else [entry.amount, entry.balance]
        assert " ".join(map(dollars, figures)) in text

    workbook = load_workbook(
        io.BytesIO(publishing.workbook(rated, day=day).content), data_only=True
    )
    assert figure(named(workbook, "total_premium")) == annual
    if status.is_policy:
        assert figure(named(workbook, "billed_to_date")) == account.billed_to_date
        last = rated.policy.transactions[-1]
        page = pdf_pages(io.BytesIO(publishing.transaction_pdf(rated, last.number).content))[0]
        assert f" {dollars(abs(last.billed))} Signed by" in page
