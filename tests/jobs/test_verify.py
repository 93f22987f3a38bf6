"""Verify catches an edit of a signed file, or says that it can't."""

import copy
import json
import shutil
from datetime import date

import pytest

from tests.support import (
    ROOT,
    STORAGE,
    case,
    changed,
    d,
    edit_file,
    example,
    saved,
    signed,
    with_transactions,
)
from wll_desktop import WllError, load, rate
from wll_desktop.files.editions import read_catalog
from wll_desktop.jobs.portfolio import read_portfolio
from wll_desktop.jobs.verifying import verify
from wll_desktop.model.issued import Document, IssuedLetter
from wll_desktop.model.letter import Letter
from wll_desktop.model.quote import Report
from wll_desktop.policy.actions.letters import with_letter
from wll_desktop.policy.actions.outcome import bound, marked_as, numbered, withdrawn
from wll_desktop.policy.actions.signing import reviewed, revised
from wll_desktop.policy.actions.statements import statement_of, with_statement

DAY = date(2027, 12, 1)
LIMIT = f"{STORAGE}.limit"


def lettered(quote, title="Quote letter", amount=7500):
    return with_letter(quote, IssuedLetter(date=DAY, amount=amount, document=Document(title=title)))


def reported(quote, receipts):
    reports = quote.reporting.reports
    report = Report(period=len(reports) + 1, gross_receipts=receipts)
    return changed(quote, {"reporting.reports": (*reports, report)})


def billed(quote, receipts):
    return with_statement(rate(reported(quote, receipts)), DAY)


def on_reports():
    form = {"reporting.adjustment_period": "quarterly", "reporting.reports": ()}
    return changed(case("reporting-minimum"), form)


@pytest.fixture
def policy(tmp_path):
    """A file with one or more of every kind of record."""
    quote = changed(signed(on_reports()), {"letter": Letter(conditions="A sprinkler test")})
    quote = signed(revised(rate(lettered(quote))))
    quote = bound(rate(lettered(quote, "Second letter")), DAY, "P-1", ["A sprinkler test"])
    quote = signed(with_transactions(quote, ("2027-02-01", {LIMIT: "5000000"})))
    quote = billed(billed(billed(quote, 90_000), 42_000), 75_000)
    quote = signed(with_transactions(lettered(quote, "Summary"), ("2027-11-01", {"remarks": "A"})))
    return saved(reviewed(rate(quote), "Audit Desk", "", DAY), tmp_path)


@pytest.fixture
def old_policy(tmp_path):
    """Release 0.2.0 issued its three statements."""
    return shutil.copyfile(ROOT / "tests/formats/2/statements.wll", tmp_path / "q.wll")


def verdict(path):
    """Whether the file passes, and Verify's words. The book must agree."""
    try:
        passes, words = True, "\n".join(verify(path))
    except WllError as error:
        passes, words = False, str(error)
    (row,) = read_portfolio(path.parent, read_catalog(), None, float)
    assert (row.signed == "yes") == passes
    return passes, words


def edits_of(value, place=()):
    """Every way to alter one value, remove one key or row, repeat a row or reverse a list."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield (*place, key), "remove"
            yield from edits_of(value[key], (*place, key))
        if isinstance(value, list):
            yield place, "repeat"
            yield from [(place, "reverse")] * (value != value[::-1])
    else:
        yield place, "alter"


def edited(data, place, how):
    parent = data = copy.deepcopy(data)
    for key in place[:-1]:
        parent = parent[key]
    value = parent[place[-1]]
    if how == "remove":
        del parent[place[-1]]
    elif how == "alter":
        last = str(value)[-1:]
        parent[place[-1]] = str(value)[:-1] + ("2" if last == "1" else "1")
    else:
        parent[place[-1]] = value[::-1] if how == "reverse" else [*value, value[-1]]
    return data


def words_for(place, how):
    """How Verify names an edit that it doesn't cover."""
    if place[:2] == ("reporting", "reports"):
        return "Reported receipts"
    if place[0] == "letter":
        return "entered for the next quote letter"
    if how == "remove" and (place[-1] == "review" or place == ("changes", 1)):
        return "Removal of a review, or of the last transactions"
    return None


