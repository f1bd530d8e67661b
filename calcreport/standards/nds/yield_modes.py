"""The reference lateral value of one dowel-type fastener.

NDS 12.3.1, 12.3.7, 12.3.8 and 12.3.9 (four or more members), Table 12.3.1A, Table 12.3.1B, and the yield
limit equations of 12.3. Across a gap, AWC TR12, Table 1-1.
"""

from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import listed
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.editions import NDS, TR_12
from calcreport.units import DEGREE, INCH, POUND_INCH, at_least, at_most

MAX_DIAMETER = 1
THREADS = NDS.at("12.3.7")
MODES, REDUCTION, _GAP = NDS.at("Table 12.3.1A"), NDS.at("Table 12.3.1B"), TR_12.at("Table 1-1")
ANGLE_FACTOR = Formula("K_theta = 1 + 0.25*(theta/90)", "Angle factor", REDUCTION, {"theta": DEGREE})
SMALL_ROOT = Formula("K_D = 10*D + 0.5", "Diameter coefficient", REDUCTION, {"D": INCH})
SMALL_REDUCTION = Formula("R_d = K_D*K_theta", "Reduction term, every mode", REDUCTION)
_FOR_I = Formula("R_d_I = 4*K_theta", "Reduction term, mode I", REDUCTION)
_FOR_II = Formula("R_d_II = 3.6*K_theta", "Reduction term, mode II", REDUCTION)
_FOR_BENDING = Formula("R_d = 3.2*K_theta", "Reduction term, III and IV", REDUCTION)
REDUCTIONS = {"Im": _FOR_I, "Is": _FOR_I, "II": _FOR_II} | dict.fromkeys(("IIIm", "IIIs", "IV"), _FOR_BENDING)

STRENGTH_RATIO = Formula("R_e = F_em/F_es", "Ratio of bearing strengths", MODES)
LENGTH_RATIO = Formula("R_t = l_m/l_s", "Ratio of bearing lengths", MODES)
_K_1 = "k_1 = (sqrt(R_e + 2*R_e**2*(1 + R_t + R_t**2) + R_t**2*R_e**3) - R_e*(1 + R_t))/(1 + R_e)"
_K_2 = "k_2 = -1 + sqrt(2*(1 + R_e) + 2*F_yb*(1 + 2*R_e)*D**2/(3*F_em*l_m**2))"
_K_3 = "k_3 = -1 + sqrt(2*(1 + R_e)/R_e + 2*F_yb*(2 + R_e)*D**2/(3*F_em*l_s**2))"
COEFFICIENTS = {
    "II": (LENGTH_RATIO, Formula(_K_1, "For mode II", MODES)),
    "IIIm": (Formula(_K_2, "For mode IIIm", MODES),),
    "IIIs": (Formula(_K_3, "For mode IIIs", MODES),),
}
SINGLE_SHEAR = {
    "Im": Formula("Z_Im = D*l_m*F_em/R_d", "Mode Im", NDS.at("Eq. 12.3-1")),
    "Is": Formula("Z_Is = D*l_s*F_es/R_d", "Mode Is", NDS.at("Eq. 12.3-2")),
    "II": Formula("Z_II = k_1*D*l_s*F_es/R_d", "Mode II", NDS.at("Eq. 12.3-3")),
    "IIIm": Formula("Z_IIIm = k_2*D*l_m*F_em/((1 + 2*R_e)*R_d)", "Mode IIIm", NDS.at("Eq. 12.3-4")),
    "IIIs": Formula("Z_IIIs = k_3*D*l_s*F_em/((2 + R_e)*R_d)", "Mode IIIs", NDS.at("Eq. 12.3-5")),
    "IV": Formula("Z_IV = D**2/R_d*sqrt(2*F_em*F_yb/(3*(1 + R_e)))", "Mode IV", NDS.at("Eq. 12.3-6")),
}
DOUBLE_SHEAR = {
    "Im": Formula("Z_Im = D*l_m*F_em/R_d", "Mode Im", NDS.at("Eq. 12.3-7")),
    "Is": Formula("Z_Is = 2*D*l_s*F_es/R_d", "Mode Is", NDS.at("Eq. 12.3-8")),
    "IIIs": Formula("Z_IIIs = 2*k_3*D*l_s*F_em/((2 + R_e)*R_d)", "Mode IIIs", NDS.at("Eq. 12.3-9")),
    "IV": Formula("Z_IV = 2*D**2/R_d*sqrt(2*F_em*F_yb/(3*(1 + R_e)))", "Mode IV", NDS.at("Eq. 12.3-10")),
}
MINIMUM = Formula(
    "Z = min(Z_Im, Z_Is, Z_II, Z_IIIm, Z_IIIs, Z_IV)",
    "Reference lateral value",
    MODES,
    optional={"Z_II": 0, "Z_IIIm": 0},
)

