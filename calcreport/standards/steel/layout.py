"""The layout of a bolted plate: the distances that follow from its hole pattern, and an end distance left open.

AISC 360 B4.3b (net width of a hole), J3.4 and Table J3.4; AISI S100 J3.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from calcreport.engine.calculation import Sketch, Topic, Value, keys_of
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.plate import Plate as PlateFigure
from calcreport.standards.aisc_360.plates import NET_HOLE
from calcreport.standards.aisi_s100.limits import SCOPE
from calcreport.standards.limit_states import weakest
from calcreport.standards.remedies import NO_REMEDIES, NO_REMEDY, Remedies
from calcreport.standards.steel.distances import DistanceChecks
from calcreport.standards.steel.materials import Steel, select_codes
from calcreport.standards.steel.pattern import DesignBasis, Pattern
from calcreport.standards.steel.strengths import PlateStrengths
from calcreport.standards.steel_plate import Plate
from calcreport.units import LENGTH

PLATES = Formula("n_p = n_s*n_r", "Plates", GEOMETRY, optional={"n_s": 1})
SIDE = Formula("c_p = (w - (n_r - 1)*g)/2", "Side distance", GEOMETRY, optional={"g": 0})
NEARER_SIDE = Formula("c_p = min(c, w - (n_r - 1)*g - c)", SIDE.label, GEOMETRY, optional={"g": 0})
OTHER_END = Formula("a_p2 = l - e - (n - 1)*s - s_t", "Other end distance", GEOMETRY, optional={"s": 0, "s_t": 0})
_ONE_ROW = Constant("n_rp", "1", "Rows in a plate", GEOMETRY)
_END_INCREMENT = 1 / 8  # in
_MAXIMUM_END_DIAMETERS = 12


@dataclass(frozen=True)
class BoltedPlate:
    """A plate, or identical plates that share a load, as specified. A dimension that is not given is None."""

    steel: Steel
    t: Value
    pattern: Pattern
    D: Value
    D_h: Value
    count: Value | None = None  # None for one
    is_one_per_row: bool = False  # each row has straps of its own
    w: Value | None = None
    length: Value | None = None
    e: Value | None = None  # end distance; if None, the required one is calculated
    c: Value | None = None  # side distance; if None, the rows are centered
    is_axially_loaded: bool = True  # the load acts along its center line
    end_symbol: str = "a_p"  # of a calculated end distance
    end_keys: tuple[str, ...] = ()  # the caller's keys that would replace it
    keys: tuple[str, ...] = ()  # the caller's keys that chose the steel and the arrangement

    @property
    def lacks_spacing(self) -> bool:
        return self.pattern.lacks_spacing or (self.pattern.lacks_row_spacing and not self.is_one_per_row)


class PlateLayout(NamedTuple):
    """A plate whose holes fit, with every distance that its strengths need."""

    specified: BoltedPlate
    strengths: PlateStrengths
    other_end: Value | None


def lay_out_plate(
    work: Worksheet,
    specified: BoltedPlate,
    basis: DesignBasis,
    shear: float | None,
    remedies: Remedies = NO_REMEDIES,
    heading: str = "",
) -> PlateLayout | None:
    """Check a plate's distances, and draw it. Return None if it has no strength in its plane to check.

    `shear` is the largest load along the rows, in pounds, which sets an end distance that is left open. It is None for
    a plate that takes no shear. `heading` is printed above the table of distances.

    The remedies are for the conditions "plate_too_thin" and "plate_not_fully_checked".
    """
    if not (codes := select_codes(work, specified.steel, specified.t, remedies)):
        return None
    is_sheared = shear is not None
    sheet = work if is_sheared else work.draft()
    plate = _plate(work, sheet, specified, basis)
    if all(codes) and is_sheared:
        text = "A thin hot-rolled plate takes the lesser of AISC 360 and AISI S100, which is for cold-formed steel."
        work.note(Topic.CONFIRM, text, SCOPE)
    d_n = (sheet if codes.is_hot_rolled else work.draft()).solve(NET_HOLE, D_h=plate.D_h)
    if is_sheared and (specified.lacks_spacing or not plate.w):
        remedy = remedies.get("plate_not_fully_checked", NO_REMEDY)
        remedy.condition(work, "plate_not_fully_checked", "The plate is not checked in full.")

    distances = DistanceChecks(work, plate, codes, basis.edition)
    distances.check_edge("plate_side_distance", plate.c)
    distances.check_spacing("plate_spacing", plate.s)
    distances.check_spacing("plate_row_spacing", plate.g, plate.stagger)
    if distances.holes_fit and shear is not None and not plate.e:
        plate = replace(plate, e=_required_end_distance(work, specified, PlateStrengths(plate, codes, d_n), shear))
    distances.check_edge("plate_end_distance", plate.e)
    other_end = None
    if plate.e and specified.length and not specified.lacks_spacing:
        s_t = specified.pattern.stagger if plate.g else None
        other_end = sheet.solve(OTHER_END, l=specified.length, e=plate.e, n=plate.n, s=plate.s, s_t=s_t)
        distances.check_edge("plate_other_end_distance", other_end)

    layout = PlateLayout(specified, PlateStrengths(plate, codes, d_n), other_end)
    has_strength = distances.holes_fit and is_sheared
    if has_strength:
        work.show(Sketch(_figure(layout)))
    if distances.table:
        if heading:
            work.heading(heading)
        work.show(distances.table)
    return layout if has_strength else None


def _plate(work: Worksheet, sheet: Worksheet, specified: BoltedPlate, basis: DesignBasis) -> Plate:
    """Derive the values that the codes' formulas take. Steps go on `sheet`, and warnings on `work`."""
    steel, pattern = specified.steel, specified.pattern
    keys = (*specified.keys, *basis.keys, *keys_of([pattern.n_r, pattern.n]))
    F_y = sheet.constant(steel.yield_strength, f"{steel.name}.", keys)
    F_u = sheet.constant(steel.tensile_strength, "Steel takes no factor for duration.", keys)
    n_p, n_r, g = specified.count, pattern.n_r, pattern.g
    if specified.is_one_per_row:
        n_p, n_r, g = sheet.solve(PLATES, "One for each row.", n_s=n_p, n_r=n_r), work.inline(_ONE_ROW), None
    sizes = specified.t, specified.D, specified.D_h
    plate = Plate(basis.design, F_y, F_u, *sizes, n_r, pattern.n, n_p, specified.w, specified.e, s=pattern.s, g=g)
    stagger = _nearest_stagger(work, pattern) if g else None
    return replace(plate, c=_side_distance(work, sheet, specified, plate), stagger=stagger)


