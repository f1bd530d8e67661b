"""Seeded variations of each method's starter and samples, for the tests that hold for every method."""

import copy
import random
import re
import tomllib
from functools import cache

from calcreport.errors import SpecError
from calcreport.methods.registry import methods_for, vocabulary
from calcreport.schema import spec_schema
from calcreport.starters import starter_spec
from tests.support.specs import SAMPLES, worked

_QUANTITY = re.compile(r"(?:(\d+) )?(\d+(?:\.\d+)?)(?:/(\d+))? (in|ft|lb|kip|psi|ksi|mm|kN|MPa)")
_TO_SI = {
    "in": (25.4, "mm"),
    "ft": (0.3048, "m"),
    "lb": (4.4482216152605, "N"),
    "kip": (4.4482216152605, "kN"),
    "psi": (6.894757293168361, "kPa"),
    "ksi": (6.894757293168361, "MPa"),
}


def _quantity(text):
    match = _QUANTITY.fullmatch(text) if isinstance(text, str) else None
    return match and (int(match[1] or 0) + float(match[2]) / int(match[3] or 1), match[4])


def in_si(value):
    if isinstance(value, dict):
        return {key: in_si(entry) for key, entry in value.items()}
    if isinstance(value, list):
        return [in_si(entry) for entry in value]
    number, unit = _quantity(value) or (None, None)
    return f"{number * _TO_SI[unit][0]:.15g} {_TO_SI[unit][1]}" if unit in _TO_SI else value


@cache
def _schema():
    return spec_schema()["$defs"]


def _choices(node):
    """The alternatives that a node of the schema allows."""
    if "$ref" in node:
        return _choices(_schema()[node["$ref"].rpartition("/")[2]])
    if "anyOf" in node:
        return [choice for option in node["anyOf"] if option.get("type") != "null" for choice in _choices(option)]
    return _choices(node["items"]) if isinstance(node.get("items"), dict) else [node]


def _key_schema(key):
    node = _schema()["Calc"]
    for part in key.split("."):
        node = next(choice for choice in _choices(node) if "properties" in choice)["properties"][part]
    return _choices(node)[0]


def _another_value(rng, method, key, present):
    schema = _key_schema(key)
    if examples := dict(vocabulary().calc.dotted_keys())[key].traits.examples:
        return rng.choice(examples)
    if "enum" in schema:
        return rng.choice(schema["enum"])
    if key.endswith("species") and method.species:
        return rng.choice(method.species)
    if key.endswith("diameter") and key.startswith("fastener"):
        return rng.choice(["1/4", "5/16", "3/8", "1/2", "5/8", "3/4", "1"]) + " in"
    if key.endswith(".size"):
        return rng.choice(["2x6", "4x8", "6x6"])
    if key == "compare_with":
        return rng.choice([other.name for other in methods_for(method.type)])
    if "exclude." in key:
        return "Checked elsewhere."
    if schema.get("x-quantity") == "a temperature":
        return rng.choice(["70 degF", "120 degF", "140 degF"])
    if schema.get("x-quantity") == "an angle":
        return f"{rng.choice([0, 90, 45, round(rng.uniform(0, 90), 1)])} deg"
    if schema.get("x-quantity") == "a load per length":
        return f"{rng.randrange(100, 900)} lb/{'ft' if key.startswith('load') else 'in'}"
    if found := _quantity(present or schema.get("examples", [""])[0].replace(",", "")):
        if key in ("load.lateral", "load.withdrawal") and rng.random() < 0.3:
            return f"-{found[0]} {found[1]}"
        return f"{found[0] * rng.choice([0.25, 0.5, 2, rng.uniform(0.6, 1.6), rng.uniform(0.6, 1.6)]):.4f} {found[1]}"
    if schema.get("type") == "integer":
        return rng.randint(1, 4)
    if schema.get("type") == "boolean":
        return rng.random() < 0.5
    return round(rng.uniform(0.35, 0.7), 2) if schema.get("type") == "number" else present


def scaled(quantity, factor):
    return re.sub(
        r"^(-?)(?:(\d+) )?([\d.]+)(?:/(\d+))?",
        lambda m: f"{m[1]}{factor * (int(m[2] or 0) + float(m[3]) / int(m[4] or 1)):.6f}",
        quantity.replace(",", ""),
    )


def _set_another(rng, method, calc, key):
    *tables, name = key.split(".")
    table, shape = calc, vocabulary().calc
    for part in tables:
        shape = shape.keys[part]
        table = table.setdefault(part, [{}] if shape.items else {})
        table, shape = (rng.choice(table), shape.items) if shape.items else (table, shape)
    value = None if rng.random() < 0.12 else _another_value(rng, method, key, table.get(name))
    if value is None:
        table.pop(name, None)
    else:
        table[name] = value


def varied(rng, method, seed):
    calc = copy.deepcopy(seed)
    if "step" in calc:
        for step in calc["step"]:
            name, _, value = step.get("given", "").partition(" = ")
            step |= {"given": f"{name} = {scaled(value, rng.uniform(0.6, 1.6))}"} if value else {}
        return calc
    for key in rng.sample(list(method.keys), min(len(method.keys), rng.randint(1, 6))):
        _set_another(rng, method, calc, key)
    if rng.random() < 0.15:
        calc.pop("load", None)
    return calc


def _is_of(method, calc):
    return (calc.get("type"), calc.get("method", calc.get("type"))) == (method.type, method.name)


@cache
def variations(method, count=120):
    """Pairs of a calc and its calculation. Variations that are refused are left out; any other error is a failure."""
    texts = [
        starter_spec(method.type, method.name),
        *(path.read_text("utf-8") for path in sorted(SAMPLES.glob("*.toml"))),
    ]
    calcs = [calc for text in texts for calc in tomllib.loads(text).get("calc", [])]
    seeds = [calc for calc in calcs if _is_of(method, calc)]
    rng = random.Random(f"{method.type} {method.name}")
    found = []
    for calc in [*seeds, *(varied(rng, method, rng.choice(seeds)) for _ in range(count))]:
        try:
            found.append((calc, worked(calc)))
        except SpecError:
            continue
    assert len(found) >= count / 5, "too few variations were accepted to prove anything"
    return found
