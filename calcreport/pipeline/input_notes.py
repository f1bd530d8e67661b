"""Notes and conditions on how a calc's inputs were read."""

from dataclasses import replace

from calcreport.engine.calculation import Calculation, Condition, Note, Topic
from calcreport.engine.prose import listed
from calcreport.errors import Problem, sentences
from calcreport.methods.common.callouts.bounds import unchecked_ranges
from calcreport.methods.registry import with_labels
from calcreport.spec.document import dotted
from calcreport.spec.entries import Entry
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.calc import Calc

_DRESSED_SIZES = Note(
    Topic.ASSUMPTION,
    "Nominal sizes are taken at standard dressed sizes: dry for lumber up to 4 in thick, and green for timbers.",
)


def with_input_notes(calculation: Calculation, calc: Calc, entry: Entry) -> Calculation:
    """Return the calculation with the warnings about its keys, since a checker never sees the terminal."""
    used = {each.key for each in calculation.inputs}
    notes = [
        Note(Topic.WARNING, _finding(each), advice=_advice(each))
        for each in (*entry.warnings, *entry.doubts)
        if each.key in used
    ]
    conditions = [
        Condition(f"{each.id}.{each.key}", _finding(each), _advice(each), each.keys)
        for each in entry.doubts
        if each.key in used
    ]
    entries = {key: value for key, value in calc.entries().items() if key in used}
    conditions += unchecked_ranges(entries)
    if any(isinstance(value, Quantity) and value.is_dressed for value in entries.values()):
        notes.append(_DRESSED_SIZES)
    # A product has values for every job, so only those that raise a condition are listed as unused.
    spare = set(map(dotted, entry.filled_by)) - {key for each in calculation.conditions for key in each.keys}
    if not (notes or conditions or spare):
        return calculation
    return replace(
        calculation,
        unused=tuple(each for each in calculation.unused if each.key not in spare),
        notes=(*notes, *calculation.notes),
        conditions=(*calculation.conditions, *conditions),
    )


def _finding(problem: Problem) -> str:
    return with_labels(problem.finding, problem.keys)


def _advice(problem: Problem) -> str:
    """Return the advice, with the keys that the finding names by their labels."""
    keys = [key for key in problem.keys if key in problem.finding and key not in problem.advice]
    return sentences(problem.advice, f"See {listed(keys)}." if keys else "")
