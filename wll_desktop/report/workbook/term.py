"""The renewal change, the term and the reporting form.

The renewal change, the term premium and the reporting rate are formulas. The premium account and
the reporting form's settlement are the program's own lines, written as values.
"""

from collections.abc import Sequence

from ...engine.worksheet.lines import Line, Section
from ...model.exact import known
from ...policy.rated_policy import RatedPolicy
from ..account_lines import account_lines
from ..subject import WorksheetSubject
from .annual.locations import write_rate
from .annual.total import whole_column
from .writing.formulas import Formula, Look, Names, plain
from .writing.steps import Steps, working_line

_VALUES = "The figures below are values from WLL Desktop, not formulas."
_OUTDATED = " Entries have been changed, so they are out of date."


def write_renewal(page: Steps, section: Section, total: Formula) -> None:
    page.heading(section.title)
    entered, moved, *percent = section.lines
    expiring = page.value(entered._replace(formula=("",)), Look.PREMIUM)
    change = page.step(moved, "{} − {}", total, expiring, is_difference=True)
    for line in percent:
        page.step(line, "{} ÷ {} × 100", change, expiring, look=Look.PERCENT)


def write_term(page: Steps, subject: WorksheetSubject, total: Formula, names: Names) -> None:
    ledger, term = subject.rated.policy, subject.rated.policy.term
    first = ledger.section.lines[0]
    page.heading(ledger.section.title)
    if subject.last_change:  # The formulas rate a later day, so this can't be worked from them.
        _write_values(page, "At inception", [first])
        return
    days = page.value(working_line("Days in the term", term.span.days, term.words), Look.NUMBER)
    line = working_line("Days in the year", term.year, "Twelve months from the effective date")
    year = page.value(line, Look.NUMBER)
    premium = page.step(first, "{} × {} ÷ {}", total, days, year, places="premium_places")
    names["term_premium"] = page.named("term_premium", premium)
    if not ledger.transactions:
        page.named("written_premium", premium)


def write_account(page: Steps, rated: RatedPolicy) -> None:
    page.heading("Premium account")
    _write_values(page, "Amounts charged", [each.line for each in account_lines(rated)])


def write_reporting(page: Steps, rated: RatedPolicy, names: Names) -> None:
    basis, settlement = rated.reporting_rate, rated.reporting
    assert basis is not None
    assert settlement is not None
    page.heading(settlement.section.title)
    storage, gross = (
        page.line(
            working_line(f"{noun}, all locations", saved, "From the Summary sheet"),
            whole_column(name),
            "The sum of the locations",
        )
        for noun, saved, name in (
            ("Storage premium", basis.storage_premium, "storage_premiums"),
            ("Gross receipts", known(basis.gross_receipts), "gross_receipts"),
        )
    )
    page.named("reporting_rate", write_rate(page, basis.section.lines[-1], storage, gross, names))
    # The settlement starts with the rate at inception. If that is the one above, it is left out.
    rest = settlement.section.lines
    if basis.section == (first := rated.policy.worksheet.reporting_rate or basis).section:
        rest = rest[len(first.section.lines) :]
    _write_values(page, "Deposit, reports and adjustments", (*rest, *settlement.balance))


def _write_values(page: Steps, title: str, lines: Sequence[Line]) -> None:
    """Writes `lines` as values, under a warning that turns red once any entry is changed."""
    page.band(title)
    page.alarm(f"A{page.row}", "changes>0")
    page.paragraph(Formula(f'{plain(_VALUES)}&IF(changes=0,"",{plain(_OUTDATED)})', _VALUES))
    for line in lines:
        page.value(line, Look.PREMIUM if line.is_premium else Look.AMOUNT)
        page.may_break()
