"""A custom calc's steps, in order."""

from typing import Any

from calcreport.engine.calculation import Input, Paragraph, Picture, Step, Topic, Value
from calcreport.engine.parsing import FormulaError
from calcreport.engine.prose import listed
from calcreport.engine.sources import OWN_WORKING, Basis, Source
from calcreport.engine.substitution import make_value
from calcreport.engine.symbols import spelled
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import omission, refusal
from calcreport.methods.custom.checks import compare, sides
from calcreport.methods.custom.keys import MOST_STEPS, CustomKeys
from calcreport.methods.custom.notation import Literal, new_symbol, read_value, rewrite
from calcreport.methods.custom.solving import Solver, literal_value, shown_in
from calcreport.methods.custom.unit_names import Unit, read_unit
from calcreport.spec.kinds import kind_of
from calcreport.spec.links import link_in
from calcreport.spec.messages import suggestion
from calcreport.units import NUMBER

# Each kind of step, with the other keys that it takes.
_KINDS = {
    "given": ("label", "source", "unit"),
    "formula": ("label", "source", "unit", "units"),
    "check": ("label", "source", "unit"),
    "text": ("label", "source"),
    "heading": (),
    "figure": ("label", "source", "width"),
}
_MOST_HEADLINES = 8


def work_out(calc: CustomKeys, work: Worksheet) -> None:
    template, own = calc.as_given(CustomKeys.template), calc.as_given(CustomKeys.step) or ()
    steps = [(f"template.step[{at}]", step) for at, step in enumerate(getattr(template, "step", ()), 1)]
    steps += [(f"step[{at}]", step) for at, step in enumerate(own, 1)]
    if not steps:
        raise omission("step", 'Add a [[calc.step]], such as given = "L = 12 ft", or name a template.')
    if len(steps) > MOST_STEPS:
        raise refusal("step", f"has more than {MOST_STEPS} steps, the limit for a calc. Split it, and link the parts.")
    work.prints_itself("step", "template", "givens")
    work.loaded = False
    working = _Working(work, calc.as_given(CustomKeys.givens) or {})
    for path, step in steps:
        working.add(path, step)
    working.finish()
    if hasattr(template, "file"):
        work.situation = f"From the template {template.file.replace(chr(92), '/').rpartition('/')[2]}."
    work.note(
        Topic.NOT_CHECKED, "Whether these formulas apply and agree with their sources, and all that they leave out."
    )


