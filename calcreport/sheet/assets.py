"""Locates the templates and styles: inside the package when installed, and beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
_ROOT = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

TEMPLATES = _ROOT / "templates"
STYLES = _ROOT / "styles"


def sheet_css(*more: str) -> str:
    """Return the style sheets common to every report, followed by the named ones."""
    names = ("page.css", "sheet.css", "stamp.css", "steps.css", "formulas.css", *more)
    return "".join((STYLES / name).read_text(encoding="utf-8") for name in names)
