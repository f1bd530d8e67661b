"""The key that gives a load's kind, and the schedule columns that are headed by a kind: D, L, W withdrawal."""

from functools import cache
from typing import NamedTuple

from calcreport.spec.shapes import Shape

NO_LOAD = "0 lb"  # what a dash means, beside other kinds of load


class KindColumn(NamedTuple):
    kind: str
    key: str  # of the load
    shape: Shape
    is_bare: bool = False  # the heading is the kind alone


def _load_keys(calc: Shape) -> dict[str, Shape]:
    return (calc.find(("load", 0)) or Shape()).keys


@cache
def kind_key(calc: Shape) -> str:
    return next((name for name, shape in _load_keys(calc).items() if shape.traits.heads_columns), "")


def bare_key(calc: Shape) -> str:
    """Return the load key that holds the cell under a kind alone, until the calc's type is known."""
    return _load_keys(calc)[kind_key(calc)].traits.heads_columns


def force_keys(calc: Shape) -> list[str]:
    return [name for name, shape in _load_keys(calc).items() if any(each.force for each in shape.dimensions)]


@cache
def kind_columns(calc: Shape) -> dict[str, KindColumn]:
    """Return the columns for every kind of load, by normalized heading: `D`, `W.withdrawal`."""
    keys, name = _load_keys(calc), kind_key(calc)
    columns = {}
    for kind in keys[name].choices.values() if name else ():
        columns[kind] = KindColumn(kind, bare_key(calc), keys[bare_key(calc)], is_bare=True)
        columns |= {f"{kind}.{key}": KindColumn(kind, key, shape) for key, shape in keys.items() if key != name}
    return columns


def kind_spellings(calc: Shape) -> dict[str, str]:
    """Map each accepted spelling of a kind's heading to its normalized form: d, dl, dead, dead_load, load_d."""
    spellings = {}
    for heading, (kind, key, _, is_bare) in kind_columns(calc).items():
        label = dict(_load_keys(calc)[kind_key(calc)].traits.labels).get(kind, kind)
        symbol, words = kind.lower(), label.rpartition(", ")[2].replace(" ", "_")
        for start in (symbol, f"{symbol}l", f"load_{symbol}", words, f"{words}_load"):
            spellings[start if is_bare else f"{start}_{key}"] = heading
    return spellings
