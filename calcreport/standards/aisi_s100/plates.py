"""The available strengths of bolted sheet.

AISI S100 D2 (yield), J3.3 (bearing), and J6 (rupture): J6.1 in shear, J6.2 in tension and J6.3 in block shear.
"""

from functools import partial

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aisi_s100 import AISI
from calcreport.standards.limit_states import LimitState, Strength, unless_one
from calcreport.standards.steel_plate import HOLE_TERMS, PLATE_TERMS, Factors, Plate, block_shear_paths, clear_distance
from calcreport.units import INCH, POUND, PSI

YIELDING, RUPTURE = Factors("y", "0.90", "1.67", AISI.at("D2")), Factors("r", "0.65", "2.22", AISI.at("J6"))
BEARING_FACTORS = Factors("b", "0.60", "2.50", AISI.at("J3.3.1"))
GROSS_YIELD = Formula("P_y = phi*n_p*F_y*w*t/Omega", "Plate yield", AISI.at("Eq. D2-1"), optional=PLATE_TERMS)
SHEAR_LAG = Formula("U_sl = 0.9 + 0.1*n_r*D/w", "Shear lag factor", AISI.at("Eq. J6.2-4"), optional={"n_r": 1})
NET_SECTION = Formula(
    "P_u = phi*n_p*U_sl*F_u*(w - n_r*D_h)*t/Omega",
    "Plate rupture",
    AISI.at("Eq. J6.2-1"),
    optional=PLATE_TERMS | {"n_r": 1},
)
SHEAR_RUPTURE = Formula(
    "P_to = phi*n_p*n_r*n*0.6*F_u*2*t*l_c/Omega",
    "Plate tear-out",
    AISI.at("Eq. J6.1-1").inferred(
        Rule(
            "R46",
            "In a sheet's tear-out, wood cannot take up a weak hole's share, so all holes are taken as the weakest.",
        )
    ),
    optional=HOLE_TERMS,
)
_BEARING = AISI.at("Eq. J3.3.1-1")
BEARING_FACTOR = Formula("C_br = min(max(4 - 0.1*D/t, 1.8), 3)", "Bearing factor", _BEARING)
ON_WOOD = Constant("m_f", "0.75", "Modification factor for the joint type", _BEARING)
BEARING = Formula(
    "P_br = phi*n_p*n_r*n*C*m_f*D*t*F_u/Omega",
    "Plate bearing",
    _BEARING.inferred(
        Rule(
            "R47",
            "Bearing on a sheet takes the lowest modification factor, 0.75. The higher ones are for steel on steel.",
        )
    ),
    optional=HOLE_TERMS,
)
HOLE_DEFORMATION = Formula(
    "P_br = phi*n_p*n_r*n*(4.64*t + 1.53)*D*t*F_u/Omega",
    BEARING.label,
    AISI.at("Eq. J3.3.2-1"),
    {"P_br": POUND, "t": INCH, "D": INCH, "F_u": PSI},
    optional=HOLE_TERMS,
)


def gross_yield(plate: Plate, work: Worksheet) -> Strength:
    section = {"n_p": plate.n_p, "F_y": plate.F_y, "w": plate.w, "t": plate.t}
    return Strength(GROSS_YIELD, section | YIELDING.for_design(work, plate.design))


def net_section(plate: Plate, work: Worksheet) -> Strength:
    across = {"n_r": unless_one(plate.n_r), "w": plate.w}
    U_sl = work.solve(SHEAR_LAG, D=plate.D, **across)
    section = {"n_p": plate.n_p, "U_sl": U_sl, "F_u": plate.F_u, "D_h": plate.D_h, "t": plate.t}
    reason = "No credit is taken for the stagger." if plate.stagger else ""
    return Strength(NET_SECTION, across | section | RUPTURE.for_design(work, plate.design), reason)


def shear_rupture(plate: Plate, edge: Value | None, spacing: Value | None, work: Worksheet) -> Strength:
    hole = {"l_c": clear_distance(work, edge, spacing, plate.D_h), "t": plate.t, "F_u": plate.F_u}
    return Strength(SHEAR_RUPTURE, plate.holes | hole | RUPTURE.for_design(work, plate.design))


def bearing(plate: Plate) -> list[LimitState]:
    """Return the limit states of bearing without and with a limit on hole deformation."""
    return [partial(_bearing_strength, plate), partial(_hole_deformation, plate)]


def _bearing_strength(plate: Plate, work: Worksheet) -> Strength:
    hole = {"C": work.solve(BEARING_FACTOR, D=plate.D, t=plate.t), "m_f": work.inline(ON_WOOD)}
    return Strength(BEARING, _bearing_terms(plate) | hole | BEARING_FACTORS.for_design(work, plate.design))


def _hole_deformation(plate: Plate, work: Worksheet) -> Strength:
    return Strength(
        HOLE_DEFORMATION, _bearing_terms(plate) | RUPTURE.for_design(work, plate.design), "Limited by hole deformation."
    )


def _bearing_terms(plate: Plate) -> dict[str, Value | None]:
    return plate.holes | {"D": plate.D, "t": plate.t, "F_u": plate.F_u}


def block_shear(plate: Plate) -> dict[Formula, LimitState]:
    return block_shear_paths(plate, plate.D_h, RUPTURE, AISI.at("Eq. J6.3-1, -2"))
