"""Stacks things that lie along a line, such as labels, in the fewest rows that keep them apart."""

from collections.abc import Iterable

from calcreport.sheet.drawings.tools.canvas import label_size

Extent = tuple[float, float]


def stacked(extents: Iterable[Extent]) -> list[int]:
    """Return the row of each extent: the first, counted from 0, that has room for it."""
    rows: list[list[Extent]] = []
    found = []
    for left, right in extents:
        free = (at for at, row in enumerate(rows) if all(right <= a + 1e-6 or b <= left + 1e-6 for a, b in row))
        found.append(next(free, len(rows)))
        if found[-1] == len(rows):
            rows.append([])
        rows[found[-1]].append((left, right))
    return found


def row_count(rows: Iterable[int]) -> int:
    return max(rows, default=-1) + 1


def label_extent(text: str, center: float, width: float) -> Extent:
    """Return the room that a label needs, moved as the canvas moves it to stay within `width`."""
    size = label_size(text).real
    left = max(0, min(center - size / 2, width - size))
    return left - 1, left + size + 1
