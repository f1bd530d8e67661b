"""The distance between patterns that repeat on center. Each is calculated alone, so it must be clear of the next."""

from dataclasses import replace

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.prose import ask_for
from calcreport.engine.sources import GEOMETRY, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.layout.distance_rules import DistanceRules, distance_rules, strictest
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.members.assembly import axes_of
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.spacing import DistanceRule
from calcreport.units import LENGTH, at_least

KEY = "layout.every"
_BETWEEN_PATTERNS = NDS.at("12.5.1").inferred(
    Rule("R29", "The spacing within a pattern is also required between two patterns.")
)
_BEYOND_ANY_REPORT = 12  # in; a gap for which a maker's minimum spacing is not asked


def check_between_patterns(work: Worksheet, placing: Placing, dowel: DowelBearing | None, every: Value) -> None:
    joint, axis, D = placing.joint, placing.joint.repeat_axis, placing.joint.D.magnitude
    if joint.count_without_pattern > 1:
        return  # they are in no row, and `check_count` has found the room for them
    senses = joint.senses(joint.cases.stated)
    rules = [distance_rules(joint, dowel, sense) for sense in senses]
    rule = _rule(work, placing, rules)
    is_binding, pitch = joint.fastener.has_binding_distances, rule.for_full_value.size if rule else D
    pattern = placing.pattern
    gap = replace(pattern, spacing=pattern.spacing or pitch, row_spacing=pattern.row_spacing or pitch).gap or 0
    minimum = every.magnitude - gap + (pitch if is_binding else D)
    if not at_least(every.magnitude, minimum):
        is_reported = rule and rule.source.document != NDS
        source = GEOMETRY if not (rule and is_binding) else rule.source if is_reported else _BETWEEN_PATTERNS
        keys = keys_of([joint.D, placing.count(axis), placing.spacing(axis)])
        work.limit(
            "Spacing on center",
            work.cell("s_oc_min", minimum, LENGTH, source, keys),
            every,
            source,
            "The patterns are too close together.",
            id="spacing_on_center",
            advice="Set them farther apart, or describe them as one pattern.",
            in_working=False,
        )
    elif dowel and not at_least(gap, 7 * D) and _may_tear_out(placing, rules):
        work.condition(
            "The patterns are within 7 diameters of each other along the load, so they may tear out as one row.",
            KEY,
            id="tear_out_between_patterns",
            advice=f"Increase {KEY}, or describe them as one pattern with more fasteners in a row.",
        )
    elif rule and not at_least(gap, pitch):
        advised = work.length(pitch, "min")
        text = f"The patterns are under the advised {advised} apart. Verify that the wood does not split."
        work.note(Topic.WARNING, text, rule.source)


def _rule(work: Worksheet, placing: Placing, rules: list[DistanceRules]) -> DistanceRule | None:
    """Return the rule for the spacing in the direction of the repeat. A maker's minimum may not have been given."""
    fastener, axis = placing.joint.fastener, placing.joint.repeat_axis
    names = dict.fromkeys(name for each in rules for name in each.names(axis))
    missing = [key for name in names if (key := fastener.unreported_key(name))]
    if not missing:
        return strictest(each.spacing(axis) for each in rules)
    given = [
        fastener.reported_distance(name) for name in ("spacing", "row_spacing") if not fastener.unreported_key(name)
    ]
    # A report's two minimum spacings are alike, so a gap of twice the one that is given clears the other.
    if at_least(
        placing.pattern.gap or 0, min([_BEYOND_ANY_REPORT, *(2 * rule.minimum.size for rule in given if rule)])
    ):
        work.note(Topic.NOT_CHECKED, "The spacing on center against the report's minimum, which is not given.")
    else:
        finding = "The spacing on center is not checked against the report's minimum."
        work.condition(finding, *missing, id="spacing_on_center_not_checked", advice=ask_for(missing))
    known = [rule for name in names if not fastener.unreported_key(name) and (rule := fastener.reported_distance(name))]
    return strictest(known) if known else None


def _may_tear_out(placing: Placing, rules: list[DistanceRules]) -> bool:
    joint, axis = placing.joint, placing.joint.repeat_axis
    is_along_load = any(axis in axes_of(each.sense) for each in rules)
    return is_along_load and any(joint.runs_along(wood, axis) for wood in joint.woods)
