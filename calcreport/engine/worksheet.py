"""The page that a method works on: an ordered list of inputs, steps, checks and notes."""

import copy
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from calcreport.engine.calculation import (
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
    Remark,
    Sketch,
    Status,
    Step,
    Topic,
    Value,
)
from calcreport.engine.charts import Chart
from calcreport.engine.dimensions import DimensionError
from calcreport.engine.formula import Argument, Constant, Formula
from calcreport.engine.sources import Basis, Edition, Source, require_source
from calcreport.engine.substitution import in_source_units, make_value, substitute
from calcreport.errors import refusal
from calcreport.units import LENGTH, Dimension, System, at_most

_TABLE_ROUNDING = 0.005  # an override that repeats a table's rounded value claims no more


class Worksheet:
    def __init__(self, system: System = "us") -> None:
        self.system: System = system
        self.loaded = False
        self.figure: object | None = None  # the drawing on the first page
        self.caveat = ""  # in place of the method's, where this calc can be more exact
        self.situation = ""
        self.part = "wood"  # that the next checks are of
        self._conditions: dict[Condition, None] = {}
        self._left_out: list[tuple[str, str]] = []  # of a capacity: each check's name, and what to add
        self._inputs: dict[str, Input] = {}
        self._notes: dict[Note, None] = {}
        self._items: list[Item] = []
        self._checks: list[Check] = []
        self._results: dict[str, Value] = {}
        self._headlines: dict[str, str] = {}
        self._editions: dict[str, Edition] = {}
        self._printed: tuple[str, ...] = ()
        self._step_count = 0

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
    ) -> Value:
        """A number from the spec. Given again, it keeps its place among the inputs."""
        place = list(self._inputs).index(key) if key in self._inputs else len(self._inputs)
        basis = source.basis if source else Basis.INPUT
        value = make_value(symbol, magnitude, dimension, self.system, basis, f"i{place + 1}", exact=True)
        self._inputs[key] = Input(key, label, typed, value, source)
        return value

    def describe(self, key: str, label: str, typed: str, source: Source | None = None) -> None:
        """A choice or a name from the spec."""
        self._inputs.setdefault(key, Input(key, label, typed, None, source))

    def list_input(self, entry: Input) -> None:
        self._inputs[entry.key] = entry

    def prints_itself(self, *keys: str) -> None:
        """These keys, and all under them, stand in the working rather than among the inputs."""
        self._printed += keys

    def has_read(self, key: str) -> bool:
        return key in self._inputs or re.split(r"[.\[]", key)[0] in self._printed

    def key_of(self, given: Value) -> str:
        return list(self._inputs)[int(given.origin[1:]) - 1]

    # Steps

    def solve(self, formula: Formula, reason: str = "", /, **arguments: Argument[Value]) -> Value:
        """Work a formula as the next step."""
        expression, values = formula.bind(arguments)
        source = self.cite(formula.source)
        dimension = formula.dimension(expression, tuple([value.dimension for value in values]))
        try:
            magnitude = expression.function(*[value.magnitude for value in values])
            if not math.isfinite(magnitude):
                raise OverflowError("the result is too large")
            result = shown = self.next_value(formula.symbol, magnitude, dimension, source)
            in_report_units = values
            if formula.units is not None:
                values, shown = [in_source_units(value) for value in values], in_source_units(result)
            working = substitute(expression, values, shown)
        except (ArithmeticError, ValueError) as error:
            given = ", ".join(f"{value.symbol} = {value.text} {value.unit}".strip() for value in values)
            message = f'"{formula.label}" has no value for {given} ({error}). Check the inputs behind these.'
            raise refusal("", message) from error
        native = None if shown is result and values == in_report_units else shown
        return self.add(Step(0, formula.label, result, source, reason, working, native))

    def constant(self, constant: Constant, reason: str = "") -> Value:
        """Take a number from a source as the next step, saying why it applies."""
        value = self.next_value(
            constant.symbol, constant.magnitude, constant.dimension, constant.source, exact=True, text=constant.text
        )
        return self.add(Step(0, constant.label, value, self.cite(constant.source), reason))

    def tabulated(self, constant: Constant, override: Value | None, reason: str = "") -> Value:
        """A constant, unless the engineer overrides it."""
        if override is None:
            return self.constant(constant, reason)
        self.warn_if_above(override, constant.magnitude, constant.source)
        return override

    def warn_if_above(self, override: Value, usual: float, source: Source) -> None:
        """An override stands, but whoever checks the sheet is told where it claims more than the source does."""
        if override.magnitude > usual * (1 + _TABLE_ROUNDING):
            usually = self.rounded(usual, override.dimension)
            self.warn_of_override(override, f"is above the {usually} of the {source.document.name}", source)

    def warn_of_override(self, override: Value, difference: str, source: Source) -> None:
        self.note(Topic.WARNING, f"{self.key_of(override)} = {in_words(override)} {difference} for this joint.", source)

    def adopt(
        self, symbol: str, magnitude: float, dimension: Dimension, label: str, source: Source, reason: str
    ) -> Value:
        """Take a value that no formula shows, such as a rounding or a root. The reason says how it was got."""
        source = self.cite(source)
        if not math.isfinite(magnitude) or not reason:
            raise ValueError(f"{label}: an adopted value must be finite and have a reason")
        value = self.next_value(symbol, magnitude, dimension, source, exact=magnitude == round(magnitude))
        return self.add(Step(0, label, value, source, reason))

    def next_value(
        self, symbol: str, magnitude: float, dimension: Dimension, source: Source, exact: bool = False, text: str = ""
    ) -> Value:
        origin = f"s{self._step_count + 1}"
        return make_value(symbol, magnitude, dimension, self.system, source.basis, origin, exact, text)

    def add(self, step: Step) -> Value:
        """A step whose value is from `next_value`. It is numbered here."""
        self._step_count += 1
        self._items.append(Step(self._step_count, *step[1:]))
        return step.value

    # Words and pictures

    def words(self, magnitude: float, dimension: Dimension) -> str:
        """A quantity in the report's units, for use in a sentence."""
        return _words(magnitude, dimension, self.system)

    def rounded(self, magnitude: float, dimension: Dimension) -> str:
        """The same, to a result's number of figures."""
        return in_words(make_value("", magnitude, dimension, self.system, Basis.INPUT))

    def quoted(self, text: str, magnitude: float, dimension: Dimension = LENGTH) -> str:
        """A quantity as its source states it, with its equal in a report that is in SI."""
        return text if self.system == "us" else f"{text} ({self.rounded(magnitude, dimension)})"

    def cell(self, symbol: str, magnitude: float, dimension: Dimension, source: Source) -> Value:
        """A value that is not a step, for a table that shows its rule beside it."""
        return make_value(symbol, magnitude, dimension, self.system, source.basis)

    def heading(self, text: str) -> None:
        self._items.append(Heading(text))

    def remark(self, text: str, source: Source | None = None) -> None:
        self._items.append(Remark(text, source and self.cite(source)))

    def show(self, item: Grid | Chart | Sketch | Check | Paragraph | Picture) -> None:
        self._items.append(item)

    def note(self, topic: Topic, text: str, source: Source | None = None) -> None:
        self._notes[Note(topic, text, source and self.cite(source))] = None

    def condition(self, text: str, *keys: str) -> None:
        """Say beside the verdict what a pass rests on, in a sentence or two that name the `keys` that settle it."""
        self._conditions[Condition(text, tuple(dict.fromkeys(keys)))] = None

    def result(self, name: str, value: Value, headline: str = "") -> Value:
        """Publish a value in the JSON; with a headline, it also stands on the first page under that label."""
        self._results[name] = value
        if headline:
            self._headlines[name] = headline
        return value

    # Checks

    def check(
        self, name: str, demand: Value, capacity: Value, source: Source, case: str = "", in_working: bool = True
    ) -> Check:
        """Hold a load against a strength. Out of the working, it still stands in the table of checks."""
        return self.record(_compared(name, demand, capacity, source, is_limit=False, case=case), in_working)

    def limit(
        self, name: str, required: Value, provided: Value, source: Source, if_failed: str = "", in_working: bool = True
    ) -> Check:
        """Hold a size to its minimum. Leave it out of the working if a table there shows it."""
        check = _compared(name, required, provided, source, is_limit=True)
        return self.record(check._replace(message=if_failed) if check.status is Status.FAIL else check, in_working)

    def maximum(
        self, name: str, provided: Value, allowed: Value, source: Source, if_failed: str = "", in_working: bool = True
    ) -> Check:
        check = _compared(name, provided, allowed, source, is_limit=True)._replace(is_maximum=True)
        return self.record(check._replace(message=if_failed) if check.status is Status.FAIL else check, in_working)

    def fail(self, name: str, message: str, source: Source) -> Check:
        """Fail a check that has no numbers, as when the joint is outside the source's range."""
        return self.record(Check(name, Status.FAIL, source, is_limit=True, message=message))

    def incomplete(self, name: str, message: str, source: Source) -> Check:
        """A check that is missing an input. The message says what to add."""
        return self.record(Check(name, Status.INCOMPLETE, source, message=message), in_working=False)

    def not_checked(self, name: str, message: str, source: Source, needed: bool, in_working: bool = True) -> None:
        """A strength that is missing an input. The calc is incomplete only if a load needs that strength."""
        if in_working:
            self.remark(message, source)
        if needed:
            self.incomplete(name, message, source)
        else:
            self.note(Topic.NOT_CHECKED, f"{name}. {message}", source)
            if not self.loaded:
                self._left_out.append((name, message))

    def exclude(self, name: str, reason: str, source: Source) -> Check:
        """A check that the engineer has set aside, with their reason."""
        return self.record(Check(name, Status.EXCLUDED, source, message=reason), in_working=False)

    def record(self, check: Check, in_working: bool = True) -> Check:
        if (source := self.cite(check.source)) is not check.source or self.part != check.part:
            check = check._replace(source=source, part=self.part)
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

    # Load cases

    def branch(self) -> "Worksheet":
        """A blank page that goes on from this one, and shares its inputs and notes."""
        branch = copy.copy(self)
        branch._items, branch._checks, branch._results, branch._headlines = [], [], {}, {}
        return branch

    def scratch(self) -> "Worksheet":
        """A branch whose working is never printed, and whose notes and conditions are its own."""
        scratch = self.branch()
        scratch._notes, scratch._conditions, scratch._left_out = {}, {}, []
        return scratch

    def keep_notes(self, scratch: "Worksheet") -> None:
        self._conditions |= scratch._conditions
        self._notes |= {note: None for note in scratch._notes if note.topic is Topic.REQUIREMENT}

    def keep_working(self, branch: "Worksheet") -> None:
        self._items += branch._items
        self._step_count = branch._step_count
        self._results.update(branch._results)
        self._headlines.update(branch._headlines)

    def keep_checks(self, checks: Iterable[Check]) -> None:
        self._checks += [check for check in checks if check not in self._checks]

    def finish(self, identity: Identity, unused: Iterable[Input] = ()) -> Calculation:
        if self._left_out:
            keys = [key for _, message in self._left_out for key in keys_in(message)]
            names = "; ".join(dict.fromkeys(name.lower() for name, _ in self._left_out))
            self.condition(
                f"These could not be worked, and may be less: {names}. {ask_for(keys) if keys else ''}".strip(), *keys
            )
        return Calculation(
            identity=replace(identity, caveat=self.caveat) if self.caveat else identity,
            system=self.system,
            loaded=self.loaded,
            inputs=tuple(self._inputs.values()),
            unused=tuple(unused),
            figure=self.figure,
            items=tuple(_without_empty_headings(self._items)),
            checks=tuple(self._checks),
            results=dict(self._results),
            headlines=dict(sorted(self._headlines.items(), key=lambda pair: not pair[0].startswith("joint_"))),
            notes=tuple(self._notes),
            conditions=tuple(self._conditions),
            situation=self.situation,
        )


