"""Calculating one calc by its method."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from calcreport.engine.calculation import Calculation, Check, Comparison, Identity, Input, Paragraph, Picture, Status
from calcreport.engine.prose import with_article
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import Problem, SpecError, refusal
from calcreport.keys.declaring import as_typed
from calcreport.methods.common.keys import CalcInputs, Comparable
from calcreport.methods.common.load_names import flag_uncombined_cases
from calcreport.methods.common.method import Method
from calcreport.methods.registry import find_method, label_of, methods_for, vocabulary, with_labels
from calcreport.pipeline.comparison import advice_on, remarks_on, with_comparison
from calcreport.pipeline.dropped_keys import condition_on_dropped_keys
from calcreport.pipeline.prescriptive import as_compared, with_table_suggested
from calcreport.spec.document import Table
from calcreport.spec.links import REACTION, typed_entries
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.calc import Calc
from calcreport.units import System

_COMPARE = "compare_with"


def calculate(calc: Calc, system: System, from_defaults: Collection[str] = ()) -> Calculation:
    """Calculate a calc. `from_defaults` names the top-level keys that it inherits from the defaults."""
    method, entries = find_method(calc.type, calc.method), typed_entries(calc.entries())
    main = _run(calc, method, entries, system, from_defaults)
    # A size may go unused, but a joint must not pass while one of its loads is ignored.
    if ignored := _ignored_loads(main, entries):
        raise SpecError(_unsupported_load(method, key) for key in ignored)
    main = with_table_suggested(main, calc, method)
    if calc.notes or calc.sketch:
        main = replace(main, annotations=tuple(_annotations(calc)))
    return with_comparison(main, _compare(calc, main, entries, system, from_defaults)) if _COMPARE in entries else main


def calculate_table(table: Table, system: System, from_defaults: Collection[str] = ()) -> Calculation:
    """Calculate a calc that the program has built itself. Raises ValidationError if a key has the wrong type."""
    return calculate(vocabulary().calc_model.model_validate(table), system, from_defaults)


def _run(
    calc: Calc, method: Method, entries: dict[str, Any], system: System, from_defaults: Collection[str]
) -> Calculation:
    work = Worksheet(system)
    work.design = method.design
    inputs = method.inputs(calc, work)
    work.loaded = bool(inputs.as_given(CalcInputs.load))
    inputs.show(Comparable.compare_with)
    method.work_out(inputs, work)
    unused = [Input(key, label_of(key), as_typed(entry)) for key, entry in entries.items() if not work.has_read(key)]
    if dropped := condition_on_dropped_keys(method, unused, entries, from_defaults):
        work.condition(dropped.finding, *dropped.keys, id=dropped.id, advice=dropped.advice)
    flag_uncombined_cases(work, [load.title for load in inputs.load])
    calculation = work.finish(_identity(calc, method), unused)
    return replace(calculation, checks=tuple(map(_with_missing_inputs, calculation.checks)))


def _with_missing_inputs(check: Check) -> Check:
    return check._replace(missing=tuple(map(label_of, check.keys))) if check.status is Status.INCOMPLETE else check


def _annotations(calc: Calc) -> Iterator[Paragraph | Picture]:
    for number, note in enumerate(calc.notes, 1):
        yield Paragraph(f"notes[{number}]", note)
    for number, sketch in enumerate(calc.sketch, 1):
        yield Picture(f"sketch[{number}]", sketch.file, sketch.caption, sketch.width and sketch.width.magnitude)


def _identity(calc: Calc, method: Method) -> Identity:
    return Identity(calc.id, calc.title, method.type, method.name, method.title, method.caveat, method.short_title)


def _ignored_loads(calculation: Calculation, entries: dict[str, Any]) -> list[str]:
    unused = {entry.key: entries[entry.key] for entry in calculation.unused if entry.key.startswith("load[")}
    return [
        key
        for key, load in unused.items()
        if key.endswith(".kind") or (isinstance(load, Quantity) and load.dimension.force and load.magnitude)
    ]


def _unsupported_load(method: Method, key: str) -> Problem:
    if key.endswith(".kind"):
        finding = f"is not known to {method.name}, which cannot combine loads."
        advice = "Give each case already combined, or use an NDS method."
    else:
        finding = f"is a load that {method.name} cannot check on {with_article(method.type)}."
        advice = "Remove it, or use another method."
    return Problem(finding, key, id="unsupported", advice=advice, other_keys=("method",))


def _compare(
    calc: Calc, main: Calculation, entries: dict[str, Any], system: System, from_defaults: Collection[str]
) -> Comparison:
    others = {method.name: method for method in methods_for(calc.type) if method.name != main.identity.method}
    method = others.get(entries[_COMPARE].lower())
    if method is None:
        remedy = f"Use {', '.join(others)}." if others else "There is none, so remove it."
        finding = f'"{entries[_COMPARE]}" is not another method for {with_article(calc.type)}.'
        raise refusal(_COMPARE, finding, remedy, id="unknown_name")
    try:
        other = _run(
            as_compared(calc, find_method(calc.type, calc.method), method), method, entries, system, from_defaults
        )
    except SpecError as error:
        findings = " ".join(
            with_labels(f"{label_of(each.key)}: {each.finding}" if each.key else each.finding, each.keys)
            for each in error.problems
        )
        advice = " ".join(map(str, error.problems))
        return Comparison(
            _identity(calc, method),
            None,
            False,
            (f"{method.short_title} cannot calculate this joint. {findings}",),
            advice,
        )
    unlike = []
    if (
        entries.get("design") == "LRFD"
        and len({"design" in (e.key for e in side.unused) for side in (main, other)}) > 1
    ):
        unlike.append("Only one of the two uses LRFD, so their values are not comparable, and no ratio is given.")
    takes_a_reaction = any(key.endswith(f"].{REACTION}") for key in calc.entries())
    if _ignored_loads(other, entries) or (takes_a_reaction and f"load.{REACTION}" not in method.keys):
        unlike.append(f"{method.short_title} cannot check every load, so no ratio is given.")
    return Comparison(other.identity, other, not unlike, (*unlike, *remarks_on(other)), advice_on(other))
