"""Where the bundled rate book, samples, icon and fonts are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]

# A wheel carries these folders inside the package; a checkout has them alongside.
_BASE = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent
RESOURCES = _BASE / "resources"
GUIDE = _BASE / "docs"


def font_file(weight: str) -> Path:
    """The typeface of the window and the PDF, in "Regular" or "Semibold"."""
    import font_source_sans_pro

    return Path(font_source_sans_pro.font_directory) / f"SourceSansPro-{weight}.ttf"
