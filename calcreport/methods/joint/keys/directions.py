"""Loads that are given by direction, as `vertical`, `uplift` or `in_plane`, and the component that each one is."""

from typing import Any

from calcreport.errors import refusal
from calcreport.methods.common.named_joints import arrangement_of, parts_of
from calcreport.methods.common.named_joints.knife_plate import KNIFE_PLATE
from calcreport.methods.common.named_joints.ledgers import LEDGERS
from calcreport.spec.quantities import Quantity

DIRECTIONS = ("vertical", "uplift", "in_plane", "uniform")
# Each direction's component, and whether their positive senses are opposite.
_Components = dict[str, tuple[str, bool]]
_ON_A_BEAM: _Components = {"vertical": ("lateral", False), "uplift": ("lateral", True)}
_ON_A_SILL: _Components = {"vertical": ("withdrawal", True), "uplift": ("withdrawal", False)}
_LABELS = {"vertical": "Vertical load", "uplift": "Uplift", "in_plane": "In-plane load", "uniform": "Thrust"}
_BOTH_PARTS = (
    "Give lateral for a load across the fasteners and along their rows, or withdrawal for one that pulls them out. "
    "A load across both the fasteners and their rows is transverse."
)


class Directed(Quantity):
    """A component's signed value, taken from the key of a direction."""

    name: str  # the key that was typed
    is_opposite: bool


def with_directions_resolved(calc: Any) -> Any:
    """Return a validated calc with each load's components filled in from its directions, where the joint tells them."""
    loads = getattr(calc, "load", None) or ()
    if not any(getattr(load, name) for load in loads for name in DIRECTIONS):
        return calc
    components = _components(calc)
    return calc.model_copy(update={"load": tuple(_resolved(load, components) for load in loads)})


def refuse_unresolved(calc: Any) -> None:
    """Raise SpecError for a direction that the joint does not define, or whose component is given twice."""
    for number, load in enumerate(calc.load or (), 1):
        for name in DIRECTIONS:
            if not _is_nonzero(getattr(load, name)):
                continue
            key, components = f"load[{number}].{name}", _components(calc)
            if name not in components:
                where = f"this {calc.joint} joint" if calc.joint else "a joint with no name"
                finding = f"could be across the fasteners or along them in {where}."
                raise refusal(key, finding, _BOTH_PARTS, keys=["joint"], id="ambiguous")
            component = components[name][0]
            if (other := getattr(getattr(load, component), "name", component)) != name:
                finding = f"and {other} are both the {component} load on this joint."
                advice = "Keep one of the two, or give each in an entry of its own."
                raise refusal(key, finding, advice, keys=[f"load[{number}].{other}"], id="conflict")


def load_labels(calc: Any) -> dict[str, str]:
    """Return an office's name for each component whose direction the joint tells."""
    components = _components(calc).items()
    return {component: _LABELS[name] for name, (component, is_opposite) in components if not is_opposite}


def _components(calc: Any) -> _Components:
    if own := arrangement_of(calc.joint).lateral_keys:
        return {name: ("lateral", is_opposite) for name, is_opposite in own.items()}
    parts = parts_of(calc)
    members = {name: getattr(calc, name) for name in parts}
    angles = {
        part.role: getattr(getattr(members[name], "angle", None), "magnitude", part.angle)
        for name, part in parts.items()
    }
    if calc.joint == "sill":
        return _ON_A_SILL | ({"in_plane": ("lateral", False)} if angles["sill"] == 0 else {})
    if calc.joint in LEDGERS and angles["ledger"] == 90:
        return _ON_A_BEAM
    if calc.joint == KNIFE_PLATE and "timber" not in angles:
        return _ON_A_BEAM
    if calc.joint == "beam-to-post" and (angles.get("beam") == 90 or angles.get("post") == 0):
        # A plate in tension may be holding the beam up or holding it down.
        is_pulled = any(getattr(member, "stress", None) == "tension" for member in members.values())
        return {} if is_pulled and "plate" in angles else _ON_A_BEAM
    return {}


def _resolved(load: Any, components: _Components) -> Any:
    for name, (component, is_opposite) in components.items():
        typed, taken = getattr(load, name), getattr(load, component)
        if typed and (taken is None or (typed.magnitude and not taken.magnitude)):
            value = Directed(-typed.magnitude if is_opposite else typed.magnitude, *typed[1:])
            value.name, value.is_opposite = name, is_opposite
            load = load.model_copy(update={component: value})
    return load


def _is_nonzero(typed: Quantity | None) -> bool:
    return bool(typed and typed.magnitude)