def _without_empty_headings(items: Sequence[Item]) -> list[Item]:
    pairs = zip(items, [*items[1:], None], strict=False)
    return [item for item, after in pairs if not (isinstance(item, Heading) and isinstance(after, Heading))]


def in_words(value: Value) -> str:
    """A value with its unit, for use in a sentence."""
    if value.shown:
        return value.shown
    return f"{value.text}°" if value.unit == "deg" else f"{value.text} {value.unit}".strip()


def listed(words: Iterable[str]) -> str:
    *others, last = dict.fromkeys(words)
    return f"{', '.join(others)} and {last}" if others else last


def ask_for(keys: Iterable[str]) -> str:
    return f"Give {listed(keys)}."


def keys_in(message: str) -> list[str]:
    """Those that a message asks for."""
    return re.findall(r"\b(?:[a-z_]+(?:\[\d+\])?\.)+[a-z_]+\b|\b[a-z]+(?:_[a-z]+)+\b", message)


@lru_cache(maxsize=1 << 12)
def _words(magnitude: float, dimension: Dimension, system: System) -> str:
    return in_words(make_value("", magnitude, dimension, system, Basis.INPUT, exact=True))


def _compared(name: str, demand: Value, capacity: Value, source: Source, is_limit: bool, case: str = "") -> Check:
    if demand.dimension != capacity.dimension:
        raise DimensionError(f"{name}: {demand.symbol} cannot be held against {capacity.symbol}")
    if demand.magnitude < 0:
        raise ValueError(f"{name}: a negative demand would pass any check")
    passes = at_most(demand.magnitude, capacity.magnitude)
    utilization = demand.magnitude / capacity.magnitude if capacity.magnitude > 0 else None
    if passes:
        utilization = min(utilization or 0.0, 1.0)
    return Check(name, Status.PASS if passes else Status.FAIL, source, demand, capacity, utilization, is_limit, case)
