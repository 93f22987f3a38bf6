"""The wll command. Qt and ReportLab load only when a command needs them."""

import gc
import io
import os
import sys
from collections.abc import Sequence

from ..model.errors import WllError


def tune_process() -> None:
    gc.set_threshold(20_000, 20, 50)  # Quotes make many objects, and almost no cycles.
    sys.setswitchinterval(0.001)  # Work in the background gives way to the window sooner.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # Looking for them is slow.


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:  # run as a program, not called from one
        tune_process()
    from .arguments import parse
    from .output import complain

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # A code page may lack a name's letters.
    arguments = parse(list(sys.argv[1:] if argv is None else argv))
    try:
        status: int = arguments.run(arguments)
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
