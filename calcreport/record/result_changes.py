"""Comparing two sets of results, each in the JSON that `check --json` prints."""

from typing import Any, NamedTuple

from calcreport.engine.calculation import Topic
from calcreport.engine.digits import rounded, utilization_text
from calcreport.record.pairing import Json, alike, in_si, pair_checks, pair_conditions, same_outcome
from calcreport.units import written_unit


class Change(NamedTuple):
    """One difference. `old` and `new` are the printed values, or None where the item is absent."""

    name: str
    old: str | None
    new: str | None

    def __str__(self) -> str:
        return f"{self.name}: {self.old or '(none)'} -> {self.new or '(none)'}"


def verdict_changes(old: Json, new: Json) -> list[Change]:
    """Return the changes to a calc's status, governing check and utilization. A renamed check is not a change."""
    changes = [Change("status", old["status"], new["status"])] if old["status"] != new["status"] else []
    governing = old["governing"], new["governing"]
    if governing[0] != governing[1] and not any(
        (was["name"], now["name"]) == governing for was, now in pair_checks(old, new).pairs
    ):
        changes.append(Change("governing", *governing))
    if not alike(old["utilization"], new["utilization"]):
        changes.append(Change("utilization", *_utilizations(old["utilization"], new["utilization"])))
    return changes


def verdict_of(calc: Json) -> str:
    """Return a calc's status as it is shown, which distinguishes a conditional pass."""
    return "CONDITIONAL PASS" if calc["status"] == "pass" and calc.get("conditions") else str(calc["status"])


def condition_changes(old: Json, new: Json, by_text: bool) -> list[Change]:
    """Return the conditions that were removed, added or changed.

    A condition has changed if its keys have. Its text counts too if `by_text`, which suits results of one release:
    between releases, new text may only be new wording.
    """
    pairs, removed, added = pair_conditions(old, new)
    for was, now in pairs:
        if was["text"] != now["text"] and (by_text or set(was["keys"]) != set(now["keys"])):
            removed.append(was)
            added.append(now)
    shown = verdict_of(old), verdict_of(new)
    changes = [Change("verdict", *shown)] if "CONDITIONAL PASS" in shown and shown[0] != shown[1] else []
    changes += [Change("condition", each["text"], None) for each in removed]
    return changes + [Change("condition", None, each["text"]) for each in added]


def result_changes(old: Json, new: Json) -> list[Change]:
    changes = []
    for name in old["results"] | new["results"]:
        before, after = old["results"].get(name), new["results"].get(name)
        if not (before and after and alike(in_si(before), in_si(after))):
            changes.append(Change(name, *_amounts(*_as_shown(before, after, "value"))))
    return changes


def check_changes(old: Json, new: Json) -> dict[tuple[str, str], Change]:
    """Return the checks whose outcome changed, by their name and load case as the newer results give them."""
    pairs, removed, _ = pair_checks(old, new)
    earlier = {id(now): was for was, now in pairs}
    sides = [*((earlier.get(id(now)), now) for now in new["checks"]), *((was, None) for was in removed)]
    changes = {}
    for was, now in sides:
        if (check := now or was) and (change := check_change(was, now)):
            changes[check["name"], check["load"] or ""] = change
    return changes


def check_change(before: Json | None, after: Json | None) -> Change | None:
    """Return the change between two versions of a check, either of which may be absent, or None if they agree."""
    either = after or before
    if not either or (before and after and same_outcome(before, after)):
        return None
    before, after = _as_shown(before, after, "demand", "capacity")
    figures = _figures(*(check and [check["demand"], check["capacity"]] for check in (before, after)))
    label = f"{either['name']} ({either['load']})" if either["load"] else either["name"]
    return Change(label, _words(before, figures), _words(after, figures))


def changed_steps(old: Json, new: Json, by_line: bool) -> tuple[str, ...]:
    """Return the symbols of the steps whose value, formula or source changed.

    If `by_line`, a change to the substituted line counts too.
    """

    def working(step: Json) -> list[Any]:
        amount = step.get("converted") or step
        return [in_si(amount), step["formula"], step["source"], step["basis"], by_line and step.get("substituted")]

    before = {step["symbol"]: working(step) for step in old["steps"]}
    return tuple(step["symbol"] for step in new["steps"] if not alike(before.get(step["symbol"]), working(step)))


def new_requirements(old: Json, new: Json) -> tuple[str, ...]:
    """Return the notes for the drawings that only the newer results have."""
    before, after = (calc["notes"].get(Topic.REQUIREMENT.value, ()) for calc in (old, new))
    return tuple(text for text in after if text not in before)


def steps_giving(calc: Json, results: list[str]) -> list[str]:
    """Return the symbols of the steps whose value is one of the named results."""
    amounts = [in_si(calc["results"][name]) for name in results if name in calc["results"]]
    return [
        step["symbol"]
        for step in calc["steps"]
        if any(alike(in_si(step.get("converted") or step), amount) for amount in amounts)
    ]


def check_comparable(calc: Json) -> None:
    """Validate stored results by comparing them with themselves. Malformed ones raise here, and not later."""
    verdict_changes(calc, calc)
    condition_changes(calc, calc, by_text=True)
    for condition in calc.get("conditions", ()):
        Change("condition", condition["text"], " ".join(condition["keys"]))
    result_changes(calc, calc)
    check_changes(calc, calc)
    changed_steps(calc, calc, by_line=True)
    _utilizations(calc["utilization"], 0)
    new_requirements(calc, calc)
    steps_giving(calc, list(calc["results"]))
    for entry in calc["inputs"]:
        Change(entry["key"].strip(), entry.get("from"), None)
    for amount in calc["results"].values():
        _amounts(*_as_shown(amount, None, "value"))
    for check in calc["checks"]:
        _words(_as_shown(check, None, "demand", "capacity")[0], 4)


def _as_shown(old: Json | None, new: Json | None, *fields: str) -> list[Json | None]:
    """Return two versions of a result or check with these fields in the unit that the newer sheet shows them in."""

    def converted(entry: Json) -> Json:
        shown = (new if new and new["unit"] == entry["unit"] else entry).get("shown_in")
        if not shown:
            return entry
        return entry | {"unit": shown["unit"]} | {f: entry[f] and entry[f] / shown["size"] for f in fields}

    return [entry and converted(entry) for entry in (old, new)]


def _words(check: Json | None, figures: int) -> str | None:
    if check is None:
        return None
    if check["demand"] is None or check["capacity"] is None:
        return str(check["status"])
    capacity = f"{rounded(check['capacity'], figures)} {written_unit(check['unit'] or '')}".strip()
    return f"{check['status']}, {rounded(check['demand'], figures)} against {capacity}"


def _amounts(*amounts: Json | None) -> list[str | None]:
    figures = _figures(*([amount and amount["value"]] for amount in amounts))
    return [
        f"{rounded(amount['value'], figures)} {written_unit(amount['unit'])}".strip() if amount else None
        for amount in amounts
    ]


def _figures(*sides: Any) -> int:
    """Return the number of significant figures needed to show that two lists of numbers differ."""

    def to(figures: int, numbers: Any) -> list[str]:
        return [f"{number:.{figures - 1}e}" for number in numbers or () if number is not None]

    return next((figures for figures in range(4, 11) if to(figures, sides[0]) != to(figures, sides[1])), 4)


def _utilizations(*ratios: float | None) -> list[str | None]:
    texts = [None if ratio is None else utilization_text(ratio, ratio <= 1) for ratio in ratios]
    return texts if texts[0] != texts[1] else _amounts(*({"value": ratio, "unit": ""} for ratio in ratios))
