"""Seeded random joints for `design`, and pasting its lines into a spec as an engineer would."""

import json
import random

from calcreport.pipeline import calculate_spec
from calcreport.sizing import design, design_json
from calcreport.spec.source import SpecSource

METHODS = [
    ("bolt", "nds-2018"),
    ("bolt", "nds-2024"),
    ("lag-screw", "nds-2018"),
    ("lag-screw", "usda-597"),
    ("bolt", "wood-handbook"),
    ("bolt", "naca-296"),
]

SPLICE = {
    "id": "J1",
    "type": "bolt",
    "method": "nds-2018",
    "fastener": {"diameter": "3/4 in"},
    "layout": {"per_row": 3, "spacing": "3 in"},
    "main": {
        "species": "Douglas Fir-Larch",
        "thickness": "3 1/2 in",
        "width": "5 1/2 in",
        "end_distance": "7 in",
        "edge_distance": "2 3/4 in",
        "elastic_modulus": "1600 ksi",
        "tension_strength": "750 psi",
        "shear_strength": "180 psi",
    },
    "side": {"material": "A36", "thickness": "1/4 in", "width": "3 in", "count": 2},
    "load": [{"lateral": "4200 lb"}],
}


def random_joint(seed, calc_type, method, units):
    """With a fastener, a layout and distances that are each given or left out, and need not pass."""
    rng = random.Random(f"{seed} {calc_type} {method} {units}")
    is_lag = calc_type == "lag-screw"

    def size(*inches):
        chosen = rng.choice(inches)
        return f"{chosen} in" if units == "us" else f"{round(chosen * 25.4)} mm"

    def wood(*thicknesses):
        member = {"thickness": size(*thicknesses), "width": size(3.5, 5.5, 7.25, 9.25, 11.25)}
        member["angle"] = f"{rng.choice([0, 0, 0, 30, 45, 90, 90])} deg"
        if method == "usda-597":
            member["species"] = rng.choice(["coast Douglas fir", "white oak"])
        elif method == "wood-handbook":
            member |= {"basic_parallel": "1300 psi", "basic_perpendicular": "275 psi"}
        elif method == "naca-296":
            member |= {
                "wood": "softwood",
                "crushing_strength": "5000 psi",
                "shear_strength": "750 psi",
                "angle": "0 deg",
            }
        else:
            member["species"] = rng.choice(["Douglas Fir-Larch", "Southern Pine", "Hem-Fir", "White Oak"])
            member |= {"elastic_modulus": "1600 ksi", "tension_strength": "825 psi", "shear_strength": "170 psi"}
            member["perpendicular_strength"] = "625 psi"
        if rng.random() < 0.6 or method == "naca-296":
            member["end_distance"] = size(2, 4, 6, 12)
        if rng.random() < 0.5:
            member["edge_distance"] = size(1.5, 1.75, 2.75)
        return member

    steel = {"material": "A36", "thickness": size(0.25, 0.375), "width": size(3, 5, 8)}
    side = steel if rng.random() < 0.4 or method == "naca-296" else wood(1.5, 2.5)
    pounds = rng.choice([300, 700, 1200, 2000, 3500]) * (1 if is_lag else 2)
    load = {"name": "D + L", "lateral": f"{pounds} lb" if units == "us" else f"{pounds * 4.5:.0f} N"}
    if is_lag and rng.random() < 0.4:
        load["withdrawal"] = "600 lb"
    calc = {"id": "J1", "type": calc_type, "method": method, "main": wood(3.5, 5.5, 7.5), "side": side, "load": [load]}
    if not is_lag:
        side["count"] = rng.choice([1, 2]) if method.startswith("nds") else 2
    if method == "naca-296":
        calc["readings"] = {"exponent": 3}
    if rng.random() < 0.6:
        calc["fastener"] = {"diameter": "1/2 in"}
        calc["fastener"] |= {"length": "6 in", "thread_length": "4 in"} if is_lag else {"hole_diameter": "9/16 in"}
        calc["layout"] = rng.choice([{}, {"per_row": 2, "spacing": size(2, 3)}, {"rows": 2, "row_spacing": size(2)}])
    return calc


def toml_value(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {toml_value(entry)}" for key, entry in value.items()) + " }"
    return (
        "[" + ", ".join(map(toml_value, value)) + "]"
        if isinstance(value, list)
        else json.dumps(value, ensure_ascii=False)
    )


def as_toml(calc, units="us"):
    """With each of the calc's tables on one line."""
    lines = [f"{key} = {toml_value(value)}" for key, value in calc.items()]
    return "\n".join(["[project]", f'units = "{units}"', "[[calc]]", *lines, ""])


def pasted(spec, lines, separator=" = "):
    """The last calc of the spec, with the lines in place of its own of the same names."""
    names = tuple(line.strip().partition(separator)[0] + separator for line in lines.splitlines())
    before, heading, calc = spec.rpartition("[[calc]]")
    kept = [line for line in calc.splitlines() if not line.strip().startswith(names)]
    return before + heading + "\n".join([*kept, lines, ""])


def sized(text, name="spec.toml", **options):
    """What `design --json` says of the last calc."""
    return design_json(design(SpecSource.from_memory(name, text.encode()), **options))["calcs"][-1]


def checked(text, name="spec.toml"):
    return calculate_spec(SpecSource.from_memory(name, text.encode())).calculations[-1]
