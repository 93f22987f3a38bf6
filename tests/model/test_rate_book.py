import pytest

import wll_desktop
from tests.support import LOUISIANA


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("percent = 80,", "percent = 90,", "limit_factors: row 3 repeats the percent 90"),
        ("factor = 0.85", "factor = 0.99", "limit_factors: row 4 is higher"),
        ("factor = 0.85", "factor = 85", "limit_factors.rows.3.factor: should be no more than 1"),
        ("through = 500_000", "through = 200_000", "special_perils: row 2 ends no higher"),
        ("{ load = 0.06 }", "{ under = 900_000, load = 0.06 }", "last band"),
        ("amount = 5_000", "amount = 2_500", "deductibles: row 2 repeats"),
        ("sprinkler_factor = 1.10", "sprinkler_factor = 0.9", "charge for leakage"),
        ("sprinkler_factor = 1.10", "sprinkler_factor = 110", "no more than 10"),
        ('"Employees"', '"location"', "irpm: row 5 repeats the name location"),
        ("lowest_judged = 250", "lowest_judged = 600", "above the default"),
        ("load = 0.20", "load = nan", "handling.load"),
        ("load = 0.20", "lode = 0.20", "Is it “load”?"),
        ('source = "Manual 2.C"\n', "", "cold_storage.source: is missing"),
        ("[handling]", "[handling", "not a rate book in TOML"),
    ],
)
def test_a_bad_book_is_refused_by_table_and_row(tmp_path, old, new, words):
    path = tmp_path / "book.toml"
    path.write_text(LOUISIANA.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(wll_desktop.WllError) as refusal:
        wll_desktop.load_rate_book(path)
    assert words in str(refusal.value)


def test_the_bundled_book_invents_no_loss_cost():
    book = wll_desktop.load_rate_book(LOUISIANA)
    assert (book.loss_cost.rating_information, book.loss_cost.multiplier) == (None, None)
    assert str(book.fire_load.legal_liability_factor) == "0.50"
