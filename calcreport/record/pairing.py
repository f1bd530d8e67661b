"""Matching the checks and conditions of two sets of results, which different releases may have worded differently.

They are matched by id. Releases 1.0.0 and 1.1.0 stored no ids, so their checks are matched by name or by figures, and
their conditions by text or by keys.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from calcreport.units import Dimension, in_system, unit_name

Json = dict[str, Any]
_Rule = Callable[[Json, Json], bool]

_DIMENSIONS = [Dimension(force, length) for force in (-1, 0, 1) for length in range(-4, 5)] + [Dimension(temperature=1)]
_BY_US_UNIT = {unit_name(dimension, "us"): dimension for dimension in _DIMENSIONS}


class Pairing(NamedTuple):
    pairs: list[tuple[Json, Json]]  # the old one, then the new
    removed: list[Json]
    added: list[Json]


def alike(first: Any, second: Any) -> bool:
    """Return whether two values are equal, ignoring the last bits of floats, which vary between machines."""
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(alike(first[key], second[key]) for key in first)
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(map(alike, first, second))
    if type(first) in (int, float) and type(second) in (int, float):
        return math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-12)
    return bool(first == second)


def in_si(amount: Json) -> list[Any]:
    """Return a quantity's value and unit in SI, so that a change of the report's units is not a change of results."""
    value, dimension = amount["value"], _BY_US_UNIT.get(amount["unit"])
    if value is None or dimension is None:
        return [value, amount["unit"]]
    return [in_system(value, dimension, "si"), unit_name(dimension, "si")]


def same_outcome(was: Json, now: Json) -> bool:
    """Return whether two checks have the same status, demand and capacity."""

    def figures(check: Json) -> list[Any]:
        return [in_si({"value": check[side], "unit": check["unit"]}) for side in ("demand", "capacity")]

    return bool(was["status"] == now["status"]) and alike(figures(was), figures(now))


def _same(was: Json, now: Json, *fields: str) -> bool:
    return all(was.get(field) == now.get(field) for field in fields)


# Each list of rules runs from the most certain to the least.
_CHECKS_BY_ID: tuple[_Rule, ...] = (
    lambda was, now: _same(was, now, "id", "load") and same_outcome(was, now),
    lambda was, now: _same(was, now, "id", "load"),
    lambda was, now: _same(was, now, "id") and same_outcome(was, now),
)
_CHECKS_WITHOUT_ID: tuple[_Rule, ...] = (
    lambda was, now: _same(was, now, "name", "load") and same_outcome(was, now),
    lambda was, now: _same(was, now, "name", "load"),
    lambda was, now: _same(was, now, "name") and same_outcome(was, now),
    lambda was, now: _same(was, now, "load", "source") and same_outcome(was, now),
    lambda was, now: _same(was, now, "load") and same_outcome(was, now),
    lambda was, now: was["capacity"] is not None and same_outcome(was, now),
)
_CONDITIONS_BY_ID: tuple[_Rule, ...] = (
    lambda was, now: _same(was, now, "id", "text"),
    lambda was, now: _same(was, now, "id"),
)
_CONDITIONS_WITHOUT_ID: tuple[_Rule, ...] = (
    lambda was, now: _same(was, now, "text"),
    lambda was, now: set(was["keys"]) == set(now["keys"]),
    lambda was, now: not set(was["keys"]).isdisjoint(now["keys"]),
)


def pair_checks(old: Json, new: Json) -> Pairing:
    """Match the checks of two results for one calc."""
    return _pair(old["checks"], new["checks"], _CHECKS_BY_ID, _CHECKS_WITHOUT_ID)


def pair_conditions(old: Json, new: Json) -> Pairing:
    """Match the conditions of two results for one calc. Release 1.0.0 had no conditions."""
    return _pair(old.get("conditions", []), new.get("conditions", []), _CONDITIONS_BY_ID, _CONDITIONS_WITHOUT_ID)


def _pair(old: list[Json], new: list[Json], by_id: Sequence[_Rule], without_id: Sequence[_Rule]) -> Pairing:
    pairs, removed, added = [], list(old), list(new)
    for matches in by_id if all(each.get("id") for each in (*old, *new)) else without_id:
        unmatched, removed = removed, []
        for was in unmatched:
            index = next((index for index, now in enumerate(added) if matches(was, now)), None)
            if index is None:
                removed.append(was)
            else:
                pairs.append((was, added.pop(index)))
    return Pairing(pairs, removed, added)
