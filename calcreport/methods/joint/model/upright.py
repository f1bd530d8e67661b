"""How a joint stands as built: which way is down, from its name or else from its members and loads.

A guard post or a knee brace's post is plumb, and a beam or a splice is level. Wood on concrete is a sill, unless it is
wider than a 2x6 and is loaded across its grain.
"""

from dataclasses import replace

from calcreport.geometry.joint import JointGeometry, Layer, Pivot
from calcreport.geometry.outline import Outline
from calcreport.geometry.vectors import Vector, X
from calcreport.methods.common.named_joints.ledgers import LEDGERS
from calcreport.methods.joint.model.joint import Joint
from calcreport.units import at_least

_WIDEST_SILL = 5.5  # in; a wider member that is loaded across its grain on concrete is taken as a ledger


def stand_upright(joint: Joint, geometry: JointGeometry) -> JointGeometry:
    """Return the geometry with its way down, and with its members turned end for end where no check can tell."""
    geometry = _end_at_the_pivot(joint, _match_ends(joint, geometry))
    return replace(geometry, down=_down(joint, geometry))


def acting_pivots(joint: Joint, geometry: JointGeometry) -> tuple[Pivot, ...]:
    """Return the pivot for each sense in which an overturning moment acts, the positive one first."""
    senses = {case.overturning.magnitude > 0 for case in joint.cases.stated if case.overturning}
    pivots = ((True, geometry.pivot), (False, geometry.reversed_pivot))
    return tuple(pivot for is_positive, pivot in pivots if pivot and is_positive in senses)


def _down(joint: Joint, geometry: JointGeometry) -> Vector | None:
    name, load, side = joint.keys.joint, joint.load_axis, geometry.side
    woods = [layer for layer in (side, geometry.main) if layer.material == "wood"]
    if name == "sill" or (not name and _is_sill(geometry, woods[0], load)):
        return None
    if name == "splice":
        return geometry.main.outline.to_end.turned(-90)
    if name in LEDGERS:
        return -side.outline.to_edge if side.material == "wood" else load
    if name == "beam-to-post" or (joint.side.is_slotted and joint.side.role != "timber"):
        return _down_a_post(joint, geometry)
    if pivots := acting_pivots(joint, geometry):
        # A guard post stands on its end. Anything else is loaded downward, or else pried out at the top.
        if side.material == "wood" and side.outline.to_end.axis == X:
            return side.outline.to_end
        return load if joint.takes_lateral and load == X else pivots[0].direction
    if name == "bracket":
        return load if joint.takes_lateral else -woods[-1].outline.to_edge
    return _down_by_grain(geometry, woods, load)


def _is_sill(geometry: JointGeometry, wood: Layer, load: Vector) -> bool:
    if "concrete" not in (geometry.main.material, geometry.side.material) or geometry.side.members > 1:
        return False
    return _angle(wood, load) < 90 or (wood.outline.width or 0) <= _WIDEST_SILL


def _down_a_post(joint: Joint, geometry: JointGeometry) -> Vector:
    """Return the way down a plumb post, with the beam's loaded edge or else the post's end on top."""
    woods = {wood.role: geometry.layers[wood.table].outline for wood in joint.woods}
    post, beam = woods.get("post"), woods.get("beam")
    if not post:
        return -woods["beam"].to_edge
    if joint.side.is_slotted:
        return post.to_end  # it stands on its knife plate
    return _along(post, -beam.to_edge) if beam else -post.to_end


def _down_by_grain(geometry: JointGeometry, woods: list[Layer], load: Vector) -> Vector:
    main, side = geometry.main, geometry.side
    steepest, flattest = (pick(woods, key=lambda wood: _angle(wood, load)) for pick in (max, min))
    if 0 < _angle(steepest, load) < 90 and _angle(flattest, load) == 0:
        return _along(steepest.outline, flattest.outline.to_end)  # a knee brace rises from its post
    if steepest is main and _angle(main, load) == 90:
        return -side.outline.to_end  # the side member hangs from a beam, or stands under it
    if _angle(steepest, load) > 0:
        return -steepest.outline.to_edge  # a beam is level, with its loaded edge on top
    if side.material != "wood" and main.outline.to_end == -load:
        return load  # a bracket bears down on a post
    return main.outline.to_end.turned(-90)  # a splice lies level


def _angle(wood: Layer, load: Vector) -> float:
    return 90 if wood.end_grain else wood.outline.to_end.angle_to_line(load)


def _along(outline: Outline, toward: Vector) -> Vector:
    """Return the direction along a member's grain that is nearer to `toward`."""
    return outline.to_end if outline.to_end.dot(toward) > 0 else -outline.to_end


def _match_ends(joint: Joint, geometry: JointGeometry) -> JointGeometry:
    """Put the ends of a run of fasteners, or of a sill and its foundation, on the same side of the holes.

    A run has two ends, and concrete is checked toward its nearer end whichever way it is sheared.
    """
    main, side, repeat = geometry.main.outline, geometry.side.outline, geometry.pattern.repeat
    is_either_end = (repeat and repeat.dot(main.to_end)) or "concrete" in joint.materials
    if main.to_end != -side.to_end or not is_either_end or geometry.pivot or geometry.reversed_pivot:
        return geometry
    return replace(geometry, main=_turned(geometry.main))


def _end_at_the_pivot(joint: Joint, geometry: JointGeometry) -> JointGeometry:
    """Turn a post that is only pried so that it ends beyond its pivot, if every lever arm fits that way too."""
    pivots = acting_pivots(joint, geometry)
    if joint.takes_lateral or not (joint.side.is_wood and pivots):
        return geometry
    turned = replace(geometry, side=_turned(geometry.side))
    fits = all(at_least(turned.lever(pivot.direction), pivot.arm) for pivot in pivots)
    return turned if fits and turned.side.outline.to_end == pivots[0].direction else geometry


def _turned(layer: Layer) -> Layer:
    return layer._replace(outline=replace(layer.outline, to_end=-layer.outline.to_end))
