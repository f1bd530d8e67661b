"""The joint's geometry factor, from its end distances and its spacing."""

from calcreport.engine.calculation import Status, Value, keys_of
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.layout.distance_table import CheckedDistance
from calcreport.methods.joint.layout.loaded_layout import LoadedLayout
from calcreport.standards.nds.spacing import FULL_VALUE, Shortfall, reduced_geometry_factor
from calcreport.units import at_least


def geometry_factor(work: Worksheet, layout: LoadedLayout, distances: list[CheckedDistance]) -> Value | None:
    """Calculate CΔ. Return None if a distance is below its minimum, where the NDS has no factor."""
    joint, source = layout.placing.joint, FULL_VALUE.source
    name = f"{FULL_VALUE.symbol}{layout.suffix}", layout.qualified(FULL_VALUE.label)
    shortfalls = [
        Shortfall(label, rule, provided)
        for label, rule, provided, _ in distances
        if provided and not at_least(provided.magnitude, rule.for_full_value.size)
    ]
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
            id = layout.id_of("geometry_factor")
            work.incomplete(FULL_VALUE.label, f"{text}.", source, id=id, keys=["factors.geometry"])
        return None
    if shortfalls:
        return reduced_geometry_factor(work, joint.D, shortfalls, *name)
    keys = keys_of(distance.provided for distance in distances)
    with work.printing_if_used(bool(layout.earlier)):
        return work.constant(FULL_VALUE.named(*name), f"{_known(distances)} is enough for the full value.", keys)


def _known(distances: list[CheckedDistance]) -> str:
    if any(distance.status is Status.INCOMPLETE for distance in distances):
        return "Provisional: every distance that is known"
    if any(distance.provided is None for distance in distances):
        return "Every distance that is not excluded"
    return "Every distance"
