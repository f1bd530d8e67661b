"""What page 1 says of a joint, what its verdict assumes, and what the drawings must show of it."""

import re
from collections.abc import Iterable, Sequence

from calcreport.engine.calculation import Value
from calcreport.engine.lengths import fastener_size
from calcreport.engine.prose import ask_for, listed
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common import keys as common
from calcreport.methods.common.keys import Member
from calcreport.spec.stock import gauge_thickness
from calcreport.spec.tables.fields import FAR, AsRequired
from calcreport.standards import subjects
from calcreport.units import ANGLE

_POSSESSIVE = "'s"
_MOISTURE = {"dry": "Dry in service", "occasionally-wet": "Occasionally wet in service", "wet": "Wet in service"}
_SHEAR = {1: "Single shear.", 2: "Double shear."}
_STEELS = {
    "A36": "ASTM A36 steel",
    "A572-50": "ASTM A572 Grade 50 steel",
    "A653-33": "ASTM A653 Grade 33 steel",
    "A653-40": "ASTM A653 Grade 40 steel",
    "A653-50": "ASTM A653 Grade 50 Class 1 steel",
}


def state_the_joint(
    work: Worksheet,
    built: common.Joint,
    woods: Sequence[Member],
    planes: int,
    is_sheared: bool,
    is_transverse: bool = False,
) -> None:
    """Write page 1's statement of the joint. `built` is the calc read onto a draft, and `woods` its wood members."""
    action = _SHEAR.get(planes, f"{planes} shear planes.") if is_sheared else "Load along the fasteners only."
    if built.joint:
        main, side = built.parts["main"], built.parts["side"]
        sides, mains = "s" * (planes > 1 and not side.is_slotted), "s" * (planes > 2)
        work.premise("Joint", f"{side.role.capitalize()}{sides} (side) to {main.role}{mains} (main).")
    work.premise("Joint", action, f"{_MOISTURE[built.service.moisture]}.")
    if is_sheared:
        work.premise("Members", _directions(work, built, woods, is_transverse))
        work.premise("Members", *(built.parts[table].premise for table in ("side", "main") if built.joint))


def _name(built: common.Joint, member: Member) -> str:
    return built.parts[member.path].role if built.parts else f"{member.path} member"


def assume_along_the_grain(work: Worksheet, woods: Iterable[Member]) -> None:
    """Raise a condition for members with no angle or stress, which are assumed to be loaded along the grain."""
    silent = [wood for wood in woods if wood.grain != "end" and not wood.gives(Member.angle, Member.stress)]
    if silent:
        keys = [wood.dotted(Member.angle) for wood in silent]
        members = f"{listed(wood.path for wood in silent)} member{'s' * (len(silent) > 1)}"
        work.condition(
            f"The load is assumed along the grain of the {members}, where wood is strongest.",
            *keys,
            id="angle_assumed",
            advice=ask_for(keys),
        )


def flag_unchecked_steel(work: Worksheet, name: str) -> None:
    work.condition(
        f"The {name} is not checked: this method has no rule for steel.",
        "method",
        id="steel_unchecked",
        advice="An NDS method checks it.",
    )


def fastener_callout(work: Worksheet, noun: str, diameter: float, length: float | None = None) -> str:
    """Return a call-out such as 1/2"Ø x 4 1/2" lag screw."""
    return f"{fastener_size(diameter, length, work.system)} {noun}"


