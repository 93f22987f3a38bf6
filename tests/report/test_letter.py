"""The quote letter says what was offered, and nothing of how it was priced."""

import re
from datetime import date

import pytest
from pydantic import BaseModel
from pypdf import PdfReader

import wll_desktop
from tests.support import (
    STORAGE,
    book,
    case,
    changed,
    d,
    example,
    pdf_pages,
    pdf_text,
    saved,
    signed,
)
from wll_desktop.files.settings import change_settings
from wll_desktop.model import show
from wll_desktop.model.letter import Letter, LetterOption
from wll_desktop.model.quote import Approval
from wll_desktop.model.rate_book import Cancellation, MinimumPremium
from wll_desktop.model.transaction import Outcome, Transaction

TODAY = date(2026, 12, 2)  # before the terms of the cases end


@pytest.fixture
def letter(wll, tmp_path, monkeypatch):
    """Writes a quote's letter with the command, and gives the PDF or else the complaint."""
    monkeypatch.setattr("wll_desktop.model.clock.today", lambda: TODAY)
    change_settings(company_name="Example Mutual")

    def write(quote, **entries):
        path, pdf = tmp_path / "q.wll", tmp_path / "letter.pdf"
        wll_desktop.save(changed(quote, {"letter": Letter(**entries)}) if entries else quote, path)
        status, _, errors = wll("export", path, "--letter", "-o", pdf)
        assert pdf.exists() == (status == 0)
        return errors if status else pdf

    return write


def test_the_letter_has_the_whole_offer(letter):
    change_settings(
        company_address="1 Example Plaza\nSampleton",
        letter_forms="Form EX-1",
        letter_conditions="Our own <conditions> & terms",
        letter_disclosures="Our own disclosure",
    )
    quote = signed(changed(case("every-section"), {"policy.producer": "Example Brokers"}))
    pdf = letter(quote, conditions="Loss runs\n\n Sprinkler report \n", stands_until="2199-01-31")
    (page,) = pdf_pages(pdf)
    for words in (
        "Example Mutual 1 Example Plaza, Sampleton",
        "Warehouse Legal Liability quote Annual premium $10,652",
        "is valid until Jan 31, 2199",
        "Insured Example Storage Co.",
        "Producer Example Brokers",
        "Term Jan 1, 2027 to Jan 1, 2028",
        "Deductible $5,000",
        "Main warehouse Storage, handling, cold storage $4,000,000",
        "Storage Estimated, and adjusted from reports $7,400 Handling $92 Cold storage $2,410",
        "Adulterated food $750 Annual premium $10,652",
        "Due at inception The amount due at binding",
        "with the $7,400.00 deposit in place of storage $10,652",
        "Example Desk, Underwriter",
        "Reports Monthly, of gross receipts Adjustment Quarterly",
        "$1.85 per $100",
        "before binding 1. Loss runs 2. Sprinkler report",
        "Standard conditions Our own <conditions> & terms Forms Form EX-1",
        "Disclosures Our own disclosure",
    ):
        assert words in page
    assert "indication" not in page.lower()


def test_an_unsigned_quote_gives_an_indication_for_30_days_with_no_wording_of_ours(letter):
    text = pdf_text(letter(example()))
    assert "INDICATION" in text
    assert "not a firm quote. It is valid until Jan 1, 2027" in text
    assert not re.search("conditions|forms|disclosures|options", text, re.IGNORECASE)


def test_a_minimum_says_what_it_covers(letter):
    rules = {
        "name": "Ours",
        "minimum_premium": MinimumPremium(source="Test", amount=12_000),
        "cancellation": Cancellation(source="Test", least_retained_percent=25),
    }
    entries = {"rate_book": book(rules), "reporting.minimum_earned": 7000}
    text = pdf_text(letter(changed(case("every-section"), entries)))
    for words in (
        "for all locations and coverages together $1,348 Annual premium $12,000",
        "Minimum reporting premium $7,000 for the term, for storage alone",
        "Minimum earned premium 25% of the premium for all coverages",
    ):
        assert words in text


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        ({"outcome": Outcome(result="lost", reason="Price")}, "The quote was lost."),
        ({"outcome": Outcome(result="declined", reason="Price")}, "The quote was declined."),
        ({"policy.effective": date(2020, 1, 1)}, "The term ended on Jan 1, 2021."),
    ],
)
def test_a_quote_that_is_over_is_not_offered(letter, entries, words):
    text = pdf_text(letter(signed(example(entries)), conditions="Loss runs"))
    assert f"No longer on offer. {words}" in text
    assert not re.search("valid until|binding|Price|Example Desk", text)


def test_the_underwriter_is_warned_of_a_location_with_no_address(wll, tmp_path):
    quote = changed(case("three-locations"), {"locations.0.address": "1 Dock Road"})
    errors = wll("export", saved(quote, tmp_path), "--letter", "-o", tmp_path / "l.pdf")[2]
    assert "no address for River annex, Cross dock." in errors


