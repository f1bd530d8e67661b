"""The lists that close a calculation."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from calcreport.engine.calculation import Calculation, Check, Grid, Input, Status, Step, Topic
from calcreport.engine.sources import Document, Source

_LINE = 140  # characters
_A_THIRD_OF_A_PAGE, _MOST_OF_A_PAGE = 21, 40  # lines
_MOST_REPEATED = 5  # rows
_FEW_CHECKS = 12


def already_tabulated(calculation: Calculation) -> list[Check]:
    """Limits that are met and stand in a table of the working, if they are too many to list again one by one."""
    in_working = [item for item in calculation.items if isinstance(item, Check)]
    met = [check for check in calculation.checks if check.is_limit and check.status is Status.PASS]
    rows = {row[0] for item in calculation.items if isinstance(item, Grid) for row in item.rows}
    # A table that is all of one part leaves that part's name off its rows.
    listed = [check for check in met if rows & {check.name, check.name.removesuffix(", plate")}]
    tabulated = [check for check in listed if check not in in_working]
    return tabulated if len(tabulated) > _MOST_REPEATED else []


class CheckRow(NamedTuple):
    check: Check  # the worst of its cases
    cases: list[Check]

    @property
    def remark(self) -> str:
        if len(self.cases) == 1:
            return ""
        failed = sum(check.status is Status.FAIL for check in self.cases)
        return f"{failed} of {len(self.cases)} cases fail" if failed > 1 else f"worst of {len(self.cases)}"


def check_rows(checks: Sequence[Check]) -> list[CheckRow]:
    """A row for every case while they are few, and otherwise for the worst case of each check."""
    if len(checks) <= _FEW_CHECKS:
        return [CheckRow(check, [check]) for check in checks]
    alike: dict[object, list[Check]] = {}
    for check in checks:
        # What is to be added, and why a check was excluded, are never hidden behind a number.
        alike.setdefault(
            (check.name, check.part, check.is_limit, None if check.demand else (check.status, check.message)), []
        ).append(check)
    return [CheckRow(max(cases, key=_severity), cases) for cases in alike.values()]


def _severity(check: Check) -> tuple[bool, float]:
    return check.status is Status.FAIL, math.inf if check.utilization is None else check.utilization


class Confirmation(NamedTuple):
    source: Source
    entries: list[Input | Step]


def confirmations(calculation: Calculation) -> list[Confirmation]:
    """The values to confirm, with those of one source together so that its note is printed once."""
    grouped: dict[Source, list[Input | Step]] = {}
    for entry in calculation.to_confirm:
        assert entry.source
        grouped.setdefault(entry.source, []).append(entry)
    return [Confirmation(*pair) for pair in grouped.items()]


def length_of_lists(calculation: Calculation, references: Sequence[Document]) -> Literal["short", "middling", "long"]:
    """Roughly how much of a page the lists after the checks take, which decides where it may break."""
    notes = [note for note in calculation.notes if note.topic not in (Topic.WARNING, Topic.REQUIREMENT)]
    texts = [note.text for note in notes] + [document.reference for document in references]
    texts += [group.source.note for group in confirmations(calculation)]
    headings = len({note.topic for note in notes}) + bool(references)
    lines = 2 * headings + sum(1 + len(text) // _LINE for text in texts)
    return "short" if lines < _A_THIRD_OF_A_PAGE else "middling" if lines < _MOST_OF_A_PAGE else "long"
