"""A pattern that repeats on center: how close it may lie to the next, and how far from it."""

from collections.abc import Callable

from calcreport.engine.calculation import Check, Topic, Value, highest_utilization
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import SpecError
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.loads import PARTS
from calcreport.methods.joint.loading.spread_loads import is_spread
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds.editions import NDS
from calcreport.units import LENGTH, NUMBER, at_least

GREATEST = Formula("s_max = s_oc/u_max", "Greatest spacing on center", STATICS)
_APART = NDS.at("12.5.1").inferred("Fasteners of two patterns are kept as far apart as any two in one pattern need be.")
_CLOSE, _FARTHEST, _TRIES = 1e-4, 1200.0, 30
Rework = Callable[[Connection, Worksheet], None]


def report_spacing(work: Worksheet, joint: Joint, rework: Rework | None = None) -> None:
    """The last step of a calc, once every check has been made. `rework` works a whole calc."""
    every = joint.keys.layout.every
    if not every or work.is_draft:
        return
    work.note(Topic.REQUIREMENT, f"The pattern repeats at {in_words(every)} on center at most.")
    _keep_apart(work, joint, every)
    typed = [(load, key) for load in joint.keys.load for key in PARTS.values() if load.gives(key)]
    spread = [is_spread(load, key) for load, key in typed if load.as_given(key).magnitude]
    utilization = highest_utilization(work.checks)
    if not (any(spread) and utilization) or work.is_incomplete or work.broken_limits:
        return
    if all(spread) and _is_in_proportion(joint):
        work.heading("Spacing on center")
        reason = f"Of every strength. {_worst(work).name} governs."
        u_max = work.adopt("u_max", utilization, NUMBER, "Highest utilization", STATICS, reason)
        greatest = work.solve(GREATEST, "Every load grows with the spacing.", s_oc=every, u_max=u_max)
    elif rework and (found := _search(work, joint.keys, rework, every.magnitude, utilization)):
        work.heading("Spacing on center")
        reason = "By trial: the calc is worked again at other spacings, until its highest utilization is 1."
        greatest = work.adopt(GREATEST.symbol, found, LENGTH, GREATEST.label, STATICS, reason)
    else:
        return
    work.result("spacing_max", greatest, GREATEST.label)


def _worst(work: Worksheet) -> Check:
    return max((check for check in work.checks if not check.is_limit), key=lambda check: check.utilization or 0)


def _is_in_proportion(joint: Joint) -> bool:
    """Concrete's strength depends on the spacing, and a bolt's in tension on its shear."""
    is_oblique = any(case.lateral and case.withdrawal for case in joint.cases.stated)
    return "concrete" not in joint.materials and not (is_oblique and "steel" in joint.materials)


def _search(work: Worksheet, calc: Connection, rework: Rework, every: float, utilization: float) -> float | None:
    """The greatest spacing that was found to hold; None if none does."""
    holds, fails = (0.0, 0.0), (_FARTHEST, 0.0)  # each with its utilization, or 0 if it has not been tried
    last = holds
    for _ in range(_TRIES):
        holds, fails = ((every, utilization), fails) if utilization <= 1 + 1e-9 else (holds, (every, utilization))
        if 0 <= 1 + 1e-9 - utilization < _CLOSE or fails[0] - holds[0] < _CLOSE * fails[0] or fails[0] < 1:
            break
        slope = (utilization - last[1]) / (every - last[0])
        last, guess = (every, utilization), every + (1 - _CLOSE / 2 - utilization) / slope if slope > 0 else 0
        every = guess if holds[0] < guess < fails[0] else (holds[0] + min(fails[0], 3 * every)) / 2
        trial = work.draft()
        try:
            rework(calc.repeated_at(every, trial), trial)
        except SpecError:
            break
        utilization = 2.0 if trial.is_incomplete else highest_utilization(trial.checks) or 0
    return holds[0] or None


def _keep_apart(work: Worksheet, joint: Joint, every: Value) -> None:
    """Each pattern is worked alone, which holds only if the next is clear of it.

    They repeat along a member that is loaded across its grain, as a ledger is; and if there is none, along the load.
    """
    layout, D = joint.keys.layout, joint.D.magnitude
    is_across = joint.takes_lateral and any(not wood.loaded_along for wood in joint.woods)
    count, pitch = (joint.rows, layout.row_spacing) if is_across else (joint.per_row, layout.spacing)
    # A spacing that is left "as required" is taken as that for the full value.
    step = (5 if is_across else 4) * D
    extent = (count.magnitude - 1) * (pitch.magnitude if isinstance(pitch, Value) else step)
    least, source = (extent + D, GEOMETRY) if joint.is_small else (extent + step, _APART)
    may_tear = joint.takes_lateral and not (is_across or joint.is_small)
    if not at_least(every.magnitude, least):
        remedy = "The patterns crowd each other. Set them farther apart, or describe them as one pattern."
        work.limit(
            "Spacing on center",
            work.cell("s_oc_min", least, LENGTH, source),
            every,
            source,
            remedy,
            id="spacing_on_center",
            in_working=False,
        )
    elif may_tear and not at_least(every.magnitude, extent + 7 * D):
        work.condition(
            "The patterns lie within 7 diameters of each other along the load, so they may tear out as one row. "
            "Describe them with layout.per_row, or increase layout.every.",
            "layout.every",
        )
