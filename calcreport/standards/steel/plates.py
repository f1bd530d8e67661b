"""The failure modes that apply to a bolted plate under its loads.

AISC 360 J4.1 (tension), J4.2 (shear), J4.4 (compression), Eq. J4-5 (block shear) and Eq. J3-6a and J3-6c (bearing and
tear-out); AISI S100 D2, J3.3 and J6.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.remedies import NO_REMEDY, Remedy
from calcreport.standards.steel.demands import (
    Demand,
    FailureMode,
    SteelLoad,
    along_the_rows,
    fastener_shear,
    largest,
    resultant,
)
from calcreport.standards.steel.layout import PlateLayout

SHEARED_LENGTH = Formula("l_v = 2*e + (n - 1)*s", "Length in shear", GEOMETRY, optional={"s": 0})


class PlateAction(NamedTuple):
    """How a positive load along the rows stresses a plate. Both tension and compression are true if it is unknown."""

    in_tension: bool = True
    in_compression: bool = False
    is_crosswise: bool = False  # the load is square to the plate's length, so it bears toward an end in either sense
    in_shear: bool = False  # the section along the rows is sheared, as in a bracket

    def pulls(self, is_reversed: bool) -> bool:
        return self.is_crosswise or (self.in_compression if is_reversed else self.in_tension)

    def pushes(self, is_reversed: bool) -> bool:
        return not self.is_crosswise and (self.in_tension if is_reversed else self.in_compression)

    def is_ever_pulled(self, loads: Sequence[SteelLoad]) -> bool:
        return any(load.along and self.pulls(load.is_reversed) for load in loads) if loads else self.pulls(False)

    def is_ever_pushed(self, loads: Sequence[SteelLoad]) -> bool:
        return any(load.along and self.pushes(load.is_reversed) for load in loads) if loads else self.pushes(False)

    def largest_pull(self, work: Worksheet, loads: Sequence[SteelLoad]) -> Demand | None:
        return largest(work, [along_the_rows(load) for load in loads if self.pulls(load.is_reversed)])

    def largest_push(self, work: Worksheet, loads: Sequence[SteelLoad]) -> Demand | None:
        return largest(work, [along_the_rows(load) for load in loads if self.pushes(load.is_reversed)])


class Buckling(NamedTuple):
    """What is known of a plate's buckling. If it cannot be checked, a condition says so and gives `remedy`."""

    L: Value | None = None  # the unbraced length
    K: Value | None = None
    remedy: Remedy = NO_REMEDY
    is_excluded: bool = False  # the engineer provides for a sheet's compression elsewhere


class LoadedPlate(NamedTuple):
    layout: PlateLayout
    action: PlateAction = PlateAction()
    buckling: Buckling = Buckling()


def plate_modes(work: Worksheet, plate: LoadedPlate, loads: Sequence[SteelLoad]) -> list[FailureMode]:
    """List the plate's failure modes. With no loads, list those of a positive load along the rows."""
    modes = _tension(work, plate, loads) if plate.action.is_ever_pulled(loads) else []
    modes += _compression(work, plate, loads) if plate.action.is_ever_pushed(loads) else []
    return modes + _at_the_holes(work, plate, loads) + _shear(work, plate, loads)


def _tension(work: Worksheet, plate: LoadedPlate, loads: Sequence[SteelLoad]) -> list[FailureMode]:
    specified, strengths, _ = plate.layout
    pull, modes = plate.action.largest_pull(work, loads), []
    if specified.w:
        modes.append(FailureMode("plate_yield", strengths.gross_yield(), pull))
        modes.append(FailureMode("plate_rupture", strengths.rupture(), pull))
    if not specified.lacks_spacing and (paths := strengths.block_shear()):
        modes.append(FailureMode("plate_block_shear", paths, pull))
    return modes


def _compression(work: Worksheet, plate: LoadedPlate, loads: Sequence[SteelLoad]) -> list[FailureMode]:
    strengths, (L, K, remedy, is_excluded) = plate.layout.strengths, plate.buckling
    if strengths.codes.is_sheet:
        if not is_excluded:
            remedy.condition(work, "sheet_compression", "The steel sheet may be in compression, which is not checked.")
    elif not L:
        remedy.condition(work, "plate_buckling", "The plate may be in compression, and is not checked for buckling.")
    if not (strengths.plate.w and L and strengths.codes.is_hot_rolled):
        return []
    return [FailureMode("plate_compression", strengths.compression(work, K, L), plate.action.largest_push(work, loads))]


def _at_the_holes(work: Worksheet, plate: LoadedPlate, loads: Sequence[SteelLoad]) -> list[FailureMode]:
    (specified, strengths, other_end), action = plate.layout, plate.action
    holes = strengths.plate
    demand = largest(work, [fastener_shear(work, load, specified.pattern) for load in loads])
    if any(load.peak_shear or load.across for load in loads):  # a fastener may then bear in any direction
        edge, spacing = _shortest([holes.e, holes.c, other_end]), _shortest([holes.s, holes.g])
    else:
        end = holes.e if action.is_ever_pulled(loads) else None
        far_end = other_end if action.is_ever_pushed(loads) or action.is_crosswise else None
        edge, spacing = _shortest([end, far_end]), holes.s
    modes = [FailureMode("plate_bearing", strengths.bearing(), demand)]
    if edge or spacing:
        modes.append(FailureMode("plate_tear_out", strengths.tear_out(edge, spacing), demand))
    return modes


def _shear(work: Worksheet, plate: LoadedPlate, loads: Sequence[SteelLoad]) -> list[FailureMode]:
    """List shear yield and rupture on each section that a load crosses: along the rows, or square to them."""
    specified, strengths, _ = plate.layout
    holes, sections = strengths.plate, []
    if plate.action.in_shear and not specified.lacks_spacing:
        reason = "With that end distance at both ends."
        length = specified.length or work.solve(SHEARED_LENGTH, reason, e=holes.e, n=holes.n, s=holes.s)
        sections.append((length, holes.n))
    if holes.w and any(load.across for load in loads):
        sections.append((holes.w, holes.n_r))
    if not sections:
        return []
    demand = largest(work, [resultant(work, load) for load in loads])
    yielding = [state for length, _ in sections for state in strengths.shear_yield(length)]
    rupture = [state for section in sections for state in strengths.shear_rupture(*section)]
    return [FailureMode("plate_shear_yield", yielding, demand), FailureMode("plate_shear_rupture", rupture, demand)]


def _shortest(lengths: Iterable[Value | None]) -> Value | None:
    return min(filter(None, lengths), key=lambda length: length.magnitude, default=None)
