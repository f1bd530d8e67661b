"""A worksheet's numbered steps: formulas, constants and adopted values."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from calcreport.engine.calculation import NO_KEYS, Step, Value, keys_of
from calcreport.engine.formula import Argument, Constant, Formula
from calcreport.engine.sources import Source
from calcreport.engine.substitution import (
    in_line_unit,
    in_office_unit,
    in_usual_unit,
    make_value,
    substitute,
    substitute_declared,
    with_rules,
)
from calcreport.engine.worksheet.base import Keys
from calcreport.engine.worksheet.inputs import InputRecorder
from calcreport.errors import refusal
from calcreport.units import Dimension, System


class StepRecorder(InputRecorder):
    def __init__(self, system: System = "us") -> None:
        super().__init__(system)
        self.labels: dict[str, str] = {}  # on a draft: the label of each formula that was solved, by its symbol
        self._step_count = 0
        self._folded: set[str] = set()
        self._optional: set[str] = set()  # the origins of the steps that are printed only if they are used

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
            result = with_rules(result, source, formula.right_side)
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
        return self.add(Step(0, constant.label, with_rules(value, source, constant.text), source, reason))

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
        return self.add(Step(0, label, with_rules(value, source), source, reason))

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
        return with_rules(value, self.cite(source)) if source.rules else value
