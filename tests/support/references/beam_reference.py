"""Seeded random beams, and their analysis by PyNiteFEA in every pattern. It shares no code with the product."""

import math
import random
from itertools import accumulate, pairwise, product

import numpy as np
from Pynite import FEModel3D

UNLOADED = {"D": 1, "W": 1, "L": 0, "S": 0.5}
# ASCE 7-16, 2.4.1, with each load but dead left out in turn.
COMBINATIONS = [
    {"D": 1},
    {"D": 1, "L": 1},
    {"D": 1, "S": 1},
    {"D": 1, "W": 0.6},
    {"D": 0.6, "W": 0.6},
    *({"D": 1, "L": L, "S": S, "W": W} for L, S, W in product((0, 0.75), (0, 0.75), (0, 0.45))),
]
LIVE = [{"L": 1}, {"S": 1}, {"L": 0.75, "S": 0.75}, {"W": 0.42}]
TOTAL = [{"D": 1}, *({"D": 1} | factors for factors in LIVE[:3])]
EI = 1_600_000 * 5.5 * 11.5**3 / 12  # of a 6x12 of Douglas Fir-Larch No. 1


def random_beam(seed, max_spans=4):
    """A calc whose lengths are whole inches, and whose loads of one kind all push one way."""
    pick = random.Random(seed)
    spans = [pick.randrange(48, 200) for _ in range(pick.randint(1, max_spans))]
    left, right = (pick.choice([0, 0, pick.randrange(8, 60)]) for _ in range(2))
    length, loads = left + sum(spans) + right, []
    marks = [0, *accumulate(spans, initial=left), length]

    def place():
        return pick.choice(marks) if pick.random() < 0.25 else pick.randrange(length + 1)

    loads.append({"kind": "D", "uniform": f"{pick.randrange(10, 150)} plf"})
    for _ in range(pick.randint(1, 4)):
        kind, form = pick.choice("DLLSW"), pick.choice(["uniform", "partial", "taper", "point", "point"])
        sign, (start, end) = -1 if kind == "W" else 1, sorted((place(), place()))
        load = {"kind": kind} | ({"reverses": False} if kind == "W" else {})
        if form == "point":
            load |= {"point": f"{sign * pick.randrange(200, 4000)} lb", "at": f"{place()} in"}
        else:
            load["uniform"] = f"{sign * pick.choice([pick.randrange(20, 500), 0 if form == 'taper' else 90])} plf"
            if form == "taper":
                load["tapers_to"] = f"{sign * pick.randrange(20, 500)} plf"
            if form != "uniform" and start < end:
                load |= {"from": f"{start} in", "to": f"{end} in"}
        loads.append(load)
    return {
        "type": "beam",
        "method": "nds-2018",
        "member": {"size": "6x12 DF #1"},
        "spans": [f"{span} in" for span in spans],
        "overhang_left": f"{left} in",
        "overhang_right": f"{right} in",
        "slope": f"{pick.choice([0, 0, 5])}:12",
        "bearing_length": "3.5 in",
        "self_weight": False,
        "load": loads,
    }


def number(text):
    return float(text.split()[0])


def length_of(calc):
    return sum(map(number, (calc["overhang_left"], *calc["spans"], calc["overhang_right"])))


def mirrored(calc):
    length, loads = length_of(calc), []
    for load in calc["load"]:
        turned = dict(load)
        for key, other in (("at", "at"), ("from", "to"), ("to", "from")):
            if key in load:
                turned[other] = f"{length - number(load[key])} in"
        if "tapers_to" in load:
            turned |= {"uniform": load["tapers_to"], "tapers_to": load["uniform"]}
        loads.append(turned)
    ends = {"overhang_left": calc["overhang_right"], "overhang_right": calc["overhang_left"]}
    return calc | ends | {"spans": calc["spans"][::-1], "load": loads}


