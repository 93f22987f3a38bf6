"""From a quote to a policy, and its premium account, in the window."""

from datetime import date

from tests.support import bound, changed, example, policy_case, saved, signed, with_transactions
from tests.ui.dialogs.test_term import dated, sign
from tests.ui.user import cells_of, click, fill, named, pick, words_in
from wll_desktop import load, rate
from wll_desktop.model.letter import Letter
from wll_desktop.model.quote import Report
from wll_desktop.policy.actions.statements import with_statement

LETTER = Letter(conditions="A signed application", options=[{"deductible": "5000"}])


def reporting_policy(*reports, deposit=2000):
    entries = {"changes": (), "reporting.reports": reports, "reporting.deposit": deposit}
    return bound(changed(policy_case("reporting-change"), entries))


def test_a_draft_is_not_bound_and_a_quote_is_not_endorsed(user, tmp_path):
    user.open(saved(example(), tmp_path))
    user.menu("Bind", "OK")
    assert "It is still a draft. Sign it first." in user.told[-1]
    user.press("Ctrl+G", sign)
    user.press("Ctrl+H", "OK")
    assert "Bind it first" in user.told[-1]


def test_bind_takes_the_number_once_the_conditions_are_met(user, wll, tmp_path):
    def bind(dialog):
        assert "$7,500 a year, with $7,500 due at inception" in words_in(dialog)
        fill(named(dialog, "Policy number"), "P-77")
        click(named(dialog, "Bind and Save"))
        assert "Check each condition" in words_in(dialog)
        click(named(dialog, "A signed application"))
        click(named(dialog, "Bind and Save"))

    user.open(path := saved(signed(example({"letter": LETTER})), tmp_path))
    user.click("Bind", bind)
    user.go("Account")
    number = user.field("Policy number")
    assert (number.text(), number.isReadOnly(), "Billed to date" in user.words) == (
        "P-77",
        True,
        True,
    )
    assert (load(path).outcome.conditions_met, wll("verify", path)[0]) == (LETTER.conditions, 0)


def test_binding_an_option_revises_to_it_and_signs(user, tmp_path):
    def bind(dialog):
        pick(named(dialog, "Terms taken"), "Option 1: $5,000 deductible")
        click(named(dialog, "A signed application"))
        click(named(dialog, "Revise and Sign…"))

    user.open(path := saved(signed(example({"letter": LETTER})), tmp_path))
    user.click("Bind", bind, sign)
    quote = load(path)
    assert (quote.terms.deductible, quote.outcome.result, len(quote.versions)) == (5000, "bound", 1)
    assert (user.total, rate(quote).is_signed) == ("$6,750", True)


def test_a_lost_quote_needs_a_reason_and_can_be_reopened(user, tmp_path):
    def record(dialog):
        click(named(dialog, "Record"))
        assert "Give the reason why the quote was lost" in words_in(dialog)
        fill(named(dialog, "Reason"), "Price")
        click(named(dialog, "Record"))

    user.open(saved(signed(example()), tmp_path))
    user.menu("Mark as Lost or Declined", record)
    user.press("Ctrl+H", "OK")
    assert "It is marked as lost" in user.told[-1]
    user.click("Withdraw Outcome", "Withdraw")
    assert user.status == "Due at inception: $7,500"


def test_an_extension_shows_its_premium_first_and_moves_the_term(user, tmp_path):
    def extend(dialog):
        fill(named(dialog, "New expiration date"), "8/1/2028")
        assert "18 months" in words_in(dialog)
        fill(named(dialog, "New expiration date"), "2/1/2028")
        assert "Additional premium of $637" in words_in(dialog)
        fill(named(dialog, "Reason"), "To line up with the property policy")
        click(named(dialog, "Continue"))

    user.open(saved(bound(example()), tmp_path))
    user.menu("Extend the Term", extend, sign)
    assert (user.total, user.status) == ("$8,137", "In force Jan 1, 2027 – Jan 31, 2028.")
    user.go("Account")
    assert "Extended to Feb 1, 2028" in user.words
    assert "Loss history\nNone entered." in user.words


def test_an_endorsement_of_a_reporting_form_says_what_the_reports_will_add(user, tmp_path):
    user.open(saved(reporting_policy(), tmp_path))
    user.press("Ctrl+H", dated("6/1/2027"))
    user.type("Limit of insurance", "6m")
    assert "at $4.00 per $100 (it was $3.13)" in user.status
    assert "storage will cost about $1,224 more" in user.status  # 0.87 × 2,400 × 214 ÷ 365


def test_a_flat_cancellation_offers_to_return_what_was_billed(user, tmp_path):
    def cancel(dialog):
        pick(named(dialog, "Requested by"), "The insured")
        fill(named(dialog, "Effective date"), "1/1/2027")
        assert "Return premium of $2,100" in words_in(dialog)
        dated("1/1/2027")(dialog)

    user.open(saved(reporting_policy(), tmp_path))
    assert user.total == "$2,100"
    user.menu("Cancel the Policy", cancel, sign)
    assert user.total == "$0"


def test_reporting_shows_what_is_billed_and_marks_a_correction(user, tmp_path):
    quote = reporting_policy(Report(period=1, gross_receipts=60_000))
    user.open(saved(with_statement(rate(quote), date(2027, 4, 9)), tmp_path))
    user.go("Reporting")
    assert cells_of(user.grid)[0][3:] == ["$1,378.00", ""]
    user.type("Reported receipts, Quarter 1", "70k")
    assert cells_of(user.grid)[0][3:] == ["$1,378.00", "$313.00"]
    assert cells_of(user.grid)[0][0].endswith("(correction)")
    assert (
        "$313.00 of additional premium is waiting"
        in user.window.workspace.shown.notices[-1].message
    )
    user.click("This period's figure is the company's estimate")
    report = user.window.workspace.quote.reporting.reports[0]
    assert (report.estimated, report.through) == (True, date(2027, 3, 31))
    user.type("Reported receipts, Quarter 1", "71k")
    assert not user.window.workspace.quote.reporting.reports[0].estimated


def test_a_period_that_is_cut_short_takes_a_new_report_and_keeps_the_old(user, tmp_path):
    old = Report(period=1, gross_receipts=60_000, through=date(2027, 3, 31))
    cancel = {"kind": "cancel", "on": "2027-02-10", "asked_by": "company"}
    user.open(saved(signed(with_transactions(reporting_policy(old), cancel)), tmp_path))
    user.go("Reporting")
    assert [row[1] for row in cells_of(user.grid)] == [""]
    user.type("Reported receipts, Quarter 1", "25k")
    new = Report(period=1, gross_receipts=25_000, through=date(2027, 2, 9))
    assert user.window.workspace.quote.reporting.reports == (old, new)
