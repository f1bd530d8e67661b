"""Draws dimensions and arrows."""

import cmath
import math
import re
from collections.abc import Iterable, Sequence

from calcreport.engine.lengths import dimension_text
from calcreport.sheet.drawings.tools.canvas import HEAVY, NO_PEN, OUTLINE, THIN, Canvas, Pen, label_width
from calcreport.sheet.notation import set_number
from calcreport.units import System

LEVEL = 13  # points between stacked dimension lines


def spacing_text(count: int, spacing: float, system: System) -> str:
    """Return the text of a dimension across `count` evenly spaced fasteners."""
    size = dimension_text(spacing, system)
    return f"{count - 1} at {size}" if count > 2 else size


def with_separators(words: str) -> str:
    """Give the numbers in a label their thousands separators and true minus signs, as in the steps."""
    return re.sub(r"(?<![\w.,])-?\d+(\.\d+)?(?= )", lambda number: set_number(number[0]), words)


def zigzag(start: complex, end: complex) -> list[complex]:
    middle, kink = (start + end) / 2, (end - start) / max(abs(end - start), 14)
    return [start, middle - 3 * kink, middle + kink * (-1 + 3j), middle + kink * (1 - 3j), middle + 3 * kink, end]


def arrow(canvas: Canvas, tail: complex, tip: complex, pen: Pen = HEAVY, size: float = 6) -> None:
    along = (tip - tail) / abs(tip - tail)
    canvas.line(tail, tip - 0.8 * size * along, pen=pen)
    canvas.polygon([tip, tip - size * along * (1 + 0.4j), tip - size * along * (1 - 0.4j)], NO_PEN, "#000")


def load_arrow(canvas: Canvas, tail: complex, tip: complex, reverses: bool) -> None:
    arrow(canvas, (tail + tip) / 2 if reverses else tail, tip)
    if reverses:
        arrow(canvas, (tail + tip) / 2, tail)


def moment_arrow(canvas: Canvas, center: complex, radius: float, start: float, end: float, both_ways: bool) -> None:
    """Draw a curved arrow between two angles, in degrees clockwise from the right."""
    arc = [center + cmath.rect(radius, math.radians(start + (end - start) * n / 12)) for n in range(13)]
    canvas.line(*arc[1:-1], pen=HEAVY)
    arrow(canvas, arc[-3], arc[-1], size=5)
    if both_ways:
        arrow(canvas, arc[2], arc[0], size=5)


def grain_arrow(canvas: Canvas, center: complex, direction: complex, length: float = 20) -> None:
    """Draw the drafting symbol for grain: a line with half a barb at each end."""
    half, barb = direction * length / 2, direction * (4.5 + 2.2j)
    canvas.line(center + half - barb, center + half, center - half, center - half + barb, pen=OUTLINE)


def dimension_line(
    canvas: Canvas, points: Sequence[complex], feet: Sequence[complex], outward: complex, broken: bool
) -> None:
    """Draw a dimension's line between two `feet`, with its ticks and its extension lines from two `points`."""
    tick = outward * (1.8 + 1.8j)
    extensions = [(point + 1.5 * outward, foot + 2 * outward) for point, foot in zip(points, feet, strict=True)]
    canvas.lines([zigzag(*feet) if broken else feet, *extensions], THIN)
    canvas.lines([(foot - tick, foot + tick) for foot in feet], OUTLINE)


def dimension(
    canvas: Canvas,
    first: complex,
    second: complex,
    outward: complex,
    distance: float,
    text: str,
    shift: float = 0,
    broken: bool = False,
) -> None:
    """Dimension two points, perpendicular to the unit vector `outward` and `distance` beyond the outer one.

    `shift` moves the text to the right of the middle. A `broken` distance is drawn shorter than it is.
    """
    reach = max((point / outward).real for point in (first, second)) + distance
    start, end = (complex(reach, (point / outward).imag) * outward for point in (first, second))
    dimension_line(canvas, (first, second), (start, end), outward, broken)
    clearance = abs(outward.real) * (label_width(text) / 2 + 3) + abs(outward.imag) * 5.5
    middle, along = (start + end) / 2 + outward * clearance + shift, outward * 1j
    nudges = [along * side + outward * out for out in (0, 9, 18) for side in (0, 9, -9, 18, -18, 30, -30)]
    nudges += [along * side for side in (45, -45, 60, -60)]
    canvas.label(text, *(middle + nudge for nudge in nudges), backed=True)


def dimension_thickness(canvas: Canvas, start: complex, end: complex, text: str, outward: int) -> None:
    """Dimension a member's thickness above its section. `outward` is -1 or 1 for a side member, and 0 for the main one.

    The main member's dimension is one level higher. A side member's text moves outward to clear its lines.
    """
    spare = (end - start).real - label_width(text) - 5
    dimension(canvas, start, end, -1j, 7 if outward else 7 + LEVEL, text, shift=outward * max(-spare / 2, 0))


def dimension_stack(canvas: Canvas, spans: Iterable[tuple[float, float, str]], y: float, outward: complex) -> None:
    """Stack horizontal dimensions outward from `y`, each on the nearest level that has room for it."""
    levels: list[list[tuple[float, float]]] = []
    for left, right, text in spans:
        middle, half = (left + right) / 2, max(right - left, label_width(text) + 4) / 2
        low, high = middle - half + 0.01, middle + half - 0.01
        free = (n for n, used in enumerate(levels) if all(high <= start or end <= low for start, end in used))
        level = next(free, len(levels))
        if level == len(levels):
            levels.append([])
        levels[level].append((low, high))
        dimension(canvas, complex(left, y), complex(right, y), outward, 7 + LEVEL * level, text)
