"""The layout of a bolted plate: the distances that follow from its hole pattern, and an end distance left open.

AISC 360 B4.3b (net width of a hole), J3.4 and Table J3.4; AISI S100 J3.
"""

import math
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import GEOMETRY, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards import subjects
from calcreport.standards.aisc_360.distances import minimum_edge_distance
from calcreport.standards.aisc_360.plates import net_hole
from calcreport.standards.aisi_s100 import limits as aisi
from calcreport.standards.limit_states import weakest
from calcreport.standards.remedies import NO_REMEDIES, NO_REMEDY, Remedies
from calcreport.standards.steel.distances import DistanceChecks
from calcreport.standards.steel.materials import Steel, select_codes
from calcreport.standards.steel.pattern import DesignBasis, Pattern
from calcreport.standards.steel.strengths import PlateStrengths
from calcreport.standards.steel_plate import Plate
from calcreport.units import LENGTH, NUMBER, System, at_most

PLATES = Formula("n_p = n_s*n_r", "Plates", GEOMETRY, optional={"n_s": 1})
STRAP_WIDTH = Formula("w_p = w/n_r", "Width of one plate", GEOMETRY)
SIDE = Formula("c_p = (w - (n_r - 1)*g - s_t)/2", "Side distance", GEOMETRY, optional={"g": 0, "s_t": 0})
NEARER_SIDE = Formula("c_p = min(c, w - (n_r - 1)*g - s_t - c)", SIDE.label, GEOMETRY, optional={"g": 0, "s_t": 0})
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
    w: Value | None = None  # for straps, their total on one face
    length: Value | None = None
    e: Value | None = None  # end distance; if None, the required one is calculated
    c: Value | None = None  # side distance; if None, the rows are centered
    is_turned: bool = False  # its length lies across the pattern's rows
    settled_e: float | None = None  # the end distance that an earlier layout chose
    bears_both_ways: bool = False  # the fasteners may bear toward its other end too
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
    strengths: PlateStrengths  # under a force along its length
    other_end: Value | None
    across: PlateStrengths  # under a force across it, toward the nearer side


def lay_out_plate(
    work: Worksheet,
    specified: BoltedPlate,
    basis: DesignBasis,
    is_sheared: bool = True,
    remedies: Remedies = NO_REMEDIES,
    heading: str = "",
) -> PlateLayout | None:
    """Check a plate's distances. Return None if it has no strength in its plane to check.

    `heading` is printed above the table of distances. The remedies are for the conditions "plate_too_thin",
    "plate_not_fully_checked" and "straps_overlap".
    """
    if not (codes := select_codes(work, specified.steel, specified.t, remedies)):
        return None
    sheet = work if is_sheared else work.draft()
    as_typed = _plate(work, sheet, specified, basis)
    turned = _turned(work, specified, as_typed)
    plate, crossed = (turned, as_typed) if specified.is_turned else (as_typed, turned)
    plate = replace(plate, c=_side_distance(work, sheet, specified, as_typed))
    _flag_overlap(work, specified, plate, remedies)
    if all(codes) and is_sheared:
        work.rely_on(
            aisi.SCOPE.inferred(
                Rule(
                    "R51",
                    "A thin hot-rolled plate takes the lesser of AISC 360 and AISI S100, "
                    "which is for cold-formed steel.",
                )
            )
        )
    d_n = net_hole(sheet if codes.is_hot_rolled else work.draft(), plate.D_h)
    if is_sheared and (specified.lacks_spacing or not plate.w):
        remedy = remedies.get("plate_not_fully_checked", NO_REMEDY)
        remedy.condition(work, "plate_not_fully_checked", "The plate is not checked in full.")

    distances = DistanceChecks(work, plate, codes)
    distances.check_edge("plate_side_distance", plate.c)
    distances.check_spacing("plate_spacing", as_typed.s)
    distances.check_spacing("plate_row_spacing", as_typed.g, as_typed.stagger)
    n, s, s_t = _extent(specified, as_typed, lengthwise=True)
    if distances.holes_fit and is_sheared and not plate.e:
        span = (n.magnitude - 1) * (_magnitude(s) or 0) + (_magnitude(s_t) or 0)
        e = specified.settled_e or _settle_end(specified, PlateStrengths(plate, codes, d_n), span, work.system)
        plate = replace(plate, e=_adopt_end(work, specified, e))
    distances.check_edge("plate_end_distance", plate.e)
    other_end = None
    if plate.e and specified.length and not specified.lacks_spacing:
        other_end = sheet.solve(OTHER_END, l=specified.length, e=plate.e, n=n, s=s, s_t=s_t)
        distances.check_edge("plate_other_end_distance", other_end)

    nearer_end = shortest([plate.e, other_end])
    crossed = replace(crossed, w=specified.length, e=plate.c, c=nearer_end, has_two_sides=bool(other_end))
    layout = PlateLayout(specified, PlateStrengths(plate, codes, d_n), other_end, PlateStrengths(crossed, codes, d_n))
    has_strength = distances.holes_fit and is_sheared
    if distances.table:
        if heading:
            work.heading(heading)
        work.show(distances.table)
    return layout if has_strength else None