def test_options_are_rated_in_full(letter):
    quote = case("three-locations")
    options = (
        LetterOption(deductible="0"),
        LetterOption(limit="1000000", location="River annex"),
        LetterOption(limit="2000000", deductible="10000"),
    )
    everywhere = {f"locations.{n}.storage.limit": 2_000_000 for n in range(3)}
    text = pdf_text(letter(quote, options=options))
    for words, changes in {
        "No deductible": {"terms.deductible": None},
        "$1,000,000 limit at River annex": {"locations.1.storage.limit": 1_000_000},
        "$2,000,000 limit at every location and $10,000 deductible": everywhere
        | {"terms.deductible": 10_000},
    }.items():
        assert f"{words} ${wll_desktop.rate(changed(quote, changes)).total_premium:,}" in text


def test_an_option_that_would_need_approval_is_only_an_indication(letter):
    quote = case("three-locations")
    quote = signed(
        changed(quote, {"rate_book": book({"name": "Ours", "irpm.qualifying_premium": 11_000})})
    )
    options = (LetterOption(limit="100000"), LetterOption(deductible="0"))
    text = pdf_text(letter(quote, options=options))
    assert "every location (an indication only)" in text
    assert "No deductible $" in text


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        ({"stands_until": "2020-01-31"}, "was valid until Jan 31, 2020"),
        ({"options": [{"limit": "5", "location": "Sold"}]}, "“Sold”, which is no longer"),
        ({"options": [{"limit": "0"}]}, "limit of insurance must be above zero"),
        ({"options": [{}]}, "option 1 needs a deductible or a limit"),
    ],
)
def test_entries_that_make_no_offer_are_refused(letter, entries, words):
    assert words in letter(example(), **entries)


PUBLIC = {
    "insured.name",
    "insured.address",
    "outcome.policy_number",
    "policy.producer",
    "locations.name",
    "locations.address",
    "letter.conditions",
}


def marked(part, markers, place=()):
    """`part` with a marker of its own in every free text, whatever fields it gains."""
    if isinstance(part, tuple):
        return tuple(marked(each, markers, place) for each in part)
    if not isinstance(part, BaseModel):
        return part
    update = {}
    for key, field in type(part).model_fields.items():
        not_typed = ("picture", "fingerprint", "seal", "state", "kind", "approved_lines")
        if field.annotation is str and key not in not_typed:
            update[key] = f"mark{len(markers)}x"
            markers[update[key]] = ".".join((*place, key))
        else:
            update[key] = marked(getattr(part, key), markers, (*place, key))
    return part.model_copy(update=update)


@pytest.mark.parametrize(
    "flags", [("--letter",), ("--letter", "bound"), ("--letter", "--change", 1), ("--statement",)]
)
def test_nothing_private_reaches_the_page_or_the_file(wll, tmp_path, flags):
    is_letter, is_statement = flags == ("--letter",), flags == ("--statement",)
    approval = Approval(reason="Why", approved_by="Who", reference="Which")
    figures = {
        "terms.loss_cost": d("0.8137"),
        "terms.loss_cost_multiplier": d("1.3579"),
        "terms.irpm.0.percent": d("-11.25"),
        f"{STORAGE}.load": d("0.0463"),
        f"{STORAGE}.group_1_rate": d("0.1573"),
        "locations.0.handling.load": d("0.2187"),
        "policy.expiring_premium": 9_871,
    }
    parts = {f"{STORAGE}.load_approval": approval, "locations.0.handling.load_approval": approval}
    parts |= {"rate_book": book({}), "letter": Letter(options=[{"deductible": "0"}])}
    parts |= {
        "outcome": Outcome(),
        "changes": (Transaction(on="2027-06-01", set={"remarks": "markSet"}),),
    }
    markers = {}
    quote = marked(changed(case("every-section"), figures | parts), markers)
    quote = signed(changed(quote, {"letter.options.0.location": ""}))
    quote, pdf = changed(quote, {"changes": ()}) if is_letter else quote, tmp_path / "out.pdf"
    flags = [each for each in flags if each != "bound"]
    assert wll("export", saved(quote, tmp_path), *flags, "-o", pdf)[0] == 0
    reader, public = PdfReader(pdf), PUBLIC - (set() if is_letter else {"letter.conditions"})
    if is_statement or "--change" in flags:
        public -= {"locations.name", "locations.address"}

    everything = f"{pdf_text(pdf)} {reader.metadata} {reader.outline} {pdf.read_bytes()}"
    assert len(markers) > 40
    assert {place for marker, place in markers.items() if marker in everything} == public
    assert "markSet" not in everything
    assert not reader.attachments
    assert set(re.findall(r"\$?\d[\d,.]*\d", pdf_text(pdf).replace("mark", " "))).isdisjoint(
        {show.figure(abs(d(figure))) for figure in figures.values()}
        | {show.figure(line.result) for line in wll_desktop.rate(quote).locations[0].lines[:-1]}
        - {show.figure(wll_desktop.rate(quote).reporting.rate)}
    )
    assert not re.search(
        "EFLE|IRPM|loss cost|multiplier|load|approv|house rule|8.A", pdf_text(pdf), re.IGNORECASE
    )
