"""Find out whether a spec key does anything, by changing it in small calcs."""

import copy
import re
from contextlib import suppress

from calcreport.engine.calculation import Check, Grid, Step
from calcreport.errors import SpecError
from calcreport.methods.registry import methods_for, vocabulary
from calcreport.units import ANGLE, AREA, FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS, TEMPERATURE, UNIT_WEIGHT
from tests.support.reactions import worked_below
from tests.support.specs import SAMPLE_FILES, worked
from tests.support.variations import scaled

SHAPES = dict(vocabulary().calc.dotted_keys())
_FILES = SAMPLE_FILES | {
    "template.toml": b'step = [{ given = "h_0 = 2 ft" }, { formula = "h_1 = 2*h_0", source = "Plan" }]'
}
_QUANTITIES = {
    LENGTH: ("3 in", "0.4 in", "1/8 in", "12 in"),
    AREA: ("4 in^2",),
    FORCE: ("500 lb",),
    STRESS: ("500 psi", "30 ksi"),
    LINE_LOAD: ("200 lb/in",),
    MOMENT: ("100 lb-ft",),
    UNIT_WEIGHT: ("60 pcf",),
    ANGLE: ("0 deg", "45 deg", "90 deg"),
    TEMPERATURE: ("140 degF",),
}
# By the key's last name, where neither its type nor its examples give a usable value.
_VALUES = {
    "size": ("4x6", "2x6", "6x10"),
    "elastic_modulus": ("900 ksi",),
    "unit": ("plf", "ksf", "yd"),
    "units": ({"h": "ft", "L": "ft"},),
    "figure": ("sample-seal.svg",),
    "template": ("template.toml",),
    "reaction": ("BESIDE",),
}


def calculate(calc):
    takes_a_reaction = any("reaction" in load for load in calc.get("load", ()))
    return (worked_below if takes_a_reaction else worked)(calc, files=_FILES)


def values_to_try(method, key, present=None):
    """Return values for a key that differ from the present one. None stands for leaving it out."""
    shape, name = SHAPES[key], key.rpartition(".")[2]
    values = list(shape.traits.examples or _VALUES.get(name, ()))
    if shape.choices:
        values += shape.choices.values()
    if shape.dimensions:
        values += [scaled(present, factor) for factor in (0.8, 2)] if present else []
        values += _QUANTITIES[shape.dimensions[0]]
    elif bool in shape.scalars:
        values += [True, False]
    elif shape.takes_number:
        values += [0.55, 1.2, 3.0] if float in shape.scalars else [1, 2, 3]
    elif name == "species":
        values += method.species[:3] or ["White Oak"]
    elif key == "compare_with":
        values += [other.name for other in methods_for(method.type)]
    elif key in ("step.given", "step.formula", "step.check") and present:
        values.insert(0, re.sub(r"\d+", r"1\g<0>", present))
    return [value for value in [*(values or ["Some other words."]), None] if value != present]


def _table_of(calc, key):
    """Return the table that holds a key, adding it if necessary. In a list, that is the first entry to give the key."""
    *path, name = key.split(".")
    table, shape = calc, vocabulary().calc
    for part in path:
        shape = shape.keys[part]
        table = table.setdefault(part, [{}] if shape.items else {})
        if shape.items:
            table, shape = next((entry for entry in table if name in entry), table[0]), shape.items
    return table, name


def value_of(calc, key):
    table, name = _table_of(copy.deepcopy(calc), key)
    return table.get(name)


def with_other_values(method, calc, key):
    """Yield the calculation for each other value of the key that the method accepts."""
    for value in values_to_try(method, key, value_of(calc, key)):
        other = copy.deepcopy(calc)
        table, name = _table_of(other, key)
        if value is None:
            del table[name]
        else:
            table[name] = value
        with suppress(SpecError):
            yield calculate(other)


def outcome(calculation):
    """The status, results, checks and conditions, without their wording.

    The condition for keys that were not used is left out, since it is what ignoring a key looks like.
    """
    return (
        calculation.status,
        {name: value.magnitude for name, value in calculation.results.items()},
        [(check.id, check.status, check.utilization) for check in calculation.checks],
        [(condition.id, condition.keys) for condition in calculation.conditions if condition.id != "unused_keys"],
    )


def statements(calculation):
    """What the sheet states, apart from its lists of inputs and of unused keys."""
    steps = [
        (step.label, step.reason, step.source, step.value.text, step.value.shown_unit) for step in calculation.steps
    ]
    others = [item for item in calculation.items if not isinstance(item, Step | Check | Grid)]
    checks = [(check.name, check.case, check.message, check.source) for check in calculation.checks]
    compared_with = calculation.comparison and calculation.comparison.identity
    return steps, others, checks, calculation.notes, calculation.situation, calculation.figure, compared_with


def is_among(key, numbered_keys):
    return any(re.sub(r"\[\d+\]", "", each) == key for each in numbered_keys)


def is_unused(calculation, key):
    return is_among(key, (entry.key for entry in calculation.unused))


class Probe:
    """Tries a method's keys in a list of calcs."""

    def __init__(self, method, calcs):
        self._method = method
        self._baselines = [(calc, calculate(calc)) for calc in calcs]

    def changes(self, key, observe):
        """Return whether another value for the key changes what `observe` returns, in any of the calcs."""
        for baseline in sorted(self._baselines, key=lambda pair: value_of(pair[0], key) is None):
            calc, before = baseline
            for after in with_other_values(self._method, calc, key):
                if observe(after) != observe(before):
                    # Neighboring keys tend to need the same calc.
                    self._baselines.sort(key=lambda other: other is not baseline)
                    return True
                if is_unused(after, key):
                    break  # this calc would not read any other value either
        return False
