"""The maximum spacing of a pattern that repeats on center."""

from collections.abc import Callable
from typing import NamedTuple

from calcreport.engine import digits
from calcreport.engine.calculation import Topic, Value, highest_utilization
from calcreport.engine.formula import Formula
from calcreport.engine.lengths import on_the_safe_side
from calcreport.engine.meaning import NEITHER
from calcreport.engine.prose import in_words
from calcreport.engine.sources import STATICS
from calcreport.engine.substitution import make_value
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import SpecError
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.loads import COMPONENTS
from calcreport.methods.joint.layout.between_patterns import check_between_patterns
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.spread_loads import has_spread_component, is_spread, uses_tributary_area
from calcreport.methods.joint.model.joint import Joint
from calcreport.units import LENGTH, NUMBER, at_least

MAXIMUM_SPACING = Formula("s_max = s_oc/u_max", "Maximum spacing on center", STATICS)
_TOLERANCE, _MAX_SPACING, _MAX_TRIALS = 1e-4, 1200.0, 30
_CLOSEST_STUDS = 11.8  # in; 12 in, or 300 mm
_PASSING = 1 + 1e-9
Recalculate = Callable[[Connection, Worksheet], None]


class _Trial(NamedTuple):
    spacing: float
    utilization: float


def has_maximum_spacing(placing: Placing) -> bool:
    """Return whether the pattern repeats on center under a load that grows with its spacing."""
    calc = placing.joint.keys
    return bool(placing.every) and any(map(has_spread_component, calc.load)) and not uses_tributary_area(calc)


def report_spacing(work: Worksheet, placing: Placing, dowel: DowelBearing | None, recalculate: Recalculate) -> None:
    """Check the minimum spacing and find the maximum, after all other checks. `recalculate` runs a whole calc."""
    joint, every = placing.joint, placing.every
    if not every or work.is_draft:
        return
    check_between_patterns(work, placing, dowel, every)
    if joint.is_on_studs and not at_least(every.magnitude, _CLOSEST_STUDS):
        text = f"The fasteners repeat every {in_words(every)}, so the studs must be that close."
        work.note(Topic.WARNING, text, advice="For several in each stud, give layout.per_row.")
    typed = [(load, key) for load in joint.keys.load for key in COMPONENTS.values() if load.gives(key)]
    spread = [is_spread(load, key) for load, key in typed if load.as_given(key).magnitude]
    utilization = highest_utilization(work.checks)
    if not (has_maximum_spacing(placing) and utilization) or work.is_incomplete or work.broken_limits:
        return
    governing = max((check for check in work.checks if not check.is_limit), key=lambda check: check.utilization or 0)
    if all(spread) and _is_proportional(joint):
        reason = f"{governing.name} governs."
        u_max = work.adopt("u_max", utilization, NUMBER, "Highest utilization", STATICS, reason, governing.keys)
        reason = _use(work, joint, every.magnitude / utilization)
        maximum = work.solve(MAXIMUM_SPACING, reason, s_oc=every, u_max=u_max)
    elif found := _search(work, joint.keys, recalculate, _Trial(every.magnitude, utilization)):
        reason = f"By trial: the spacing at which the highest utilization is 1. {_use(work, joint, found)}"
        symbol, label = MAXIMUM_SPACING.symbol, MAXIMUM_SPACING.label
        maximum = work.adopt(symbol, found, LENGTH, label, STATICS, reason, governing.keys)
    else:
        return
    work.result("spacing_max", maximum, NEITHER)
    rounded = _rounded_down(work, maximum.magnitude)._replace(origin=maximum.origin, keys=maximum.keys)
    work.result("spacing_max_rounded", rounded, NEITHER, MAXIMUM_SPACING.label)


def _rounded_down(work: Worksheet, inches: float) -> Value:
    """Round a spacing down to 1/16 in. In SI it prints rounded down again, to a whole millimeter."""
    size = on_the_safe_side(inches, "max")
    value = make_value(MAXIMUM_SPACING.symbol, size, LENGTH, work.system, STATICS.basis, "", True)
    return value._replace(text=f"{on_the_safe_side(value.number, 'max', 1):.0f}") if work.system == "si" else value


def _use(work: Worksheet, joint: Joint, inches: float) -> str:
    if joint.is_on_studs:
        return "Use a multiple of the studs' spacing, up to this."
    rounded = _rounded_down(work, inches)
    # The step's own digits may round up past the spacing to use.
    verb = "Just under; use" if float(digits.rounded(inches)) >= rounded.magnitude + 1 / 16 else "Use"
    return f"{verb} {in_words(rounded) if work.system == 'si' else work.length(rounded.magnitude)}."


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
