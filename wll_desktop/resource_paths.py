"""Where the bundled rate book, samples, icon and fonts are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

# A wheel carries resources/ inside the package; a checkout has it alongside.
RESOURCES = (_PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent) / "resources"


def font_file(weight: str) -> Path:
    """The typeface of the window and the PDF, in "Regular" or "Semibold"."""
    import font_source_sans_pro

    return Path(font_source_sans_pro.font_directory) / f"SourceSansPro-{weight}.ttf"
