"""The drawing of a joint."""

from dataclasses import replace

from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.geometry.joint import JointGeometry
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.methods.common.situation import gauge_of
from calcreport.methods.joint.keys.connection import LayoutKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.upright import acting_pivots, stand_upright
from calcreport.standards.steel.bending import LINES
from calcreport.units import at_least


def joint_figure(work: Worksheet, joint: Joint, placing: Placing) -> figures.Joint:
    geometry, cases = stand_upright(joint, placing.geometry), joint.cases.stated
    plate = "main" if joint.main.material == "steel" else "side"
    bend = joint.side.bend
    if bend and joint.per_row.magnitude != LINES[bend.shape]:
        bend = None
    if bend and bend.shape == "tee":
        geometry = _with_both_ends(geometry)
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
        is_way_up_known=joint.keys.joint not in (None, "bracket") and joint.side.role != "timber",
        bend=bend and figures.Bend(bend.shape, bend.b.magnitude),
        gauges={each.table: gauge for each in (joint.main, joint.side) if (gauge := gauge_of(each.keys))},
    )


def _with_both_ends(geometry: JointGeometry) -> JointGeometry:
    """Give a tee of unknown length the same end distance at both ends, if its pivots then lie within it."""
    outline = geometry.side.outline
    if outline.other_end is not None:
        return geometry
    closed = replace(geometry, side=geometry.side._replace(outline=replace(outline, other_end=outline.end)))
    pivots = filter(None, (geometry.pivot, geometry.reversed_pivot))
    return closed if all(at_least(closed.lever(pivot.direction), pivot.arm) for pivot in pivots) else geometry


def _directions(joint: Joint) -> tuple[Vector, ...]:
    """Return each direction along x or y in which some case pushes the main member."""
    if not joint.is_loaded:
        return (X,) if joint.takes_lateral else ()
    return tuple(way for way in (X, -X, Y, -Y) if any(case.force.dot(way) > 0 for case in joint.cases.stated))
