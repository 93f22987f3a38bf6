"""The New Edition dialog, which starts from a copy of an existing edition."""

from decimal import Decimal
from operator import itemgetter
from typing import Any

from pydantic import ValidationError
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPushButton, QTabWidget, QWidget

from ....files.editions import publish
from ....files.settings import usable_settings
from ....model.causes import cause_in
from ....model.errors import WllError
from ....model.parse import Unread
from ....model.paths import Place, dotted
from ....model.quote import Terms
from ....model.rate_book import RateBook, Sourced
from ....policy.editions import EditionCatalog, table_figures
from ...kit import theme
from ...kit.boxes import Scrolling, column, row
from ...kit.dialog import Dialog
from ...kit.keys import ENTER
from ...kit.messages import ask
from ...kit.text import Label, hint
from .layout import LEADS, TABS, EditionField, EditionTable
from .table import Input, TableEditor, input_for

_BANDS = "special_perils.bands"
_ORDERS = {
    "limit_factors.rows": ("percent", -1),
    "deductibles.rows": ("amount", 1),
    _BANDS: ("efle", 1),
}


def _shown(book: RateBook, place: str) -> Any:
    value: Any = book
    for key in place.split("."):
        value = getattr(value, key, None)
    if not isinstance(value, tuple):
        return Decimal(value) if isinstance(value, int) else value
    rows = [dict(row) for row in value]
    for band in rows if place == _BANDS else ():
        band["end"] = next((end for end in ("under", "through") if band[end]), "")
        band["efle"] = band.get(band["end"])
    return rows


