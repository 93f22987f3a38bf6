"""The wll command. Qt and ReportLab load only when a command needs them."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from ..model.errors import WllError
from .output import complain, with_guarded_output


def tune_process() -> None:
    gc.set_threshold(20_000, 20, 50)  # Quotes make many objects, and almost no cycles.
    atexit.register(gc.freeze)  # Looking for cycles as the program ends only delays that.
    sys.setswitchinterval(0.001)  # Work in the background gives way to the window sooner.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # Looking for them is slow.


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:  # run as a program, not called from one
        tune_process()
    words = list(sys.argv[1:] if argv is None else argv)
    return with_guarded_output(lambda: _status_of(words))


def _status_of(words: list[str]) -> int:
    try:
        return _run(words)
    except SystemExit as stop:  # how argparse ends --help, --version and wrong usage
        return int(stop.code or 0)
    except KeyboardInterrupt:
        return 130
    except WllError as error:
        complain(error)
    except Exception as error:
        from ..files.failure_log import log_failure

        complain(log_failure(error))
    return 1


def _run(words: list[str]) -> int:
    # argparse can't offer both a bare FILE and commands, so check for `wll [FILE]` first.
    if not words or (len(words) == 1 and _is_file(words[0])):
        from ..ui.launch import launch

        return launch(Path(words[0]) if words else None)
    from .arguments import parse

    arguments = parse(words)
    status: int = arguments.run(arguments)
    return status


def _is_file(word: str) -> bool:
    """True for a file name, as opposed to a flag, a command or a mistyped command."""
    if not word.isalpha():
        return not word.startswith("-")
    from .arguments import COMMANDS

    return word not in COMMANDS and os.path.exists(word)  # noqa: PTH110
