"""The drawing of a joint's anchors, their premises on the first page, and the loads that are not checked."""

from collections.abc import Sequence

from calcreport.engine.calculation import Sketch
from calcreport.engine.prose import listed
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.anchor import Anchor
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.anchors.layout import EXCLUDE_ANCHORAGE
from calcreport.methods.joint.keys.loads import JointLoadKeys
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.aci_318.anchorage import Anchorage

_DIRECTIONS = {0.0: "along its edges", 90.0: "toward the edge whose distance is given"}


def describe_anchors(work: Worksheet, joint: Joint, member: Member, anchors: Anchorage, cases: Sequence[Case]) -> None:
    work.show(Sketch(_figure(joint, member, anchors, cases)))
    state = "cracked" if anchors.is_cracked else "uncracked"
    premises = [state if member.keys.length else f"long, {state}"]
    if joint.takes_lateral:
        premises.append(f"sheared {_DIRECTIONS.get(anchors.shear_angle, 'at an angle to its edges')}")
    work.situation = f"{work.situation} The concrete is taken as {listed(premises)}.".strip()
    if any(case.transverse or case.moment or case.overturning for case in cases):
        finding = "The concrete is not checked for a transverse load or a moment."
        EXCLUDE_ANCHORAGE.condition(work, "anchorage_eccentric_load", finding)
    if any(case.load.as_given(JointLoadKeys.duration) == "impact" for case in cases):
        EXCLUDE_ANCHORAGE.condition(work, "anchorage_impact", "The concrete is not checked for impact.")


def _figure(joint: Joint, member: Member, anchors: Anchorage, cases: Sequence[Case]) -> Anchor:
    lines = anchors.along, anchors.across
    along, across = ((int(magnitude_of(line.n) or 1), magnitude_of(line.s) or 0) for line in lines)
    return Anchor(
        joint.D.magnitude,
        magnitude_of(member.t) or 0,
        anchors.h_ef.magnitude,
        None if anchors.bolt.is_headed else magnitude_of(anchors.bolt.e_h) or 0,
        magnitude_of(anchors.h_a) or 0,
        magnitude_of(member.d) or 0,
        magnitude_of(anchors.across.first) or 0,
        (magnitude_of(anchors.along.first), magnitude_of(anchors.along.second)),
        along,
        across,
        magnitude_of(joint.woods[0].t) or 0,
        anchors.shear_angle if joint.takes_lateral else None,
        joint.is_pulled,
        tuple(sorted({case.is_reversed for case in cases if case.lateral})) or (False,),
    )
