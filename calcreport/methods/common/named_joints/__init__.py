"""Joints by name: what each member is called, how the load meets it, and which checks do not apply to it."""

from typing import Any, TypeVar

from calcreport.errors import refusal
from calcreport.methods.common.named_joints import assemblies, framing, knife_plate, ledgers
from calcreport.methods.common.named_joints.part import Arrangement, Implied, Part, is_wood
from calcreport.spec.quantities import Quantity
from calcreport.spec.stock import with_section
from calcreport.spec.tables.fields import AsRequired, SpecTable
from calcreport.units import ANGLE

Given = TypeVar("Given", bound=SpecTable)

LEFT_OPEN = AsRequired(is_default=True)


_JOINTS = ledgers.JOINTS | framing.JOINTS | assemblies.JOINTS | knife_plate.JOINTS
JOINTS = tuple(_JOINTS)
_PLAIN = Arrangement()


def arrangement_of(joint: object) -> Arrangement:
    return assemblies.ARRANGEMENTS.get(str(joint), _PLAIN)


def usual_parts(joint: str, fastener: str = "bolt") -> dict[str, Part]:
    """Return a named joint's default parts, by table name."""
    return dict(zip(("main", "side"), _JOINTS[joint](None, None, fastener), strict=True))


def parts_of(calc: Any) -> dict[str, Part]:
    """Return the parts of a validated calc by table name, or none if its joint has no name."""
    if not getattr(calc, "joint", None):
        return {}
    parts = arrangement_of(calc.joint).refine(calc, *_JOINTS[calc.joint](calc.main, calc.side, calc.type))
    if calc.joint == "bracket" and _is_only_pulled(calc) and _is_longer_along_the_rows(calc.layout):
        # With no load across the fasteners the rows have no direction of their own, so they follow the grain.
        parts = parts[0]._replace(angle=0), parts[1]._replace(angle=0)
    return dict(zip(("main", "side"), parts, strict=True))


def _is_only_pulled(calc: Any) -> bool:
    loads, others = getattr(calc, "load", None) or (), ("lateral", "transverse", "moment", "overturning")
    return bool(loads) and not any(_size(load, part) for load in loads for part in others)


def _is_longer_along_the_rows(layout: Any) -> bool:
    along, across = (_size(layout, count) or 1 for count in ("per_row", "rows"))
    s, s_r = _size(layout, "spacing"), _size(layout, "row_spacing")
    return bool((along - 1) * s > (across - 1) * s_r if s and s_r else along > across)


def _size(table: Any, key: str) -> float:
    given = getattr(table, key, None)
    return given if isinstance(given, int) else getattr(given, "magnitude", 0)


def with_joint_defaults(calc: Given) -> Given:
    """Return the calc with its named joint's angles, stresses and distances, wherever it gives none of its own."""
    if filled := arrangement_of(getattr(calc, "joint", None)).tables(calc):
        calc = calc.model_copy(update=filled)
    given: Any = calc
    has_pattern = not _size(getattr(calc, "layout", None), "count")
    tables = {}
    for name, part in parts_of(calc).items():
        if member := getattr(calc, name):
            tables[name] = _filled(_with_face(member, part), _implied(member, part, has_pattern))
    if tables and (layout := given.layout):
        counts = {"spacing": layout.per_row, "row_spacing": layout.rows}
        tables["layout"] = _filled(layout, {key: LEFT_OPEN for key, n in counts.items() if (n or 1) > 1})
    changed = {name: table for name, table in tables.items() if table is not getattr(calc, name)}
    return calc.model_copy(update=changed) if changed else calc


def _implied(member: Any, part: Part, has_pattern: bool) -> dict[str, object]:
    angle = Quantity(part.angle, ANGLE, f"{part.angle:.4g}°", is_default=True)
    if part.role == "foundation":
        return {"material": Implied("concrete"), "angle": angle}
    stress: dict[str, object] = {"stress": Implied("compression")} if part.is_compressed else {}
    if not is_wood(member):
        return {"angle": angle} if member.material == "concrete" else stress
    distances = dict.fromkeys(("end_distance", "edge_distance") if has_pattern else (), LEFT_OPEN)
    return {"angle": angle, **distances, **stress}


def _with_face(member: Any, part: Part) -> Any:
    """Return a member that is entered by its part's face, with the sides that its size then gives."""
    if not part.face or member.face:
        return member
    sides: Any = with_section({"size": member.size, "face": part.face})
    from_size = [side for side in ("thickness", "width") if side in sides and _is_from_size(member, side)]
    turned = member.model_copy(update={side: sides[side] for side in from_size} | {"face": Implied(part.face)})
    if turned.thickness and turned.width and turned.thickness.magnitude < turned.width.magnitude:
        finding = f'"{turned.thickness.typed}" is not the greater side of a {part.role} entered by its narrow face.'
        advice = 'Thickness is along the fastener: give the size alone, or set face to "wide".'
        raise refusal("main.thickness", finding, advice, keys=["main.face"], id="conflict")
    return turned


def _is_from_size(member: Any, side: str) -> bool:
    given = getattr(member, side)
    return bool(given.is_dressed or given.typed == member.size)


def _filled(table: Given, implied: dict[str, Any]) -> Given:
    lacking = {key: value for key, value in implied.items() if getattr(table, key) is None}
    return table.model_copy(update=lacking) if lacking else table
