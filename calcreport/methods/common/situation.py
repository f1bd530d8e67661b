"""What page 1 says of a joint, what its verdict assumes, and what the drawings must show of it."""

from collections.abc import Iterable, Sequence

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.prose import ask_for, in_words, listed
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common import keys as common
from calcreport.methods.common.keys import Member
from calcreport.spec.tables.fields import FAR, AsRequired
from calcreport.units import ANGLE, LENGTH

_MOISTURE = {"dry": "Dry in service", "occasionally-wet": "Occasionally wet in service", "wet": "Wet in service"}
_STEELS = {"A36": "ASTM A36 steel", "A572-50": "ASTM A572 Grade 50 steel", "A653-33": "ASTM A653 Grade 33 steel"}


def state_the_joint(
    work: Worksheet,
    built: common.Joint,
    woods: Sequence[Member],
    planes: int,
    is_sheared: bool,
    is_transverse: bool = False,
) -> None:
    """Write page 1's statement of the joint. `built` is the calc read onto a draft, and `woods` its wood members."""
    parts = [f"{'Double' if planes == 2 else 'Single'} shear" if is_sheared else "Load along the fasteners only"]
    if is_sheared:
        parts.append(f"Load {listed(_direction(work, wood, _name(built, wood), is_transverse) for wood in woods)}")
    sentences = [f"{part}." for part in (*parts, _MOISTURE[built.service.moisture])]
    if built.joint:
        main, side = built.parts["main"], built.parts["side"]
        sentences.insert(0, f"{side.role.capitalize()}{'s' * (planes == 2)} (side) to {main.role} (main).")
        sentences += [part.premise for part in (side, main) if part.premise and is_sheared]
    work.situation = " ".join(sentences)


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


def list_for_the_drawings(work: Worksheet, built: common.Joint, fastener: str, straps: int = 0) -> None:
    """List for the drawings all that the engineer has specified. Distances left "as required" are listed elsewhere.

    `straps` is the number of separate straps that make up a steel member's width, if there is one for each row.
    """
    layout = built.layout
    rows, per_row = int(layout.rows.magnitude), int(layout.per_row.magnitude)
    pattern = [f"{rows} rows of {per_row}" if rows > 1 else f"{per_row} in one row" if per_row > 1 else "one"]
    pattern += [_size(layout.spacing, "{} on center in a row")] * (per_row > 1)
    pattern += [_size(layout.row_spacing, "rows {} on center")] * (rows > 1)
    work.note(Topic.REQUIREMENT, f"{fastener}: {', '.join(filter(None, pattern))}.")
    for member in (built.main, built.side):
        if described := _described(member):
            if straps and member.material in _STEELS:
                each = f", each {work.words(member.width.magnitude / straps, LENGTH)} wide" if member.width else ""
                described = f"{_described(member, with_width=False)}; a separate strap on each row{each}"
            name = _name(built, member).capitalize()
            work.note(Topic.REQUIREMENT, f"{name}{'s' * (magnitude_of(member.count) == 2)}: {described}.")
    if built.gap:
        work.note(Topic.REQUIREMENT, f"A gap of at most {in_words(built.gap)} between the members.")


def _direction(work: Worksheet, wood: Member, name: str, is_transverse: bool) -> str:
    angle = 90 - wood.angle.magnitude if is_transverse else wood.angle.magnitude
    if wood.grain == "end":
        return f"across the {name}'s end grain"
    way = "along" if angle == 0 else "across" if angle == 90 else f"at {work.words(angle, ANGLE)} to"
    return f"{way} the {name}'s grain"


def _described(member: Member, with_width: bool = True) -> str:
    gravity = member.specific_gravity and f"specific gravity {member.specific_gravity.text} or more"
    made_of = _STEELS.get(member.material or "") or member.material or member.species
    thickness = "embedment {}" if member.material == "concrete" else "{} thick"
    parts = [made_of, member.as_given(Member.grade), gravity, member.size]
    parts += [{True: "incised", False: "not incised"}.get(member.as_given(Member.incised))]
    parts += ["fastened in its narrow face"] * (member.face == "narrow")
    parts += [_size(member.thickness, thickness)] * (not member.is_from_its_size(Member.thickness))
    parts += [_size(member.width, "{} wide")] * (with_width and not member.is_from_its_size(Member.width))
    parts += [_size(member.end_distance, "end distance {}"), _size(member.edge_distance, "edge distance {}")]
    return ", ".join(filter(None, parts))


def _size(entry: Value | AsRequired | None, words: str) -> str:
    if not isinstance(entry, Value):
        return ""
    return words.format(FAR.typed if entry.magnitude == FAR.magnitude else in_words(entry))
