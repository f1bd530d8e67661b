"""The sheet that a method writes on: its inputs, steps, checks and notes, in order."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from typing import Any, TypeVar

from calcreport.engine.calculation import Calculation, Identity, Input, Premise, Status, Value
from calcreport.engine.meaning import Meaning, Role
from calcreport.engine.printed import select_printed
from calcreport.engine.reactions import Reaction
from calcreport.engine.worksheet.checks import CheckRecorder
from calcreport.engine.worksheet.quantities import QuantityWriter
from calcreport.engine.worksheet.steps import StepRecorder
from calcreport.errors import sentences
from calcreport.units import System

T = TypeVar("T")


class Worksheet(StepRecorder, CheckRecorder, QuantityWriter):
    """A calculation in progress. `finish` turns it into a `Calculation`."""

    def __init__(self, system: System = "us") -> None:
        super().__init__(system)
        self.figure: object | None = None  # the drawing on the first page
        self.caveat = ""  # replaces the method's caveat, where this calc can be more specific
        self.design = "ASD"  # the format of its loads and capacities
        self.durations: list[tuple[str, float]] = []
        self.reactions: list[Reaction] = []  # for other calcs to take
        self._results: dict[str, Value] = {}
        self._meanings: dict[str, Meaning] = {}
        self._headlines: dict[str, tuple[bool, str]] = {}
        self._remembered: dict[Hashable, Any] = {}

    def draft(self) -> "Worksheet":
        """Return a worksheet for calculating without printing. Its values refer to no step or input of the sheet.

        Nothing written on it reaches this sheet, except through `keep_notes`, `keep_rules` and `keep_checks`.
        """
        draft = Worksheet(self.system)
        draft._parent, draft._editions, draft._part, draft.loaded = self, dict(self._editions), self._part, self.loaded
        return draft

    def once(self, name: Hashable, calculate: Callable[[], T]) -> T:
        """Calculate a value the first time that it is needed, and reuse it after that.

        A draft reuses its sheet's values. The sheet never reuses a draft's, because their steps were not printed.
        """
        sheet: Worksheet | None = self
        while sheet and name not in sheet._remembered:
            sheet = sheet._parent
        value: T = sheet._remembered[name] if sheet else self._remembered.setdefault(name, calculate())
        return value

    def result(self, name: str, value: Value, meaning: Meaning, headline: str = "", leads: bool = False) -> Value:
        """Publish a value in the JSON. With a `headline` it is also on page 1, ahead of the others if it `leads`."""
        self._results[name], self._meanings[name] = value, meaning
        if headline:
            self._headlines[name] = leads, headline
        return value

    def finish(self, identity: Identity, unused: Iterable[Input] = ()) -> Calculation:
        self._state_what_is_not_calculated()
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
            checks=tuple(map(self._with_remedies, self._checks)),
            results=dict(self._results),
            meanings={name: self._in_own_format(meaning) for name, meaning in self._meanings.items()},
            design=self.design,
            durations=tuple(self.durations),
            reactions=tuple(self.reactions),
            headlines={name: label for name, (_, label) in headlines},
            notes=tuple(self._notes),
            conditions=tuple(self._conditions),
            premises=tuple(Premise(label, sentences(*texts)) for label, texts in self._premises.items()),
        )

    def _in_own_format(self, meaning: Meaning) -> Meaning:
        has_format = meaning.role in (Role.DEMAND, Role.CAPACITY)
        return meaning._replace(design=self.design) if has_format and not meaning.design else meaning
