"""A record's stored results against those that its spec gives today."""

from collections.abc import Iterator

from calcreport.record.result_changes import Json, result_changes, verdict_changes

_SOUND = ("pass", "capacity")
_NOW = {"fail": "fails", "incomplete": "is incomplete"}


def compare_results(stored: Json, fresh: Json, may_add: bool) -> tuple[list[str], list[str]]:
    """The differences; and if this version `may_add` to what the record's own checked, what it has added."""
    if [calc["id"] for calc in stored["calcs"]] != [calc["id"] for calc in fresh["calcs"]]:
        return ["The stored results are not of the calcs in the attached spec."], []
    differences: list[str] = []
    additions: list[str] = []
    for old, new in zip(stored["calcs"], fresh["calcs"], strict=True):
        changes = [change for change in result_changes(old, new) if change.old is not None]
        verdict = verdict_changes(old, new)
        if may_add:
            added = list(dict.fromkeys(check["name"] for check in new["checks"] if not _has(old, check["name"])))
            additions += _additions(old, new, added)
            if old["status"] in _SOUND and new["status"] not in _SOUND:
                differences.append(_no_longer_passes(new))
                verdict = []
            elif old["status"] == new["status"] and new["governing"] in added:
                verdict = []
        for name, was, now in (*verdict, *changes):
            differences.append(
                f"Calc {new['id']}, {name}: stored as {was or 'none'}, but works out as {now or 'none'}."
            )
    return differences, additions


def _has(calc: Json, name: str) -> bool:
    return any(check["name"] == name for check in calc["checks"])


def _no_longer_passes(calc: Json) -> str:
    unmet = dict.fromkeys(check["name"] for check in calc["checks"] if check["status"] == calc["status"])
    return f"Calc {calc['id']} no longer passes. By this version it {_NOW[calc['status']]}: {'; '.join(unmet)}."


def _additions(old: Json, new: Json, checks: list[str]) -> Iterator[str]:
    if checks:
        governs = f" {new['governing']} now governs." if new["governing"] in checks else ""
        yield f"Calc {new['id']}: this version also checks {'; '.join(checks)}.{governs}"
    if results := [name for name in new["results"] if name not in old["results"]]:
        yield f"Calc {new['id']}: this version also gives {', '.join(results)}."
    if any(condition not in old.get("conditions", ()) for condition in new["conditions"]):
        yield f"Calc {new['id']}: this version adds a condition that the record does not state."
