"""The wll command. Qt and ReportLab load only when a command needs them."""

import io
import os
import sys
from collections.abc import Sequence

from ..model.errors import WllError
from .arguments import parse
from .output import complain


def main(argv: Sequence[str] | None = None) -> int:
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
