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
    """A load case on the span. Loads that are absent or zero are left out."""

    name: str
    uniform: Value | None
    points: tuple[PointLoad, ...]
    moving: Value | None
    uniform_as_typed: str  # for the drawing, where a load per inch would be unfamiliar


def read_span_load(load: BeamLoad, L: Value) -> SpanLoad:
    typed = load.typed(BeamLoad.uniform) if load.uniform else ""
    case = SpanLoad(load.title, load.uniform, tuple(_read_points(load, L)), load.moving, typed)
    if not (case.uniform or case.points or case.moving):
        raise omission(
            load.path,
            'Give uniform, such as "200 lb/ft", point, points or moving.',
            keys=load.paths(BeamLoad.uniform, BeamLoad.point, BeamLoad.points, BeamLoad.moving),
            finding="has no load on the beam.",
        )
    return case


def _read_points(load: BeamLoad, L: Value) -> Iterator[PointLoad]:
    points: list[tuple[Inputs, Value, Value]] = []
    if load.point:
        points.append((load, load.point, load.read(BeamLoad.position.by_default(L.magnitude / 2))))
    elif load.position:
        raise load.refusal(
            BeamLoad.position,
            "places a point load, but there is none.",
            "Give point, or remove it.",
            keys=load.paths(BeamLoad.point),
            id="conflict",
        )
    for keys, P, a in [*points, *((each, each.force, each.position) for each in load.points)]:
        if not at_most(a.magnitude, L.magnitude):
            finding = f"{in_words(a)} is beyond the span, {in_words(L)}."
            raise keys.refusal(
                BeamLoad.position, finding, "Give a position on the span.", keys=L.keys, id="out_of_range"
            )
        if P.magnitude:
            yield PointLoad(P, a)
