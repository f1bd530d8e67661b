"""Merging a calc with the defaults, or with the calc that its `like` names."""

from typing import Any

from calcreport.spec.document import Table
from calcreport.spec.links import LINKING_KEYS, REACTION
from calcreport.spec.load_kinds import kind_key
from calcreport.spec.quantities import parse_quantity
from calcreport.spec.shapes import Shape, spelling
from calcreport.units import LENGTH, STRESS


def merged(shared: Table, own: Table, shape: Shape | None = None) -> Table:
    """Merge `own` over `shared`. Tables merge key by key, a list is replaced whole, and None removes a key."""
    table = dict(shared)
    for name, value in own.items():
        if value is None:
            table.pop(name, None)
        elif isinstance(value, dict):
            under, inner = table.get(name, {}), shape and shape.keys.get(name)
            table[name] = merged(_still_applicable(under, value, inner) if under and inner else under, value, inner)
        elif isinstance(value, list):
            table[name] = [merged({}, entry) if isinstance(entry, dict) else entry for entry in value]
        else:
            table[name] = value
    return table


def _still_applicable(shared: Table, own: Table, shape: Shape) -> Table:
    """Return the shared keys that still apply after a calc changes the material, the size or the diameter."""
    keys = shape.keys
    dropped = {"thickness", "width", "depth"} if own.get("size") else set()
    was, now = _made_of(shared), _made_of(own)
    if was and now and was != now and not (now[0] == "specific_gravity" and was[0] == "species"):
        dropped |= {
            name for name in shared if keys[name].traits.belongs_to == "wood" or STRESS in keys[name].dimensions
        }
        dropped |= {"size", "angle", "grain"} if now[0] == "material" and was[0] != "material" else {"material"}
    if _is_another_diameter(shared, own):
        dropped |= {name for name in shared if keys[name].traits.belongs_to == "diameter"}
    return {name: value for name, value in shared.items() if name not in dropped}


def _is_another_diameter(shared: Table, own: Table) -> bool:
    try:
        was, now = (parse_quantity(fastener["diameter"], (LENGTH,)) for fastener in (shared, own))
    except (KeyError, ValueError):
        return False
    return was.magnitude != now.magnitude


def _made_of(member: Table) -> tuple[str, str] | None:
    names = ("material", "species", "specific_gravity")
    return next(((name, spelling(member[name])) for name in names if member.get(name)), None)


def is_load_template(loads: Any, calc: Shape) -> bool:
    """Return whether the defaults have a single load with no force, which only supplies keys to other loads."""
    if not (isinstance(loads, list) and len(loads) == 1 and isinstance(loads[0], dict)):
        return False
    shapes = filter(None, (calc.find(("load", 0, name)) for name in loads[0]))
    return not any(shape.items or any(dimension.force for dimension in shape.dimensions) for shape in shapes)


def with_template(each_load: Table, load: Table, calc: Shape) -> Table:
    """Merge a load over the default load. A kind sets its own duration, and a reaction all its meaning."""
    shapes = (calc.find(("load", 0)) or calc).keys
    if load.get(REACTION):
        each_load = {name: value for name, value in each_load.items() if name in LINKING_KEYS}
    elif load.get(kind_key(calc)):
        each_load = {name: value for name, value in each_load.items() if shapes[name].traits.belongs_to != "duration"}
    return merged(each_load, load)


def count_values(value: Any) -> int:
    if isinstance(value, dict):
        value = list(value.values())
    if not isinstance(value, list):
        return 1
    return len(value) + sum(count_values(entry) for entry in value if isinstance(entry, dict | list))
