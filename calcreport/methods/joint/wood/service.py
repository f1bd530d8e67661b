"""Factors for moisture, temperature and end grain."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds.editions import NDS
from calcreport.units import TEMPERATURE, at_most

WET_SERVICE = Constant("C_M", "1.0", "Wet service factor", NDS.at("Table 11.3.3"))
WET_WITHDRAWAL = WET_SERVICE.named("C_M_W", "Wet service, withdrawal")
TEMPERATURE_FACTOR = Constant("C_t", "1.0", "Temperature factor", NDS.at("Table 11.3.4"))
END_GRAIN = Constant("C_eg", "1.0", "End grain factor", NDS.at("12.5.2.2"))
END_GRAIN_WITHDRAWAL = Constant("C_eg_W", "1.0", "End grain, withdrawal", NDS.at("12.2.1.3"))
_DRIES_OUT = WET_SERVICE.source.inferred(
    "The table has no occasionally wet service. It takes the lesser of wet and dry."
)
_DRY_AND_WET = {100: ("1.0", "1.0"), 125: ("0.8", "0.7"), 150: ("0.7", "0.5")}  # up to each temperature, in °F
_DRY = "Built dry, and dry in service."
_WET = "Over 19 % moisture in service."


def wet_service_lateral(work: Worksheet, joint: Joint) -> Value:
    service = joint.keys.service
    if reported := joint.fastener.reported_wet_service(joint):
        return reported
    if joint.is_small:
        text, reason = (
            ("0.7", "Wet when built, or in service.") if joint.is_wet or service.fabricated == "wet" else ("1.0", _DRY)
        )
        return work.tabulated(WET_SERVICE.of(text), joint.keys.factors.wet_service, reason)
    if service.moisture == "occasionally-wet" and service.fabricated == "wet" and not _free_to_shrink(joint):
        reason = "Built wet, and held across the grain as it dries between wettings."
        return work.tabulated(WET_SERVICE.of("0.4", _DRIES_OUT), joint.keys.factors.wet_service, reason)
    if joint.is_wet:
        text, reason = "0.7", _WET
    elif service.fabricated == "dry":
        text, reason = "1.0", _DRY
    elif exception := _free_to_shrink(joint):
        text, reason = "1.0", f"Built wet, but with {exception}."
    else:
        text, reason = "0.4", "Built wet, and held across the grain as it dries."
    return work.tabulated(WET_SERVICE.of(text), joint.keys.factors.wet_service, reason)


def _free_to_shrink(joint: Joint) -> str:
    if not joint.is_group:
        return f"one {joint.fastener.SHORT_NOUN}"
    if any(wood.loaded_across for wood in joint.woods):
        # Rows lie along the load, so rows of one make a line along the grain of wood that is loaded square to it.
        in_line = not joint.has_several_in_a_row and all(w.angle == 90 and not w.end_grain for w in joint.woods)
        return "one line along the grain" if in_line else ""
    if not joint.has_rows:
        return "one row along the grain"
    return "a splice plate for each row" if joint.keys.layout.plate_per_row else ""


def wet_service_withdrawal(work: Worksheet, joint: Joint) -> Value:
    factor, reason = joint.fastener.wet_withdrawal(joint) or _of_a_screw(joint, WET_WITHDRAWAL)
    given = joint.keys.factors.wet_service_withdrawal
    return joint.fastener.reported_wet_service(joint) or work.tabulated(factor, given, reason)


def wet_service_head(work: Worksheet, joint: Joint) -> Value:
    factor = WET_SERVICE.named("C_M_H", "Wet service, pull-through")
    return joint.fastener.reported_wet_service(joint) or work.constant(*_of_a_screw(joint, factor))


def _of_a_screw(joint: Joint, factor: Constant) -> tuple[Constant, str]:
    return (factor.of("0.7"), _WET) if joint.is_wet else (factor, "Dry in service.")


def temperature_factor(work: Worksheet, joint: Joint) -> Value | None:
    """None, with a failed check, beyond the table."""
    sustained, given, is_wet = joint.keys.service.temperature, joint.keys.factors.temperature, joint.is_wet
    for highest, (dry, wet) in _DRY_AND_WET.items():
        if sustained is None or at_most(sustained.magnitude, highest):
            reason = f"{'Not' if sustained else 'Taken as not'} above {work.words(highest, TEMPERATURE)}"
            if dry != wet:
                reason += ", wet" if is_wet else ", dry"
            return work.tabulated(TEMPERATURE_FACTOR.of(wet if is_wet else dry), given, f"{reason}.")
    assert sustained
    if given:
        work.warn_of_override(given, "is used where the NDS has no factor", TEMPERATURE_FACTOR.source)
        return given
    text = f"The table ends at {work.words(150, TEMPERATURE)}, so no value is given for {in_words(sustained)}."
    work.fail("Temperature within the range of the NDS", text, TEMPERATURE_FACTOR.source)
    return None


def end_grain_lateral(work: Worksheet, joint: Joint) -> Value:
    text, reason = ("0.67", "In end grain.") if joint.main.end_grain else ("1.0", "In side grain.")
    return work.tabulated(END_GRAIN.of(text), joint.keys.factors.end_grain, reason)


def end_grain_withdrawal(work: Worksheet, joint: Joint) -> Value:
    text, reason = ("0.75", "In end grain.") if joint.main.end_grain else ("1.0", "In side grain.")
    if joint.main.end_grain and joint.is_pulled:
        work.note(Topic.WARNING, "The screw is pulled from end grain, where a check or split can take its hold.")
    return work.tabulated(END_GRAIN_WITHDRAWAL.of(text), joint.keys.factors.end_grain_withdrawal, reason)
