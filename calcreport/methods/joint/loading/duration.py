"""How long a load acts: the load duration factor of ASD, or the time effect factor and conversions of LRFD."""

from typing import TYPE_CHECKING

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Edition
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.keys.connection import Connection, Design
from calcreport.methods.joint.keys.loads import Load
from calcreport.standards.nds.editions import NDS, SECONDARY

if TYPE_CHECKING:
    from calcreport.methods.joint.loading.cases import Case

_ASD, _LRFD, _CONVERSION = NDS.at("Table 2.3.2"), NDS.at("Table N3"), NDS.at("Appendix N")
_FORMATS = {
    "ASD": "Allowable stress design (ASD), with service loads.",
    "LRFD": "Load and resistance factor design (LRFD), with factored loads.",
}

_C_D = Constant("C_D", "1.0", "Load duration factor", _ASD)
DURATIONS = {
    "permanent": (_C_D.of("0.9"), "Permanent load."),
    "normal": (_C_D, "Normal duration."),
    "snow": (_C_D.of("1.15"), "Snow load."),
    "construction": (_C_D.of("1.25"), "Construction load."),
    "wind": (_C_D.of("1.6"), "Wind load."),
    "seismic": (_C_D.of("1.6"), "Seismic load."),
    "impact": (_C_D.of("1.6", NDS.at("11.3.2")), "Impact; a connection takes no more than this."),
}
_LAMBDA = Constant("lamda", "1.0", "Time effect factor", _LRFD)
_IMPACT = _LRFD.inferred("No value was gathered for impact. As in ASD, it is given no more than wind is.")
TIME_EFFECTS = {
    "permanent": (_LAMBDA.of("0.6"), "Dead load alone."),
    "storage": (_LAMBDA.of("0.7"), "Live load from storage."),
    "normal": (_LAMBDA.of("0.8"), "Live load from occupancy."),
    "snow": (_LAMBDA.of("0.8"), "Snow load."),
    "construction": (_LAMBDA.of("0.8"), "Roof live load."),
    "wind": (_LAMBDA, "Wind load."),
    "seismic": (_LAMBDA, "Seismic load."),
    "impact": (_LAMBDA.of("1.0", _IMPACT), "Impact."),
}

FORMAT_CONVERSION = Constant("K_F", "3.32", "Format conversion factor", NDS.at("Table 11.3.1"))
RESISTANCE = Constant("phi", "0.65", "Resistance factor", FORMAT_CONVERSION.source)
FOR_DURATION = Formula("F_prime = F*C_D", "Adjusted strength", _ASD)
IN_LRFD = {
    "tension": Formula("F_t_prime = F*2.70*0.80*lamda", "Adjusted tension", _CONVERSION),
    "shear": Formula("F_v_prime = F*2.88*0.75*lamda", "Adjusted shear", _CONVERSION),
    "compression": Formula("F_c_star = F*2.40*0.90*lamda", "Adjusted compression", _CONVERSION),
}
ACROSS_IN_LRFD = Formula("F_cp_prime = F*1.67*0.90", "Adjusted compression across the grain", _CONVERSION)
_TWO_NUMBERS = "With the format conversion factor, and then the resistance factor."


def begin(work: Worksheet, calc: Design, edition: Edition) -> None:
    """Set the edition that the sheet cites, and its design format."""
    work.follow(edition)
    work.caveat = f"{_FORMATS[calc.design]} {SECONDARY}"


def time_factor(work: Worksheet, calc: Design, case: "Case | None") -> Value:
    """C_D or λ; with no load, at normal duration."""
    factors = TIME_EFFECTS if calc.is_lrfd else DURATIONS
    if case is None:
        return work.constant(*factors["normal"])
    if case.combination:
        return case.combination.timing.worked(work)
    load = case.load
    given = load.time_effect if calc.is_lrfd else load.duration_factor
    if given and not load.gives(Load.duration, Load.storage):
        return given
    duration = "storage" if calc.is_lrfd and load.duration == "normal" and load.storage else load.duration
    constant, reason = factors[duration]
    return work.tabulated(constant, given, reason)


def connection_conversion(work: Worksheet, calc: Connection) -> dict[str, Value]:
    """The factors that LRFD adds to a connection's values."""
    if not calc.is_lrfd:
        return {}
    reason = "LRFD, for a connection."
    return {
        "K_F": work.tabulated(FORMAT_CONVERSION, calc.factors.format_conversion, reason),
        "phi": work.tabulated(RESISTANCE, calc.factors.resistance, reason),
    }


def adjusted_strength(
    work: Worksheet, calc: Design, kind: str, F: Value, time: Value, symbol: str, label: str
) -> Value:
    """A member's strength along the grain, which is already adjusted for all but duration."""
    if calc.is_lrfd:
        return work.solve(IN_LRFD[kind].named(symbol, label), _TWO_NUMBERS, F=F, lamda=time)
    return work.solve(FOR_DURATION.named(symbol, label), F=F, C_D=time)


def strength_across(work: Worksheet, calc: Design, F: Value, symbol: str, label: str) -> Value:
    """Compression across the grain takes no factor for time."""
    return work.solve(ACROSS_IN_LRFD.named(symbol, label), _TWO_NUMBERS, F=F) if calc.is_lrfd else F
