"""The distances of nails and screws under 1/4 in, which the NDS Commentary advises but does not require."""

from dataclasses import replace
from typing import Any

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key, magnitude_of
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.distance_rules import AdvisedRules, strictest
from calcreport.methods.joint.layout.placing import OUTSIDE, OUTSIDE_ADVICE, SPACING_KEYS, Placing
from calcreport.methods.joint.layout.settling import has_end
from calcreport.methods.joint.members.member import Member
from calcreport.standards import subjects
from calcreport.standards.nds.nail_spacing import ADVICE
from calcreport.standards.nds.spacing import DistanceRule
from calcreport.units import at_least, at_most


def advise_on_spacing(work: Worksheet, placing: Placing, dowel: DowelBearing | None) -> None:
    """Warn of each distance that is under the advised one. Fail fasteners that touch or lie outside the wood."""
    joint, D = placing.joint, placing.joint.D.magnitude
    senses = joint.senses([*joint.cases.stated, *joint.cases.presumed])
    rules = [AdvisedRules(joint, dowel, sense) for sense in senses]

    def compare(key: Key[Any], wood: Member | None, rule: DistanceRule, provided: Value | None) -> None:
        name, words = f"{key.label}, {wood.label}" if wood else key.label, work.length(rule.minimum.size, "min")
        if not provided:
            size = work.callout(rule.minimum.size, "min")
            work.specify(wood.name if wood else subjects.FASTENERS, f"{key.label} {size} advised")
        elif at_most(provided.magnitude, D / 2 if wood else D):
            finding, id = f"{in_words(provided)} leaves no wood.", f"room.{key.name}{f'.{wood.table}' if wood else ''}"
            work.fail(f"Room for the fasteners: {name.lower()}", finding, GEOMETRY, id=id, keys=provided.keys)
        elif not at_least(provided.magnitude, rule.minimum.size):
            text = f"{name}: {in_words(provided)} is under the advised {words}. Verify that the wood does not split."
            work.note(Topic.WARNING, text, ADVICE)

    for axis, key in SPACING_KEYS.items():
        if placing.count(axis).magnitude > 1 or joint.count_without_pattern:
            compare(key, None, strictest(each.spacing(axis) for each in rules), placing.spacing(axis))
    for wood in joint.woods:
        if has_end(joint, wood):
            rule = strictest(each.end(work, wood) for each in rules)
            compare(MemberKeys.end_distance, wood, rule, placing.ends.get(wood.table))
        rule = rules[0].edge(wood, placing, is_loaded=False)
        compare(MemberKeys.edge_distance, wood, rule, placing.edges.get(wood.table))
        _check_width(work, placing, wood, rule)
    work.specify(subjects.ASSEMBLY, "The wood must not split.", ADVICE)


def _check_width(work: Worksheet, placing: Placing, wood: Member, rule: DistanceRule) -> None:
    """Check that the pattern fits the member's width. Fasteners whose spacing is not given are assumed to touch."""
    joint, D, pattern, outline = placing.joint, placing.joint.D.magnitude, placing.pattern, placing.outline(wood)
    if wood.d is None or (joint.count_without_pattern and wood.table not in placing.edges):
        return
    touching = replace(pattern, spacing=pattern.spacing or D, row_spacing=pattern.row_spacing or D)
    room, edge = wood.d.magnitude - touching.extent(outline.to_edge), placing.edges.get(wood.table)
    left, advised = room - (magnitude_of(edge) or D / 2), rule.minimum
    if at_most(left, D / 2):
        keys = keys_of([wood.d, edge, placing.s, placing.s_r, joint.rows, joint.per_row])
        name, id = f"Fasteners within the {wood.name}", f"within_member.{wood.table}"
        work.fail(name, OUTSIDE, GEOMETRY, id=id, keys=keys, advice=OUTSIDE_ADVICE)
    elif not edge and not at_least(room, 2 * advised.size):
        work.note(Topic.WARNING, f"The {wood.name} is too narrow for the advised {advised.text} at both edges.", ADVICE)
    elif edge and not at_least(left, advised.size):
        text = f"Other edge, {wood.label}: {work.length(left, 'max')} is under the advised {advised.text}."
        work.note(Topic.WARNING, text, ADVICE)