def _plate(work: Worksheet, sheet: Worksheet, specified: BoltedPlate, basis: DesignBasis) -> Plate:
    """Derive the values that the codes' formulas take. Steps go on `sheet`, and warnings on `work`."""
    steel, pattern = specified.steel, specified.pattern
    keys = (*specified.keys, *basis.keys, *keys_of([pattern.n_r, pattern.n]))
    F_y, F_u = steel.look_up_yield(sheet, keys), steel.look_up_tensile(sheet, keys)
    n_p, n_r, g, w = specified.count, pattern.n_r, pattern.g, specified.w
    if specified.is_one_per_row:
        n_p = sheet.solve(PLATES, "One for each row.", n_s=n_p, n_r=n_r)
        w = w and sheet.solve(STRAP_WIDTH, "The width given is their total.", w=w, n_r=n_r)
        n_r, g = work.inline(_ONE_ROW), None
    sizes = specified.t, specified.D, specified.D_h
    plate = Plate(basis.design, F_y, F_u, *sizes, n_r, pattern.n, n_p, w, specified.e, s=pattern.s, g=g)
    return replace(plate, stagger=_nearest_stagger(work, pattern) if g else None)


def _turned(work: Worksheet, specified: BoltedPlate, plate: Plate) -> Plate:
    """Return the plate with its holes counted in rows at right angles to the typed ones."""
    typed = Pattern(plate.n_r, plate.n, plate.s, plate.g, specified.pattern.stagger if plate.g else None)
    rows = typed.turned(work, plate.D_h.magnitude)
    turned = replace(plate, n_r=rows.n_r, n=rows.n, s=rows.s, g=rows.g, stagger=rows.stagger)
    if rows.fasteners != typed.fasteners:
        turned = replace(turned, count=work.cell("n_h", typed.fasteners, NUMBER, GEOMETRY, keys_of(typed)))
    if rows.stagger and rows.g and typed.s:
        widest = typed.s.magnitude - rows.g.magnitude
        turned = replace(turned, widest_g=work.cell("g_x", widest, LENGTH, GEOMETRY, rows.g.keys))
    return turned


def _extent(specified: BoltedPlate, as_typed: Plate, lengthwise: bool) -> tuple[Value, Value | None, Value | None]:
    """Return the count, spacing and stagger that make up the holes' extent along the plate, or across it."""
    if lengthwise == specified.is_turned:
        return as_typed.n_r, as_typed.g, None
    return as_typed.n, as_typed.s, specified.pattern.stagger if as_typed.g else None


