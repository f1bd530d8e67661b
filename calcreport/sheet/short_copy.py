"""Chooses the calcs that a short copy prints in full, and builds the schedule of the rest."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Calculation, Input, Note, Status, Topic
from calcreport.report import Report
from calcreport.sheet.inputs import grouped
from calcreport.spec.tables.calc import Calc

_MAX_ROWS = 50  # per part, so that a long schedule is laid out on several cores
_TOPICS = {
    Topic.WARNING: "Warning",
    Topic.REQUIREMENT: "On the drawings",
    Topic.ASSUMPTION: "Assumed",
    Topic.NOT_CHECKED: "Not checked",
}


class Row(NamedTuple):
    calc: Calculation
    inputs: list[tuple[str, list[Input]]]  # by table
    notes: dict[str, list[str]]  # by heading; only the notes that are not common to the family


class Schedule(NamedTuple):
    governing: Calculation
    shared: dict[str, list[str]]  # notes that apply to every row
    rows: Sequence[Row]
    is_first: bool  # False if it continues its family's schedule


class ShortCopy:
    def __init__(self, report: Report) -> None:
        families: dict[Hashable, list[Calculation]] = {}
        for typed, calc in zip(report.calcs, report.calculations, strict=True):
            families.setdefault(_family(typed, calc), []).append(calc)
        self.schedules = [schedule for family in families.values() for schedule in _schedules(family)]
        scheduled = {row.calc.identity.id for schedule in self.schedules for row in schedule.rows}
        self.in_full = [calc for calc in report.calculations if calc.identity.id not in scheduled]
        self.count = len(scheduled)

    @property
    def parts(self) -> list[list[Schedule]]:
        parts: list[list[Schedule]] = []
        for schedule in self.schedules:
            if not parts or sum(len(each.rows) for each in (*parts[-1], schedule)) > _MAX_ROWS:
                parts.append([])
            parts[-1].append(schedule)
        return parts


def _family(typed: Calc, calc: Calculation) -> Hashable:
    """Return a key shared by calcs that can represent one another. Custom calcs must have identical steps."""
    if calc.is_custom:
        return repr([getattr(typed, name, None) for name in ("template", "step")])
    return typed.type, typed.method, getattr(typed, "joint", None)


def _schedules(family: list[Calculation]) -> Iterator[Schedule]:
    governing = max(family, key=lambda calc: calc.utilization or 0)
    others = [calc for calc in family if calc is not governing and calc.status is Status.PASS and not calc.conditions]
    if not others:
        return
    shared = set.intersection(*(set(calc.notes) for calc in others))
    # The governing calc lists its assumptions and unchecked items, so the schedule does not repeat them.
    printed = {note for note in shared & set(governing.notes) if note.topic not in (Topic.WARNING, Topic.REQUIREMENT)}
    for_all = _by_heading([note for note in others[0].notes if note in shared - printed])
    rows = [
        Row(calc, list(grouped(calc).values()), _by_heading([n for n in calc.notes if n not in shared]))
        for calc in others
    ]
    for start in range(0, len(rows), _MAX_ROWS):
        yield Schedule(governing, for_all, rows[start : start + _MAX_ROWS], start == 0)


def _by_heading(notes: list[Note]) -> dict[str, list[str]]:
    texts = {heading: [note.statement for note in notes if note.topic is topic] for topic, heading in _TOPICS.items()}
    return {heading: found for heading, found in texts.items() if found}
