"""The renewal change, the term and the reporting form.

The renewal change, the term premium and the reporting rate are formulas. Transactions and the
reporting form's settlement are the program's own lines, written as values.
"""

from collections.abc import Sequence

from ...engine.worksheet.lines import Line, Section
from ...model.exact import known
from ...policy.rated_policy import RatedPolicy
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


def write_term(page: Steps, rated: RatedPolicy, total: Formula, names: Names) -> None:
    ledger, term = rated.policy, rated.policy.term
    first, *rest = ledger.section.lines
    page.heading(ledger.section.title)
    days = page.value(working_line("Days in the term", term.span.days, term.words), Look.NUMBER)
    line = working_line("Days in the year", term.year, "Twelve months from the effective date")
    year = page.value(line, Look.NUMBER)
    premium = page.step(first, "{} × {} ÷ {}", total, days, year, places="premium_places")
    names["term_premium"] = page.named("term_premium", premium)
    if not ledger.transactions:
        page.named("written_premium", premium)
        return
    _write_values(page, "Transactions", rest)
    if drafts := [each.title for each in ledger.transactions if not each.is_signed]:
        page.paragraph(f"Not signed: {'; '.join(drafts)}.")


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
    # The settlement's section starts with the lines of the rate, which are formulas above.
    rest = settlement.section.lines[len(basis.section.lines) :]
    _write_values(page, "Deposit, reports and adjustments", (*rest, *settlement.balance))


def _write_values(page: Steps, title: str, lines: Sequence[Line]) -> None:
    """Writes `lines` as values, under a warning that turns red once any entry is changed."""
    page.band(title)
    page.alarm(f"A{page.row}", "changes>0")
    page.paragraph(Formula(f'{plain(_VALUES)}&IF(changes=0,"",{plain(_OUTDATED)})', _VALUES))
    for line in lines:
        page.value(line, Look.PREMIUM if line.is_premium else Look.AMOUNT)
        page.may_break()
