"""Files that are too large, damaged or locked are refused in words."""

import random
from pathlib import Path

import pytest

from tests.schedule.oversized import OVERSIZED, PAGE
from tests.schedule.writers import BODY, WORKBOOKS, ods_with, rows_of, xlsx, zipped
from wll_desktop.schedule.readers import read_sheets


@pytest.mark.parametrize("name", OVERSIZED)
def test_an_oversized_file_is_refused(run, name):
    make, words = OVERSIZED[name]
    locations, errors = run(make())
    assert locations is None
    assert words in errors


def test_a_sheets_empty_tail_costs_nothing(run):
    cells = (
        "".join(f"<table:table-cell><text:p>{c}</text:p></table:table-cell>" for c in row)
        for row in PAGE.rows
    )
    empty = '<table:table-cell table:number-columns-repeated="16000"/>'
    rows = "".join(f"<table:table-row>{each}{empty}</table:table-row>" for each in cells)
    tail = f'<table:table-row table:number-rows-repeated="1048000">{empty}</table:table-row>'
    assert rows_of(run(ods_with(rows + tail))[0]) == BODY


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"%PDF-1.7", "is a PDF"),
        (zipped({"META-INF/manifest.xml": "<encryption-data/>"}), "has a password"),
        (zipped({"notes.txt": "Hello"}), "is not a spreadsheet"),
        (b"<html><frameset><frame src='sheet001.htm'></frameset></html>", "no table in it"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_schedule_is_named(run, content, words):
    assert words in run(content)[1]


def test_damage_never_gives_a_traceback(run):
    draw, old = random.Random(1), Path(__file__).parent / "samples" / "excel-97.xls"
    for content in (old.read_bytes(), *(write(PAGE) for write in WORKBOOKS)):
        for _ in range(15):
            damaged = bytearray(content)
            damaged[draw.randrange(len(content))] = draw.randrange(256)
            locations, errors = run(bytes(damaged[: draw.choice((None, None, len(content) // 2))]))
            assert locations or "schedule" in errors
            assert "internal error" not in errors


def test_reading_reports_its_progress(tmp_path):
    shares = []
    (tmp_path / "s").write_bytes(xlsx(PAGE))
    read_sheets(tmp_path / "s", shares.append)
    assert shares[-1] == 1
