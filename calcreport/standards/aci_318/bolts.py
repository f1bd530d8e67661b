"""Cast-in anchor bolts: their steel and effective area (ACI 318 17.6.1.2), and their heads' bearing area (17.6.3)."""

from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aisc_360.bolts import GRADES
from calcreport.units import AREA, INCH, KSI, LENGTH, SQUARE_INCH, STRESS, at_least

HEADS = {"hex": "a hex head or nut", "heavy-hex": "a heavy hex head or nut", "hook": "a hook"}

_STEEL, _HEAD = ACI.at("17.6.1.2"), ACI.at("17.6.3")
EFFECTIVE_AREA = Formula(
    "A_se = pi/4*(D - 0.9743/n_t)**2", "Effective area of the anchor", _STEEL, {"A_se": SQUARE_INCH, "D": INCH}
)
_HIGHER_GRADES = Rule(
    "R216",
    "The strength of ASTM F1554 Grade 55 or 105 is from makers' summaries of that standard. The rod is taken as "
    "ductile, by its elongation in 2 in.",
)
TENSILE_STRENGTHS = {  # each is under the cap of 1.9 times its yield strength
    grade: Constant("f_uta", text, "Tensile strength of the anchor", source, STRESS, KSI)
    for grade, text, source in (
        ("F1554-36", "58000", _STEEL),
        ("F1554-55", "75000", _STEEL.inferred(_HIGHER_GRADES)),
        ("F1554-105", "125000", _STEEL.inferred(_HIGHER_GRADES)),
        ("A307", "60000", _STEEL.inferred(Rule("R37", "An A307 anchor is taken as ductile. This was not verified."))),
        (
            "A325",
            "60000",
            _STEEL.inferred(
                Rule(
                    "R38",
                    "No strength was available for A325 as an anchor. That of A307 is used, which is conservative.",
                )
            ),
        ),
    )
}
_NEXT_SMALLER = Rule(
    "R39",
    "An anchor of a diameter that is not tabulated takes the areas of the next smaller inch size, which "
    "is conservative.",
)
_ROUNDING = 0.0021  # of an inch size to a tenth of a millimeter


class Size(NamedTuple):
    diameter: float
    threads: str  # per inch
    hex: str  # the head's net bearing area, in square inches
    heavy_hex: str


SIZES = (
    Size(1 / 2, "13", "0.291", "0.467"),
    Size(5 / 8, "11", "0.454", "0.671"),
    Size(3 / 4, "10", "0.654", "0.911"),
    Size(7 / 8, "9", "0.891", "1.188"),
    Size(1, "8", "1.163", "1.501"),
)


class AnchorBolt(NamedTuple):
    grade: str = "A307"  # one of TENSILE_STRENGTHS
    head: str = "hex"  # one of HEADS
    e_h: Value | None = None  # a hook's length
    is_torqued: bool = False

    @property
    def is_headed(self) -> bool:
        return self.head != "hook"

    @property
    def grade_name(self) -> str:
        return GRADES[self.grade].name


class BoltProperties(NamedTuple):
    A_se: Value
    f_uta: Value
    A_brg: Value | None  # None for a hook


def is_large_enough(D: Value) -> bool:
    """Return whether a diameter is at least the smallest of `SIZES`."""
    return at_least(D.magnitude, SIZES[0].diameter - _ROUNDING)


def bolt_properties(work: Worksheet, bolt: AnchorBolt, D: Value) -> BoltProperties:
    """Look up a bolt's areas and strength. A diameter between two of `SIZES` takes the smaller one's."""
    size = [each for each in SIZES if each.diameter <= D.magnitude + _ROUNDING][-1]
    is_listed = abs(size.diameter - D.magnitude) <= _ROUNDING
    thread, head = (source if is_listed else source.inferred(_NEXT_SMALLER) for source in (_STEEL, _HEAD))
    if not is_listed:
        D = work.inline(Constant("D_in", f"{size.diameter:g}", "", thread, LENGTH)).depending_on(*D.keys)
    n_t = work.inline(Constant("n_t", size.threads, "", thread))
    A_se = work.solve(EFFECTIVE_AREA.named(source=thread), f"{size.threads} threads per inch.", D=D, n_t=n_t)
    f_uta = work.constant(TENSILE_STRENGTHS[bolt.grade], f"{bolt.grade_name}, which is ductile.")
    if not bolt.is_headed:
        return BoltProperties(A_se, f_uta, None)
    area = Constant("A_brg", size.hex if bolt.head == "hex" else size.heavy_hex, "Bearing area of the head", head, AREA)
    return BoltProperties(A_se, f_uta, work.constant(area, f"{HEADS[bolt.head].capitalize()}.", D.keys))
