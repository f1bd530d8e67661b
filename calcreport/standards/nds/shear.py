"""Shear in a bending member, by NDS 3.4 with the loads near a support reduced by 3.4.3.1.

At a connection that loads the member across the grain, it is by 3.4.3.3, Eq. 3.4-6 and Eq. 3.4-7.
A load that hangs below the neutral axis is the subject of 3.8.2.
"""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import Rule
from calcreport.standards.limit_states import Strength
from calcreport.standards.nds.editions import NDS
from calcreport.units import at_least

SHEAR_STRESS = Formula("f_v = 3*V/(2*b*d)", "Shear stress", NDS.at("3.4"))
NEAR_A_SUPPORT = NDS.at("3.4.3.1")
POINT_LOAD_NEAR_A_SUPPORT = NEAR_A_SUPPORT.inferred(
    Rule("R106", "A point load at x from a support's face, within the depth d, counts as x/d of itself in shear.")
)
AT_A_CONNECTION, HUNG_LOAD = NDS.at("3.4.3.3"), NDS.at("3.8.2")
MIN_UNHUNG_DEPTH = 1 / 2  # of the member's depth
DEPTH_LESS_EDGE = Formula("d_e = d - e", "Effective depth", AT_A_CONNECTION)
EFFECTIVE_DEPTH = Formula("d_e = e + w", "Effective depth", AT_A_CONNECTION, optional={"w": 0})
NEAR_END = Formula("V_r = 2/3*F_v*n_s*t*d_e*(d_e/d)**2", "Shear at the joint", NDS.at("Eq. 3.4-6"), optional={"n_s": 1})
AWAY_FROM_END = Formula("V_r = 2/3*F_v*n_s*t*d_e", NEAR_END.label, NDS.at("Eq. 3.4-7"), optional={"n_s": 1})


def is_away_from_end(d: Value | None, end: Value | None) -> bool:
    """Return whether a connection is known to be five depths or more from the member's end."""
    return bool(end and d and at_least(end.magnitude, 5 * d.magnitude))


def at_a_connection(F_v: Value, t: Value, d: Value, d_e: Value, end: Value | None, n_s: Value | None) -> Strength:
    """Return the shear strength. With no end distance, the connection is assumed to be near the end."""
    if is_away_from_end(d, end):
        return away_from_end(F_v, t, d_e, n_s, "5 depths or more from the end.")
    terms = {"F_v": F_v, "t": t, "d_e": d_e, "n_s": n_s, "d": d}
    return Strength(NEAR_END, terms, f"{'Within' if end else 'Assumed within'} 5 depths of the end.")


def away_from_end(F_v: Value, t: Value, d_e: Value, n_s: Value | None, reason: str = "") -> Strength:
    return Strength(AWAY_FROM_END, {"F_v": F_v, "t": t, "d_e": d_e, "n_s": n_s}, reason)


def is_hung(d_e: float, d: float) -> bool:
    """Return whether all the fasteners lie on the loaded side of the neutral axis."""
    return not at_least(d_e, MIN_UNHUNG_DEPTH * d)
