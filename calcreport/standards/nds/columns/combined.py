"""Axial load with bending about one axis: NDS 3.9, and 15.4.1 for an eccentric load.

Each interaction is a ratio that may not exceed 1.
"""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.bending import Bending
from calcreport.standards.nds.editions import NDS

_STARS = Rule("R139", "With tension, the bending value omits only CL on the tension edge, and only CV on the other.")

TENSION_EDGE = Formula("I_t = f_t/F_t + f_b/F_b", "Tension and bending", NDS.at("Eq. 3.9-1"))
COMPRESSION_EDGE = Formula("I_e = (f_b - f_t)/F_b", "Compression edge, under tension", NDS.at("Eq. 3.9-2"))
_WITHOUT_STABILITY = Formula("F_b_t = F*C", "Bending, on the tension edge", TENSION_EDGE.source.inferred(_STARS))
_WITHOUT_VOLUME = Formula("F_b_c = F*C_L", "Bending, on the compression edge", COMPRESSION_EDGE.source.inferred(_STARS))
BENDING_ALONE = Formula("I_c = f_b/F_b", "Bending", NDS.at("Eq. 3.9-3"))
CONCENTRIC = Formula("I_c = (f_c/F_c)**2 + f_b/(F_b*(1 - f_c/F_cE1))", "Compression and bending", BENDING_ALONE.source)
ECCENTRIC = Formula(
    "I_c = (f_c/F_c)**2 + (f_b + f_e*(1 + 0.234*f_c/F_cE1))/(F_b*(1 - f_c/F_cE1))",
    CONCENTRIC.label,
    NDS.at("15.4.1"),
    optional={"f_b": 0},
)
ECCENTRIC_STRESS = Formula("f_e = f*6*e/d", "Bending stress from eccentricity", ECCENTRIC.source)
LATERAL = Formula(
    "I_b = f_c/F_cE2 + ((f_b + f_e)/F_bE)**2", "Lateral buckling", NDS.at("Eq. 3.9-4"), optional={"f_b": 0, "f_e": 0}
)


def tension_edge(work: Worksheet, f_t: Value, F_t: Value, f_b: Value, bending: Bending) -> Value:
    F_b = bending.F_b_prime
    if bending.C_L:
        F_b = work.solve(_WITHOUT_STABILITY, F=bending.F_b_star, C=bending.C_V) if bending.C_V else bending.F_b_star
    return work.solve(TENSION_EDGE, f_t=f_t, F_t=F_t, f_b=f_b, F_b=F_b)


def compression_edge(work: Worksheet, f_t: Value, f_b: Value, bending: Bending) -> Value | None:
    """Return the ratio on the edge that bending compresses, or None where it cannot govern.

    It can govern only if that edge is in net compression and may buckle.
    """
    if not bending.C_L or f_b.magnitude <= f_t.magnitude:
        return None
    F_b = work.solve(_WITHOUT_VOLUME, F=bending.F_b_star, C_L=bending.C_L) if bending.C_V else bending.F_b_prime
    return work.solve(COMPRESSION_EDGE, f_b=f_b, f_t=f_t, F_b=F_b)


def with_compression(
    work: Worksheet, f_c: Value, F_c: Value, F_cE1: Value, f_b: Value | None, f_e: Value | None, F_b: Value
) -> tuple[Value, Formula]:
    """Return the ratio and its equation. `f_b` is from a side load and `f_e` from eccentricity; fc < FcE1."""
    terms = {"f_c": f_c, "F_c": F_c, "F_cE1": F_cE1, "f_b": f_b, "F_b": F_b}
    formula, terms = (ECCENTRIC, terms | {"f_e": f_e}) if f_e else (CONCENTRIC, terms)
    return work.solve(formula, **terms), formula
