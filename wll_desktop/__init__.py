"""WLL Desktop rates Warehouse Legal Liability insurance.

The names listed here are the whole public interface. Submodules may change in any release.
"""

from .api import export, load, load_rate_book, rate, save
from .engine.worksheet import Worksheet
from .model.errors import WllError
from .model.quote import Quote
from .model.rate_book import RateBook
from .version import __version__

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
