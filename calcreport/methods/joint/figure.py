"""The drawing of a joint."""

from dataclasses import replace

from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.geometry.joint import JointGeometry
from calcreport.geometry.outline import FAR
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.methods.common.situation import gauge_of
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
        geometry = _with_both_ends(geometry, "side")
    if joint.side.is_slotted and joint.main.typed_angle == 90:
        geometry = _toward_the_end(_with_both_ends(geometry, "main"))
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
        count=joint.count_without_pattern,
        is_way_up_known=joint.keys.joint not in (None, "bracket") and joint.side.role != "timber",
        bend=bend and figures.Bend(bend.shape, bend.b.magnitude),
        gauges={each.table: gauge for each in (joint.main, joint.side) if (gauge := gauge_of(each.keys))},
    )


def _toward_the_end(geometry: JointGeometry) -> JointGeometry:
    """Turn a knife plate that is held along one side, so that its wider side leaves by the timber's end."""
    plate = geometry.main.outline
    wider = plate.to_edge if (plate.edge or 0) > (plate.other_edge or 0) else -plate.to_edge
    if wider.dot(geometry.side.outline.to_end) >= 0:
        return geometry
    return replace(geometry, main=geometry.main._replace(outline=replace(plate, to_edge=-plate.to_edge)))


def _with_both_ends(geometry: JointGeometry, table: str) -> JointGeometry:
    """Give a plate of unknown length the same end distance at both ends, if any pivots then lie within it."""
    layer = geometry.layers[table]
    if layer.outline.other_end not in (None, FAR):
        return geometry
    layer = layer._replace(outline=replace(layer.outline, other_end=layer.outline.end))
    closed = replace(geometry, main=layer) if table == "main" else replace(geometry, side=layer)
    pivots = filter(None, (geometry.pivot, geometry.reversed_pivot))
    return closed if all(at_least(closed.lever(pivot.direction), pivot.arm) for pivot in pivots) else geometry


def _directions(joint: Joint) -> tuple[Vector, ...]:
    """Return each direction along x or y in which some case pushes the main member."""
    if not joint.is_loaded:
        return (X,) if joint.takes_lateral else ()
    return tuple(way for way in (X, -X, Y, -Y) if any(case.force.dot(way) > 0 for case in joint.cases.stated))
