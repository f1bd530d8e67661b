"""A footing of plain concrete: ACI 318 Chapter 14, with the strength reduction factor of Table 21.2.1."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318.footings import ACI, strength
from calcreport.standards.aci_318.footings.sections import Pad, Section
from calcreport.standards.aci_318.footings.strength import FactoredLoad, LimitState, check_section
from calcreport.units import INCH, LENGTH, POUND, POUND_FOOT, POUND_INCH, PSI

MINIMUM_THICKNESS = Constant("t_min", "8", "Minimum thickness", ACI.at("14.3.2.1"), LENGTH)
PHI = Constant("phi", "0.60", "Strength reduction factor", ACI.at("Table 21.2.1"))
THICKNESS = Formula("h = t - 2", "Design thickness, cast against soil", ACI.at("14.5.1.7"), {"h": INCH, "t": INCH})
_UNITS = {"f_c": PSI, "b": INCH, "h": INCH, "phiM_n": POUND_INCH, "phiV_n1": POUND, "phiV_n2": POUND}
MOMENT = Formula(
    "phiM_n = phi*5*sqrt(f_c)*b*h**2/6", "Flexural strength", ACI.at("14.5.2.1"), _UNITS, shown_in=POUND_FOOT
)
ONE_WAY = Formula("phiV_n1 = phi*(4/3)*sqrt(f_c)*b*h", "One-way shear strength", ACI.at("14.5.5.1"), _UNITS)
TWO_WAY = Formula("phiV_n2 = phi*(8/3)*sqrt(f_c)*b*h", "Two-way shear strength", ACI.at("14.5.5.1"), _UNITS)


def check_plain(work: Worksheet, pad: Pad, f_c: Value, load: FactoredLoad) -> None:
    minimum, finding = work.inline(MINIMUM_THICKNESS), "The footing is too thin for plain concrete."
    work.limit("Thickness", minimum, pad.t, MINIMUM_THICKNESS.source, finding, id="thickness", in_working=False)
    if THICKNESS(t=pad.t) <= 1e-6:
        return
    h, phi = work.solve(THICKNESS, t=pad.t), work.constant(PHI)
    rooted = strength.strength_under_a_root(work, f_c)

    def check(state: LimitState, formula: Formula, section: Section) -> None:
        capacity = work.solve(formula, phi=phi, f_c=rooted, b=section.width, h=h)
        check_section(work, state, section, capacity, formula.source, load.case)

    check(strength.FLEXURE, MOMENT, pad.flexure(work, load.q_u))
    check(strength.ONE_WAY_SHEAR, ONE_WAY, pad.one_way(work, load.q_u, h))
    check(strength.TWO_WAY_SHEAR, TWO_WAY, pad.two_way(work, load.q_u, h))
    strength.check_bearing(work, pad, load, f_c, h, phi)