def by_finite_elements(calc):
    """The extreme moments, shear, deflections and reactions, from every one of the 2^n patterns."""
    cosine = math.cos(math.atan(number(calc["slope"].replace(":", " ")) / 12))
    supports = list(accumulate(map(number, calc["spans"]), initial=number(calc["overhang_left"])))
    marks = sorted({0.0, *supports, length_of(calc)})
    model, count = FEModel3D(), len(marks) - 1
    model.add_material("wood", EI, EI, 0.3, 0)
    model.add_section("unit", 1, 1, 1, 1)
    for x in marks:
        model.add_node(f"N{x}", x / cosine, 0, 0)
        model.def_support(f"N{x}", True, x in supports, True, True, True, False)
    for at in range(count):
        model.add_member(f"M{at}", f"N{marks[at]}", f"N{marks[at + 1]}", "wood", "unit")
    cases = sorted({case for load in calc["load"] for case in _apply(model, load, marks, cosine)})
    for kind, at in cases:
        model.add_load_combo(f"{kind}{at}", {f"{kind}{at}": 1})
    model.analyze_linear(check_stability=False, sparse=False)

    points = [number(load[key]) for load in calc["load"] for key in ("at", "from", "to") if key in load]
    effects = {name: [] for name in ("moment", "shear", "deflection", "reaction")}
    for kind, loaded in cases:
        combo, rows = f"{kind}{loaded}", {"moment": [], "shear": [], "deflection": []}
        for at in range(count):
            member, length = model.members[f"M{at}"], (marks[at + 1] - marks[at]) / cosine
            beside = [(x - marks[at]) / cosine + nudge for x in points for nudge in (-1e-5, 1e-5)]
            places = np.array(sorted({*np.linspace(1e-5, length - 1e-5, 121), *(x for x in beside if 0 < x < length)}))
            rows["moment"] += list(-member.moment_array("Mz", 0, combo, places)[1])
            rows["shear"] += list(member.shear_array("Fy", 0, combo, places)[1])
            rows["deflection"] += list(member.deflection_array("dy", 0, combo, places)[1])
        vertical = cosine if kind == "W" else 1 / cosine
        rows["reaction"] = [model.nodes[f"N{x}"].RxnFY[combo] * vertical for x in supports]
        for name, row in rows.items():
            effects[name].append(row)

    def every(name, combinations):
        factors = [
            [each.get(kind, 0) * (1 if pattern[at] else UNLOADED[kind]) for kind, at in cases]
            for each in combinations
            for pattern in product((True, False), repeat=count)
        ]
        return np.array(factors) @ np.array(effects[name])

    has_wind = any(kind == "W" for kind, _ in cases)
    strength = [each for each in COMBINATIONS if each["D"] == 1 or has_wind]
    moments, reactions = every("moment", strength), every("reaction", strength)
    return {
        "moment_max": max(moments.max(), 0),
        "moment_min": min(moments.min(), 0),
        "shear_max": abs(every("shear", strength)).max(),
        "deflection_live": abs(every("deflection", LIVE)).max(),
        "deflection_total": abs(every("deflection", TOTAL)).max(),
        **{f"reaction_{at}": force for at, force in enumerate(reactions.max(axis=0), 1)},
        **{f"reaction_{at}_min": force for at, force in enumerate(reactions.min(axis=0), 1)},
    }


def _apply(model, load, marks, cosine):
    """Put a load on the model, square to the member, and yield the kind and the segment of each of its parts."""
    kind = load["kind"]
    for at, (left, right) in enumerate(pairwise(marks)):
        case = f"{kind}{at}"
        if "point" in load:
            x, force = number(load["at"]), -number(load["point"]) * (1 if kind == "W" else cosine)
            if x in (left, right):
                model.add_node_load(f"N{x}", "FY", force, case)
            elif left < x < right:
                model.add_member_pt_load(f"M{at}", "Fy", force, (x - left) / cosine, case)
            else:
                continue
            yield kind, at
            return
        start, end = number(load.get("from", "0")), number(load.get("to", str(marks[-1])))
        a, b, scale = max(start, left), min(end, right), -(cosine ** {"W": 0, "D": 1}.get(kind, 2)) / 12
        if a < b:
            ends = number(load["uniform"]), number(load.get("tapers_to", load["uniform"]))
            w_a, w_b = (scale * np.interp(x, (start, end), ends) for x in (a, b))
            model.add_member_dist_load(f"M{at}", "Fy", w_a, w_b, (a - left) / cosine, (b - left) / cosine, case)
            yield kind, at
