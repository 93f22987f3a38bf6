"""WLL Desktop rates Warehouse Legal Liability insurance.

The names listed here are the whole public interface. Submodules may change in any release.
"""

from typing import TYPE_CHECKING

from .version import __version__

if TYPE_CHECKING:
    from .api import Quote, RateBook, WllError, Worksheet, export, load, load_rate_book, rate, save

__all__ = [
    "Quote",
    "RateBook",
    "WllError",
    "Worksheet",
    "__version__",
    "export",
    "load",
    "load_rate_book",
    "rate",
    "save",
]


def __getattr__(name: str) -> object:
    """Loads the names on first use, so that the command can prepare for start-up before that."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import api

    return getattr(api, name)