def test_every_edit_fails_or_is_named_as_not_covered(policy):
    data, quote, caught = json.loads(policy.read_text("utf-8")), load(policy), 0
    assert verdict(policy)[0]
    for place, how in edits_of({key: data[key] for key in data if key != "rate_book"}):
        policy.write_text(json.dumps(edited(data, place, how)), "utf-8")
        passes, words = verdict(policy)
        caught += not passes
        # Nothing is altered by removing a default, or a rate book that is the same as the quote's.
        if passes and load(policy) != quote and place != ("versions", 0, "rate_book"):
            name = words_for(place, how)
            assert name, (place, how)
            assert name in words.partition("Verify does not cover:")[2]
    assert caught > 400


def unsealed(records):
    for each in records:
        del each["seal"]


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda data: data["statements"].reverse(), "Statement 1 was edited or moved"),
        (lambda data: data["statements"].pop(1), "Statement 2 was edited or moved"),
        (lambda data: data["statements"].pop(), "The last statement that was issued has been"),
        (lambda data: data.pop("statements"), "The last statement that was issued has been"),
        (lambda data: unsealed(data["statements"]), "The seal of statement 1 was removed"),
        (lambda data: (data.pop("statements"), data.pop("seals")), "register of sealed records"),
    ],
)
def test_nothing_more_is_billed_once_the_statements_are_altered(policy, wll, edit, words):
    edit_file(policy, edit)
    assert words in verdict(policy)[1]
    path = saved(reported(load(policy), 50_000), policy.parent)
    before, pdf = path.read_bytes(), path.with_suffix(".pdf")
    status, _, errors = wll("export", path, "--statement", "-o", pdf)
    assert (status, words in errors, pdf.exists(), path.read_bytes()) == (1, True, False, before)
    assert any(words in each.message for each in rate(load(path)).cautions)


@pytest.mark.parametrize(
    "edit",
    [
        lambda data: data["letters"].pop(),
        lambda data: data["letters"][0].update(amount="1"),
        lambda data: data["outcome"].update(on="2027-01-01"),
        lambda data: data.pop("outcome"),
        lambda data: data.pop("changes"),
        lambda data: data["seals"].pop("letter"),
        lambda data: data["statements"].pop(),
        lambda data: (data.pop("letters"), data.pop("seals")),
    ],
)
def test_going_on_with_an_edited_file_does_not_hide_the_edit(policy, edit):
    edit_file(policy, edit)
    for action in (
        lambda quote: lettered(quote, "Another"),
        lambda quote: numbered(rate(quote), "P-2"),
        lambda quote: billed(quote, 10_000),
    ):
        try:
            saved(action(load(policy)), policy.parent)
        except WllError as refusal:
            assert "restore the file" in str(refusal)  # noqa: PT017
        assert not verdict(policy)[0]


def test_what_the_program_does_leaves_a_file_that_verifies(tmp_path):
    quote = first = signed(on_reports())
    assert withdrawn(rate(bound(rate(first), DAY, "P-1"))) == first
    for action in (
        lambda rated: bound(rated, DAY, "P-1"),
        lambda rated: lettered(rated.quote, amount=d("-0.00")),
        lambda rated: numbered(rated, "P-2"),
        withdrawn,
        lambda rated: marked_as(rated, "lost", DAY, "Price"),
        withdrawn,
        lambda rated: signed(revised(rated)),
        lambda rated: bound(rated, DAY, ""),
        lambda rated: billed(rated.quote, 60_000),
        lambda rated: signed(changed(revised(rated), {LIMIT: 5_000_000})),
        lambda rated: numbered(rated, "P-3"),
        lambda rated: billed(rated.quote, 0),
    ):
        quote = load(saved(action(rate(quote)), tmp_path))
        assert verdict(tmp_path / "q.wll")[0]
    assert "the record of binding, 2 statements, 1 letter." in verdict(tmp_path / "q.wll")[1]


