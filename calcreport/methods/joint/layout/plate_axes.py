"""Which way a steel plate lies in a joint, and toward which end of it the main load bears."""

from calcreport.geometry.outline import Outline
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.methods.joint.keys.connection import LayoutKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint


def plate_axis(joint: Joint, plate: Member) -> Vector:
    """Return the direction of a plate's length and end distance. Its width is square to that.

    It lies along the rows, unless it is given an angle to them and the larger load is transverse.
    """
    forces = [case.force for case in joint.cases.stated]
    is_transverse = max((abs(each.y) for each in forces), default=0) > max((abs(each.x) for each in forces), default=0)
    return (
        Y
        if is_transverse and _typed_angle(plate) > 0 and not joint.keys.layout.as_given(LayoutKeys.plate_per_row)
        else X
    )


def plate_skew(joint: Joint, plate: Member) -> float:
    """Return the angle between a load along the plate's axis and the direction in which the plate carries it away."""
    return _typed_angle(plate) if plate_axis(joint, plate) == X else 90 - _typed_angle(plate)


def force_on(plate: Member, force: Vector) -> Vector:
    """Return the force that the fasteners put on a plate, given the force that they put on the main member."""
    return force if plate.table == "main" else -force


def plate_axes(joint: Joint, plate: Member) -> Outline:
    """Return the directions of a plate's end and edge, with no distances."""
    is_pulled = plate.keys.as_given(MemberKeys.stress) != "compression"
    return Outline.under(force_on(plate, plate_axis(joint, plate)), 0, is_pulled)


def _typed_angle(plate: Member) -> float:
    return float(getattr(plate.keys.as_given(MemberKeys.angle), "magnitude", 0))
