"""Sizing anchors with no wood: their diameter, their embedment and the plate. The attachment fixes the pattern."""

from collections.abc import Iterator
from dataclasses import replace

from calcreport.engine.calculation import Status
from calcreport.errors import Message, SpecError
from calcreport.shortfall import shortfall
from calcreport.sizing.changes import Changes
from calcreport.sizing.joints.hardware import embedment_steps, plate_upgrades
from calcreport.sizing.joints.joint import Joint
from calcreport.sizing.joints.one_calc import given_layout_verdict
from calcreport.sizing.joints.proposals import propose
from calcreport.sizing.joints.stock import diameter_series
from calcreport.sizing.joints.trial import Trial, try_given_layout, try_layout
from calcreport.sizing.outcome import Obstacle, Sizing
from calcreport.sizing.pasting import CalcSource
from calcreport.sizing.sizes import FastenerSize, Pattern
from calcreport.spec.quantities import Quantity

_PATTERN_IS_KEPT = Message("The anchors stay where they are, since the attachment places them.")


def size_anchors(sizing: Sizing, joint: Joint, calc_source: CalcSource, count: int, only: list[Quantity]) -> Sizing:
    """Return the sizing with the smallest anchor that passes, and then any larger one that can be shallower."""
    if not joint.table.get("load"):
        message = Message('There is no load to size for. Add one, such as a withdrawal of "3000 lb" from wind.')
        return replace(sizing, status="incomplete", messages=(message,))
    messages, diameters = [_PATTERN_IS_KEPT], only or diameter_series(joint)[0]
    if given := try_given_layout(joint):
        messages.insert(0, given_layout_verdict(joint, given))
    if joint.is_proprietary and joint.diameter:
        diameters = [joint.diameter]
        messages.append(Message("Only the calc's own product was tried.", ("fastener.report",)))
    depths: list[Changes] = embedment_steps(joint, "main") or [{}]
    found: list[Trial] = []
    tried: list[Trial] = []
    refusals: list[SpecError] = []
    for diameter in diameters:
        for at, depth in enumerate(depths):
            try:
                *_, trial = _with_thicker_plates(joint, FastenerSize(diameter, joint.length), depth)
            except SpecError as error:
                refusals.append(error)
                continue
            tried.append(trial)
            if trial.passes:
                found.append(trial)
                depths = depths[:at]
                break
    if found:
        proposals = tuple(propose(joint, trial, calc_source) for trial in found[:count])
        return replace(sizing, status="found", messages=tuple(messages), proposals=proposals)
    if not tried:
        raise refusals[0]
    nearest = min(tried, key=lambda trial: trial.distance_from_passing)
    unmet = nearest.failures or [check for check in nearest.calculation.checks if check.status is Status.INCOMPLETE]
    messages += [Message(f"{check.name}: {shortfall(check)}", check.keys) for check in unmet]
    if not nearest.failures:
        return replace(sizing, status="incomplete", messages=tuple(messages))
    worst = max(unmet, key=lambda check: check.utilization or 0)
    return replace(sizing, status="none", messages=tuple(messages), obstacle=Obstacle(worst.id, worst.name))


def _with_thicker_plates(joint: Joint, fastener: FastenerSize, depth: Changes) -> Iterator[Trial]:
    """Yield the calc with these anchors, and then with each thicker plate for as long as the plate is overloaded."""
    kept: Changes = {key: joint.table["layout"][key.partition(".")[2]] for key in joint.keys_marked("with_layout")}
    plates = plate_upgrades(joint, "side.thickness").steps if "side.thickness" in joint.entries else []
    for plate in ({}, *plates):
        trial = try_layout(joint, fastener, Pattern(*joint.pattern), kept | depth | plate)
        yield trial
        if not any(check.id.startswith("plate") and not check.is_limit for check in trial.failures):
            return
