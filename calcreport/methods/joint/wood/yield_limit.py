"""The reference lateral value: every yield mode, and the least of them."""

from calcreport.engine.calculation import Sketch, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.yield_mode import YieldMode
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.wood.bearing_strengths import bearing_strengths
from calcreport.standards.nds.editions import NDS, TR_12
from calcreport.units import DEGREE, INCH, at_least, at_most

_MODES, _REDUCTION, _GAP = NDS.at("Table 12.3.1A"), NDS.at("Table 12.3.1B"), TR_12.at("Table 1-1")
ANGLE_FACTOR = Formula("K_theta = 1 + 0.25*(theta/90)", "Angle factor", _REDUCTION, {"theta": DEGREE})
SMALL_ROOT = Formula("K_D = 10*D + 0.5", "Diameter coefficient", _REDUCTION, {"D": INCH})
SMALL_REDUCTION = Formula("R_d = K_D*K_theta", "Reduction term, every mode", _REDUCTION)
_FOR_I = Formula("R_d_I = 4*K_theta", "Reduction term, mode I", _REDUCTION)
_FOR_II = Formula("R_d_II = 3.6*K_theta", "Reduction term, mode II", _REDUCTION)
_FOR_BENDING = Formula("R_d = 3.2*K_theta", "Reduction term, III and IV", _REDUCTION)
REDUCTIONS = {"Im": _FOR_I, "Is": _FOR_I, "II": _FOR_II} | dict.fromkeys(("IIIm", "IIIs", "IV"), _FOR_BENDING)

