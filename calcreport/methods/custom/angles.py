"""Angles in the engineer's formulas. The engine's trigonometric functions work in degrees."""

import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

import sympy
from sympy import Mul

from calcreport.engine.algebra.expression import Node, Numeral, Quotient, function_of
from calcreport.engine.dimensions import DimensionError, infer
from calcreport.methods.custom.errors import Operands, StepError
from calcreport.units import Dimension, Unit

_DIRECT, _INVERSE = ("sin", "cos", "tan"), ("asin", "acos", "atan")
_CLOSINGS = dict.fromkeys(_DIRECT, ") * 180 / pi )") | dict.fromkeys(_INVERSE, ") * pi / 180 )")
_ROUNDING = 0.003  # takes in 3.14, 57.3 and 0.0175


def declares_radians(text: str, units: Iterable[Unit]) -> bool:
    """Return whether an empirical formula's trigonometric functions work in radians."""
    if not set(text.split()) & {*_DIRECT, *_INVERSE}:
        return False
    in_radians = {"rad" in unit.name.lower() for unit in units if unit.dimension.angle}
    if len(in_radians) > 1:
        raise StepError("units has both degrees and radians", "Declare every angle in the same unit.")
    return True in in_radians


def assumes_degrees(text: str, units: Iterable[Unit]) -> bool:
    """Return whether an empirical formula has a trigonometric function, but declares no unit of angle."""
    return bool(set(text.split()) & {*_DIRECT, *_INVERSE}) and not any(unit.dimension.angle for unit in units)


def in_radians(text: str) -> str:
    """Rewrite an expression so that its trigonometric functions take and give radians."""
    tokens, closings, previous = [], [], ""
    for token in text.split():
        if token == "(":
            closings.append(_CLOSINGS.get(previous, ")"))
            tokens.append("( (" if previous in _DIRECT else token)
        else:
            tokens.append(closings.pop() if token == ")" else f"( {token}" if token in _INVERSE else token)
        previous = token
    return " ".join(tokens)


def refuse_conversion(tree: Node, operands: Operands, dimensions: Mapping[str, Dimension]) -> None:
    """Refuse an angle that is multiplied by pi/180 or its inverse, since its unit is converted already."""
    factors = list(_factors(tree))
    for part in (part for factor in factors for part in factor.args):
        refuse_conversion(part, operands, dimensions)
    # Multiplying by 1 rad or 1 deg is how a plain number is made an angle.
    symbols = [operands[factor.name].symbol for factor in factors if factor.is_Symbol]
    if not _converts(tree, operands) or any(symbol.startswith(("1 rad", "1 deg", "1°")) for symbol in symbols):
        return
    with suppress(DimensionError):  # as when a branch is a plain zero
        if infer(tree, dimensions).angle:
            raise StepError(
                "an angle is converted between degrees and radians, though it carries its unit",
                'Leave the conversion out, as in sin(theta). To show radians, give unit = "rad"; '
                "for a plain number of them, write theta/(1 rad).",
            )


def refuse_empirical_conversion(tree: Node, operands: Operands, is_radians: bool) -> None:
    """Refuse an empirical formula that gives a trigonometric function, or takes from one, the other unit of angle."""
    for node in sympy.preorder_traversal(tree):
        if function_of(node) in _DIRECT:
            parts = list(sympy.preorder_traversal(node))
            converts = any(isinstance(part, Mul) and _converts(part, operands) for part in parts)
            is_wrong = converts or (not is_radians and sympy.pi in parts)
        else:
            is_inverse = isinstance(node, Mul) and any(function_of(part) in _INVERSE for part in _factors(node))
            is_wrong = is_inverse and _converts(node, operands)
        if is_wrong:
            raise StepError(
                f"its trigonometric functions work in {'radians' if is_radians else 'degrees'}, the unit of its angles",
                'Leave out any conversion such as pi/180, and declare the angles in units as "deg" or "rad".',
            )


def _factors(node: Node) -> Iterator[Node]:
    if not isinstance(node, Mul):
        yield node
        return
    for part in node.parts if isinstance(node, Quotient) else node.args:
        yield from _factors(part)


def _converts(product: Node, operands: Operands) -> bool:
    """Return whether a product's plain numbers include pi and 180, or their ratio."""
    numbers = []
    for factor in _factors(product):
        if factor is sympy.pi or isinstance(factor, Numeral):
            numbers.append((math.pi if factor is sympy.pi else float(factor.text), _ROUNDING))
        elif factor.is_Symbol and operands[factor.name].is_plain:
            numbers.append((operands[factor.name].number, _ROUNDING / 10))  # seldom so near by chance

    def has(*targets: float) -> bool:
        return any(math.isclose(number, each, rel_tol=near) for number, near in numbers for each in targets)

    return has(math.pi / 180, 180 / math.pi) or (has(math.pi, math.tau) and has(90, 180, 360))
