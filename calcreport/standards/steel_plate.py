"""A steel plate with its holes, and the geometry of tear-out and block shear.

AISC 360 (Eq. J3-6c and J4-5) and AISI S100 (J6.1 and J6.3) share these, each with its own factors.
"""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.limit_states import LimitState, Strength, unless_one


class Factors(NamedTuple):
    """A limit state's φ for LRFD and Ω for ASD."""

    subscript: str
    phi: str
    Omega: str
    source: Source

    def for_design(self, work: Worksheet, design: str) -> dict[str, Value | None]:
        """Return φ for "LRFD", Ω for "ASD", and otherwise neither, which gives the nominal strength."""
        found: dict[str, Value | None] = {"phi": None, "Omega": None}
        if name := {"LRFD": "phi", "ASD": "Omega"}.get(design):
            found[name] = work.inline(Constant(f"{name}_{self.subscript}", getattr(self, name), "", self.source))
        return found


@dataclass(frozen=True)
class Plate:
    """`n_p` identical plates that share a load, each with `n_r` rows of `n` holes. An unknown dimension is None."""

    design: str
    F_y: Value
    F_u: Value
    t: Value
    D: Value
    D_h: Value
    n_r: Value
    n: Value
    n_p: Value | None = None
    w: Value | None = None
    e: Value | None = None  # from the end that the fasteners bear toward
    c: Value | None = None  # from the nearer side
    s: Value | None = None
    g: Value | None = None
    stagger: Value | None = None  # between the nearest holes of neighboring rows
    widest_g: Value | None = None  # where the rows are unevenly spaced, and `g` is the narrowest
    count: Value | None = None  # of the holes, where the rows are unequal, and `n` is that of the shortest
    has_two_sides: bool = True  # false if it runs on past one side of the rows

    @property
    def holes(self) -> dict[str, Value | None]:
        if self.count:
            return {"n_p": self.n_p, "n_r": None, "n": self.count}
        return {"n_p": self.n_p, "n_r": unless_one(self.n_r), "n": unless_one(self.n)}


# The terms that a formula for a plate's strength may leave out.
PLATE_TERMS = {"phi": 1, "Omega": 1, "n_p": 1}
HOLE_TERMS = PLATE_TERMS | {"n_r": 1, "n": 1}

CLEAR_DISTANCE = Formula("l_c = min(e - D_h/2, s - D_h)", "Clear distance ahead of the weakest hole", GEOMETRY)
CLEAR_TO_THE_END = Formula("l_c = e - D_h/2", CLEAR_DISTANCE.label, GEOMETRY)
CLEAR_BETWEEN_HOLES = Formula("l_c = s - D_h", CLEAR_DISTANCE.label, GEOMETRY)
GROSS_SHEAR_AREA = Formula("A_gv = n_v*(e + (n - 1)*s)*t", "Gross area in shear", GEOMETRY, optional={"n_v": 1, "s": 0})
NET_SHEAR_AREA = Formula("A_nv = A_gv - n_v*(n - 0.5)*d_n*t", "Net area in shear", GEOMETRY, optional={"n_v": 1})
_IN_TENSION = "Net area in tension"
TO_THE_FAR_SIDE = Formula("A_nt = ((n_r - 1)*g + c - (n_r - 0.5)*d_n)*t", _IN_TENSION, GEOMETRY, optional={"g": 0})
OUTER_STRIPS = Formula("A_nt = (2*c - d_n)*t", _IN_TENSION, GEOMETRY)
BETWEEN_ROWS = Formula("A_nt = (n_r - 1)*(g - d_n)*t", _IN_TENSION, GEOMETRY)
BLOCK_SHEAR = Formula(
    "P_bs = phi*n_p*(min(0.6*F_u*A_nv, 0.6*F_y*A_gv) + F_u*A_nt)/Omega",
    "Plate block shear",
    GEOMETRY,
    optional=PLATE_TERMS,
)
_PATHS = {
    TO_THE_FAR_SIDE: "The weakest path: along one row, then across to the far side.",
    OUTER_STRIPS: "The weakest path: both outer strips.",
    BETWEEN_ROWS: "The weakest path: between the outer rows.",
}


def clear_distance(work: Worksheet, edge: Value | None, spacing: Value | None, D_h: Value) -> Value:
    if edge and spacing:
        return work.solve(CLEAR_DISTANCE, e=edge, s=spacing, D_h=D_h)
    return (
        work.solve(CLEAR_TO_THE_END, e=edge, D_h=D_h) if edge else work.solve(CLEAR_BETWEEN_HOLES, s=spacing, D_h=D_h)
    )


def block_shear_paths(plate: Plate, d_n: Value, factors: Factors, source: Source) -> dict[Formula, LimitState]:
    """Return each path that the known distances allow, keyed by its tension area. `d_n` is a hole's net width."""
    paths = [TO_THE_FAR_SIDE] if plate.c else []
    paths += [OUTER_STRIPS] if plate.c and plate.g and plate.has_two_sides else []
    paths += [BETWEEN_ROWS] if plate.g else []
    return {path: partial(_block_shear, plate, d_n, factors, source, path) for path in paths}


def _block_shear(
    plate: Plate, d_n: Value, factors: Factors, source: Source, path: Formula, work: Worksheet
) -> Strength:
    n_v = None if path is TO_THE_FAR_SIDE else work.inline(Constant("n_v", "2", "Planes in shear", GEOMETRY))
    A_gv = work.solve(GROSS_SHEAR_AREA, n_v=n_v, e=plate.e, n=plate.n, s=plate.s, t=plate.t)
    A_nv = work.solve(NET_SHEAR_AREA, A_gv=A_gv, n_v=n_v, n=plate.n, d_n=d_n, t=plate.t)
    known = {"n_r": plate.n_r, "g": plate.g, "c": plate.c, "d_n": d_n, "t": plate.t}
    A_nt = work.solve(path, **{name: known[name] for name in path.expression.parameters})
    areas = {"A_gv": A_gv, "A_nv": A_nv, "A_nt": A_nt, "F_y": plate.F_y, "F_u": plate.F_u, "n_p": plate.n_p}
    return Strength(BLOCK_SHEAR.named(source=source), areas | factors.for_design(work, plate.design), _PATHS[path])
