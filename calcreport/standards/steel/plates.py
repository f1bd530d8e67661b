"""The failure modes that apply to a bolted plate under its loads.

AISC 360 J4.1 (tension), J4.2 (shear), J4.4 (compression), Eq. J4-5 (block shear) and Eq. J3-6a and J3-6c (bearing and
tear-out); AISI S100 D2, J3.3 and J6.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.formula import Formula
from calcreport.engine.governing import find_governing
from calcreport.engine.sources import GEOMETRY, STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards import subjects
from calcreport.standards.limit_states import LimitState, weakest
from calcreport.standards.remedies import NO_REMEDY, Remedy
from calcreport.standards.steel.demands import (
    Demand,
    FailureMode,
    SteelLoad,
    across_the_rows,
    along_the_rows,
    fastener_shear,
    largest,
    resultant,
)
from calcreport.standards.steel.layout import PlateLayout, shortest
from calcreport.standards.steel.strengths import PlateStrengths
from calcreport.units import FORCE

SHEARED_LENGTH = Formula("l_v = 2*e + (n - 1)*s", "Length in shear", GEOMETRY, optional={"s": 0})


_INTERACTION = Rule(
    "R52",
    "The forces along and across a plate are combined on an ellipse, each against its own strength. No rule "
    "for this was found in the steel codes.",
)


class PlateAction(NamedTuple):
    """How a positive load along a plate stresses it. Both tension and compression are true if it is unknown."""

    in_tension: bool = True
    in_compression: bool = False
    is_crosswise: bool = False  # it is held along one side, as a shear tab is, so either sense bears toward an end
    in_shear: bool = False  # the section along it is sheared, as in a bracket

    def pulls(self, is_reversed: bool) -> bool:
        return self.is_crosswise or (self.in_compression if is_reversed else self.in_tension)

    def pushes(self, is_reversed: bool) -> bool:
        return not self.is_crosswise and (self.in_tension if is_reversed else self.in_compression)


class PlateForces(NamedTuple):
    """One load case in a plate's own directions. A force that is absent is None."""

    pull: Demand | None
    push: Demand | None
    across: Demand | None


def plate_forces(work: Worksheet, layout: PlateLayout, action: PlateAction, load: SteelLoad) -> PlateForces:
    along, across, is_reversed = along_the_rows(load), across_the_rows(work, load), load.is_reversed
    if layout.specified.is_turned:
        along, across, is_reversed = across, along, bool(load.across and load.across.magnitude < 0)
    return PlateForces(
        along if action.pulls(is_reversed) else None, along if action.pushes(is_reversed) else None, across
    )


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
    arm: Value | None = None  # from the fasteners to the support of a plate that is held along one side


class _Way(NamedTuple):
    """A failure mode's limit states under a force in one direction, and one case's force in that direction."""

    states: Sequence[LimitState]
    demand: Demand | None


def plate_modes(work: Worksheet, plate: LoadedPlate, loads: Sequence[SteelLoad]) -> list[FailureMode]:
    """List the plate's failure modes. With no loads, list those of a positive load along the plate."""
    forces = [plate_forces(work, plate.layout, plate.action, load) for load in loads]
    is_pulled = any(each.pull for each in forces) if loads else plate.action.pulls(False)
    is_pushed = any(each.push for each in forces) if loads else plate.action.pushes(False)
    modes = _tension(work, plate, forces, is_pulled)
    modes += _compression(work, plate, forces, is_pulled) if is_pushed else []
    return modes + _at_the_holes(work, plate, loads, forces) + _shear(work, plate, loads, forces)


def _tension(work: Worksheet, plate: LoadedPlate, forces: Sequence[PlateForces], is_pulled: bool) -> list[FailureMode]:
    specified, along, other_end, across = plate.layout
    if plate.action.is_crosswise:
        along = replace(along, plate=replace(along.plate, e=shortest([along.plate.e, other_end])))
    pull, cross = largest(work, [each.pull for each in forces]), largest(work, [each.across for each in forces])
    sections = [(along, pull)] * bool(is_pulled and along.plate.w) + [(across, cross)] * bool(cross and across.plate.w)
    modes = _governing(work, "plate_yield", [[_Way(each.gross_yield(), force)] for each, force in sections])
    modes += _governing(work, "plate_rupture", [[_Way(each.rupture(), force)] for each, force in sections])
    if specified.lacks_spacing:
        return modes
    to_end, to_side = along.block_shear(), across.block_shear() if cross and across.plate.e else []
    cases = [[_Way(to_end, each.pull), _Way(to_side, each.across)] for each in forces]
    cases = [[way for way in ways if way.demand] for ways in cases] or [[_Way(to_end, None)] * is_pulled]
    return modes + _governing(work, "plate_block_shear", cases)


