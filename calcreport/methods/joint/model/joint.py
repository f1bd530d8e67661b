"""The joint as it is described, and whether the NDS covers it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from calcreport.engine.calculation import Value
from calcreport.engine.prose import in_words
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.joint import Material
from calcreport.keys.declaring import Inputs, Key
from calcreport.methods.common.fastener_sizes import called_size
from calcreport.methods.common.fasteners import WASHER_DIAMETER, WASHER_LENGTH, WASHER_WIDTH
from calcreport.methods.joint.fasteners.dowel import Dowel
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.loading.case import Case, Cases
from calcreport.methods.joint.loading.reading import read_cases
from calcreport.methods.joint.model.members import Member, read_members
from calcreport.standards.nds.editions import NDS
from calcreport.units import STRESS, at_least, at_most


@dataclass(frozen=True)
class Joint:
    keys: Connection
    year: int  # of the NDS
    fastener: Dowel
    D: Value
    main: Member
    side: Member
    gap: Value | None  # None where the members touch
    rows: Value
    per_row: Value
    cases: Cases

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

    @cached_property
    def takes_lateral(self) -> bool:
        """Whether the lateral rules apply. With no load, they all do."""
        if not self.is_loaded:
            is_described = self.fastener.is_described_for_shear and self.side.t is not None
            return is_described and at_most(self.D.magnitude, 1)
        return self.is_eccentric or any(case.lateral for case in self.cases.stated)

    @property
    def is_pulled(self) -> bool:
        return any(case.withdrawal or case.overturning for case in self.cases.stated)

    @cached_property
    def is_eccentric(self) -> bool:
        """Whether the fasteners may be loaded in any direction. Every edge is then loaded, and every end in tension."""
        return any(case.moment or case.transverse for case in self.cases.stated)

    def loads_along(self, wood: Member) -> bool:
        return wood.loaded_along or (self.is_eccentric and not wood.end_grain)

    def loads_across(self, wood: Member) -> bool:
        return wood.loaded_across or self.is_eccentric

    def pulls(self, wood: Member) -> bool:
        """Whether the fasteners bear toward its end."""
        return self.loads_along(wood) if self.is_eccentric else wood.in_tension

    @cached_property
    def stagger(self) -> Value | None:
        return self.keys.layout.stagger if self.has_rows else None

    @property
    def is_wet(self) -> bool:
        return self.keys.service.moisture != "dry"

    @property
    def has_binding_distances(self) -> bool:
        return self.fastener.HAS_OWN_DISTANCES or not self.is_small

    @property
    def is_loaded(self) -> bool:
        return bool(self.keys.load)

    @cached_property
    def may_reverse(self) -> bool:
        return len(self.senses([*self.cases.stated, *self.cases.presumed])) > 1

    def senses(self, cases: Iterable[Case]) -> list[bool]:
        """Whether each sense that these lateral loads act in is the reversed one."""
        return sorted({case.is_reversed for case in cases if case.lateral and not self.is_eccentric}) or [False]

    def in_sense(self, is_reversed: bool) -> "Joint":
        if is_reversed == self.main.is_reversed:
            return self
        main, side = (replace(member, is_reversed=is_reversed) for member in (self.main, self.side))
        return replace(self, main=main, side=side)

    @cached_property
    def is_small(self) -> bool:
        """Under 1/4 in, the angle to the grain does not matter, and there are no rules for placing."""
        return not at_least(self.D.magnitude, 0.25)

    def washer_size(self, wood: Member | None) -> float:
        """The longest side of the engineer's own washer, where it must bear: on this member, or on any."""
        under = [member.table for member in self.fastener.under_washers(self)] if self.is_pulled else []
        if not under or (wood and wood.table not in under):
            return 0
        sides = (self.fastener.as_given(key) for key in (WASHER_DIAMETER, WASHER_WIDTH, WASHER_LENGTH))
        return max((side.magnitude for side in sides if side), default=0)

    def is_waived(self, check: Key[str | None], wood: Member | None) -> bool:
        return bool(wood and check.name in wood.waived and not self.exclusion(check, wood))

    def exclusion(self, check: Key[str | None], wood: Member | None = None) -> Inputs | None:
        """The table in which the engineer has set a check aside, for one member or for all."""
        if wood and wood.keys.exclude.gives(check):
            return wood.keys.exclude
        return self.keys.exclude if self.keys.exclude.gives(check) else None

    def excludes(
        self, work: Worksheet, check: Key[str | None], name: str, source: Source, wood: Member | None = None
    ) -> bool:
        """Whether a check is set aside, for which the sheet gives the reason, or does not apply."""
        if exclusions := self.exclusion(check, wood):
            work.exclude(name, exclusions.read(check) or "", source)
        return exclusions is not None or self.is_waived(check, wood)


def read_joint(work: Worksheet, calc: Connection, year: int) -> Joint:
    if calc.fastener.size and (name := called_size(calc.fastener.size).name):
        calc.fastener.take_size(work, name)
    D = calc.fastener.diameter
    main, side = read_members(work, calc)
    gap, rows, per_row = calc.gap, calc.layout.rows, calc.layout.per_row
    cases = read_cases(work, calc, year, has_concrete="concrete" in (main.material, side.material))
    return Joint(calc, year, calc.fastener, D, main, side, gap, rows, per_row, cases)


def is_in_range(work: Worksheet, joint: Joint) -> bool:
    """Fails a check for each way in which the joint lies outside the equations."""
    least, most = (
        joint.fastener.SMALLEST,
        joint.fastener.LARGEST if joint.takes_lateral else joint.fastener.LARGEST_PULLED,
    )
    if not (at_least(joint.D.magnitude, least) and at_most(joint.D.magnitude, most)):
        span = " to ".join(work.quoted(f"{limit:g} in", limit) for limit in (least, most))
        text = f"The equations are for diameters of {span}, so no value is given for {in_words(joint.D)}."
        work.fail("Diameter within the range of the NDS", text, NDS.at("Table 12.3.1A"))
    elif not at_most(joint.D.magnitude, 1) and not joint.is_loaded:
        work.remark(
            f"The yield equations end at {work.quoted('1 in', 1)}, so there is no lateral value.",
            NDS.at("Table 12.3.1B"),
        )
    for concrete in (member.keys for member in (joint.main, joint.side) if member.material == "concrete"):
        if (f_c := concrete.compressive_strength or concrete.crushing_strength) and not concrete.bearing_strength:
            source, remedy = NDS.at("Table 12E, note"), "The NDS has no bearing strength for weaker concrete."
            work.limit(
                "Strength of the concrete",
                work.cell("f_c_min", 2500, STRESS, source),
                f_c,
                source,
                remedy,
                in_working=False,
            )
    for wood in joint.woods:
        if joint.is_eccentric and not joint.is_small and wood.keys.gives(MemberKeys.bearing_strength):
            message = "holds for one angle, but each fastener here has its own. Give specific_gravity instead."
            raise wood.keys.refusal(MemberKeys.bearing_strength, message)
        if wood.G and not (at_least(wood.G.magnitude, 0.31) and at_most(wood.G.magnitude, 0.73)):
            text = f"The table runs from 0.31 to 0.73, so no value is given for {wood.G.text}."
            work.fail(f"Specific gravity within the range of the NDS, {wood.name}", text, NDS.at("Table 12.3.3"))
    return not work.broken_limits
