"""The importer fills in each location's state."""

from wll_desktop import load

FIGURES = "Limit,Monthly storage receipts,Group I rate,Group II rate"


def schedule(headings, *places):
    rows = (f"Dock {n},{place},4000000,20000,0.15,0.05" for n, place in enumerate(places, 1))
    return "\n".join([f"Location,{headings},{FIGURES}", *rows]).encode()


def test_the_state_comes_from_its_column(run):
    content = schedule("Street,City,State", "9 Bay Rd,Houston,Texas", "401 Texas St,Shreveport,LA")
    assert [each.state for each in run(content)[0]] == ["Texas", "LA"]


def test_or_else_from_the_end_of_the_address(run):
    content = schedule("Address", '"9 Bay Rd, Houston, TX 77002"', "401 Texas St")
    assert [each.state for each in run(content)[0]] == ["TX", ""]


def test_an_update_moves_the_state_with_the_address(run, wll, tmp_path):
    run(schedule("Address", '"9 Bay Rd, Houston, TX"', '"1 Levee St, Gretna, LA"'))
    (tmp_path / "new.csv").write_bytes(
        schedule("Address", '"2 Elm St, Kenner, LA"', '"1 Levee St, Gretna, LA"')
    )
    _, said, _ = wll("import", tmp_path / "new.csv", "--into", tmp_path / "q.wll")
    assert [each.state for each in load(tmp_path / "q.wll").locations] == ["LA", "LA"]
    assert "1 changed, 1 the same" in said
