"""The cards on the page's start screen, as cards.toml declares them."""

import tomllib
from pathlib import Path
from typing import Any

from calcreport.methods.common.method import Method
from calcreport.methods.common.named_joints import usual_parts
from calcreport.methods.registry import all_methods

Json = dict[str, Any]

_CARDS = Path(__file__).parents[1] / "cards.toml"
_LABELS = {
    "bolt": "Bolts",
    "pin": "Drift pins",
    "lag-screw": "Lag screws",
    "nail": "Nails",
    "wood-screw": "Wood screws",
    "structural-screw": "Structural screws",
}
_NOT_OF_THE_EXAMPLE = ("label", "is", "start")


def is_historic(method: Method) -> bool:
    return not method.current and "method" in method.starter_calc


def start_of(method: Method) -> Json:
    """Return the keys of a new, empty calc for this method."""
    example = method.starter_calc
    start = {name: example[name] for name in ("id", "type", "method") if name in example}
    return start | ({"load": [{}]} if "load" in example else {})


def cards() -> list[Json]:
    return [
        {"name": name}
        | {part: card[part] for part in ("group", "title", "about")}
        | {"choices": [_choice(name, card, *each) for each in card["choices"].items()]}
        for name, card in _declared().items()
    ]


def joints_by_key() -> dict[str, str]:
    """Return the named joint that each key belongs to, for the keys that only one joint takes."""
    return {key: card["is"]["joint"] for card in _declared().values() for key in card.get("own", ())}


def _declared() -> Json:
    return tomllib.loads(_CARDS.read_text(encoding="utf-8"))


def _choice(name: str, card: Json, choice_name: str, choice: Json) -> Json:
    identity = _merged({"type": choice_name}, card.get("is", {}), choice.get("is", {}))
    editions = _editions(identity["type"], card.get("family", "nds"))
    method = editions[-1]
    offered = {
        "label": choice.get("label", _LABELS.get(method.type, "Start")),
        "editions": [each.name for each in editions],
    }
    added = {key: value for key, value in choice.items() if key not in _NOT_OF_THE_EXAMPLE}
    example = _merged(card.get("example", {}), added)
    if not example:
        return offered | {"start": start_of(method)}
    if example.get("fastener") == {}:
        example["fastener"] = method.starter_calc["fastener"]
    materials = {table: example.get(table, {}).get("material") for table in ("main", "side")}
    start = _merged(
        {"id": f"{name[0].upper()}1"} | {key: value for key, value in start_of(method).items() if key == "method"},
        identity,
        card.get("start", {}),
        choice.get("start", {}),
        {table: {"material": made} for table, made in materials.items() if made},
    )
    parts = usual_parts(identity["joint"], method.type) if "joint" in identity else {}
    return offered | {
        "title": card["title"],
        "is": identity,
        "start": start,
        "labels": card.get("labels", {}),
        "settled": card.get("settled", []),
        "example": example,
        "filled": _merged(start, _with_values(example)),
        "roles": {table: part.role.capitalize() for table, part in parts.items() if table in example},
    }


def _editions(type: str, family: str) -> list[Method]:
    """Return a type's current methods of one family, with the latest last. If it has none of it, return them all."""
    current = sorted((m for m in all_methods() if m.type == type and not is_historic(m)), key=lambda m: m.name)
    return [method for method in current if method.name.startswith(family)] or current


def _merged(*tables: Json) -> Json:
    """Merge tables, and the tables in them. A member that names its material replaces the one before it."""
    merged: Json = {}
    for table in tables:
        for name, value in table.items():
            is_added = isinstance(value, dict) and isinstance(merged.get(name), dict) and "material" not in value
            merged[name] = merged[name] | value if is_added else value
    return merged


def _with_values(example: Any) -> Any:
    """Return an example without its blank fields, and without the loads that have only those."""
    if isinstance(example, dict):
        return {name: _with_values(value) for name, value in example.items() if value != {}}
    if isinstance(example, list):
        return [entry for entry in map(_with_values, example) if entry.keys() != {"kind"}]
    return example
