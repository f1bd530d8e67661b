"""A record's stored results, checks and conditions against those that its spec gives today."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from calcreport.record.result_changes import (
    Change,
    Json,
    alike,
    check_change,
    outcome_of,
    result_changes,
    verdict_changes,
)

_SOUND = ("pass", "capacity")
_NOW = {"fail": "fails", "incomplete": "is incomplete"}

Likeness = Callable[[Json, Json], bool]


class _Pairing(NamedTuple):
    pairs: list[tuple[Json, Json]]
    gone: list[Json]
    added: list[Json]


def compare_results(stored: Json, fresh: Json, may_add: bool) -> tuple[list[str], list[str]]:
    """The differences; and if this version `may_add` to the record's own checks and reword them, how it has."""
    if [calc["id"] for calc in stored["calcs"]] != [calc["id"] for calc in fresh["calcs"]]:
        return ["The stored results are not of the calcs in the attached spec."], []
    differences: list[str] = []
    additions: list[str] = []
    for old, new in zip(stored["calcs"], fresh["calcs"], strict=True):
        checks = _paired(old["checks"], new["checks"], *_SAME_CHECK)
        conditions = _paired(old.get("conditions", []), new["conditions"], *_SAME_CONDITION)
        verdict = verdict_changes(old, new)
        changes = [change for change in result_changes(old, new) if change.old is not None]
        changes += _check_changes(checks, may_add)
        if may_add:
            additions += (f"Calc {new['id']}: this version {words}" for words in _notes(old, new, checks, conditions))
            if old["status"] in _SOUND and new["status"] not in _SOUND:
                differences.append(_no_longer_passes(new))
                verdict = []
            elif old["status"] == new["status"] and new["governing"] in _newly_worked(checks):
                verdict = []
            elif any((was["name"], now["name"]) == (old["governing"], new["governing"]) for was, now in checks.pairs):
                verdict = [change for change in verdict if change.name != "governing"]
        for name, was, now in (*verdict, *changes):
            differences.append(
                f"Calc {new['id']}, {name}: stored as {was or 'none'}, but works out as {now or 'none'}."
            )
        lost = [f'states a condition that its spec no longer gives: "{each["text"]}"' for each in conditions.gone]
        if not may_add:
            lost += [f'lacks a condition that its spec gives: "{each["text"]}"' for each in conditions.added]
        differences += (f"Calc {new['id']} {words}" for words in lost)
    return differences, additions


def _same_outcome(was: Json, now: Json) -> bool:
    return alike(outcome_of(was), outcome_of(now))


def _same_place(was: Json, now: Json) -> bool:
    return (was["name"], was["load"]) == (now["name"], now["load"])


# From surest to least sure. A check that has been renamed is known by its figures, and a condition by its keys.
_SAME_CHECK: tuple[Likeness, ...] = (
    lambda was, now: _same_place(was, now) and _same_outcome(was, now),
    _same_place,
    lambda was, now: was["name"] == now["name"] and _same_outcome(was, now),
    lambda was, now: was["load"] == now["load"] and _same_outcome(was, now),
    lambda was, now: was["capacity"] is not None and _same_outcome(was, now),
)
_SAME_CONDITION: tuple[Likeness, ...] = (
    lambda was, now: was["text"] == now["text"],
    lambda was, now: set(was["keys"]) == set(now["keys"]),
    lambda was, now: not set(was["keys"]).isdisjoint(now["keys"]),
)


def _paired(old: list[Json], new: list[Json], *likenesses: Likeness) -> _Pairing:
    pairs, gone, added = [], list(old), list(new)
    for is_like in likenesses:
        waiting, gone = gone, []
        for was in waiting:
            index = next((index for index, now in enumerate(added) if is_like(was, now)), None)
            if index is None:
                gone.append(was)
            else:
                pairs.append((was, added.pop(index)))
    return _Pairing(pairs, gone, added)


def _was_worked(check: Json) -> bool:
    return check["status"] in ("pass", "fail")


def _check_changes(checks: _Pairing, may_add: bool) -> Iterator[Change]:
    """A check that the record lists but did not work has no figures for a later version to contradict."""
    for was, now in (*checks.pairs, *((was, None) for was in checks.gone)):
        if (_was_worked(was) or not may_add) and (change := check_change(was, now)):
            yield change
    if not may_add:
        yield from filter(None, (check_change(None, now) for now in checks.added))


def _newly_worked(checks: _Pairing) -> list[str]:
    worked = [now for was, now in checks.pairs if _was_worked(now) and not _was_worked(was)]
    return list(dict.fromkeys(check["name"] for check in (*worked, *checks.added)))


def _no_longer_passes(calc: Json) -> str:
    unmet = dict.fromkeys(check["name"] for check in calc["checks"] if check["status"] == calc["status"])
    return f"Calc {calc['id']} no longer passes. By this version it {_NOW[calc['status']]}: {'; '.join(unmet)}."


def _notes(old: Json, new: Json, checks: _Pairing, conditions: _Pairing) -> Iterator[str]:
    if names := _newly_worked(checks):
        governs = new["governing"] in names and new["governing"] != old["governing"]
        yield f"also checks {'; '.join(names)}." + f" {new['governing']} now governs." * governs
    if renamed := {was["name"]: now["name"] for was, now in checks.pairs if was["name"] != now["name"]}:
        yield f"renames {'; '.join(f'{was} as {now}' for was, now in renamed.items())}."
    if unlisted := dict.fromkeys(was["name"] for was in checks.gone if not _was_worked(was)):
        yield f"no longer lists as unchecked: {'; '.join(unlisted)}."
    if results := [name for name in new["results"] if name not in old["results"]]:
        yield f"also gives {', '.join(results)}."
    if conditions.added:
        yield "adds a condition that the record does not state."
    for was, now in conditions.pairs:
        if was["text"] != now["text"]:
            yield f'words a condition differently. The record has: "{was["text"]}"'
