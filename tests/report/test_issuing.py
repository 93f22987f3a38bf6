"""What leaves the company agrees with the premium account, is recorded, and reprints as it was."""

import contextlib
import io
import re
import shutil
from datetime import date, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from tests.policy.test_properties import entered, fully_reported, policies
from tests.support import (
    ROOT,
    STORAGE,
    TODAY,
    case,
    changed,
    edit_file,
    example,
    pdf_pages,
    pdf_text,
    picture_file,
    policy_case,
    saved,
    signed,
    with_transactions,
)
from wll_desktop import WllError, load, rate
from wll_desktop.files.pictures import read_picture
from wll_desktop.files.quote_file import QuoteFile
from wll_desktop.files.settings import change_settings
from wll_desktop.jobs import issuing, publishing
from wll_desktop.model import show
from wll_desktop.model.quote import Report
from wll_desktop.model.transaction import Outcome
from wll_desktop.policy.account import account_of, annual_premium_on
from wll_desktop.policy.status import PolicyStatus, status_of

BOUND = {"outcome": Outcome(result="bound")}


@pytest.fixture
def export(wll, tmp_path):
    """Runs `wll export` on a file, and gives the text of the PDF."""

    def run(path, *flags):
        status, _, errors = wll("export", path, *flags, "-o", tmp_path / "out.pdf")
        assert status == 0, errors
        return pdf_text(tmp_path / "out.pdf")

    return run


def text_of(outgoing):
    return pdf_text(io.BytesIO(issuing.issue(outgoing, lambda _: None).pdf.content))


def amount(text):
    number = Decimal(re.sub("[^0-9.]", "", text) or 0)
    return -number if "return" in text else number


def rows_under(document, heading):
    (section,) = (each for each in document.sections if each.heading == heading)
    return [row.cells for row in section.rows]


def assert_account_is_shown(document, entries):
    *rows, total = rows_under(document, "Premium account")
    assert [amount(e[2]) - amount(e[3]) for e in rows] == [e.amount for e in entries]
    assert [amount(e[4]) for e in rows] == [e.balance for e in entries]
    assert amount(total[4]) == sum(e.amount for e in entries)


def assert_coverages_add_up(document, premium):
    rows = rows_under(document, "Premium by coverage")
    end = [each[0] for each in rows].index("Annual premium")
    assert sum(amount(each[2]) for each in rows[:end]) == amount(rows[end][2]) == premium


@pytest.mark.parametrize("status", PolicyStatus)
@settings(max_examples=8)
@given(policies(), st.integers(-30, 600))
def test_each_document_has_the_figures_of_the_account(status, policy, days):
    quote, changes, last_day = policy
    today = quote.policy.effective + timedelta(days)
    if status.is_policy:
        quote = entered(quote, changes)
    if status is PolicyStatus.CANCELLED:
        quote = with_transactions(quote, {"kind": "cancel", "on": last_day, "asked_by": "insured"})
    if status in (PolicyStatus.LOST, PolicyStatus.DECLINED):
        quote = changed(quote, {"outcome": Outcome(result=status)})
    rated = rate(fully_reported(quote if status is PolicyStatus.DRAFT else signed(quote)))
    assert status_of(rated) is status

    if rated.reporting:
        outgoing = issuing.statement(rated, today)
        can_issue = status.is_policy or status is PolicyStatus.QUOTED
        assert bool(outgoing.record) == (can_issue and bool(rated.reporting.reports))
        if outgoing.record and status.is_policy:
            rated = rate(outgoing.record())
            assert_account_is_shown(outgoing.issued, account_of(rated).entries)
            final = show.dollars(account_of(rated).billed_to_date)
            assert f"Final premium {final}" in text_of(outgoing)
            assert amount(final) == rated.reporting.final_premium

    account, outgoing = account_of(rated), issuing.letter_or_summary(rated, today)
    document, text = outgoing.document, text_of(outgoing)
    assert bool(outgoing.record) == (status is not PolicyStatus.DRAFT)
    if not status.is_policy:
        assert amount(document.figure) == rated.policy.term_premium
        assert_coverages_add_up(document, rated.total_premium)
        if "No longer on offer" not in text:
            due = rows_under(document, "Premium by coverage")[-1]
            assert (due[0], amount(due[2])) == ("Due at inception", account.billed_with_drafts)
        return
    assert f"Billed to date {show.dollars(account.billed_to_date)}" in text
    assert not re.search("valid until|binding", text, re.IGNORECASE)
    assert_account_is_shown(document, account.entries)
    assert_coverages_add_up(document, annual_premium_on(rated, today))
    for entry in filter(lambda each: each.transaction, account.entries):
        document = issuing.summary_of_transaction(rated, entry.transaction.number, today).document
        assert amount(f"{document.caption.lower()} {document.figure}") == entry.amount
        shown = len(rows_under(document, "Premium account")) - 1
        assert entry in account.entries[:shown]
        assert_account_is_shown(document, account.entries[:shown])