class _Working:
    def __init__(self, work: Worksheet, givens: dict[str, str]) -> None:
        self._work = work
        self._givens: dict[str, tuple[str, str]] = {}
        for name, text in givens.items():
            if self._givens.setdefault(spelled(name), (name, text)) != (name, text):
                raise refusal(f"givens.{name}", "is given twice, in two spellings. Keep one.")
        self._values: dict[str, Value] = {}
        self._units: dict[str, Unit] = {}  # that each is shown in
        self._given_names: list[str] = []
        self._ends: dict[str, tuple[str, str]] = {}  # results that no later formula takes: name as typed, and label
        self._path = self._key = ""  # of the step in hand, and of where a fault in it lies

    def add(self, path: str, step: Any) -> None:
        typed = [name for name, value in step if value is not None]
        kinds = [name for name in typed if name in _KINDS]
        if len(kinds) != 1:
            found = f"has {listed(kinds)}" if kinds else "is of no kind"
            error = refusal if kinds else omission
            raise error(path, f"{found}. A step is one of {listed(_KINDS)}, each under its own [[calc.step]].")
        kind = kinds[0]
        if strays := [name for name in typed if name not in (kind, *_KINDS[kind])]:
            raise refusal(f"{path}.{strays[0]}", f"does not go with a {kind} step. Remove it.")
        if kind in ("formula", "check") and not step.source:
            raise omission(f"{path}.source", f'Say where the {kind} comes from, such as "Statics".')
        self._key, self._path = f"{path}.{kind}", path
        try:
            getattr(self, f"_{kind}")(step)
        except ValueError as error:
            said = str(error) if str(error).endswith((".", "?")) else f"{error}."
            raise refusal(
                self._key, f'in "{getattr(step, kind)[:60]}", {said}' if self._key.endswith(kind) else said
            ) from None

    def finish(self) -> None:
        for name, _ in self._givens.values():
            known = f" Use {', '.join(self._given_names)}." if self._given_names else " Add a step that gives it."
            raise refusal(
                f"givens.{name}", f"is not a given of this calc.{suggestion(name, self._given_names) or known}"
            )
        for symbol, (name, label) in list(self._ends.items())[-_MOST_HEADLINES:]:
            self._work.result(name, self._values[symbol], label or "Result")

    def _heading(self, step: Any) -> None:
        self._work.heading(step.heading)

    def _text(self, step: Any) -> None:
        self._work.show(
            Paragraph(self._path, step.text, step.label or "", _source(step.source) if step.source else None)
        )

    def _figure(self, step: Any) -> None:
        caption = " ".join(filter(None, (step.label, step.source and f"({step.source})")))
        self._work.show(Picture(self._path, step.figure, caption, step.width and step.width.magnitude))

    def _given(self, step: Any) -> None:
        name, _, typed = (part.strip() for part in step.given.partition("="))
        symbol, source = self._new(name), step.source
        self._given_names.append(name)
        if symbol in self._givens:
            # The source was that of the value which this one replaces.
            source = None if typed else source
            name_typed, typed = self._givens.pop(symbol)
            self._key = f"givens.{name_typed}"
        if not typed:
            raise omission(
                "givens", f'has no {name} ({step.label or self._path}). Add it, as givens = {{ "{name}" = "…" }}.'
            )
        if link_in(typed):
            raise FormulaError("a template cannot link to a calc. Put the link in the calc's givens")
        literal, cited = read_value(typed), _source(source or "Given")
        value = self._work.next_value(symbol, literal.magnitude, literal.unit.dimension, cited, exact=True)
        value = self._work.add(
            Step(0, step.label or "", shown_in(value, self._unit(step, symbol, literal.unit)), cited, typed=typed)
        )
        self._work.list_input(Input(self._key, step.label or name, typed, value))
        self._keep(name, value)

    def _formula(self, step: Any) -> None:
        name, equals, right = (part.strip() for part in step.formula.partition("="))
        if not equals or "=" in right or name.endswith(("<", ">")):
            raise FormulaError("a formula has a symbol, one = and then its arithmetic, as in M = w*L^2/8")
        symbol = self._new(name)
        rewritten = rewrite(right, self._values)
        solver = Solver(self._work, symbol, rewritten, self._values, step.label or "", _source(step.source))
        unit = self._unit(step, symbol)
        if step.units:
            units = {spelled(each): read_unit(text) for each, text in step.units.items()}
            value = solver.empirical(units, unit or self._unit(step, symbol, units.get(symbol)))
        else:
            value = solver.coherent(unit)
        self._ends = {each: end for each, end in self._ends.items() if each not in rewritten.operands.values()}
        self._ends[symbol] = name, step.label
        self._keep(name, value)

    def _check(self, step: Any) -> None:
        lesser, greater, is_strict = sides(step.check)
        name, source = step.label or step.check, _source(step.source)
        if any(check.name == name for check in self._work.checks):
            name = f"{name} ({len(self._work.checks) + 1})"
        (demand, first), (limit, second) = (
            self._side(text, role, name, source) for text, role in ((lesser, "demand"), (greater, "limit"))
        )
        # A plain zero has every dimension.
        demand, limit = (self._like(one, other) for one, other in ((demand, limit), (limit, demand)))
        if demand.dimension != limit.dimension:
            raise FormulaError(f"{kind_of(demand.dimension)} cannot be held against {kind_of(limit.dimension)}")
        unit = read_unit(step.unit) if step.unit else second or first
        self._work.loaded = True
        demand, limit = (shown_in(side._replace(shown=""), unit) for side in (demand, limit))
        compare(self._work, name, demand, limit, is_strict, source, self._key)

    def _side(self, text: str, role: str, name: str, source: Source) -> tuple[Value, Unit | None]:
        rewritten, work = rewrite(text, self._values), self._work
        sign, _, bare = rewritten.text.rpartition(" ")
        operand = rewritten.operands.get(bare)
        if isinstance(operand, str) and not sign:
            return self._values[operand], self._units.get(operand)
        if sign in ("", "-") and bare[0].isdigit():
            operand = Literal(float(bare), Unit("", NUMBER, 1), bare)
        if sign in ("", "-") and isinstance(operand, Literal):
            signed = operand._replace(magnitude=-operand.magnitude if sign else operand.magnitude, typed="")
            return literal_value(signed, work), operand.unit if operand.unit.name else None
        symbol = self._new(f"{role}_{len(work.checks) + 1}")
        self._values[symbol] = Solver(work, symbol, rewritten, self._values, f"{name}: {role}", source).coherent(None)
        return self._values[symbol], None

    def _like(self, value: Value, other: Value) -> Value:
        if value.symbol or value.magnitude or value.dimension != NUMBER:
            return value
        return make_value("", 0, other.dimension, self._work.system, Basis.INPUT, exact=True)

    def _new(self, name: str) -> str:
        symbol = new_symbol(name)
        if symbol in self._values:
            remedy = "Use another symbol" + (", or set it under givens" if name in self._given_names else "")
            raise FormulaError(f"{name} has a value already, from step {self._values[symbol].origin[1:]}. {remedy}")
        return symbol

    def _unit(self, step: Any, symbol: str, otherwise: Unit | None = None) -> Unit | None:
        unit = read_unit(step.unit) if step.unit else otherwise
        if unit and unit.name:
            self._units[symbol] = unit
        return unit

    def _keep(self, name: str, value: Value) -> None:
        self._values[value.symbol] = self._work.result(name, value)


def _source(text: str) -> Source:
    return OWN_WORKING.at(text)
