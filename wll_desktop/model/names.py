"""Comparing the names that people type."""


def name_key(name: str) -> str:
    """A name without its case and spacing, which don't make it another name."""
    return " ".join(name.casefold().split())
