"""Net section, row tear-out and group tear-out of a member loaded along its grain.

NDS 3.1.2.2, 3.8.1 and Appendix E: Eq. E.2-1, Eq. E.3-2, E.3-3 and Eq. E.4-1.
"""

import math
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.limit_states import Strength
from calcreport.standards.nds.editions import NDS
from calcreport.units import NUMBER, at_least

NET_SECTION = Formula(
    "Z_NT = F_t*n_s*t*(d - max(n_r, n)*D_h)", "Net section", NDS.at("Eq. E.2-1"), optional={"n_s": 1, "n": 0}
)
GROSS_SECTION = Formula("Z_NT = F_t*n_s*t*d", NET_SECTION.label, NDS.at("3.8.1"), optional={"n_s": 1})
ROW_TEAR_OUT = Formula(
    "Z_RT = n_r*n*F_v*n_s*t*min(a, s)",
    "Row tear-out",
    NDS.at("Eq. E.3-2, E.3-3"),
    optional={"n_r": 1, "n_s": 1, "s": 0},
)
GROUP_TEAR_OUT = Formula(
    "Z_GT = n*F_v*n_s*t*min(a, s) + F_t*n_s*t*(n_r - 1)*(s_r - D_h)",
    "Group tear-out",
    NDS.at("Eq. E.4-1"),
    optional={"n_s": 1, "s": 0},
)
BALANCED_ROW_SPACING = Formula(  # at which group tear-out equals row tear-out
    "s_r = D_h + n*min(a, s)*F_v/F_t", "Row spacing against group tear-out", GROUP_TEAR_OUT.source
)
STAGGERED_ROWS = Formula(
    "Z_RT = n*F_v*n_s*t*(n_1*min(a, s) + n_2*min(a + s_t, s))",
    ROW_TEAR_OUT.label,
    ROW_TEAR_OUT.source,
    optional={"n_s": 1},
)
STAGGERED_GROUP = Formula(
    "Z_GT = n*F_v*n_s*t*(min(a, s) + min(a + s_t, s))/2 + F_t*n_s*t*(n_r - 1)*(s_r - D_h)",
    GROUP_TEAR_OUT.label,
    GROUP_TEAR_OUT.source,
    optional={"n_s": 1},
)


class Rows(NamedTuple):
    """`n_r` rows of `n` fasteners along the grain, which bear on a thickness `t` of each of `n_s` members."""

    t: Value
    n_r: Value
    n: Value
    a: Value  # the end distance
    s: Value | None = None  # None for one fastener in a row
    s_t: Value | None = None  # every other row is offset this far from the end
    n_s: Value | None = None


def holes_in_section(work: Worksheet, n_r: Value, offset: float, D: Value, symbol: str, label: str) -> Value:
    """Return the holes in the critical section. `offset` is along the grain, between the holes of adjacent rows."""
    if not at_least(offset, 4 * D.magnitude):
        return n_r
    reason = "The holes of adjacent rows are 4D or more apart along the grain, so every other row counts."
    return work.adopt(symbol, math.ceil(n_r.magnitude / 2), NUMBER, label, NDS.at("3.1.2.2"), reason, n_r.keys)


def net_section(F_t: Value, t: Value, d: Value, D_h: Value, n_r: Value, n: Value | None, n_s: Value | None) -> Strength:
    """Return the net section's strength. Give `n` for rows that cross the grain, since a row's holes then count."""
    return Strength(NET_SECTION, {"F_t": F_t, "t": t, "d": d, "n_r": n_r, "n": n, "D_h": D_h, "n_s": n_s})


def gross_section(F_t: Value, t: Value, d: Value, n_s: Value | None) -> Strength:
    reason = "A fastener that is driven with no bored hole is assumed to remove no wood."
    return Strength(GROSS_SECTION, {"F_t": F_t, "t": t, "d": d, "n_s": n_s}, reason)


def row_tear_out(work: Worksheet, F_v: Value, rows: Rows) -> Strength:
    terms = {"F_v": F_v, "n": rows.n, "t": rows.t, "a": rows.a, "s": rows.s, "n_s": rows.n_s}
    count = rows.n_r.magnitude
    if not rows.s_t:
        return Strength(ROW_TEAR_OUT, terms | {"n_r": rows.n_r if count > 1 else None})
    n_1 = work.cell("n_1", count - count // 2, NUMBER, GEOMETRY, rows.n_r.keys)
    n_2 = work.cell("n_2", count // 2, NUMBER, GEOMETRY)
    reason = "n₁ rows start at the end distance, and n₂ are offset."
    return Strength(STAGGERED_ROWS, terms | {"n_1": n_1, "n_2": n_2, "s_t": rows.s_t}, reason)


def group_tear_out(F_v: Value, F_t: Value, rows: Rows, s_r: Value, D_h: Value) -> Strength:
    terms = rows._asdict() | {"F_v": F_v, "F_t": F_t, "s_r": s_r, "D_h": D_h}
    reason = "Half of each outer row, and the net area between them."
    if rows.s_t and rows.n_r.magnitude % 2 == 0:
        return Strength(STAGGERED_GROUP, terms, reason)
    del terms["s_t"]  # with an odd number of rows, neither outer row is offset
    return Strength(GROUP_TEAR_OUT, terms, reason)
