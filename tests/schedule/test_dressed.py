"""A schedule dressed in any mix of tricks gives its own figures or a question, never others."""

from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.schedule import writers
from tests.schedule.writers import FIELDS, HEAD, Dressed, Page
from wll_desktop.schedule.questions import Choices
from wll_desktop.schedule.readers import read_sheets
from wll_desktop.schedule.reading import Reading


def dollars(amount):
    thousands = Decimal(amount) / 1000
    return [
        amount,
        f"${amount:,}",
        f"USD {amount:,.2f}",
        f"{thousands}k",
        Dressed(amount, "#,##0.00_);(#,##0.00)", f"{amount:,.2f}"),
        Dressed(amount, '#,##0.0,"K"', f"{thousands:,.1f}K"),
        Dressed(thousands, '#,##0.0"K"', f"{thousands:,.1f}K"),
        Dressed(runs=((str(amount), ""), ("2", "raised"))),
        Dressed(runs=(("500", "struck"), (str(amount), ""))),
        Dressed(runs=((str(amount), ""), ("500", "struck"))),
        f"{amount}¹",
        f"{amount:,} (2)",
        Dressed(0, formula=f"={amount * 2}/2"),
    ]


def shares(share):
    return [share, f"{share}%", Dressed(Decimal(share) / 100, "0%", f"{share}%")]


RATES = st.integers(1, 999).map(lambda n: Decimal(n) / 1000)
FIGURES = st.tuples(
    st.integers(25, 9000).map(lambda n: n * 1000),
    st.integers(1, 900).map(lambda n: n * 100),
    RATES,
    RATES,
    st.sampled_from((0, 5, 40, 100)),
)
TRICKS = (
    *("thousands", "merged", "struck row", "hidden row", "sample", "subtotal", "total", "average"),
    *("hidden column", "two rows", "second table", "note"),
)
EXTRA = ["Old yard", "9 Quay Street", 900_000, 3_100, Decimal("0.3"), Decimal("0.1"), 0]


@st.composite
def schedules(draw):
    figures = draw(st.lists(FIGURES, min_size=2, max_size=5))
    truth = [[f"Shed {'ABCDE'[n]}", f"{n + 1} Dock Road", *each] for n, each in enumerate(figures)]
    tricks, body = draw(st.sets(st.sampled_from(TRICKS), max_size=5)), []
    for row in truth:
        if "merged" in tricks:
            row[4] = truth[0][4]
        money = [
            Decimal(n) / 1000 if "thousands" in tricks else draw(st.sampled_from(dollars(n)))
            for n in row[2:4]
        ]
        body.append([*row[:2], *money, *row[4:6], draw(st.sampled_from(shares(row[6])))])
    later = [body.pop()] if "second table" in tricks else []
    if "merged" in tricks:
        body[0][4] = Dressed(body[0][4], height=len(body))
    sums = [sum(row[n] for row in truth) for n in (2, 3)]
    extras = {
        "subtotal": (0, ["Gulf", None, *sums]),
        "sample": (0, ["Example", *EXTRA[1:]]),
        "struck row": (99, [Dressed(each, struck=True) for each in EXTRA]),
        "hidden row": (99, EXTRA),
        "total": (99, [draw(st.sampled_from(("Total", "All sites", None))), None, *sums]),
        "average": (
            99,
            [draw(st.sampled_from(("Mean", "Per site"))), None, *(n // 3 for n in sums)],
        ),
        "note": (99, ["* Figures are the insured's own."]),
    }
    for place, row in (each for trick, each in extras.items() if trick in tricks):
        body.insert(place, row)
    head = [HEAD]
    if "two rows" in tricks:
        head = [[*HEAD[:2], "Storage", None, "Rates", None, HEAD[6]], [None, None, *HEAD[2:6]]]
    title = draw(st.sampled_from(("Values in thousands", "Schedule ($000s)", "USD x 1,000")))
    rows = [[title if "thousands" in tricks else "Schedule of locations"], [], *head, *body]
    page = Page(rows, {n for n, row in enumerate(rows) if row is EXTRA})
    if later:
        rows += [[], ["Added"], *([r[0], r[1], r[3], r[2], *r[4:]] for r in (HEAD, *later))]
    if "hidden column" in tricks:
        page.hidden_columns = {7}
        for n, row in enumerate(rows):
            if len(row) > 2:
                rows[n] = [
                    *row,
                    *[None] * (7 - len(row)),
                    "Limit" if "Limit" in row else None if row in head else 1000,
                ]
    return page, truth


@settings(max_examples=150)
@given(schedules(), st.sampled_from(writers.WORKBOOKS))
def test_the_right_figures_come_unasked_or_by_the_answers_offered(
    tmp_path_factory, schedule, write
):
    page, truth = schedule
    path = tmp_path_factory.getbasetemp() / "dressed"
    path.write_bytes(write(page))
    sheets, choices = read_sheets(path), Choices()
    reading = Reading(sheets, choices)
    for _ in range(20):
        if not reading.questions:
            break
        question = reading.questions[0]
        assert question.refs
        choices |= question.answers[0].choices
        if "is a formula" in question.words and write is writers.xlsb:  # It isn't spelt out there.
            cells = {each: page.rows[each.row][each.column].formula for each in question.refs}
            choices |= Choices(cells={k: str(int(v[1:-2]) // 2) for k, v in cells.items()})
        reading = Reading(sheets, choices)
    assert not reading.questions
    assert [[e.name, e.address, *map(e.figures.get, FIELDS)] for e in reading.locations] == truth
