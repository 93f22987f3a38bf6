"""The reporting form, as policy/reporting/ has it."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby

from ....model.exact import known
from ....model.quote import Reporting
from ....policy.rated_policy import RatedPolicy
from ....policy.reporting.settlement import Adjustment, ReportPeriod, Settlement
from ....policy.term.dates import Span, periods
from ..annual.locations import write_rate
from ..annual.total import whole_column
from ..writing.entries import SPARE
from ..writing.formulas import (
    MISSING,
    Formula,
    Look,
    Names,
    computed,
    first_of,
    plain,
    rounded,
    words,
)
from ..writing.steps import Steps, working_line
from .final import HOUSE, Settled, line_of, write_final
from .ledger import as_exported, write_caveat

_KINDS = {
    "adjustment": "NOT(ISNUMBER({}))",
    "additional": "{}>0",
    "return": "{}<0",
    "nothing due": "",
}


class ReportingPage:
    """Has a row for every report and adjustment, where the worksheet has only those that are in."""

    def __init__(self, page: Steps, rated: RatedPolicy, form: Settlement, names: Names) -> None:
        self.page, self.sheet, self.form, self.names = page, rated, form, names
        self.ledger, self.terms = rated.policy, rated.quote.reporting or Reporting()

    def write(self) -> None:
        page, form = self.page, self.form
        page.heading(form.section.title)
        if self.ledger.transactions:
            write_caveat(page)
        storage, rate = self._rate()
        storage, deposit = self._deposit(storage)
        minimum = page.entry(
            "Minimum earned premium",
            self.terms.minimum_earned,
            Look.AMOUNT,
            blank=Formula("0", 0),
            note="If blank, none",
            name="minimum_earned",
        )
        earned: list[Formula] = []
        shares: list[Formula] = []
        dues, done = [], 0
        for each in form.adjustments:
            page.band(each.name)
            reports = form.reports[done : each.last_report]
            amounts = [self._earned(report, rate) for report in reports]
            line = working_line(f"{each.name}: earned", each.earned)
            earned.append(page.total(line, amounts) if len(amounts) > 1 else amounts[0])
            shares.append(self._share(each, deposit, shares))
            dues.append(self._due(each, reports, earned[-1], shares[-1]))
            done = each.last_report

        write_final(page, self.sheet, form, self.names, Settled(storage, minimum, earned, dues))

    def _rate(self) -> tuple[Formula, Formula]:
        basis = self.sheet.reporting_rate
        assert basis is not None
        storage, gross = (
            self.page.line(
                working_line(f"{noun}, all locations", saved, "From the Summary sheet"),
                whole_column(name),
                "Each location's, added",
            )
            for noun, saved, name in (
                ("Storage premium", basis.storage_premium, "storage_premiums"),
                ("Gross receipts", known(basis.gross_receipts), "gross_receipts"),
            )
        )
        rate = write_rate(
            self.page, line_of(self.form, "Reporting rate"), storage, gross, self.names
        )
        self.page.named("reporting_rate", rate)
        for line in self.form.section.lines:
            if line.label.startswith("Reporting rate from"):  # A change made it, so it is a value.
                self.page.value(line, Look.RATE, arithmetic=line.arithmetic)
        return storage, rate

    def _deposit(self, storage: Formula) -> tuple[Formula, Formula]:
        page, names = self.page, self.names
        if not self.ledger.term.is_year:
            line, days = (
                line_of(self.form, "Storage premium for the term"),
                (names["days"], names["year"]),
            )
            storage = page.step(line, "{} × {} ÷ {}", storage, *days, places="premium_places")
        typed, note = page.typed, "If blank, the storage premium"
        entered = page.entry(
            "Deposit entered",
            self.terms.deposit,
            Look.AMOUNT,
            blank=storage,
            note=note,
            name="deposit",
        )
        source = f'IF(ISNUMBER({typed}),"As entered","The storage premium, 8.A (house rule)")'
        return storage, page.step(line_of(self.form, "Deposit"), "{}", entered, source=source)

    def _earned(self, report: ReportPeriod, first_rate: Formula) -> Formula:
        page, span = self.page, report.span
        assert span is not None
        entered = (r.gross_receipts for r in self.terms.reports if r.period == report.period)
        receipts = page.entry(
            f"{report.name}: gross receipts",
            next((each for each in entered if each is not None), None),
            Look.AMOUNT,
            blank=Formula(MISSING, None),
            note="If blank, not yet reported",
            name=f"report_{report.period}",
            noun=f"receipts for period {report.period}",
        )
        line = line_of(self.form, f"{report.name}: earned")._replace(result=report.earned)
        source = plain(f"Reported for {report.dates}" if report.dates else "As reported")
        runs, amounts = self._runs(span), []
        for days, later in runs:
            rate = first_rate
            if later is not None:
                rate = page.working(SPARE, Formula(as_exported(f"{later:f}"), later, Look.RATE))
            if len(runs) == 1:
                return page.step(line, "{} × {} ÷ 100", rate, receipts, source=source)
            template = f"{{}} × {{}} × {days.days} ÷ {span.days} ÷ 100"
            part, rule = (
                line_of(self.form, f"{report.name}: {days.words}"),
                "The rate in force (house rule)",
            )
            amounts.append(page.step(part, template, rate, receipts, source=plain(rule)))
        return page.total(line, amounts, source)

    def _runs(self, span: Span) -> list[tuple[Span, Decimal | None]]:
        """Each run of days at one rate, with that rate if a change has a part in it."""
        segments = [
            (days, stage.change, basis.rate)
            for days, stage in self.ledger.timeline.segments(span)
            if (basis := stage.worksheet.reporting_rate)
        ]
        runs = [list(run) for _, run in groupby(segments, lambda each: each[2])]
        return [
            (Span(run[0][0].start, run[-1][0].end), run[-1][2] if run[-1][1] else None)
            for run in runs
        ]

    def _share(
        self, adjustment: Adjustment, deposit: Formula, earlier: Sequence[Formula]
    ) -> Formula:
        line = working_line(f"{adjustment.name}: deposit share", adjustment.share, HOUSE)
        left = f"ROUND({'-'.join(map(str, [deposit, *earlier]))},2)"
        rest = words("{} − the earlier shares" if earlier else "{}", deposit)
        if adjustment is self.form.adjustments[-1]:
            return self.page.line(line, left, rest)
        term = self.ledger.term
        spans = periods(term.span, self.terms.adjustment_period or "annual")
        template = f"{{}} × {spans[len(earlier)].days} ÷ {term.span.days}"
        if term.is_year:
            template = f"{{}} ÷ {len(spans)}"
        share, shown = rounded(computed(template, deposit)), words(template, deposit)
        # Rounding up again and again can use up a tiny deposit.
        is_cut = line_of(self.form, line.label).formula[0] == "{} − {}"
        arithmetic = Formula(
            f"IF({share}>{left},{rest},{shown})", (rest if is_cut else shown).saved
        )
        return self.page.line(line, f"MIN({share},{left})", arithmetic)

    def _due(
        self,
        adjustment: Adjustment,
        reports: Sequence[ReportPeriod],
        earned: Formula,
        share: Formula,
    ) -> Formula:
        page, due = self.page, self.page.result
        kinds = {f"{adjustment.name}: {kind}": test for kind, test in _KINDS.items()}
        line = next(each for each in self.form.section.lines if each.label in kinds)
        *cases, (_, last) = [(test.format(due), plain(label)) for label, test in kinds.items()]
        label = Formula(first_of(*cases, otherwise=last), line.label)
        source, waits = plain("Premium earned less the deposit share"), plain("Awaiting reports")
        listed = ",".join(f"report_{report.period}" for report in reports)
        awaiting = Formula(f'IF(COUNT({listed})<{len(reports)},{waits},"")', waits.saved)
        formula, shown = f"ROUND({earned}-{share},2)", words("{} − {}", earned, share)
        return page.line(line, formula, shown, source, label=label, pending=awaiting)
