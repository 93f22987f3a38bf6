import json
import re

import pytest
from hypothesis import given

from tests.strategies import complete_quotes, typed_quotes
from tests.support import CASES, EXPECTED, STORAGE, book, changed, d, example
from wll_desktop import WllError, load, rate, save
from wll_desktop.model.parse import Unit, read_typed

CLEAN = (CASES / "every-section.wll").read_text("utf-8").replace("Main", "Café")
PREMIUM = int(EXPECTED["every-section"]["total_premium"])


@given(quote=typed_quotes | complete_quotes)
def test_saving_and_opening_changes_nothing(tmp_path, quote):
    path = tmp_path / "quote.wll"
    save(quote, path)
    first = path.read_bytes()
    assert repr(load(path)) == repr(quote)
    save(load(path), path)
    assert path.read_bytes() == first


def test_a_saved_quote_keeps_its_rate_book(tmp_path):
    quote = example({"rate_book": book({"fire_load.legal_liability_factor": d("0.25")})})
    save(quote, tmp_path / "q.wll")
    assert rate(load(tmp_path / "q.wll")).total_premium == 5250


def test_text_that_is_not_yet_a_figure_is_saved_as_text(tmp_path):
    save(example({f"{STORAGE}.limit": read_typed("4,00", Unit.DOLLARS)}), tmp_path / "q.wll")
    data = json.loads((tmp_path / "q.wll").read_text("utf-8"))
    assert "limit" not in data["locations"][0]["storage"]
    assert data["unread"] == {f"{STORAGE}.limit": "4,00"}
    assert data["rate_book"]["state"] == "Louisiana"


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n").encode(),
        re.sub(r'"(-?[0-9.]+)"', r"\1", CLEAN).encode(),
        CLEAN.replace('"4000000"', '"$4,000,000"').encode(),
    ],
    ids=["BOM", "UTF-16", "UTF-16 BE", "Windows-1252", "CRLF", "numbers", "typed"],
)
def test_a_file_saved_again_by_an_editor_gives_the_same_quote(tmp_path, content):
    (tmp_path / "q.wll").write_bytes(content)
    quote = load(tmp_path / "q.wll")
    assert (rate(quote).total_premium, quote.locations[0].name) == (PREMIUM, "Café warehouse")


def with_limit(json_text):
    return CLEAN.replace('"limit": "4000000"', json_text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (" \n", "is empty"),
        (CLEAN[:300], "is cut off"),
        ("Location,Limit\n", "is not a WLL quote"),
        ('{"name": "left-pad"}', "is not a WLL quote"),
        (CLEAN.replace('"version": 1', '"version": 99'), "newer than this program"),
        (with_limit('"limit" "1"'), "is damaged at line"),
        (with_limit('"limt": "1"'), "storage.limt: is not a known key. Is it “limit”?"),
        (with_limit('"limit": "1", "limit": "2"'), "“limit” is repeated"),
        (with_limit('"limit": NaN'), "storage.limit: “NaN” is not a number"),
        (with_limit('"limit": 1e999999999'), "storage.limit: “1e999999999” is too large"),
        (with_limit('"limit": 1e-99'), "storage.limit: “1e-99” has more than 12 decimal places"),
        (with_limit('"limit": true'), "storage.limit: should be a number"),
        (with_limit('"limit": "4,00"'), "storage.limit: “4,00” is ambiguous"),
        (CLEAN.replace("Café", "\\ud800"), "locations.0.name: holds half of a character"),
        ('{"a":' * 100_000, "nested too deeply"),
        (CLEAN.replace('"version": 1', '"version": 1, "unread": {"x": "1"}'), "unread.x"),
    ],
    ids=lambda value: value[-24:].strip(),
)
def test_each_kind_of_bad_file_gets_its_own_message(tmp_path, text, words):
    (tmp_path / "q.wll").write_text(text, "utf-8")
    with pytest.raises(WllError) as refusal:
        load(tmp_path / "q.wll")
    assert words in str(refusal.value)
    assert "q.wll" in str(refusal.value)


def test_a_quote_too_large_to_reopen_is_not_saved(tmp_path):
    with pytest.raises(WllError, match="too large to open again"):
        save(changed(example(), {"remarks": "x" * 21_000_000}), tmp_path / "q.wll")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"version": 1,', '"version": 1, "rate_book": null,', "“rate_book” is repeated"),
        ('"edition": "1"', '"edition": ""', "rate_book.edition: should not be blank"),
        ("\n}\n", ', "extra": 1}', "extra: is not a known key"),
        ("\n}\n", "", "q.wll is "),
    ],
)
def test_a_rate_book_seen_before_is_no_shortcut_past_the_checks(tmp_path, old, new, words):
    path = tmp_path / "q.wll"
    save(example(), path)
    assert load(path).rate_book is load(path).rate_book
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8", newline="")
    with pytest.raises(WllError) as refusal:
        load(path)
    assert words in str(refusal.value)
