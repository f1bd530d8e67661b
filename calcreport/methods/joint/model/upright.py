"""How a joint stands as built: which way is down, from its name or else from its members and loads."""

from dataclasses import replace

from calcreport.geometry.joint import JointGeometry, Layer
from calcreport.geometry.outline import Outline
from calcreport.geometry.vectors import Vector, X
from calcreport.methods.joint.model.joint import Joint

_WIDEST_SILL = 5.5  # in; a wider member that is loaded across its grain on concrete is taken as a ledger


def stand_upright(joint: Joint, geometry: JointGeometry) -> JointGeometry:
    """Return the geometry with its way down, and with the members' sides matched where the keys leave that open."""
    geometry = _match_sides(joint, geometry)
    return replace(geometry, down=_down(joint, geometry))


def _down(joint: Joint, geometry: JointGeometry) -> Vector | None:
    name, load, side = joint.keys.joint, joint.load_axis, geometry.side
    woods = [layer for layer in (side, geometry.main) if layer.material == "wood"]
    if name == "sill" or (not name and _is_sill(geometry, woods[0], load)):
        return None
    if name == "splice":
        return load.turned(-90)
    if name == "ledger":
        return -side.outline.to_edge if side.material == "wood" else load
    if name == "beam-to-post":
        return _down_a_post(joint, geometry)
    if any(case.overturning for case in joint.cases.stated):
        # A guard post stands on its end. Anything else is pried out at the top.
        if side.material == "wood" and side.outline.to_end.axis == X:
            return side.outline.to_end
        return geometry.pivot.direction if geometry.pivot else X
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
    return load.turned(-90)  # a splice lies level


def _angle(wood: Layer, load: Vector) -> float:
    return 90 if wood.end_grain else wood.outline.to_end.angle_to_line(load)


def _along(outline: Outline, toward: Vector) -> Vector:
    """Return the direction along a member's grain that is nearer to `toward`."""
    return outline.to_end if outline.to_end.dot(toward) > 0 else -outline.to_end


def _match_sides(joint: Joint, geometry: JointGeometry) -> JointGeometry:
    """Measure parallel members from the same edge and the same end, unless a load tells their sides apart."""
    main, side = geometry.main.outline, geometry.side.outline
    if main.to_end.axis != side.to_end.axis or main.is_oblique:
        return geometry
    told = {joint.load_axis, X} if geometry.pivot or geometry.reversed_pivot else {joint.load_axis}
    if main.to_edge.axis not in told:
        main = replace(main, to_edge=side.to_edge)
    # A run of fasteners has two ends, and concrete is checked toward its nearer end in either sense.
    runs_along = bool(geometry.pattern.repeat and geometry.pattern.repeat.dot(main.to_end))
    if main.to_end.axis not in told or ((runs_along or "concrete" in joint.materials) and not geometry.pivot):
        main = replace(main, to_end=side.to_end)
    return replace(geometry, main=geometry.main._replace(outline=main))
