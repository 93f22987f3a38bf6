"""The change from the expiring policy, the term's premium, and the ledger of transactions."""

from ....engine.worksheet.lines import Section
from ....model import show
from ....policy.rated_policy import RatedPolicy
from ..writing.formulas import MISSING, Formula, Look, Names, plain, words
from ..writing.page import Style
from ..writing.steps import Steps, working_line

_LEDGER = "Transactions are a ledger of values from WLL Desktop, not formulas."
_WITHHELD = " Entries have been changed, so what rests on them is withheld."


def write_renewal(page: Steps, section: Section, total: Formula) -> None:
    page.heading(section.title)
    entered, moved, *percent = section.lines
    expiring = page.value(entered)
    change = page.step(moved, "{} − {}", total, expiring, cancels=True)
    for line in percent:
        page.step(line, "{} ÷ {} × 100", change, expiring, look=Look.PERCENT)


def write_term(page: Steps, rated: RatedPolicy, total: Formula, names: Names) -> None:
    ledger, term = rated.policy, rated.policy.term
    first, *rest = ledger.section.lines
    page.heading(ledger.section.title)
    days = page.value(working_line("Days in the term", term.span.days, term.words), Look.NUMBER)
    line = working_line("Days in the year", term.year, "Twelve months from the effective date")
    year = page.value(line, Look.NUMBER)
    written = page.step(first, "{} × {} ÷ {}", total, days, year, places="premium_places")
    names["days"], names["year"] = page.afar(days), page.afar(year)
    names["term_premium"] = page.named("term_premium", written)

    if ledger.transactions:
        write_caveat(page)
        top = page.row
        for transaction, line in zip(ledger.transactions, rest, strict=False):
            standing = "Signed." if transaction.is_signed else "A draft."
            reason = show.shortened(transaction.change.reason, 200).removesuffix(".")
            origin = ("A value. {} {}", standing, f"{reason}." if reason else "")
            page.value(line._replace(origin=origin), arithmetic=line.arithmetic)
            page.may_break()
        formula = f"ROUND({written}+SUM(E{top}:E{page.row - 1}),2)"
        written = page.line(rest[-1], as_exported(formula), words("{} + the transactions", written))
    names["written_premium"] = page.named("written_premium", written)


def as_exported(formula: object) -> str:
    """A transaction was rated on the exported entries, and is wrong for any others."""
    return f"IF(rating_changes=0,{formula},{MISSING})"


def write_caveat(page: Steps) -> None:
    page.alarm(f"A{page.row}", "rating_changes>0")
    caveat = f'{plain(_LEDGER)}&IF(rating_changes=0,"",{plain(_WITHHELD)})'
    page.paragraph(Formula(caveat, _LEDGER), Style.TEXT, lines=2)
