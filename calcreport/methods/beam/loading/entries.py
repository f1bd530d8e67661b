"""Reading a beam's load entries as loads per length and forces, square to the member."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import omission
from calcreport.keys.declaring import Key
from calcreport.loads import load_tag
from calcreport.methods.beam.framing import Framing
from calcreport.methods.beam.keys import BeamKeys, BeamLoadKeys
from calcreport.methods.beam.loading.shapes import Shape
from calcreport.standards.asce_7.editions import ASCE, KINDS, WIND_AND_EARTHQUAKE
from calcreport.units import PLF, STRESS

ON_A_SLOPE = ASCE.at("chapter 2").inferred(
    Rule(
        "R101",
        "On a slope, dead load is per length of the member, wind is square to it, and other loads are per horizontal "
        "length. Force along the member is neglected, and a reaction takes the vertical part of the wind.",
    )
)


class TypedLoad(NamedTuple):
    """One uniform, tapered or point load of an entry."""

    entry: BeamLoadKeys
    shape: Shape
    typed: tuple[Value, ...]  # a taper has two, and so does the next
    square: tuple[Value, ...]  # a force or a load per length, square to the member


class SelfWeightEntry(BeamLoadKeys):
    """The member's own weight, as an entry of dead load that no key describes."""

    def dotted(self, key: Key[Any]) -> str:
        return BeamKeys.self_weight.name


def read_entries(work: Worksheet, calc: BeamKeys, framing: Framing, weight: Value | None) -> list[TypedLoad]:
    """Return the loads in the order of their kinds, with those that are already combined last."""
    loads = []
    for kind in (*KINDS, None):
        entries = [entry for entry in calc.load if entry.kind == kind]
        count = len(entries) + (kind == "D" and weight is not None)
        found: list[TypedLoad] = []
        for entry in entries:
            tag = load_tag(kind, entry.ordinal, count) if kind else f"u{entry.ordinal}"
            found += _read_entry(work, calc, framing, entry, tag)
        loads += _with_senses(found) if kind not in ("D", *WIND_AND_EARTHQUAKE, None) else found
        if kind == "D" and weight:
            square = _square(work, framing, weight, None, "D", "Self weight")
            loads.append(TypedLoad(SelfWeightEntry(None, work.draft()), Shape("uniform"), (weight,), (square,)))
    return loads


def _read_entry(work: Worksheet, calc: BeamKeys, framing: Framing, entry: BeamLoadKeys, tag: str) -> list[TypedLoad]:
    entry.require_a_force()
    loads, kind = [], entry.kind or ""
    name = f"{KINDS[kind].capitalize()} load" if kind else entry.title
    if entry.gives(BeamLoadKeys.uniform, BeamLoadKeys.tapers_to):
        is_tapered = entry.gives(BeamLoadKeys.tapers_to)
        ends = [(BeamLoadKeys.uniform, "a_", ", at its start"), (BeamLoadKeys.tapers_to, "b_", ", at its end")]
        typed, square = [], []
        for key, end, where in ends if is_tapered else [(BeamLoadKeys.uniform, "", "")]:
            is_per_area = getattr(entry.as_given(key), "dimension", None) == STRESS
            typed.append(entry.read(key.named(f"{'q' if is_per_area else 'w'}_{end}{tag}", name + where).required()))
            width = calc.load_width(entry.dotted(key)) if is_per_area else None
            square.append(_square(work, framing, typed[-1], width, kind, name + where))
        loads.append(TypedLoad(entry, _spread_shape(work, framing, entry, is_tapered), tuple(typed), tuple(square)))
    if entry.gives(BeamLoadKeys.point):
        force = entry.read(BeamLoadKeys.point.named(f"P_{tag}", f"{name}, at a point").required())
        at, place = _place(work, framing, entry, BeamLoadKeys.at, "x")
        if at is None:
            advice = 'Give the point load\'s distance from the left end, such as "4 ft".'
            raise omission(entry.dotted(BeamLoadKeys.at), advice)
        square = [_square(work, framing, force, None, kind, name, is_point=True)]
        loads.append(TypedLoad(entry, Shape("point", place, place, typed_start=at), (force,), tuple(square)))
    return loads


