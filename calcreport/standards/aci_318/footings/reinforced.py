"""A square reinforced footing: ACI 318 22.2, 22.5.5.1 and 22.6.5.2, with 8.6.1.2, 13.2.6.2 and Table 21.2.1."""

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import GEOMETRY, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318.footings import ACI, strength
from calcreport.standards.aci_318.footings.detailing import Mat
from calcreport.standards.aci_318.footings.sections import Pad
from calcreport.standards.aci_318.footings.strength import FactoredLoad, check_section
from calcreport.units import INCH, POUND, POUND_FOOT, PSI, at_least, at_most

_PUNCHING_STEEL = Rule(
    "R163",
    "Over half the two-way strength, As/b must reach Vu/(360,000 d), in pounds and inches. This was not verified.",
)
PUNCHING_STEEL = ACI.at("8.6.1.2").inferred(_PUNCHING_STEEL)
NO_SIZE_EFFECT = ACI.at("13.2.6.2")
PHI_BEARING = Constant("phi_b", "0.65", "Strength reduction factor", ACI.at("Table 21.2.1"))

BLOCK = Formula("a = A_s*f_y/(0.85*f_c*B)", "Depth of the stress block", ACI.at("22.2"))
MOMENT = Formula("phiM_n = 0.90*A_s*f_y*(d - a/2)", "Flexural strength", ACI.at("22.2"), shown_in=POUND_FOOT)
MEAN_DEPTH = Formula("d_2 = d + d_b/2", "Mean depth of the two layers", GEOMETRY)
STEEL_RATIO = Formula("rho_w = A_s/(B*d)", "Steel ratio", ACI.at("22.5.5.1"))
SIZE_EFFECT = Formula("lamda_s = sqrt(2/(1 + 0.1*d))", "Size effect factor", ACI.at("22.5.5.1.3"), {"d": INCH})
_UNITS = {"f_c": PSI, "b": INCH, "d": INCH, "phiV_n1": POUND, "phiV_n2": POUND}
ONE_WAY = Formula(
    "phiV_n1 = 0.75*8*lamda_s*rho_w**(1/3)*sqrt(f_c)*b*d",
    "One-way shear strength",
    ACI.at("22.5.5.1"),
    _UNITS,
    optional={"lamda_s": 1},
)
TWO_WAY = Formula(
    "phiV_n2 = 0.75*lamda_s*min(4, 2 + 40*d/b)*sqrt(f_c)*b*d",
    "Two-way shear strength",
    ACI.at("22.6.5.2"),
    _UNITS,
    optional={"lamda_s": 1},
)


def check_reinforced(
    work: Worksheet, pad: Pad, mat: Mat, f_c: Value, load: FactoredLoad, has_size_effect: bool
) -> None:
    rooted = strength.strength_under_a_root(work, f_c)

    def size_effect(d: Value, symbol: str) -> Value | None:
        """Return the factor, or None where it is 1."""
        if not has_size_effect or at_most(d.magnitude, 10):
            return None
        with work.printing_if_used():
            return work.solve(SIZE_EFFECT.named(symbol), d=d)

    section = pad.flexure(work, load.q_u)
    a = work.solve(BLOCK, A_s=mat.A_s, f_y=mat.f_y, f_c=f_c, B=pad.B)
    capacity = work.solve(MOMENT, A_s=mat.A_s, f_y=mat.f_y, d=mat.d, a=a)
    check_section(work, strength.FLEXURE, section, capacity, MOMENT.source, load.case)
    _flag_over_reinforcement(work, a, mat.d, f_c)
    if not has_size_effect:
        work.note(Topic.ASSUMPTION, "The size effect on shear is neglected, as a footing may.", NO_SIZE_EFFECT)

    section = pad.one_way(work, load.q_u, mat.d)
    with work.printing_if_used():
        rho_w = work.solve(STEEL_RATIO, A_s=mat.A_s, B=pad.B, d=mat.d)
    capacity = work.solve(ONE_WAY, lamda_s=size_effect(mat.d, "lamda_s1"), rho_w=rho_w, f_c=rooted, b=pad.B, d=mat.d)
    check_section(work, strength.ONE_WAY_SHEAR, section, capacity, ONE_WAY.source, load.case)

    d_2 = work.solve(MEAN_DEPTH, d=mat.d, d_b=mat.d_b)
    section = pad.two_way(work, load.q_u, d_2)
    capacity = work.solve(TWO_WAY, lamda_s=size_effect(d_2, "lamda_s2"), f_c=rooted, b=section.width, d=d_2)
    check_section(work, strength.TWO_WAY_SHEAR, section, capacity, TWO_WAY.source, load.case)
    if section.demand and section.demand.magnitude > capacity.magnitude / 2:
        _flag_light_steel(work, pad, mat.A_s, section.demand, d_2)

    strength.check_bearing(work, pad, load, f_c, pad.t, work.inline(PHI_BEARING))


def _flag_over_reinforcement(work: Worksheet, a: Value, d: Value, f_c: Value) -> None:
    """Raise a condition unless the steel strains to 0.005, which the factor of 0.90 needs."""
    beta_1 = min(max(0.85 - 0.05 * (f_c.magnitude - 4000) / 1000, 0.65), 0.85)
    if not at_most(a.magnitude / beta_1, 0.375 * d.magnitude):
        finding = "The section is not tension-controlled, so its flexural strength is less than shown."
        advice = "Use less steel, or a thicker footing."
        work.condition(finding, *sorted(keys_of([a, d])), id="not_tension_controlled", advice=advice)


def _flag_light_steel(work: Worksheet, pad: Pad, A_s: Value, V_u: Value, d: Value) -> None:
    work.rely_on(PUNCHING_STEEL)
    needed = V_u.magnitude * pad.B.magnitude / (360_000 * d.magnitude)
    if not at_least(A_s.magnitude, needed):
        area = work.rounded(needed, A_s.dimension)
        finding = f"At this two-way shear, the minimum steel near the post is equal to {area} across the footing."
        advice = "Use more steel, or a thicker footing."
        work.condition(finding, *sorted(keys_of([A_s, d])), id="punching_steel", advice=advice)
