"""Where things fall on the worksheet's pages."""

import re
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader

from tests.support import STORAGE, case, changed, d, example, pdf_pages, picture_file, signed
from wll_desktop import export, rate
from wll_desktop.files.pictures import read_picture
from wll_desktop.files.settings import change_settings
from wll_desktop.jobs.publishing import worksheet_pdf
from wll_desktop.model.quote import Approval, IrpmLine
from wll_desktop.report.pdf.fonts import REGULAR, measure
from wll_desktop.report.pdf.rows import Row, Tie, pages_of


@pytest.fixture
def pdf(tmp_path):
    return tmp_path / "out.pdf"


def placed(path):
    """For each page, every line of text with its left, its height on the page and its size."""
    pages = []
    for page in PdfReader(path).pages:
        pages.append([])

        def note(text, row, at, font, size):
            if text.strip():
                pages[-1].append((text.strip(), row[4] + at[4], row[5] + at[5], size))

        page.extract_text(visitor_text=note)
    return pages


def sites(count, changes=lambda number: {}, name="every-section"):
    first = case(name).locations[0]
    locations = [changed(first, {"name": f"Site {n}"} | changes(n)) for n in range(1, count + 1)]
    return changed(case(name), {"locations": tuple(locations)})


def departing(load, by):
    approval = Approval(reason="Bulk sand", approved_by=by, reference="R-9")
    return {"storage.load": d(load), "storage.load_approval": approval}


def test_a_signed_storage_quote_fits_one_page_in_full_size_type(pdf, tmp_path):
    picture = read_picture(picture_file(tmp_path / "p.png"))
    change_settings(company_name="Example Mutual", logo=picture)
    irpm = [IrpmLine(characteristic="Protection", percent=-5, reason="Central station alarm")] * 2
    entries = {
        "insured.address": "1 Example Road, Sampleton, LA",
        "policy.producer": "Example Brokers",
        "terms.deductible": 5000,
        "terms.irpm": tuple(irpm),
        f"{STORAGE}.limit": 3_900_000,
        f"{STORAGE}.sprinklered_percent": 40,
        f"{STORAGE}.target_commodities": "Coffee and paper",
        f"{STORAGE}.theft_protection": "Fenced, with a night guard",
        "remarks": "Inspected in October.",
    }
    export(signed(example(entries), picture=picture), pdf)
    (page,) = placed(pdf)
    sizes = {text: size for text, _, _, size in page}
    assert sizes["House rules applied"] > sizes["After loss cost"] == 9
    assert sizes["Reviewer's signature"] == min(sizes.values()) == 8


def test_sections_stay_whole_and_pages_stay_full(pdf):
    def varied(number):
        return {"address": "A line\n" * (number % 4)} | ({"handling": None} if number % 3 else {})

    export(sites(24, varied), pdf)
    for page in pdf_pages(pdf):
        assert page.count("1.A Liability row 1") == page.count("8.A Storage premium")
        assert page.count("1.B Handling receipts") == page.count("5.B Handling premium")
        assert page.count("1.C Warehouse rate") == page.count("3.C Cold storage premium")
    for page in placed(pdf)[:-1]:
        assert min(y for _, _, y, _ in page if y > 46) < 792 * 0.45


def test_page_one_has_each_deviation_with_its_approver(pdf):
    export(sites(200, lambda n: departing(f"0.0{n}", f"Desk {n}") if n in (150, 199) else {}), pdf)
    first = pdf_pages(pdf)[0]
    for number in (150, 199):
        finding = f"0.0{number} used in place of the rate book's 0.06"
        assert f"Deviation Site {number}: Special perils load. {finding}. Desk {number}" in first


def test_deviations_at_every_location_are_grouped_to_fit_page_one(pdf):
    export(sites(120, lambda n: departing(f"0.01{n}", f"Desk {(n - 1) // 60}")), pdf)
    first, *others = pdf_pages(pdf)
    assert "Locations 1–60, approved by Desk 0; Locations 61–120, approved by Desk 1" in first
    assert " ".join(others).count("used in place of") == 120


