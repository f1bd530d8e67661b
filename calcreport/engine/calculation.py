"""A finished calculation: frozen plain data, from which both the JSON and the sheet are made."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from calcreport.engine import digits
from calcreport.engine.charts import Chart
from calcreport.engine.formula import Expression
from calcreport.engine.meaning import Meaning
from calcreport.engine.reactions import Reaction, TakenReaction
from calcreport.engine.sources import OWN_WORKING, Basis, Document, Rule, Source
from calcreport.engine.symbols import is_quantity
from calcreport.errors import sentences
from calcreport.units import Dimension, System, Unit

NO_KEYS: frozenset[str] = frozenset()


class Status(StrEnum):
    FAIL = "fail"
    INCOMPLETE = "incomplete"
    PASS = "pass"
    CAPACITY = "capacity"  # a calc with no load
    EXCLUDED = "excluded"  # a check that the engineer has excluded


class Value(NamedTuple):
    """A quantity with its symbol, its printed digits, and where it came from."""

    symbol: str
    magnitude: float  # in pounds and inches
    dimension: Dimension
    number: float  # in the report's units, as are the next two
    text: str
    unit: str
    basis: Basis
    origin: str = ""  # "s7" for step 7, "i2" for the second input; empty if it is not on the sheet
    exact: bool = False  # an input or a constant, which prints in full
    shown_unit: Unit | None = None  # the unit that it is shown in, such as plf, if that is not the report's
    keys: frozenset[str] = NO_KEYS  # the spec keys that it was calculated from
    rules: tuple[Rule, ...] = ()  # those of its own source, as it applies them

    @property
    def shown(self) -> "Value":
        """The value as a number of the unit that it is shown in."""
        return self.in_unit(self.shown_unit)

    def in_unit(self, unit: Unit | None) -> "Value":
        """Return the value as a number of `unit`, to be printed. None leaves it in the report's unit."""
        if unit is None or unit.name == self.unit:
            return self._replace(shown_unit=None) if self.shown_unit else self
        number = (self.magnitude - unit.offset) / unit.size
        text = digits.in_full(number) if self.exact else digits.rounded(number)
        return self._replace(number=number, text=text, unit=unit.name, shown_unit=None)

    def depending_on(self, *keys: str) -> "Value":
        """Return the value with more keys, such as those of a choice that selected it."""
        return self._replace(keys=self.keys.union(keys))


def keys_of(values: Iterable[Value | None]) -> frozenset[str]:
    """Return every spec key that these values were calculated from."""
    return NO_KEYS.union(*[value.keys for value in values if value])


class Link(NamedTuple):
    """The other calc that an input was taken from."""

    typed: str  # "w from D1"
    calc: str  # that calc's id
    divisor: float = 1  # a factor that was taken out of the value


class Input(NamedTuple):
    key: str
    label: str
    typed: str
    value: Value | None = None  # None for a choice or a name
    source: Source | None = None  # for a reading or an override
    link: Link | None = None
    default: str = ""  # the value that was used because the key was left out


class Argument(NamedTuple):
    """A value as it is printed in one substituted line."""

    symbol: str
    text: str
    origin: str
    unit: str = ""


@dataclass(frozen=True)
class Working:
    """The symbolic and substituted lines of a step."""

    expression: Expression
    arguments: Mapping[str, Argument]
    line: Expression  # the expression with any conversion factors, which is the one that is substituted
    has_own_units: bool = False  # the formula declares units other than those that its arguments are shown in

    @cached_property
    def formula(self) -> str:
        symbols = [argument.symbol for argument in self.arguments.values()]
        return self.expression.template.format(*[f"({each})" if is_quantity(each) else each for each in symbols])

    @cached_property
    def substituted(self) -> str:
        texts = [argument.text for argument in self.arguments.values()]
        return self.line.template.format(*[f"({text})" if text[0] == "-" else text for text in texts])


