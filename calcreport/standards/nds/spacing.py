"""End distance, edge distance and spacing of fasteners of 1/4 in and over, and the geometry factor.

NDS 12.5.1: Table 12.5.1A, Table 12.5.1B, Table 12.5.1C, Table 12.5.1D, Table 12.5.1E and Table 12.5.1F.
`D` is the nominal diameter, and `l` the lesser of the bearing lengths in the wood main member and side members.
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.editions import NDS
from calcreport.units import at_least, at_most

GEOMETRY, SPREAD = NDS.at("12.5.1"), NDS.at("12.5.1.3")
END_DISTANCE = NDS.at("Table 12.5.1A")
SPACING = NDS.at("Table 12.5.1B")
EDGE_DISTANCE = NDS.at("Table 12.5.1C")
ROW_SPACING = NDS.at("Table 12.5.1D")
WITHDRAWAL = NDS.at("Table 12.5.1E")
_GLULAM_SPREAD = NDS.at("Table 12.5.1F")
_SPREAD_IN_DRY_GLULAM = {"bolt": 10, "lag-screw": 6}

DIAMETERS = Formula("x = k*D", "A distance in diameters", GEOMETRY)
ROWS_ACROSS = Formula("s_r = (5*l + 10*D)/8", "Row spacing across the grain", ROW_SPACING)
SLENDER_EDGE = Formula("e = s_r/2", "Edge distance of a slender fastener", EDGE_DISTANCE)
FULL_VALUE = Constant("C_Delta", "1.0", "Geometry factor", GEOMETRY)
REDUCED = {  # by the diameters needed for the full value
    4: Formula("C_Delta = x/(4*D)", FULL_VALUE.label, GEOMETRY),
    5: Formula("C_Delta = x/(5*D)", FULL_VALUE.label, GEOMETRY),
    7: Formula("C_Delta = x/(7*D)", FULL_VALUE.label, GEOMETRY),
}


class Required(NamedTuple):
    """A required distance: as its table words it, and in inches."""

    text: str
    size: float
    diameters: float = 0  # set if it is a multiple of the diameter


class DistanceRule(NamedTuple):
    source: Source
    case: str  # the table's row
    minimum: Required
    full: Required | None = None  # for a geometry factor of 1, if that is more than the minimum
    depends_on_length: bool = False  # the row was chosen by ℓ/D

    @property
    def for_full_value(self) -> Required:
        return self.full or self.minimum


@lru_cache(maxsize=1 << 10, typed=True)
def diameters(k: float, D: float) -> Required:
    return Required(f"{k:g}D", DIAMETERS(k=k, D=D), k)


def end_in_tension(D: float, is_hardwood: bool) -> DistanceRule:
    if is_hardwood:
        return DistanceRule(END_DISTANCE, "tension, hardwood", diameters(2.5, D), diameters(5, D))
    return DistanceRule(END_DISTANCE, "tension, softwood", diameters(3.5, D), diameters(7, D))


def unloaded_end(D: float, is_along: bool) -> DistanceRule:
    """Return the end distance of a member in compression, or of one loaded across its grain."""
    return DistanceRule(
        END_DISTANCE, "compression" if is_along else "across the grain", diameters(2, D), diameters(4, D)
    )


def in_a_row(D: float, is_along: bool) -> DistanceRule:
    """Return the spacing of fasteners in a row, for a load along or across the grain."""
    if is_along:
        return DistanceRule(SPACING, "along the grain", diameters(3, D), diameters(4, D))
    return DistanceRule(SPACING, "across the grain", diameters(3, D))


def between_rows(D: float, l: float, is_across: bool) -> DistanceRule:
    if not is_across:
        return DistanceRule(ROW_SPACING, "along the grain", diameters(1.5, D))
    if at_most(l / D, 2):
        minimum = diameters(2.5, D)
    elif at_least(l / D, 6):
        minimum = diameters(5, D)
    else:
        minimum = Required("(5ℓ + 10D)/8", ROWS_ACROSS(l=l, D=D))
    return DistanceRule(ROW_SPACING, f"across, ℓ/D = {l / D:.3g}", minimum, depends_on_length=True)


def edge_along_the_grain(D: float, l: float, s_r: Value | None) -> DistanceRule:
    if s_r and not at_most(l / D, 6) and (half := SLENDER_EDGE(s_r=s_r)) > 1.5 * D:
        minimum = Required("half the row spacing", half)
        return DistanceRule(EDGE_DISTANCE, f"along, ℓ/D = {l / D:.3g}", minimum, depends_on_length=True)
    return DistanceRule(EDGE_DISTANCE, "along the grain", diameters(1.5, D))


def edge_across_the_grain(D: float, is_loaded: bool) -> DistanceRule:
    return DistanceRule(EDGE_DISTANCE, "across the grain", diameters(4 if is_loaded else 1.5, D))


def end_or_spacing_in_withdrawal(D: float) -> DistanceRule:
    return DistanceRule(WITHDRAWAL, "withdrawal", diameters(4, D))


def edge_in_withdrawal(D: float) -> DistanceRule:
    return DistanceRule(WITHDRAWAL, "withdrawal", diameters(1.5, D))


def max_spread(fastener_type: str, is_glulam: bool, stays_dry: bool) -> tuple[float, str, Source]:
    """Return the maximum distance between outer fasteners across the grain, the wood that it is for, and its source."""
    if not is_glulam:
        return 5, "sawn lumber", SPREAD
    if stays_dry and fastener_type in _SPREAD_IN_DRY_GLULAM:
        return _SPREAD_IN_DRY_GLULAM[fastener_type], "dry glulam", _GLULAM_SPREAD
    return 5, "glulam", _GLULAM_SPREAD


class Shortfall(NamedTuple):
    """An end distance or a spacing that is less than needed for the full value."""

    name: str
    rule: DistanceRule
    provided: Value

    @property
    def ratio(self) -> float:
        return self.provided.magnitude / self.rule.for_full_value.size

    @property
    def is_below_minimum(self) -> bool:
        return not at_least(self.provided.magnitude, self.rule.minimum.size)


def reduced_geometry_factor(
    work: Worksheet, D: Value, shortfalls: Iterable[Shortfall], symbol: str = "", label: str = ""
) -> Value:
    """Calculate CΔ from the worst of the shortfalls, none of which may be below its minimum."""
    worst = min(shortfalls, key=lambda shortfall: shortfall.ratio)
    formula = REDUCED[int(worst.rule.for_full_value.diameters)].named(symbol, label)
    return work.solve(formula, f"{worst.name}, governs the whole group.", x=worst.provided, D=D)
