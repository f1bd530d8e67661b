"""The drawing of a joint's anchors, their premises on the first page, and the loads that are not checked."""

from collections.abc import Sequence

from calcreport.engine.calculation import Sketch
from calcreport.engine.prose import listed
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.anchor import Anchor
from calcreport.geometry.vectors import X
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.anchors.layout import EXCLUDE_ANCHORAGE
from calcreport.methods.joint.keys.loads import JointLoadKeys
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.aci_318.anchorage import Anchorage

_DIRECTIONS = {0.0: "along its edges", 90.0: "toward the edge whose distance is given"}
_TRANSVERSE_DIRECTIONS = {0.0: "toward either edge", 90.0: "along its edges"}


def describe_anchors(work: Worksheet, joint: Joint, member: Member, anchors: Anchorage, cases: Sequence[Case]) -> None:
    work.show(Sketch(_figure(joint, member, anchors, cases)))
    state = "cracked" if anchors.is_cracked else "uncracked"
    premises = [state if member.keys.length else f"long, {state}"]
    if joint.takes_lateral:
        premises.append(f"sheared {_shear_directions(anchors, cases)}")
    work.situation = f"{work.situation} The concrete is taken as {listed(premises)}.".strip()
    if any(case.load.as_given(JointLoadKeys.duration) == "impact" for case in cases):
        EXCLUDE_ANCHORAGE.condition(work, "anchorage_impact", "The concrete is not checked for impact.")


def _shear_directions(anchors: Anchorage, cases: Sequence[Case]) -> str:
    angle, is_crossed = X.angle_to_line(anchors.layout.axes.to_end), any(case.transverse for case in cases)
    tables = [_DIRECTIONS] if not is_crossed or any(case.lateral for case in cases) else []
    tables += [_TRANSVERSE_DIRECTIONS] if is_crossed else []
    return " or ".join(dict.fromkeys(table.get(angle, "at an angle to its edges") for table in tables))


def _figure(joint: Joint, member: Member, anchors: Anchorage, cases: Sequence[Case]) -> Anchor:
    layout, angle = anchors.layout, X.angle_to_line(anchors.layout.axes.to_end)
    lines = [
        (layout.pattern.per_row, layout.pattern.spacing or 0),
        (layout.pattern.rows, layout.pattern.row_spacing or 0),
    ]
    along, across = lines if angle < 90 else reversed(lines)
    return Anchor(
        joint.D.magnitude,
        magnitude_of(member.t) or 0,
        anchors.h_ef.magnitude,
        None if anchors.bolt.is_headed else magnitude_of(anchors.bolt.e_h) or 0,
        magnitude_of(anchors.h_a) or 0,
        magnitude_of(member.d) or 0,
        magnitude_of(layout.sides["edge"]) or 0,
        (magnitude_of(layout.sides.get("end")), magnitude_of(layout.sides.get("other_end"))),
        along,
        across,
        magnitude_of(joint.woods[0].t) or 0,
        angle if joint.takes_lateral else None,
        joint.is_pulled,
        tuple(sorted({case.is_reversed for case in cases if case.lateral})) or (False,),
    )
