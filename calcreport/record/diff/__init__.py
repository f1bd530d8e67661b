"""Comparing two revisions, each a spec or a record."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from calcreport.record.diff.entries import calc_entries, entry_changes, table_entries
from calcreport.record.diff.revision import Revision, read_revision, revision_of
from calcreport.record.pairing import Json
from calcreport.record.result_changes import (
    Change,
    changed_steps,
    check_changes,
    condition_changes,
    result_changes,
    verdict_changes,
    verdict_of,
)
from calcreport.report import Report
from calcreport.sheet.options import Changes, Since
from calcreport.spec.files import pictures_of


@dataclass(frozen=True)
class CalcDifference:
    id: str
    inputs: list[Change]
    results: list[Change]
    checks: dict[tuple[str, str], Change]
    verdict: list[Change]
    steps: tuple[str, ...]

    @property
    def has_changed(self) -> bool:
        return bool(self.steps) or any(self.changes().values())

    def changes(self) -> dict[str, list[Change]]:
        checks = list(self.checks.values())
        return {"inputs": self.inputs, "results": self.results, "checks": checks, "verdict": self.verdict}


@dataclass(frozen=True)
class Difference:
    project: list[Change]
    changed: list[CalcDifference]
    added: dict[str, str]  # each calc's id, and its status
    removed: list[str]
    unchanged: list[str]

    def to_json(self) -> Json:
        def listed(changes: list[Change]) -> list[Json]:
            return [change._asdict() for change in changes]

        changed = [
            {"id": calc.id, **{kind: listed(found) for kind, found in calc.changes().items()}, "steps": [*calc.steps]}
            for calc in self.changed
        ]
        return {
            "format": 1,
            "project": listed(self.project),
            "changed": changed,
            "added": list(self.added),
            "removed": self.removed,
            "unchanged": self.unchanged,
        }


def compare(old: Revision, new: Revision) -> Difference:
    before = {calc.id: calc for calc in old.spec.calc}
    after = {calc.id: calc for calc in new.spec.calc}
    same_units = old.spec.project.units == new.spec.project.units
    kept = []
    for name in after:
        if name not in before:
            continue
        inputs = entry_changes(calc_entries(before[name]), calc_entries(after[name]))
        inputs += _file_changes(old, new, pictures_of(after[name]))
        was, now = old.results[name], new.results[name]
        kept.append(
            CalcDifference(
                id=name,
                inputs=inputs,
                results=result_changes(was, now),
                checks=check_changes(was, now),
                verdict=verdict_changes(was, now) + condition_changes(was, now, by_text=old.version == new.version),
                # Other units, or an input spelled another way, change the printed lines and nothing else.
                steps=changed_steps(was, now, by_line=bool(inputs) and same_units),
            )
        )
    return Difference(
        project=_project_changes(old, new),
        changed=[calc for calc in kept if calc.has_changed],
        added={name: verdict_of(new.results[name]) for name in after if name not in before},
        removed=[name for name in before if name not in after],
        unchanged=[calc.id for calc in kept if not calc.has_changed],
    )


def _project_changes(old: Revision, new: Revision) -> list[Change]:
    changes = entry_changes(table_entries(old.spec.project), table_entries(new.spec.project))
    changes += entry_changes(*(_appendices(revision) for revision in (old, new)))
    files = ((each.file, f"appendix[{number}].file") for number, each in enumerate(new.spec.appendix, 1))
    changes += _file_changes(old, new, files)
    read_in_both = old.letterhead.keys() & new.letterhead.keys()
    return changes + [change for change in entry_changes(old.letterhead, new.letterhead) if change.name in read_in_both]


def _appendices(revision: Revision) -> dict[str, object]:
    tables = (table_entries(each, f"appendix[{number}].") for number, each in enumerate(revision.spec.appendix, 1))
    return {key: entry for table in tables for key, entry in table.items()}


def _file_changes(old: Revision, new: Revision, files: Iterable[tuple[str, str]]) -> list[Change]:
    """Return a change for each file that has the same name in both revisions but different content."""
    kept = ((name, key) for name, key in files if name in old.files and name in new.files)
    return [Change(f"{key} (content)", old.files[n], new.files[n]) for n, key in kept if old.files[n] != new.files[n]]


def since(old: Path, report: Report) -> Since:
    """Return the changes that the revision bars mark. They include no path, so the record verifies on its own."""
    earlier = read_revision(old)
    difference, project = compare(earlier, revision_of(report)), earlier.spec.project
    changes = [
        Changes(
            calc.id,
            inputs=tuple(change.name for change in calc.inputs),
            steps=calc.steps,
            checks=tuple(calc.checks),
            verdict=bool(calc.verdict),
        )
        for calc in difference.changed
    ]
    changes += [Changes(name, added=True) for name in difference.added]
    mark = project.current_revision
    label = ", ".join(str(part) for part in (mark and f"revision {mark}", project.date) if part)
    return Since(label or "the previous issue", tuple(changes), tuple(difference.removed))