GAP_TERMS = (
    Formula("q_m = F_em*D", "Bearing resistance, main", _GAP),
    Formula("q_s = F_es*D", "Bearing resistance, side", _GAP),
    Formula("M = F_yb*D**3/6", "Moment resistance", _GAP, shown_in=POUND_INCH),
)
_COEFFICIENT_UNITS = {"C": POUND_INCH}
QUADRATICS = {
    mode: [
        Formula(text, f"For mode {mode}", _GAP, symbol=f"{text[0]}_{mode}", shown_in=_COEFFICIENT_UNITS.get(text[0]))
        for text in coefficients
    ]
    for mode, coefficients in {
        "II": ("A = 1/(4*q_s) + 1/(4*q_m)", "B = l_s/2 + g + l_m/2", "C = -q_s*l_s**2/4 - q_m*l_m**2/4"),
        "IIIm": ("A = 1/(2*q_s) + 1/(4*q_m)", "B = g + l_m/2", "C = -M - q_m*l_m**2/4"),
        "IIIs": ("A = 1/(4*q_s) + 1/(2*q_m)", "B = l_s/2 + g", "C = -q_s*l_s**2/4 - M"),
        "IV": ("A = 1/(2*q_s) + 1/(2*q_m)", "B = g", "C = -2*M"),
    }.items()
}
ACROSS_A_GAP = Formula("Z = n_s*(-B + sqrt(B**2 - 4*A*C))/(2*A*R_d)", "With the gap", _GAP, optional={"n_s": 1})

_MANY = "Reference value, all planes"
IN_EVERY_PLANE = Formula(
    "Z_all = n_v*Z",
    _MANY,
    NDS.at("12.3.9").inferred(
        Rule(
            "R247",
            "With four or more members, the lowest single shear value is taken in every plane. The rule's wording "
            "in the 2018 edition was not verified.",
        )
    ),
)
IN_PAIRS = Formula("Z_all = (n_v + 1)/2*Z", _MANY, NDS.at("12.3.8.1"))
IN_THREES = Formula("Z_all = n_v/2*Z", _MANY, NDS.at("12.3.8.2"))
INNER_BEARING = Formula(
    "Z_in = n_v/2*D*l_m*F_em/R_d",
    "Mode Im of the weakest inner member",
    MODES.inferred(
        Rule(
            "R248",
            "An inner member bears the load of two planes, so its mode Im limits the value of four or more members.",
        )
    ),
)
LESSER = Formula("Z_n = min(Z_all, Z_in)", "Reference value, one fastener", INNER_BEARING.source)


class Dowel(NamedTuple):
    """One fastener and its members, as the yield limit equations see them."""

    nominal: Value  # diameter
    D: Value  # the diameter that bears, which is the root where threads bear
    F_yb: Value
    l_m: Value
    l_s: Value  # in one side member
    F_em: Value
    F_es: Value
    theta: Value | None  # the largest angle of load to grain; None in end grain
    n_s: Value | None = None  # 2 in double shear
    g: Value | None = None  # a gap between the members


class Yield(NamedTuple):
    Z: Value
    modes: dict[str, Value]
    governing: str


def is_small(D: Value) -> bool:
    """Return whether a fastener is under 1/4 in, so that the angle to the grain does not affect it."""
    return not at_least(D.magnitude, 0.25)


