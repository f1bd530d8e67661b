"""The strength checks of a bolted plate and its fasteners together, under AISC 360 J3 and J4 and AISI S100."""

from collections.abc import Sequence

from calcreport.engine.calculation import Value
from calcreport.engine.governing import Trial, find_governing
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aisc_360 import EDITIONS
from calcreport.standards.limit_states import Capacity, Evaluation, weakest
from calcreport.standards.steel.bolts import BoltChecks, BoltGroup
from calcreport.standards.steel.demands import Demand, FailureMode, SteelLoad
from calcreport.standards.steel.pattern import DesignBasis
from calcreport.standards.steel.plates import LoadedPlate, plate_modes


def design_steel(
    work: Worksheet,
    basis: DesignBasis,
    loads: Sequence[SteelLoad],
    plate: LoadedPlate | None = None,
    bolts: BoltGroup | None = None,
) -> list[Capacity]:
    """Publish and check every strength of a plate, its fasteners or both. With no loads, publish those in shear.

    A capacity in shear is the load along the rows, or with none the load across them, at which a strength is reached
    with the other forces in proportion.
    """
    work.follow(EDITIONS[basis.edition])
    modes = plate_modes(work, plate, loads) if plate else []
    if not bolts:
        return _check_shear(work, modes)
    is_sheared = not loads or any(load.along or load.across or load.peak_shear for load in loads)
    checks = BoltChecks(work, bolts, basis, loads, is_sheared)
    return _check_shear(work, modes + checks.shear_modes(work)) + checks.check_tension(work)


def _check_shear(work: Worksheet, modes: Sequence[FailureMode]) -> list[Capacity]:
    """Print the weakest limit state of each mode in full, and then check them all."""
    if not modes:
        return []
    outcome = find_governing(work, modes, lambda draft, mode: weakest(draft, mode.states), _utilization)
    strengths = [
        work.result(trial.candidate.id, trial.result.state(work).solve(work), CAPACITY) for trial in outcome.trials
    ]
    capacities = []
    forces: dict[Demand, Value] = {}
    for trial, strength in zip(outcome.trials, strengths, strict=True):
        (id, _, demand), formula = trial.candidate, trial.result.strength.formula
        if demand:
            if demand not in forces:
                forces[demand] = demand.write(work, len(forces) + 1)
            case, governs = demand.load.name, trial is outcome.governing
            work.check(formula.label, forces[demand], strength, formula.source, case, id=id, in_working=governs)
        if share := _share_of_main_load(demand):
            capacities.append(Capacity("shear", formula.label, share * strength.magnitude))
    return capacities


def _utilization(trial: Trial[FailureMode, Evaluation]) -> float:
    """Return demand over strength. With no load, a unit demand makes the weakest mode govern."""
    demand = trial.candidate.demand
    return (demand.force if demand else 1) / max(trial.result.magnitude, 1e-9)


def _share_of_main_load(demand: Demand | None) -> float:
    if demand is None:
        return 1
    main = demand.load.along or demand.load.across
    return abs(main.magnitude) / demand.force if main else 0
