"""The flexural strength of a flat plate.

AISC 360 F1 (φ and Ω), F11.1 (yielding) and F11.2 (lateral-torsional buckling), and the Manual's Part 9 (prying).
"""

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.formula import Formula
from calcreport.engine.sources import Basis, Document, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aisc_360 import AISC
from calcreport.standards.aisc_360.plates import MODULUS, shear_yield
from calcreport.standards.limit_states import Strength
from calcreport.standards.steel_plate import PLATE_TERMS, Factors, Plate
from calcreport.units import FORCE, POUND_INCH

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

_EDGEWISE = AISC.at("F11.2").inferred(
    Rule(
        "R249",
        "A plate at 90° to its load is a cantilever from its support to the fasteners' center, unbraced and with "
        "Cb = 1. Its flexure and shear yield are combined on a circle. The equations were not verified.",
    )
)
SLENDERNESS = Formula("lamda_b = e*l/t**2", "Slenderness in bending", _EDGEWISE)
_IN_PLANE = "Nominal moment in the plate's plane"
PLASTIC = Formula("M_n = F_y*t*l**2/4", _IN_PLANE, FLATWISE.source)
INELASTIC = Formula("M_n = min(1.52 - 0.274*lamda*F_y/E, 1.5)*F_y*t*l**2/6", _IN_PLANE, _EDGEWISE)
ELASTIC = Formula("M_n = 1.9*E/lamda*t*l**2/6", _IN_PLANE, _EDGEWISE)
AT_THE_ARM = Formula("P_m = phi*n_p*M_n/(Omega*e)", "Load that bends the plate", _EDGEWISE, optional=PLATE_TERMS)
WITH_SHEAR = Formula("P_mv = P_m*P_v/sqrt(P_m**2 + P_v**2)", "Plate bending with shear", _EDGEWISE)


def edgewise(plate: Plate, l: Value, e: Value, work: Worksheet) -> Strength:
    """Return the load that a plate `l` deep carries in its own plane, at an arm `e` from its support."""
    slenderness, E = work.solve(SLENDERNESS, e=e, l=l, t=plate.t), work.inline(MODULUS)
    ratio, section = slenderness.magnitude * plate.F_y.magnitude / E.magnitude, {"t": plate.t, "l": l}
    if ratio <= 0.08:
        M_n = work.solve(PLASTIC, "Too short to buckle.", F_y=plate.F_y, **section)
    elif ratio <= 1.9:
        M_n = work.solve(INELASTIC, lamda=slenderness, F_y=plate.F_y, E=E, **section)
    else:
        M_n = work.solve(ELASTIC, lamda=slenderness, E=E, **section)
    P_m = work.solve(AT_THE_ARM, n_p=plate.n_p, M_n=M_n, e=e, **FLEXURE.for_design(work, plate.design))
    shear = shear_yield(plate, l, work)
    P_v = work.cell(
        shear.formula.symbol, shear.magnitude, FORCE, shear.formula.source, keys_of(shear.arguments.values())
    )
    return Strength(WITH_SHEAR, {"P_m": P_m, "P_v": P_v})


def flatwise(work: Worksheet, design: str, F_y: Value, p: Value, t: Value, formula: Formula = FLATWISE) -> Value:
    """Calculate the available moment of a width `p` of plate, bent about its weak axis, where it cannot buckle."""
    return work.solve(formula, F_y=F_y, p=p, t=t, **FLEXURE.for_design(work, design))
