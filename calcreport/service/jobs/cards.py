"""The cards on the page's start screen: each named joint with each kind of fastener, and the other current calcs."""

import tomllib
from pathlib import Path
from typing import Any

from calcreport.methods.common.method import Method
from calcreport.methods.common.named_joints import usual_parts
from calcreport.methods.registry import all_methods

Json = dict[str, Any]

_JOINTS = Path(__file__).parents[1] / "joints.toml"
_LABELS = {
    "bolt": "Bolts",
    "pin": "Drift pins",
    "lag-screw": "Lag screws",
    "nail": "Nails",
    "wood-screw": "Wood screws",
    "structural-screw": "Structural screws",
    "bearing": "Bearing",
    "custom": "Start",
}


def is_historic(method: Method) -> bool:
    return not method.current and "method" in method.starter_calc


def start_of(method: Method) -> Json:
    """Return the keys of a new, empty calc for this method."""
    example = method.starter_calc
    start = {name: example[name] for name in ("id", "type", "method") if name in example}
    return start | ({"load": [{}]} if "load" in example else {})


def cards() -> list[Json]:
    latest: dict[str, Method] = {}
    for method in all_methods():
        if not is_historic(method) and (method.type not in latest or method.name > latest[method.type].name):
            latest[method.type] = method
    found = []
    for name, joint in tomllib.loads(_JOINTS.read_text(encoding="utf-8")).items():
        choices = [_named(name, joint, latest[type]) for type in joint["types"] if type in latest]
        found.append(_card(name, joint["title"], joint["about"], choices))
    own = [_unnamed(latest.pop("custom"))] if "custom" in latest else []
    others = [
        _unnamed(method)
        for method in sorted(latest.values(), key=lambda method: [*_LABELS, method.type].index(method.type))
    ]
    return [
        *found,
        _card("other", "Any other joint", "At any angle, and in any pattern.", others),
        _card("custom", "Your own calculation", "A load takeoff or a joist, whose results other calcs can use.", own),
    ]


def _card(name: str, title: str, about: str, choices: list[Json]) -> Json:
    return {"name": name, "title": title, "about": about, "choices": choices}


def _unnamed(method: Method) -> Json:
    return {"label": _LABELS.get(method.type, method.type.capitalize()), "start": start_of(method)}


def _named(name: str, joint: Json, method: Method) -> Json:
    example = dict(joint["example"])
    for table, own in joint["types"][method.type].items():
        is_added = isinstance(own, dict) and "material" not in own
        example[table] = example[table] | own if is_added else own
    example["fastener"] = example["fastener"] or method.starter_calc["fastener"]
    identity = {"id": f"{name[0].upper()}1", "type": method.type, "method": method.name, "joint": name}
    materials = {table: example[table].get("material") for table in ("main", "side")}
    start = identity | joint["start"] | {table: {"material": made} for table, made in materials.items() if made}
    return {
        "label": _LABELS[method.type],
        "title": joint["title"],
        "start": start,
        "first": next(f"{table}.{key}" for table, keys in example.items() for key in keys if key != "material"),
        "example": example,
        "filled": start | _with_values(example),
        "roles": {table: part.role.capitalize() for table, part in usual_parts(name, method.type).items()},
    }


def _with_values(example: Any) -> Any:
    if isinstance(example, dict):
        return {name: _with_values(value) for name, value in example.items() if value != {}}
    return [_with_values(entry) for entry in example] if isinstance(example, list) else example
