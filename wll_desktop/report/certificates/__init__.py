"""Certificate signatures on PDFs. Only this knows how pyHanko signs and checks."""

import warnings

from ...files.attachment import quieten_pyhanko

with warnings.catch_warnings(action="ignore"):  # pyHanko imports names that cryptography retires.
    import pyhanko.sign.validation  # noqa: F401

quieten_pyhanko()
