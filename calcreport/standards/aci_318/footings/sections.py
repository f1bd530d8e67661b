"""The moment and shears at a footing's critical sections: ACI 318 13.2.7."""

from dataclasses import dataclass
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY, STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318.footings import ACI
from calcreport.units import INCH, POUND, POUND_FOOT, PSF, SQUARE_FOOT, SQUARE_INCH

_SEGMENT = Rule("R160", "A section of a round footing is a chord, which carries the pressure on the segment beyond it.")
_AT_THE_FACE, _FOR_SHEAR = ACI.at("13.2.7.1"), ACI.at("13.2.7.2")

SQUARE_AREA = Formula("A = B**2", "Area of the footing", GEOMETRY, shown_in=SQUARE_FOOT)
ROUND_AREA = Formula("A = pi*B**2/4", "Area of the footing", GEOMETRY, shown_in=SQUARE_FOOT)
OVERHANG = Formula("l = (B - c)/2", "Overhang", GEOMETRY)
NET_PRESSURE = Formula("q_u = P_u/A", "Factored net pressure", STATICS, shown_in=PSF)
MOMENT = Formula("M_u = q_u*B*l**2/2", "Moment at the post's face", _AT_THE_FACE, shown_in=POUND_FOOT)
ONE_WAY = Formula("V_u1 = q_u*B*(l - d)", "One-way shear", _FOR_SHEAR, shown_in=POUND)
PERIMETER = Formula("b_o = 4*(c + d)", "Critical perimeter", _FOR_SHEAR)
TWO_WAY = Formula("V_u2 = q_u*(A - (b_o/4)**2)", "Two-way shear", _FOR_SHEAR, shown_in=POUND)

BETWEEN_SECTIONS = Formula("c_v = c + 2*d", "Between the sections for shear", _FOR_SHEAR)
CHORD = Formula("b = sqrt(B**2 - c**2)", "Chord", GEOMETRY)
SEGMENT_AREA = Formula(
    "A_seg = pi*B**2/4*acos(c/B)/180 - b*c/4",
    "Segment beyond that chord",
    GEOMETRY,
    {"A_seg": SQUARE_INCH, "B": INCH, "b": INCH, "c": INCH},
)
ROUND_MOMENT = Formula(
    "M_u = q_u*(b**3/12 - A_seg*c/2)", MOMENT.label, _AT_THE_FACE.inferred(_SEGMENT), shown_in=POUND_FOOT
)
ROUND_ONE_WAY = Formula("V_u1 = q_u*A_seg", ONE_WAY.label, _FOR_SHEAR.inferred(_SEGMENT), shown_in=POUND)


class Section(NamedTuple):
    """A critical section. One that lies outside the footing carries nothing."""

    width: Value  # or its perimeter
    demand: Value | None  # None with no downward load
    is_inside: bool = True


@dataclass(frozen=True)
class Pad:
    """A square or round footing with a square post at its center."""

    B: Value  # the side, or the diameter
    is_round: bool
    A: Value
    t: Value
    c: Value  # the side of the post

    def overhang(self, work: Worksheet) -> Value:
        return work.once(OVERHANG, lambda: work.solve(OVERHANG, B=self.B, c=self.c))

    @property
    def overhang_length(self) -> float:
        return OVERHANG(B=self.B, c=self.c)

    def flexure(self, work: Worksheet, q_u: Value | None) -> Section:
        if not self.is_round:
            return Section(self.B, q_u and work.solve(MOMENT, q_u=q_u, B=self.B, l=self.overhang(work)))
        b, A_seg = self._segment(work, self.c, "m", "Chord at the post's face")
        return Section(b, q_u and work.solve(ROUND_MOMENT, q_u=q_u, b=b, A_seg=A_seg, c=self.c))

    def one_way(self, work: Worksheet, q_u: Value | None, d: Value) -> Section:
        """Return the section at `d` from the post's face."""
        if self.overhang_length <= d.magnitude * (1 + 1e-9):
            width = work.cell("b_v", 0, self.B.dimension, GEOMETRY) if self.is_round else self.B
            return Section(width, q_u and work.cell(ONE_WAY.symbol, 0, POUND.dimension, _FOR_SHEAR), is_inside=False)
        if not self.is_round:
            return Section(self.B, q_u and work.solve(ONE_WAY, q_u=q_u, B=self.B, l=self.overhang(work), d=d))
        b, A_seg = self._segment(work, work.solve(BETWEEN_SECTIONS, c=self.c, d=d), "v", "Chord at the section")
        return Section(b, q_u and work.solve(ROUND_ONE_WAY, q_u=q_u, A_seg=A_seg))

    def two_way(self, work: Worksheet, q_u: Value | None, d: Value) -> Section:
        """Return the perimeter at half of `d` from the post's faces."""
        b_o = work.solve(PERIMETER, c=self.c, d=d)
        if self.A.magnitude <= (b_o.magnitude / 4) ** 2 * (1 + 1e-9):
            work.print_if_used(b_o)
            return Section(b_o, q_u and work.cell(TWO_WAY.symbol, 0, POUND.dimension, _FOR_SHEAR), is_inside=False)
        return Section(b_o, q_u and work.solve(TWO_WAY, q_u=q_u, A=self.A, b_o=b_o))

    def _segment(self, work: Worksheet, between: Value, tag: str, label: str) -> tuple[Value, Value]:
        """Return the chord and the area of either segment outside a central strip of this width."""
        b = work.solve(CHORD.named(f"b_{tag}", label), B=self.B, c=between)
        with work.printing_if_used():
            return b, work.solve(SEGMENT_AREA.named(f"A_{tag}"), B=self.B, b=b, c=between)
