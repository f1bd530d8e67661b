"""What the sheet says and draws of the anchors, besides their working."""

from collections.abc import Sequence

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.prose import in_words, listed
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.anchor import Anchor
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.fasteners.steel import BoltKeys
from calcreport.methods.joint.keys.concrete import CAST_IN
from calcreport.methods.joint.keys.loads import JointLoadKeys
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aisc_360.bolts import GRADES

_OBLIQUE = "ACI 318 has no rule for shear at an angle to an edge. All of it is taken toward each side in turn."
SETTLE = "Say in exclude.anchorage how it is provided for."


def anchor_bolt(joint: Joint) -> BoltKeys:
    bolt = joint.fastener.steel_rules.anchor
    assert bolt
    return bolt


def describe_anchors(
    work: Worksheet, joint: Joint, member: Member, anchors: Anchorage, f_c: Value, angle: float, cases: Sequence[Case]
) -> None:
    bolt = anchor_bolt(joint)
    assert anchors.h_a and bolt.anchor
    end = (
        f"a hook of {in_words(bolt.hook_length)}"
        if bolt.anchor == "hook" and bolt.hook_length
        else CAST_IN[bolt.anchor]
    )
    text = (
        f"Cast-in anchors of {GRADES[bolt.grade].name} with {end}, and {in_words(anchors.h_ef)} of effective embedment"
    )
    work.note(
        Topic.REQUIREMENT, f"{text}; normal-weight concrete of {in_words(f_c)}, at least {in_words(anchors.h_a)} deep."
    )
    bars = ["supplementary reinforcement across the breakout"] * anchors.is_reinforced
    bars += ["a No. 4 or larger bar between the anchors and each side"] * (anchors.edge_bar != "none")
    bars += ["stirrups around it at 4 in or less"] * (anchors.edge_bar == "stirrups")
    if bars:
        work.note(Topic.REQUIREMENT, f"In the concrete, {listed(bars)}.")
    way = (
        "along its edges"
        if angle == 0
        else "toward the edge whose distance is given"
        if angle == 90
        else "at an angle to its edges"
    )
    state = "cracked" if anchors.is_cracked else "uncracked"
    facts = [state if member.keys.length else f"long, {state}", *[f"sheared {way}"] * joint.takes_lateral]
    if (sentence := f"The concrete is taken as {listed(facts)}.") not in work.situation:
        work.situation = f"{work.situation} {sentence}".strip()
    if 0 < angle < 90 and joint.takes_lateral:
        work.note(Topic.CONFIRM, _OBLIQUE, ACI.at("17.7.2.1"))
    if joint.is_group and joint.takes_lateral:
        work.note(
            Topic.NOT_CHECKED,
            "Breakout with all the shear on the farthest anchor, as under a rigid plate.",
            ACI.at("Fig. R17.7.2.1b"),
        )
    unchecked = {
        "a transverse load or a moment": any(case.transverse or case.moment or case.overturning for case in cases),
        "impact": any(case.load.as_given(JointLoadKeys.duration) == "impact" for case in cases),
    }
    for load in (load for load, applies in unchecked.items() if applies):
        work.condition(f"The concrete is not checked for {load}. {SETTLE}", "exclude.anchorage")


def anchor_figure(joint: Joint, member: Member, anchors: Anchorage, angle: float, cases: Sequence[Case]) -> Anchor:
    bolt = anchor_bolt(joint)
    along, across = (
        (int(magnitude_of(line.n) or 1), magnitude_of(line.s) or 0) for line in (anchors.along, anchors.across)
    )
    return Anchor(
        joint.D.magnitude,
        magnitude_of(member.t) or 0,
        anchors.h_ef.magnitude,
        None if anchors.is_headed else magnitude_of(bolt.hook_length) or 0,
        magnitude_of(anchors.h_a) or 0,
        magnitude_of(member.d) or 0,
        magnitude_of(anchors.across.first) or 0,
        (magnitude_of(anchors.along.first), magnitude_of(anchors.along.second)),
        along,
        across,
        magnitude_of(joint.woods[0].t) or 0,
        angle if joint.takes_lateral else None,
        joint.is_pulled,
        tuple(sorted({case.is_reversed for case in cases if case.lateral})) or (False,),
    )
