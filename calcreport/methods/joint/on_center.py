"""The minimum and maximum spacing of a pattern that repeats on center."""

from collections.abc import Callable
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value, highest_utilization, keys_of
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import SpecError
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.loads import COMPONENTS, RepeatKeys
from calcreport.methods.joint.loading.spread_loads import is_spread
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds.editions import NDS
from calcreport.units import LENGTH, NUMBER, at_least

MAXIMUM_SPACING = Formula("s_max = s_oc/u_max", "Maximum spacing on center", STATICS)
_BETWEEN_PATTERNS = NDS.at("12.5.1").inferred("The spacing within a pattern is also required between two patterns.")
_TOLERANCE, _MAX_SPACING, _MAX_TRIALS = 1e-4, 1200.0, 30
_PASSING = 1 + 1e-9
Recalculate = Callable[[Connection, Worksheet], None]


class _Trial(NamedTuple):
    spacing: float
    utilization: float


def report_spacing(work: Worksheet, joint: Joint, recalculate: Recalculate) -> None:
    """Check the minimum spacing and find the maximum, after all other checks. `recalculate` runs a whole calc."""
    every = joint.keys.layout.every
    if not every or work.is_draft:
        return
    work.note(Topic.REQUIREMENT, f"The pattern repeats at {in_words(every)} on center at most.")
    _check_minimum_spacing(work, joint, every)
    typed = [(load, key) for load in joint.keys.load for key in COMPONENTS.values() if load.gives(key)]
    spread = [is_spread(load, key) for load, key in typed if load.as_given(key).magnitude]
    utilization = highest_utilization(work.checks)
    if not (any(spread) and utilization) or work.is_incomplete or work.broken_limits:
        return
    governing = max((check for check in work.checks if not check.is_limit), key=lambda check: check.utilization or 0)
    if all(spread) and _is_proportional(joint):
        work.heading("Spacing on center")
        reason = f"Of all strength checks. {governing.name} governs."
        u_max = work.adopt("u_max", utilization, NUMBER, "Highest utilization", STATICS, reason, governing.keys)
        maximum = work.solve(MAXIMUM_SPACING, "Every load is proportional to the spacing.", s_oc=every, u_max=u_max)
    elif found := _search(work, joint.keys, recalculate, _Trial(every.magnitude, utilization)):
        work.heading("Spacing on center")
        reason = "By trial: the calc is repeated at other spacings until its highest utilization is 1."
        symbol, label = MAXIMUM_SPACING.symbol, MAXIMUM_SPACING.label
        maximum = work.adopt(symbol, found, LENGTH, label, STATICS, reason, governing.keys)
    else:
        return
    work.result("spacing_max", maximum, MAXIMUM_SPACING.label)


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


def _check_minimum_spacing(work: Worksheet, joint: Joint, every: Value) -> None:
    """Check that each pattern is clear of the next, since each is calculated alone.

    Patterns repeat along a member that is loaded across its grain, such as a ledger, and otherwise along the load.
    """
    layout, D = joint.keys.layout, joint.D.magnitude
    is_across = joint.takes_lateral and any(not wood.loaded_along for wood in joint.woods)
    count, given = (joint.rows, layout.row_spacing) if is_across else (joint.per_row, layout.spacing)
    pitch = given if isinstance(given, Value) else None
    full_value_pitch = (5 if is_across else 4) * D  # also used for a spacing that is left "as required"
    extent = (count.magnitude - 1) * (pitch.magnitude if pitch else full_value_pitch)
    minimum, source = (extent + D, GEOMETRY) if joint.is_small else (extent + full_value_pitch, _BETWEEN_PATTERNS)
    may_tear_out = joint.takes_lateral and not (is_across or joint.is_small)
    if not at_least(every.magnitude, minimum):
        work.limit(
            "Spacing on center",
            work.cell("s_oc_min", minimum, LENGTH, source, keys_of([joint.D, count, pitch])),
            every,
            source,
            "The patterns are too close together.",
            id="spacing_on_center",
            advice="Set them farther apart, or describe them as one pattern.",
            in_working=False,
        )
    elif may_tear_out and not at_least(every.magnitude, extent + 7 * D):
        key = layout.dotted(RepeatKeys.every)
        work.condition(
            "The patterns are within 7 diameters of each other along the load, so they may tear out as one row.",
            key,
            id="tear_out_between_patterns",
            advice=f"Increase {key}, or describe them as one pattern with more fasteners in a row.",
        )
