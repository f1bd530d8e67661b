"""One member of a joint: what it is made of, and how the load meets its grain."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.joint import Material
from calcreport.keys.declaring import Key
from calcreport.methods.common.keys import made_of
from calcreport.methods.common.lumber.design_values import MemberLumber
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.spec.tables.fields import AsRequired
from calcreport.standards.aci_318.modulus import MODULUS
from calcreport.standards.nds.lumber.species import Species
from calcreport.standards.nds.lumber.tables import grades_of
from calcreport.standards.nds.spacing import END_DISTANCE


class Bend(NamedTuple):
    """The shape of a plate that is pulled."""

    shape: str
    b: Value  # the bending arm
    a: Value | None  # from the fasteners to an angle's toe


@dataclass(frozen=True, eq=False)
class Member:
    keys: MemberKeys
    n: Value | None  # the number of pieces; None for one
    t: Value | None  # that bears, in an outer piece if it has one; None for an absent bracket, or if it is unknown
    d: Value | None
    species: Species | None = None
    G: Value | None = None
    theta: Value | None = None  # None where the member is not wood, or is entered by its end grain
    end_grain: bool = False
    breadth: Value | None = None  # the size of an end face, across the rows
    waived: Collection[str] = ()  # checks that a named joint does not apply to it, by their keys in `exclude`
    role: str = ""  # in a named joint, such as "ledger"
    is_absent: bool = False  # a bracket that is only pulled, and is not described
    lumber: MemberLumber | None = None
    n_behind: Value | None = None  # in a beam of three or more plies, all but the loaded one, which a bolt clamps too
    bend: Bend | None = None
    # Its place in the stack, which `stack.py` fills in.
    is_slotted: bool = False  # its pieces are the leaves of one timber
    outer: int = 1  # the pieces that are at a face of the joint
    n_v: Value | None = None  # the joint's shear planes; None for one
    n_s: Value | None = None  # the whole load over the governing piece's share; None for 1
    t_inner: Value | None = None  # of its inner pieces, where that is not `t`
    t_governing: Value | None = None  # of the piece that is thinnest for its share, where that is an inner one
    t_all: Value | None = None  # of all its pieces, where they differ
    recess: Value | None = None  # the depth at each face of the joint that does not bear
    clearance: Value | None = None  # between a slot's face and its plate

    @cached_property
    def table(self) -> str:
        return self.keys.path

    @cached_property
    def letter(self) -> str:
        return self.keys.tag

    @cached_property
    def count(self) -> int:
        return int(self.n.magnitude) if self.n else 1

    @property
    def t_checked(self) -> Value | None:
        """The thickness of the piece that governs the checks of the member. Its strength counts `n_s` times."""
        return self.t_governing or self.t

    @property
    def in_all(self) -> tuple[Value | None, Value | None]:
        """A count and a thickness whose product is the thickness that bears in all its pieces."""
        return (None, self.t_all) if self.t_all else (self.n, self.t)

    @cached_property
    def name(self) -> str:
        return f"{self.role or f'{self.table} member'}{'s' if self.n and not self.is_slotted else ''}"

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
        """The angle between the grain and the rows."""
        return 90 if self.end_grain else self.theta.magnitude if self.theta else 0

    @cached_property
    def is_oblique(self) -> bool:
        return 0 < self.angle < 90

    @property
    def typed_angle(self) -> float:
        """The angle that its keys give, or zero. The key is not counted as used."""
        return float(getattr(self.keys.as_given(MemberKeys.angle), "magnitude", 0))

    def leaves_open(self, distance: Key[Any]) -> bool:
        return isinstance(self.keys.as_given(distance), AsRequired)

    def strength(self, work: Worksheet, kind: str) -> Value | None:
        """Return the "tension", "shear" or "perpendicular" strength, at normal duration, or the "modulus"."""
        given: Value | None = getattr(self.keys, _key_of(kind))
        if given is None and kind == "modulus" and self.material == "concrete":
            return self._concrete_modulus(work)
        if given is None:
            return self.lumber.design_value(work, kind) if self.lumber else None
        if kind != "modulus":
            work.note(Topic.ASSUMPTION, "The strengths given are the engineer's, adjusted for everything but duration.")
            if self.lumber:
                self.lumber.warn_if_above(work, kind, given)
        return given

    def _concrete_modulus(self, work: Worksheet) -> Value | None:
        """Calculate the modulus from f'c. That of lightweight concrete depends on its weight, so it must be given."""
        f_c = self.keys.compressive_strength or self.keys.crushing_strength
        if not f_c or self.keys.lightweight:
            return None
        return work.once((self.keys, "modulus"), lambda: work.solve(MODULUS, "Normal-weight concrete.", f_c=f_c))

    def keys_for(self, kind: str) -> tuple[str, ...]:
        """Return the key that would supply a missing `strength`, followed by any that would do instead."""
        key = f"{self.table}.{_key_of(kind)}"
        if self.lumber:
            return (key, f"{self.table}.size") if self.lumber.needs_size else (key,)
        could_be_graded = self.species and self.keys.gives(MemberKeys.size) and grades_of(self.species.name)
        return (key, f"{self.table}.grade") if could_be_graded else (key,)

    def is_hardwood(self, work: Worksheet) -> bool:
        """Return whether it is a hardwood. An unknown wood counts as a softwood, which needs a longer end."""
        usual = "hardwood" if self.species and self.species.hardwood else "softwood"
        kind = self.keys.read(MemberKeys.wood.by_default(usual, shown=not self.species))
        if self.species and kind == "hardwood" and usual == "softwood":
            text = f"{self.species.name} is a softwood, but is given as hardwood, which shortens the end distance."
            work.note(Topic.WARNING, text, END_DISTANCE, advice=f"Check {self.table}.wood.")
        return kind == "hardwood"


def _key_of(kind: str) -> str:
    return "elastic_modulus" if kind == "modulus" else f"{kind}_strength"
