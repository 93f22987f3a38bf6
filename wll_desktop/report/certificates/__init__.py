"""Makes and checks certificate signatures on PDFs, with pyHanko."""

import warnings

from ...files.attachment import quieten_pyhanko

with warnings.catch_warnings(action="ignore"):  # pyHanko imports names that cryptography retires.
    import pyhanko.sign.validation  # noqa: F401

quieten_pyhanko()
