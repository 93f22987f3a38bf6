"""The PDFs of the term: the ledger, each transaction's worksheet, and signed versions."""

import re
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

import pytest
from pypdf import PdfReader

import wll_desktop
from tests.certificates import PASSWORD, make_certificate
from tests.support import (
    POLICY_CASES,
    STORAGE,
    case,
    changed,
    d,
    example,
    pdf_pages,
    pdf_text,
    policy_case,
    signed,
    with_transactions,
)
from wll_desktop import rate
from wll_desktop.model.quote import Approval
from wll_desktop.model.transaction import Transaction
from wll_desktop.policy.actions import signing

SOUND = sorted(f.stem for f in POLICY_CASES.glob("*.wll") if not f.stem.startswith("error"))


@pytest.fixture
def export(wll, tmp_path):
    """Exports a quote with the command, and gives the PDF or else the complaint."""

    def write(quote, *flags):
        wll_desktop.save(quote, tmp_path / "q.wll")
        status, _, errors = wll("export", tmp_path / "q.wll", "-o", tmp_path / "q.pdf", *flags)
        return errors if status else tmp_path / "q.pdf"

    return write


def reviewed(quote):
    return signing.reviewed(rate(quote), "Example Review Desk", "Manager", date(2026, 12, 2))


@pytest.mark.parametrize("name", SOUND)
def test_each_document_has_its_lines_and_its_own_fingerprint(export, name):
    rated = rate(quote := signed(policy_case(name)))
    text = pdf_text(export(quote))
    first, *others = rated.policy.section.lines
    assert (
        rated.policy.is_plain
        or rated.policy.due_at_inception != first.result
        or first.arithmetic in text
    )
    assert all(line.label in text for line in others)
    for each in rated.policy.transactions:
        pages = pdf_pages(export(quote, "--change", each.number))
        for line in each.section.lines:
            assert all(part in pages[0] for part in (line.label, line.arithmetic, line.figure))
        for span, before, after in each.runs:
            assert f"{span.words} {span.days} ${before:,} ${after:,}" in pages[0]
        assert all(each.fingerprint in page and "DRAFT" not in page for page in pages)
        assert "Example Desk, Underwriter Dec 1, 2026 Underwriter's signature" in pages[-1]


def test_an_endorsement_shows_old_beside_new(export):
    text = pdf_text(export(policy_case("raise-the-limit"), "--change", 1))
    for words in (
        "DRAFT",
        "Additional premium $1,231",
        "Limit of insurance $4,000,000 $6,000,000",
        "8.A Storage premium Before 7,500.00 × 1.00 $7,500 No IRPM After 9,600.00 × 1.00 $9,600",
        "Jun 1 – Dec 31, 2027 214 $7,500 $9,600 449,400 $1,231.23",
        "(9,600 − 7,500) × 214 ÷ 365",
    ):
        assert words in text
    assert "1.A" not in text  # It didn't move.


def test_a_backdated_endorsement_recomputes_from_its_pages(export):
    text = pdf_text(export(policy_case("backdated"), "--change", 2))
    plain = text.replace(",", "")
    segments = re.findall(r"2027 (\d+) \$(\d+) \$(\d+)", plain)
    assert len(segments) == 2
    for _, old, new in segments:
        assert re.search(rf"Annual premium Before [\d +]+ \${old} \D+ After [\d +]+ \${new}", plain)
    back = sum((int(old) - int(new)) * int(days) for days, old, new in segments) / Decimal(365)
    assert f"Return premium ${back.quantize(1, ROUND_HALF_UP):,}" in text
    assert "Total 231 −412,624 −$1,130.48" in text
    assert "Its worksheet adds up the change × days for 2 runs of days." in text
    assert "Before 2,712.42 × 1.00 $2,712 No IRPM After 2,169.94 × 1.00 $2,170" in text


def test_a_reversal_an_extension_and_a_reinstatement_show_their_days(export):
    quote = with_transactions(
        policy_case("raise-the-limit"),
        {"kind": "extend", "expires": "2028-02-01"},
        {"kind": "reverse", "of": 1},
        {"kind": "cancel", "on": "2027-12-01", "asked_by": "company"},
        {"kind": "reinstate"},
    )
    extension, reversal, reinstatement = (
        pdf_pages(export(signed(quote), "--change", number))[0] for number in (2, 3, 5)
    )
    assert "Jan 1 – Jan 31, 2028 31 $0 $9,600 297,600 $815.34" in extension
    assert "Jan 1, 2027 to Feb 1, 2028 (extended from Jan 1, 2028)" in extension
    assert "Jun 1, 2027 – Jan 31, 2028 245 $9,600 $7,500 −514,500 −$1,409.59" in reversal
    assert "Reverses Endorsement 1 (Jun 1, 2027)" in reversal
    assert "Limit of insurance $6,000,000 $4,000,000" in reversal
    assert "Dec 1, 2027 – Jan 31, 2028 62 $0 $7,500 465,000 $1,273.97" in reinstatement


def test_a_formula_is_broken_only_between_its_terms(export):
    entries = {f"{STORAGE}.limit": "987654321", "terms.deductible": "10000"}
    quote = with_transactions(case("three-locations"), ("2027-06-01", entries))
    rated = rate(quote := changed(quote, {"locations": quote.locations * 9}))
    lines = [line for each in rated.as_of(date(2027, 6, 1)).locations for line in each.lines]
    for flags in (("--as-of", "2027-06-01"), ("--change", 1)):
        text = "\n".join(page.extract_text() for page in PdfReader(export(quote, *flags)).pages)
        assert "\n+ " in text  # The sum of the locations takes more than a line.
        assert not re.search(r"[\d)] [×÷+−]\n[\d(]|\n[×÷] ", text)
        assert all(line.arithmetic in text for line in lines if line.step == "7.A")


