"""The fields that stand behind a figure which is not the rate book's."""

from decimal import Decimal

from ....model.paths import value_at
from ...kit.editors import TextEditor
from ..field import Field, text
from ..groups import Group
from ..node import When, never


class Approving(Field):
    """An approver or reference. Typing it records the figure, so a later change needs another.

    The figure is `figure_key` of the part that is `levels` above this field.
    """

    def __init__(
        self, key: str, help: str, figure_key: str, levels: int, when: When | None = None
    ) -> None:
        super().__init__(key, key.replace("_", " ").capitalize(), help, TextEditor(), when)
        self._figure_key, self._levels = figure_key, levels

    def commit(self, value: object) -> None:
        quote, at = self.document.quote, self.place[:-1]
        figure = value_at(quote, (*self.place[: -self._levels], self._figure_key))
        covered = figure if isinstance(figure, Decimal) and str(value).strip() else None
        part = value_at(quote, at).model_copy(update={self.key: value, "approved_figure": covered})
        self.document.type(at, part, self.title, shown_at=self.place)


def approval(key: str, figure_key: str) -> Group:
    """Appears when the engine asks for it."""
    return Group(
        text("reason", "Reason", "Why the rate book's figure doesn't suit this risk."),
        Approving("approved_by", "Who has the authority for this departure.", figure_key, 2, never),
        Approving("reference", "Where the approval can be found.", figure_key, 2, never),
        key=key,
        when=never,
    )
