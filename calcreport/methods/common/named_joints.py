"""Joints by name: what each member is called, how the load meets it, and which checks do not apply to it."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import AsRequired, SpecTable
from calcreport.units import ANGLE

Given = TypeVar("Given", bound=SpecTable)

LEFT_OPEN = AsRequired(is_default=True)


class Part(NamedTuple):
    """One member of a named joint."""

    role: str
    angle: float  # of the load to its grain, unless the engineer gives another
    is_compressed: bool = False
    waived: tuple[str, ...] = ()  # checks that do not apply, by their keys in `exclude`
    premise: str = ""  # what page 1 says of it


class _Implied(str):
    """The value of a choice key that the joint's name has filled in."""

    typed: str
    is_default = True


def _angle(member: Any, usual: float) -> float:
    if getattr(member, "grain", None) == "end":
        return 90
    return float(getattr(getattr(member, "angle", None), "magnitude", usual))


def _is_wood(member: Any) -> bool:
    return getattr(member, "material", None) is None


def _is_stressed(member: Any, stress: str) -> bool:
    return getattr(member, "stress", None) == stress


def _ledger(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    angle = _angle(side, 90)
    premise = "Downward load bears toward the ledger's top edge."
    ledger = Part("ledger", angle, premise=premise * (angle == 90 and _is_wood(side)))
    if not _is_wood(main):
        return Part("wall" if main.material == "concrete" else "support", angle), ledger
    if getattr(main, "grain", None) == "end":
        return Part("joist", 90), ledger
    if angle > 0 and _angle(main, angle) == 0:
        return Part("stud", 0, is_compressed=True, premise="The stud is in compression."), ledger
    premise = "The rim joist is supported along its length: no shear check."
    if ledger.premise:
        ledger = ledger._replace(premise="Downward load bears toward the ledger's top edge and the rim's bottom.")
    return Part("rim joist", angle, waived=("shear", "hung_load"), premise=premise), ledger


def _beam_to_post(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    """Return the main and side parts. The post is the main member, unless an angle or a plate says otherwise."""
    post = Part("post", 0, is_compressed=True, premise="The post is in compression.")
    beam = Part("beam", 90, premise="Downward load bears toward the beam's top edge.")
    if not _is_wood(main):
        return Part("post", 90, is_compressed=True), beam
    if not _is_wood(side):
        held, other = (post, beam) if _angle(main, 90) == 0 else (beam, post)
        is_pushed = held is beam or not _is_stressed(main, "tension")
        premise = f"The fasteners in the {other.role} are not part of this calc."
        if is_pushed and not _is_stressed(side, "tension"):
            premise = f"A positive load pushes the plate between the beam and the post. {premise}"
        return held, Part("plate", 0, is_compressed=is_pushed, premise=premise)
    if (_angle(main, 0) == 90 and _angle(side, 0) == 0) or (_angle(side, 90) == 0 and _angle(main, 90) > 0):
        return beam, post
    return post, beam


def _splice(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    premise = "The fasteners are those on one side of the splice, and they carry the whole load."
    is_pushed = any(_is_wood(each) and _is_stressed(each, "compression") for each in (main, side))
    spliced = Part("spliced member", 0, is_compressed=is_pushed and not _is_wood(main))
    return spliced, Part("splice plate", 0, is_compressed=is_pushed and not _is_wood(side), premise=premise)


def _sill(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    sill = Part("sill", _angle(side, 0))
    if sill.angle < 90 and _is_wood(side):
        premise = "The wall loads the sill along its length, so net section and tear-out do not apply to it."
        sill = sill._replace(waived=("net_section", "row_tear_out", "group_tear_out"), premise=premise)
    is_concrete = getattr(main, "material", None) == "concrete" or _is_unnamed_footing(main, fastener)
    return Part("foundation" if is_concrete else "support", sill.angle), sill


def _is_unnamed_footing(main: Any, fastener: str) -> bool:
    described = ("material", "species", "specific_gravity", "size", "grade")
    return fastener == "bolt" and not any(getattr(main, key, None) for key in described)


def _bracket(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    return Part("support", 90), Part("bracket", 90 if _is_wood(side) else 0)


_JOINTS: dict[str, Callable[[Any, Any, str], tuple[Part, Part]]] = {
    "ledger": _ledger,
    "beam-to-post": _beam_to_post,
    "splice": _splice,
    "sill": _sill,
    "bracket": _bracket,
}
JOINTS = tuple(_JOINTS)


def usual_parts(joint: str, fastener: str = "bolt") -> dict[str, Part]:
    """Return a named joint's default parts, by table name."""
    return dict(zip(("main", "side"), _JOINTS[joint](None, None, fastener), strict=True))


def parts_of(calc: Any) -> dict[str, Part]:
    """Return the parts of a validated calc by table name, or none if its joint has no name."""
    if not getattr(calc, "joint", None):
        return {}
    parts = _JOINTS[calc.joint](calc.main, calc.side, calc.type)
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
    given: Any = calc
    tables = {}
    for name, part in parts_of(calc).items():
        if member := getattr(calc, name):
            tables[name] = _filled(member, _implied(member, part))
    if tables and (layout := given.layout):
        counts = {"spacing": layout.per_row, "row_spacing": layout.rows}
        tables["layout"] = _filled(layout, {key: LEFT_OPEN for key, n in counts.items() if (n or 1) > 1})
    changed = {name: table for name, table in tables.items() if table is not getattr(calc, name)}
    return calc.model_copy(update=changed) if changed else calc


def _implied(member: Any, part: Part) -> dict[str, object]:
    angle = Quantity(part.angle, ANGLE, f"{part.angle:g}°", is_default=True)
    if part.role == "foundation":
        return {"material": _choice("concrete"), "angle": angle}
    stress: dict[str, object] = {"stress": _choice("compression")} if part.is_compressed else {}
    if not _is_wood(member):
        return {"angle": angle} if member.material == "concrete" else stress
    return {"angle": angle, "end_distance": LEFT_OPEN, "edge_distance": LEFT_OPEN} | stress


def _choice(word: str) -> str:
    choice = _Implied(word)
    choice.typed = word
    return choice


def _filled(table: Given, implied: dict[str, Any]) -> Given:
    lacking = {key: value for key, value in implied.items() if getattr(table, key) is None}
    return table.model_copy(update=lacking) if lacking else table
