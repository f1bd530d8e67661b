"""The available strengths of bolted plates.

AISC 360 B4.3b (net area), E3, J4.4 and Eq. J4-6 (compression), Eq. J3-6a and J3-6c (bearing and tear-out),
Eq. J4-1 and J4-2 (tension), Eq. J4-3 and J4-4 (shear), and Eq. J4-5 (block shear).
"""

import math
from functools import partial

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import GEOMETRY, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aisc_360 import AISC, RUPTURE, SHEAR_YIELDING, YIELDING
from calcreport.standards.limit_states import LimitState, Strength, unless_one
from calcreport.standards.steel_plate import HOLE_TERMS, PLATE_TERMS, Plate, block_shear_paths, clear_distance
from calcreport.units import INCH, KSI, STRESS, at_most

_NET_AREA = AISC.at("B4.3b")
_WEAKEST_HOLE = AISC.at("Eq. J3-6c").inferred(
    Rule(
        "R44",
        "AISC adds up each hole's own tear-out strength. Wood cannot take up a weak hole's share, so all are "
        "taken as the weakest.",
    )
)
NET_HOLE = Formula("d_n = D_h + 1/16", "Hole, for net areas", _NET_AREA, {"d_n": INCH, "D_h": INCH})
GROSS_YIELD = Formula("P_y = phi*n_p*F_y*w*t/Omega", "Plate yield", AISC.at("Eq. J4-1"), optional=PLATE_TERMS)
NET_RUPTURE = Formula(
    "P_u = phi*n_p*F_u*(w - n_r*d_n)*t/Omega", "Plate rupture", AISC.at("Eq. J4-2"), optional=PLATE_TERMS | {"n_r": 1}
)
ZIGZAG = Formula("w_n = w - n_h*d_n + sum(s**2/(4*g))", "Net width on the weakest path", _NET_AREA)
STRAIGHT = Formula("w_n = w - n_h*d_n", ZIGZAG.label, _NET_AREA)
STAGGERED_RUPTURE = Formula(
    "P_u = phi*n_p*F_u*w_n*t/Omega", NET_RUPTURE.label, NET_RUPTURE.source, optional=PLATE_TERMS
)
SHEAR_YIELD = Formula(
    "P_vy = phi*n_p*0.6*F_y*l*t/Omega", "Plate shear yield", AISC.at("Eq. J4-3"), optional=PLATE_TERMS
)
SHEAR_RUPTURE = Formula(
    "P_vu = phi*n_p*0.6*F_u*(l - n*d_n)*t/Omega", "Plate shear rupture", AISC.at("Eq. J4-4"), optional=PLATE_TERMS
)
BEARING = Formula("P_br = phi*n_p*n_r*n*2.4*D*t*F_u/Omega", "Plate bearing", AISC.at("Eq. J3-6a"), optional=HOLE_TERMS)
TEAR_OUT = Formula("P_to = phi*n_p*n_r*n*1.2*l_c*t*F_u/Omega", "Plate tear-out", _WEAKEST_HOLE, optional=HOLE_TERMS)

MODULUS = Constant("E_p", "29000000", "Modulus of the steel", AISC.at("E3"), STRESS, KSI)
LENGTH_FACTOR = Constant(
    "K_p",
    "1.0",
    "Effective length factor",
    AISC.at("J4.4").inferred(
        Rule(
            "R45",
            "A plate in compression takes an effective length factor of 1.0. AISC's 0.65 is for steel on steel, "
            "not on wood.",
        )
    ),
)
SLENDERNESS = Formula("lamda_p = K*L*sqrt(12)/t", "Slenderness of the plate", AISC.at("J4.4"))
STOCKY = Formula("P_c = phi*n_p*F_y*w*t/Omega", "Plate compression", AISC.at("Eq. J4-6"), optional=PLATE_TERMS)
ELASTIC_STRESS = Formula("F_E = pi**2*E/lamda**2", "Elastic buckling stress", AISC.at("E3"))
INELASTIC = Formula("F_n = 0.658**(F_y/F_E)*F_y", "Nominal stress in compression", AISC.at("E3"))
ELASTIC = Formula("F_n = 0.877*F_E", INELASTIC.label, AISC.at("E3"))
SLENDER = Formula("P_c = phi*n_p*F_n*w*t/Omega", STOCKY.label, AISC.at("E3"), optional=PLATE_TERMS)


def net_hole(work: Worksheet, D_h: Value) -> Value:
    return work.once((NET_HOLE, D_h.magnitude), lambda: work.solve(NET_HOLE, D_h=D_h))


def gross_yield(plate: Plate, work: Worksheet) -> Strength:
    return Strength(GROSS_YIELD, _section(plate) | {"F_y": plate.F_y} | YIELDING.for_design(work, plate.design))


