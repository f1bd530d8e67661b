"""Bearing of a column on the plate or beam below it, by NDS 3.10."""

from collections.abc import Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY, STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.column.cases import AXIAL, ColumnCase
from calcreport.methods.column.keys import ColumnKeys, PlateKeys
from calcreport.methods.column.post import Post
from calcreport.methods.common.lumber.framing import LumberReader
from calcreport.standards.nds.bearing import bearing_area_factor
from calcreport.standards.nds.lumber.member import BREADTH, WITH_BEARING_AREA, bearing_strength
from calcreport.units import at_least

_AREA = Formula("A_p = b*w", "Area on the plate", GEOMETRY)
_STRESS = Formula("f_cp = P/A", "Stress on the plate", STATICS)
_FLAT_BELOW = 3  # in; a thinner piece is taken to be a plate, laid flat


class Plate(NamedTuple):
    callout: str
    width: float  # of its top
    thickness: float
    F_cp: Value
    A: Value | None  # the area in contact, if the column overhangs the plate
    has_area_factor: bool


def read_plate(work: Worksheet, post: Post) -> Plate | None:
    """Return the plate below with its bearing strength, if one is described."""
    calc, member, keys = post.keys, post.member, post.keys.plate
    if not getattr(calc.as_given(ColumnKeys.plate), "model_fields_set", None):
        return None
    work.heading("The plate below")
    reader = LumberReader(work, keys, calc.service, "plate")
    thin, wide = sorted((reader.breadth, reader.depth), key=lambda side: side.magnitude)
    is_flat = keys.face == "wide" if keys.face else thin.magnitude < _FLAT_BELOW
    lumber, n = reader.graded(is_only_across=True, bears_on_side=is_flat), reader.plies
    if is_flat and lumber.row.is_composite:
        key = keys.dotted(PlateKeys.perpendicular_strength)
        finding = "The plate is laid flat, and a product's bearing value on its wide face may be below the one entered."
        work.condition(finding, key, id="composite_plate", advice=f"Confirm that {key} is for plank orientation.")
    top = wide if is_flat else work.solve(BREADTH.named("w_p", "Width of the plate"), n=n, b_1=thin) if n else thin
    b, C_b = member.breadth(work), None
    if end := keys.end_distance:
        C_b = bearing_area_factor(work, b, end.magnitude + b.magnitude / 2, "C_b").depending_on(*end.keys)
    F_cp = bearing_strength(work, lumber, calc.is_lrfd, C_b).depending_on(*keys.paths(PlateKeys.end_distance))
    A = None
    if not at_least(top.magnitude, member.d.magnitude):
        reason = f"The {post.noun.lower()} is deeper than the plate is wide."
        A = work.solve(_AREA, reason, b=b, w=top).depending_on(keys.dotted(PlateKeys.face))
    callout = (
        f"{reader.callout}, {'laid flat' if is_flat else 'on edge'}"
        if thin.magnitude < wide.magnitude
        else reader.callout
    )
    thickness = thin.magnitude * (n.magnitude if n else 1) if is_flat else wide.magnitude
    return Plate(callout, top.magnitude, thickness, F_cp, A, bool(C_b and C_b.magnitude > 1))


def check_plate(work: Worksheet, plate: Plate, A: Value, cases: Sequence[ColumnCase]) -> None:
    """Check the plate under the maximum compression, since no duration factor applies. `A` is the column's area."""
    case = max(cases, key=lambda case: case.P.magnitude if case.P else 0)
    assert case.P
    P = case.combination.solve(work, AXIAL.name, "max") if case.combination else case.P
    f_cp = work.solve(_STRESS, "Load duration does not apply.", P=P, A=plate.A or A)
    work.check("Bearing on the plate", f_cp, plate.F_cp, WITH_BEARING_AREA.source, case.name, id="plate_bearing")


def check_end_grain(work: Worksheet, A_p: Value, P: Value, F_c_star: Value, case: str) -> Value:
    """Check the end of a column that overhangs its plate, and return the stress on it."""
    f = work.solve(_STRESS.named("f_end", "Stress on the end grain"), P=P, A=A_p)
    work.check("Bearing on the end grain", f, F_c_star, WITH_BEARING_AREA.source, case, id="end_bearing")
    return f
