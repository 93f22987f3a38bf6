"""Notices when the open file is renamed, deleted or out of reach."""

import os
import threading

from PySide6.QtCore import QObject, QTimer

from .workspace import Workspace

_EVERY = 1000  # milliseconds


class Watcher(QObject):
    """Checks for the file in a thread, since a dropped drive can take a minute to answer.

    Qt's own watcher hears nothing from many shares, and on Windows it holds the folder open.
    """

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._asker: threading.Thread | None = None
        self._answers: list[tuple[object, bool]] = []
        timer = QTimer(self, interval=_EVERY)
        timer.timeout.connect(self._look)
        timer.start()

    def _look(self) -> None:
        workspace = self._workspace
        if (file := workspace.file) is None or (self._asker and self._asker.is_alive()):
            return
        now = (file, file.digest)
        # It must be missing twice running: a sync client may replace a file in two steps.
        last = [is_there for asked, is_there in self._answers[-2:] if asked == now]
        del self._answers[:-2]
        if (is_missing := last == [False, False]) != workspace.is_missing:
            workspace.set_missing(is_missing)
        self._asker = threading.Thread(
            target=lambda: self._answers.append((now, os.path.lexists(file.path))), daemon=True
        )
        self._asker.start()
