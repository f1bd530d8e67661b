"""The yield modes of a stack of members: the set of adjacent members that governs, and its value over all planes."""

from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.engine.governing import find_governing
from calcreport.engine.prose import in_words, listed
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.methods.joint.members.member import Member
from calcreport.standards.nds import yield_modes
from calcreport.standards.nds.yield_modes import Dowel


class MemberSet(NamedTuple):
    """Two or three adjacent members, as the yield limit equations take them."""

    dowel: Dowel
    main: Member
    side: Member

    @property
    def name(self) -> str:
        side, main = (f"{each.material} {in_words(t)}" for each, t in self._thicknesses)
        return f"{main} between {side}" if self.dowel.n_s else f"{side} on {main}"

    @property
    def _thicknesses(self) -> tuple[tuple[Member, Value], ...]:
        return (self.side, self.dowel.l_s), (self.main, self.dowel.l_m)


def governing_set(work: Worksheet, joint: Assembly, dowel: Dowel) -> MemberSet:
    """Return the set with the lowest value, under its heading. With two or three members, that is the whole joint."""
    if joint.planes <= 2:
        work.heading(f"Yield modes, {'double' if dowel.n_s else 'single'} shear")
        return MemberSet(dowel, joint.main, joint.side)
    found = find_governing(
        work,
        _sets(work, joint, dowel),
        lambda draft, each: yield_modes.reference_lateral(draft, each.dowel).Z,
        lambda trial: -trial.result.magnitude,
    )
    chosen = found.governing.candidate
    work.heading(f"Yield modes, {'double' if chosen.dowel.n_s else 'single'} shear in the weakest set of members")
    others = [
        f"{each.candidate.name} gives {in_words(each.result)}" for each in found.trials if each is not found.governing
    ]
    text = f"The weakest adjacent members are {chosen.name}" + (f"; {listed(others)}." if others else ".")
    swapped = " Here the inner side member is the main one." * (chosen.main is joint.side)
    work.remark(text + swapped, yield_modes.rule_for_many(joint.year, joint.planes).source)
    return chosen


def _sets(work: Worksheet, joint: Assembly, dowel: Dowel) -> list[MemberSet]:
    """List the different sets of adjacent members. Unequal sides of a set of three both take the lesser length."""
    stack, sets = joint.stack, {}
    in_threes = yield_modes.rule_for_many(joint.year, joint.planes) is yield_modes.IN_THREES
    two = work.inline(Constant("n_2", "2", "Planes in a set", GEOMETRY)) if in_threes else None
    for at in range(1, len(stack) - in_threes):
        (main, l_m), (side, l_s) = stack[at], stack[at - 1]
        if in_threes:
            l_s = min(l_s, stack[at + 1][1], key=lambda t: t.magnitude)
        elif main is joint.side:
            (main, l_m), (side, l_s) = (side, l_s), (main, l_m)
        F_em, F_es = (dowel.F_em, dowel.F_es) if main is joint.main else (dowel.F_es, dowel.F_em)
        one = dowel._replace(l_m=l_m, l_s=l_s, F_em=F_em, F_es=F_es, n_s=two)
        sets[main.table, l_m.magnitude, l_s.magnitude] = MemberSet(one, main, side)
    return list(sets.values())


def over_all_planes(work: Worksheet, joint: Assembly, dowel: Dowel, Z: Value) -> Value:
    """Return the value of one fastener through the whole stack, given that of its weakest set."""
    if not (joint.planes > 2 and joint.side.n_v):
        return Z
    inner = [(t, dowel.F_em if member is joint.main else dowel.F_es) for member, t in joint.stack[1:-1]]
    t, F_e = min(inner, key=lambda each: each[0].magnitude * each[1].magnitude)
    return yield_modes.through_many(work, joint.year, Z, joint.side.n_v, dowel._replace(l_m=t, F_em=F_e))
