"""The load cases on a simple span."""

from collections.abc import Iterator
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.prose import in_words
from calcreport.errors import omission
from calcreport.keys.declaring import Inputs
from calcreport.methods.fpl_1184.keys import BeamLoad
from calcreport.units import at_most


class PointLoad(NamedTuple):
    P: Value
    a: Value  # from the left support


class SpanLoad(NamedTuple):
    """A load case. A part that is absent or zero is left out."""

    name: str
    uniform: Value | None
    points: tuple[PointLoad, ...]
    moving: Value | None


def read_span_load(load: BeamLoad, L: Value) -> SpanLoad:
    case = SpanLoad(load.title, load.uniform, tuple(_read_points(load, L)), load.moving)
    if not (case.uniform or case.points or case.moving):
        raise omission(
            load.path, 'has no load on the beam. Give uniform, such as "200 lb/ft", point, points or moving.'
        )
    return case


def _read_points(load: BeamLoad, L: Value) -> Iterator[PointLoad]:
    points: list[tuple[Inputs, Value, Value]] = []
    if load.point:
        points.append((load, load.point, load.read(BeamLoad.position.by_default(L.magnitude / 2))))
    elif load.position:
        raise load.refusal(BeamLoad.position, "places a point load, but there is none. Give point, or remove it.")
    for keys, P, a in [*points, *((each, each.force, each.position) for each in load.points)]:
        if not at_most(a.magnitude, L.magnitude):
            message = f"{in_words(a)} is beyond the span, {in_words(L)}. Give a place on the span."
            raise keys.refusal(BeamLoad.position, message)
        if P.magnitude:
            yield PointLoad(P, a)
