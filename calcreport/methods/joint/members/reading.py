"""Reading the main and side members from their keys."""

from functools import partial
from typing import Any

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.anchors.keys import AnchorKeys
from calcreport.methods.common.anchors.reading import read_embedment
from calcreport.methods.common.keys import made_of
from calcreport.methods.common.lumber.design_values import MemberLumber
from calcreport.methods.common.lumber.woods import read_wood
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.members.composite import composite_of
from calcreport.methods.joint.members.member import Member
from calcreport.spec.tables.fields import FAR
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.lumber.graded import Factor
from calcreport.standards.nds.lumber.tables import is_glulam

_GLULAM_SHEAR = Factor(
    "C_vr", Constant("C_vr", "0.72", "Shear reduction factor", NDS.at("5.3.10")), "Glulam at a connection."
)
_ADJUSTED_MODULUS = Rule(
    "R32", "Group action uses the adjusted modulus, which is assumed and can raise Cg by up to 1 %."
)


def read_members(
    work: Worksheet, calc: Connection, max_sides: int, needs_main_thickness: bool
) -> tuple[Member, Member]:
    """Return the main member and the side member. Raise SpecError for an arrangement that the NDS does not cover."""
    _refuse_other_joints(calc, max_sides)
    main = _read(work, calc, calc.main, None, needs_main_thickness)
    if calc.has_no_side:
        return main, Member(calc.side, None, None, None, role=calc.parts["side"].role, is_absent=True)
    count = calc.side.read(MemberKeys.count.by_default(1, shown=max_sides > 1))
    return main, _read(work, calc, calc.side, count if count.magnitude > 1 else None, needs_thickness=True)


def _refuse_other_joints(calc: Connection, max_sides: int) -> None:
    main, side = calc.main, calc.side
    if made_of(main.as_given(MemberKeys.material)) == "panel":
        finding, advice = "A panel can only be a side member.", "Give main.species instead."
        raise main.refusal(MemberKeys.material, finding, advice, keys=["main.species"], id="unsupported")
    if main.gives(MemberKeys.material) and (side.material or calc.has_no_side):
        finding, advice = "leaves no wood in the joint.", "Give a species for one of the members."
        raise side.refusal(MemberKeys.material, finding, advice, keys=["main.material"], id="unsupported")
    if side.as_given(MemberKeys.count) == 2 and max_sides == 1:
        finding, advice = (
            f"A {calc.fastener.NOUN} holds one side member.",
            "Give 1, or check each side as its own calc.",
        )
        raise side.refusal(MemberKeys.count, finding, advice, id="unsupported")
    if main.as_given(MemberKeys.count) == 2:
        finding, advice = "A joint has one main member.", "For double shear, give side.count = 2."
        raise main.refusal(MemberKeys.count, finding, advice, keys=["side.count"], id="unsupported")
    if side.as_given(MemberKeys.grain) == "end":
        finding = "Only the main member can be entered by its end grain."
        raise side.refusal(MemberKeys.grain, finding, 'Give "side".', id="unsupported")
    if calc.has_no_side and any(map(_is_sheared, calc.as_given(Connection.load) or ())):
        advice = "Under a lateral load, give the bracket's material and thickness."
        raise side.omission(MemberKeys.material, advice, keys=["side.thickness"])


def _is_sheared(load: Any) -> bool:
    return any(getattr(getattr(load, part), "magnitude", 0) for part in ("lateral", "transverse", "moment"))


def _read(work: Worksheet, calc: Connection, keys: MemberKeys, n_s: Value | None, needs_thickness: bool) -> Member:
    if keys.as_given(MemberKeys.end_distance) == FAR and keys.material != "concrete":
        raise keys.refusal(MemberKeys.end_distance, '"far" is for concrete.', 'Give a length, or "as required".')
    if keys.material and keys.gives(MemberKeys.species, MemberKeys.specific_gravity, MemberKeys.grade):
        raise keys.two_materials_error()
    wood = None if keys.material else read_wood(work, keys, (calc.main, calc.side))
    breadth = None if needs_thickness else keys.breadth_of_the_end()
    if keys.material == "concrete" and isinstance(calc.fastener, AnchorKeys):
        t = read_embedment(calc.fastener, keys) or calc.fastener.read(AnchorKeys.embedment.required())
    else:
        t = keys.read(MemberKeys.thickness.required()) if needs_thickness else None if breadth else keys.thickness
    part = calc.parts.get(keys.path)
    member = partial(
        Member, keys, n_s, t, keys.width, role=part.role if part else "", waived=part.waived if part else ()
    )
    if wood is None:
        return member()
    name, factors = part.role if part else keys.path, {"shear": _GLULAM_SHEAR} if is_glulam(wood.grade) else {}
    is_graded = wood.grade and not composite_of(keys)
    lumber = MemberLumber(keys, calc.service, wood, name, factors, _ADJUSTED_MODULUS) if is_graded else None
    if keys.grain == "end":
        return member(wood.species, wood.G, end_grain=True, breadth=breadth, lumber=lumber)
    return member(wood.species, wood.G, keys.angle, lumber=lumber)
