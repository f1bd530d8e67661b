"""What differs between two sets of results, each in the JSON that `check --json` prints."""

import math
from typing import Any, NamedTuple

from calcreport.engine.digits import rounded, utilization_text
from calcreport.units import Dimension, in_system, unit_name

Json = dict[str, Any]

_DIMENSIONS = [Dimension(force, length) for force in (-1, 0, 1) for length in range(-4, 5)] + [Dimension(temperature=1)]
_BY_US_UNIT = {unit_name(dimension, "us"): dimension for dimension in _DIMENSIONS}


class Change(NamedTuple):
    """Each side is as it prints, or None where there was no such thing."""

    name: str
    old: str | None
    new: str | None

    def __str__(self) -> str:
        return f"{self.name}: {self.old or '(none)'} -> {self.new or '(none)'}"


def alike(first: Any, second: Any) -> bool:
    """Equal, but for the last bits of a float, which vary between machines."""
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(alike(first[key], second[key]) for key in first)
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(map(alike, first, second))
    if type(first) in (int, float) and type(second) in (int, float):
        return math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-12)
    return bool(first == second)


def verdict_changes(old: Json, new: Json) -> list[Change]:
    changes = [Change(key, old[key], new[key]) for key in ("status", "governing") if old[key] != new[key]]
    if not alike(old["utilization"], new["utilization"]):
        changes.append(Change("utilization", *_utilizations(old["utilization"], new["utilization"])))
    return changes


def verdict_of(calc: Json) -> str:
    """The status, as it is shown."""
    return "CONDITIONAL PASS" if calc["status"] == "pass" and calc.get("conditions") else str(calc["status"])


def condition_changes(old: Json, new: Json) -> list[Change]:
    before, after = ([each["text"] for each in calc.get("conditions", ())] for calc in (old, new))
    shown = verdict_of(old), verdict_of(new)
    changes = [Change("verdict", *shown)] if "CONDITIONAL PASS" in shown and shown[0] != shown[1] else []
    changes += [Change("condition", text, None) for text in before if text not in after]
    return changes + [Change("condition", None, text) for text in after if text not in before]


def result_changes(old: Json, new: Json) -> list[Change]:
    changes = []
    for name in old["results"] | new["results"]:
        before, after = old["results"].get(name), new["results"].get(name)
        if not (before and after and alike(_in_si(before), _in_si(after))):
            changes.append(Change(name, *_amounts(before, after)))
    return changes


def check_changes(old: Json, new: Json) -> dict[tuple[str, str], Change]:
    """By the name of each check and of its load."""
    earlier, later = _checks(old), _checks(new)
    changes = {}
    for key in earlier | later:
        if change := check_change(earlier.get(key), later.get(key)):
            changes[key[:2]] = change
    return changes


def check_change(before: Json | None, after: Json | None) -> Change | None:
    either = before or after
    if not either or (before and after and alike(outcome_of(before), outcome_of(after))):
        return None
    figures = _figures(*(check and [check["demand"], check["capacity"]] for check in (before, after)))
    label = f"{either['name']} ({either['load']})" if either["load"] else either["name"]
    return Change(label, _words(before, figures), _words(after, figures))


def changed_steps(old: Json, new: Json, by_line: bool) -> tuple[str, ...]:
    """The symbols of the steps whose value, formula or source has changed; `by_line`, or whose substituted line."""

    def working(step: Json) -> list[Any]:
        return [_in_si(step), step["formula"], step["source"], step["basis"], by_line and step.get("substituted")]

    before = {step["symbol"]: working(step) for step in old["steps"]}
    return tuple(step["symbol"] for step in new["steps"] if not alike(before.get(step["symbol"]), working(step)))


def check_comparable(calc: Json) -> None:
    """Raises what comparing these stored results, or describing a change to them, would."""
    verdict_changes(calc, calc)
    condition_changes(calc, calc)
    result_changes(calc, calc)
    check_changes(calc, calc)
    changed_steps(calc, calc, by_line=True)
    _utilizations(calc["utilization"], 0)
    for amount in calc["results"].values():
        _amounts(amount, None)
    for check in calc["checks"]:
        _words(check, 4)


def _in_si(amount: Json) -> list[Any]:
    """So that a change of the report's units is not a change of its results."""
    value, dimension = amount["value"], _BY_US_UNIT.get(amount["unit"])
    if value is None or dimension is None:
        return [value, amount["unit"]]
    return [in_system(value, dimension, "si"), unit_name(dimension, "si")]


def _checks(calc: Json) -> dict[tuple[str, str, int], Json]:
    found: dict[tuple[str, str, int], Json] = {}
    for check in calc["checks"]:
        key = (check["name"], check["load"] or "")
        found[*key, sum(other[:2] == key for other in found)] = check
    return found


def outcome_of(check: Json) -> list[Any]:
    return [
        check["status"],
        *(_in_si({"value": check[side], "unit": check["unit"]}) for side in ("demand", "capacity")),
    ]


def _words(check: Json | None, figures: int) -> str | None:
    if check is None:
        return None
    if check["demand"] is None or check["capacity"] is None:
        return str(check["status"])
    capacity = f"{rounded(check['capacity'], figures)} {check['unit'] or ''}".strip()
    return f"{check['status']}, {rounded(check['demand'], figures)} against {capacity}"


def _amounts(*amounts: Json | None) -> list[str | None]:
    figures = _figures(*([amount and amount["value"]] for amount in amounts))
    return [f"{rounded(amount['value'], figures)} {amount['unit']}".strip() if amount else None for amount in amounts]


def _figures(*sides: Any) -> int:
    """As many as it takes to show that two lists of numbers differ."""

    def to(figures: int, numbers: Any) -> list[str]:
        return [f"{number:.{figures - 1}e}" for number in numbers or () if number is not None]

    return next((figures for figures in range(4, 11) if to(figures, sides[0]) != to(figures, sides[1])), 4)


def _utilizations(*ratios: float | None) -> list[str | None]:
    texts = [None if ratio is None else utilization_text(ratio, ratio <= 1) for ratio in ratios]
    return texts if texts[0] != texts[1] else _amounts(*({"value": ratio, "unit": ""} for ratio in ratios))
