"""The capacities of a beam that has no load."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.beam.framing import Framing
from calcreport.methods.beam.keys import BeamKeys
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.common.lumber.member_keys import CONTINUOUS
from calcreport.standards.nds import bending, notches
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.lumber.member import WoodMember
from calcreport.standards.nds.shear import SHEAR_STRESS

_MOMENT = Formula("M_prime = F_b*S", "Moment capacity", NDS.at("3.3"))
_SHEAR = Formula("V_prime = 2/3*F_v*b*d", "Shear capacity", SHEAR_STRESS.source)


def give_capacities(work: Worksheet, calc: BeamKeys, member: WoodMember, framing: Framing) -> None:
    """Give the capacities in shear, and in sagging on the longest span, at normal duration."""
    work.heading("Capacities")
    time, braced, notch = time_factor(work, calc, None), calc.bracing(is_top=True), calc.notch.depth
    L = max(framing.lengths, key=lambda length: length.magnitude)
    l_u = braced if isinstance(braced, Value) and braced.magnitude < L.magnitude else L
    edge = None if braced is CONTINUOUS else bending.slenderness(work, member, l_u, bending.ANY_LOADING)
    if edge:
        bending.check_slenderness(work, edge, id="slenderness.top", keys=("braced.top",))
    F_b = bending.adjusted_bending(work, member, time, edge, L).F_b_prime
    meaning = CAPACITY.at_duration(time.magnitude)
    work.result("F_b_prime", F_b, meaning)
    work.result(
        "moment_capacity", work.solve(_MOMENT, F_b=F_b, S=member.section_modulus(work)), meaning, "Sagging moment"
    )
    F_v = member.strength(work, "shear", time)
    if notch:
        V = notches.shear_strength(work, member, notch, F_v)
        notches.check_depth(work, member, notch)
    else:
        V = work.solve(_SHEAR, F_v=F_v, b=member.breadth(work), d=member.d)
    work.result("shear_capacity", V, meaning, "Shear")
