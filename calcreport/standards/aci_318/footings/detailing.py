"""Whether a footing's bars count: ACI 318 8.6.1.1, 8.7.2.2, 13.3.1.2, 20.5.1.3, 25.2.1 and 25.4.2.4."""

from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.meaning import NEITHER
from calcreport.engine.sources import GEOMETRY, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318.footings import ACI
from calcreport.standards.aci_318.footings.bars import AREAS, Bars
from calcreport.standards.aci_318.footings.sections import Pad
from calcreport.standards.aci_318.footings.strength import strength_under_a_root
from calcreport.units import AREA, INCH, LENGTH, NUMBER, PSI, STRESS, Dimension, at_least, at_most

_COUNTED = Rule(
    "R161",
    "Bars count only in a square footing, with As of 0.0018 of the section, 3 in of cover, a depth of 6 in, spacing of "
    "at most 18 in and twice the thickness, 1 in clear, and room to develop; otherwise it is checked as plain. Only "
    "the depth was verified in the code's text.",
)
_DEVELOPMENT = Rule("R162", "ψs is 0.8 up to No. 6, and bars develop in no less than 12 in. Neither was verified.")
TERMS = ACI.at("8.6.1.1, 8.7.2.2, 13.3.1.2, 20.5.1.3, 25.2.1").inferred(_COUNTED)

MINIMUM_DEPTH = 6  # in
YIELD = Constant("f_y", "60000", "Yield strength", GEOMETRY, STRESS)
STEEL_AREA = Formula("A_s = n*A_b", "Steel each way", GEOMETRY)
MINIMUM_STEEL = Formula("A_s_min = 0.0018*B*t", "Minimum steel", ACI.at("8.6.1.1").inferred(_COUNTED))
SPACING = Formula("s = (B - 2*c_c - d_b)/(n - 1)", "Spacing of the bars", GEOMETRY)
DEPTH = Formula("d = t - c_c - 1.5*d_b", "Depth to the upper bars", GEOMETRY)
CONFINEMENT = Formula("c_b = min(c_c + d_b/2, s/2)", "Cover or half spacing", ACI.at("25.4.2.4"))
DEVELOPMENT = Formula(
    "l_d = max(0.075*f_y*psi_s*d_b/(sqrt(f_c)*min(c_b/d_b, 2.5)), 12)",
    "Development length",
    ACI.at("25.4.2.4").inferred(_DEVELOPMENT),
    {"l_d": INCH, "f_y": PSI, "f_c": PSI, "d_b": INCH, "c_b": INCH},
)
AVAILABLE = Formula("l_a = l - c_c", "Length of bar beyond the post's face", GEOMETRY)


class Mat(NamedTuple):
    """The bottom bars of a footing, with the same bars each way."""

    A_s: Value
    d_b: Value
    d: Value  # to the upper layer
    f_y: Value
    shortfalls: tuple[str, ...]  # why the bars do not count; empty if they do


def maximum_spacing(pad: Pad) -> float:
    return min(18, 2 * pad.t.magnitude)


def detail(work: Worksheet, pad: Pad, bars: Bars, key: str, c_c: Value, f_c: Value) -> Mat:
    """Test the bars against each detailing rule. `key` is the one that gives them, and `c_c` is their clear cover."""

    def of_the_bars(symbol: str, text: str, dimension: Dimension) -> Value:
        return work.inline(Constant(symbol, text, "", GEOMETRY, dimension)).depending_on(key)

    n, d_b = of_the_bars("n", str(bars.quantity), NUMBER), of_the_bars("d_b", f"{bars.diameter:g}", LENGTH)
    psi_s, f_y = of_the_bars("psi_s", "0.8" if bars.size <= 6 else "1.0", NUMBER), work.inline(YIELD)
    with work.printing_if_used(pad.is_round):
        A_s = work.solve(STEEL_AREA, n=n, A_b=of_the_bars("A_b", AREAS[bars.size], AREA))
        minimum = work.result("steel_min", work.solve(MINIMUM_STEEL, B=pad.B, t=pad.t), NEITHER)
        s = work.solve(SPACING, B=pad.B, c_c=c_c, d_b=d_b, n=n)
        d = work.solve(DEPTH, t=pad.t, c_c=c_c, d_b=d_b)
        c_b = work.solve(CONFINEMENT, c_c=c_c, d_b=d_b, s=s)
        l_d = work.solve(DEVELOPMENT, f_y=f_y, psi_s=psi_s, d_b=d_b, f_c=strength_under_a_root(work, f_c), c_b=c_b)
        work.result("development_length", l_d, NEITHER)
    if pad.is_round:
        return Mat(A_s, d_b, d, f_y, ("the footing is round",))
    l_a = work.solve(AVAILABLE, l=pad.overhang(work), c_c=c_c)
    terms = {
        "their area is under the minimum": at_least(A_s.magnitude, minimum.magnitude),
        "they are too far apart": at_most(s.magnitude, maximum_spacing(pad)),
        "they are too close together": at_least(s.magnitude - d_b.magnitude, 1),
        f"their cover is under {work.quoted('3 in', 3)}": at_least(c_c.magnitude, 3),
        f"their depth is under {work.quoted('6 in', MINIMUM_DEPTH)}": at_least(d.magnitude, MINIMUM_DEPTH),
        "they are too short to develop": at_least(l_a.magnitude, l_d.magnitude),
    }
    return Mat(A_s, d_b, d, f_y, tuple(shortfall for shortfall, is_met in terms.items() if not is_met))