def test_a_summary_has_the_schedule_of_its_day_and_lists_what_is_to_come():
    raised = {f"{STORAGE}.limit": "5000000", "insured.name": "Renamed Co."}
    rated = rate(signed(with_transactions(example(), ("2027-07-01", raised))))
    before, after, over = (
        text_of(issuing.summary_of_policy(rated, day))
        for day in (date(2027, 6, 30), date(2027, 7, 1), date(2028, 1, 1))
    )
    assert "Storage $4,000,000" in before
    assert re.search(r"Jul 1, 2027 [^:]+: limit \$4,000,000 \$5,000,000", before)
    assert "Storage $5,000,000" in after
    assert not re.search(f"4,000,000|{rated.quote.insured.name}", after)
    assert "The policy expired on Jan 1, 2028" in over


def test_a_summary_leaves_out_a_draft_transaction(wll, tmp_path):
    quote = with_transactions(signed(example(BOUND)), ("2027-01-01", {f"{STORAGE}.limit": "5000"}))
    path, pdf = saved(quote, tmp_path), tmp_path / "out.pdf"
    assert "the summary leaves it out" in wll("export", path, "--letter", "-o", pdf)[2]
    assert not re.search(r"Endorsement|\$5,000\b", pdf_text(pdf))
    assert (len(load(path).changes), len(load(path).letters)) == (1, 1)
    wll("export", path, "--letter", "--change", 1, "-o", pdf)
    assert ("DRAFT" in pdf_text(pdf), len(load(path).letters)) == (True, 1)


@pytest.mark.parametrize(
    ("name", "number", "words"),
    [
        ("raise-the-limit", 1, r"Endorsement summary Additional premium.*limit \$4,000,000 \$6,0"),
        ("add-then-remove-a-site", 1, "None Added. Storage"),
        ("add-then-remove-a-site", 2, "limit Removed"),
        ("reverse-a-removal", 2, "Transaction Reversal of endorsement 1 What.*None Added"),
        ("extend-a-month", 2, "Expiration date Jan 1, 2028 Feb 1, 2028"),
        ("cancel-pro-rata", 1, "Return premium .*Cancelled from.*returned pro rata"),
        ("cancel-short-rate", 1, "terms for a cancellation by the insured"),
        ("reporting-flat-cancel-deposit", 1, r"is flat.*Total billed \$0"),
        ("reinstate", 2, "no gap in coverage"),
        ("reporting-change", 1, r"Rate for storage \$3.13 per \$100 of gross receipts \$4.00"),
    ],
)
def test_every_kind_of_transaction_has_a_summary_of_one_page(export, tmp_path, name, number, words):
    quote = signed(policy_case(name))
    path = saved(quote, tmp_path)
    text = export(path, "--letter", "--change", number)
    assert re.search(words, text), text
    assert "Page 1 of 1" in text
    assert "not a policy form or a legal notice" in text
    assert quote.changes[number - 1].reason not in text
    assert [each.transaction for each in load(path).letters] == [number]


def test_a_statement_bills_the_insureds_present_name():
    quote = with_transactions(
        case("every-section"), ("2027-08-01", {"insured.name": "Renamed Co."})
    )
    text = text_of(issuing.statement(rate(signed(quote)), date(2027, 9, 15)))
    assert "Insured Renamed Co." in text
    assert quote.insured.name not in text
    assert "Not yet reported: Month 8." in text


def test_the_command_cautions_of_a_period_that_has_not_ended(wll, tmp_path):
    quote = changed(case("every-section"), {"policy.effective": TODAY})
    errors = wll("export", saved(signed(quote), tmp_path), "--statement", "-o", tmp_path / "s.pdf")
    assert "caution: Month 1 is reported, but doesn't end until" in errors[2]


