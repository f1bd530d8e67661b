"""The geometry factor: the least share of its full-value distance that any end distance or spacing has."""

from collections.abc import Iterator
from typing import NamedTuple

from calcreport.engine.calculation import Status, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.layout.placing import CheckedDistance, Placing
from calcreport.standards.nds.editions import NDS
from calcreport.units import at_least

FULL_VALUE = Constant("C_Delta", "1.0", "Geometry factor", NDS.at("12.5.1"))
REDUCED = {
    "4D": Formula("C_Delta = x/(4*D)", FULL_VALUE.label, FULL_VALUE.source),
    "5D": Formula("C_Delta = x/(5*D)", FULL_VALUE.label, FULL_VALUE.source),
    "7D": Formula("C_Delta = x/(7*D)", FULL_VALUE.label, FULL_VALUE.source),
}


class _Shortfall(NamedTuple):
    name: str
    provided: Value
    full: str
    ratio: float
    is_below_minimum: bool


def geometry_factor(work: Worksheet, placing: Placing) -> Value | None:
    """None where a distance is below its minimum, since the ratio stops there."""
    joint, reducing, source = placing.joint, list(placing.checked.values()), FULL_VALUE.source
    name = ("C_Delta_rev", "Geometry factor, reversed") if placing.is_turned_about else ("", "")
    shortfalls = list(_shortfalls(reducing))
    too_short = [shortfall for shortfall in shortfalls if shortfall.is_below_minimum]
    if given := joint.keys.factors.geometry:
        if too_short:
            work.warn_of_override(given, "is used where the NDS has no factor", source)
        elif shortfalls:
            work.warn_if_above(given, min(shortfall.ratio for shortfall in shortfalls), source)
        return given
    if too_short:
        text = f"{too_short[0].name}, is below the minimum that has a geometry factor"
        work.remark(f"{text}, so the joint has no lateral value.", source)
        if not work.broken_limits:
            work.incomplete(FULL_VALUE.label, f"{text}. Give factors.geometry.", source)
        return None
    if not shortfalls:
        return work.constant(FULL_VALUE.named(*name), f"{_known(reducing)} is enough for the full value.")
    worst = min(shortfalls, key=lambda shortfall: shortfall.ratio)
    return work.solve(
        REDUCED[worst.full].named(*name), f"{worst.name}, governs the whole group.", x=worst.provided, D=joint.D
    )


def _shortfalls(distances: list[CheckedDistance]) -> Iterator[_Shortfall]:
    for name, rule, provided, _ in distances:
        minimum, full = rule.minimum, rule.for_full_value
        if provided and not at_least(provided.magnitude, full.size):
            is_below_minimum = not at_least(provided.magnitude, minimum.size)
            yield _Shortfall(name, provided, full.text, provided.magnitude / full.size, is_below_minimum)


def _known(distances: list[CheckedDistance]) -> str:
    if any(distance.status is Status.INCOMPLETE for distance in distances):
        return "Provisional: every distance that is known"
    if any(distance.provided is None for distance in distances):
        return "Every distance that is not excluded"
    return "Every distance"
