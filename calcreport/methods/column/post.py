"""A column as built: its member, its height, and how it is held."""

from dataclasses import dataclass
from functools import cached_property
from typing import cast

from calcreport.engine.calculation import Value
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.column.keys import ColumnKeys
from calcreport.methods.common.lumber.framing import read_member
from calcreport.methods.common.lumber.member_keys import CONTINUOUS, BracingKeys
from calcreport.standards.nds.columns.stability import Joining
from calcreport.standards.nds.lumber.member import WoodMember
from calcreport.units import at_least, at_most


@dataclass(frozen=True, eq=False)
class Post:
    keys: ColumnKeys
    member: WoodMember
    height: Value
    unbraced: Value | None  # across the breadth; None if it is braced throughout
    K_e: Value | None  # None for pinned ends
    e: Value | None

    @property
    def noun(self) -> str:
        is_stud = self.keys.spacing and self.member.b_ply.magnitude < 3
        return "Stud" if is_stud else "Post"

    @property
    def bracing_key(self) -> str:
        return self.keys.braced.dotted(BracingKeys.weak)

    @property
    def has_braces(self) -> bool:
        """Whether it is braced at points between its ends."""
        return bool(self.unbraced and not at_least(self.unbraced.magnitude, self.height.magnitude))

    @property
    def has_free_plies(self) -> bool:
        """Whether it has plies that could buckle across the breadth."""
        return bool(self.member.n and self.unbraced)

    @cached_property
    def joining(self) -> Joining:
        """How the plies are joined. It is asked for only where they could buckle."""
        if self.has_free_plies and not self.keys.plies_joined:
            advice = 'Give "nailed" or "bolted", or "separate" if the plies are not fastened as a built-up column.'
            raise self.keys.omission(ColumnKeys.plies_joined, advice)
        return cast(Joining, self.keys.plies_joined) if self.has_free_plies else "separate"


def read_post(work: Worksheet, calc: ColumnKeys) -> Post:
    member, height, weak = read_member(work, calc), calc.height, calc.braced.weak
    key = calc.braced.dotted(BracingKeys.weak)
    if isinstance(weak, Value) and not at_most(weak.magnitude, 1.001 * height.magnitude):
        finding = f"{in_words(weak)} is more than the height, {in_words(height)}."
        advice = "Give the height between the points that hold the column both ways."
        raise calc.braced.refusal(BracingKeys.weak, finding, advice, keys=height.keys, id="conflict")
    if at_most(height.magnitude, min(member.d.magnitude, member.b_ply.magnitude)):
        finding = f'"{calc.typed(ColumnKeys.height)}" is no more than the member\'s thickness.'
        raise calc.refusal(ColumnKeys.height, finding, "Check its unit.", id="out_of_range")
    unbraced = weak if isinstance(weak, Value) else None if weak == CONTINUOUS else height.depending_on(key)
    K_e = calc.K_e if calc.K_e and calc.K_e.magnitude != 1 else None
    return Post(calc, member, height, unbraced, K_e, calc.eccentricity)
