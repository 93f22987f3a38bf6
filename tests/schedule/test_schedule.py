"""schedule.csv, in each form that a broker might send it."""

import csv
import io
import zipfile
from decimal import Decimal

import openpyxl
import pytest

from tests.support import CASES, case, copy_of
from wll_desktop import load

ROWS = list(csv.reader(io.StringIO((CASES / "schedule.csv").read_text("utf-8"))))
HEAD, *BODY = ROWS
MONEY, SPRINKLERED = (1, 2, 7, 8, 9), 6
TOTALS = ["Total", "5050000", "28050.50", "", "", "", "", "551000", "62500", "100000"]


def text(rows, separator=","):
    output = io.StringIO()
    csv.writer(output, delimiter=separator).writerows(rows)
    return output.getvalue()


def restyled(style, columns):
    return [HEAD] + [
        [style(cell) if cell and n in columns else cell for n, cell in enumerate(row)]
        for row in BODY
    ]


def with_cell(row, column, cell):
    rows = [list(each) for each in ROWS]
    rows[row][column] = cell
    return text(rows).encode()


def workbook(rows=ROWS, *, change=lambda book: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([float(c) if c[:1].isdigit() else c or None for c in row])
    change(book)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def as_percent_cells(book):
    for (cell,) in book.active.iter_rows(min_row=2, min_col=7, max_col=7):
        cell.value, cell.number_format = cell.value / 100, "0%"


def with_a_cover_sheet(book):
    book.create_sheet("Cover", 0).append(["Prepared for Example Co."])


def german(cell):
    return f"{Decimal(cell):,}".translate(str.maketrans(".,", ",."))


OTHER_NAMES = [
    "Site Name",
    "Limit of Insurance ($)",
    "Avg. Monthly Storage Revenue",
    "Multiple",
    "Fire Rate",
    "EC rate (per $100)",
    "Sprinklered?",
    "Gross Revenue",
    "Handling",
    "Refrigerated receipts",
]
YES_NO = {"100": "Yes", "0": "no"}

FORMS = {
    "plain": text(ROWS).encode(),
    "byte-order mark": text(ROWS).encode("utf-8-sig"),
    "Excel's Unicode text": text(ROWS, "\t").encode("utf-16"),
    "Windows-1252": text([["Prepared by Café Agency"], *ROWS]).encode("cp1252"),
    "old Mac line ends": text(ROWS).replace("\r\n", "\r").encode(),
    "semicolons": ("sep=;\n" + text(ROWS, ";")).encode(),
    "bars": text(ROWS, "|").encode(),
    "reversed columns": text([row[::-1] for row in ROWS]).encode(),
    "upper case": text([[each.upper() for each in HEAD], *BODY]).encode(),
    "other names": text([OTHER_NAMES, *BODY]).encode(),
    "title and gaps": text([["Schedule, 2027"], [], HEAD, BODY[0], [""] * 10, *BODY[1:]]).encode(),
    "totals": text([*ROWS, TOTALS, ["All figures are the insured's own estimates"]]).encode(),
    "unlabelled totals": text([*ROWS, ["", *TOTALS[1:]]]).encode(),
    "repeated headings": text([HEAD, BODY[0], HEAD, *BODY[1:]]).encode(),
    "currency": text(restyled(lambda cell: f" $ {Decimal(cell):,.2f} ", MONEY)).encode(),
    "decimal commas": text(restyled(german, range(1, 10)), ";").encode(),
    "quoted decimal commas": text(restyled(german, range(1, 10))).encode(),
    "spaced thousands": text(
        restyled(lambda c: f"{Decimal(c):,}".replace(",", " "), MONEY)
    ).encode(),
    "Swiss thousands": text(
        restyled(lambda c: f"{Decimal(c):,}".replace(",", "'"), MONEY)
    ).encode(),
    "percent signs": text(restyled(lambda cell: f"{cell}%", [SPRINKLERED])).encode(),
    "yes and no": text(restyled(lambda cell: YES_NO.get(cell, cell), [SPRINKLERED])).encode(),
    "workbook": workbook(),
    "percent cells": workbook(change=as_percent_cells),
    "cover sheet": workbook([["Schedule"], [], *ROWS, TOTALS], change=with_a_cover_sheet),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_locations(run, form):
    locations, errors = run(FORMS[form])
    assert locations == case("three-locations").locations, errors


def test_what_is_ignored_is_listed(run):
    rows = [["Schedule"], [*HEAD, "Year built"], *([*row, "1999"] for row in BODY), TOTALS]
    _, errors = run(text(rows).encode())
    for words in ("column K (Year built)", "row 1, which is above", "row 6, which is a total"):
        assert f"Ignored {words}" in errors


def test_a_warehouse_called_total_is_a_warehouse(run):
    locations, _ = run(with_cell(3, 0, "Total Logistics"))
    assert locations[2].name == "Total Logistics"


TWO = "Location,Limit,Monthly receipts,Group I rate\nA,500,20,.4\nB,700,30,.5\n"


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        ("All locations,1200,50,.45", "AB"),
        ("TIV,1200,,", "AB"),
        ("Average,600,25,.45", "AB"),
        ("LA total,1200,50,\nC,1,2,.3\nTX total,1,2,\nPolicy total,,52,", "ABC"),
        ("Total Logistics,1200,77,.6", ["A", "B", "Total Logistics"]),
        (",1200,77,.6", ["A", "B", ""]),
    ],
)
def test_totals_are_told_from_locations(run, rows, names):
    locations, _ = run((TWO + rows).encode())
    assert [each.name for each in locations] == list(names)


