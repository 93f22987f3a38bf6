"""New, Open, Browse, Save and Close."""

from collections.abc import Iterator
from pathlib import Path

from PySide6.QtWidgets import QApplication

from ...model import show
from ..kit import memory
from ..kit.choosers import folder_to_use
from ..kit.icons import Icon
from ..workspace.filing import samples
from .command import Act, Command, CommandContext, command

new = Command("&New", lambda context: context.filing.new(), ("Ctrl+N",), icon=Icon.NEW)
new_window = Command("New &Window", lambda context: context.new_window(), ("Ctrl+Shift+N",))
open_quote = Command(
    "&Open…", lambda context: context.filing.choose_and_open(), ("Ctrl+O",), icon=Icon.OPEN
)
save = Command("&Save", lambda context: context.filing.save(), ("Ctrl+S",), icon=Icon.SAVE)
save_as = Command("Save &As…", lambda context: context.filing.save_as(), ("Ctrl+Shift+S",))
close = Command("&Close", lambda context: context.window.close(), ("Ctrl+W",))
leave = Command("E&xit", lambda _: QApplication.closeAllWindows(), ("Ctrl+Q",))


@command("Edit a &Copy", when=lambda context: bool(context.workspace.held_by))
def edit_copy(context: CommandContext) -> None:
    context.filing.edit_copy()


@command("&Browse Quotes…", "Ctrl+B", icon=Icon.BROWSE)
def browse(context: CommandContext) -> None:
    from ..dialogs.browse import Browse

    is_known, window = bool(memory.text("folders/book")), context.window
    folder = (
        memory.folder("book") if is_known else folder_to_use(window, "Folder of Quotes", "book")
    )
    if folder is not None:
        context.workspace.check_editions()
        dialog = Browse(window, folder, context.workspace.catalog)
        if dialog.run():
            context.filing.open(dialog.chosen)


def opening(path: Path) -> Act:
    return lambda context: context.filing.open(path)


def open_samples() -> list[Command]:
    def item(number: int, name: str, path: Path) -> Command:
        keys = () if number else ("Ctrl+Shift+O",)
        return Command(f"&{name}", lambda context: context.filing.open_sample(path), keys)

    return [item(number, *sample) for number, sample in enumerate(samples().items())]


def open_recent() -> Iterator[Command]:
    for number, path in enumerate(memory.recent_files(), 1):
        words = f"{path.name}  ({show.shortened(str(path.parent), 60)})".replace("&", "&&")
        yield Command(f"&{number}  {words}", opening(path))
