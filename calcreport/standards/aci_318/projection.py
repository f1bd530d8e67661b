"""The length of a breakout's projected area in one direction: ACI 318 17.6.2.1 in tension, and 17.7.2.1 in shear."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318.anchorage import Line

_LABEL, _ABSENT = "Projected length", {"c_1": 0, "c_2": 0, "s": 0}
# `h` is hef in tension, and ca1 in shear.
PROJECTED = Formula("b = min(c_1, 1.5*h) + (n - 1)*s + min(c_2, 1.5*h)", _LABEL, GEOMETRY, optional=_ABSENT | {"n": 1})
REPEATED = Formula(
    "b = min(c_1, 1.5*h, s_g/2) + (n - 1)*s + min(c_2, 1.5*h, s_g/2)", _LABEL, GEOMETRY, optional=_ABSENT | {"n": 1}
)


def projected(work: Worksheet, line: Line, h: Value, symbol: str, label: str) -> Value:
    arguments = {"c_1": line.first, "c_2": line.second, "n": line.n, "s": line.s, "h": h}
    if line.gap:
        reason = "The concrete is shared with the next anchors."
        return work.solve(REPEATED.named(symbol, label), reason, s_g=line.gap, **arguments)
    return work.solve(PROJECTED.named(symbol, label), **arguments)