def test_an_outcome_from_another_program_is_valid_and_named_as_unsealed(tmp_path):
    path = saved(billed(lettered(signed(on_reports())), 1_000), tmp_path)
    edit_file(path, lambda data: data.update(outcome={"result": "bound", "policy_number": "X"}))
    assert verdict(path)[0]
    passes, words = verdict(saved(numbered(rate(load(path)), "Y"), tmp_path))
    assert (passes, "policy number, which is unsealed" in words) == (True, True)


def test_statements_from_the_last_release_pass_as_unsealed_until_a_seal_follows(old_policy):
    passes, words = verdict(old_policy)
    assert (passes, "Statements 1 to 3 are unsealed" in words) == (True, True)
    passes, words = verdict(saved(billed(load(old_policy), 10_000), old_policy.parent))
    assert (passes, "Only edits made since statement 4" in words) == (True, True)
    edit_file(old_policy, lambda data: data["statements"][0].update(date="2026-12-25"))
    assert "Statement 4, or an unsealed one before it, was edited" in verdict(old_policy)[1]


@pytest.mark.parametrize("edit", [list.reverse, lambda rows: rows.pop(0), lambda rows: rows.pop(1)])
def test_unsealed_statements_that_no_longer_add_up_fail_and_stop_billing(old_policy, edit):
    edit_file(old_policy, lambda data: edit(data["statements"]))
    assert not verdict(old_policy)[0]
    with pytest.raises(WllError, match="what has been billed is not known"):
        statement_of(rate(load(old_policy)), DAY)


def test_reordered_endorsements_leave_a_trace_when_they_are_signed_again(tmp_path, wll):
    raises = ("2027-03-01", {LIMIT: "6000000"}), ("2027-07-01", {LIMIT: "5000000"})
    quote = lettered(signed(with_transactions(example(), *raises)))
    path = saved(quote, tmp_path)
    edit_file(path, lambda data: data["changes"].reverse())
    passes, words = verdict(path)
    assert (passes, words.count("It is now a draft, for")) == (False, 2)
    assert wll("sign", path, "--by", "Second Desk")[0] == 0
    passes, words = verdict(path)
    assert passes
    for was, now in zip(quote.changes[::-1], rate(load(path)).policy.transactions, strict=True):
        assert was.sign_off.premium != now.premium
        assert (
            f"{now.title} was signed for {was.sign_off.amount} by Example Desk, Underwriter on "
            f"Dec 1, 2026. It is now signed for {now.sign_off.amount}."
        ) in words


def test_an_edited_quote_that_is_signed_again_lists_its_void_sign_off(tmp_path, wll):
    path = saved(changed(signed(example()), {LIMIT: 6_000_000}), tmp_path)
    wll("sign", path, "--by", "Second Desk")
    for command in ("verify", "history"):
        words = " ".join(wll(command, path)[1].split())
        assert "The quote was signed for $7,500 by Example Desk" in words
        assert "It is now signed for $9,600." in words


def test_the_quote_attached_to_an_earlier_transactions_worksheet_verifies(policy, wll):
    quote = lettered(load(policy), "Issued after the second transaction")
    pdf = policy.with_suffix(".pdf")
    assert wll("export", saved(quote, policy.parent), "--change", 1, "-o", pdf)[0] == 0
    assert verdict(saved(load(pdf), policy.parent))[0]


@pytest.mark.parametrize("flags", [["--letter"], ["--letter", "--issued", 1]])
def test_a_summary_or_copy_from_an_edited_file_comes_with_a_caution(policy, wll, flags):
    edit_file(policy, lambda data: data["letters"][0]["document"].update(title="Edited"))
    errors = wll("export", policy, *flags, "-o", policy.with_suffix(".pdf"))[2]
    assert "The file fails verification. Letter 1 was edited" in errors
