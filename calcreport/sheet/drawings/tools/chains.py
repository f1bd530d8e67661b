"""Lays out dimensions in chains around a drawing, stacked where they overlap, with their labels kept apart."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calcreport.sheet.drawings.tools.annotations import dimension_line
from calcreport.sheet.drawings.tools.canvas import Canvas, label_size
from calcreport.sheet.drawings.tools.scaling import View

_CLEAR = 7  # points from the drawing to the first chain
_Label = tuple[str, list[complex]]  # its text, and the places to try


class Dimension(NamedTuple):
    """A distance between two points, in inches, measured square to the unit vector `outward`."""

    first: complex
    second: complex
    outward: complex
    text: str
    name: str = ""  # written before the text, or above it beside the drawing
    is_broken: bool = False

    @property
    def span(self) -> tuple[float, float]:
        first, second = ((point / self.outward).imag for point in (self.first, self.second))
        return min(first, second), max(first, second)

    @property
    def label(self) -> str:
        return f"{self.name}{' ' if abs(self.outward.real) < 0.1 else chr(10)}{self.text}".strip()


def draw_chains(
    canvas: Canvas, view: View, dimensions: Iterable[Dimension], around: Sequence[Sequence[complex]]
) -> None:
    """Draw dimensions outside the outlines in `around`. A slanting one only clears those that are parallel to it."""
    sides: dict[complex, list[Dimension]] = {}
    for each in dimensions:
        sides.setdefault(complex(round(each.outward.real, 6), round(each.outward.imag, 6)), []).append(each)
    labels: list[_Label] = []
    for outward, same_side in sorted(sides.items(), key=lambda side: not is_square(side[0])):
        cleared = [each for each in around if is_square(outward) or is_square((each[1] - each[0]) / outward)]
        points = [point for each in (*cleared, *(each[:2] for each in same_side)) for point in each]
        reach = max((point / outward).real for point in points) * view.scale + _CLEAR
        for chain in _chains(same_side):
            reach += _draw_chain(canvas, view, chain, reach, labels) + 5
    # Labels come last, so that no extension line of an outer chain strikes through one.
    for text, places in labels:
        canvas.label(text, *places, backed=True)


def is_square(direction: complex) -> bool:
    """Return whether a direction is level or plumb on the page."""
    return abs(direction.real * direction.imag) <= 1e-5 * abs(direction) ** 2


def _chains(dimensions: list[Dimension]) -> list[list[Dimension]]:
    """Put each dimension in the innermost chain that has room for it."""
    chains: list[list[Dimension]] = []
    for new in dimensions:
        low, high = new.span
        free = (c for c in chains if all(high <= old.span[0] + 1e-6 or old.span[1] <= low + 1e-6 for old in c))
        if (chain := next(free, None)) is None:
            chains.append(chain := [])
        chain.append(new)
    return [sorted(chain, key=lambda each: each.span) for chain in chains]


def _draw_chain(canvas: Canvas, view: View, chain: list[Dimension], reach: float, labels: list[_Label]) -> float:
    """Draw a chain at `reach` points from the origin, add to `labels`, and return how far those stand out."""
    outward, sizes = chain[0].outward, [label_size(each.label) for each in chain]
    depths = [abs(size.real * outward.real) + abs(size.imag * outward.imag) for size in sizes]
    lengths = [abs(size.real * outward.imag) + abs(size.imag * outward.real) for size in sizes]
    gap = 2 + 4 * abs(outward.imag)
    places = _spread([sum(each.span) / 2 * view.scale for each in chain], [length + gap for length in lengths])
    for each, place, depth in zip(chain, places, depths, strict=True):
        feet = [view.origin + complex(reach, (point / outward).imag * view.scale) * outward for point in each[:2]]
        dimension_line(canvas, (view(each.first), view(each.second)), feet, outward, each.is_broken)
        center = view.origin + complex(reach + 2 + depth / 2, place) * outward
        nudges = [complex(out, side) * outward for out in (0, 9, 18, 30, 45) for side in (0, 6, -6, 12, -12, 24, -24)]
        labels.append((each.label, [center + nudge for nudge in sorted(nudges, key=abs)]))
    return max(depths) + 2


def _spread(middles: list[float], lengths: list[float]) -> list[float]:
    """Move labels along a line as little as will keep them apart."""
    places = list(middles)
    for _ in range(8 * len(places)):
        for at in range(1, len(places)):
            overlap = max((lengths[at - 1] + lengths[at]) / 2 - (places[at] - places[at - 1]), 0)
            places[at - 1] -= overlap / 2
            places[at] += overlap / 2
    return places
