"""NDS load duration: C_D of Table 2.3.2 for ASD, and λ of Table N3 and the conversions of Appendix N for LRFD."""

from collections.abc import Mapping
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.asce_7.combinations import Equation
from calcreport.standards.asce_7.editions import KINDS
from calcreport.standards.asce_7.seismic import STRESS_INCREASE
from calcreport.standards.nds.editions import NDS

DURATIONS = ("permanent", "normal", "snow", "construction", "wind", "seismic", "impact")  # longest first
DURATION_OF_KIND = {
    "D": "permanent",
    "H": "permanent",
    "L": "normal",
    "S": "snow",
    "R": "snow",
    "Lr": "construction",
    "W": "wind",
    "E": "seismic",
}


class DurationFactor(NamedTuple):
    """A load duration factor C_D or a time effect factor λ, with the reason that it applies."""

    constant: Constant
    reason: str
    override: Value | None = None  # the engineer's value
    is_increased: bool = False  # by ASCE 7's allowable stress increase with overstrength
    keys: tuple[str, ...] = ()  # of the inputs that selected it

    @property
    def magnitude(self) -> float:
        """The factor before any increase for overstrength."""
        return (self.override or self.constant).magnitude

    def is_at_most(self, other: "DurationFactor") -> bool:
        """Return whether this factor gives no more strength than the other, both before and after any increase."""
        return self.magnitude <= other.magnitude and (other.is_increased or not self.is_increased)

    def solve(self, work: Worksheet, tag: str = "") -> Value:
        """Write the factor as the next step, and return it. `tag` is a subscript, for a calc that prints several."""
        constant = self.constant.named(f"{self.constant.symbol}_{tag}") if tag else self.constant
        value = work.tabulated(constant, self.override, self.reason, self.keys)
        increase = STRESS_INCREASE.named(f"{STRESS_INCREASE.symbol}_{tag}") if tag else STRESS_INCREASE
        return work.solve(increase, C_D=value) if self.is_increased else value


C_D = Constant("C_D", "1.0", "Load duration factor", NDS.at("Table 2.3.2"))
IMPACT = DurationFactor(C_D.of("2.0"), "Impact.")
_LOAD_DURATION_FACTORS = {
    "permanent": DurationFactor(C_D.of("0.9"), "Permanent load."),
    "normal": DurationFactor(C_D, "Normal duration."),
    "snow": DurationFactor(C_D.of("1.15"), "Snow load."),
    "construction": DurationFactor(C_D.of("1.25"), "Construction load."),
    "wind": DurationFactor(C_D.of("1.6"), "Wind load."),
    "seismic": DurationFactor(C_D.of("1.6"), "Seismic load."),
}
_RAIN = C_D.source.inferred(
    Rule("R7", "The table of load duration factors does not list rain. The factor for snow is used.")
)

LAMBDA = Constant("lamda", "1.0", "Time effect factor", NDS.at("Table N3"))
_LRFD_IMPACT = LAMBDA.source.inferred(
    Rule("R8", "No time effect factor for impact was available. The factor for wind is used.")
)
_SNOW_IN_7_22 = LAMBDA.source.inferred(
    Rule(
        "R9",
        "The time effect factor of the 2018 table is used for snow at strength level. The 2024 table was not "
        "available.",
    )
)
_SOIL = LAMBDA.source.inferred(
    Rule("R90", "Soil pressure is permanent, so the time effect factor for dead load alone is used.")
)
_TIME_EFFECT_FACTORS = {
    "permanent": DurationFactor(LAMBDA.of("0.6"), "Dead load alone."),
    "storage": DurationFactor(LAMBDA.of("0.7"), "Live load from storage."),
    "normal": DurationFactor(LAMBDA.of("0.8"), "Live load from occupancy."),
    "snow": DurationFactor(LAMBDA.of("0.8"), "Snow load."),
    "construction": DurationFactor(LAMBDA.of("0.8"), "Roof live load."),
    "wind": DurationFactor(LAMBDA, "Wind load."),
    "seismic": DurationFactor(LAMBDA, "Seismic load."),
    "impact": DurationFactor(LAMBDA.of("1.0", _LRFD_IMPACT), "Impact."),
}