def _compression(
    work: Worksheet, plate: LoadedPlate, forces: Sequence[PlateForces], is_pulled: bool
) -> list[FailureMode]:
    strengths, (L, K, remedy, is_excluded) = plate.layout.strengths, plate.buckling
    if strengths.codes.is_sheet:
        if not is_excluded:
            remedy.condition(work, "sheet_compression", "The steel sheet may be in compression, which is not checked.")
    elif not L:
        remedy.condition(work, "plate_buckling", "The plate may be in compression, and is not checked for buckling.")
    if not (strengths.plate.w and strengths.codes.is_hot_rolled):
        return []
    push, pull = largest(work, [each.push for each in forces]), largest(work, [each.pull for each in forces])
    if L:
        return [FailureMode("plate_compression", strengths.compression(work, K, L), push)]
    is_covered = is_pulled and (not push or bool(pull and pull.force >= push.force))  # by yield in tension
    return [] if is_covered else [FailureMode("plate_compression_yield", strengths.compression_yield(), push)]


def _at_the_holes(
    work: Worksheet, plate: LoadedPlate, loads: Sequence[SteelLoad], forces: Sequence[PlateForces]
) -> list[FailureMode]:
    (specified, along, other_end, across), action = plate.layout, plate.action
    holes, cases = along.plate, []

    def way(strengths: PlateStrengths, edges: Iterable[Value | None], demand: Demand | None) -> _Way:
        edge, spacing = shortest(edges), strengths.plate.s
        return _Way(strengths.tear_out(edge, spacing) if edge or spacing else [], demand)

    def ends(is_pulled: bool, is_pushed: bool) -> list[Value | None]:
        return [holes.e] * is_pulled + [other_end] * (is_pushed or action.is_crosswise)

    shears = [fastener_shear(work, load, specified.pattern) for load in loads]
    for load, shear, (pull, push, cross) in zip(loads, shears, forces, strict=True):
        if load.peak_shear:  # a fastener may then bear in any direction
            nearest = shortest([holes.e, holes.c, other_end]), shortest([specified.pattern.s, holes.s, across.plate.s])
            cases.append([_Way(along.tear_out(*nearest), shear)])
        else:
            ways = way(along, ends(bool(pull), bool(push)), pull or push), way(across, [holes.c], cross)
            cases.append([each for each in ways if each.demand])
    cases = cases or [[way(along, ends(action.pulls(False), action.pushes(False)), None)]]
    bearing = FailureMode("plate_bearing", along.bearing(), largest(work, shears))
    return [bearing, *_governing(work, "plate_tear_out", cases)]


def _shear(
    work: Worksheet, plate: LoadedPlate, loads: Sequence[SteelLoad], forces: Sequence[PlateForces]
) -> list[FailureMode]:
    """List shear yield and rupture on each section that a load crosses: along the plate, or square to it."""
    specified, strengths, *_ = plate.layout
    holes, sections, bending = strengths.plate, [], []
    if plate.action.in_shear and not specified.lacks_spacing:
        reason = "With that end distance at both ends."
        length = specified.length or work.solve(SHEARED_LENGTH, reason, e=holes.e, n=holes.n, s=holes.s)
        sections.append((length, holes.n, largest(work, [resultant(work, load) for load in loads])))
        if plate.arm and not strengths.codes.is_sheet:
            bending = [FailureMode("plate_bending_with_shear", strengths.edgewise(length, plate.arm), sections[0][2])]
            support = f"at least {work.callout(length)} deep, within {work.callout(plate.arm)} of the fasteners' center"
            work.specify(subjects.STEEL, f"Support {support}, and able to take the moment of that arm")
    if holes.w and (cross := largest(work, [each.across for each in forces])):
        sections.append((holes.w, holes.n_r, cross))
    yielding = [[_Way(strengths.shear_yield(length), demand)] for length, _, demand in sections]
    rupture = [[_Way(strengths.shear_rupture(length, count), demand)] for length, count, demand in sections]
    return _governing(work, "plate_shear_yield", yielding) + _governing(work, "plate_shear_rupture", rupture) + bending


def _governing(work: Worksheet, id: str, cases: Iterable[Sequence[_Way]]) -> list[FailureMode]:
    """Return the failure mode of the case that uses most of its strength, or nothing if no case has a limit state."""
    acting = [ways for case in cases if (ways := [way for way in case if way.states])]
    if len(acting) == 1 and len(acting[0]) == 1:
        return [FailureMode(id, *acting[0][0])]
    if not acting:
        return []

    def utilizations(draft: Worksheet, ways: Sequence[_Way]) -> list[float]:
        return [
            (way.demand.force if way.demand else 1) / max(weakest(draft, way.states).magnitude, 1e-9) for way in ways
        ]

    found = find_governing(work, acting, utilizations, lambda trial: math.hypot(*trial.result)).governing
    states, demand = found.candidate[found.result.index(max(found.result))]
    if demand and len(found.candidate) > 1 and max(found.result):
        force = demand.force * math.hypot(*found.result) / max(found.result)
        value = work.cell("V_st", force, FORCE, STATICS, keys_of([demand.load.along, demand.load.across]))
        demand = Demand(
            demand.load,
            value,
            "The governing force, raised for the share that the other one uses.",
        )
        work.rely_on(STATICS.inferred(_INTERACTION))
    return [FailureMode(id, states, demand)]
