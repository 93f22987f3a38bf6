"""Browse Quotes."""

from typing import TYPE_CHECKING

from .. import memory
from ..dialogs.browse import Browse
from ..dialogs.choosers import folder_to_use

if TYPE_CHECKING:
    from ..window import Window


def browse(window: "Window") -> None:
    is_known = bool(memory.text("folders/book"))
    folder = (
        memory.folder("book") if is_known else folder_to_use(window, "Folder of Quotes", "book")
    )
    if folder is not None:
        window.document.check_editions()
        dialog = Browse(window, folder, window.document.shelf)
        if dialog.run():
            window.filing.open(dialog.chosen)