def reference_lateral(work: Worksheet, dowel: Dowel, is_abridged: bool = False) -> Yield:
    """Calculate every yield mode, and take the minimum. An abridged sheet has only the governing mode's steps."""
    known = dowel._asdict()

    def solve(formula: Formula) -> Value:
        value = work.solve(formula, **{name: known[name] for name in formula.expression.parameters})
        known[formula.written_symbol] = value
        return value

    equations = DOUBLE_SHEAR if dowel.n_s else SINGLE_SHEAR
    reductions = _reduction_terms(work, dowel, list(equations))
    coefficients = [formula for mode in equations for formula in COEFFICIENTS.get(mode, ())]
    with work.printing_if_used(is_abridged):
        for formula in GAP_TERMS if dowel.g else (STRENGTH_RATIO, *coefficients):
            solve(formula)
    modes, cited = {}, {}
    for mode, equation in equations.items():
        known["R_d"], spans_gap = reductions[mode], dowel.g and mode in QUADRATICS
        with work.printing_if_used(is_abridged):
            for formula in QUADRATICS[mode] if spans_gap else ():
                solve(formula)
        cited[mode] = str(_GAP) if spans_gap else equation.source.locator
        modes[mode] = solve(
            ACROSS_A_GAP.named(equation.symbol, f"Mode {mode}, with the gap") if spans_gap else equation
        )
    governing = min(modes, key=lambda mode: modes[mode].magnitude)
    reason = f"Mode {governing} governs."
    if is_abridged:
        others = [mode for mode in modes if mode != governing]
        work.fold(modes[mode] for mode in others)
        reason += f" The others are by {listed(dict.fromkeys(cited[mode] for mode in others))}."
    Z = work.solve(MINIMUM, reason, **{f"Z_{mode}": modes.get(mode) for mode in SINGLE_SHEAR})
    return Yield(Z, modes, governing)


def rule_for_many(year: int, planes: float) -> Formula:
    """Return the edition's rule for four or more members. Only `IN_THREES` takes a value in double shear."""
    return IN_EVERY_PLANE if year == 2018 else IN_PAIRS if planes % 2 else IN_THREES


def through_many(work: Worksheet, year: int, Z: Value, n_v: Value, inner: Dowel) -> Value:
    """Calculate the value over `n_v` planes from the weakest set's. `inner` has the weakest inner member as main."""
    rule = rule_for_many(year, n_v.magnitude)
    Z_all = work.solve(rule, n_v=n_v, Z=Z)
    if rule is IN_THREES:
        return Z_all  # each inner member is the middle of a set
    R_d = _reduction_terms(work.draft(), inner, ["Im"])["Im"]
    Z_in = work.solve(INNER_BEARING, n_v=n_v, D=inner.D, l_m=inner.l_m, F_em=inner.F_em, R_d=R_d)
    return work.solve(LESSER, Z_all=Z_all, Z_in=Z_in)


def _reduction_terms(work: Worksheet, dowel: Dowel, modes: list[str]) -> dict[str, Value]:
    if is_small(dowel.nominal):
        return dict.fromkeys(modes, _diameter_coefficient(work, dowel.D))
    K_theta = _angle_factor(work, dowel.theta)
    if is_small(dowel.D):
        K_D = _diameter_coefficient(work, dowel.D)
        return dict.fromkeys(modes, work.solve(SMALL_REDUCTION, K_D=K_D, K_theta=K_theta))
    terms = {term: work.solve(term, K_theta=K_theta) for term in dict.fromkeys(REDUCTIONS[mode] for mode in modes)}
    return {mode: terms[REDUCTIONS[mode]] for mode in modes}


def _angle_factor(work: Worksheet, theta: Value | None) -> Value:
    factor = Constant("K_theta", "1.0", ANGLE_FACTOR.label, REDUCTION)
    if theta is None:
        return work.constant(factor.of("1.25"), "End grain counts as 90°.")
    if theta.magnitude == 0:
        return work.constant(factor, "All wood is loaded along its grain.", theta.keys)
    return work.solve(ANGLE_FACTOR, "The largest angle.", theta=theta)


def _diameter_coefficient(work: Worksheet, D: Value) -> Value:
    if at_most(D.magnitude, 0.17):
        reason = f"The diameter that bears is {work.quoted('0.17 in', 0.17)} or less."
        return work.constant(Constant("K_D", "2.2", SMALL_ROOT.label, REDUCTION), reason, D.keys)
    return work.solve(SMALL_ROOT, f"The diameter that bears is under {work.quoted('1/4 in', 0.25)}.", D=D)