def test_what_follows_a_transaction_leaves_its_worksheet_alone(export):
    quote = signed(policy_case("raise-the-limit"))
    before = pdf_text(export(quote, "--change", 1))
    later = changed(quote, {"changes": (*quote.changes, Transaction(on="2031-01-01"))})
    assert pdf_text(pdf := export(later, "--change", 1)) == before
    assert wll_desktop.load(pdf).changes == quote.changes
    assert "outside the term" in export(later, "--change", 2)
    assert "no transaction 3: the quote has 2" in export(later, "--change", 3)
    assert "no transaction 0" in export(later, "--change", 0)


def test_a_draft_endorsement_is_marked_in_the_ledger_and_leaves_the_quote_signed(export):
    draft = Transaction(on="2027-06-01", set={"terms.deductible": "5000"})  # It owes its reason.
    quote = changed(signed(example()), {"changes": (draft,)})
    (page,) = pdf_pages(export(quote))
    assert "Annual premium $7,500 Signed by" in page
    assert page.count("DRAFT") == page.count("DRAFT: not signed") == 1
    assert "ndication" not in page
    assert "DRAFT – INDICATION" in pdf_text(export(quote, "--change", 1))


def test_an_odd_term_leads_with_its_own_premium(export):
    quote = policy_case("six-months")
    premium = f"${rate(quote).policy.term_premium:,}"
    assert f"Term premium, for 181 days {premium}" in pdf_pages(export(quote))[0]
    assert f"Premium for the term {premium}" in pdf_text(export(quote, "--letter"))


def test_a_certificate_signs_a_transaction_once_it_is_signed(export, wll, tmp_path, monkeypatch):
    monkeypatch.setenv("WLL_CERTIFICATE_PASSWORD", PASSWORD)
    flags = ("--change", 1, "--certificate", make_certificate(tmp_path / "c.p12", use_rsa=False))
    quote = policy_case("cancel-pro-rata")
    assert "only a signed transaction" in export(quote, *flags)
    assert wll("verify", export(signed(quote), *flags))[0] == 0


def test_the_reviewer_signs_on_the_reviewers_line(export):
    quote = reviewed(signed(policy_case("raise-the-limit")))
    for flags in ((), ("--change", 1)):
        pages = pdf_pages(export(quote, *flags))
        assert "Reviewed by Example Review Desk" in pages[0]
        assert "Example Review Desk, Manager Dec 2, 2026 Reviewer's signature" in pages[-1]
    text = pdf_text(export(changed(quote, {"review.title": "Chief"})))
    assert "no longer matches" in text
    assert "Date Reviewer's signature" in text  # The line is blank again.


def test_an_earlier_signed_version_prints_as_it_was_and_says_that_it_is_superseded(export):
    first = signed(example())
    second = signed(changed(signing.revised(rate(first)), {f"{STORAGE}.limit": 6_000_000}))
    status = "Status SUPERSEDED. This is signed version 1, which was revised afterwards. "
    (page,) = pdf_pages(export(second, "--signed", 1))
    assert page.startswith("Example Storage Co. SUPERSEDED")
    assert page.replace(status, "").replace("SUPERSEDED ", "") == pdf_text(export(first))
    current = pdf_text(export(second, "--signed", 2))
    assert "Annual premium $9,600" in current
    assert "SUPERSEDED" not in current
    assert "no signed version 3" in export(second, "--signed", 3)


def test_page_one_says_who_approved_on_what_and_that_they_signed_too(export, wll, tmp_path):
    approval = Approval(
        reason="Sand", approved_by="Example Desk", reference="R-9", approved_premium="1000"
    )
    quote = example({f"{STORAGE}.load": d("0.045"), f"{STORAGE}.load_approval": approval})
    rated, text = rate(quote := signed(quote)), pdf_text(export(quote))
    assert "Example Desk, reference R-9, on a premium of $1,000" in text
    assert len(rated.cautions) == 2
    errors = wll("export", tmp_path / "q.wll", "-o", tmp_path / "q.pdf")[2]
    for caution in rated.cautions:
        assert text.count(caution.message) == 1
        assert text.index(caution.message) < text.index("1.A")
        assert caution.message in errors


def test_a_signed_quote_on_an_altered_rate_book_does_not_look_clean(export):
    quote = signed(example())
    altered = changed(quote, {"rate_book.handling.load": d("0.01")})
    seal = rate(altered).fingerprint
    altered = changed(altered, {"sign_off.fingerprint": seal})
    assert rate(altered).is_signed
    for flags in ((), ("--letter",)):
        assert "INDICATION" in pdf_text(export(altered, *flags))


@pytest.mark.parametrize(
    "flags",
    [
        ("--statement", "--change", 1),
        ("--issued", 1),
        ("--letter", "--issued", 1, "--change", 1),
        ("--letter", "--certificate", "c.p12"),
        ("--preview",),
    ],
)
def test_flags_that_do_not_go_together_are_wrong_usage(wll, tmp_path, flags):
    assert wll("export", POLICY_CASES / "reinstate.wll", "-o", tmp_path / "q.pdf", *flags)[0] == 2


def test_a_sum_of_many_locations_is_printed_whole_before_and_after(export):
    change = Transaction(on="2027-06-01", reason="Asked", set={"terms.deductible": "5000"})
    quote = example({"locations": example().locations * 40, "changes": (change,)})
    before, after = (" + ".join([figure] * 40) for figure in ("7,500", "6,750"))
    assert before in pdf_text(export(quote))
    assert f"Before: {before} After: {after}" in pdf_text(export(quote, "--change", 1))