def _side_distance(work: Worksheet, sheet: Worksheet, specified: BoltedPlate, plate: Plate) -> Value | None:
    if not plate.w or (plate.n_r.magnitude > 1 and not plate.g):
        return specified.c
    across = {"w": plate.w, "n_r": plate.n_r, "g": plate.g}
    if not specified.c:
        return sheet.solve(SIDE, "The rows are centered.", **across)
    if abs(specified.c.magnitude - SIDE(**across)) > 1 / 16 and specified.is_axially_loaded:
        text = "The edge distance puts the rows off the plate's center. The bending from that is not checked."
        work.note(Topic.WARNING, text)
    return sheet.solve(NEARER_SIDE, c=specified.c, **across)


def _nearest_stagger(work: Worksheet, pattern: Pattern) -> Value | None:
    """Return the offset between the nearest holes of adjacent rows, or None if some of them are in line."""
    stagger = pattern.stagger
    if not stagger or pattern.lacks_spacing:
        return None
    s = pattern.s.magnitude if pattern.s else 0
    nearest = min(abs(stagger.magnitude - hole * s) for hole in range(int(pattern.n.magnitude)))
    if nearest < 1e-6:
        return None
    if nearest == stagger.magnitude:
        return stagger
    return work.cell("s_tp", nearest, LENGTH, GEOMETRY, keys_of([stagger, pattern.s]))


def _required_end_distance(work: Worksheet, specified: BoltedPlate, strengths: PlateStrengths, shear: float) -> Value:
    """Find an end distance at which the end holes reach their bearing strength and block shear carries the load."""
    plate, D = strengths.plate, strengths.plate.D.magnitude
    e = math.ceil((2 * D + plate.D_h.magnitude / 2) / _END_INCREMENT - 1e-6) * _END_INCREMENT
    while shear and not specified.lacks_spacing and e < _MAXIMUM_END_DIAMETERS * D:
        paths = replace(strengths, plate=replace(plate, e=work.cell("e", e, LENGTH, GEOMETRY))).block_shear()
        if not paths or weakest(work, paths).magnitude >= shear:
            break
        e += _END_INCREMENT
    work.note(Topic.REQUIREMENT, f"End distance in the steel: at least {work.words(e, LENGTH)}.")
    reason = "As required: two diameters clear, and enough for block shear."
    keys = keys_of([plate.D, plate.D_h]).union(specified.end_keys)
    return work.adopt(specified.end_symbol, e, LENGTH, "End distance in the plate", GEOMETRY, reason, keys)


def _figure(layout: PlateLayout) -> PlateFigure:
    specified, plate = layout.specified, layout.strengths.plate
    assert plate.e
    return PlateFigure(
        specified.steel.name,
        int(_magnitude(plate.n_p) or 1),
        plate.t.magnitude,
        _magnitude(plate.w),
        plate.D_h.magnitude,
        int(plate.n_r.magnitude),
        int(plate.n.magnitude),
        _magnitude(plate.s),
        _magnitude(plate.g),
        (_magnitude(specified.pattern.stagger) or 0) if plate.g else 0,
        plate.e.magnitude,
        specified.e is None,
        _magnitude(specified.c or plate.c),
        _magnitude(layout.other_end),
    )


def _magnitude(value: Value | None) -> float | None:
    return value.magnitude if value else None
