"""Generate specs of varied, ordinary NDS joints. They are the same on every run, and all pass without conditions."""

import random
from typing import Any

import tomlkit

SPECIES = ("Douglas Fir-Larch", "Southern Pine", "Hem-Fir", "Spruce-Pine-Fir")
CASES = (("D + L", "normal"), ("D + S", "snow"), ("D + Lr", "construction"), ("D + 0.6W", "wind"))
PROJECT = {"name": "Benchmark", "date": "2026-01-01", "engineer": {"name": "Engineer Name", "license": "000000"}}


def _wood(rng: random.Random, thickness: float) -> dict[str, Any]:
    return {
        "species": rng.choice(SPECIES),
        "thickness": f"{thickness} in",
        "width": "5.5 in",
        "angle": "0 deg",
        "end_distance": f"{6 + rng.randrange(24) / 8} in",
        "edge_distance": "2.75 in",
        "elastic_modulus": f"{rng.randrange(1200, 1900, 100)} ksi",
        "tension_strength": f"{rng.randrange(600, 1000, 25)} psi",
        "shear_strength": f"{rng.randrange(135, 185, 5)} psi",
    }


def joint(number: int) -> dict[str, Any]:
    """Return one joint. They cycle through bolts with steel plates, bolts with wood sides, and lag screws."""
    rng = random.Random(number)
    plate = {"material": "A36", "thickness": "1/4 in", "width": "3 in", "buckling_length": "6 in"}
    kind, side = [
        ("bolt", {**plate, "count": 2}),
        ("bolt", {**_wood(rng, 1.5), "count": 2}),
        ("lag-screw", plate),
    ][number % 3]
    fastener = {"diameter": rng.choice(("1/2 in", "5/8 in", "3/4 in"))}
    if kind == "lag-screw":
        fastener["length"] = "5 in"
    count = rng.randint(2, 4)
    load = count * rng.randrange(200, 400) * (2 if kind == "bolt" else 1)
    main, (name, duration) = _wood(rng, 5.5), rng.choice(CASES)
    return {
        "id": f"J{number + 1}",
        "title": f"Joint {number + 1}",
        "type": kind,
        "method": "nds-2018",
        "fastener": fastener,
        "layout": {"rows": 1, "per_row": count, "spacing": f"{3 + rng.randrange(12) / 8} in"},
        "main": main,
        "side": side,
        "load": [{"name": name, "lateral": f"{load} lb", "duration": duration}],
    }


def with_wind_cases(count: int) -> str:
    """Return a TOML spec of a deck ledger under every gravity load, and `count` wind and earthquake cases."""
    gravity = {"D": 10, "L": 40, "S": 25, "Lr": 20, "R": 5}
    loads = [{"kind": kind, "lateral": f"{load} psf"} for kind, load in gravity.items()]
    loads += [
        {"kind": "WE"[number % 2], "lateral": f"{50 + number} lb", "withdrawal": f"{30 + number % 9} lb"}
        for number in range(count)
    ]
    ledger = {
        "id": "L1",
        "type": "lag-screw",
        "method": "nds-2024",
        "joint": "ledger",
        "side": {"size": "2x10 DF #2"},
        "main": {"size": "(2) 2x10 DF #2"},
        "fastener": {"size": "1/2 x 5"},
        "layout": {"per_row": 2, "spacing": "3 in", "every": "12 in"},
        "tributary": "4 ft",
        "seismic": {"sds": 1.0},
        "load": loads,
    }
    return tomlkit.dumps({"project": PROJECT, "calc": [ledger]})


def spec(count: int, *, change: int = 0) -> str:
    """Return a TOML spec of `count` joints, with the middle joint's load reduced by `change` pounds."""
    joints = [joint(number) for number in range(count)]
    load = joints[count // 2]["load"][0]
    load["lateral"] = f"{int(load['lateral'].split()[0]) - change} lb"
    return tomlkit.dumps({"project": PROJECT, "calc": joints})
