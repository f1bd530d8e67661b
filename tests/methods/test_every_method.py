"""What must hold for every registered method, and so for any that is added."""

import math
import pickle
import re

import pint
import pytest
import sympy

from calcreport.engine.algebra.expression import algebraic
from calcreport.engine.calculation import Status
from calcreport.engine.sources import Basis
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.registry import all_methods
from calcreport.results import calc_json
from calcreport.sheet.formulas import typeset
from calcreport.units import in_system
from tests.support.arithmetic import is_true_as_printed, key_in
from tests.support.reading_math import read_back
from tests.support.specs import changed, worked
from tests.support.variations import in_si, variations

# The variations stray far outside practice on purpose.
pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")
METHODS = {f"{method.type} {method.name}": method for method in all_methods()}


@pytest.fixture(params=METHODS)
def method(request):
    return METHODS[request.param]


@pytest.mark.parametrize("units", ["us", "si"])
def test_each_substituted_line_gives_its_printed_result(method, units):
    steps = [step for calc, _ in variations(method) for step in calc_json(worked(calc, units=units))["steps"]]
    lines = [step for step in steps if step["substituted"]]
    assert lines
    for step in lines:
        assert is_true_as_printed(step["substituted"], step["printed"]), step
    for step in steps:
        assert float(step["printed"]) == pytest.approx(step["value"], rel=6e-4), step


def test_the_typeset_line_means_what_the_plain_line_does(method):
    workings = {
        s.working.substituted: s.working for _, done in variations(method)[:30] for s in done.steps if s.working
    }
    for plain, working in workings.items():
        html = typeset(working.line.tree, working.arguments, substituted=True, room=47).html
        assert key_in(read_back(html)) == pytest.approx(key_in(plain), rel=1e-9, abs=1e-9), plain


def test_each_formula_agrees_with_pint_in_dimension_and_with_sympy_in_value(method, monkeypatch):
    calcs, solve, seen = [calc for calc, _ in variations(method)], Worksheet.solve, {}

    def spy(work, formula, reason="", /, **arguments):
        value = solve(work, formula, reason, **arguments)
        expression, values = formula.bind(arguments)
        seen[expression, value.dimension] = (
            formula,
            expression,
            dict(zip(expression.parameters, values, strict=True)),
            value,
        )
        return value

    monkeypatch.setattr(Worksheet, "solve", spy)
    for calc in calcs:
        worked(calc)
    units = pint.UnitRegistry()

    def unit(dimension):
        return units.lbf**dimension.force * units.inch**dimension.length * units.degree**dimension.angle

    functions = {
        "sin": lambda angle: math.sin(angle.m_as("radian")),
        "cos": lambda angle: math.cos(angle.m_as("radian")),
        "tan": lambda angle: math.tan(angle.m_as("radian")),
        "atan": lambda slope: math.atan(slope) * units.radian,
        "sqrt": lambda square: square**0.5,
    }
    assert seen or method.type == "custom"  # whose formulas are the engineer's
    for formula, expression, arguments, value in seen.values():
        algebra = algebraic(expression.tree)
        sizes = {
            name: each.size for name, each in zip(expression.parameters, formula.units_of(expression), strict=True)
        }
        # Not rationals, since sympy takes a rational to a rational power exactly, however long that is.
        numbers = {
            each: sympy.Float(arguments[each.name].magnitude / sizes[each.name], 40) for each in algebra.free_symbols
        }
        exact = algebra.subs(numbers).evalf(30) * formula.result_unit.size
        assert float(exact) == pytest.approx(value.magnitude, rel=1e-7, abs=1e-9), formula.text
        if formula.units is None:
            # Aliases, since a symbol may be a word of Python or the name of a function.
            measured = {
                f"x{n}": arguments[name].magnitude * unit(arguments[name].dimension)
                for n, name in enumerate(expression.parameters)
            }
            answer = units.Quantity(key_in(expression.template.format(*measured), **functions, **measured))
            if answer.magnitude:
                assert answer.m_as(unit(value.dimension)) == pytest.approx(value.magnitude, abs=1e-9), formula.text


def test_each_step_has_a_label_and_a_source_that_the_method_lists(method):
    for _, done in variations(method):
        published = {document for document in done.documents if document.basis is not Basis.ENGINEER}
        assert published <= set(method.documents) or any("compare" in i.key for i in done.inputs)
        for step in done.steps:
            assert step.label and step.source.document.name and step.source.locator, step
            assert step.value.basis is step.source.basis
            assert step.source.document.reference or step.source.basis in (Basis.INPUT, Basis.ENGINEER)
            is_doubtful = step.source.basis in ("reconstructed", "stand-in", "engineer")
            assert (step in done.to_confirm) == (is_doubtful and step not in done.unprinted)


def test_each_substituted_value_leads_back_to_an_input_or_an_earlier_step(method):
    for _, done in variations(method):
        known = {entry.value.origin: entry.value for entry in done.inputs if entry.value}
        assert [step.number for step in done.printed_steps] == list(range(1, len(done.printed_steps) + 1))
        assert len({step.number for step in done.steps}) == len(done.steps)
        for step in done.steps:
            for argument in step.working.arguments.values() if step.working else ():
                assert not argument.origin or known[argument.origin].symbol == argument.symbol, step
            known[step.value.origin] = step.value
        symbols = [value.symbol for value in known.values()]
        assert len(symbols) == len(set(symbols)), [symbol for symbol in symbols if symbols.count(symbol) > 1]


def test_si_input_gives_the_same_results_and_verdict(method):
    for calc, us in variations(method):
        si = worked(in_si(calc), units="si")
        assert si.status is us.status, calc
        assert si.results.keys() == us.results.keys()
        for name, value in us.results.items():
            assert si.results[name].number == pytest.approx(in_system(value.number, value.dimension, "si"), rel=1e-7), (
                calc
            )


def test_it_reads_only_the_keys_that_it_declares(method):
    for _, done in variations(method):
        if not any("compare" in entry.key for entry in done.inputs):
            read = {re.sub(r"\[\d+\]", "", entry.key) for entry in done.inputs}
            assert read <= set(method.keys), read - set(method.keys)


def test_a_key_listed_as_not_used_has_no_effect(method):
    for calc, done in variations(method):
        unused = {entry.key.replace(".", "__"): None for entry in done.unused if "[" not in entry.key}
        without = worked(changed(calc, **unused))
        assert without.status is done.status, unused
        assert {n: v.number for n, v in without.results.items()} == {n: v.number for n, v in done.results.items()}, (
            unused
        )


def test_only_a_loaded_calc_with_every_check_met_passes(method):
    for calc, done in variations(method):
        if done.status is Status.PASS:
            assert (calc.get("load", calc.get("step")) or method.prescriptive) and 0 <= done.utilization <= 1
            assert {check.status for check in done.checks} <= {Status.PASS, Status.EXCLUDED}


def test_a_finished_calculation_is_plain_data(method):
    for _, done in variations(method)[:10]:
        stored = pickle.dumps(done)
        assert b"sympy" not in stored
        assert pickle.loads(stored) == done
