"""Errors in a custom calc's steps, explained in the engineer's own symbols."""

from collections.abc import Mapping
from typing import NamedTuple

import sympy
from sympy import Pow

from calcreport.engine.algebra.expression import Node, Quotient, function_of
from calcreport.engine.algebra.printers import PlainPrinter, lambdified
from calcreport.engine.dimensions import DimensionError
from calcreport.engine.prose import listed
from calcreport.errors import sentences
from calcreport.spec.kinds import kind_of
from calcreport.spec.notation.unit_names import MAX_POWER

MAX_EXPONENT = 100
_IF_EMPIRICAL = "If the formula is empirical, give its units."


class StepError(ValueError):
    """A step cannot be evaluated. `cause` is a clause with no period, printed after a quotation of the step."""

    def __init__(self, cause: str, advice: str = "") -> None:
        super().__init__(sentences(f"{cause}.", advice))
        self.cause, self.advice = cause, advice


class Operand(NamedTuple):
    """A formula's parameter, with the engineer's symbol for it and the number that is substituted."""

    symbol: str
    number: float
    is_plain: bool = True  # has no dimension


Operands = Mapping[str, Operand]


def _text(node: Node, operands: Operands) -> str:
    return str(PlainPrinter(lambda name: operands[name].symbol).doprint(node))[:80].replace("**", "^")


def _evaluate(node: Node, operands: Operands) -> float:
    return lambdified(node, list(operands))(*(operand.number for operand in operands.values()))


def explain_dimension_error(error: DimensionError, operands: Operands) -> StepError:
    text, function, kinds = _text(error.node, operands), function_of(error.node), list(map(kind_of, error.dimensions))
    if function in ("sin", "cos", "tan"):
        return StepError(f"{text} needs an angle, such as 30 deg, and has {kinds[0]}")
    if isinstance(error.node, Pow):
        return StepError(f"{text} has a unit in its exponent, or in the base of a variable exponent", _IF_EMPIRICAL)
    if function not in ("", "min", "max"):
        return StepError(f"{text} needs a plain number, and has {kinds[0]}", _IF_EMPIRICAL)
    return StepError(f"{text} joins {listed(kinds)}", f"Correct it, or give each number its unit. {_IF_EMPIRICAL}")


def check_power(power: float) -> None:
    if abs(power) > MAX_POWER:
        raise StepError(f"the power of a unit is at most {MAX_POWER}")


def refuse_large_exponents(tree: Node, operands: Operands) -> None:
    for node in sympy.postorder_traversal(tree):
        if isinstance(node, Pow) and node.exp is not sympy.S.NegativeOne:
            exponent = float(node.exp.text) if hasattr(node.exp, "text") else _evaluate(node.exp, operands)
            if abs(exponent) > MAX_EXPONENT:
                raise StepError(f"the exponent {_text(node.exp, operands)} is above {MAX_EXPONENT}, the limit")


def explain_arithmetic_error(tree: Node, operands: Operands) -> StepError:
    """Return an error that names the innermost part of the formula that cannot be evaluated."""
    for node in sympy.postorder_traversal(tree):
        if node.is_Atom or (isinstance(node, Pow) and node.exp is sympy.S.NegativeOne):
            continue
        try:
            _evaluate(node, operands)
        except OverflowError:
            break
        except (ArithmeticError, ValueError):
            if isinstance(node, Quotient):
                return StepError(f"it divides by zero, since {_text(node.parts[1], operands)} is 0")
            inner = node.args[0]
            argument = f"{_text(inner, operands)} is {_evaluate(inner, operands):.4g}"
            return StepError(f"{_text(node, operands)} has no value, since {argument}")
    return StepError("its result is too large")
