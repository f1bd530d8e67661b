"""The drawing of a joint's anchors, their premises on the first page, and the loads that are not checked."""

from collections.abc import Sequence

from calcreport.engine.calculation import Sketch, Topic
from calcreport.engine.prose import listed
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.anchor import Anchor
from calcreport.geometry.vectors import X
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.anchors.remedies import EXCLUDE_ANCHORAGE
from calcreport.methods.joint.figure import joint_figure
from calcreport.methods.joint.keys.loads import JointLoadKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.member import Member
from calcreport.standards.aci_318.anchorage import Anchorage

_DIRECTIONS = {0.0: "along its edges", 90.0: "toward the edge whose distance is given"}
_TRANSVERSE_DIRECTIONS = {0.0: "toward either edge", 90.0: "along its edges"}


def describe_anchors(
    work: Worksheet, placing: Placing, member: Member, anchors: Anchorage, cases: Sequence[Case]
) -> None:
    joint, depths = placing.joint, (anchors.h_ef.magnitude, magnitude_of(anchors.h_a) or 0)
    work.show(Sketch(Anchor(joint_figure(work, joint, placing), member.table, *depths)))
    state = "cracked" if anchors.is_cracked else "uncracked"
    premises = [state if member.keys.length else f"long, {state}"]
    if joint.takes_lateral:
        premises.append(f"sheared {_shear_directions(anchors, cases)}")
    work.premise("Concrete", f"Taken as {listed(premises)}.")
    work.note(Topic.NOT_CHECKED, "Prying on the anchors, and any hold-down's force.")
    if any(case.load.as_given(JointLoadKeys.duration) == "impact" for case in cases):
        EXCLUDE_ANCHORAGE.condition(work, "anchorage_impact", "The concrete is not checked for impact.")


def _shear_directions(anchors: Anchorage, cases: Sequence[Case]) -> str:
    angle, is_crossed = X.angle_to_line(anchors.layout.axes.to_end), any(case.transverse for case in cases)
    tables = [_DIRECTIONS] if not is_crossed or any(case.lateral for case in cases) else []
    tables += [_TRANSVERSE_DIRECTIONS] if is_crossed else []
    return " or ".join(dict.fromkeys(table.get(angle, "at an angle to its edges") for table in tables))
