"""The end of a calc's sheet: its table of checks, and its lists of notes.

The table has a row for each check and load case or, beyond 12 rows, for the worst case of each check. It omits a
satisfied check that the steps show or that a worse case covers, except in a brief, checker's or revised copy.
"""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from calcreport.engine.calculation import Calculation, Cell, Check, Grid, Status, Topic
from calcreport.engine.prose import listed
from calcreport.engine.sources import Basis, Document

_LINE = 140  # characters
_SHORT_LISTS, _MEDIUM_LISTS = 21, 40  # lines: about a third of a page, and most of one
_FEW_CHECKS = 12


def already_tabulated(calculation: Calculation) -> list[Check]:
    """Return the satisfied checks that the steps or their tables show, which need not be listed again.

    A check that a worse case of the same check covers is among them.
    """
    among_steps = [item for item in calculation.items if isinstance(item, Check)]
    rows = [row for item in calculation.items if isinstance(item, Grid) for row in item.rows]
    met = [check for check in calculation.checks if check.status is Status.PASS]
    return [
        check
        for check in met
        if check in among_steps or any(_shows(row, check) for row in rows) or _has_worse_case(check, met)
    ]


def _has_worse_case(check: Check, checks: Sequence[Check]) -> bool:
    alike = [each for each in checks if each.case and (each.id, each.name) == (check.id, check.name)]
    return max(alike, key=_severity, default=check) is not check


def _shows(row: Sequence[Cell], check: Check) -> bool:
    """Return whether a table's row has a limit's provided size (or its name), verdict and source, or a case's check."""
    if not check.is_limit:
        return all(cell in row for cell in (check.case, check.name, check.capacity))
    provided = check.demand if check.is_maximum else check.capacity
    return all(cell in row for cell in (provided or check.name, check.status, check.source))


class CheckRow(NamedTuple):
    check: Check  # the governing case
    cases: list[Check]

    @property
    def remark(self) -> str:
        if len(self.cases) == 1:
            return ""
        failed = sum(check.status is Status.FAIL for check in self.cases)
        return f"{failed} of {len(self.cases)} cases fail" if failed > 1 else f"worst of {len(self.cases)}"


def check_rows(checks: Sequence[Check]) -> list[CheckRow]:
    """Return a row for every case if there are few, and otherwise for the governing case of each check."""
    if len(checks) <= _FEW_CHECKS:
        return [CheckRow(check, [check]) for check in checks]
    alike: dict[object, list[Check]] = {}
    for check in checks:
        # An incomplete or excluded check keeps its own row, so that its message is not hidden.
        alike.setdefault(
            (check.id, check.part, check.is_limit, None if check.demand else (check.status, check.message)), []
        ).append(check)
    return [CheckRow(max(cases, key=_severity), cases) for cases in alike.values()]


def _severity(check: Check) -> tuple[bool, float]:
    return check.status is Status.FAIL, math.inf if check.utilization is None else check.utilization


def secondary_sources(documents: Sequence[Document]) -> str:
    """Return the statement on secondary sources, or "" if none of the documents needs it."""
    names = [document.name for document in documents if document.basis is Basis.SECONDARY]
    if not names:
        return ""
    subject = listed(names) if len(names) < len(documents) else "the references"
    return f"Except as noted, the rules of {subject} are from secondary sources that quote them, not the originals."


def length_of_lists(calculation: Calculation, references: Sequence[Document]) -> Literal["short", "medium", "long"]:
    """Estimate the length of the lists after the checks, which decides where the page may break."""
    notes = [note for note in calculation.notes if note.topic not in (Topic.WARNING, Topic.REQUIREMENT, Topic.CONFIRM)]
    texts = [note.text for note in notes] + [document.reference for document in references]
    texts += list({rule.text for rule in calculation.rules}) if references else []
    headings = len({note.topic for note in notes}) + bool(references)
    lines = headings + sum(map(len, texts)) // _LINE
    return "short" if lines < _SHORT_LISTS else "medium" if lines < _MEDIUM_LISTS else "long"
