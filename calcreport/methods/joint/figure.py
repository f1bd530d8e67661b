"""The drawing of a joint."""

from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.methods.joint.keys.connection import LayoutKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.upright import acting_pivots, stand_upright


def joint_figure(work: Worksheet, joint: Joint, placing: Placing) -> figures.Joint:
    geometry, cases = stand_upright(joint, placing.geometry), joint.cases.stated
    plate = "main" if joint.main.material == "steel" else "side"
    return figures.Joint(
        fastener=joint.fastener.figure(work),
        geometry=geometry,
        forces=_directions(joint),
        axial=any(case.withdrawal for case in cases)
        or (joint.fastener.ALWAYS_SHOWS_WITHDRAWAL and not joint.is_loaded),
        moment=any(case.moment for case in cases),
        pivots=acting_pivots(joint, geometry),
        minimums=placing.minimums,
        straps=plate if placing.has_plate_per_row else "",
        roles={member.table: member.role for member in (joint.main, joint.side) if member.role},
        count=joint.keys.layout.as_given(LayoutKeys.count) or 0,
        is_way_up_known=joint.keys.joint not in (None, "bracket"),
    )


def _directions(joint: Joint) -> tuple[Vector, ...]:
    """Return each direction along x or y in which some case pushes the main member."""
    if not joint.is_loaded:
        return (X,) if joint.takes_lateral else ()
    return tuple(way for way in (X, -X, Y, -Y) if any(case.force.dot(way) > 0 for case in joint.cases.stated))
