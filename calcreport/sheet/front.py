"""The content of a package's cover and front pages: the tally of verdicts, the index, the summary and the load path."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from calcreport.basis import named
from calcreport.engine.calculation import Calculation, Status
from calcreport.engine.sources import Document
from calcreport.report import Report
from calcreport.sheet.load_path import LoadPath

_SHORT_INDEX = 40  # calcs; a longer index is a separate part, so it stays cached when a calc's numbers change
_MAX_ROWS = 250  # per part, to limit memory

_OUTCOMES = {
    "fail": ("fails", "fail"),
    "incomplete": ("is incomplete", "are incomplete"),
    "conditional pass": ("is a CONDITIONAL PASS", "are a CONDITIONAL PASS"),
    "pass": ("passes", "pass"),
    "no check": ("gives values only", "give values only"),
    "capacity": ("gives a capacity only", "give capacities only"),
}


class Section(NamedTuple):
    name: str
    calcs: Sequence[Calculation] = ()
    is_first: bool = True  # False if it continues from the previous part
    is_last: bool = True


class MethodUse(NamedTuple):
    title: str
    caveat: str
    calcs: str


class Front:
    def __init__(self, report: Report, in_full: Sequence[Calculation]) -> None:
        calcs = report.calculations
        self.load_path = LoadPath(calcs)
        self.parts = _parts(in_full, bool(report.project.revisions), bool(self.load_path.rows))
        self.tally = _tally(calcs) + _exclusions(calcs)
        self.methods = _methods(calcs)
        self.documents = _references({document for calc in calcs for document in calc.documents})


def _references(documents: Iterable[Document]) -> list[Document]:
    """List each publication once, with what every method says of it. One cited with no year joins a dated edition."""
    found: list[Document] = []
    for document in sorted(documents, key=lambda each: (each.name, each.reference)):
        title = f"{document.reference.partition('. ')[0].rstrip('.')}."
        if found and f"{document.name} ".startswith(f"{found[-1].name} ") and found[-1].reference.startswith(title):
            found[-1] = replace(document, reference=found[-1].reference + document.reference.removeprefix(title))
        else:
            found.append(document)
    return found


def _parts(calcs: Sequence[Calculation], has_revisions: bool, has_load_path: bool) -> list[list[Section]]:
    def continued(name: str) -> list[list[Section]]:
        starts = range(0, len(calcs), _MAX_ROWS)
        return [[Section(name, calcs[at : at + _MAX_ROWS], at == 0, at == starts[-1])] for at in starts]

    index, summary = continued("index"), continued("summary")
    summary[0][:0] = [Section("revisions")] * has_revisions + [Section("criteria")]
    summary[-1] += [Section("load path")] * has_load_path + [Section("references")]
    return [index[0] + summary[0]] if len(calcs) <= _SHORT_INDEX else index + summary


def _tally(calcs: Sequence[Calculation]) -> str:
    """Return a sentence that counts the verdicts, such as "Of 10 calcs, 1 fails and 9 pass"."""
    counts = Counter(calc.verdict for calc in calcs)
    if len(calcs) == 1:
        return f"The calc {_OUTCOMES[calcs[0].verdict][0]}."
    if len(counts) == 1:
        return f"{'Both' if len(calcs) == 2 else f'All {len(calcs)}'} calcs {_OUTCOMES[calcs[0].verdict][1]}."
    phrases = [f"{counts[status]} {words[counts[status] > 1]}" for status, words in _OUTCOMES.items() if counts[status]]
    return f"Of {len(calcs)} calcs, {', '.join(phrases[:-1])} and {phrases[-1]}."


def _exclusions(calcs: Sequence[Calculation]) -> str:
    count = sum(check.status is Status.EXCLUDED for calc in calcs for check in calc.checks)
    return f" The engineer has excluded {count} check{'s' * (count > 1)}." if count else ""


def _methods(calcs: Sequence[Calculation]) -> list[MethodUse]:
    users: dict[tuple[str, str], list[str]] = {}
    for calc in calcs:
        users.setdefault((calc.identity.method_title, calc.identity.caveat), []).append(calc.identity.id)
    return [MethodUse(*method, named(ids)) for method, ids in users.items()]
