"""The wll command. Qt and ReportLab load only when a command needs them."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from ..model.errors import WllError
from .output import complain


def tune_process() -> None:
    gc.set_threshold(20_000, 20, 50)  # Quotes make many objects, and almost no cycles.
    sys.setswitchinterval(0.001)  # Work in the background gives way to the window sooner.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # Looking for them is slow.


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:  # run as a program, not called from one
        tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # A code page may lack a name's letters.
    try:
        status = _run(list(sys.argv[1:] if argv is None else argv))
        if sys.stdout is not None:  # A Windows program with no console has none.
            sys.stdout.flush()
    except WllError as error:
        complain(error)
        return 1
    except BrokenPipeError:  # The reader has gone, as in `wll rate *.wll | head`.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        from ..files.failure_log import log_failure

        complain(log_failure(error))
        return 1
    return status


def _run(words: list[str]) -> int:
    # argparse can't offer both a bare FILE and commands, so the window's form is picked out first.
    if not words or (len(words) == 1 and _is_file(words[0])):
        from ..ui.launch import launch

        return launch(Path(words[0]) if words else None)
    from .arguments import parse

    arguments = parse(words)
    status: int = arguments.run(arguments)
    return status


def _is_file(word: str) -> bool:
    """Tells a file's name from a flag, a command or a mistyped command."""
    if not word.isalpha():
        return not word.startswith("-")
    from .arguments import COMMANDS

    return word not in COMMANDS and os.path.exists(word)  # noqa: PTH110
