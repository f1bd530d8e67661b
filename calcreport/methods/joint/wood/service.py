"""The joint's adjustment factors for moisture, temperature and end grain."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import X
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds import connection_factors as nds
from calcreport.units import TEMPERATURE

_MOISTURE = ("service.moisture", "service.fabricated")


def wet_service_lateral(work: Worksheet, placing: Placing) -> Value:
    joint = placing.joint
    if reported := joint.fastener.reported_wet_service(joint):
        return reported
    service = joint.keys.service
    # In wet service the moisture when built has no effect, so it is not listed among the inputs.
    fabricated = "wet" if service.moisture == "wet" else service.fabricated
    if joint.is_small:
        factor = nds.wet_service_small(service.moisture, fabricated)
    else:
        shrinks = fabricated == "wet" and service.moisture != "wet"
        factor = nds.wet_service_lateral(service.moisture, fabricated, _free_to_shrink(placing) if shrinks else "")
    return factor.take(work, joint.keys.factors.wet_service, *_MOISTURE)


def _free_to_shrink(placing: Placing) -> str:
    """Name the layout that lets the wood shrink across the grain, or return an empty string."""
    joint = placing.joint
    if not joint.is_group:
        return f"one {joint.fastener.SHORT_NOUN}"
    if all(not wood.end_grain and placing.pattern.is_one_line(joint.axes(wood).to_end) for wood in joint.woods):
        return "one row along the grain"
    is_along_rows = not any(joint.runs_across(wood, X) for wood in joint.woods)
    return "a splice plate for each row" if is_along_rows and placing.has_plate_per_row else ""


def wet_service_withdrawal(work: Worksheet, joint: Joint) -> Value:
    factor, given = joint.fastener.wet_withdrawal(joint), joint.keys.factors.wet_service_withdrawal
    return joint.fastener.reported_wet_service(joint) or factor.take(work, given, *_MOISTURE)


def wet_service_head(work: Worksheet, joint: Joint) -> Value:
    factor = nds.wet_service_axial(joint.keys.service.moisture, nds.WET_PULL_THROUGH)
    return joint.fastener.reported_wet_service(joint) or factor.take(work, None, "service.moisture")


def temperature_factor(work: Worksheet, joint: Joint) -> Value | None:
    """Return Ct. Beyond the table, fail a check and return None, unless the engineer gives the factor."""
    sustained, given = joint.keys.service.temperature, joint.keys.factors.temperature
    if factor := nds.temperature(work, sustained, joint.is_wet):
        return factor.take(work, given, "service.temperature")
    assert sustained
    source = nds.TEMPERATURE_FACTOR.source
    if given:
        work.warn_of_override(given, "is used where the NDS has no factor", source)
        return given
    highest = work.words(nds.MAX_TEMPERATURE, TEMPERATURE)
    finding = f"The table ends at {highest}, so no value is given for {in_words(sustained)}."
    work.fail("Temperature within the range of the NDS", finding, source, id="temperature_range", keys=sustained.keys)
    return None


def end_grain_lateral(work: Worksheet, joint: Joint) -> Value:
    return nds.end_grain_lateral(joint.main.end_grain).take(work, joint.keys.factors.end_grain, "main.grain")


def end_grain_withdrawal(work: Worksheet, joint: Joint) -> Value:
    if joint.main.end_grain and joint.is_pulled:
        work.note(Topic.WARNING, "The screw is pulled from end grain, where a check or a split can weaken its hold.")
    given = joint.keys.factors.end_grain_withdrawal
    return nds.end_grain_withdrawal(joint.main.end_grain).take(work, given, "main.grain")
