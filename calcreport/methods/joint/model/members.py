"""The main and side members: what each is made of, and how the load meets its grain."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant
from calcreport.engine.sources import Document, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.joint import Material
from calcreport.keys.declaring import Key
from calcreport.methods.common.keys import made_of
from calcreport.methods.common.lumber.design_values import MemberLumber
from calcreport.methods.common.lumber.woods import read_wood
from calcreport.methods.common.named_joints import LEFT_OPEN
from calcreport.methods.joint.keys.connection import Connection, ServiceKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.spec.tables.fields import FAR, AsRequired
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.lumber.graded import Factor
from calcreport.standards.nds.lumber.species import Species
from calcreport.standards.nds.lumber.tables import SUPPLEMENTS, grades_of, is_glulam

_GLULAM_SPREAD = NDS.at("Table 12.5.1F").inferred("Recalled, not seen in a source.")
_SPREAD_IN_DRY_GLULAM = {"bolt": 10, "lag-screw": 6}
_GLULAM_SHEAR = Factor(
    "C_vr", Constant("C_vr", "0.72", "Shear reduction factor", NDS.at("5.3.10")), "Glulam at a connection."
)
_MODULUS_NOTE = "Group action could arguably use a higher modulus. This one is conservative."


@dataclass(frozen=True, eq=False)
class Member:
    keys: MemberKeys
    n_s: Value | None  # 2 for a pair of side members; None for one
    t: Value | None  # None only for the main member of a screw
    d: Value | None
    species: Species | None = None
    G: Value | None = None
    theta: Value | None = None  # None where the member is not wood, or is entered by its end grain
    end_grain: bool = False
    breadth: Value | None = None  # of an end face, beside the rows
    waived: Collection[str] = ()  # by their keys in `exclude`: checks that do not apply to this member of a named joint
    is_reversed: bool = False  # under a load opposite to the one that its keys describe
    role: str = ""  # in a named joint, such as "ledger"
    is_absent: bool = False  # a bracket that is only pulled, and is not described
    lumber: MemberLumber | None = None
    service: ServiceKeys | None = None  # None where the member is not wood

    @cached_property
    def table(self) -> str:
        return self.keys.path

    @cached_property
    def letter(self) -> str:
        return self.keys.tag

    @cached_property
    def count(self) -> int:
        return 2 if self.n_s else 1

    @cached_property
    def name(self) -> str:
        return f"{self.role or f'{self.table} member'}{'s' if self.n_s else ''}"

    @cached_property
    def label(self) -> str:
        """A shorter name, for a step or a table's row."""
        return self.role or self.table

    @cached_property
    def is_wood(self) -> bool:
        return self.keys.material is None and not self.is_absent

    @property
    def is_glulam(self) -> bool:
        return bool(self.lumber and self.lumber.is_glulam)

    @cached_property
    def material(self) -> Material:
        return "none" if self.is_absent else made_of(self.keys.material)

    @cached_property
    def angle(self) -> float:
        return 90 if self.end_grain else self.theta.magnitude if self.theta else 0

    @cached_property
    def loaded_along(self) -> bool:
        """Whether some of a lateral load acts along the grain."""
        return self.angle < 90

    @cached_property
    def loaded_across(self) -> bool:
        return self.angle > 0

    @cached_property
    def is_oblique(self) -> bool:
        return self.loaded_along and self.loaded_across

    @cached_property
    def in_tension(self) -> bool:
        """Whether the fasteners bear toward the member's end."""
        return self.loaded_along and (self.keys.stress == "tension") != self.is_reversed

    def leaves_open(self, distance: Key[Any]) -> bool:
        return isinstance(self.keys.as_given(distance), AsRequired)

    @property
    def is_edge_left_open(self) -> bool:
        """To a named joint's default, where the engineer has not written "as required"."""
        return self.keys.as_given(MemberKeys.edge_distance) is LEFT_OPEN

    def strength(self, work: Worksheet, kind: str) -> Value | None:
        """In "tension", "shear" or "perpendicular" compression, adjusted for all but duration; or the "modulus"."""
        given: Value | None = getattr(self.keys, _key_of(kind))
        if given is None:
            return self.lumber.design_value(work, kind) if self.lumber else None
        if kind != "modulus":
            work.note(Topic.ASSUMPTION, "The strengths given are the engineer's, adjusted for everything but duration.")
            if self.lumber:
                self.lumber.warn_if_above(work, kind, given)
        return given

    def keys_for(self, kind: str) -> list[str]:
        """Those to ask for, where `strength` has no value."""
        key = f"{self.table}.{_key_of(kind)}"
        if self.lumber:
            return [f"{key} (or {self.table}.size)" if self.lumber.needs_size else key]
        could_be_graded = self.species and self.keys.gives(MemberKeys.size) and grades_of(self.species.name)
        return [f"{key} (or {self.table}.grade)" if could_be_graded else key]

    def greatest_spread(self, fastener_type: str) -> tuple[float, str, Source]:
        """Of the fasteners across the grain, with the kind of wood that it is for."""
        if not (self.service and self.is_glulam):
            return 5, "sawn lumber", NDS.at("12.5.1.3")
        if self.service.moisture == self.service.fabricated == "dry" and fastener_type in _SPREAD_IN_DRY_GLULAM:
            return _SPREAD_IN_DRY_GLULAM[fastener_type], "dry glulam", _GLULAM_SPREAD
        return 5, "glulam", _GLULAM_SPREAD

    def is_hardwood(self, work: Worksheet) -> bool:
        """A wood of unknown kind is taken as a softwood, which needs the longer end distance."""
        usual = "hardwood" if self.species and self.species.hardwood else "softwood"
        kind = self.keys.read(MemberKeys.wood.by_default(usual, shown=not self.species))
        if self.species and kind == "hardwood" and usual == "softwood":
            text = f"{self.table}.wood = hardwood shortens the end distance, but {self.species.name} is a softwood."
            work.note(Topic.WARNING, text, NDS.at("Table 12.5.1A"))
        return kind == "hardwood"


