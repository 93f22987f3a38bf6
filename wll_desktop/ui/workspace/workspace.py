"""The open quote: its rating, the part of it in view, its file, and its edits."""

from collections.abc import Collection
from datetime import date
from pathlib import Path
from typing import ClassVar

from PySide6.QtCore import QObject, QSignalBlocker, QTimer, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from ...engine.worksheet.notices import Notice
from ...files.editions import read_catalog
from ...files.locks import RENEW_SECONDS
from ...files.names import safe_name
from ...files.quote_file import QuoteFile
from ...jobs.rating import book_to_save
from ...model.paths import Place, replaced
from ...model.quote import NEW_LOCATION, Quote, usual_coverages
from ...model.rate_book import RateBook
from ...policy.editions import EditionCatalog
from ...policy.rated_policy import RatedPolicy, rate_policy
from .view import View, ViewSelection


def new_quote(catalog: EditionCatalog) -> Quote:
    coverages = usual_coverages(catalog.book_for(Quote.blank()))
    return Quote.model_construct(locations=(NEW_LOCATION,), coverages=coverages)


class Workspace(QObject):
    all: ClassVar[list["Workspace"]] = []  # one for each window

    changed = Signal()
    opened = Signal()  # another quote took this one's place
    filed = Signal()  # its name, or whether it is saved, changed
    revealed = Signal(object)  # the place that undo or redo touched
    reported = Signal(str)  # an outcome, for the status bar
    summed = Signal(str)  # the sum of a grid's selected cells, or nothing
    wanted = Signal()  # its file was asked for in another window
    statement_wanted = Signal()  # the Reporting page's button was pressed

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.undo_stack.cleanChanged.connect(self.filed)
        self.file: QuoteFile | None = None  # where Save writes
        self.source: Path | None = None  # a PDF, or someone else's file, that it was read from
        self.held_by = ""  # why it is read-only, if someone else has it open
        self.is_missing = False  # its file is no longer where it was
        self.options_for: int | None = None  # the location whose grid of options is printed
        # What a switched-off section or basis held, so that switching back restores it.
        self.set_aside: dict[Place, object] = {}
        self._typing_run = 0
        self._notices: dict[Place, list[Notice]] = {}
        renewing = QTimer(self, interval=RENEW_SECONDS * 1000)
        renewing.timeout.connect(lambda: self.file and self.file.lock.renew())
        renewing.start()
        self.catalog = read_catalog()
        quote = new_quote(self.catalog)
        self._saved_book: RateBook | None = None  # for a quote that had none when it was saved
        # The quote as Save would write it.
        self.stored = rate_policy(quote, self.catalog.book_for(quote), self.catalog)
        self.view = View(self.stored, ViewSelection())
        self._present(self.view)
        Workspace.all.append(self)

    @classmethod
    def holding(cls, path: Path) -> "Workspace | None":
        """The workspace, if any, that has `path` open for changing."""
        return next((each for each in cls.all if each.file and each.file.is_at(path)), None)

    def close(self) -> None:
        Workspace.all.remove(self)
        self.blockSignals(True)
        self.move_to(None)

    @property
    def rated(self) -> RatedPolicy:
        """What documents are made from: the file's policy, or the signed version that is open."""
        return self.view.rated

    @property
    def shown(self) -> RatedPolicy:
        """What the forms show, which may be the policy as it stands on one day."""
        return self.view.shown

    @property
    def quote(self) -> Quote:
        return self.view.shown.quote

    @property
    def path(self) -> Path | None:
        return self.file.path if self.file else self.source

    @property
    def name(self) -> str:
        return self.path.name if self.path else "Untitled"

    @property
    def stem(self) -> str:
        """What to suggest calling a file made from this quote."""
        policy = self.quote.policy
        year = f" {policy.effective.year}" if isinstance(policy.effective, date) else ""
        return self.path.stem if self.path else safe_name(self.quote.insured.name, "Quote") + year

    @property
    def is_saved(self) -> bool:
        return self.undo_stack.isClean()

    @property
    def is_untouched(self) -> bool:
        return self.is_saved and self.path is None

    @property
    def can_reorder(self) -> bool:
        """Locations must keep their order once there are endorsements, which go by number."""
        return not self.stored.quote.changes

    def can_edit(self, place: Place) -> bool:
        return not self.held_by and self.view.can_edit(place)

    def was(self, place: Place) -> str | None:
        return self.view.was(place)

    def notices_at(self, place: Place) -> list[Notice]:
        return self._notices.get(place, [])

    def check_editions(self) -> None:
        self.catalog = read_catalog()
        self.show(self.stored.quote, self.view.selection)

    def open(
        self,
        quote: Quote,
        *,
        file: QuoteFile | None = None,
        source: Path | None = None,
        held_by: str = "",
        is_saved: bool = True,
    ) -> None:
        self.move_to(file)
        self.source, self.held_by, self.options_for = source, held_by, None
        self.catalog, self._saved_book = read_catalog(), None
        self.set_aside.clear()
        self._restart(quote, is_saved=is_saved)
        self.opened.emit()

    def _restart(self, quote: Quote, *, is_saved: bool) -> None:
        with QSignalBlocker(self):  # Clearing the undo stack makes it seem saved for a moment.
            self.undo_stack.clear()
            if not is_saved:
                self.undo_stack.resetClean()
        self.show(quote)
        self.filed.emit()

    def move_to(self, file: QuoteFile | None) -> None:
        if self.file and self.file is not file:
            self.file.close()
        self.file, self.is_missing = file, False

    def saved_in(self, file: QuoteFile) -> None:
        self.move_to(file)
        self.source, self.held_by = None, ""
        self._saved_book = self._saved_book or book_to_save(self.stored)
        self.undo_stack.setClean()
        self.show(self.stored.quote, self.view.selection)
        self.filed.emit()

    def set_missing(self, is_missing: bool) -> None:
        self.is_missing = is_missing
        if is_missing:
            self.undo_stack.resetClean()  # The window may now hold the only copy.
        self.changed.emit()

    def record(self, quote: Quote) -> None:
        """Take a newly signed or issued record. Undo stops here, since it would erase that."""
        self._restart(quote, is_saved=False)

    def replace(self, quote: Quote, title: str, shown_at: Place = ("changes",)) -> None:
        """Make one undoable change to the whole file."""
        self.end_typing()
        self.undo_stack.push(_Edit(self, quote, shown_at, title, self._typing_run))
        self.end_typing()

    def edit(
        self, place: Place, value: object, title: str, *, shown_at: Place | None = None
    ) -> None:
        """Make one undoable change. `shown_at` is where undo should look, if not at `place`."""
        self.end_typing()
        self.type(place, value, title, shown_at=shown_at)
        self.end_typing()

    def type(
        self, place: Place, value: object, title: str, *, shown_at: Place | None = None
    ) -> None:
        """Make a change that joins the keystrokes before it, in one undo step."""
        if self.can_edit(place) and (after := self.view.edited(place, value)) is not None:
            self.undo_stack.push(_Edit(self, after, shown_at or place, title, self._typing_run))

    def remove_locations(self, indexes: Collection[int]) -> None:
        """Remove locations, as one undoable change. A blank one takes the place of the last."""
        kept = [index for index in range(len(self.quote.locations)) if index not in indexes]
        locations = tuple(self.quote.locations[index] for index in kept) or (NEW_LOCATION,)
        if after := self.view.edited(("locations",), locations, kept or None):
            self.replace(after, "Remove location", ("locations", min(indexes), "name"))

    def end_typing(self) -> None:
        self._typing_run += 1

    def look_at(self, selection: ViewSelection) -> None:
        self._present(View(self.stored, selection))

    def show(self, quote: Quote, selection: ViewSelection = ViewSelection()) -> None:  # noqa: B008
        """Rate and display `quote`. Edits come by way of the undo stack, never straight here."""
        if quote.rate_book is None and self._saved_book:  # The file has it, so the quote must too.
            quote = replaced(quote, ("rate_book",), self._saved_book)
        self.stored = rate_policy(quote, self.catalog.book_for(quote), self.catalog)
        self.look_at(selection)

    def _present(self, view: View) -> None:
        if self.set_aside and (
            _shape(view.shown.quote) != _shape(self.quote) or view.day != self.view.day
        ):
            self.set_aside.clear()  # Rows have moved, so its places would now mean other rows.
        if len(view.rated.locations) != len(self.rated.locations):
            self.options_for = None
        self.view = view
        self._notices = {}
        for notice in view.shown.notices:
            self._notices.setdefault(notice.place, []).append(notice)
        self.changed.emit()


def _shape(quote: Quote) -> list[int]:
    return [len(location.storage.liability) for location in quote.locations]


class _Edit(QUndoCommand):
    """Holds the quote before and after. The two share every part that did not change."""

    def __init__(
        self, workspace: Workspace, after: Quote, place: Place, title: str, run: int
    ) -> None:
        super().__init__(title)
        self.workspace, self.before, self.after = workspace, workspace.stored.quote, after
        self.place, self.run = place, run
        self.is_new = True

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if isinstance(other, _Edit) and (other.run, other.place) == (self.run, self.place):
            self.after = other.after
            return True
        return False

    def redo(self) -> None:
        self.workspace.show(self.after)
        if not self.is_new:
            self._reveal()
        self.is_new = False

    def undo(self) -> None:
        self.workspace.show(self.before)
        self._reveal()

    def _reveal(self) -> None:
        self.workspace.end_typing()
        self.workspace.revealed.emit(self.place)
