"""The maximum spacing of a pattern that repeats on center."""

from collections.abc import Callable
from typing import NamedTuple

from calcreport.engine.calculation import highest_utilization
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import NEITHER
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import SpecError
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.loads import COMPONENTS
from calcreport.methods.joint.layout.between_patterns import check_between_patterns
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.spread_loads import is_spread, uses_tributary_area
from calcreport.methods.joint.model.joint import Joint
from calcreport.units import LENGTH, NUMBER

MAXIMUM_SPACING = Formula("s_max = s_oc/u_max", "Maximum spacing on center", STATICS)
_TOLERANCE, _MAX_SPACING, _MAX_TRIALS = 1e-4, 1200.0, 30
_PASSING = 1 + 1e-9
Recalculate = Callable[[Connection, Worksheet], None]


class _Trial(NamedTuple):
    spacing: float
    utilization: float


def report_spacing(work: Worksheet, placing: Placing, dowel: DowelBearing | None, recalculate: Recalculate) -> None:
    """Check the minimum spacing and find the maximum, after all other checks. `recalculate` runs a whole calc."""
    joint, every = placing.joint, placing.every
    if not every or work.is_draft:
        return
    check_between_patterns(work, placing, dowel, every)
    typed = [(load, key) for load in joint.keys.load for key in COMPONENTS.values() if load.gives(key)]
    spread = [is_spread(load, key) for load, key in typed if load.as_given(key).magnitude]
    utilization = highest_utilization(work.checks)
    if not (any(spread) and utilization) or work.is_incomplete or work.broken_limits or uses_tributary_area(joint.keys):
        return
    governing = max((check for check in work.checks if not check.is_limit), key=lambda check: check.utilization or 0)
    if all(spread) and _is_proportional(joint):
        reason = f"Of all strength checks. {governing.name} governs."
        u_max = work.adopt("u_max", utilization, NUMBER, "Highest utilization", STATICS, reason, governing.keys)
        maximum = work.solve(MAXIMUM_SPACING, "Every load is proportional to the spacing.", s_oc=every, u_max=u_max)
    elif found := _search(work, joint.keys, recalculate, _Trial(every.magnitude, utilization)):
        reason = "By trial: the calc is repeated at other spacings until its highest utilization is 1."
        symbol, label = MAXIMUM_SPACING.symbol, MAXIMUM_SPACING.label
        maximum = work.adopt(symbol, found, LENGTH, label, STATICS, reason, governing.keys)
    else:
        return
    work.result("spacing_max", maximum, NEITHER, MAXIMUM_SPACING.label)


def _is_proportional(joint: Joint) -> bool:
    """Return whether every utilization is proportional to the spacing, given loads that are.

    Concrete's strength depends on the spacing, and a bolt's tensile strength depends on its shear.
    """
    is_combined = any(case.lateral and case.withdrawal for case in joint.cases.stated)
    return "concrete" not in joint.materials and not (is_combined and "steel" in joint.materials)


def _search(work: Worksheet, calc: Connection, recalculate: Recalculate, trial: _Trial) -> float | None:
    """Return the largest spacing found to pass, or None. This is the secant method, with bisection as a fallback."""
    passing, failing, previous = 0.0, _MAX_SPACING, _Trial(0.0, 0.0)
    for _ in range(_MAX_TRIALS):
        spacing, utilization = trial
        passing, failing = (spacing, failing) if utilization <= _PASSING else (passing, spacing)
        if 0 <= _PASSING - utilization < _TOLERANCE or failing - passing < _TOLERANCE * failing or failing < 1:
            break
        slope = (utilization - previous.utilization) / (spacing - previous.spacing)
        guess = spacing + (1 - _TOLERANCE / 2 - utilization) / slope if slope > 0 else 0
        spacing = guess if passing < guess < failing else (passing + min(failing, 3 * spacing)) / 2
        draft = work.draft()
        try:
            recalculate(calc.repeated_at(spacing, draft), draft)
        except SpecError:
            break
        previous, trial = trial, _Trial(spacing, 2.0 if draft.is_incomplete else highest_utilization(draft.checks) or 0)
    return passing or None
