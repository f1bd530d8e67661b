"""The conversion factors in a substituted line, such as the 12 in 70*16/12."""

import math
from collections.abc import Mapping

from sympy import Add, Symbol

from calcreport.engine.algebra.expression import (
    Conversion,
    Negative,
    Node,
    Numeral,
    Product,
    Quotient,
    added,
    called,
    divided,
    function_of,
    multiplied,
    names,
    negated,
    raised,
)
from calcreport.engine.digits import rounded
from calcreport.engine.dimensions import DimensionError, exponent_of, infer
from calcreport.units import NUMBER, Dimension, same


class Converter:
    """Writes conversion factors into a formula whose arguments are not all in coherent units.

    A scale is the number of coherent units in the unit that a number is printed in: 12 for feet. Factors are carried
    outward and cancel where they can, so that most lines need one or none.
    """

    def __init__(self, dimensions: Mapping[str, Dimension], scales: Mapping[str, float]) -> None:
        self._dimensions, self._scales = dimensions, scales

    def to_scale(self, node: Node, scale: float) -> Node:
        """Return the node with the factors that make it give a number of that scale."""
        node, found = self.carried(node, scale)
        return _times(node, found / scale)

    def carried(self, node: Node, wanted: float = 0) -> tuple[Node, float]:
        """Return the node with only the factors that it needs inside, and the scale of the number that it gives."""
        if node.is_Atom:
            return node, self._scales[node.name] if isinstance(node, Symbol) else 1
        if isinstance(node, Negative):
            operand, scale = self.carried(node.operand, wanted)
            return negated(operand), scale
        if isinstance(node, Quotient):
            (numerator, above), (denominator, below) = map(self.carried, node.parts)
            return divided(numerator, denominator), above / below
        if isinstance(node, Product):
            factors, scales = zip(*map(self.carried, node.args), strict=True)
            return multiplied(*factors), math.prod(scales)
        function = function_of(node)
        if isinstance(node, Add) or function in ("min", "max", "abs", "sum"):
            terms, scale = self._alike(node, wanted)
            return called(function, *terms) if function else added(*terms), scale
        if function == "sqrt":
            base, scale = self._base(node.args[0], 0.5)
            return called(function, base), scale
        if function:
            return called(function, self.to_scale(node.args[0], 1)), 1
        if any(names(node.exp)):
            return raised(self.to_scale(node.base, 1), self.to_scale(node.exp, 1)), 1
        base, scale = self._base(node.base, exponent_of(node))
        return raised(base, node.exp), scale

    def _alike(self, node: Node, wanted: float) -> tuple[list[Node], float]:
        """Bring the terms of a sum to one scale: 1 for pure numbers, or else the one wanted or the first."""
        terms = [self.carried(term, wanted) for term in node.args]
        scales = [scale for term, scale in terms if any(names(term))] or [1]
        common = next((scale for scale in scales if same(scale, wanted)), scales[0])
        if self._is_number(node):
            common = 1
        return [term if term == Numeral("0") else _times(term, scale / common) for term, scale in terms], common

    def _base(self, node: Node, exponent: float) -> tuple[Node, float]:
        """Return the base of a power, converted if the power of its scale would be no plain factor."""
        base, scale = self.carried(node)
        if self._is_number(node) or not _exact_ratio(scale**exponent):
            return _times(base, scale), 1
        return base, scale**exponent

    def _is_number(self, node: Node) -> bool:
        try:
            return infer(node, self._dimensions) == NUMBER
        except DimensionError:  # a branch that is a plain zero has lost its dimension
            return False


def _exact_ratio(factor: float) -> tuple[str, str] | None:
    """Return a factor as the numerator and denominator that an engineer would write, such as 1000 and 12."""
    ratios = [(factor, 1.0) if factor >= 1 else (1.0, 1 / factor)]
    for inches in (12, 144, 1728, 20736):
        ratios += [(factor * inches, inches), (inches, inches / factor)]

    def is_usual(number: float) -> bool:
        return any(same(number, base**power) for base in (10, 12) for power in range(13))

    def is_short(number: float) -> bool:
        return number >= 1 and same(number, float(f"{number:.5g}"))

    found = next((pair for test in (is_usual, is_short) for pair in ratios if all(map(test, pair))), None)
    return found and (rounded(found[0], 12), rounded(found[1], 12))


def _times(node: Node, factor: float) -> Node:
    """Multiply a node by a factor, within its fraction if it is one."""
    if same(factor, 1):
        return node
    if isinstance(node, Negative):
        return negated(_times(node.operand, factor))
    above, below = _exact_ratio(factor) or (rounded(factor, 8), "1")
    numerator, denominator = node.parts if isinstance(node, Quotient) else (node, None)
    numerator, denominator = _with_factor(numerator, above), _with_factor(denominator, below)
    return numerator if denominator is None else divided(numerator, denominator)


def _with_factor(node: Node | None, text: str) -> Node | None:
    if text == "1":
        return node
    if node is None:
        return Conversion(text)
    return multiplied(*(node.args if isinstance(node, Product) else [node]), Conversion(text))
