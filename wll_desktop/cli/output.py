"""Writing to the terminal, a pipe or a file, and reporting when that fails."""

import contextlib
import errno
import io
import json
import os
import sys
from collections.abc import Callable, Iterable
from typing import TextIO

from ..files.disk import cause_of
from ..model.show import printable


def say(message: str) -> None:
    print(printable(message))


def say_json(data: object) -> None:
    print(json.dumps(data))


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        complain(f"warning: {warning}")


def caution(cautions: Iterable[str]) -> None:
    for words in cautions:
        complain(f"caution: {words}")


def complain(message: object) -> None:
    print(end="", flush=True)  # so that the two streams stay in order
    print(printable(f"wll: {message}"), file=sys.stderr)


def is_terminal(stream: TextIO | None) -> bool:
    if stream is None or not stream.isatty():
        return False
    if sys.platform == "win32":  # There, NUL and a printer's port claim to be terminals too.
        import ctypes
        import msvcrt

        with contextlib.suppress(OSError):  # An editor's own console has no handle.
            handle, mode = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno())), ctypes.c_ulong()
            return bool(ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.byref(mode)))
    return True


def with_guarded_output(command: Callable[[], int]) -> int:
    """Runs `command`. If any of what it or argparse prints is lost, the status is not 0."""
    output, errors = _Guarded(sys.stdout, stops=True), _Guarded(sys.stderr)
    status = 1
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(errors):
        with contextlib.suppress(_ReaderGone):
            status = command()
            output.flush()
        if output.failure and not _is_closed_pipe(output.failure):
            complain(
                f"Can't write the output: {cause_of(output.failure)}. "
                "The command itself ran to its end."
            )
        errors.flush()
    return status or int(bool(output.failure or errors.failure))


class _ReaderGone(BaseException):
    """The program that read the output has exited, as in `wll rate *.wll | head`."""


def _is_closed_pipe(error: OSError) -> bool:
    return error.errno == errno.EPIPE or (sys.platform == "win32" and error.errno == errno.EINVAL)


class _Guarded(io.TextIOBase):
    """A standard stream that remembers its first failure, and drops all output after it."""

    failure: OSError | None = None

    def __init__(self, stream: TextIO | None, *, stops: bool = False) -> None:
        self._stream, self._stops = stream, stops  # A Windows program with no console has none.
        if isinstance(stream, io.TextIOWrapper):
            # Windows gives a pipe or a file its old code page, which lacks many names' letters.
            is_narrow = sys.platform == "win32" and "PYTHONIOENCODING" not in os.environ
            encoding = "utf-8" if is_narrow else None
            self._attempt(
                lambda _: stream.reconfigure(encoding=encoding, errors="backslashreplace")
            )

    def write(self, text: str) -> int:
        self._attempt(lambda stream: stream.write(text))
        return len(text)

    def flush(self) -> None:
        self._attempt(lambda stream: stream.flush())

    def isatty(self) -> bool:
        return is_terminal(self._stream)

    def close(self) -> None:
        """The real stream outlives this one."""

    def _attempt(self, step: Callable[[TextIO], object]) -> None:
        if self._stream is None or self.failure:
            return
        try:
            step(self._stream)
        except OSError as error:
            self.failure = error
            # Otherwise Python retries the buffered output at exit, and prints a traceback.
            with contextlib.suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
                os.dup2(nowhere.fileno(), self._stream.fileno())
            if self._stops and _is_closed_pipe(error):
                raise _ReaderGone from None
