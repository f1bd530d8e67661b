"""Running a custom calc's steps in order: its template's, then its own."""

from typing import Any

from calcreport.engine.calculation import Input, Paragraph, Picture, Step, Topic, Value
from calcreport.engine.meaning import UNKNOWN
from calcreport.engine.prose import listed
from calcreport.engine.sources import OWN_WORKING, Source
from calcreport.engine.symbols import spelled
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import MISSING, InvalidValueError, SpecError, omission, refusal
from calcreport.methods.custom.checks import compare, split_check
from calcreport.methods.custom.errors import StepError
from calcreport.methods.custom.keys import MAX_STEPS, CustomKeys
from calcreport.methods.custom.notation import Rewritten, new_symbol, read_unit, read_value, rewrite
from calcreport.methods.custom.solving import TypedFormula, lone_operand, shown_in, zero_like
from calcreport.spec.kinds import kind_of
from calcreport.spec.links import link_in
from calcreport.spec.messages import suggestion
from calcreport.spec.notation.marks import Marks
from calcreport.units import Unit

# Each kind of step, with the other keys that it takes.
_KINDS = {
    "given": ("label", "source", "unit"),
    "formula": ("label", "source", "unit", "units"),
    "check": ("label", "source", "unit"),
    "text": ("label", "source"),
    "heading": (),
    "figure": ("label", "source", "width"),
}
_MAX_HEADLINES = 8


def run_steps(calc: CustomKeys, work: Worksheet) -> None:
    template, own = calc.as_given(CustomKeys.template), calc.as_given(CustomKeys.step) or ()
    steps = [(f"template.step[{at}]", step) for at, step in enumerate(getattr(template, "step", ()), 1)]
    steps += [(f"step[{at}]", step) for at, step in enumerate(own, 1)]
    if not steps:
        example = 'In TOML, a step is a [[calc.step]] with a line such as given = "L = 12 ft".'
        advice = "Add a step, or name a template."
        raise refusal("step", "is missing.", advice, keys=["template"], id=MISSING, command_advice=example)
    if len(steps) > MAX_STEPS:
        raise refusal(
            "step",
            f"has more than {MAX_STEPS} steps, the limit for a calc.",
            "Split it, and link the parts.",
            id="out_of_range",
        )
    work.prints_itself("step", "template", "givens")
    work.loaded = False
    givens = calc.as_given(CustomKeys.givens) or {}
    marks = Marks.shown_by([*givens.values(), *(step.given.partition("=")[2] for _, step in steps if step.given)])
    runner = _StepRunner(work, givens, decimal_commas=work.system == "si" or "," in marks.decimal)
    for path, step in steps:
        runner.add(path, step)
    runner.finish()
    if hasattr(template, "file"):
        work.premise("Steps", f'From the template "{template.title}".' if template.title else "From a template.")
    work.note(
        Topic.NOT_CHECKED, "Whether these formulas apply and agree with their sources, and all that they leave out."
    )