class Step(NamedTuple):
    number: int
    label: str
    value: Value
    source: Source
    reason: str = ""
    working: Working | None = None
    native: Value | None = None  # the result as its line gives it, if that is not in the report's units
    typed: str = ""  # the text of a given in a custom calc
    carried: Value | None = None  # the result as later lines take it
    is_named: bool = True  # False for one side of a custom check, whose symbol only the JSON has

    @property
    def is_custom(self) -> bool:
        return self.source.document == OWN_WORKING

    def with_number(self, number: int) -> "Step":
        return self if number == self.number else Step(number, *self[1:])


class Heading(NamedTuple):
    text: str


class Remark(NamedTuple):
    """A sentence among the steps, such as why a branch was taken."""

    text: str
    source: Source | None = None


class Paragraph(NamedTuple):
    """Text that the engineer wrote, of any length."""

    key: str
    text: str
    lead: str = ""
    source: Source | None = None


class Picture(NamedTuple):
    """An image that comes with the spec."""

    key: str
    file: str
    caption: str = ""
    width: float | None = None  # in inches


class Symbol(NamedTuple):
    """A table cell that is set as a mathematical symbol."""

    name: str


class Utilization(NamedTuple):
    """A table cell that is set as a utilization."""

    ratio: float


Cell = str | Value | Symbol | Source | Status | Utilization | None


class Grid(NamedTuple):
    """A table among the steps."""

    title: str
    columns: tuple[Cell, ...]
    rows: tuple[tuple[Cell, ...], ...]
    marked_row: int | None = None
    source: Source | None = None


class Sketch(NamedTuple):
    """A drawing among the steps. The engine carries the figure without looking inside it."""

    figure: object
    is_extra: bool = False  # it only illustrates the steps, so a long calc leaves it off paper


class Check(NamedTuple):
    """A demand compared with a capacity. In a limit on a size, `demand` is the side that must be the smaller."""

    id: str  # stable across releases, such as "row_tear_out.main"
    name: str
    status: Status
    source: Source
    keys: tuple[str, ...] = ()  # the spec keys that would change the outcome
    demand: Value | None = None
    capacity: Value | None = None
    utilization: float | None = None
    is_limit: bool = False
    case: str = ""  # the load case's name
    finding: str = ""  # what a failure means, or why the check was excluded
    advice: str = ""  # what to add or change
    is_maximum: bool = False  # a limit in which the provided size must be the smaller
    part: str = ""  # such as "steel", in a calc that checks several materials
    is_strict: bool = False  # the two sides may not be equal
    missing: tuple[str, ...] = ()  # in an incomplete check, the labels of the inputs that it lacks

    @property
    def message(self) -> str:
        return sentences(self.finding, self.advice)


class Condition(NamedTuple):
    """Something unchecked or assumed that could overturn a pass."""

    id: str  # stable across releases
    finding: str  # what is unchecked or assumed
    advice: str  # how to settle it
    keys: tuple[str, ...]  # the spec keys that would settle it

    @property
    def text(self) -> str:
        return sentences(self.finding, self.advice)


class Topic(StrEnum):
    WARNING = "warnings"
    REQUIREMENT = "requirements"  # to be shown on the drawings
    ASSUMPTION = "assumptions"
    NOT_CHECKED = "not_checked"
    CONFIRM = "to_confirm"


class Note(NamedTuple):
    topic: Topic
    finding: str
    source: Source | None = None
    advice: str = ""  # what to type, which the sheet does not print
    subject: str = ""  # what a requirement concerns, such as "Ledger"
    id: str = ""  # set on a note that other code looks for

    @property
    def statement(self) -> str:
        return f"{self.subject}: {self.finding}" if self.subject else self.finding

    @property
    def text(self) -> str:
        return sentences(self.statement, self.advice)


class Premise(NamedTuple):
    """One row of the first page's table of what the calc takes as given."""

    label: str
    text: str


Item = Heading | Step | Remark | Paragraph | Picture | Grid | Chart | Sketch | Check


@dataclass(frozen=True)
class Identity:
    """What a calculation is, and by which method it was made."""

    id: str
    title: str
    type: str
    method: str
    method_title: str
    caveat: str  # printed under the title
    short_title: str = ""  # what a sheet calls the method, such as "NDS 2024"


