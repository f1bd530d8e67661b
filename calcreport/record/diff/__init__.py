"""Comparing two revisions, each a spec or a record.

Between releases, a condition has changed only if its keys differ, and steps are compared as this release gives them for
each spec. A check or a condition that only one release has is a change.
"""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from calcreport.errors import Problem, SpecWarning
from calcreport.record.diff.entries import calc_entries, entry_changes, table_entries
from calcreport.record.diff.front_matter import changed_items, removed_items
from calcreport.record.diff.illustrations import changed_figures, changed_premises, changed_remarks, changed_rows
from calcreport.record.diff.revision import Revision, read_revision, recalculated, report_of, revision_of
from calcreport.record.pairing import Json
from calcreport.record.result_changes import (
    Change,
    changed_steps,
    check_changes,
    condition_changes,
    new_requirements,
    result_changes,
    steps_giving,
    verdict_changes,
    verdict_of,
)
from calcreport.report import Report
from calcreport.sheet.options import Changes, Since
from calcreport.spec.files import pictures_of
from calcreport.spec.links import REACTION, typed_key


@dataclass(frozen=True)
class CalcDifference:
    id: str
    inputs: list[Change]
    results: list[Change]
    checks: dict[tuple[str, str], Change]
    verdict: list[Change]
    steps: tuple[str, ...]
    requirements: tuple[str, ...]  # the notes for the drawings that are new or changed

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
    same_release = old.version == new.version
    # Releases word, number and arrange their steps differently, so steps are compared as one release gives them.
    steps_before, steps_after = (each.results if same_release else recalculated(each) for each in (old, new))
    kept = []
    for name in after:
        if name not in before:
            continue
        inputs = entry_changes(calc_entries(before[name]), calc_entries(after[name]))
        inputs += _file_changes(old, new, pictures_of(after[name]))
        was, now = old.results[name], new.results[name]
        inputs += _reaction_changes(was, now)
        inputs += _link_changes(was, now, inputs)
        results = result_changes(was, now)
        steps: tuple[str, ...] = ()
        requirements: tuple[str, ...] = ()
        if name in steps_before and name in steps_after:
            # Other units, or an input spelled another way, change the printed lines and nothing else.
            steps = changed_steps(steps_before[name], steps_after[name], by_line=bool(inputs) and same_units)
            requirements = new_requirements(steps_before[name], steps_after[name]) if same_units else ()
        if not same_release:
            # A result that only one release reports is not a change, unless the inputs made it so.
            results = [change for change in results if inputs or (change.old and change.new)]
            steps = tuple(dict.fromkeys((*steps, *steps_giving(now, [change.name for change in results]))))
        kept.append(
            CalcDifference(
                id=name,
                inputs=inputs,
                results=results,
                checks=check_changes(was, now),
                verdict=verdict_changes(was, now) + condition_changes(was, now, by_text=same_release),
                steps=steps,
                requirements=requirements,
            )
        )
    return Difference(
        project=_project_changes(old, new),
        changed=[calc for calc in kept if calc.has_changed],
        added={name: verdict_of(new.results[name]) for name in after if name not in before},
        removed=[name for name in before if name not in after],
        unchanged=[calc.id for calc in kept if not calc.has_changed],
    )


def _reaction_changes(old: Json, new: Json) -> list[Change]:
    """Return the changes in which reactions a calc takes, and in the loads that they bring."""

    def brought(calc: Json) -> dict[str, Json]:
        return {entry["key"]: entry for entry in calc["inputs"] if typed_key(entry["key"]).endswith(f".{REACTION}")}

    before, after = brought(old), brought(new)
    forces = [{"results": {key: each for key, each in side.items() if "value" in each}} for side in (before, after)]
    sources = [{key: each["typed"] for key, each in side.items() if "value" not in each} for side in (before, after)]
    return entry_changes(*sources) + result_changes(*forces)


def _link_changes(old: Json, new: Json, found: list[Change]) -> list[Change]:
    """Return the inputs that have the same value but now take it from another calc, or from none."""
    before, after = ({entry["key"]: entry.get("from") for entry in calc["inputs"]} for calc in (old, new))
    kept = (key for key in after if key in before and all(change.name != key for change in found))
    return [
        Change(key, *(f"from {calc}" if calc else "as typed" for calc in (before[key], after[key])))
        for key in kept
        if before[key] != after[key]
    ]


def _project_changes(old: Revision, new: Revision) -> list[Change]:
    changes = entry_changes(table_entries(old.spec.project), table_entries(new.spec.project))
    changes += entry_changes(*(_lists(revision) for revision in (old, new)))
    files = ((each.file, f"appendix[{number}].file") for number, each in enumerate(new.spec.appendix, 1))
    changes += _file_changes(old, new, files)
    read_in_both = old.letterhead.keys() & new.letterhead.keys()
    return changes + [change for change in entry_changes(old.letterhead, new.letterhead) if change.name in read_in_both]


def _lists(revision: Revision) -> dict[str, object]:
    """Return the entries of the appendices and the comments, by dotted key."""
    tables = (
        table_entries(each, f"{name}[{number}].")
        for name in ("appendix", "comment")
        for number, each in enumerate(getattr(revision.spec, name), 1)
    )
    return {key: entry for table in tables for key, entry in table.items()}


def _file_changes(old: Revision, new: Revision, files: Iterable[tuple[str, str]]) -> list[Change]:
    """Return a change for each file that has the same name in both revisions but different content."""
    kept = ((name, key) for name, key in files if name in old.files and name in new.files)
    return [Change(f"{key} (content)", old.files[n], new.files[n]) for n, key in kept if old.files[n] != new.files[n]]


def since(old: Path, report: Report) -> Since:
    """Return the changes that the revision bars mark. They include no path, so the record verifies on its own."""
    with warnings.catch_warnings(action="ignore", category=SpecWarning):  # the earlier issue cannot be corrected
        earlier = read_revision(old)
    later = revision_of(report)
    difference, project = compare(earlier, later), earlier.spec.project
    before, after = (
        {calc.identity.id: calc for calc in each.calculations} if each else {}
        for each in (report_of(earlier) if difference.changed else None, report)
    )
    same_units = project.units == report.project.units  # a table's text differs with its units
    changes = [
        Changes(
            calc.id,
            inputs=tuple(change.name for change in calc.inputs),
            steps=calc.steps,
            checks=tuple(calc.checks),
            verdict=bool(calc.verdict),
            requirements=calc.requirements,
            premises=changed_premises(before[calc.id], after[calc.id]) if calc.id in before and same_units else (),
            remarks=changed_remarks(before[calc.id], after[calc.id]) if calc.id in before and same_units else (),
            figures=changed_figures(before[calc.id], after[calc.id]) if calc.id in before else (),
            rows=changed_rows(before[calc.id], after[calc.id]) if calc.id in before and same_units else (),
        )
        for calc in difference.changed
    ]
    changes += [Changes(name, added=True) for name in difference.added]
    mark = project.current_revision
    label = ", ".join(str(part) for part in (mark and f"revision {mark}", project.issue_date) if part)
    if changes and mark and mark == report.project.current_revision:
        finding = f'Calcs have changed, but the revision is still "{mark}", so the bars carry that mark.'
        problem = Problem(finding, "project.revisions", id="conflict", advice="Add a revision.")
        warnings.warn(SpecWarning(problem._replace(file=report.source.name)), stacklevel=1)
    items = tuple(changed_items(earlier, later)), tuple(removed_items(earlier, later))
    return Since(label or "the previous issue", tuple(changes), tuple(difference.removed), *items)
