"""The dimension of a formula's result, from those of its arguments."""

from collections.abc import Iterable, Mapping

from sympy import Add, Pow, Symbol

from calcreport.engine.expression import Node, Numeral, Quotient, algebraic, function_of, names
from calcreport.engine.printers import PlainPrinter
from calcreport.units import ANGLE, NUMBER, Dimension


class DimensionError(TypeError):
    """A fault in a method: its formula joins quantities of different kinds."""


def infer(node: Node, known: Mapping[str, Dimension]) -> Dimension:
    if node.is_Atom:
        return known[node.name] if isinstance(node, Symbol) else NUMBER
    if isinstance(node, Quotient):
        numerator, denominator = (infer(part, known) for part in node.parts)
        return _multiplied([numerator, _raised(denominator, -1)])
    function, parts = function_of(node), [infer(part, known) for part in node.args]
    if isinstance(node, Add) or function in ("min", "max", "abs", "sum"):
        # Zero has every dimension.
        return _common(node, [each for each, part in zip(parts, node.args, strict=True) if part != Numeral("0")])
    if isinstance(node, Pow):
        if any(names(node.exp)):
            return _common(node, [*parts, NUMBER])
        return _raised(parts[0], float(algebraic(node.exp)))
    if not function:
        return _multiplied(parts)
    if function == "sqrt":
        return _raised(parts[0], 0.5)
    takes, gives = (NUMBER, ANGLE) if function == "atan" else (ANGLE, NUMBER)
    _common(node, [parts[0], takes])
    return gives


def _common(node: Node, dimensions: Iterable[Dimension]) -> Dimension:
    distinct = set(dimensions)
    if len(distinct) > 1:
        raise DimensionError(f"dimensions disagree in {PlainPrinter().doprint(node)}")
    return distinct.pop() if distinct else NUMBER


def _multiplied(dimensions: Iterable[Dimension]) -> Dimension:
    return Dimension(*(round(sum(powers), 9) for powers in zip(*dimensions, strict=True)))


def _raised(dimension: Dimension, exponent: float) -> Dimension:
    return Dimension(*(round(power * exponent, 9) for power in dimension))
