"""Plate thicknesses and anchor embedments to try when the steel or the concrete is overloaded."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calcreport.sizing.changes import Changes
from calcreport.sizing.joints.joint import EMBEDMENT, Joint
from calcreport.sizing.sizes import inches, millimeters, rounded_down
from calcreport.spec.quantities import Quantity
from calcreport.units import at_least, at_most

_PLATES = {
    "us": [inches(size) for size in (3 / 16, 1 / 4, 5 / 16, 3 / 8, 1 / 2, 5 / 8, 3 / 4, 1)],
    "si": [millimeters(size) for size in (5, 6, 8, 10, 12, 16, 20, 25)],
}
_EMBEDMENTS = {
    "us": [inches(size) for size in (4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 21, 24)],
    "si": [millimeters(size) for size in (100, 125, 150, 180, 200, 225, 250, 300, 350, 400, 450, 525, 600)],
}
# In inches.
_START_PLATE_ABOVE = 0.23  # so that the search starts at 1/4 in, or 6 mm
_START_EMBEDMENT = 7
_HEAD_ALLOWANCE = 1  # the embedment less the effective embedment
_COVER = 2
EFFECTIVE_EMBEDMENT = "fastener.effective_embedment"


class Upgrades(NamedTuple):
    """The sizes to try for one part of the joint, weakest first."""

    part: str  # matches `Check.part`
    start: dict[str, Quantity]  # values for the keys that the calc omits
    steps: list[Changes]  # each is stronger than the start


def available_upgrades(joint: Joint) -> list[Upgrades]:
    """Return the upgrades for each plate and anchor. A method with no steel or concrete checks has none."""
    if "exclude.plate" not in joint.method.keys:
        return []
    found = [
        plate_upgrades(joint, f"{member.name}.thickness") for member in joint.members if member.material == "steel"
    ]
    if "fastener.anchor" in joint.entries and _has_free_embedment(joint):
        found += [_anchor(joint, member.name) for member in joint.members if member.material == "concrete"]
    return found


def plate_upgrades(joint: Joint, key: str) -> Upgrades:
    stock = _PLATES[joint.system]
    start = {} if joint.magnitude(key) else {key: next(size for size in stock if size.magnitude > _START_PLATE_ABOVE)}
    thickness = joint.magnitude(key) or start[key].magnitude
    return Upgrades("steel", start, [{key: size.typed} for size in stock if not at_most(size.magnitude, thickness)])


def _has_free_embedment(joint: Joint) -> bool:
    """Return whether other embedments may be tried. A mechanical anchor's values are for its own."""
    return not joint.is_proprietary or joint.entries.get("fastener.anchor") == "adhesive"


def _embedment_keys(joint: Joint, member: str) -> list[str]:
    """Return the keys that give the whole embedment. An anchor with no wood needs none."""
    if joint.method.type == "anchor":
        return [EMBEDMENT] * (EMBEDMENT in joint.entries)
    return [key for key in (EMBEDMENT, f"{member}.thickness") if key in joint.entries] or [f"{member}.thickness"]


def _head(joint: Joint, keys: Sequence[str]) -> float:
    """Return the embedment less the effective embedment."""
    embedment, effective = joint.magnitude(keys[0]) if keys else 0, joint.magnitude(EFFECTIVE_EMBEDMENT)
    if embedment and effective:
        return embedment - effective
    return 0 if joint.entries.get("fastener.anchor") == "adhesive" else _HEAD_ALLOWANCE


def _stock_embedments(joint: Joint, member: str) -> list[Quantity]:
    """Return the embedments that the concrete's depth and any evaluation report allow."""
    depth, cover = (
        joint.magnitude(f"{member}.depth") or math.inf,
        joint.magnitude("fastener.min_depth_beyond") or _COVER,
    )
    deepest = min(depth - cover, joint.magnitude("fastener.max_embedment") or math.inf)
    stock = (size for size in _EMBEDMENTS[joint.system] if at_most(size.magnitude, deepest))
    return [size for size in stock if at_least(size.magnitude, joint.magnitude("fastener.min_embedment"))]


def embedment_steps(joint: Joint, member: str, deeper_than: float = 0) -> list[Changes]:
    """Return the changes for each stock embedment, shallowest first."""
    keys, steps = _embedment_keys(joint, member), []
    head = _head(joint, keys)
    for size in _stock_embedments(joint, member) if _has_free_embedment(joint) else ():
        if not at_most(size.magnitude, max(deeper_than, head)):
            step: Changes = dict.fromkeys(keys, size.typed)
            steps.append(step | {EFFECTIVE_EMBEDMENT: rounded_down(size.magnitude - head, joint.system).typed})
    return steps


def _anchor(joint: Joint, member: str) -> Upgrades:
    keys, system = _embedment_keys(joint, member), joint.system
    embedment, effective, start = joint.magnitude(keys[0]), joint.magnitude(EFFECTIVE_EMBEDMENT), {}
    head = _head(joint, keys)
    if not embedment:
        stock = _stock_embedments(joint, member)
        usual = [size for size in stock if size.magnitude < _START_EMBEDMENT + 0.1] or _EMBEDMENTS[system][:1]
        start[keys[0]] = rounded_down(effective + head, system) if effective else usual[-1]
        embedment = start[keys[0]].magnitude
    if not effective:
        start[EFFECTIVE_EMBEDMENT] = rounded_down(max(embedment - head, embedment / 2), system)
    return Upgrades("concrete", start, embedment_steps(joint, member, embedment))