def test_dollars_line_up_with_cents(pdf):
    export(example(), pdf)
    lefts = {text: x for text, x, _, _ in placed(pdf)[0] if x > 500}
    assert lefts["$7,500"] + measure("$", REGULAR) * 9 == pytest.approx(lefts["7,500.00"], abs=1)


def test_option_prices_line_up(pdf):
    pdf.write_bytes(worksheet_pdf(rate(example()), options_for=0).content)
    lines = [line for page in placed(pdf) for line in page]
    prices = lines[next(n for n, line in enumerate(lines) if line[0].startswith("Options")) :]
    ends = [x + measure(t, REGULAR) * 9 for t, x, _, _ in prices if re.fullmatch(r"\$\d,\d{3}", t)]
    assert len(ends) > 20
    assert sum(right - left > 1 for left, right in pairwise(sorted(ends))) == 3  # four columns


def test_bookmarks_title_and_language(pdf):
    export(sites(12), pdf)
    reader = PdfReader(pdf)
    (locations,) = [each for each in reader.outline if isinstance(each, list)]
    assert [each.title for each in locations] == [f"{n}. Site {n}" for n in range(1, 13)]
    for mark in (*locations, reader.outline[-1]):
        assert mark.title in pdf_pages(pdf)[reader.get_destination_page_number(mark)]
    assert reader.metadata.title.endswith("worksheet, at inception: Example Storage Co.")
    assert reader.root_object["/Lang"] == "en-US"


def test_a_page_reads_from_head_to_foot(pdf):
    export(example(), pdf)
    (page,) = pdf_pages(pdf)
    assert re.match("Example Storage Co. DRAFT Warehouse .* Signatures .* Page 1 of 1$", page)


@pytest.mark.parametrize("word", ["word ", "unbroken", "line\n"])
def test_a_very_long_text_loses_nothing_and_stays_in_the_margins(pdf, word):
    export(example({"remarks": word * 3000}), pdf)
    lines = [(t, x) for page in placed(pdf) for t, x, _, _ in page if x == 104]
    remarks = [text for text, _ in lines if set(text) <= set(word)]
    assert "".join(remarks).replace(" ", "") == word.strip() * 3000
    assert max(measure(text, REGULAR) * 9 for text in remarks) <= 460


def test_cautions_at_every_location_are_grouped_to_fit_page_one(pdf):
    def doubtful(number):
        return {"storage.limit": 1000 + number} | (
            {"storage.group_1_rate": 0} if number > 70 else {}
        )

    export(quote := sites(80, doubtful), pdf)
    first, *others = pdf_pages(pdf)
    assert "Site 1: The $5,000 deductible is at or above the $1,001 limit" in first
    assert "The same applies at: Locations 2–80." in first
    assert "Locations 71–80: The fire rate is 0" in first
    later = " ".join(others)
    assert all(caution.message in later for caution in rate(quote).cautions)


def test_review_fits_page_one_when_even_the_locations_numbers_would_not(pdf):
    def scattered(n):
        return departing(f"0.01{n}", f"Desk {n % 2}") | {"storage.group_1_rate": n % 2}

    rated = rate(sites(2000, scattered, "manual-limit-below-efle"))
    pdf.write_bytes(worksheet_pdf(rated, attach=False, first_only=True).content)
    (page,) = pdf_pages(pdf)
    assert "1,000 locations, approved by Desk 1; 1,000 locations, approved by Desk 0" in page
    assert "1,000 locations: The fire rate is 0" in page


@given(st.lists(st.tuples(st.integers(1, 90), st.sampled_from(Tie), st.booleans()), max_size=80))
def test_every_row_lands_once_in_order_and_within_its_page(shapes):
    header = Row(13)
    rows = [Row(tall, tie=tie, gap=7, header=header if has else None) for tall, tie, has in shapes]
    pages = list(pages_of(rows, 300))
    assert [id(row) for page in pages for row, _ in page if row is not header] == [*map(id, rows)]
    for page in pages:
        ends = [down + row.height for row, down in page]
        assert all(end <= down for end, (_, down) in zip(ends, page[1:], strict=False))
        assert max(ends, default=0) <= 300
