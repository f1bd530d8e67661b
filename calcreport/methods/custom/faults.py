"""Why a formula has no value, in the engineer's own symbols."""

from collections.abc import Mapping

import sympy
from sympy import Pow

from calcreport.engine.calculation import Value
from calcreport.engine.dimensions import DimensionError
from calcreport.engine.expression import Node, Quotient, function_of
from calcreport.engine.parsing import FormulaError
from calcreport.engine.printers import PlainPrinter, lambdified
from calcreport.engine.prose import listed
from calcreport.spec.kinds import kind_of

GREATEST_EXPONENT = 100
_EMPIRICAL = "If the formula is empirical, give its units"


def _text(node: Node, values: Mapping[str, Value]) -> str:
    return str(PlainPrinter(lambda name: values[name].symbol).doprint(node))[:80].replace("**", "^")


def _value(node: Node, values: Mapping[str, Value]) -> float:
    return lambdified(node, list(values))(*(value.magnitude for value in values.values()))


def of_dimensions(error: DimensionError, values: Mapping[str, Value]) -> FormulaError:
    text, function, kinds = _text(error.node, values), function_of(error.node), list(map(kind_of, error.dimensions))
    if function in ("sin", "cos", "tan"):
        return FormulaError(f"{text} needs an angle, such as 30 deg, and has {kinds[0]}")
    if isinstance(error.node, Pow):
        return FormulaError(f"in {text}, an exponent must have no unit, nor its base if it varies. {_EMPIRICAL}")
    if function not in ("", "min", "max"):
        return FormulaError(f"{text} needs a plain number, and has {kinds[0]}. {_EMPIRICAL}")
    return FormulaError(f"{text} joins {listed(kinds)}. Correct it, or give each number its unit. {_EMPIRICAL}")


def refuse_great_exponents(tree: Node, values: Mapping[str, Value]) -> None:
    for node in sympy.postorder_traversal(tree):
        if isinstance(node, Pow) and node.exp is not sympy.S.NegativeOne:
            exponent = float(node.exp.text) if hasattr(node.exp, "text") else _value(node.exp, values)
            if abs(exponent) > GREATEST_EXPONENT:
                raise FormulaError(f"the exponent {_text(node.exp, values)} is above {GREATEST_EXPONENT}, the limit")


def of_arithmetic(tree: Node, values: Mapping[str, Value]) -> FormulaError:
    """The innermost part that has no value is the cause."""
    for node in sympy.postorder_traversal(tree):
        if node.is_Atom or (isinstance(node, Pow) and node.exp is sympy.S.NegativeOne):
            continue
        try:
            _value(node, values)
        except OverflowError:
            break
        except (ArithmeticError, ValueError):
            if isinstance(node, Quotient):
                return FormulaError(f"it divides by zero, since {_text(node.parts[1], values)} is 0")
            inner = node.args[0]
            return FormulaError(
                f"{_text(node, values)} has no value, since {_text(inner, values)} is {_value(inner, values):.4g}"
            )
    return FormulaError("its result is too large")
