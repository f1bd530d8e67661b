"""The whole joint as the spec describes it, and whether the NDS covers it."""

from dataclasses import dataclass

from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.fasteners.dowel import Dowel
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.loading.reading import read_cases
from calcreport.methods.joint.loading.transfer import LoadTransfer
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.members.reading import read_members, refuse_other_stacks
from calcreport.methods.joint.members.sheathing import read_sheathing
from calcreport.standards import subjects
from calcreport.standards.nds import dowel_bearing, yield_modes
from calcreport.units import STRESS, at_least, at_most


@dataclass(frozen=True)
class Joint(Assembly):
    fastener: Dowel

    def washer_size(self, wood: Member | None) -> float:
        """Return the longest side of the engineer's own washer, if it must bear on this member or, for None, on any."""
        washers = self.fastener.washers(self) if self.is_pulled or not self.is_loaded else None
        if not washers or (wood and wood.table not in [member.table for member in washers.members]):
            return 0
        return washers.longest_given_side


def read_joint(work: Worksheet, calc: Connection, year: int, transfer: LoadTransfer | None = None) -> Joint:
    fastener = calc.fastener
    assert isinstance(fastener, Dowel)
    D = fastener.read_size(work)
    refuse_other_stacks(calc, fastener.MAX_SIDES)
    fastener.refuse_members(calc)
    main, side = read_members(work, calc, fastener.MAX_SIDES, fastener.NEEDS_MAIN_THICKNESS, fastener.recess)
    sheathing, gap = read_sheathing(work, calc, side)
    rows, per_row = calc.layout.rows, calc.layout.per_row
    gap = side.clearance or gap
    cases = read_cases(work, calc, year, has_concrete="concrete" in (main.material, side.material), transfer=transfer)
    return Joint(
        calc, year, D, main, side, gap, sheathing, rows, per_row, cases, fastener.is_described_for_shear, fastener
    )


def is_within_scope(work: Worksheet, joint: Joint) -> bool:
    """Return whether the NDS's equations cover the joint. Each way in which they do not is a failed check."""
    _check_diameter(work, joint)
    for member in (joint.main, joint.side):
        if member.material == "concrete":
            _check_concrete(work, member.keys)
    for wood in joint.woods:
        if joint.is_eccentric and not joint.is_small and wood.keys.gives(MemberKeys.bearing_strength):
            finding, instead = "is for one angle, but each fastener here has its own.", f"{wood.table}.specific_gravity"
            advice = f"Give {instead} instead."
            raise wood.keys.refusal(MemberKeys.bearing_strength, finding, advice, keys=[instead], id="conflict")
        low, high, G = dowel_bearing.MIN_GRAVITY, dowel_bearing.MAX_GRAVITY, wood.G
        if G and not (at_least(G.magnitude, low) and at_most(G.magnitude, high)):
            name = f"Specific gravity within the range of the NDS, {wood.name}"
            finding = f"The table runs from {low} to {high}, so no value is given for {G.text}."
            work.fail(name, finding, dowel_bearing.TABLE, id=f"specific_gravity_range.{wood.table}", keys=G.keys)
    return not work.broken_limits


def _check_diameter(work: Worksheet, joint: Joint) -> None:
    fastener, D = joint.fastener, joint.D
    limits = (
        fastener.MIN_DIAMETER,
        fastener.MAX_DIAMETER if joint.takes_lateral else fastener.MAX_DIAMETER_IN_WITHDRAWAL,
    )
    if not (at_least(D.magnitude, limits[0]) and at_most(D.magnitude, limits[1])):
        span = " to ".join(work.quoted(f"{limit:g} in", limit) for limit in limits)
        finding = f"The equations are for diameters of {span}, so no value is given for {in_words(D)}."
        work.fail("Diameter within the range of the NDS", finding, yield_modes.MODES, id="diameter_range", keys=D.keys)
    elif not at_most(D.magnitude, yield_modes.MAX_DIAMETER) and not joint.is_loaded:
        text = f"The yield equations end at {work.quoted('1 in', 1)}, so there is no lateral value."
        work.remark(text, yield_modes.REDUCTION)


def _check_concrete(work: Worksheet, concrete: MemberKeys) -> None:
    f_c = concrete.compressive_strength or concrete.crushing_strength
    if concrete.bearing_strength:
        return
    source, finding = dowel_bearing.CONCRETE, "The NDS has no bearing strength for weaker concrete."
    minimum = work.cell("f_c_min", dowel_bearing.MIN_CONCRETE_STRENGTH, STRESS, source)
    work.specify(subjects.CONCRETE, f"Strength {in_words(f_c or minimum)} min.", None if f_c else source)
    if f_c:
        work.limit(
            "Strength of the concrete", minimum, f_c, source, finding, id="concrete_for_bearing", in_working=False
        )
