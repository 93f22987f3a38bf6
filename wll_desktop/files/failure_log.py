"""The log of internal errors."""

import platform
import traceback
from datetime import datetime

from ..version import __version__
from .settings import home

_LARGEST = 1_000_000


def log_failure(error: BaseException) -> str:
    """Log an unexpected exception, and return what to tell the user."""
    words = "WLL Desktop had an internal error, and could not finish what you asked."
    head = f"{datetime.now():%Y-%m-%d %H:%M:%S}, version {__version__}, {platform.platform()}\n"
    log = home() / "errors.log"
    try:
        log.parent.mkdir(parents=True, exist_ok=True)
        if log.exists() and log.stat().st_size > _LARGEST:
            log.replace(log.with_name("errors-older.log"))
        with log.open("a", encoding="utf-8", errors="backslashreplace") as file:
            file.writelines([head, *traceback.format_exception(error), "\n"])
    except OSError:
        return f"{words} No log could be written. The error was: {error!r}"
    return f"{words} The details are in {log}."
