"""A worksheet's numbered steps: formulas, constants and adopted values."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from calcreport.engine.calculation import NO_KEYS, Step, Value
from calcreport.engine.formula import Argument, Constant, Formula
from calcreport.engine.solving import ON_A_DRAFT, constant_step, constant_value, formula_step, numbered, origin_of
from calcreport.engine.sources import Source
from calcreport.engine.substitution import in_office_unit, make_value, with_rules
from calcreport.engine.worksheet.base import Keys
from calcreport.engine.worksheet.inputs import InputRecorder
from calcreport.units import Dimension, System, Unit


class StepRecorder(InputRecorder):
    def __init__(self, system: System = "us") -> None:
        super().__init__(system)
        self.labels: dict[str, str] = {}  # on a draft: the label of each formula that was solved, by its symbol
        self._applied: list[Source] = []  # on a draft: the sources of those formulas that have rules
        self._step_count = 0
        self._stepped: set[tuple[str, float]] = set()  # the symbol and magnitude of each step
        self._folded: set[str] = set()
        self._optional: set[str] = set()  # the origins of the steps that are printed only if they are used

    def solve(self, formula: Formula, reason: str = "", /, **arguments: Argument[Value]) -> Value:
        """Evaluate a formula as the next step."""
        expression, values = formula.bind(arguments)
        source = self.cite(formula.source)
        step = formula_step(formula, expression, values, source, reason, self._next_number, self.system)
        if self._parent:
            self.labels[formula.symbol] = formula.label
            if source.rules:
                self._applied.append(source)
            return step.value
        return self._append(step)

    def keep_rules(self, draft: "StepRecorder") -> None:
        """List the rules behind a draft's steps in the basis of calculation, where its checks are kept without them."""
        for source in (*draft._applied, *(item.source for item in draft._items if isinstance(item, Step))):
            self.rely_on(source)

    def constant(self, constant: Constant, reason: str = "", keys: Keys = ()) -> Value:
        """Take a number from a source as the next step. `reason` says why it applies, and `keys` are what chose it."""
        source = self.cite(constant.source)
        return self._append(constant_step(constant, source, reason, frozenset(keys), self._next_number, self.system))

    def inline(self, constant: Constant) -> Value:
        """Return a constant with no step of its own, for use in the formula of the clause that gives it."""
        return constant_value(constant, self.system)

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
        shown_in: Unit | None = None,
    ) -> Value:
        """Take a value that no formula shows, such as a rounding or a root. `reason` says how it was found."""
        source = self.cite(source)
        if not math.isfinite(magnitude) or not reason:
            raise ValueError(f"{label}: an adopted value must be finite and have a reason")
        value = self.next_value(symbol, magnitude, dimension, source, magnitude == round(magnitude), keys=keys)
        value = in_office_unit(with_rules(value, source), shown_in, self.system)
        return self.add(Step(0, label, value, source, reason))

    def has_step_for(self, value: Value) -> bool:
        """Return whether a step so far gives this symbol this magnitude."""
        return (value.symbol, value.magnitude) in self._stepped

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
        origin = origin_of(self._next_number)
        return make_value(symbol, magnitude, dimension, self.system, source.basis, origin, exact, text, frozenset(keys))

    def add(self, step: Step) -> Value:
        """Number and append a step whose value came from `next_value`."""
        return self._append(numbered(step, self._next_number, self.system))

    @property
    def _next_number(self) -> int:
        return ON_A_DRAFT if self._parent else self._step_count + 1

    def _append(self, step: Step) -> Value:
        value = step.value
        self._step_count += 1
        self._items.append(step)
        self._stepped.add((value.symbol, value.magnitude))
        return value

    @contextmanager
    def printing_if_used(self, is_optional: bool = True) -> Iterator[None]:
        """Print a step of the block only if a printed step, a check or a headline uses it. The JSON has them all."""
        start = len(self._items)
        yield
        if is_optional:
            self._optional.update(item.value.origin for item in self._items[start:] if isinstance(item, Step))

    def print_if_used(self, *values: Value | None) -> None:
        """Treat these values' steps as `printing_if_used` does."""
        self._optional.update(value.origin for value in values if value)

    def fold(self, values: Iterable[Value]) -> None:
        """Leave these values' steps off the sheet, since the step that uses them shows and cites them."""
        self._folded.update(value.origin for value in values)

    def cell(self, symbol: str, magnitude: float, dimension: Dimension, source: Source, keys: Keys = NO_KEYS) -> Value:
        """Return a value with no step, for a table that shows the rule beside it."""
        value = make_value(symbol, magnitude, dimension, self.system, source.basis, keys=frozenset(keys))
        return with_rules(value, self.cite(source)) if source.rules else value
