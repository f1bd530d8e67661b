"""The thickness of a steel plate and the embedment of an anchor, which are raised until they hold."""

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
# In inches. The first two are where the search starts if the calc gives none.
_USUAL_PLATE, _USUAL_EMBEDMENT, _HEAD, _COVER = 0.23, 7, 1, 2
EFFECTIVE = "fastener.effective_embedment"


class Ladder(NamedTuple):
    """The sizes of one part of the joint, weakest first."""

    part: str  # as its checks name it
    start: dict[str, Quantity]  # for the keys that the calc leaves out
    rungs: list[Changes]  # all of them stronger than the start


def ladders(joint: Joint) -> list[Ladder]:
    """None for a method that does not check steel or concrete."""
    if "exclude.plate" not in joint.method.keys:
        return []
    found = [_plate(joint, f"{member.name}.thickness") for member in joint.members if member.material == "steel"]
    if "fastener.anchor" in joint.entries:
        found += [_anchor(joint, member.name) for member in joint.members if member.material == "concrete"]
    return found


def _plate(joint: Joint, key: str) -> Ladder:
    stock = _PLATES[joint.system]
    start = {} if joint.size(key) else {key: next(size for size in stock if size.magnitude > _USUAL_PLATE)}
    thickness = joint.size(key) or start[key].magnitude
    return Ladder("steel", start, [{key: size.typed} for size in stock if not at_most(size.magnitude, thickness)])


def _anchor(joint: Joint, member: str) -> Ladder:
    key, system, depth = f"{member}.thickness", joint.system, joint.size(f"{member}.depth")
    stock = [size for size in _EMBEDMENTS[system] if not depth or at_most(size.magnitude, depth - _COVER)]
    embedment, effective, start = joint.size(key), joint.size(EFFECTIVE), {}
    if not embedment:
        usual = [size for size in stock if size.magnitude < _USUAL_EMBEDMENT + 0.1] or _EMBEDMENTS[system][:1]
        start[key] = rounded_down(effective + _HEAD, system) if effective else usual[-1]
        embedment = start[key].magnitude
    if not effective:
        start[EFFECTIVE] = rounded_down(max(embedment - _HEAD, embedment / 2), system)
    head = embedment - effective if effective else _HEAD
    deeper = (size for size in stock if not at_most(size.magnitude, embedment))
    rungs: list[Changes] = [
        {key: size.typed, EFFECTIVE: rounded_down(size.magnitude - head, system).typed} for size in deeper
    ]
    return Ladder("concrete", start, rungs)
