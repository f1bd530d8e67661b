"""The flexural strength of a flat plate: AISC 360 F1 (φ and Ω) and F11.1 (yielding), and the Manual's Part 9 (prying)."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import Basis, Document
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aisc_360 import AISC
from calcreport.standards.steel_plate import Factors
from calcreport.units import POUND_INCH

MANUAL = Document(
    "AISC Manual", "Steel Construction Manual, 16th edition. AISC's examples confirm it.", Basis.SECONDARY
)
FLEXURE = Factors("b", "0.90", "1.67", AISC.at("F1"))
_TERMS = {"phi": 1, "Omega": 1}

FLATWISE = Formula(
    "M_pl = phi*F_y*p*t**2/(4*Omega)", "Plate bending strength", AISC.at("F11.1"), optional=_TERMS, shown_in=POUND_INCH
)
THICKNESS = Formula("t_min = t*sqrt(M/M_n)", "Thickness required for bending", FLATWISE.source)
NO_PRYING = Formula(
    "t_np = sqrt(4*Omega*T*(b - D/2)/(phi*p*F_u))", "Thickness for no prying", MANUAL.at("Part 9"), optional=_TERMS
)


def flatwise(work: Worksheet, design: str, F_y: Value, p: Value, t: Value, formula: Formula = FLATWISE) -> Value:
    """Calculate the available moment of a width `p` of plate, bent about its weak axis, where it cannot buckle."""
    return work.solve(formula, F_y=F_y, p=p, t=t, **FLEXURE.for_design(work, design))
