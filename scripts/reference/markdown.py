"""Markdown for the generated pages."""

from collections.abc import Iterable, Sequence


def table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = (columns, ("---",) * len(columns), *rows)
    return "".join(f"| {' | '.join(_cell(each) for each in line)} |\n" for line in lines)


def section(heading: str, *blocks: str, level: int = 2) -> str:
    """Return a heading and its paragraphs or tables. Empty blocks are left out."""
    return "\n".join(f"{block.strip()}\n" for block in (f"{'#' * level} {heading}", *blocks) if block)


def page(title: str, *blocks: str) -> str:
    return section(title, *blocks, level=1)


def codes(names: Iterable[object]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _cell(value: object) -> str:
    return " ".join(str(value).split()).replace("|", "\\|")
