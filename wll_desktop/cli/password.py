"""Asking for a certificate's password."""

import contextlib
import getpass
import os
import sys

from ..model.errors import WllError
from .output import is_terminal

PASSWORD = "WLL_CERTIFICATE_PASSWORD"


def read_password() -> str:
    if (password := os.environ.get(PASSWORD)) is not None:
        return password
    if is_terminal(sys.stdin):
        with contextlib.suppress(EOFError):
            return getpass.getpass("Certificate password: ")
    raise WllError(f"The certificate needs its password. Use a terminal, or set {PASSWORD}.")
