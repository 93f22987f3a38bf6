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
from .writing.formulas import Formula, Look, literal
from .writing.steps import StepSheet, working_line

_VALUES = "The figures below are values from WLL Desktop, not formulas."
_OUTDATED = " Entries have been changed, so they are out of date."


def write_renewal(sheet: StepSheet, section: Section, total: Formula) -> None:
    sheet.heading(section.title)
    entered, moved, *percent = section.lines
    expiring = sheet.value(entered._replace(formula=("",)), Look.PREMIUM)
    change = sheet.step(moved, "{} − {}", total, expiring, is_difference=True)
    for line in percent:
        sheet.step(line, "{} ÷ {} × 100", change, expiring, look=Look.PERCENT)


def write_term(sheet: StepSheet, subject: WorksheetSubject, total: Formula) -> None:
    ledger, term = subject.rated.policy, subject.rated.policy.term
    first = ledger.section.lines[0]
    sheet.heading(ledger.section.title)
    if subject.last_change:  # The formulas rate a later day, so this can't be worked from them.
        _write_values(sheet, "At inception", [first])
        return
    days = sheet.value(working_line("Days in the term", term.span.days, term.words), Look.NUMBER)
    line = working_line("Days in the year", term.year, "Twelve months from the effective date")
    year = sheet.value(line, Look.NUMBER)
    premium = sheet.step(first, "{} × {} ÷ {}", total, days, year, places="premium_places")
    sheet.define("term_premium", premium)
    if not ledger.transactions:
        sheet.define("written_premium", premium)


def write_account(sheet: StepSheet, rated: RatedPolicy) -> None:
    sheet.heading("Premium account")
    _write_values(sheet, "Amounts charged", [each.line for each in account_lines(rated)])


def write_reporting(sheet: StepSheet, rated: RatedPolicy) -> None:
    basis, settlement = rated.reporting_rate, rated.reporting
    assert basis is not None
    assert settlement is not None
    sheet.heading(settlement.section.title)
    storage, gross = (
        sheet.line(
            working_line(f"{noun}, all locations", saved, "From the Summary sheet"),
            whole_column(name),
            "The sum of the locations",
        )
        for noun, saved, name in (
            ("Storage premium", basis.storage_premium, "storage_premiums"),
            ("Gross receipts", known(basis.gross_receipts), "gross_receipts"),
        )
    )
    sheet.define("reporting_rate", write_rate(sheet, basis.section.lines[-1], storage, gross))
    # The settlement starts with the rate at inception. If that is the one above, it is left out.
    rest = settlement.section.lines
    if basis.section == (first := rated.policy.worksheet.reporting_rate or basis).section:
        rest = rest[len(first.section.lines) :]
    _write_values(sheet, "Deposit, reports and adjustments", (*rest, *settlement.balance))


def _write_values(sheet: StepSheet, title: str, lines: Sequence[Line]) -> None:
    """Writes `lines` as values, under a warning that turns red once any entry is changed."""
    sheet.band(title)
    sheet.alarm(f"A{sheet.row}", "changes>0")
    sheet.paragraph(Formula(f'{literal(_VALUES)}&IF(changes=0,"",{literal(_OUTDATED)})', _VALUES))
    for line in lines:
        sheet.value(line, Look.PREMIUM if line.is_premium else Look.AMOUNT)
        sheet.may_break()