class EditionEditor(Dialog):
    def __init__(
        self, parent: QWidget, base: RateBook, catalog: EditionCatalog, terms: Terms
    ) -> None:
        super().__init__(parent, "New Edition", "Save Edition", ems=56)
        self._base, self._tabs = base, QTabWidget()
        self._inputs: dict[str, Input | TableEditor] = {}
        self._parts: dict[str, tuple[int, EditionField | EditionTable]] = {}
        for title, parts in TABS.items():
            self._add_tab(title, parts)
        self.body.addWidget(hint(f"Starting from {base.title}, which stays as it is."))
        self.body.addWidget(self._tabs, 1)
        self.resize(theme.ems(68), theme.ems(43))

        start = {place: _shown(base, place) for place in self._inputs}
        start |= {"edition": catalog.next_edition(base.state), "effective": None}
        if base not in catalog.company:
            start["name"] = f"{usable_settings()[0].company_name.strip() or 'Company'} rates"
        # The loss cost may have been typed once already, into the quote.
        for place, typed in (
            ("rating_information", terms.loss_cost),
            ("multiplier", terms.loss_cost_multiplier),
        ):
            start[f"loss_cost.{place}"] = start[f"loss_cost.{place}"] or typed
        for place, editor in self._inputs.items():
            editor.show_value(start[place])
        self._start = self._values()
        self.complain("\n".join(catalog.problems)[:500])
        self.confirm.setDefault(False)  # An edition is permanent, so Enter must not save it.
        for button in self.findChildren(QPushButton):
            button.setAutoDefault(False)
        self._inputs["name"].setFocus()

    def _add_tab(self, title: str, parts: tuple[EditionField | EditionTable, ...]) -> None:
        area = Scrolling()
        rows = column(area.page, margins=(12, 12, 12, 12))
        if parts[0].place in LEADS:
            rows.addWidget(hint(LEADS[parts[0].place]))
        for part in parts:
            self._parts[part.place] = (self._tabs.count(), part)
            if isinstance(part, EditionTable):
                self._inputs[part.place] = TableEditor(part)
                rows.addWidget(self._inputs[part.place])
                continue
            editor = self._inputs[part.place] = input_for(part)
            label, help = Label(part.label, wrap=False), hint(part.help)
            label.setFixedWidth(theme.ems(12.5))
            editor.setFixedWidth(theme.ems(24 if part.kind is None else 10.5))
            rows.addLayout(row(None, label, editor, help, grow=help))
        rows.addStretch(1)
        self._tabs.addTab(area, title)

    def _values(self) -> dict[str, Any]:
        return {place: editor.value() for place, editor in self._inputs.items()}

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in ENTER:
            super().keyPressEvent(event)
        elif isinstance(button := self.focusWidget(), QPushButton):
            button.click()
        else:
            self.focusNextChild()

    def reject(self) -> None:
        if self._values() == self._start or ask(self, "Discard this edition?", "&Discard"):
            super().reject()

    def attempt(self) -> None:
        self._tidy_tables()
        values = self._values()
        if values["effective"] is None:
            raise self._refusal(("effective",), "enter the day from which this edition applies.")
        if isinstance(values["effective"], Unread):
            raise self._refusal(("effective",), values["effective"].problem)
        own = f"Company edition {values['edition'].strip()}"
        try:
            book = RateBook.model_validate(self._nested(values, own))
        except ValidationError as error:
            details = error.errors()[0]
            raise self._refusal(details["loc"], cause_in(RateBook, details)) from None
        changed = {
            key: table.model_copy(update={"source": own})
            for key, table in book
            if isinstance(table, Sourced)
            and table_figures(table) != table_figures(getattr(self._base, key))
            and values[f"{key}.source"] == self._start[f"{key}.source"]
        }
        publish(book.model_copy(update=changed))

    def _tidy_tables(self) -> None:
        """Order the rows and drop blank ones, so that a message's row is the row in view."""
        for place, table in self._inputs.items():
            if isinstance(table, TableEditor):
                rows = table.value()
                if place in _ORDERS:
                    key, sign = _ORDERS[place]
                    known = [row for row in rows if isinstance(row[key], Decimal)]
                    rest = [row for row in rows if not isinstance(row[key], Decimal)]
                    rows = sorted(known, key=itemgetter(key), reverse=sign < 0) + rest
                table.show_value(rows)

    def _nested(self, values: dict[str, Any], own_source: str) -> dict[str, Any]:
        data: dict[str, Any] = {}
        for place, value in values.items():
            table, _, key = place.rpartition(".")
            (data.setdefault(table, {}) if table else data)[key] = (
                value.strip() if isinstance(value, str) else value
            )
        for index, band in enumerate(values[_BANDS]):
            end, efle = band.pop("end"), band.pop("efle")
            if bool(end) != (efle is not None):
                cause = "give both how the band ends and its EFLE, or neither."
                raise self._refusal(("special_perils", "bands", index, "efle"), cause)
            band |= {end: efle} if end else {}
        for key in ("minimum_premium", "cancellation", "referral"):  # These tables are optional.
            data[key]["source"] = data[key]["source"] or own_source
            if all(item is None for name, item in data[key].items() if name != "source"):
                del data[key]
        data["signer_as_approver"] = data["signer_as_approver"] or None
        return data

    def _refusal(self, place: Place, cause: str) -> WllError:
        """Goes to the entry at fault, and names it as the editor does."""
        depth = 1 if place[0] in self._parts else 2
        name = dotted(place[:depth])
        within = [each for each in self._parts if each == name or each.startswith(f"{name}.")]
        within.sort(key=lambda each: not isinstance(self._parts[each][1], EditionTable))
        (tab, part), editor = self._parts[within[0]], self._inputs[within[0]]
        self._tabs.setCurrentIndex(tab)
        editor.setFocus()
        where = part.label
        if isinstance(editor, TableEditor) and isinstance(part, EditionTable) and place[depth:]:
            key = str(place[-1]).replace("under", "efle").replace("through", "efle")
            editor.focus(int(place[depth]), key)
            where += f", row {int(place[depth]) + 1}"
            where += "".join(f", {each.label}" for each in part.columns if each.place == key)
        return WllError(f"{where}: {cause.replace('_', ' ')}")