def _spread_shape(work: Worksheet, framing: Framing, entry: BeamLoadKeys, is_tapered: bool) -> Shape:
    typed_start, start = _place(work, framing, entry, BeamLoadKeys.from_, "x_a")
    typed_end, end = _place(work, framing, entry, BeamLoadKeys.to, "x_b")
    tip = framing.beam.length
    end = end if typed_end else tip
    if start >= end:
        key = BeamLoadKeys.to if typed_end else BeamLoadKeys.from_
        keys = entry.paths(BeamLoadKeys.from_, BeamLoadKeys.to)
        advice = "Measure both ends of the load from the left end of the member."
        raise entry.refusal(key, f'"{entry.typed(key)}" leaves the load no length.', advice, keys=keys, id="conflict")
    typed_start, typed_end = typed_start if start else None, typed_end if end < tip else None
    if is_tapered:
        return Shape("taper", start, end, 0, typed_start, typed_end)
    return Shape("uniform", start, end if end < tip else math.inf, 0, typed_start, typed_end)


def _place(
    work: Worksheet, framing: Framing, entry: BeamLoadKeys, key: Key[Value | None], symbol: str
) -> tuple[Value | None, float]:
    """Return a place as it was typed, and its distance along the member."""
    typed = entry.read(key.named(f"{symbol}_{entry.number}"))
    place = framing.along(typed.magnitude) if typed else 0.0
    if place > framing.beam.length:
        finding = f'"{entry.typed(key)}" is beyond the end, {work.length(framing.beam.length * framing.cosine)} away.'
        keys = [key for length in framing.horizontal for key in length.keys]
        raise entry.refusal(key, finding, "Measure from the left end of the member.", keys=keys, id="out_of_range")
    return typed, place


def _square(
    work: Worksheet, framing: Framing, load: Value, width: Value | None, kind: str, name: str, is_point: bool = False
) -> Value:
    """Return a load as a force or a load per length, square to the member."""
    power = 0 if not framing.slope or kind == "W" else 1 if is_point or kind == "D" else 2
    if not (width or power):
        return load
    symbol = f"w{load.symbol[1:]}" if width else f"{load.symbol}_n"
    label = f"{name}, {'square to the member' if power else 'per length'}"
    arguments = {"q": load, "s": width} | ({"theta": framing.slope} if power else {})
    return work.solve(_projection(power, is_point).named(symbol, label), **arguments)


@cache
def _projection(power: int, is_point: bool) -> Formula:
    text = ("w = q*s", "w = q*s*cos(theta)", "w = q*s*cos(theta)**2")[power]
    return Formula(
        text, "Load", ON_A_SLOPE if power else STATICS, optional={"s": 1}, shown_in=None if is_point else PLF
    )


def _with_senses(loads: Sequence[TypedLoad]) -> list[TypedLoad]:
    """Mark the direction of each load that may be absent while one of its kind pushes the other way.

    Those are the independent loads, and the rest too unless they oppose each other.
    """
    if not (_oppose(loads) and any(load.entry.independent for load in loads)):
        return list(loads)
    act_together = _oppose([load for load in loads if not load.entry.independent])
    return [
        load
        if act_together and not load.entry.independent
        else load._replace(shape=replace(load.shape, sense=sense_of(load)))
        for load in loads
    ]


def _oppose(loads: Sequence[TypedLoad]) -> bool:
    return {1, -1} <= {sense_of(load) for load in loads}


def sense_of(load: TypedLoad) -> int:
    """Return 1 for a load that is mainly downward, -1 for one that is mainly upward, and 0 for none."""
    net = sum(value.magnitude for value in load.square)
    return (net > 0) - (net < 0)