STRENGTH_RATIO = Formula("R_e = F_em/F_es", "Ratio of bearing strengths", _MODES)
LENGTH_RATIO = Formula("R_t = l_m/l_s", "Ratio of bearing lengths", _MODES)
_K_1 = "k_1 = (sqrt(R_e + 2*R_e**2*(1 + R_t + R_t**2) + R_t**2*R_e**3) - R_e*(1 + R_t))/(1 + R_e)"
_K_2 = "k_2 = -1 + sqrt(2*(1 + R_e) + 2*F_yb*(1 + 2*R_e)*D**2/(3*F_em*l_m**2))"
_K_3 = "k_3 = -1 + sqrt(2*(1 + R_e)/R_e + 2*F_yb*(2 + R_e)*D**2/(3*F_em*l_s**2))"
COEFFICIENTS = {
    "II": (LENGTH_RATIO, Formula(_K_1, "For mode II", _MODES)),
    "IIIm": (Formula(_K_2, "For mode IIIm", _MODES),),
    "IIIs": (Formula(_K_3, "For mode IIIs", _MODES),),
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
LEAST = Formula(
    "Z = min(Z_Im, Z_Is, Z_II, Z_IIIm, Z_IIIs, Z_IV)",
    "Reference lateral value",
    _MODES,
    optional={"Z_II": 0, "Z_IIIm": 0},
)

GAP_TERMS = (
    Formula("q_m = F_em*D", "Bearing resistance, main", _GAP),
    Formula("q_s = F_es*D", "Bearing resistance, side", _GAP),
    Formula("M = F_yb*D**3/6", "Moment resistance", _GAP),
)
QUADRATICS = {
    mode: [Formula(text, f"For mode {mode}", _GAP, symbol=f"{text[0]}_{mode}") for text in coefficients]
    for mode, coefficients in {
        "II": ("A = 1/(4*q_s) + 1/(4*q_m)", "B = l_s/2 + g + l_m/2", "C = -q_s*l_s**2/4 - q_m*l_m**2/4"),
        "IIIm": ("A = 1/(2*q_s) + 1/(4*q_m)", "B = g + l_m/2", "C = -M - q_m*l_m**2/4"),
        "IIIs": ("A = 1/(4*q_s) + 1/(2*q_m)", "B = l_s/2 + g", "C = -q_s*l_s**2/4 - M"),
        "IV": ("A = 1/(2*q_s) + 1/(2*q_m)", "B = g", "C = -2*M"),
    }.items()
}
ACROSS_A_GAP = Formula("Z = n_s*(-B + sqrt(B**2 - 4*A*C))/(2*A*R_d)", "With the gap", _GAP, optional={"n_s": 1})


def reference_lateral(work: Worksheet, joint: Joint, dowel: DowelBearing) -> Value:
    fastener, is_double = joint.fastener, joint.side.n_s is not None
    if tabulated := fastener.tabulated_lateral(work, joint):
        return work.result("Z", tabulated)
    F_em, F_es = bearing_strengths(work, joint)
    usual, reason = fastener.usual_yield_strength()
    F_yb = work.tabulated(usual, fastener.yield_strength, reason)
    known = {"F_em": F_em, "F_es": F_es, "F_yb": F_yb, "g": joint.gap, "n_s": joint.side.n_s, **dowel._asdict()}

    def solve(formula: Formula) -> Value:
        """From the values so far, which its result then joins."""
        value = work.solve(formula, **{name: known[name] for name in formula.expression.parameters})
        known[formula.written_symbol] = value
        return value

    equations = DOUBLE_SHEAR if is_double else SINGLE_SHEAR
    work.heading(f"Yield modes, {'double' if is_double else 'single'} shear")
    reductions = _reduction_terms(work, joint, dowel, list(equations))
    for formula in GAP_TERMS if joint.gap else (STRENGTH_RATIO,):
        solve(formula)
    modes = {}
    for mode, equation in equations.items():
        known["R_d"], spans_gap = reductions[mode], joint.gap and mode in QUADRATICS
        for formula in QUADRATICS[mode] if spans_gap else COEFFICIENTS.get(mode, ()):
            solve(formula)
        last = ACROSS_A_GAP.named(equation.symbol, f"Mode {mode}, with the gap") if spans_gap else equation
        modes[mode] = work.result(equation.symbol, solve(last))

    governing = min(modes, key=lambda mode: modes[mode].magnitude)
    Z = work.solve(LEAST, f"Mode {governing} governs.", **{f"Z_{mode}": modes.get(mode) for mode in SINGLE_SHEAR})
    values = tuple((mode, in_words(value)) for mode, value in modes.items())
    work.show(Sketch(YieldMode(values, governing, is_double, joint.main.material, joint.side.material)))
    return work.result("Z", Z)


def _reduction_terms(work: Worksheet, joint: Joint, dowel: DowelBearing, modes: list[str]) -> dict[str, Value]:
    if joint.is_small:
        return dict.fromkeys(modes, _diameter_coefficient(work, dowel))
    steepest, plain = (
        max(joint.woods, key=lambda wood: wood.angle),
        Constant("K_theta", "1.0", "Angle factor", _REDUCTION),
    )
    if not steepest.loaded_across:
        K_theta = work.constant(plain, "All wood is loaded along its grain.")
    elif steepest.theta:
        K_theta = work.solve(ANGLE_FACTOR, "The largest angle.", theta=steepest.theta)
    else:
        K_theta = work.constant(plain.of("1.25"), "End grain counts as 90°.")
    if at_least(dowel.D.magnitude, 0.25):
        terms = {term: work.solve(term, K_theta=K_theta) for term in dict.fromkeys(REDUCTIONS[mode] for mode in modes)}
        return {mode: terms[REDUCTIONS[mode]] for mode in modes}
    K_D = _diameter_coefficient(work, dowel)
    return dict.fromkeys(modes, work.solve(SMALL_REDUCTION, K_D=K_D, K_theta=K_theta))


def _diameter_coefficient(work: Worksheet, dowel: DowelBearing) -> Value:
    if at_most(dowel.D.magnitude, 0.17):
        reason = f"The diameter that bears is {work.quoted('0.17 in', 0.17)} or less."
        K_D = work.constant(Constant("K_D", "2.2", SMALL_ROOT.label, _REDUCTION), reason)
    else:
        K_D = work.solve(SMALL_ROOT, f"The diameter that bears is under {work.quoted('1/4 in', 0.25)}.", D=dowel.D)
    return K_D
