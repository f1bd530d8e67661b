"""The sheet that a method writes on: its inputs, steps, checks and notes, in order."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from typing import Any, TypeVar

from calcreport.engine.calculation import (
    NO_KEYS,
    Calculation,
    Check,
    Condition,
    Grid,
    Heading,
    Identity,
    Input,
    Item,
    Note,
    Paragraph,
    Picture,
    Premise,
    Remark,
    Sketch,
    Status,
    Step,
    Topic,
    Value,
    keys_of,
)
from calcreport.engine.charts import Chart
from calcreport.engine.dimensions import DimensionError
from calcreport.engine.formula import Argument, Constant, Formula
from calcreport.engine.lengths import Bound, callout, length_text, on_the_safe_side
from calcreport.engine.meaning import Meaning, Role
from calcreport.engine.printed import select_printed
from calcreport.engine.prose import ask_for, in_words, input_name
from calcreport.engine.sources import Basis, Edition, Source, require_source
from calcreport.engine.substitution import (
    in_line_unit,
    in_office_unit,
    in_usual_unit,
    make_value,
    substitute,
    substitute_declared,
)
from calcreport.errors import refusal, sentences
from calcreport.units import LENGTH, Dimension, System, Unit, at_most

T = TypeVar("T")
Keys = Iterable[str]
MissingKeys = Iterable[str | tuple[str, ...]]  # a tuple is a key followed by any that would do instead

_MISSING_INPUT = "Not calculated, for lack of an input."
_TABLE_ROUNDING = 0.005  # an override that repeats a table's rounded value claims no more than the table


class Worksheet:
    """A calculation in progress. `finish` turns it into a `Calculation`.

    Every check and condition has a stable `id` and the `keys` that would change its outcome. Other code relies on
    those, and never on the wording. A check takes its keys from the values that it compares, plus any that it is given.
    """

    def __init__(self, system: System = "us") -> None:
        self.system: System = system
        self.loaded = False
        self.figure: object | None = None  # the drawing on the first page
        self.caveat = ""  # replaces the method's caveat, where this calc can be more specific
        self.design = "ASD"  # the format of its loads and capacities
        self.durations: list[tuple[str, float]] = []
        self.labels: dict[str, str] = {}  # on a draft: the label of each formula that was solved, by its symbol
        self._parent: Worksheet | None = None  # set on a draft
        self._part = ""
        self._premises: dict[str, list[str]] = {}
        self._conditions: dict[Condition, None] = {}
        self._not_calculated: dict[str, tuple[str, ...]] = {}  # in a calc with no load: missing keys by check name
        self._inputs: dict[str, Input] = {}
        self._notes: dict[Note, None] = {}
        self._items: list[Item] = []
        self._checks: list[Check] = []
        self._results: dict[str, Value] = {}
        self._meanings: dict[str, Meaning] = {}
        self._headlines: dict[str, tuple[bool, str]] = {}
        self._editions: dict[str, Edition] = {}
        self._remembered: dict[Hashable, Any] = {}
        self._printed: tuple[str, ...] = ()
        self._step_count = 0
        self._folded: set[str] = set()
        self._optional: set[str] = set()  # the origins of the steps that are printed only if they are used

    # Drafts

    def draft(self) -> "Worksheet":
        """Return a worksheet for calculating without printing. Its values refer to no step or input of the sheet.

        Nothing written on it reaches this sheet, except through `keep_notes` and `keep_checks`.
        """
        draft = Worksheet(self.system)
        draft._parent, draft._editions, draft._part, draft.loaded = self, dict(self._editions), self._part, self.loaded
        return draft

    @property
    def is_draft(self) -> bool:
        return self._parent is not None

    def keep_notes(self, draft: "Worksheet", topics: Iterable[Topic] = Topic) -> None:
        """Copy a draft's conditions, and its notes on these topics."""
        topics = set(topics)
        self._conditions |= draft._conditions
        self._notes |= {note: None for note in draft._notes if note.topic in topics}

    def keep_checks(self, checks: Iterable[Check]) -> None:
        for check in checks:
            if check not in self._checks:
                self._checks.append(check)

    @contextmanager
    def holding_checks(self) -> Iterator[list[Check]]:
        """Collect the checks made in the block apart from the rest. They count only if passed to `keep_checks`."""
        earlier, self._checks = self._checks, []
        try:
            yield self._checks
        finally:
            self._checks = earlier

    def once(self, name: Hashable, calculate: Callable[[], T]) -> T:
        """Calculate a value the first time that it is needed, and reuse it after that.

        A draft reuses its sheet's values. The sheet never reuses a draft's, because their steps were not printed.
        """
        sheet: Worksheet | None = self
        while sheet and name not in sheet._remembered:
            sheet = sheet._parent
        value: T = sheet._remembered[name] if sheet else self._remembered.setdefault(name, calculate())
        return value

    # Sources

    def follow(self, edition: Edition) -> None:
        """Cite this edition wherever a rule names its standard."""
        self._editions[edition.standard.name] = edition

    def cite(self, source: Source) -> Source:
        require_source(source)
        edition = self._editions.get(source.document.name)
        return edition.cite(source) if edition else source

    # Inputs

    def given(
        self,
        key: str,
        symbol: str,
        label: str,
        magnitude: float,
        dimension: Dimension,
        typed: str,
        source: Source | None,
        default: str = "",
        shown_in: Unit | None = None,
    ) -> Value:
        """List a number from the spec among the inputs. A key that is read again keeps its place."""
        place = list(self._inputs).index(key) if key in self._inputs else len(self._inputs)
        basis, origin = source.basis if source else Basis.INPUT, "" if self._parent else f"i{place + 1}"
        value = make_value(symbol, magnitude, dimension, self.system, basis, origin, True, keys=frozenset((key,)))
        value = in_office_unit(value, shown_in, self.system)
        value = _with_rules(value, source, f"{magnitude:.6g}") if source else value
        self._inputs[key] = Input(key, label, typed, value, source, default=default)
        return value

    def describe(self, key: str, label: str, typed: str, source: Source | None = None, default: str = "") -> None:
        """List a choice or a name from the spec among the inputs."""
        self._inputs.setdefault(key, Input(key, label, typed, None, source, default=default))

    def list_input(self, entry: Input) -> None:
        self._inputs[entry.key] = entry

    def prints_itself(self, *keys: str) -> None:
        """Mark keys, and all keys under them, as printed in the body of the sheet rather than among the inputs."""
        self._printed += keys

    def has_read(self, key: str) -> bool:
        return key in self._inputs or key.partition(".")[0].partition("[")[0] in self._printed

    # Steps

    def solve(self, formula: Formula, reason: str = "", /, **arguments: Argument[Value]) -> Value:
        """Evaluate a formula as the next step."""
        expression, values = formula.bind(arguments)
        source = self.cite(formula.source)
        dimension = formula.dimension(expression, tuple([value.dimension for value in values]))
        try:
            magnitude = formula.evaluate(expression, [value.magnitude for value in values])
            if not math.isfinite(magnitude):
                raise OverflowError("the result is too large")
            result = self.next_value(formula.symbol, magnitude, dimension, source, keys=keys_of(values))
            result = _with_rules(result, source, formula.right_side)
            if formula.shown_in:
                result = in_office_unit(result, formula.shown_in, self.system)
            elif formula.units is None:
                result = in_usual_unit(result, expression, values, self.system)
            elif formula.result_unit.size != 1:
                result = in_office_unit(result, formula.result_unit, self.system)
            if self._parent:
                self.labels[result.symbol] = formula.label
                return result
            if formula.units is None:
                working = substitute(expression, values, result, self.system)
            else:
                working = substitute_declared(formula, expression, values, result)
        except (ArithmeticError, ValueError) as error:
            given = ", ".join(f"{value.symbol} = {value.shown.text} {value.shown.unit}".strip() for value in values)
            finding = f'"{formula.label}" has no value for {given} ({error}).'
            raise refusal("", finding, "Check the inputs behind these.", id="no_value") from error
        native = result.in_unit(formula.result_unit) if working.has_own_units else None
        return self.add(Step(0, formula.label, result, source, reason, working, native))

    def constant(self, constant: Constant, reason: str = "", keys: Keys = ()) -> Value:
        """Take a number from a source as the next step. `reason` says why it applies, and `keys` are what chose it."""
        symbol, source = constant.symbol, self.cite(constant.source)
        value = self.next_value(symbol, constant.magnitude, constant.dimension, source, True, constant.text, keys)
        value = in_office_unit(value, constant.shown_in, self.system)
        return self.add(Step(0, constant.label, _with_rules(value, source, constant.text), source, reason))

    def inline(self, constant: Constant) -> Value:
        """Return a constant with no step of its own, for use in the formula of the clause that gives it."""
        symbol, basis = constant.symbol, constant.source.basis
        value = make_value(symbol, constant.magnitude, constant.dimension, self.system, basis, "", True, constant.text)
        return in_office_unit(value, constant.shown_in, self.system)

    def tabulated(self, constant: Constant, override: Value | None, reason: str = "", keys: Keys = ()) -> Value:
        """Take a constant as the next step, unless the engineer overrides it."""
        if override is None:
            return self.constant(constant, reason, keys)
        self.warn_if_above(override, constant.magnitude, constant.source)
        return override

    def warn_if_above(self, override: Value, usual: float, source: Source) -> None:
        """Warn the checker if an override claims more than the source does. The override still applies."""
        if override.magnitude > usual * (1 + _TABLE_ROUNDING):
            value = make_value("", usual, override.dimension, self.system, Basis.INPUT)
            usually = in_words(value._replace(shown_unit=override.shown_unit))
            self.warn_of_override(override, f"is above the {usually} of the {source.document.name}", source)

    def warn_of_override(self, override: Value, difference: str, source: Source) -> None:
        """Warn that a value from the spec departs from the source. `difference` completes the sentence."""
        (key,) = override.keys
        name = input_name(key, self._label_of(key))
        finding = f"{name} = {in_words(override)} {difference} for this calc."
        self.note(Topic.WARNING, finding, source, advice=f"Check {key}.")

    def _label_of(self, key: str) -> str:
        if key in self._inputs:
            return self._inputs[key].label
        return self._parent._label_of(key) if self._parent else ""

    def adopt(
        self,
        symbol: str,
        magnitude: float,
        dimension: Dimension,
        label: str,
        source: Source,
        reason: str,
        keys: Keys = (),
    ) -> Value:
        """Take a value that no formula shows, such as a rounding or a root. `reason` says how it was found."""
        source = self.cite(source)
        if not math.isfinite(magnitude) or not reason:
            raise ValueError(f"{label}: an adopted value must be finite and have a reason")
        value = self.next_value(symbol, magnitude, dimension, source, magnitude == round(magnitude), keys=keys)
        return self.add(Step(0, label, _with_rules(value, source), source, reason))

    def has_step_for(self, value: Value) -> bool:
        """Return whether a step so far gives this symbol this magnitude."""
        shown = (item.value for item in self._items if isinstance(item, Step))
        return any((each.symbol, each.magnitude) == (value.symbol, value.magnitude) for each in shown)

    def next_value(
        self,
        symbol: str,
        magnitude: float,
        dimension: Dimension,
        source: Source,
        exact: bool = False,
        text: str = "",
        keys: Keys = NO_KEYS,
    ) -> Value:
        """Return the value of the step that `add` will number next."""
        origin = "" if self._parent else f"s{self._step_count + 1}"
        return make_value(symbol, magnitude, dimension, self.system, source.basis, origin, exact, text, frozenset(keys))

    def add(self, step: Step) -> Value:
        """Number and append a step whose value came from `next_value`."""
        self._step_count += 1
        if step.native or step.value.shown_unit:
            carried = in_line_unit(step.value, self.system)
            step = step._replace(
                native=step.native or (carried if carried.unit != step.value.unit else None), carried=carried
            )
        self._items.append(Step(self._step_count, *step[1:]))
        return step.value

    @contextmanager
    def printing_if_used(self, is_optional: bool = True) -> Iterator[None]:
        """Print a step of the block only if a printed step, a check or a headline uses it. The JSON has them all."""
        start = len(self._items)
        yield
        if is_optional:
            self._optional.update(item.value.origin for item in self._items[start:] if isinstance(item, Step))

    def fold(self, constants: Iterable[Value]) -> None:
        """Leave these constants' steps off the sheet, since the step that uses them shows and cites them."""
        self._folded.update(value.origin for value in constants)

    def cell(self, symbol: str, magnitude: float, dimension: Dimension, source: Source, keys: Keys = NO_KEYS) -> Value:
        """Return a value with no step, for a table that shows the rule beside it."""
        value = make_value(symbol, magnitude, dimension, self.system, source.basis, keys=frozenset(keys))
        return _with_rules(value, self.cite(source)) if source.rules else value

    # Text and pictures

    def words(self, magnitude: float, dimension: Dimension, shown_in: Unit | None = None) -> str:
        """Write a quantity in the report's units, with all its digits."""
        return _words(magnitude, dimension, self.system, shown_in)

    def rounded(self, magnitude: float, dimension: Dimension) -> str:
        """Write a quantity in the report's units, rounded as a result is."""
        return in_words(make_value("", magnitude, dimension, self.system, Basis.INPUT))

    def length(self, inches: float, bound: Bound = "", provided: Value | None = None) -> str:
        """Write a length for a sentence, in fractions of an inch. A minimum is rounded up, and a maximum down.

        A minimum stays decimal if rounding would carry it past the size that is `provided` to meet it.
        """
        if provided and at_most(inches, provided.magnitude) and provided.magnitude < on_the_safe_side(inches, "min"):
            bound = ""
        return length_text(inches, self.system, bound)

    def callout(self, length: Value | float, bound: Bound = "") -> str:
        """Write a length as on a drawing, such as 3 7/16" min."""
        return callout(length.magnitude if isinstance(length, Value) else length, self.system, bound)

    def quoted(self, text: str, magnitude: float, dimension: Dimension = LENGTH) -> str:
        """Write a quantity as its source states it, followed by its equivalent if the report is in SI."""
        return text if self.system == "us" else f"{text} ({self.rounded(magnitude, dimension)})"

    def heading(self, text: str) -> None:
        self._items.append(Heading(text))

    def remark(self, text: str, source: Source | None = None) -> None:
        self._items.append(Remark(text, source and self.cite(source)))

    def show(self, item: Grid | Chart | Sketch | Check | Paragraph | Picture) -> None:
        self._items.append(item)

    def note(self, topic: Topic, text: str, source: Source | None = None, *, advice: str = "") -> None:
        if topic is Topic.CONFIRM and not (source and source.rules):
            raise ValueError(f"a note to confirm needs a source with a rule: {text}")
        self._notes[Note(topic, text, source and self.cite(source), advice)] = None

    def specify(self, subject: str, text: str, source: Source | None = None) -> None:
        """List a sentence to be shown on the drawings. Those with the same subject make one entry."""
        subject, text = subject[:1].upper() + subject[1:], text if text.endswith(".") else f"{text}."
        self._notes[Note(Topic.REQUIREMENT, text, source and self.cite(source), subject=subject)] = None

    def premise(self, label: str, *texts: str) -> None:
        """Add sentences to one row of the premises on page 1."""
        for text in filter(None, texts):
            self._premises.setdefault(label, []).append(text)

    def rely_on(self, source: Source, advice: str = "") -> None:
        """List a source's rules in the basis of calculation, where no step shows them."""
        for rule in source.rules:
            self.note(Topic.CONFIRM, rule.text, source, advice=advice)

    def condition(self, finding: str, *keys: str, id: str, advice: str = "") -> None:
        """State beside the verdict something unchecked that could overturn a pass. `keys` would settle it."""
        self._conditions[Condition(id, finding, advice, tuple(dict.fromkeys(keys)))] = None

    def result(self, name: str, value: Value, meaning: Meaning, headline: str = "", leads: bool = False) -> Value:
        """Publish a value in the JSON. With a `headline` it is also on page 1, ahead of the others if it `leads`."""
        self._results[name], self._meanings[name] = value, meaning
        if headline:
            self._headlines[name] = leads, headline
        return value

    # Checks

    @contextmanager
    def part(self, name: str) -> Iterator[None]:
        """Count the checks made in the block under one part of the structure, such as "steel"."""
        outer, self._part = self._part, name
        try:
            yield
        finally:
            self._part = outer

    def check(
        self,
        name: str,
        demand: Value,
        capacity: Value,
        source: Source,
        case: str = "",
        *,
        id: str,
        keys: Keys = (),
        in_working: bool = True,
    ) -> Check:
        """Check a load against a strength. With `in_working` false, it appears only in the table of checks."""
        return self.record(_compared(id, name, demand, capacity, source, keys, case=case), in_working)

    def limit(
        self,
        name: str,
        required: Value,
        provided: Value,
        source: Source,
        if_failed: str = "",
        *,
        id: str,
        advice: str = "",
        keys: Keys = (),
        in_working: bool = True,
    ) -> Check:
        """Check a size against its minimum. `if_failed` says what a failure means, and `advice` how to fix it."""
        check = _compared(id, name, required, provided, source, keys, is_limit=True)
        return self.record(_explained(check, if_failed, advice), in_working)

    def maximum(
        self,
        name: str,
        provided: Value,
        allowed: Value,
        source: Source,
        if_failed: str = "",
        *,
        id: str,
        advice: str = "",
        keys: Keys = (),
        in_working: bool = True,
    ) -> Check:
        """Check a size against its maximum."""
        check = _compared(id, name, provided, allowed, source, keys, is_limit=True)._replace(is_maximum=True)
        return self.record(_explained(check, if_failed, advice), in_working)

    def fail(self, name: str, finding: str, source: Source, *, id: str, keys: Keys = (), advice: str = "") -> Check:
        """Fail a check that has no numbers, as when an input is outside the source's range."""
        return self.record(
            Check(id, name, Status.FAIL, source, _distinct(keys), is_limit=True, finding=finding, advice=advice)
        )

    def incomplete(
        self,
        name: str,
        finding: str,
        source: Source,
        *,
        id: str,
        keys: MissingKeys = (),
        advice: str | None = None,
    ) -> Check:
        """Record a check that cannot be made without `keys`. Unless `advice` is given, the message asks for them."""
        keys = list(keys)
        advice = _advice(advice, keys)
        check = Check(id, name, Status.INCOMPLETE, source, _flattened(keys), finding=finding, advice=advice)
        return self.record(check, in_working=False)

    def not_checked(
        self,
        name: str,
        finding: str,
        source: Source,
        needed: bool,
        *,
        id: str,
        keys: MissingKeys = (),
        advice: str | None = None,
        in_working: bool = True,
    ) -> None:
        """Record a strength that cannot be calculated without `keys`. The calc is incomplete only if it is `needed`."""
        keys = list(keys)
        message = finding or _MISSING_INPUT
        if in_working:
            self.remark(finding or f"{name}: {message.lower()}", source)
        if needed:
            self.incomplete(name, finding, source, id=id, keys=keys, advice=advice)
        else:
            self.note(Topic.NOT_CHECKED, f"{name}. {message}", source, advice=_advice(advice, keys))
            if not self.loaded:
                self._not_calculated[name] = self._not_calculated.get(name, ()) + _flattened(keys)

    def exclude(self, name: str, reason: str, source: Source, *, id: str, keys: Keys = ()) -> Check:
        """Record a check that the engineer has excluded, with their reason."""
        return self.record(Check(id, name, Status.EXCLUDED, source, _distinct(keys), finding=reason), in_working=False)

    def record(self, check: Check, in_working: bool = True) -> Check:
        check = check._replace(source=self.cite(check.source), part=self._part)
        self._checks.append(check)
        if in_working:
            self._items.append(check)
        return check

    @property
    def broken_limits(self) -> list[str]:
        """The names of the limits that have failed so far."""
        return [check.name for check in self._checks if check.is_limit and check.status is Status.FAIL]

    @property
    def is_incomplete(self) -> bool:
        return any(check.status is Status.INCOMPLETE for check in self._checks)

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(self._checks)

    def _in_own_format(self, meaning: Meaning) -> Meaning:
        has_format = meaning.role in (Role.DEMAND, Role.CAPACITY)
        return meaning._replace(design=self.design) if has_format and not meaning.design else meaning

    def finish(self, identity: Identity, unused: Iterable[Input] = ()) -> Calculation:
        if self._not_calculated:
            keys = [key for keys in self._not_calculated.values() for key in keys]
            finding = f"Not calculated; may govern: {'; '.join(map(str.lower, self._not_calculated))}."
            self.condition(finding, *keys, id="not_calculated", advice=_advice(None, keys))
        headlines = sorted(self._headlines.items(), key=lambda entry: not entry[1][0])
        # A limit that is met, and is not among the steps, stands in a table with its own figures.
        shown = [c for c in self._checks if not (c.is_limit and c.status is Status.PASS) or c in self._items]
        compared = [value for check in shown for value in (check.demand, check.capacity) if value]
        used = [*compared, *(self._results[name] for name in self._headlines)]
        items, folded, unprinted = select_printed(self._items, self._optional, self._folded, used)
        return Calculation(
            identity=replace(identity, caveat=self.caveat) if self.caveat else identity,
            system=self.system,
            loaded=self.loaded,
            inputs=tuple(self._inputs.values()),
            unused=tuple(unused),
            figure=self.figure,
            items=items,
            folded=folded,
            unprinted=unprinted,
            checks=tuple(self._checks),
            results=dict(self._results),
            meanings={name: self._in_own_format(meaning) for name, meaning in self._meanings.items()},
            design=self.design,
            durations=tuple(self.durations),
            headlines={name: label for name, (_, label) in headlines},
            notes=tuple(self._notes),
            conditions=tuple(self._conditions),
            premises=tuple(Premise(label, sentences(*texts)) for label, texts in self._premises.items()),
        )