def net_rupture(plate: Plate, d_n: Value) -> list[LimitState]:
    """Return a limit state for each path across the plate that could govern."""
    if not (plate.stagger and plate.g):
        return [partial(_straight_across, plate, d_n)]
    rows = int(plate.n_r.magnitude)
    # Through every row; through every other one; and that, with a last diagonal to the outer row that it misses.
    paths = {(rows, rows - 1), (math.ceil(rows / 2), 0), (rows // 2 + 1, 1 - rows % 2)}
    return [partial(_zigzag, plate, d_n, *path) for path in sorted(paths)]


def _straight_across(plate: Plate, d_n: Value, work: Worksheet) -> Strength:
    holes = {"F_u": plate.F_u, "n_r": unless_one(plate.n_r), "d_n": d_n}
    return Strength(NET_RUPTURE, _section(plate) | holes | RUPTURE.for_design(work, plate.design))


def _zigzag(plate: Plate, d_n: Value, holes: int, diagonals: int, work: Worksheet) -> Strength:
    assert plate.stagger and plate.g
    n_h = work.inline(Constant("n_h", str(holes), "", GEOMETRY))
    if diagonals:
        s, g = [plate.stagger] * diagonals, [plate.widest_g or plate.g] * diagonals
        w_n = work.solve(ZIGZAG, w=plate.w, n_h=n_h, d_n=d_n, s=s, g=g)
    else:
        w_n = work.solve(STRAIGHT, w=plate.w, n_h=n_h, d_n=d_n)
    section = {"n_p": plate.n_p, "F_u": plate.F_u, "w_n": w_n, "t": plate.t}
    reason = f"Staggered: the weakest path crosses {holes} hole{'s' * (holes > 1)}."
    return Strength(STAGGERED_RUPTURE, section | RUPTURE.for_design(work, plate.design), reason)


def shear_yield(plate: Plate, l: Value, work: Worksheet) -> Strength:
    section = {"n_p": plate.n_p, "F_y": plate.F_y, "l": l, "t": plate.t}
    return Strength(SHEAR_YIELD, section | SHEAR_YIELDING.for_design(work, plate.design))


def shear_rupture(plate: Plate, l: Value, holes: Value, d_n: Value, work: Worksheet) -> Strength:
    section = {"n_p": plate.n_p, "F_u": plate.F_u, "l": l, "n": holes, "d_n": d_n, "t": plate.t}
    return Strength(SHEAR_RUPTURE, section | RUPTURE.for_design(work, plate.design))


def bearing(plate: Plate, work: Worksheet) -> Strength:
    hole = {"D": plate.D, "t": plate.t, "F_u": plate.F_u}
    return Strength(BEARING, plate.holes | hole | RUPTURE.for_design(work, plate.design))


def tear_out(plate: Plate, edge: Value | None, spacing: Value | None, work: Worksheet) -> Strength:
    """Return the tear-out strength toward an edge, toward the next hole, or toward the nearer of the two."""
    hole = {"l_c": clear_distance(work, edge, spacing, plate.D_h), "t": plate.t, "F_u": plate.F_u}
    formula = TEAR_OUT if spacing else TEAR_OUT.named(source=AISC.at("Eq. J3-6c"))
    return Strength(formula, plate.holes | hole | RUPTURE.for_design(work, plate.design))


def block_shear(plate: Plate, d_n: Value) -> dict[Formula, LimitState]:
    return block_shear_paths(plate, d_n, RUPTURE, AISC.at("Eq. J4-5"))


def compression_yield(plate: Plate, work: Worksheet) -> Strength:
    """Return the strength of a plate too short to buckle, which no plate exceeds."""
    section = _section(plate) | {"F_y": plate.F_y} | YIELDING.for_design(work, plate.design)
    return Strength(STOCKY.named(label="Plate yield in compression"), section, "Buckling may give less.")


def compression(plate: Plate, K: Value, L: Value, work: Worksheet) -> Strength:
    section = _section(plate) | YIELDING.for_design(work, plate.design)
    slenderness = work.solve(SLENDERNESS, K=K, L=L, t=plate.t)
    if at_most(slenderness.magnitude, 25):
        return Strength(STOCKY, section | {"F_y": plate.F_y}, f"The slenderness, {slenderness.text}, is at most 25.")
    F_E = work.solve(ELASTIC_STRESS, E=work.inline(MODULUS), lamda=slenderness)
    is_inelastic = plate.F_y.magnitude <= 2.25 * F_E.magnitude
    F_n = work.solve(INELASTIC, F_y=plate.F_y, F_E=F_E) if is_inelastic else work.solve(ELASTIC, F_E=F_E)
    return Strength(SLENDER, section | {"F_n": F_n}, f"Buckling, at a slenderness of {slenderness.text}.")


def _section(plate: Plate) -> dict[str, Value | None]:
    return {"n_p": plate.n_p, "w": plate.w, "t": plate.t}
