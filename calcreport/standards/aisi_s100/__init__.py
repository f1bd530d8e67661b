"""AISI S100-16, for bolted steel sheet under 3/16 in."""

from functools import partial

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Basis, Document
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.limit_states import LimitState, Strength, several
from calcreport.standards.steel_plate import OF_HOLES, OF_PLATES, Factors, Plate, block_shear_paths, clear_distance
from calcreport.units import INCH, POUND, PSI

AISI = Document(
    "AISI S100-16",
    "American Iron and Steel Institute. North American Specification for the Design of Cold-Formed Steel Structural "
    "Members, 2016. From secondary sources; no published example confirms it.",
    Basis.SECONDARY,
)
THINNEST, THICKEST = 0.024, 3 / 16  # the second is itself AISC's
HOLES, BOLT_STRESSES, EDGES = AISI.at("Table J3-1"), AISI.at("Table J3.4-1"), AISI.at("J3.2")
SPACING = AISI.at("J3.1").inferred("Three diameters between holes is recalled, not seen in a source.")
EDGE_DIAMETERS, SPACING_DIAMETERS = 1.5, 3

_WHOLE_HOLE = "That a hole takes only its own diameter from a net area is recalled, not seen in a source."
YIELDING, RUPTURE = Factors("y", "0.90", "1.67", AISI.at("D2")), Factors("r", "0.65", "2.22", AISI.at("J6"))
BEARING_FACTORS = Factors("b", "0.60", "2.50", AISI.at("J3.3.1"))
GROSS_YIELD = Formula("P_y = phi*n_p*F_y*w*t/Omega", "Plate yield", AISI.at("Eq. D2-1"), optional=OF_PLATES)
SHEAR_LAG = Formula("U_sl = 0.9 + 0.1*n_r*D/w", "Shear lag factor", AISI.at("Eq. J6.2-4"), optional={"n_r": 1})
NET_SECTION = Formula(
    "P_u = phi*n_p*U_sl*F_u*(w - n_r*D_h)*t/Omega",
    "Plate rupture",
    AISI.at("Eq. J6.2-1").inferred(_WHOLE_HOLE),
    optional=OF_PLATES | {"n_r": 1},
)
SHEAR_RUPTURE = Formula(
    "P_to = phi*n_p*n_r*n*0.6*F_u*2*t*l_c/Omega",
    "Plate tear-out",
    AISI.at("Eq. J6.1-1").inferred("Wood cannot take up a weak hole's share, so all are taken as the weakest."),
    optional=OF_HOLES,
)
_BEARING = AISI.at("Eq. J3.3.1-1")
BEARING_FACTOR = Formula("C_br = min(max(4 - 0.1*D/t, 1.8), 3)", "Bearing factor", _BEARING)
ON_WOOD = Constant("m_f", "0.75", "Factor for the kind of joint", _BEARING)
BEARING = Formula(
    "P_br = phi*n_p*n_r*n*C*m_f*D*t*F_u/Omega",
    "Plate bearing",
    _BEARING.inferred("The higher values of mf are for steel on steel, so the least is taken."),
    optional=OF_HOLES,
)
STRETCHED_HOLE = Formula(
    "P_br = phi*n_p*n_r*n*(4.64*t + 1.53)*D*t*F_u/Omega",
    BEARING.label,
    AISI.at("Eq. J3.3.2-1"),
    {"P_br": POUND, "t": INCH, "D": INCH, "F_u": PSI},
    optional=OF_HOLES,
)


def gross_yield(plate: Plate, work: Worksheet) -> Strength:
    section = {"n_p": plate.n_p, "F_y": plate.F_y, "w": plate.w, "t": plate.t}
    return Strength(GROSS_YIELD, section | YIELDING.of(work, plate.design))


def net_section(plate: Plate, work: Worksheet) -> Strength:
    across = {"n_r": several(plate.n_r), "w": plate.w}
    U_sl = work.solve(SHEAR_LAG, D=plate.D, **across)
    section = {"n_p": plate.n_p, "U_sl": U_sl, "F_u": plate.F_u, "D_h": plate.D_h, "t": plate.t}
    reason = "No credit is taken for the stagger." if plate.stagger else ""
    return Strength(NET_SECTION, across | section | RUPTURE.of(work, plate.design), reason)


def shear_rupture(plate: Plate, edge: Value | None, spacing: Value | None, work: Worksheet) -> Strength:
    hole = {"l_c": clear_distance(work, edge, spacing, plate.D_h), "t": plate.t, "F_u": plate.F_u}
    return Strength(SHEAR_RUPTURE, plate.holes | hole | RUPTURE.of(work, plate.design))


def bearing(plate: Plate) -> list[LimitState]:
    return [partial(_piling, plate), partial(_stretching, plate)]


def _piling(plate: Plate, work: Worksheet) -> Strength:
    hole = {"C": work.solve(BEARING_FACTOR, D=plate.D, t=plate.t), "m_f": work.inline(ON_WOOD)}
    return Strength(BEARING, _at_the_holes(plate) | hole | BEARING_FACTORS.of(work, plate.design))


def _stretching(plate: Plate, work: Worksheet) -> Strength:
    return Strength(
        STRETCHED_HOLE, _at_the_holes(plate) | RUPTURE.of(work, plate.design), "Limited by the holes' stretch."
    )


def _at_the_holes(plate: Plate) -> dict[str, Value | None]:
    return plate.holes | {"D": plate.D, "t": plate.t, "F_u": plate.F_u}


def block_shear(plate: Plate) -> dict[Formula, LimitState]:
    return block_shear_paths(plate, plate.D_h, RUPTURE, AISI.at("Eq. J6.3-1, -2").inferred(_WHOLE_HOLE))