class _StepRunner:
    """Adds steps to the worksheet one at a time, and keeps the symbols that they define."""

    def __init__(self, work: Worksheet, givens: dict[str, str], decimal_commas: bool) -> None:
        self._work, self._decimal_commas = work, decimal_commas
        self._givens: dict[str, tuple[str, str]] = {}
        for name, text in givens.items():
            if self._givens.setdefault(spelled(name), (name, text)) != (name, text):
                raise refusal(f"givens.{name}", "is given twice, in two spellings.", "Keep one.", id="conflict")
        self._values: dict[str, Value] = {}
        self._given_names: list[str] = []
        self._final_results: dict[str, tuple[str, str]] = {}  # typed name and label of each result not used later
        self._path = self._key = ""  # the current step, and the key that an error in it belongs to
        self._text_typed = ""  # the text under that key

    def add(self, path: str, step: Any) -> None:
        typed = [name for name, value in step if value is not None]
        kinds = [name for name in typed if name in _KINDS]
        advice = f"A step is one of {listed(_KINDS)}. Give each its own step."
        if not kinds:
            raise omission(path, advice, finding="does not say what kind of step it is.")
        if len(kinds) > 1:
            raise refusal(
                path, f"has {listed(kinds)}.", advice, keys=[f"{path}.{kind}" for kind in kinds], id="conflict"
            )
        kind = kinds[0]
        if extra := [name for name in typed if name not in (kind, *_KINDS[kind])]:
            raise refusal(f"{path}.{extra[0]}", f"does not go with a {kind} step.", "Remove it.", id="conflict")
        if kind in ("formula", "check") and not step.source:
            raise omission(f"{path}.source", f'Say where the {kind} comes from, such as "Statics".')
        self._path, self._key, self._text_typed = path, f"{path}.{kind}", getattr(step, kind)
        try:
            getattr(self, f"_{kind}")(step)
        except StepError as error:
            raise self._refusal(error.cause, error.advice) from None
        except InvalidValueError as error:  # from the tokenizer
            raise self._refusal(error.problem.finding.rstrip("."), error.problem.advice) from None
        except ValueError as error:  # from the engine's parser
            raise self._refusal(str(error).rstrip(".?")) from None

    def _refusal(self, cause: str, advice: str = "") -> SpecError:
        return refusal(self._key, f'In "{self._text_typed[:60]}", {cause}.', advice)

    def _warn(self, *warnings: str) -> None:
        for warning in filter(None, warnings):
            self._work.note(Topic.WARNING, f"{self._key}: {warning}")

    def _rewrite(self, text: str) -> Rewritten:
        rewritten = rewrite(text, self._values, self._decimal_commas)
        self._warn(*rewritten.warnings)
        return rewritten

    def finish(self) -> None:
        """Refuse any entry of `givens` that no step used, and put the final results on page 1."""
        for name, _ in self._givens.values():
            known = f"Use {', '.join(self._given_names)}." if self._given_names else "Add a step that gives it."
            advice = suggestion(name, self._given_names).strip() or known
            raise refusal(f"givens.{name}", "is not a given of this calc.", advice, id="unknown_key")
        for symbol, (name, label) in list(self._final_results.items())[-_MAX_HEADLINES:]:
            self._work.result(name, self._values[symbol], UNKNOWN, label or name)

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
        symbol, source = self._new_symbol(name), step.source
        self._given_names.append(name)
        if symbol in self._givens:
            # The step's source belongs to the value that is being replaced.
            source = None if typed else source
            name_typed, typed = self._givens.pop(symbol)
            self._key, self._text_typed = f"givens.{name_typed}", f"{name_typed} = {typed}"
        if not typed:
            raise omission(
                "givens",
                f'Add it, as givens = {{ "{name}" = "…" }}.',
                finding=f"has no {name} ({step.label or self._path}).",
            )
        if link_in(typed):
            raise StepError("a template cannot link to a calc", "Put the link in the calc's givens.")
        literal, cited = read_value(typed, self._decimal_commas), _source(source or "Given")
        self._warn(literal.warning)
        value = self._work.next_value(
            symbol, literal.magnitude, literal.unit.dimension, cited, exact=True, keys=[self._key]
        )
        value = self._work.add(
            Step(0, step.label or "", shown_in(value, _unit(step) or literal.unit, self._work), cited, typed=typed)
        )
        self._work.list_input(Input(self._key, step.label or name, typed, value))
        self._publish(name, value)

    def _formula(self, step: Any) -> None:
        name, equals, right = (part.strip() for part in step.formula.partition("="))
        if not equals or name.endswith(("<", ">")):
            raise StepError("a formula has a symbol, one = and then its arithmetic, as in M = w*L^2/8")
        symbol = self._new_symbol(name)
        rewritten = self._rewrite(right)
        formula = TypedFormula(
            self._work, self._key, symbol, rewritten, self._values, step.label or "", _source(step.source)
        )
        unit = _unit(step)
        if step.units:
            units = {spelled(each): read_unit(text) for each, text in step.units.items()}
            value = formula.solve_empirical(units, unit)
        else:
            value = formula.solve(unit)
        self._final_results = {
            each: end for each, end in self._final_results.items() if each not in rewritten.operands.values()
        }
        self._final_results[symbol] = name, step.label
        self._publish(name, value)

    def _check(self, step: Any) -> None:
        smaller, larger, is_strict = split_check(step.check)
        name, source = step.label or step.check, _source(step.source)
        if any(check.name == name for check in self._work.checks):
            name = f"{name} ({len(self._work.checks) + 1})"
        demand, limit = (
            self._side(text, role, name, source) for text, role in ((smaller, "demand"), (larger, "limit"))
        )
        # Both sides are shown in the limit's unit, unless the limit is a plain zero.
        unit = _unit(step) or (limit if limit.dimension == demand.dimension else demand).shown_unit
        demand, limit = (zero_like(one, other, self._work) for one, other in ((demand, limit), (limit, demand)))
        if demand.dimension != limit.dimension:
            raise StepError(f"{kind_of(demand.dimension)} cannot be compared with {kind_of(limit.dimension)}")
        self._work.loaded = True
        demand, limit = (shown_in(side._replace(shown_unit=None), unit, self._work) for side in (demand, limit))
        compare(self._work, self._path, name, demand, limit, is_strict, source)

    def _side(self, text: str, role: str, name: str, source: Source) -> Value:
        """Return one side of a check. A side with arithmetic gets its own step."""
        rewritten, work = self._rewrite(text), self._work
        if lone := lone_operand(rewritten, self._values, work):
            return lone
        symbol = self._new_symbol(f"{role}_{len(work.checks) + 1}")
        formula = TypedFormula(work, self._key, symbol, rewritten, self._values, f"{name}: {role}", source)
        self._values[symbol] = formula.solve(is_named=False)
        return self._values[symbol]._replace(symbol="")

    def _new_symbol(self, name: str) -> str:
        symbol = new_symbol(name)
        if symbol in self._values:
            advice = "Use another symbol" + (", or set it under givens." if name in self._given_names else ".")
            raise StepError(f"{name} has a value already, from step {self._values[symbol].origin[1:]}", advice)
        return symbol

    def _publish(self, name: str, value: Value) -> None:
        self._values[value.symbol] = self._work.result(name, value, UNKNOWN)


def _unit(step: Any) -> Unit | None:
    return read_unit(step.unit) if step.unit else None


def _source(text: str) -> Source:
    return OWN_WORKING.at(text)
