"""Asking for a certificate's password."""

import contextlib
import getpass
import os
import sys

from ..model.errors import WllError

PASSWORD = "WLL_CERTIFICATE_PASSWORD"


def read_password() -> str:
    if (password := os.environ.get(PASSWORD)) is not None:
        return password
    if sys.stdin is not None and sys.stdin.isatty():
        with contextlib.suppress(EOFError):
            return getpass.getpass("Certificate password: ")
    raise WllError(f"The certificate needs its password. Use a terminal, or set {PASSWORD}.")