def _with_rules(value: Value, source: Source, terms: str = "") -> Value:
    return value._replace(rules=source.applied(terms)) if source.rules else value


@lru_cache(maxsize=1 << 12)
def _words(magnitude: float, dimension: Dimension, system: System, shown_in: Unit | None) -> str:
    value = make_value("", magnitude, dimension, system, Basis.INPUT, exact=True)
    return in_words(in_office_unit(value, shown_in, system))


def _distinct(keys: Keys) -> tuple[str, ...]:
    return tuple(sorted(keys) if isinstance(keys, frozenset | set) else dict.fromkeys(keys))


def _flattened(missing: MissingKeys) -> tuple[str, ...]:
    return _distinct(key for each in missing for key in ((each,) if isinstance(each, str) else each))


def _advice(given: str | None, keys: Sequence[str | tuple[str, ...]]) -> str:
    return given if given is not None else ask_for(keys) if keys else ""


def _explained(check: Check, finding: str, advice: str) -> Check:
    return check._replace(finding=finding, advice=advice) if check.status is Status.FAIL else check


def _compared(
    id: str,
    name: str,
    demand: Value,
    capacity: Value,
    source: Source,
    keys: Keys,
    is_limit: bool = False,
    case: str = "",
) -> Check:
    if demand.dimension != capacity.dimension:
        raise DimensionError(f"{name}: {demand.symbol} cannot be compared with {capacity.symbol}")
    if demand.magnitude < 0:
        raise ValueError(f"{name}: a negative demand would pass any check")
    if demand.shown_unit != capacity.shown_unit:
        demand = demand._replace(shown_unit=capacity.shown_unit)
    passes = at_most(demand.magnitude, capacity.magnitude)
    utilization = demand.magnitude / capacity.magnitude if capacity.magnitude > 0 else None
    if passes:
        utilization = min(utilization or 0.0, 1.0)
    status, every_key = Status.PASS if passes else Status.FAIL, _distinct(demand.keys.union(capacity.keys, keys))
    return Check(id, name, status, source, every_key, demand, capacity, utilization, is_limit, case)
