"""The places and forms of a beam's loads. Loads of one shape are summed and combined as one component."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from calcreport.engine.calculation import Value
from calcreport.loads import Component
from calcreport.statics.beam.continuous import Beam
from calcreport.statics.beam.segment import Loads, PointLoad, SpreadLoad

Form = Literal["uniform", "taper", "point"]


@dataclass(frozen=True)
class Shape:
    """A load without its size. Its places are along the member from the left tip."""

    form: Form
    start: float = 0
    end: float = math.inf  # the right tip, for a uniform load that reaches it
    sense: int = 0  # 1 or -1 for a load that acts only while others of its kind push the same way
    # The horizontal places as they were typed. None is that end's tip.
    typed_start: Value | None = field(default=None, compare=False)
    typed_end: Value | None = field(default=None, compare=False)

    @property
    def is_full(self) -> bool:
        return self.form == "uniform" and not self.start and self.end == math.inf


class Placed(NamedTuple):
    """The part of a shape that stands on one segment, in that segment's distances."""

    shape: Shape
    names: tuple[str, ...]  # of its component, or of a taper's two
    start: float
    end: float


class Shapes:
    """The distinct shapes of a beam's loads, each with its components."""

    def __init__(self, shapes: Sequence[Shape]) -> None:
        distinct = list(dict.fromkeys(shapes))
        self.components = {shape: _components(shape, distinct) for shape in distinct}
        self.by_name = {each.name: each for components in self.components.values() for each in components}
        self.senses = {each.name: shape.sense for shape in distinct for each in self.components[shape]}

    def on(self, beam: Beam) -> list[list[Placed]]:
        """Return the parts of the shapes that stand on each segment."""
        placed: list[list[Placed]] = [[] for _ in beam.segments]
        for shape, components in self.components.items():
            for index, start, end in _parts(shape, beam):
                placed[index].append(Placed(shape, tuple(each.name for each in components), start, end))
        return placed


def segment_loads(beam: Beam, index: int, placed: Sequence[Placed], sizes: Mapping[str, float]) -> Loads:
    """Return the loads on a segment, given the size of each component that acts."""
    points: dict[float, float] = {}
    spreads, segment = [], beam.segments[index]
    for shape, names, start, end in placed:
        first = sizes.get(names[0], 0.0)
        if shape.form == "taper":
            gradient = (sizes.get(names[1], 0.0) - first) / (shape.end - shape.start)
            if first or gradient:
                at_origin = first + gradient * (segment.origin - shape.start)
                spreads.append(SpreadLoad(start, end, at_origin, gradient * segment.direction))
        elif first and shape.form == "point":
            points[start] = points.get(start, 0) + first
        elif first:
            spreads.append(SpreadLoad(start, end, first))
    return Loads(tuple(map(PointLoad._make, points.items())), tuple(spreads))


def _parts(shape: Shape, beam: Beam) -> Iterator[tuple[int, float, float]]:
    """Yield the index of each segment that a shape stands on, and its extent there."""
    marks = [0.0] * beam.first_span + [*beam.supports, beam.length]
    for index, segment in enumerate(beam.segments):
        left, right = marks[index], marks[index + 1]
        start, end = max(shape.start, left), min(shape.end, right)
        # A point load over an outer support stands on the span.
        is_on = start == end and not (segment.is_overhang and start == segment.origin)
        if is_on if shape.form == "point" else start < end:
            tip = left if segment.direction < 0 else right
            near, far = sorted(segment.length if x == tip else abs(x - segment.origin) for x in (start, end))
            yield index, near, far
            if shape.form == "point":
                return


def _components(shape: Shape, every: Sequence[Shape]) -> tuple[Component, ...]:
    """Return a shape's components. One is numbered only where others share its letter."""
    if shape.is_full and not shape.sense:
        return (Component("w", "w_{}", "Uniform load"),)
    is_point = shape.form == "point"
    alike = [each for each in every if (each.form == "point") == is_point and (each.sense or not each.is_full)]
    number = alike.index(shape) + 1
    if is_point:
        symbol, label = ("P_{}", "Point load") if len(alike) == 1 else (f"P_{number}_{{}}", f"Point load {number}")
        return (Component(f"P{number}", symbol, label),)
    if shape.form == "uniform":
        label = f"{'Uniform' if shape.is_full else 'Partial'} load {number}"
        return (Component(f"w{number}", f"w_p{number}_{{}}", label),)
    ends = (("a", "start"), ("b", "end"))
    return tuple(
        Component(f"w{number}{at}", f"w_{at}{number}_{{}}", f"Taper {number} at its {end}") for at, end in ends
    )
