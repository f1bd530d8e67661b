"""Comparing a record's stored results, checks and conditions with those that its spec gives now.

A check, result or condition that is added, renamed with the same figures, or reworded is a note, even if it changes
what governs. Different figures, a stored item that is gone, and a calc that no longer passes are findings.
"""

from collections.abc import Iterator

from calcreport.record.pairing import Json, Pairing, pair_checks, pair_conditions
from calcreport.record.result_changes import Change, check_change, result_changes, verdict_changes

_SOUND = ("pass", "capacity")
_NOW = {"fail": "fails", "incomplete": "is incomplete"}


def compare_results(stored: Json, fresh: Json, may_add: bool) -> tuple[list[str], list[str]]:
    """Return the differences, and notes on what this version adds or rewords.

    `may_add` is true for a record of another version. Otherwise an added check or condition is a difference.
    """
    if [calc["id"] for calc in stored["calcs"]] != [calc["id"] for calc in fresh["calcs"]]:
        return ["The stored results are not of the calcs in the attached spec."], []
    differences: list[str] = []
    additions: list[str] = []
    for old, new in zip(stored["calcs"], fresh["calcs"], strict=True):
        checks = pair_checks(old, new)
        conditions = pair_conditions(old, new)
        verdict = verdict_changes(old, new)
        changes = [change for change in result_changes(old, new) if change.old is not None]
        changes += _check_changes(checks, may_add)
        if may_add:
            additions += (f"Calc {new['id']}: this version {words}" for words in _notes(old, new, checks, conditions))
            if old["status"] in _SOUND and new["status"] not in _SOUND:
                differences.append(_no_longer_passes(new))
                verdict = []
            elif old["status"] == new["status"] and new["governing"] in _newly_calculated(checks):
                verdict = []
        for name, was, now in (*verdict, *changes):
            differences.append(
                f"Calc {new['id']}, {name}: stored as {was or 'none'}, but calculated as {now or 'none'}."
            )
        lost = [f'states a condition that its spec no longer gives: "{each["text"]}"' for each in conditions.removed]
        if not may_add:
            lost += [f'lacks a condition that its spec gives: "{each["text"]}"' for each in conditions.added]
        differences += (f"Calc {new['id']} {words}" for words in lost)
    return differences, additions


def _was_calculated(check: Json) -> bool:
    return check["status"] in ("pass", "fail")


def _check_changes(checks: Pairing, may_add: bool) -> Iterator[Change]:
    """Yield the changed checks. If `may_add`, one that the record lists but did not calculate is skipped."""
    for was, now in (*checks.pairs, *((was, None) for was in checks.removed)):
        if (_was_calculated(was) or not may_add) and (change := check_change(was, now)):
            yield change
    if not may_add:
        yield from filter(None, (check_change(None, now) for now in checks.added))


def _newly_calculated(checks: Pairing) -> list[str]:
    worked = [now for was, now in checks.pairs if _was_calculated(now) and not _was_calculated(was)]
    return list(dict.fromkeys(check["name"] for check in (*worked, *checks.added)))


def _no_longer_passes(calc: Json) -> str:
    unmet = dict.fromkeys(check["name"] for check in calc["checks"] if check["status"] == calc["status"])
    return f"Calc {calc['id']} no longer passes. By this version it {_NOW[calc['status']]}: {'; '.join(unmet)}."


def _notes(old: Json, new: Json, checks: Pairing, conditions: Pairing) -> Iterator[str]:
    if names := _newly_calculated(checks):
        governs = new["governing"] in names and new["governing"] != old["governing"]
        yield f"also checks {'; '.join(names)}." + f" {new['governing']} now governs." * governs
    if renamed := {was["name"]: now["name"] for was, now in checks.pairs if was["name"] != now["name"]}:
        yield f"renames {'; '.join(f'{was} as {now}' for was, now in renamed.items())}."
    if unlisted := dict.fromkeys(was["name"] for was in checks.removed if not _was_calculated(was)):
        yield f"no longer lists as unchecked: {'; '.join(unlisted)}."
    if results := [name for name in new["results"] if name not in old["results"]]:
        yield f"also gives {', '.join(results)}."
    if conditions.added:
        yield "adds a condition that the record does not state."
    for was, now in conditions.pairs:
        if was["text"] != now["text"]:
            yield f'words a condition differently. The record has: "{was["text"]}"'
