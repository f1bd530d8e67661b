"""Leave distances "as required" in a trial, and read back how the calc's own method settles them."""

from contextlib import suppress

from calcreport.engine.calculation import Calculation
from calcreport.errors import SpecError
from calcreport.sizing.changes import Changes
from calcreport.sizing.joints.joint import Joint
from calcreport.sizing.joints.placement import AS_REQUIRED, Settled
from calcreport.sizing.joints.trial import Trial, try_layout
from calcreport.sizing.sizes import FastenerSize, Pattern, marks_beside
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import AsRequired
from calcreport.units import same

_SPACINGS = ("layout.spacing", "layout.row_spacing")


def settle(joint: Joint, fastener: FastenerSize) -> Settled | None:
    """Return how the method lays out a group of this fastener, or None if it does not."""
    if not joint.checks_distances:
        return None
    placement: Changes = {"layout.rows": 2, "layout.per_row": 2, **dict.fromkeys(_SPACINGS, AS_REQUIRED.typed)}
    try:
        trial = try_layout(joint, fastener, Pattern(2, 2), placement)
    except SpecError:
        return None
    spacings = {key: _distance(trial.calculation, key) for key in _SPACINGS}
    return Settled(trial.geometry, spacings) if trial.geometry else None


def with_settled_distances(joint: Joint, trial: Trial) -> Trial:
    """Write as a number each distance that the search left to the method, if the verdict is then the same."""
    settled, conditions = trial.calculation, _condition_ids(trial)
    without_width = [f"{member.name}.edge_distance" for member in joint.members if not member.width]
    for key in [key for key, value in trial.placement.items() if value == AS_REQUIRED.typed]:
        was, size = joint.entries.get(key), _distance(settled, key)
        if not size or isinstance(was, AsRequired) or key in without_width:
            continue
        is_unchanged = isinstance(was, Quantity) and same(was.magnitude, size)
        for mark in [was] if was and is_unchanged else marks_beside(size, joint.system):
            with suppress(SpecError):
                typed = try_layout(joint, trial.fastener, trial.pattern, trial.placement | {key: mark.typed})
                if typed.passes and _condition_ids(typed) == conditions:
                    trial = typed
                    break
    return trial


def _distance(calculation: Calculation, key: str) -> float:
    """Return the distance that stands for a key left "as required", or zero if the calc needs none."""
    return next((step.value.magnitude for step in calculation.steps if step.value.keys == {key}), 0.0)


def _condition_ids(trial: Trial) -> set[str]:
    return {condition.id for condition in trial.calculation.conditions}
