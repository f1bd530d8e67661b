"""What plain and reinforced footings share: the limits on f'c of ACI 318 19.2.1.1 and 22.5.3.1, and 22.8.3.2."""

from typing import NamedTuple

from calcreport.engine.calculation import Check, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.meaning import CAPACITY, DEMAND
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318.footings import ACI
from calcreport.standards.aci_318.footings.sections import Pad, Section
from calcreport.units import POUND, STRESS, at_most

MINIMUM_STRENGTH = Constant("f_c_min", "2500", "Minimum strength", ACI.at("19.2.1.1"), STRESS)
ROOT_LIMIT = Constant("f_c_max", "10000", "Strength of the concrete, limited under a root", ACI.at("22.5.3.1"), STRESS)
_BEARING = ACI.at("22.8.3.2")
SQUARE_SUPPORT = Formula("c_2 = min(B, c + 4*h)", "Side of the supporting area", _BEARING)
ROUND_SUPPORT = Formula("c_2 = min(B/sqrt(2), c + 4*h)", "Side of the supporting area", _BEARING)
BEARING = Formula("phiB_n = phi*0.85*f_c*c**2*min(c_2/c, 2)", "Bearing strength", _BEARING, shown_in=POUND)


class LimitState(NamedTuple):
    name: str
    demand: str  # the name of the result, and the check's id
    capacity: str


FLEXURE = LimitState("Flexure", "moment", "moment_capacity")
ONE_WAY_SHEAR = LimitState("One-way shear", "one_way_shear", "one_way_capacity")
TWO_WAY_SHEAR = LimitState("Two-way shear", "two_way_shear", "two_way_capacity")
_CONCRETE_BEARING = LimitState("Bearing", "factored_load", "bearing_capacity")


class FactoredLoad(NamedTuple):
    """The highest factored load on the post, and the net soil pressure under it. Both are None with no such load."""

    P_u: Value | None = None
    q_u: Value | None = None
    case: str = ""


def check_concrete_strength(work: Worksheet, f_c: Value) -> None:
    """Fail concrete that is outside the code's range."""
    if not at_most(MINIMUM_STRENGTH.magnitude, f_c.magnitude):
        minimum, finding = work.inline(MINIMUM_STRENGTH), "The concrete is too weak for structural use."
        work.limit("Concrete strength", minimum, f_c, MINIMUM_STRENGTH.source, finding, id="concrete_strength")


def strength_under_a_root(work: Worksheet, f_c: Value) -> Value:
    """Return f'c, limited so that its root is at most 100 psi."""
    if at_most(f_c.magnitude, ROOT_LIMIT.magnitude):
        return f_c
    return work.once(ROOT_LIMIT, lambda: work.constant(ROOT_LIMIT, keys=f_c.keys))


def check_section(
    work: Worksheet, state: LimitState, section: Section, capacity: Value, source: Source, case: str
) -> Check | None:
    """Publish a section's demand and strength, and compare them if it carries a load."""
    work.result(state.capacity, capacity, CAPACITY._replace(design="LRFD"))
    if section.demand:
        work.result(state.demand, section.demand, DEMAND._replace(design="LRFD"))
    if not section.is_inside:
        work.print_if_used(capacity)
        work.remark(f"{state.name} does not arise, since its critical section lies outside the footing.")
    elif section.demand:
        return work.check(state.name, section.demand, capacity, source, case, id=state.demand)
    return None


def check_bearing(work: Worksheet, pad: Pad, load: FactoredLoad, f_c: Value, h: Value, phi: Value) -> None:
    """Check the concrete under the post. `h` is the depth through which the load may spread."""
    c_2 = work.solve(ROUND_SUPPORT if pad.is_round else SQUARE_SUPPORT, B=pad.B, c=pad.c, h=h)
    capacity = work.solve(BEARING, phi=phi, f_c=f_c, c=pad.c, c_2=c_2)
    check_section(work, _CONCRETE_BEARING, Section(pad.c, load.P_u), capacity, _BEARING, load.case)
