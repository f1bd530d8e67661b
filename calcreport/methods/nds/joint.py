"""The joint as it is described, and whether the NDS covers it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from calcreport.engine.calculation import Value
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet, in_words
from calcreport.figures.joint import Material
from calcreport.keys.declaring import Inputs, Key
from calcreport.methods.nds.dowel import Dowel
from calcreport.methods.nds.editions import NDS
from calcreport.methods.nds.keys import Connection, Load
from calcreport.methods.nds.members import Member, read_members
from calcreport.units import at_least, at_most


@dataclass(frozen=True)
class Joint:
    keys: Connection
    fastener: Dowel
    D: Value
    main: Member
    side: Member
    gap: Value | None  # None where the members touch
    rows: Value
    per_row: Value
    loads: Sequence[Load]

    @cached_property
    def woods(self) -> list[Member]:
        return [member for member in (self.main, self.side) if member.is_wood]

    @cached_property
    def materials(self) -> set[Material]:
        return {self.main.material, self.side.material}

    @property
    def t_s(self) -> Value:
        assert self.side.t
        return self.side.t

    @cached_property
    def has_rows(self) -> bool:
        return self.rows.magnitude > 1

    @cached_property
    def has_several_in_a_row(self) -> bool:
        return self.per_row.magnitude > 1

    @property
    def is_group(self) -> bool:
        return self.has_rows or self.has_several_in_a_row

    @property
    def takes_lateral(self) -> bool:
        """Whether the lateral rules apply. With no load, they all do."""
        return not self.loads or any(load.lateral for load in self.loads)

    @property
    def is_pulled(self) -> bool:
        return any(load.withdrawal for load in self.loads)

    def exclusion(self, check: Key[str | None], wood: Member | None = None) -> Inputs | None:
        """The table in which the engineer has set a check aside, for one member or for all."""
        if wood and wood.keys.exclude.gives(check):
            return wood.keys.exclude
        return self.keys.exclude if self.keys.exclude.gives(check) else None

    def excludes(
        self, work: Worksheet, check: Key[str | None], name: str, source: Source, wood: Member | None = None
    ) -> bool:
        """Whether a check is set aside. If so, the sheet says why."""
        if exclusions := self.exclusion(check, wood):
            work.exclude(name, exclusions.read(check) or "", source)
        return exclusions is not None


def read_joint(work: Worksheet, calc: Connection) -> Joint:
    D = calc.fastener.diameter
    main, side = read_members(work, calc)
    gap, rows, per_row = calc.gap, calc.layout.rows, calc.layout.per_row
    for load in calc.load:
        load.require_a_force()
    return Joint(calc, calc.fastener, D, main, side, gap, rows, per_row, calc.load)


def is_in_range(work: Worksheet, joint: Joint) -> bool:
    """Fails a check for each way in which the joint lies outside the equations."""
    if not (at_least(joint.D.magnitude, 0.25) and at_most(joint.D.magnitude, 1)):
        span = f"{work.quoted('1/4 in', 0.25)} to {work.quoted('1 in', 1)}"
        text = f"The equations are for diameters of {span}, so no value is given for {in_words(joint.D)}."
        work.fail("Diameter within the range of the NDS", text, NDS.at("Table 12.3.1A"))
    for wood in joint.woods:
        if wood.G and not (at_least(wood.G.magnitude, 0.31) and at_most(wood.G.magnitude, 0.73)):
            text = f"The table runs from 0.31 to 0.73, so no value is given for {wood.G.text}."
            work.fail(f"Specific gravity within the range of the NDS, {wood.name}", text, NDS.at("Table 12.3.3"))
    return not work.broken_limits
