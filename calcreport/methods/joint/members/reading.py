"""Reading the main and side members from their keys."""

from dataclasses import replace
from functools import partial
from typing import Any

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.engine.sources import GEOMETRY, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.anchors.keys import AnchorKeys
from calcreport.methods.common.anchors.reading import read_embedment
from calcreport.methods.common.keys import made_of
from calcreport.methods.common.lumber.design_values import MemberLumber
from calcreport.methods.common.lumber.woods import read_wood
from calcreport.methods.common.named_joints.knife_plate import KNIFE_PLATE
from calcreport.methods.common.sheathing import SheathingKeys
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.members.composite import composite_of
from calcreport.methods.joint.members.member import Bend, Member
from calcreport.methods.joint.members.stack import Recess, stack_up
from calcreport.spec import stock
from calcreport.spec.tables.fields import FAR
from calcreport.standards.limit_states import unless_one
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.lumber.graded import Factor
from calcreport.standards.nds.lumber.tables import is_glulam
from calcreport.units import NUMBER

_GLULAM_SHEAR = Factor(
    "C_vr", Constant("C_vr", "0.72", "Shear reduction factor", NDS.at("5.3.10")), "Glulam at a connection."
)
_ADJUSTED_MODULUS = Rule(
    "R32", "Group action uses the adjusted modulus, which is assumed and can raise Cg by up to 1 %."
)


def read_members(
    work: Worksheet, calc: Connection, max_sides: int, needs_main_thickness: bool, recess: Recess
) -> tuple[Member, Member]:
    """Return the main member and the side member. Raise SpecError for an arrangement that the NDS does not cover."""
    _refuse_other_joints(calc)
    n_m = calc.main.count if (calc.main.as_given(MemberKeys.count) or 1) > 1 or max_sides > 2 else None
    main = _read(work, calc, calc.main, unless_one(n_m), needs_main_thickness)
    main = replace(main, n_behind=_plies_behind(work, calc))
    if calc.has_no_side:
        return main, Member(calc.side, None, None, None, role=calc.parts["side"].role, is_absent=True)
    is_slotted = calc.joint == KNIFE_PLATE
    count = calc.side.read(MemberKeys.count.by_default(1, shown=max_sides > 1 and not is_slotted))
    side = _read(work, calc, calc.side, unless_one(count), needs_thickness=True)
    return stack_up(work, calc, main, replace(side, is_slotted=is_slotted, bend=_read_bend(side)), recess)


def _plies_behind(work: Worksheet, calc: Connection) -> Value | None:
    is_built_up = any(part.is_ply for part in calc.parts.values())
    if not is_built_up or (plies := stock.lumber(calc.main.as_given(MemberKeys.size)).plies) < 3:
        return None
    with work.printing_if_used():
        return work.adopt(
            "n_m", plies - 1, NUMBER, "Plies behind the loaded one", GEOMETRY, f"Of {plies}.", ["main.size"]
        )


def _read_bend(side: Member) -> Bend | None:
    keys = side.keys
    if not (shape := keys.shape):
        return None
    if side.material != "steel":
        raise keys.refusal(
            MemberKeys.shape, "is for a steel plate.", "Remove it.", keys=["side.material"], id="conflict"
        )
    b, a = keys.read(MemberKeys.bending_arm.required()), keys.end_distance if shape == "angle" else None
    if shape == "angle" and not isinstance(a, Value):
        raise keys.omission(MemberKeys.end_distance, "Give the distance from the fasteners to the angle's toe.")
    return Bend(shape, b, a if isinstance(a, Value) else None)


def refuse_other_stacks(calc: Connection, max_sides: int) -> None:
    """Refuse counts of members that do not alternate, or that the fastener cannot join."""
    main, side = calc.main, calc.side
    mains, sides = (each.as_given(MemberKeys.count) or 1 for each in (main, side))
    noun, bolts = calc.fastener.NOUN, 'Give type = "bolt" or "pin".'
    if calc.joint == KNIFE_PLATE:
        if max_sides <= 2:
            raise calc.refusal(
                Connection.joint, f"A {noun} is not for a knife plate.", bolts, keys=["type"], id="unsupported"
            )
        _refuse_other_knife_plates(calc, mains)
    elif sides > max_sides:
        finding = f"A {noun} holds {'one side member' if max_sides == 1 else 'one or two side members'}."
        raise side.refusal(MemberKeys.count, finding, "Give 1, or check each side as its own calc.", id="unsupported")
    elif mains > 1 and max_sides <= 2:
        finding, advice = f"A {noun} joins one main member.", "For double shear, give side.count = 2."
        raise main.refusal(MemberKeys.count, finding, advice, keys=["side.count"], id="unsupported")
    elif sides - mains not in (0, 1):
        finding = "Side and main members alternate, so there are as many side members as main ones, or one more."
        advice = "For double shear, give side.count = 2 and one main member."
        raise (main if mains > 1 else side).refusal(
            MemberKeys.count, finding, advice, keys=["main.count", "side.count"], id="unsupported"
        )
    elif mains > 1 and "concrete" in (each.as_given(MemberKeys.material) for each in (main, side)):
        finding = "Concrete cannot be one of four or more members."
        raise main.refusal(MemberKeys.count, finding, "Give 1.", keys=["side.count"], id="unsupported")


