"""Choosing how often receipts are reported, when some have been reported already."""

from typing import cast

from ....model import show
from ....model.quote import Period, Reporting
from ....policy.reporting.reports import converted
from ...kit.messages import ask
from ..field import Field


class ReportingPeriod(Field):
    """The choice of period. Changing it must not turn a month's receipts into a quarter's."""

    def commit(self, value: object) -> None:
        workspace, at, period = self.workspace, self.place[:-1], cast(Period, value)
        form = workspace.quote.reporting
        if form is None or form.period == period:
            return
        # Passing through other choices loses nothing: each starts from the reports as entered.
        entered, left_as = cast(
            tuple[Reporting, object], workspace.set_aside.get(self.place, (form, None))
        )
        entered = entered if left_as == (form.period, form.reports) else form
        reports, lost = converted(entered, period, workspace.shown.policy.span)
        if lost:
            question = (
                f"{show.count(lost, f'{entered.period} report')} can't be converted to {period} "
                "reports, as only whole periods can be added up. Clear them?"
            )
            if not ask(self, question, "C&lear and Change"):
                self.editor.show_value(form.period)
                return
        workspace.set_aside[self.place] = entered, (period, reports)
        changed = form.model_copy(update={"period": period, "reports": reports})
        workspace.edit(at, changed, self.title, shown_at=self.place)
        if reports and entered.period not in (None, period):
            workspace.reported.emit(
                f"The {entered.period} reports were added up into {period} ones."
            )
