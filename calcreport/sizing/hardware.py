"""Plate thicknesses and anchor embedments to try when the steel or the concrete is overloaded."""

from typing import NamedTuple

from calcreport.sizing.joint import Changes, Joint
from calcreport.sizing.sizes import inches, millimeters, rounded_down
from calcreport.spec.quantities import Quantity
from calcreport.units import at_most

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
EMBEDMENT, EFFECTIVE_EMBEDMENT = "fastener.embedment", "fastener.effective_embedment"


class Upgrades(NamedTuple):
    """The sizes to try for one part of the joint, weakest first."""

    part: str  # matches `Check.part`
    start: dict[str, Quantity]  # values for the keys that the calc omits
    steps: list[Changes]  # each is stronger than the start


def available_upgrades(joint: Joint) -> list[Upgrades]:
    """Return the upgrades for each plate and anchor. A method with no steel or concrete checks has none."""
    if "exclude.plate" not in joint.method.keys:
        return []
    found = [_plate(joint, f"{member.name}.thickness") for member in joint.members if member.material == "steel"]
    if "fastener.anchor" in joint.entries and not joint.is_proprietary:
        found += [_anchor(joint, member.name) for member in joint.members if member.material == "concrete"]
    return found


def _plate(joint: Joint, key: str) -> Upgrades:
    stock = _PLATES[joint.system]
    start = {} if joint.magnitude(key) else {key: next(size for size in stock if size.magnitude > _START_PLATE_ABOVE)}
    thickness = joint.magnitude(key) or start[key].magnitude
    return Upgrades("steel", start, [{key: size.typed} for size in stock if not at_most(size.magnitude, thickness)])


def _anchor(joint: Joint, member: str) -> Upgrades:
    keys = [key for key in (EMBEDMENT, f"{member}.thickness") if key in joint.entries] or [f"{member}.thickness"]
    key, system, depth = keys[0], joint.system, joint.magnitude(f"{member}.depth")
    stock = [size for size in _EMBEDMENTS[system] if not depth or at_most(size.magnitude, depth - _COVER)]
    embedment, effective, start = joint.magnitude(key), joint.magnitude(EFFECTIVE_EMBEDMENT), {}
    if not embedment:
        usual = [size for size in stock if size.magnitude < _START_EMBEDMENT + 0.1] or _EMBEDMENTS[system][:1]
        start[key] = rounded_down(effective + _HEAD_ALLOWANCE, system) if effective else usual[-1]
        embedment = start[key].magnitude
    if not effective:
        start[EFFECTIVE_EMBEDMENT] = rounded_down(max(embedment - _HEAD_ALLOWANCE, embedment / 2), system)
    head = embedment - effective if effective else _HEAD_ALLOWANCE
    deeper = (size for size in stock if not at_most(size.magnitude, embedment))
    steps: list[Changes] = [
        dict.fromkeys(keys, size.typed) | {EFFECTIVE_EMBEDMENT: rounded_down(size.magnitude - head, system).typed}
        for size in deeper
    ]
    return Upgrades("concrete", start, steps)