def _refuse_other_knife_plates(calc: Connection, plates: int) -> None:
    main, side = calc.main, calc.side
    if made_of(main.as_given(MemberKeys.material)) != "steel" or side.gives(MemberKeys.material):
        finding, advice = "of a knife plate is its steel.", "Describe the plate in main, and the whole timber in side."
        raise main.refusal(MemberKeys.material, finding, advice, keys=["side.material"], id="conflict")
    if side.gives(MemberKeys.count):
        finding, advice = (
            "is not for a knife plate, whose side is the whole timber.",
            "For two plates, give main.count.",
        )
        raise side.refusal(MemberKeys.count, finding, advice, keys=["main.count"], id="conflict")
    if plates > 2:
        raise main.refusal(
            MemberKeys.count, "A timber takes one or two knife plates.", "Give 1 or 2.", id="unsupported"
        )
    if calc.sheathing.is_given:
        finding, keys = "cannot lie between a knife plate and its slot.", ["joint"]
        raise calc.sheathing.refusal(SheathingKeys.thickness, finding, "Remove it.", keys=keys, id="conflict")
    if calc.gap:
        finding, advice = "follows from the slot's width at a knife plate.", "Give slot instead."
        raise calc.refusal(Connection.gap, finding, advice, keys=["slot"], id="conflict")


def _refuse_other_joints(calc: Connection) -> None:
    main, side = calc.main, calc.side
    if made_of(main.as_given(MemberKeys.material)) == "panel":
        finding, advice = "A panel can only be a side member.", "Give main.species instead."
        raise main.refusal(MemberKeys.material, finding, advice, keys=["main.species"], id="unsupported")
    if main.gives(MemberKeys.material) and (side.material or calc.has_no_side):
        finding, advice = "leaves no wood in the joint.", "Give a species for one of the members."
        raise side.refusal(MemberKeys.material, finding, advice, keys=["main.material"], id="unsupported")
    if side.as_given(MemberKeys.grain) == "end":
        finding = "Only the main member can be entered by its end grain."
        raise side.refusal(MemberKeys.grain, finding, 'Give "side".', id="unsupported")
    if calc.has_no_side and any(map(_is_sheared, calc.as_given(Connection.load) or ())):
        advice = "Under a lateral load, give the bracket's material and thickness."
        raise side.omission(MemberKeys.material, advice, keys=["side.thickness"])


def _is_sheared(load: Any) -> bool:
    return any(getattr(getattr(load, part), "magnitude", 0) for part in ("lateral", "transverse", "moment"))


def _read(work: Worksheet, calc: Connection, keys: MemberKeys, n: Value | None, needs_thickness: bool) -> Member:
    if keys.as_given(MemberKeys.end_distance) == FAR and keys.material != "concrete":
        raise keys.refusal(MemberKeys.end_distance, '"far" is for concrete.', 'Give a length, or "as required".')
    if keys.material and keys.gives(MemberKeys.species, MemberKeys.specific_gravity, MemberKeys.grade):
        raise keys.two_materials_error()
    wood = None if keys.material else read_wood(work, keys, (calc.main, calc.side))
    breadth = None if needs_thickness else keys.breadth_of_the_end()
    t: Value | None
    if keys.material == "concrete" and isinstance(calc.fastener, AnchorKeys):
        t = read_embedment(calc.fastener, keys) or calc.fastener.read(AnchorKeys.embedment.required())
    else:
        t = keys.read(MemberKeys.thickness.required()) if needs_thickness else None if breadth else keys.thickness
    part = calc.parts.get(keys.path)
    member = partial(Member, keys, n, t, keys.width, role=part.role if part else "", waived=part.waived if part else ())
    if wood is None:
        return member()
    name, factors = part.role if part else keys.path, {"shear": _GLULAM_SHEAR} if is_glulam(wood.grade) else {}
    is_graded = wood.grade and not composite_of(keys)
    lumber = MemberLumber(keys, calc.service, wood, name, factors, _ADJUSTED_MODULUS) if is_graded else None
    if keys.grain == "end":
        return member(wood.species, wood.G, end_grain=True, breadth=breadth, lumber=lumber)
    return member(wood.species, wood.G, keys.angle, lumber=lumber)