class Comparison(NamedTuple):
    """The same calc by a second method, which does not affect the verdict."""

    identity: Identity
    calculation: "Calculation | None"  # None if that method refused it
    rated: bool  # whether the two are comparable, so that a ratio means something
    remarks: tuple[str, ...]
    advice: str = ""  # what to type, which the sheet does not print

    @property
    def messages(self) -> list[str]:
        return [*self.remarks, *filter(None, [self.advice])]


@dataclass(frozen=True)
class Calculation:
    identity: Identity
    system: System
    loaded: bool
    inputs: tuple[Input, ...]
    unused: tuple[Input, ...]
    figure: object | None
    items: tuple[Item, ...]
    checks: tuple[Check, ...]
    results: Mapping[str, Value]
    meanings: Mapping[str, Meaning]  # of each result
    design: str  # the format of its loads and capacities
    durations: tuple[tuple[str, float], ...]  # each case's C_D or λ, after its key if it was given already combined
    headlines: Mapping[str, str]  # the results for the first page, and their labels
    notes: tuple[Note, ...]
    conditions: tuple[Condition, ...] = ()
    premises: tuple[Premise, ...] = ()
    comparison: Comparison | None = None
    annotations: tuple[Paragraph | Picture, ...] = ()  # the engineer's notes and sketches
    folded: tuple[Step, ...] = ()  # constants that are printed within the step that uses them
    unprinted: tuple[Step, ...] = ()  # steps that nothing on the sheet rests on, which only the JSON has
    reactions: tuple[Reaction, ...] = ()  # what it puts on each of its supports
    taken: tuple[TakenReaction, ...] = ()  # the reactions of other calcs that are its loads

    @property
    def is_custom(self) -> bool:
        return self.identity.type == "custom"

    @cached_property
    def printed_steps(self) -> tuple[Step, ...]:
        return tuple(item for item in self.items if isinstance(item, Step))

    @property
    def figures(self) -> list[object]:
        """The drawings and charts, in the order of the sheet."""
        among_steps = (item for item in self.items if isinstance(item, Sketch | Chart))
        figures = (self.figure, *(item.figure if isinstance(item, Sketch) else item for item in among_steps))
        return [figure for figure in figures if figure]

    @property
    def tables(self) -> list[Grid]:
        return [item for item in self.items if isinstance(item, Grid)]

    @property
    def situation(self) -> str:
        """The premises as one paragraph."""
        return sentences(*(premise.text for premise in self.premises))

    @property
    def requirements(self) -> dict[str, list[Note]]:
        """What the drawings must show, by subject, in order of first mention."""
        subjects: dict[str, list[Note]] = {}
        for note in self.notes_on(Topic.REQUIREMENT):
            subjects.setdefault(note.subject, []).append(note)
        return subjects

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """Every step, in the order of calculation. Those that are not printed have the highest numbers."""
        steps = self.printed_steps + self.folded + self.unprinted
        return tuple(sorted(steps, key=lambda step: int(step.value.origin[1:] or 0)))

    @cached_property
    def status(self) -> Status:
        if any(check.status is Status.FAIL for check in self.checks):
            return Status.FAIL
        if not self.loaded:
            return Status.CAPACITY
        # A load that was never checked has not passed.
        return Status.INCOMPLETE if self.provisional or self.utilization is None else Status.PASS

    @property
    def is_conditional(self) -> bool:
        return self.status is Status.PASS and bool(self.conditions)

    @property
    def verdict(self) -> str:
        """The status in the words of the sheet, which tell a conditional pass from a plain one."""
        if self.is_custom and self.status is Status.CAPACITY:
            return "no check"
        return "conditional pass" if self.is_conditional else self.status.value

    @cached_property
    def provisional(self) -> bool:
        """Whether a check is missing an input, so that the results may yet change."""
        return any(check.status is Status.INCOMPLETE for check in self.checks)

    @cached_property
    def utilization(self) -> float | None:
        """The highest ratio of demand to strength. Limits on sizes pass or fail, and do not count."""
        return highest_utilization(self.checks)

    @property
    def fails_on_a_limit(self) -> bool:
        """Whether it fails with no strength exceeded, so that its utilization does not explain its verdict."""
        return self.status is Status.FAIL and (self.utilization or 0) <= 1

    @property
    def stated_utilization(self) -> float | None:
        """The utilization to print beside the verdict. Where a limit governs, the limit is named instead."""
        return None if self.fails_on_a_limit else self.utilization

    @cached_property
    def governing(self) -> Check | None:
        """The worst failure, strengths before limits, or else the strength with the highest utilization."""
        failed = [check for check in self.checks if check.status is Status.FAIL]
        rated = [check for check in self.checks if check.utilization is not None and not check.is_limit]
        return max(failed or rated, key=lambda check: (not check.is_limit, check.utilization or 0), default=None)

    @property
    def governing_by_part(self) -> dict[str, Check]:
        """The strength with the highest utilization in each part, such as the steel."""
        rated = [check for check in self.checks if check.utilization is not None and not check.is_limit]
        parts = dict.fromkeys(check.part for check in rated)
        return {part: max((c for c in rated if c.part == part), key=lambda c: c.utilization or 0) for part in parts}

    @property
    def to_confirm(self) -> tuple[Input | Step, ...]:
        entries: tuple[Input | Step, ...] = (*self.inputs, *self.printed_steps)
        return tuple(entry for entry in entries if entry.source and entry.source.basis.needs_confirming)

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        """The rules that the calc rests on, in order of id, once for each formula or value that applies them."""
        tables = [item for item in self.items if isinstance(item, Grid)]
        cells = [cell for table in tables for row in table.rows for cell in row]
        entries: tuple[Input | Step, ...] = (*self.inputs, *self.steps)
        sides = [side for check in self.checks for side in (check.demand, check.capacity)]
        values = [*(entry.value for entry in entries), *sides, *cells]
        found = {rule for value in values if isinstance(value, Value) for rule in value.rules}
        sources = [getattr(entry, "source", None) for entry in (*self.items, *self.inputs, *self.checks, *self.notes)]
        applied = {(rule.id, rule.citation) for rule in found}
        with_rules = [source for source in (*sources, *cells) if isinstance(source, Source) and source.rules]
        cited = (rule for source in with_rules for rule in source.applied())
        found.update(rule for rule in cited if (rule.id, rule.citation) not in applied)
        return tuple(sorted(found, key=lambda rule: (len(rule.id), rule)))

    @property
    def documents(self) -> tuple[Document, ...]:
        """The publications cited, in order of first mention."""
        sources = [
            getattr(entry, "source", None)
            for entry in (*self.items, *self.folded, *self.inputs, *self.checks, *self.notes)
        ]
        cells = [cell for item in self.items if isinstance(item, Grid) for row in item.rows for cell in row]
        cited = (source.document for source in (*sources, *cells) if isinstance(source, Source))
        other = self.comparison.calculation if self.comparison else None
        documents = dict.fromkeys((*cited, *(other.documents if other else ())))
        return tuple(document for document in documents if document.reference)

    def basis_of(self, result: str) -> dict[str, list[str]]:
        """The documents that a result rests on, through every step behind it, each with its bases."""
        origins, found = {self.results[result].origin}, []
        for step in reversed(self.steps):
            if step.value.origin in origins:
                found.append(step.source)
                origins.update(
                    argument.origin for argument in (step.working.arguments if step.working else {}).values()
                )
        found += [
            entry.source for entry in self.inputs if entry.source and entry.value and entry.value.origin in origins
        ]
        bases: dict[str, list[str]] = {}
        for name, basis in dict.fromkeys((s.document.name, s.basis.value) for s in found if s.basis is not Basis.INPUT):
            bases.setdefault(name, []).append(basis)
        return bases

    @property
    def warnings(self) -> tuple[Note, ...]:
        """The warnings that are not already shown as conditions."""
        shown = [condition.text for condition in self.conditions if self.status is not Status.FAIL]
        return tuple(note for note in self.notes_on(Topic.WARNING) if note.text not in shown)

    def notes_on(self, topic: str) -> tuple[Note, ...]:
        return tuple(note for note in self.notes if note.topic == topic)


def highest_utilization(checks: tuple[Check, ...] | list[Check]) -> float | None:
    return max((c.utilization for c in checks if c.utilization is not None and not c.is_limit), default=None)
