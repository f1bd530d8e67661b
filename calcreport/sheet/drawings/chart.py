"""Draws a chart with its curves and the points that the calc reads from them."""

import math
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import pairwise

from calcreport.engine.charts import Axis, Chart, Point
from calcreport.sheet.drawings.tools.canvas import (
    FAINT,
    HEAVY,
    HIDDEN,
    OUTLINE,
    PAGE_WIDTH,
    Area,
    Canvas,
    Pen,
    label_width,
    rectangle,
)
from calcreport.sheet.notation import set_number
from calcreport.units import System

_PENS = {"main": HEAVY, "faint": FAINT, "guide": HIDDEN}
_GRID = Pen("#ddd", 0.35)


def draw(chart: Chart, system: System) -> str:
    width, height = (PAGE_WIDTH, 170) if chart.wide else (248, 96)
    canvas = Canvas(width, height, chart.title)
    frame = Area(38 if chart.y.label else 8, 12 if chart.wide else 4, width - 26, height - 22)

    def place(point: Point) -> complex:
        across, up = (
            (value - axis.low) / (axis.high - axis.low) for value, axis in zip(point, (chart.x, chart.y), strict=True)
        )
        return complex(frame.left + across * (frame.right - frame.left), frame.bottom - up * (frame.bottom - frame.top))

    columns = {text: place((value, chart.y.low)) for value, text in _ticks(chart.x, 12 if chart.wide else 8)}
    rows = {text: place((chart.x.low, value)) for value, text in _ticks(chart.y, 6) if chart.y.label}
    grid = [(at, complex(at.real, frame.top)) for at in columns.values()]
    canvas.lines(grid + [(at, complex(frame.right, at.imag)) for at in rows.values()], _GRID)
    canvas.polygon(
        rectangle(complex(frame.left, frame.top), complex(frame.right, frame.bottom)), OUTLINE._replace(width=0.5)
    )
    for text, at in columns.items():
        canvas.label(text, at + 6j)
    for text, at in rows.items():
        canvas.label(text, at - 2, anchor="end")
    canvas.label(chart.x.label, complex((frame.left + frame.right) / 2, height))
    if chart.y.label:
        canvas.upright_label(chart.y.label, complex(7, (frame.top + frame.bottom) / 2))

    for weight, pen in _PENS.items():
        canvas.lines(
            [[place(point) for point in curve.points] for curve in chart.curves if curve.weight == weight], pen
        )
    for curve in chart.curves:
        end = place(curve.points[-1])
        on_top = end.imag <= frame.top + 0.1
        at = end - 6j if on_top else end + 2 + label_width(curve.label) / 2 + 1
        if curve.label and canvas.has_room(curve.label, at):
            canvas.label(curve.label, at)

    traced = [at for curve in chart.curves if curve.weight != "faint" for at in _along(map(place, curve.points))]
    points = [place(mark.at) for mark in chart.marks]
    canvas.taken += [Area(at.real - 3, at.imag - 3, at.real + 3, at.imag + 3) for at in points]
    for mark, at in zip(chart.marks, points, strict=True):
        if chart.y.label:
            canvas.line(complex(frame.left, at.imag), at, complex(at.real, frame.bottom), pen=HIDDEN)
        canvas.circle(at, 2.4, OUTLINE, "#000")
        offset = label_width(mark.label, bold=True) / 2 + 6
        options = [at + complex(x, y) for y in (-8, 8, -18, 18) for x in (offset, -offset)]
        # A label hides what is under it, so prefer the places that cover the least of the curves.
        options.sort(key=partial(_hidden_by, half_width=offset - 4, traced=traced))
        inside = [
            p
            for p in options
            if frame.left + offset - 4 < p.real < frame.right - offset + 4 and frame.top + 4 < p.imag < frame.bottom - 4
        ]
        canvas.label(mark.label, *(inside or options), bold=True, backed=True)
    return canvas.svg()


def _along(points: Iterable[complex]) -> Iterator[complex]:
    """Yield points along a polyline, about 2 pt apart."""
    for start, end in pairwise(points):
        steps = math.ceil(abs(end - start) / 2)
        yield from (start + (end - start) * step / steps for step in range(steps))


def _hidden_by(center: complex, half_width: float, traced: list[complex]) -> int:
    return sum(abs((at - center).real) < half_width and abs((at - center).imag) < 5 for at in traced)


def _ticks(axis: Axis, max_count: int) -> list[tuple[float, str]]:
    """Return round values within the axis's range, with their labels."""
    rough = (axis.high - axis.low) / max_count
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    steps = range(math.ceil(axis.low / step - 1e-9), math.floor(axis.high / step + 1e-9) + 1)
    return [(n * step, set_number(f"{n * step:.{decimals}f}")) for n in steps]
