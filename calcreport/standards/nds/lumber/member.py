"""A rectangular beam or column: its section, its weight, and its design values other than those in bending.

The factors apply as in NDS Table 4.3.1. Bearing is from 3.10, and the unit weight from the Supplement's 3.1.3.
"""

from collections.abc import Callable
from dataclasses import dataclass

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import GEOMETRY, STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.duration import adjusted_perpendicular, adjusted_stability, adjusted_strength
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.lumber.graded import GradedLumber, supplement
from calcreport.standards.nds.lumber.tables import SUPPLEMENTS
from calcreport.units import PCF, PLF, at_most

BREADTH = Formula("b = n*b_1", "Breadth of all plies", GEOMETRY)
AREA = Formula("A = b*d", "Area", GEOMETRY)
SECTION_MODULUS = Formula("S = b*d**2/6", "Section modulus", GEOMETRY)
INERTIA = Formula("I = b*d**3/12", "Moment of inertia", GEOMETRY)
UNIT_WEIGHT = Formula(
    "gamma = 62.4*G*(1 + m/100)/(1 + 0.009*G*m)", "Unit weight", SUPPLEMENTS[2018].at("3.1.3"), {"gamma": PCF}
)
SELF_WEIGHT = Formula("w_self = gamma*b*d", "Self weight", STATICS, shown_in=PLF)
WITH_BEARING_AREA = Formula("F_cp_prime = F*C_b", "Adjusted compression across", NDS.at("3.10"))
_MOISTURE = Rule("R132", "Self weight is calculated at 19 % moisture content in dry service, and 30 % in wet.")
_STRENGTHS = {
    "tension": ("F_t_prime", "Adjusted tension"),
    "shear": ("F_v_prime", "Adjusted shear"),
    "compression": ("F_c_star", "Compression, before stability"),
}


@dataclass(frozen=True, eq=False)
class WoodMember:
    """A beam or a column, of one or more plies side by side.

    A method that takes no duration factor writes its steps once, the first time that it is called, and a draft reuses
    the sheet's values. So call those that will be needed on the sheet, before trying the load cases on drafts.
    """

    lumber: GradedLumber
    b_ply: Value  # the breadth of one ply
    d: Value  # the depth, in the plane of bending
    n: Value | None  # the number of plies, if there are several
    is_lrfd: bool
    callout: str  # as on the drawings, such as "(3) 2x12 Douglas Fir-Larch No. 2"
    # Why the member shares its load with others, as a sentence, and the keys that say so. Empty if it does not.
    repetition: str
    repetition_keys: tuple[str, ...]
    # These read the engineer's inputs only when they are needed, and raise SpecError if a required one is missing.
    density: Callable[[Worksheet], Value]  # a unit weight or a specific gravity
    depth_exponent: Callable[[], Value | None]  # of composite lumber
    has_true_modulus: Callable[[], bool]  # whether E leaves out shear deflection, as composite lumber's may

    @property
    def is_glulam(self) -> bool:
        return self.lumber.row.is_glulam

    @property
    def is_composite(self) -> bool:
        return self.lumber.row.is_composite

    @property
    def is_sawn(self) -> bool:
        return not (self.is_glulam or self.is_composite)

    @property
    def is_wet(self) -> bool:
        return self.lumber.service.is_wet

    @property
    def plies(self) -> int:
        return int(self.n.magnitude) if self.n else 1

    @property
    def can_buckle_laterally(self) -> bool:
        """Whether one ply is deeper than it is broad."""
        return not at_most(self.d.magnitude, self.b_ply.magnitude)

    def breadth(self, work: Worksheet) -> Value:
        """Return b, the breadth of all the plies."""
        n = self.n
        return work.once((self, BREADTH), lambda: work.solve(BREADTH, n=n, b_1=self.b_ply)) if n else self.b_ply

    def area(self, work: Worksheet) -> Value:
        return self._of_the_section(work, AREA)

    def section_modulus(self, work: Worksheet) -> Value:
        return self._of_the_section(work, SECTION_MODULUS)

    def inertia(self, work: Worksheet) -> Value:
        return self._of_the_section(work, INERTIA)

    def self_weight(self, work: Worksheet) -> Value:
        """Return the weight per length of the member."""

        def calculate() -> Value:
            b, gamma = self.breadth(work), self.density(work)
            if gamma.dimension != PCF.dimension:
                source = supplement(work).at("3.1.3").inferred(_MOISTURE)
                m = work.inline(Constant("m", "30" if self.is_wet else "19", "Moisture content", source))
                reason = f"At {m.text} % moisture content."
                gamma = work.solve(UNIT_WEIGHT.named(source=source), reason, G=gamma, m=m)
            return work.solve(SELF_WEIGHT, gamma=gamma, b=b, d=self.d)

        return work.once((self, SELF_WEIGHT), calculate)

    def design_value(self, work: Worksheet, kind: str) -> Value:
        """Return one of `GradedLumber`'s kinds of design value, adjusted for service, size and incising."""
        return self.lumber.design_value(work, kind)

    def modulus(self, work: Worksheet) -> Value:
        """Return E′, for deflection."""
        return self.design_value(work, "modulus")

    def stability_modulus(self, work: Worksheet, is_lateral: bool) -> Value:
        """Return E′min in the design format, for buckling across the breadth or in the plane of the depth."""
        E_min = self.design_value(work, "lateral_stability" if is_lateral else "stability")
        symbol = f"{E_min.symbol.removesuffix('_ref')}_prime"
        label = "Adjusted modulus for stability"
        return work.once((self, symbol), lambda: adjusted_stability(work, self.is_lrfd, E_min, symbol, label))

    def strength(self, work: Worksheet, kind: str, time: Value, tag: str = "") -> Value:
        """Return F′t, F′v or Fc* for "tension", "shear" or "compression". `time` is C_D or λ; `tag` is a subscript."""
        symbol, label = _STRENGTHS[kind]
        F = self.design_value(work, kind)
        return adjusted_strength(work, self.is_lrfd, kind, F, time, tagged(symbol, tag), label)

    def bearing_strength(self, work: Worksheet, C_b: Value | None = None, tag: str = "") -> Value:
        """Return F′c⊥, which takes no duration factor. `C_b` is from `bearing.bearing_area_factor`."""
        return bearing_strength(work, self.lumber, self.is_lrfd, C_b, tag)

    def _of_the_section(self, work: Worksheet, formula: Formula) -> Value:
        return work.once((self, formula), lambda: work.solve(formula, b=self.breadth(work), d=self.d))


def bearing_strength(work: Worksheet, lumber: GradedLumber, is_lrfd: bool, C_b: Value | None, tag: str = "") -> Value:
    """Return F′c⊥ of any lumber. With no `C_b`, or one of 1, that factor is not printed."""
    F, symbol = lumber.design_value(work, "perpendicular"), tagged("F_cp_n", lumber.tag)
    label = "Compression across, for LRFD"
    F_n = work.once(("lumber", symbol), lambda: adjusted_perpendicular(work, is_lrfd, F, symbol, label))
    if C_b is None or C_b.magnitude == 1:
        work.print_if_used(C_b)
        return F_n.depending_on(*C_b.keys) if C_b else F_n
    return work.solve(WITH_BEARING_AREA.named(tagged("F_cp_prime", tag)), F=F_n, C_b=C_b)


def tagged(symbol: str, tag: str) -> str:
    """Return a symbol with one more subscript, which goes before any prime or star."""
    head, *rest = [*symbol.split("_"), *filter(None, [tag])]
    return "_".join([head, *sorted(rest, key=lambda part: part in ("prime", "star"))])