@pytest.mark.parametrize(("flag", "count"), [("--keep-row", 3), ("--skip-row", 2)])
def test_a_row_that_may_be_a_total_is_left_to_the_user(run, flag, count):
    content = (TWO + "Louisiana,1200,50,.45").encode()
    assert "Row 4 adds up the rows above" in run(content)[1]
    assert len(run(content, flag, "4")[0]) == count


def test_headings_that_only_look_right_are_left_alone(run):
    (location,), errors = run(b"Building,Location,Limit,Handling %,Cold storage (Y/N)\n7,A,9,30,Y")
    assert (location.name, location.handling, location.cold_storage) == ("A", None, None)
    assert errors.count("Ignored column") == 3


def test_a_workbooks_part_of_a_cent_is_rounded_aloud_and_a_zip_keeps_its_zero(run):
    def cells(book):
        book.active.append(["A", 7102, 1000 / 3])
        book.active["B2"].number_format = "00000"

    (location,), errors = run(workbook([["Location", "ZIP", "Monthly receipts"]], change=cells))
    assert (location.address, str(location.storage.liability[0].monthly_receipts)) == (
        "07102",
        "333.33",
    )
    assert "rounded to $333.33" in errors


def formula(book):
    book.active["B3"] = "=B2/2"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (with_cell(2, 1, "about 5"), "Row 3, column B (Limit): “about 5” is not a number"),
        (with_cell(1, 4, "0,25"), "Row 2, column E (Group I rate): “0,25” is ambiguous"),
        (with_cell(1, 6, "0.4"), "column G (Sprinklered %): “0.4” could be a percent or a"),
        (with_cell(1, 6, "Partial"), "Row 2, column G"),
        (with_cell(1, 6, "140"), "more than 100"),
        (with_cell(1, 1, "(4000)"), "is negative"),
        (with_cell(1, 1, "€4000"), "not in US dollars"),
        (with_cell(1, 1, "4.00E+06"), "may have lost digits"),
        (with_cell(0, 2, "Limit"), "Both column B (Limit) and column C (Limit)"),
        (text(ROWS).replace("750000", "750,000").encode(), "Row 3 has 11 cells under 10"),
        (text(ROWS).replace("River", '"River').encode(), "line 3: check its quotation marks"),
        (b"Location;Limit\nA;750.000\n", "nothing shows which mark"),
        (b"Location,Quantity,Liability per unit\nA,10,2\n", "needs one unit of liability"),
        (b"Location,Limit ($000s)\nA,4000\n", "may be in thousands, according to the heading"),
        (b"Where,What\nA,4000\n", "no row of known headings"),
        (b"Values in $000s\nLocation,Limit\nA,500\n", "may be in thousands, according to row 1"),
        (
            b"Location,Limit\n,($000)\nA,500\n",
            "may be in thousands, according to the heading “($000)”",
        ),
        ("Location,Limit (€)\nA,500\n".encode(), "is not in US dollars"),
        ("Location,Pounds,Liability per lb (¢)\nA,9,50\n".encode(), "may be in cents"),
        (b"Location,Unit,Quantity,Per unit\nA,per 100 lbs,9,50\n", "a single pound"),
        (b"Location,Limit\n" + b"A,1\n" * 2001, "more than 2,000 locations"),
        (b"Location,Limit\n" + b"A" * 5_000_000, "limit of 5 MB"),
        (b"Location,Limit\n", "no locations below"),
        (b"", "is empty"),
        (b"\xd0\xcf\x11\xe0", "is damaged"),
        (workbook()[:900], "is damaged"),
        (
            workbook(change=formula),
            "Row 3, column B (Limit): “=B2/2” is a formula with no saved result",
        ),
        (workbook(change=lambda book: book.copy_worksheet(book.active)), "with --sheet"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_nothing_is_guessed(run, content, words):
    locations, errors = run(content)
    assert locations is None
    assert words in errors


def test_the_limit_applies_to_a_workbooks_unpacked_size(run):
    content = io.BytesIO(workbook())
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", " " * 26_000_000)
    assert "unpacks to more than the limit of 25 MB" in run(content.getvalue())[1]


def test_flags_settle_what_the_file_leaves_open(run):
    flags = ("--column", "Cover=Limit", "--column", "A=Location", "--decimal", "comma")
    (location,), _ = run(b"Our sites\nWhere;Cover\nDock;750.000\n", *flags)
    assert (location.name, location.storage.limit) == ("Dock", 750_000)


def test_a_sheet_may_have_no_headings_or_have_them_far_down(run):
    flags = ("--column", "A=Location", "--column", "B=Limit")
    assert [each.name for each in run(b"Dock,500000\nShed,70000\n", *flags)[0]] == ["Dock", "Shed"]
    locations, errors = run(b"Read this first.\n" * 60 + text(ROWS, "\t").encode())
    assert locations == case("three-locations").locations, errors


def test_the_template_takes_addresses_and_per_unit_liability(run, wll, tmp_path):
    assert wll("import", "--template", "-o", tmp_path / "blank.csv")[0] == 0
    row = b'Dock,"1 Dock Road, Example",400000,2000,,lbs,"800,000",$0.50,least,.15,.05,Yes,,,\r\n'
    (location,), errors = run((tmp_path / "blank.csv").read_bytes() + row)
    assert (location.address, location.storage.combine, errors) == (
        "1 Dock Road, Example",
        "least",
        "",
    )
    per_unit = location.storage.liability[1]
    assert (per_unit.basis, per_unit.quantity, per_unit.amount) == (
        "pound",
        800_000,
        Decimal("0.5"),
    )


def test_an_import_does_not_replace_a_quote_with_work_in_it(wll, tmp_path):
    path = copy_of("every-section", tmp_path)
    assert "--force" in wll("import", CASES / "schedule.csv", "-o", path)[2]
    assert load(path) == case("every-section")
    assert wll("import", CASES / "schedule.csv", "-o", path, "--force")[0] == 0
    assert wll("import", CASES / "schedule.csv", "-o", path)[0] == 0


def test_a_name_may_be_given_for_a_blank_cell(run):
    content = b"Location,Address,Limit\nDock,1 Dock Road,500000\n,2 Elm Street,750000\n"
    assert [each.name for each in run(content, "--cell", "A3=Shed")[0]] == ["Dock", "Shed"]


@pytest.mark.parametrize("rows", ["3-2", "0", "2,", "two"])
def test_rows_that_name_nothing_are_refused(run, rows):
    locations, said = run(b"Location,Limit\nDock,500000\nShed,750000\n", "--skip-row", rows)
    assert (locations, "give a row's number" in said) == (None, True)


@pytest.mark.parametrize(("typed", "limit"), [("1.5E6", 1_500_000), ("1.53E+06", 1_530_000)])
def test_a_power_of_ten_is_taken_once_the_user_says_that_no_digits_were_lost(answer, typed, limit):
    locations, said, _ = answer(f"Location,Limit\nDock,{typed}\n".encode())
    assert ("may have lost digits" in said, locations[0].storage.limit) == (True, limit)
