"""Specs of different, ordinary NDS joints: the same on every run, and each a plain pass."""

import random
from typing import Any

import tomlkit

SPECIES = ("Douglas Fir-Larch", "Southern Pine", "Hem-Fir", "Spruce-Pine-Fir")
CASES = (("D + L", "normal"), ("D + S", "snow"), ("D + Lr", "construction"), ("D + 0.6W", "wind"))
PROJECT = {"name": "Benchmark", "date": "2026-01-01", "engineer": {"name": "Engineer Name", "license": "000000"}}


def _wood(chance: random.Random, thickness: float) -> dict[str, Any]:
    return {
        "species": chance.choice(SPECIES),
        "thickness": f"{thickness} in",
        "width": "5.5 in",
        "angle": "0 deg",
        "end_distance": f"{6 + chance.randrange(24) / 8} in",
        "edge_distance": "2.75 in",
        "elastic_modulus": f"{chance.randrange(1200, 1900, 100)} ksi",
        "tension_strength": f"{chance.randrange(600, 1000, 25)} psi",
        "shear_strength": f"{chance.randrange(135, 185, 5)} psi",
    }


def joint(number: int) -> dict[str, Any]:
    """In turn: bolts with steel plates, bolts with wood side members, and lag screws through a plate."""
    chance = random.Random(number)
    plate = {"material": "A36", "thickness": "1/4 in", "width": "3 in", "buckling_length": "6 in"}
    kind, side = [
        ("bolt", {**plate, "count": 2}),
        ("bolt", {**_wood(chance, 1.5), "count": 2}),
        ("lag-screw", plate),
    ][number % 3]
    fastener = {"diameter": chance.choice(("1/2 in", "5/8 in", "3/4 in"))}
    if kind == "lag-screw":
        fastener["length"] = "5 in"
    count = chance.randint(2, 4)
    load = count * chance.randrange(200, 400) * (2 if kind == "bolt" else 1)
    main, (name, duration) = _wood(chance, 5.5), chance.choice(CASES)
    return {
        "id": f"J{number + 1}",
        "title": f"Joint {number + 1}",
        "type": kind,
        "method": "nds-2018",
        "fastener": fastener,
        "layout": {"rows": 1, "per_row": count, "spacing": f"{3 + chance.randrange(12) / 8} in"},
        "main": main,
        "side": side,
        "load": [{"name": name, "lateral": f"{load} lb", "duration": duration}],
    }


def spec(count: int, *, change: int = 0) -> str:
    """`change` takes that many pounds from the load of the middle joint."""
    joints = [joint(number) for number in range(count)]
    load = joints[count // 2]["load"][0]
    load["lateral"] = f"{int(load['lateral'].split()[0]) - change} lb"
    return tomlkit.dumps({"project": PROJECT, "calc": joints})
