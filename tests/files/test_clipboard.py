"""Cells on the clipboard are read as Excel writes them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wll_desktop.files.clipboard import copied_cells


def as_excel_copies(rows):
    def written(cell):
        return '"' + cell.replace('"', '""') + '"' if "\n" in cell else cell

    return "".join("\t".join(map(written, row)) + "\r\n" for row in rows)


CELLS = st.sampled_from(
    ['"', "", "750", '"Big Blue" depot', '"Big"', 'Pier 12"', "Dock\nRoad", 'The "A"\nshed', '""']
)


@given(st.integers(2, 5).flatmap(lambda n: st.lists(st.tuples(*[CELLS] * n), min_size=1)))
def test_what_excel_copies_is_read_back(rows):
    assert copied_cells(as_excel_copies(rows)) == [list(row) for row in rows]


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ('0.15\n"\n"\n', [["0.15"], ['"'], ['"']]),
        ('"a\tb"\t1\nc\t2\n', [["a\tb", "1"], ["c", "2"]]),
        ('"The ""A"" shed"\t1', [['The "A" shed', "1"]]),
        ("a\tb\rc", [["a", "b"], ["c"]]),
    ],
)
def test_other_programs_copies_are_read_too(text, rows):
    assert copied_cells(text) == rows
