"""The leverage of a lone angle on its toe, or on the side of the main member that the toe overhangs."""

from functools import partial

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY, STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import Vector
from calcreport.methods.joint.layout.placing import Placing
from calcreport.standards.steel import bending
from calcreport.units import LENGTH

LEVERED = Formula("U_q = k_q*U", "Pull with leverage", STATICS)


def leverage(placing: Placing) -> float:
    """Return the factor on every fastener's pull."""
    toe = placing.joint.toe
    if not (toe and toe.a):
        return 1
    to_side = _to_side(placing)
    return bending.LEVERAGE(b=toe.b, a=to_side if bending.overhangs(toe.a.magnitude, to_side) else toe.a)


def levered(work: Worksheet, placing: Placing, pull: Value) -> Value:
    """Return a pull on the fasteners, increased by any leverage."""
    joint = placing.joint
    if not (joint.toe and (a := joint.toe.a)):
        return pull
    k_q = work.once((joint.side.keys, "leverage"), partial(_write_leverage, work, placing, joint.toe.b, a))
    formula = LEVERED.named(f"{pull.symbol}_q")
    return work.once((formula, pull), lambda: work.solve(formula, k_q=k_q, U=pull))


def distance_to_toe(placing: Placing, direction: Vector) -> float:
    """Return how far beyond the holes the wood must reach in this direction, if the toe may point that way."""
    toe = placing.joint.toe
    return toe.a.magnitude if toe and toe.a and direction in _directions(placing) else 0


def _write_leverage(work: Worksheet, placing: Placing, b: Value, a: Value) -> Value:
    main, distance, to_side = placing.joint.main, _to_side(placing), None
    if bending.overhangs(a.magnitude, distance):
        side = "side" if _is_direction_known(placing) else "nearer side, since the toe may point either way"
        reason = f"From the fasteners to the {main.name}'s {side}."
        keys = keys_of([placing.ends.get(main.table), placing.edges.get(main.table), main.d])
        to_side = work.adopt("a_w", distance, LENGTH, "Wood under the toe", GEOMETRY, reason, keys)
    return bending.leverage(work, b, a, to_side, main.name)


def _to_side(placing: Placing) -> float:
    """Return how far the main member reaches beyond the fasteners, toward the toe."""
    outline, pattern = placing.geometry.main.outline, placing.pattern
    return min(outline.reach(pattern, hole, way) for way in _directions(placing) for hole in pattern.holes)


def _directions(placing: Placing) -> list[Vector]:
    to_toe = placing.joint.axes(placing.joint.side).to_end
    return [to_toe] if _is_direction_known(placing) else [to_toe, -to_toe]


def _is_direction_known(placing: Placing) -> bool:
    """Return whether a lateral load tells which side of the holes the toe is on."""
    return any(case.lateral for case in placing.joint.cases.stated)