def list_for_the_drawings(
    work: Worksheet, built: common.Joint, fastener: str, straps: int = 0, every: Value | None = None, count: int = 0
) -> None:
    """List for the drawings all that the engineer has specified. Distances left "as required" are added when settled.

    `fastener` is the call-out of one, with a singular noun last. `straps` is the number of separate straps that make
    up a steel member's width, if there is one for each row. `every` is the pattern's spacing on center.
    `count` is the number of fasteners that have no pattern.
    """
    layout = built.layout
    rows, per_row = int(layout.rows.magnitude), int(layout.per_row.magnitude)
    count = count or rows * per_row
    on_center = f" @ {work.callout(every)} o.c." if every else ""
    pattern = f", in {rows} rows of {per_row}" if rows > 1 else f", in one row of {per_row}" * (per_row > 1)
    work.specify(subjects.FASTENERS, f"({count}) {fastener}{'s' * (count > 1)}{on_center}{pattern}")
    sizes = [_size(work, layout.spacing, "Spacing in a row {}")] * (per_row > 1)
    sizes += [_size(work, layout.row_spacing, "Row spacing {}")] * (rows > 1)
    for size in filter(None, sizes):
        work.specify(subjects.FASTENERS, size)
    for member in (built.main, built.side):
        pieces = int(magnitude_of(member.count) or 1)
        name = f"{_name(built, member)}{'s' * (pieces > 1)}"
        described = _described(work, member)
        if described and built.main.count and built.main.count.magnitude > 1 and pieces > 1:
            described = f"({pieces}) {described}"
        if described and straps and member.material in _STEELS:
            each = f", each {work.callout(member.width.magnitude / straps)} wide" if member.width else ""
            described = f"{_described(work, member, with_width=False)}; a separate strap on each row{each}"
        end, edge = (
            _size(work, member.end_distance, "End distance {}"),
            _size(work, member.edge_distance, "Edge distance {}"),
        )
        for text in filter(None, (described, end, edge)):
            work.specify(name, text)
    if built.gap:
        work.specify(subjects.ASSEMBLY, f"Gap between the members {work.callout(built.gap, 'max')}")


def _directions(work: Worksheet, built: common.Joint, woods: Sequence[Member], is_transverse: bool) -> str:
    ways = {_name(built, wood): _direction(work, wood, is_transverse) for wood in woods}
    if len(ways) > 1 and len(common_way := set(ways.values())) == 1:
        return f"Both are loaded {common_way.pop().format('the')}."
    return f"Load {listed(way.format(f'the {name}{_POSSESSIVE}') for name, way in ways.items())}."


def _direction(work: Worksheet, wood: Member, is_transverse: bool) -> str:
    """Return how the load meets a member's grain, with a blank for whose grain it is."""
    angle = 90 - wood.angle.magnitude if is_transverse else wood.angle.magnitude
    if wood.grain == "end":
        return "across {} end grain"
    way = "along" if angle == 0 else "across" if angle == 90 else f"at {work.words(angle, ANGLE)} to"
    return way + " {} grain"


def _described(work: Worksheet, member: Member, with_width: bool = True) -> str:
    gravity = member.specific_gravity and f"specific gravity {member.specific_gravity.text} or more"
    made_of = _STEELS.get(member.material or "") or member.material or member.species
    thickness = "embedment {}" if member.material == "concrete" else "{} thick"
    if gauge := gauge_of(member):
        thickness = f"{gauge} ({{}})"
    parts = [" ".join(filter(None, (member.size, made_of, member.as_given(Member.grade)))), gravity]
    parts += [{True: "incised", False: "not incised"}.get(member.as_given(Member.incised))]
    parts += ["fastened in its narrow face"] * (member.face == "narrow")
    parts += [_size(work, member.thickness, thickness)] * (not member.is_from_its_size(Member.thickness))
    width = "other edge {}" if member.as_given(Member.width) == FAR else "{} wide"
    parts += [_size(work, member.width, width)] * (with_width and not member.is_from_its_size(Member.width))
    described = ", ".join(filter(None, parts))
    return described[:1].upper() + described[1:]


def gauge_of(member: Member) -> str:
    """Return the gauge by which a steel member's thickness was given, such as "7 ga", or an empty string."""
    given = member.as_given(Member.thickness)
    if not (given and member.as_given(Member.material) and gauge_thickness(given.typed)):
        return ""
    number = re.search(r"\d+", given.typed)
    return f"{number[0]} {'mil' if 'mil' in given.typed.lower() else 'ga'}" if number else ""


def _size(work: Worksheet, entry: Value | AsRequired | None, words: str) -> str:
    if not isinstance(entry, Value):
        return ""
    return words.format(FAR.typed if entry.magnitude == FAR.magnitude else work.callout(entry))