def _key_of(kind: str) -> str:
    return "elastic_modulus" if kind == "modulus" else f"{kind}_strength"


def lumber_documents(year: int) -> tuple[Document, ...]:
    return (SUPPLEMENTS[year],)


def read_members(work: Worksheet, calc: Connection) -> tuple[Member, Member]:
    kind, side = calc.fastener, calc.side
    _refuse_other_joints(calc)
    first = _read(work, calc, calc.main, None)
    if calc.has_no_side:
        return first, Member(side, None, None, None, role=calc.parts["side"].role, is_absent=True)
    count = side.read(MemberKeys.count.by_default(1, shown=kind.MOST_SIDES > 1))
    return first, _read(work, calc, side, count if count.magnitude > 1 else None, first)


def _refuse_other_joints(calc: Connection) -> None:
    kind, main, side = calc.fastener, calc.main, calc.side
    if kind.HAS_POINT and main.material:
        raise main.refusal(MemberKeys.material, f"a {kind.NOUN}'s point must be in wood. Give main.species instead.")
    if made_of(main.as_given(MemberKeys.material)) == "panel":
        raise main.refusal(MemberKeys.material, "a panel can only be a side member. Give main.species instead.")
    if main.gives(MemberKeys.material) and (side.material or calc.has_no_side):
        raise side.refusal(MemberKeys.material, "leaves no wood in the joint. Give a species for one of the members.")
    if side.as_given(MemberKeys.count) == 2 and kind.MOST_SIDES == 1:
        message = f"a {kind.NOUN} holds one side member. Give 1, or check each side as its own calc."
        raise side.refusal(MemberKeys.count, message)
    if main.as_given(MemberKeys.count) == 2:
        raise main.refusal(MemberKeys.count, "a joint has one main member. For double shear, give side.count = 2.")
    if side.as_given(MemberKeys.grain) == "end":
        raise side.refusal(MemberKeys.grain, 'only the main member can be entered by its end grain. Give "side".')
    if calc.has_no_side and any(map(_is_sheared, calc.as_given(Connection.load) or ())):
        message = "Under a lateral load, give the bracket's material and thickness."
        raise side.omission(MemberKeys.material, message)


def _is_sheared(load: Any) -> bool:
    return any(getattr(getattr(load, part), "magnitude", 0) for part in ("lateral", "transverse", "moment"))


def _read(
    work: Worksheet,
    calc: Connection,
    keys: MemberKeys,
    n_s: Value | None,
    main: Member | None = None,
) -> Member:
    if getattr(keys.as_given(MemberKeys.end_distance), "typed", "") == FAR.typed and keys.material != "concrete":
        raise keys.refusal(MemberKeys.end_distance, '"far" is for concrete. Give a length, or "as required".')
    if keys.material and keys.gives(MemberKeys.species, MemberKeys.specific_gravity, MemberKeys.grade):
        raise keys.two_materials_error()
    wood = None if keys.material else read_wood(work, keys, (calc.main, calc.side))
    thickness = MemberKeys.thickness.named(label="Embedment") if keys.material == "concrete" else MemberKeys.thickness
    needs_thickness = main is not None or not calc.fastener.HAS_POINT
    breadth = None if needs_thickness else keys.breadth_of_the_end()
    t, d = keys.read(thickness.required()) if needs_thickness else None if breadth else keys.thickness, keys.width
    part = calc.parts.get(keys.path)
    member = partial(Member, keys, n_s, t, d, role=part.role if part else "", waived=part.waived if part else ())
    if wood is None:
        return member()
    name = part.role if part else keys.path
    factors = {"shear": _GLULAM_SHEAR} if is_glulam(wood.grade) else {}
    lumber = MemberLumber(keys, calc.service, wood, name, factors, _MODULUS_NOTE) if wood.grade else None
    member = partial(member, service=calc.service)
    if keys.grain == "end":
        return member(wood.species, wood.G, end_grain=True, breadth=breadth, lumber=lumber)
    return member(wood.species, wood.G, keys.angle, lumber=lumber)
