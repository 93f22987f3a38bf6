import pytest
from pypdf import PdfReader

from tests.support import EXPECTED, STORAGE, case, changed, d, example, pdf_pages, pdf_text
from wll_desktop import WllError, export, rate
from wll_desktop.model.quote import Approval, IrpmLine


@pytest.fixture
def pdf(tmp_path):
    return tmp_path / "out.pdf"


@pytest.mark.parametrize("name", [n for n in EXPECTED if EXPECTED[n]["status"] != "incomplete"])
def test_every_line_is_printed_with_its_arithmetic_and_source(pdf, name):
    assert export(case(name), pdf) == []
    rated, text = rate(case(name)), pdf_text(pdf)
    sections = [*(s for each in rated.locations for s in each.sections), *rated.policy_sections]
    for line in (line for section in sections for line in section.lines):
        cells = (line.step, line.label, line.arithmetic, line.source, line.figure)
        assert " ".join(filter(None, cells)) in text


def test_every_page_can_be_placed(pdf):
    quote = case("every-section")
    export(quote, pdf)
    pages = pdf_pages(pdf)
    assert len(pages) <= 3
    for number, page in enumerate(pages, 1):
        for words in (quote.insured.name, "edition 1", "DRAFT", f"Page {number} of {len(pages)}"):
            assert words in page
    assert list(PdfReader(pdf).pages[0].mediabox) == [0, 0, 612, 792]


def test_an_indication_says_so_and_lists_outstanding_items(pdf):
    export(case("hold-no-loss-cost"), pdf)
    assert "Indication only" in pdf_pages(pdf)[0]
    assert "Enter the company's loss cost" in pdf_pages(pdf)[0]


def test_an_incomplete_quote_is_refused_with_the_reasons(pdf):
    with pytest.raises(WllError, match="Enter the Group I rate"):
        export(example({f"{STORAGE}.group_1_rate": None}), pdf)
    assert not pdf.exists()


def test_a_deviation_prints_the_books_value_beside_the_one_used(pdf):
    approval = Approval(reason="Bulk sand", approved_by="Home office", reference="R-9")
    export(example({f"{STORAGE}.load": d("0.045"), f"{STORAGE}.load_approval": approval}), pdf)
    assert "0.045 used in place of the rate book's 0.06. Reason: Bulk sand" in pdf_text(pdf)


@pytest.mark.parametrize(
    "text", ["S&P", "Acme <Dock 4> Inc", "<b>x</b> &amp; {0}", "Nguyễn Kho", "Склад Пример"]
)
def test_text_prints_as_typed_wherever_it_goes(pdf, text):
    places = ["insured.address", "policy.number", "policy.producer", "remarks"]
    places += ["locations.0.address", f"{STORAGE}.theft_protection"]
    changes = {place: f"{text} {number}" for number, place in enumerate(places)}
    changes |= {"insured.name": f"{text} name", "locations.0.name": f"{text} site"}
    quote = example(changes | {"terms.irpm": (IrpmLine(percent=5, reason=f"{text} why"),)})
    assert export(quote, pdf) == []
    for typed in (*changes.values(), f"{text} why"):
        assert typed in pdf_text(pdf)


def test_every_font_is_embedded(pdf):
    export(case("every-section"), pdf)
    fonts = [f for page in PdfReader(pdf).pages for f in page["/Resources"]["/Font"].values()]
    assert fonts
    assert all("/FontFile2" in font.get_object()["/FontDescriptor"] for font in fonts)


def test_a_character_that_no_font_has_is_named(pdf):
    (warning,) = export(example({"insured.name": "Acme \U0001f3ed"}), pdf)
    assert "U+1F3ED" in warning
    assert "Acme [U+1F3ED]" in pdf_text(pdf)


@pytest.mark.parametrize(
    "place",
    [
        "insured.name",
        "insured.address",
        "locations.0.name",
        "remarks",
        f"{STORAGE}.theft_protection",
    ],
)
def test_text_taller_than_a_page_flows_over(pdf, place):
    words = [f"w{number}x" for number in range(1500)]
    export(example({place: " ".join(words)}), pdf)
    assert set(words) <= set(pdf_text(pdf).split())


@pytest.mark.parametrize("lines", range(56, 76))
def test_a_row_that_only_just_overruns_a_page_flows_over(pdf, lines):
    words = [f"w{number}x" for number in range(lines)]
    export(example({f"{STORAGE}.theft_protection": "\n".join(words)}), pdf)
    assert set(words) <= set(pdf_text(pdf).split())


def test_200_locations_flow_over_pages(pdf):
    first = example().locations[0]
    locations = tuple(changed(first, {"name": f"Site {number}."}) for number in range(200))
    export(example({"locations": locations}), pdf)
    text = pdf_text(pdf)
    assert text.count("8.A Storage premium") == 200
    assert "Site 199." in text
    assert "$1,500,000" in pdf_pages(pdf)[0]


@pytest.mark.parametrize("lines", range(0, 66, 6))
def test_the_signature_block_is_never_alone(pdf, lines):
    export(example({"remarks": "A remark.\n" * lines}), pdf)
    last = pdf_pages(pdf)[-1]
    assert "House rules applied" in last
    assert "Underwriter's signature" in last
