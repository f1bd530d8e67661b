"""The main and side members: what each is made of, and how the load meets its grain."""

from collections.abc import Collection
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from typing import Any

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant
from calcreport.engine.sources import Document, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.joint import Material
from calcreport.keys.declaring import Key
from calcreport.methods.common.keys import TWO_MATERIALS, made_of
from calcreport.methods.common.species import SPECIES, Species, find_species, spelling
from calcreport.methods.nds.editions import NDS
from calcreport.methods.nds.keys import Connection
from calcreport.methods.nds.member_keys import MemberKeys
from calcreport.spec.messages import suggestion
from calcreport.spec.tables.fields import FAR, AsRequired

GRAVITIES = NDS.at("Table 12.3.3A")
_REVISED = GRAVITIES.inferred(
    "Hem-Fir (North) was revised in April 2025. This is the earlier value: the new ones were not available."
)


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
        return f"{self.table} member{'s' if self.n_s else ''}"

    @cached_property
    def is_wood(self) -> bool:
        return self.keys.material is None

    @cached_property
    def material(self) -> Material:
        return made_of(self.keys.material)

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

    def strength(self, work: Worksheet, kind: str) -> Value | None:
        """In "tension", "shear" or "perpendicular" compression, adjusted for all but duration; or the "modulus"."""
        if kind == "modulus":
            return self.keys.elastic_modulus
        strength: Value | None = getattr(self.keys, f"{kind}_strength")
        if strength:
            work.note(
                Topic.ASSUMPTION, "The members' strengths are the engineer's, adjusted for everything but duration."
            )
        return strength

    def keys_for(self, kind: str) -> list[str]:
        """Those to ask for, where `strength` has no value."""
        return [f"{self.table}.{'elastic_modulus' if kind == 'modulus' else f'{kind}_strength'}"]

    def greatest_spread(self, fastener_type: str) -> tuple[float, str, Source]:
        """Of the fasteners across the grain, with the kind of wood that it is for."""
        return 5, "sawn lumber", NDS.at("12.5.1.3")

    def is_hardwood(self, work: Worksheet) -> bool:
        """A wood of unknown kind is taken as a softwood, which needs the longer end distance."""
        usual = "hardwood" if self.species and self.species.hardwood else "softwood"
        kind = self.keys.read(MemberKeys.wood.by_default(usual, shown=not self.species))
        if self.species and kind == "hardwood" and usual == "softwood":
            text = f"{self.table}.wood = hardwood shortens the end distance, but {self.species.name} is a softwood."
            work.note(Topic.WARNING, text, NDS.at("Table 12.5.1A"))
        return kind == "hardwood"


def lumber_documents(year: int) -> tuple[Document, ...]:
    return ()


def read_members(work: Worksheet, calc: Connection) -> tuple[Member, Member]:
    kind, main, side = calc.fastener, calc.main, calc.side
    _refuse_other_joints(calc)
    first = _read(work, main, None, not kind.HAS_POINT, shares_wood=_is_one_wood(calc))
    count = side.read(MemberKeys.count.by_default(1, shown=kind.MOST_SIDES > 1))
    n_s = count if count.magnitude > 1 else None
    return first, _read(work, side, n_s, needs_thickness=True, shares_wood=_is_one_wood(calc), main=first)


def _refuse_other_joints(calc: Connection) -> None:
    kind, main, side = calc.fastener, calc.main, calc.side
    if kind.HAS_POINT and main.material:
        raise main.refusal(MemberKeys.material, f"a {kind.NOUN}'s point must be in wood. Give main.species instead.")
    if main.gives(MemberKeys.material) and side.material:
        raise side.refusal(MemberKeys.material, "leaves no wood in the joint. Give a species for one of the members.")
    if side.as_given(MemberKeys.count) == 2 and kind.MOST_SIDES == 1:
        message = f"a {kind.NOUN} holds one side member. Give 1, or check each side as its own calc."
        raise side.refusal(MemberKeys.count, message)
    if main.as_given(MemberKeys.count) == 2:
        raise main.refusal(MemberKeys.count, "a joint has one main member. For double shear, give side.count = 2.")
    if side.as_given(MemberKeys.grain) == "end":
        raise side.refusal(MemberKeys.grain, 'only the main member can be entered by its end grain. Give "side".')


def _is_one_wood(calc: Connection) -> bool:
    """Whether both members take the table's specific gravity of one species."""
    if any(member.gives(MemberKeys.specific_gravity) for member in (calc.main, calc.side)):
        return False
    main, side = (member.as_given(MemberKeys.species) for member in (calc.main, calc.side))
    return bool(main and side) and find_species(main) is find_species(side)


def _read(
    work: Worksheet,
    keys: MemberKeys,
    n_s: Value | None,
    needs_thickness: bool,
    shares_wood: bool,
    main: Member | None = None,
) -> Member:
    if getattr(keys.as_given(MemberKeys.end_distance), "typed", "") == FAR.typed and keys.material != "concrete":
        raise keys.refusal(MemberKeys.end_distance, '"far" is for concrete. Give a length, or "as required".')
    if keys.material and keys.gives(MemberKeys.species, MemberKeys.specific_gravity):
        raise keys.refusal(MemberKeys.material, TWO_MATERIALS)
    species, G = None, None
    if main and shares_wood and keys.species:
        species, G = main.species, main.G
    elif not keys.material:
        species, G = _wood(work, keys, shares_wood)
    thickness = MemberKeys.thickness.named(label="Embedment") if keys.material == "concrete" else MemberKeys.thickness
    breadth = None if needs_thickness else keys.breadth_of_the_end()
    t, d = keys.read(thickness.required()) if needs_thickness else None if breadth else keys.thickness, keys.width
    if keys.material:
        return Member(keys, n_s, t, d)
    if keys.grain == "end":
        return Member(keys, n_s, t, d, species, G, end_grain=True, breadth=breadth)
    return Member(keys, n_s, t, d, species, G, keys.angle)


def _wood(work: Worksheet, keys: MemberKeys, is_shared: bool) -> tuple[Species | None, Value]:
    name = keys.species
    if name and (species := find_species(name)):
        source = _REVISED if species.name == "Hem-Fir (North)" else GRAVITIES
        symbol, label = ("G", "Specific gravity") if is_shared else (f"G_{keys.tag}", f"Specific gravity, {keys.path}")
        given = keys.read(MemberKeys.specific_gravity.overriding())
        return species, work.tabulated(
            Constant(symbol, species.specific_gravity, label, source), given, f"{species.name}."
        )
    if keys.specific_gravity:
        return None, keys.specific_gravity
    if name is None:
        raise keys.omission(MemberKeys.species, "is missing. Give a species, a specific_gravity or a material.")
    raise keys.refusal(
        MemberKeys.species,
        f'"{name}" is not a species combination of the NDS.{_likely_species(name)} '
        "`calcreport methods` lists them; for another wood, add specific_gravity.",
    )


def _likely_species(name: str) -> str:
    # By spelling alone, a mistyped "Douglas fir" is nearest to the rarest of its combinations.
    if get_close_matches(spelling(name), ["douglasfir", "df"], cutoff=0.85):
        name = "Douglas Fir"
    return suggestion(name, SPECIES)