def test_every_copy_is_as_it_was_sent_whatever_happens_afterwards(wll, export, tmp_path):
    change_settings(company_name="Example Mutual", letter_forms="Form EX-1")
    picture = read_picture(picture_file(tmp_path / "signature.png"))
    path = saved(signed(case("every-section"), picture=picture), tmp_path)
    sent = {("--letter", 1): export(path, "--letter")}
    assert export(path, "--letter") == sent["--letter", 1]  # The same again is not a new record.
    assert wll("revise", path)[0] == 0
    saved(signed(changed(load(path), {"terms.deductible": 10_000})), tmp_path)
    sent["--statement", 1] = export(path, "--statement")
    sent["--letter", 2] = export(path, "--letter")
    later = {"insured.name": "Renamed Co.", f"{STORAGE}.limit": "5000000"}
    cancel = {"kind": "cancel", "on": "2027-09-01", "asked_by": "company"}
    saved(signed(with_transactions(load(path), ("2027-01-15", later), cancel)), tmp_path)
    sent["--letter", 3] = export(path, "--letter", "--change", 1)
    sent["--statement", 2] = export(path, "--statement")
    assert wll("verify", path)[0] == 0
    assert re.search("  3  .*: Endorsement summary, transaction 1", wll("history", path)[1])

    change_settings(company_name="Other Mutual", letter_forms="Form EX-2")
    saved(
        changed(load(path), {"reporting.reports": (Report(period=99, gross_receipts=1),)}), tmp_path
    )
    before = path.read_bytes()
    for (flag, number), text in sent.items():
        copy = export(path, flag, "--issued", number)
        assert "Copy" not in text
        assert all("Copy" in page for page in pdf_pages(tmp_path / "out.pdf"))
        assert copy.replace("Copy ", "") == text
    export(path, "--letter", "--issued", 1)
    assert sum(len(page.images) for page in PdfReader(tmp_path / "out.pdf").pages) == 1
    assert path.read_bytes() == before
    for number in (0, 4):
        status, _, errors = wll(
            "export", path, "--letter", "--issued", number, "-o", tmp_path / "x"
        )
        assert (status, "the quote records 3" in errors) == (1, True)


def test_a_statement_from_release_0_2_0_reprints_from_its_stored_figures(export, tmp_path):
    path = shutil.copy(ROOT / "tests" / "formats" / "2" / "policy.wll", tmp_path)
    text = export(path, "--statement", "--issued", 1)
    for words in ("Copy", "issued on Jul 9, 2027", "$2,184.57 $1,926.00 $258.57 charge", "$265.38"):
        assert words in text
    quote = load(path)
    saved(changed(quote, {"reporting.reports": (), "changes": ()}), tmp_path, "policy.wll")
    assert export(path, "--statement", "--issued", 1) == text


def test_a_letter_is_still_made_if_no_copy_can_be_kept(wll, tmp_path):
    path, pdf = saved(signed(example()), tmp_path), tmp_path / "out.pdf"
    with contextlib.closing(QuoteFile(path)):
        status, _, errors = wll("export", path, "--letter", "-o", pdf)
    assert (status, "no copy is kept" in errors, load(path).letters) == (0, True, ())
    assert "$7,500" in pdf_text(pdf)


def test_the_copy_of_an_edited_record_comes_with_a_warning(wll, export, tmp_path):
    path = saved(signed(example()), tmp_path)
    export(path, "--letter")
    reprint = ("export", path, "--letter", "--issued", 1, "-o", tmp_path / "out.pdf")
    assert not wll(*reprint)[2]
    edit_file(path, lambda data: data["letters"][0]["document"].update(figure="$1"))
    assert "may differ from what was sent" in wll(*reprint)[2]


def test_letters_never_fill_the_file(wll, export, tmp_path, monkeypatch):
    monkeypatch.setattr("wll_desktop.policy.actions.letters.MOST_DOCUMENT_ROWS", 5)
    path = saved(signed(example()), tmp_path)
    export(path, "--letter")
    change_settings(company_name="Example Mutual")
    errors = wll("export", path, "--letter", "-o", tmp_path / "out.pdf")[2]
    assert ("no copy is kept" in errors, len(load(path).letters)) == (True, 1)


def test_the_record_is_saved_before_the_pdf_is_written(wll, export, tmp_path, monkeypatch):
    path = saved(signed(case("every-section")), tmp_path)

    def fail(*_):
        assert len(load(path).statements) == 1
        raise WllError("The disk is full.")

    with monkeypatch.context() as patch:
        patch.setattr(publishing, "write_pdf", fail)
        status, _, errors = wll("export", path, "--statement", "-o", tmp_path / "s.pdf")
    assert (status, "recorded as issued" in errors) == (1, True)
    assert "Number 1, issued on" in export(path, "--statement")
    assert len(load(path).statements) == 1


@pytest.mark.parametrize(
    "section",
    [
        {},
        {"columns": ["One"], "figure_columns": 5, "rows": [{"cells": ["a", "b"]}, {}]},
        {"columns": list("abcdefgh"), "figure_columns": 7, "rows": [{"cells": ["9" * 300] * 8}]},
        {"style": "facts", "rows": [{"cells": ["a"]}]},
    ],
)
def test_a_record_that_another_program_wrote_still_prints(export, tmp_path, section):
    path = saved(example(), tmp_path)
    document = {"title": "Theirs", "facts": [{"cells": ["a", "b", "c"]}], "sections": [section]}
    edit_file(path, lambda data: data.update(letters=[{}, {"document": document}]))
    assert "Copy" in export(path, "--letter", "--issued", 1)
    assert "Theirs" in export(path, "--letter", "--issued", 2)