_CONVERSION = NDS.at("Appendix N")
ASD_STRENGTH = Formula("F_prime = F*C_D", "Adjusted strength", C_D.source)
LRFD_STRENGTHS = {
    "bending": Formula("F_b_prime = F*2.54*0.85*lamda", "Adjusted bending", _CONVERSION),
    "tension": Formula("F_t_prime = F*2.70*0.80*lamda", "Adjusted tension", _CONVERSION),
    "shear": Formula("F_v_prime = F*2.88*0.75*lamda", "Adjusted shear", _CONVERSION),
    "compression": Formula("F_c_star = F*2.40*0.90*lamda", "Adjusted compression", _CONVERSION),
}
LRFD_PERPENDICULAR = Formula("F_cp_prime = F*1.67*0.90", "Adjusted compression across the grain", _CONVERSION)
LRFD_STABILITY = Formula("E_min_prime = F*1.76*0.85", "Adjusted modulus for stability", _CONVERSION)
_LRFD_REASON = "The numbers are the format conversion and resistance factors."


def factor_for_duration(duration: str, is_lrfd: bool, impact: DurationFactor = IMPACT) -> DurationFactor:
    """Return C_D or λ for one of `DURATIONS`, or λ for "storage".

    `impact` is the C_D for impact. The table's 2.0 is not permitted for connections or for some treated lumber.
    """
    if is_lrfd:
        return _TIME_EFFECT_FACTORS[duration]
    return impact if duration == "impact" else _LOAD_DURATION_FACTORS[duration]


def factor_for_load(kind: str, is_lrfd: bool, duration: str = "", impact: DurationFactor = IMPACT) -> DurationFactor:
    """Return the factor for a load of one of ASCE 7's kinds, at its usual duration unless `duration` is given."""
    is_usual = duration in ("", DURATION_OF_KIND[kind])
    factor = factor_for_duration(duration or DURATION_OF_KIND[kind], is_lrfd, impact)
    if is_lrfd:
        return factor
    if kind == "R" and is_usual:
        factor = factor._replace(constant=factor.constant.named(source=_RAIN))
    qualifier = "" if is_usual else f", at {duration} duration"
    return factor._replace(reason=f"The shortest-duration load is {KINDS[kind]}{qualifier}.")


def factor_for_combination(equation: Equation, factors: Mapping[str, DurationFactor]) -> DurationFactor:
    """Return a combination's factor, given the factor of each kind of load that acts in it.

    ASD uses the load with the shortest duration. LRFD uses the combination's principal load.
    """
    if not equation.is_lrfd:
        return max(factors.values(), key=lambda factor: factor.magnitude)
    kind = next(kind for kind in (*equation.principal_kinds, "H") if kind in factors)
    factor = factors[kind]
    if "H" in factors and factor.constant is _TIME_EFFECT_FACTORS["permanent"].constant:
        factor = factor._replace(constant=factor.constant.named(source=_SOIL), reason="Permanent loads alone.")
    if kind == "S" and equation.edition == "7-22":
        factor = factor._replace(constant=factor.constant.named(source=_SNOW_IN_7_22))
    return factor._replace(reason=f"For combination {equation.mark}. {'Rain load.' if kind == 'R' else factor.reason}")


def adjusted_strength(
    work: Worksheet, is_lrfd: bool, stress: str, F: Value, time: Value, symbol: str, label: str
) -> Value:
    """Adjust a member's strength in "bending", "tension", "shear" or "compression" for duration and design format.

    `F` already has every other adjustment, and `time` is C_D or λ.
    """
    if is_lrfd:
        return work.solve(LRFD_STRENGTHS[stress].named(symbol, label), _LRFD_REASON, F=F, lamda=time)
    return work.solve(ASD_STRENGTH.named(symbol, label), F=F, C_D=time)


def adjusted_perpendicular(work: Worksheet, is_lrfd: bool, F: Value, symbol: str, label: str) -> Value:
    """Adjust compression perpendicular to grain for the design format. Load duration does not apply to it."""
    return work.solve(LRFD_PERPENDICULAR.named(symbol, label), _LRFD_REASON, F=F) if is_lrfd else F


def adjusted_stability(work: Worksheet, is_lrfd: bool, E_min: Value, symbol: str, label: str) -> Value:
    """Adjust the modulus for stability for the design format. Load duration does not apply to it."""
    return work.solve(LRFD_STABILITY.named(symbol, label), _LRFD_REASON, F=E_min) if is_lrfd else E_min
