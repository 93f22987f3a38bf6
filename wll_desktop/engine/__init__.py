"""Pure rating: a quote and a rate book go in, a worksheet comes out."""

from .policy import rate

__all__ = ["rate"]
