"""The key that gives a load's kind, and the schedule columns that are headed by a kind: D, L, W withdrawal."""

from functools import cache
from typing import NamedTuple

from calcreport.spec.shapes import Shape


class KindColumn(NamedTuple):
    kind: str
    key: str  # of the load
    shape: Shape


def _load_keys(calc: Shape) -> dict[str, Shape]:
    return (calc.find(("load", 0)) or Shape()).keys


@cache
def kind_key(calc: Shape) -> str:
    return next((name for name, shape in _load_keys(calc).items() if shape.traits.heads_columns), "")


def bare_key(calc: Shape) -> str:
    """Return the load key of a column whose heading is a kind alone."""
    return _load_keys(calc)[kind_key(calc)].traits.heads_columns


@cache
def kind_columns(calc: Shape) -> dict[str, KindColumn]:
    """Return the columns for every kind of load, by normalized heading: `D`, `W.withdrawal`."""
    keys, name = _load_keys(calc), kind_key(calc)
    return {
        kind if key == bare_key(calc) else f"{kind}.{key}": KindColumn(kind, key, shape)
        for kind in (keys[name].choices.values() if name else ())
        for key, shape in keys.items()
        if key != name
    }


def kind_spellings(calc: Shape) -> dict[str, str]:
    """Map each accepted spelling of a kind's heading to its normalized form: d, dl, dead, dead_load, load_d."""
    spellings = {}
    for heading, (kind, key, _) in kind_columns(calc).items():
        label = dict(_load_keys(calc)[kind_key(calc)].traits.labels).get(kind, kind)
        symbol, words = kind.lower(), label.rpartition(", ")[2].replace(" ", "_")
        for start in (symbol, f"{symbol}l", f"load_{symbol}", words, f"{words}_load"):
            spellings[f"{start}_{key}"] = heading
            if heading == kind:
                spellings[start] = heading
    return spellings
