"""Importing into a quote that has locations, and matchings that are remembered."""

from decimal import Decimal

import pytest

from tests.schedule.writers import BODY, HEAD, Page, xlsx
from tests.support import CASES, case, changed, signed
from wll_desktop import load, save
from wll_desktop.model.quote import Liability

THREE = case("three-locations")
PLACED = changed(THREE, {f"locations.{n}.address": f"{n + 1} Levee Street" for n in range(3)})


@pytest.fixture
def into(wll, tmp_path):
    def into(quote, schedule, *flags):
        path = tmp_path / "renewal.wll"
        save(quote, path)
        (tmp_path / "s.csv").write_text(schedule, "utf-8")
        status, said, errors = wll("import", tmp_path / "s.csv", "--into", path, *flags)
        assert status == 0 or load(path).locations == quote.locations
        return load(path).locations if status == 0 else None, said + errors

    return into


def test_the_same_schedule_again_changes_nothing(into):
    locations, said = into(THREE, (CASES / "schedule.csv").read_text("utf-8"))
    assert locations == THREE.locations
    assert "Locations: 3 the same." in said


def test_what_the_schedule_doesnt_carry_is_kept(into):
    quote = case("every-section")
    name = quote.locations[0].name
    locations, said = into(
        quote, f'Site,Limit,Fire rate\n"{name.upper()}",5000000,\n', "--missing", "keep"
    )
    assert locations == changed(quote, {"locations.0.storage.limit": 5_000_000}).locations
    assert "becomes $5,000,000" in said


@pytest.mark.parametrize(
    ("row", "place"),
    [
        ("river annex.,2 LEVEE ST", 1),
        ("Renamed,2 Levee St.", 1),
        ("River annex,9 New Road", 1),
        ("River annex,", 1),
        ("Elsewhere,9 New Road", 3),
    ],
)
def test_a_location_is_known_by_its_name_or_address(into, row, place):
    locations, _ = into(PLACED, f"Location,Address,Limit\n{row},123000\n", "--missing", "keep")
    assert [each.storage.limit == 123_000 for each in locations].index(True) == place
    assert len(locations) == max(3, place + 1)


def test_numbers_that_have_shifted_are_not_names(into):
    quote = changed(PLACED, {f"locations.{n}.name": str(n + 1) for n in range(3)})
    locations, _ = into(
        quote, "Loc #,Address\n1,2 Levee Street\n2,3 Levee Street\n", "--missing", "remove"
    )
    assert [each.storage for each in locations] == [each.storage for each in THREE.locations[1:]]


def test_a_missing_location_is_a_question(into):
    schedule = "Location,Limit\nCross dock,300000\nVault,90000\n"
    locations, said = into(THREE, schedule)
    assert locations is None
    for words in ("Missing: River annex", "New: Vault", "--missing keep", "--missing remove"):
        assert words in said
    assert [each.name for each in into(THREE, schedule, "--missing", "remove")[0]] == [
        "Cross dock",
        "Vault",
    ]


def test_other_rows_of_liability_are_never_added_to_in_silence(into):
    halves = (Liability(monthly_receipts=10_000, factor=50), Liability(monthly_receipts=10_000))
    quote = changed(THREE, {"locations": THREE.locations[:1]})
    quote = changed(quote, {"locations.0.storage.liability": halves})
    schedule = "Location,Monthly receipts\nMain warehouse,{}\n".format
    assert into(quote, schedule(20_000))[0] == quote.locations
    assert "--liability replace" in into(quote, schedule(30_000))[1]
    assert into(quote, schedule(30_000), "--liability", "keep")[0] == quote.locations
    (location,), _ = into(quote, schedule(30_000), "--liability", "replace")
    assert location.storage.liability == (Liability(monthly_receipts=30_000, factor=50),)


def test_a_signed_quote_is_not_updated_and_is_kept_if_it_is_replaced(into, wll, tmp_path):
    quote, path = signed(THREE), tmp_path / "renewal.wll"
    assert "Revise or renew it first" in into(quote, "Location,Limit\nVault,90000\n")[1]
    assert "was signed by" in wll("import", tmp_path / "s.csv", "-o", path, "--force")[2]
    assert load(tmp_path / "renewal (signed copy 1).wll").sign_off == quote.sign_off


def limits(outcome):
    return outcome[0] and [each.storage.limit for each in outcome[0]]


def test_a_corrected_matching_comes_back_with_the_same_headings_only(run):
    assert limits(run(b"Site,Cover\nA,500000\n", "--column", "Cover=Limit")) == [500_000]
    outcome = run(b"Site,Cover\nB,700000\n")
    assert limits(outcome) == [700_000]
    assert "Matched as you did before: column B (Cover) as Limit" in outcome[1]
    assert "may be Limit" in run(b"Site,Cover,Roof\nB,700000,Tin\n")[1]
    assert limits(run(b"Site,Cover\nB,700000\n", "--column", "Cover=")) == [None]


def test_a_value_becomes_a_limit_unasked_only_for_the_same_account(run):
    run(b"Site,Stock value\nA,500000\n", "--column", "Stock value=Limit")
    assert limits(run(b"Site,Stock value\nA,600000\nB,70000\n")) == [600_000, 70_000]
    locations, errors = run(b"Site,Stock value\nC,600000\n")
    assert locations is None
    assert "Do the same with --column B=Limit" in errors


def test_dropping_a_known_column_is_not_remembered(run):
    content = xlsx(Page([HEAD, *BODY]))
    assert limits(run(content, "--column", "Limit=")) == [None] * 3
    assert limits(run(content)) == [row[2] for row in BODY]


def test_a_remembered_column_that_is_now_hidden_is_asked_about(run):
    rows = [["Site", "Limit", "Renewal limit"], ["A", 100_000, 200_000]]
    assert limits(run(xlsx(Page(rows)), "--column", "C=Limit")) == [200_000]
    assert "the hidden column C" in run(xlsx(Page(rows, hidden_columns={2})))[1]


def test_a_damaged_or_unwritable_memory_stops_nothing(run, home):
    (home / "matchings.json").write_text('{"cut')
    assert limits(run(b"Site,Cover\nA,5.50\n", "--column", "B=Limit")) == [Decimal("5.5")]
    (home / "matchings.json").unlink()
    (home / "matchings.json").mkdir()
    outcome = run(b"Site,Cover\nA,5\n", "--column", "B=Limit")
    assert (limits(outcome), "was not remembered" in outcome[1]) == ([5], True)