def _side_distance(work: Worksheet, sheet: Worksheet, specified: BoltedPlate, as_typed: Plate) -> Value | None:
    n_r, g, s_t = _extent(specified, as_typed, lengthwise=False)
    if not as_typed.w or (n_r.magnitude > 1 and not g):
        return specified.c
    across = {"w": as_typed.w, "n_r": n_r, "g": g, "s_t": s_t}
    if not specified.c:
        return sheet.solve(SIDE, "The rows are centered.", **across)
    if abs(specified.c.magnitude - SIDE(**across)) > 1 / 16 and specified.is_axially_loaded:
        text = "The edge distance puts the rows off the plate's center. The bending from that is not checked."
        work.note(Topic.WARNING, text)
    return sheet.solve(NEARER_SIDE, c=specified.c, **across)


def _flag_overlap(work: Worksheet, specified: BoltedPlate, plate: Plate, remedies: Remedies) -> None:
    g = specified.pattern.g
    if specified.is_one_per_row and plate.w and g and not at_most(plate.w.magnitude, g.magnitude):
        finding = "Each row's plate is wider than the row spacing, so the plates overlap."
        remedies.get("straps_overlap", NO_REMEDY).condition(work, "straps_overlap", finding)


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


@lru_cache(maxsize=256)
def _settle_end(specified: BoltedPlate, strengths: PlateStrengths, span: float, system: System) -> float:
    """Return the shortest end distance that does not limit the plate, or the best that its length has room for.

    `span` is the holes' extent along the plate. The result does not depend on the size of the load.
    """
    work, plate, D = Worksheet(system).draft(), strengths.plate, strengths.plate.D.magnitude
    e = rounded_up_end(2 * D + plate.D_h.magnitude / 2)
    ends = [
        e + step * _END_INCREMENT for step in range(math.ceil((_MAXIMUM_END_DIAMETERS * D - e) / _END_INCREMENT) + 1)
    ]
    if ends and not specified.lacks_spacing and strengths.block_shear():
        others = strengths.bearing() + (strengths.tear_out(None, plate.s) if plate.s else [])
        target = weakest(work, others + (strengths.gross_yield() + strengths.rupture() if plate.w else [])).magnitude

        def is_enough(end: float) -> bool:
            trial = replace(strengths, plate=replace(plate, e=work.cell("e", end, LENGTH, GEOMETRY)))
            return weakest(work, trial.block_shear()).magnitude >= target

        e = e if is_enough(e) else ends[bisect_left(ends, True, hi=len(ends) - 1, key=is_enough)]
    if not specified.length or specified.lacks_spacing:
        return e
    room = specified.length.magnitude - span
    longest = room / 2 if specified.bears_both_ways else max(room / 2, room - _comfortable_edge(strengths))
    return min(e, max(math.floor(longest / _END_INCREMENT + 1e-6), 1) * _END_INCREMENT)


def rounded_up_end(distance: float) -> float:
    """Round an end distance up to the next 1/8 in."""
    return math.ceil(distance / _END_INCREMENT - 1e-6) * _END_INCREMENT


def _comfortable_edge(strengths: PlateStrengths) -> float:
    """Return the distance from a hole to an unloaded end that the plate's codes allow without a warning."""
    D = strengths.plate.D.magnitude
    return aisi.minimum_edge_distance(D) if strengths.codes.is_sheet else minimum_edge_distance(D)[0]


def _adopt_end(work: Worksheet, specified: BoltedPlate, e: float) -> Value:
    if specified.length:
        reason = "As required: the strongest that the plate's length has room for."
    else:
        reason = "As required: at least two diameters clear, and enough for block shear."
    work.specify(subjects.STEEL, f"End distance {work.callout(e, '' if specified.length else 'min')}")
    keys = keys_of([specified.D, specified.D_h]).union(specified.end_keys)
    return work.adopt(specified.end_symbol, e, LENGTH, "End distance in the plate", GEOMETRY, reason, keys)


def shortest(lengths: Iterable[Value | None]) -> Value | None:
    return min(filter(None, lengths), key=lambda length: length.magnitude, default=None)


def _magnitude(value: Value | None) -> float | None:
    return value.magnitude if value else None
