"""The dimension of a formula's result, from those of its arguments."""

from collections.abc import Iterable, Mapping

from sympy import Add, Pow, Symbol

from calcreport.engine.algebra.expression import Node, Numeral, Quotient, function_of, names
from calcreport.engine.algebra.printers import PlainPrinter, lambdified
from calcreport.units import ANGLE, NUMBER, Dimension, product_of, to_power

_SIGNATURES = dict.fromkeys(("sin", "cos", "tan"), (ANGLE, NUMBER)) | dict.fromkeys(
    ("asin", "acos", "atan"), (NUMBER, ANGLE)
)


class DimensionError(TypeError):
    """A formula joins quantities of different kinds."""

    def __init__(self, message: str, node: Node = None, dimensions: Iterable[Dimension] = ()) -> None:
        super().__init__(message)
        self.node, self.dimensions = node, tuple(dimensions)


def infer(node: Node, known: Mapping[str, Dimension]) -> Dimension:
    if node.is_Atom:
        return known[node.name] if isinstance(node, Symbol) else NUMBER
    if isinstance(node, Quotient):
        numerator, denominator = (infer(part, known) for part in node.parts)
        return product_of([numerator, to_power(denominator, -1)])
    function, parts = function_of(node), [infer(part, known) for part in node.args]
    if isinstance(node, Add) or function in ("min", "max", "abs", "sum"):
        # Zero has every dimension.
        return _common(node, [each for each, part in zip(parts, node.args, strict=True) if part != Numeral("0")])
    if isinstance(node, Pow):
        if any(names(node.exp)):
            return _common(node, [*parts, NUMBER])
        return to_power(parts[0], exponent_of(node))
    if not function:
        return product_of(parts)
    if function == "sqrt":
        return to_power(parts[0], 0.5)
    takes, gives = _SIGNATURES.get(function, (NUMBER, NUMBER))
    _common(node, [parts[0], takes])
    return gives


def exponent_of(power: Node) -> float:
    # In floats, since an exact tower of powers would never be finished.
    return float(power.exp.text) if isinstance(power.exp, Numeral) else lambdified(power.exp, ())()


def _common(node: Node, dimensions: Iterable[Dimension]) -> Dimension:
    distinct = list(dict.fromkeys(dimensions))
    if len(distinct) > 1:
        raise DimensionError(f"dimensions disagree in {PlainPrinter().doprint(node)}", node, distinct)
    return distinct.pop() if distinct else NUMBER
