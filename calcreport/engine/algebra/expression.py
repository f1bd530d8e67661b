"""The sympy nodes that a formula is made of. They stay unevaluated, so they keep the order and digits as written."""

import math
from collections.abc import Callable, Iterator
from typing import Any, ClassVar

import sympy
from sympy import Add, Mul, Pow, S, Symbol

Node = Any  # a sympy expression; sympy has no type annotations

_DEGREE = sympy.pi / 180


class Numeral(sympy.AtomicExpr):
    """A number as it is written, so that 0.80 keeps its zero."""

    is_commutative = is_number = True
    text: str

    def __new__(cls, text: str) -> "Numeral":
        numeral: Numeral = super().__new__(cls)
        numeral.text = text
        return numeral

    def _hashable_content(self) -> tuple[str]:
        return (self.text,)


class Conversion(Numeral):
    """A factor that converts units."""


class Product(Mul):
    pass


class Quotient(Mul):
    @property
    def parts(self) -> tuple[Node, Node]:
        return self.args[0], self.args[1].base


class Negative(Mul):
    """As a term of a sum, it is subtracted."""

    @property
    def operand(self) -> Node:
        return self.args[1]


class Call(sympy.Function):
    """A function that a formula may use. sympy's own would sort the arguments of min, and take angles in radians."""

    of_floats: ClassVar[Callable[..., float]]
    meaning: ClassVar[Callable[..., Node]]


def _sine(degrees: float) -> float:
    return 0.0 if degrees % 180 == 0 else math.sin(math.radians(degrees))


def _cosine(degrees: float) -> float:
    return 0.0 if degrees % 180 == 90 else math.cos(math.radians(degrees))


def _function(name: str, of_floats: Any, meaning: Any) -> Any:
    return type(name, (Call,), {"of_floats": staticmethod(of_floats), "meaning": staticmethod(meaning)})


FUNCTIONS = {
    name: _function(name, of_floats, meaning)
    for name, of_floats, meaning in (
        ("sin", _sine, lambda angle: sympy.sin(angle * _DEGREE)),
        ("cos", _cosine, lambda angle: sympy.cos(angle * _DEGREE)),
        ("tan", lambda degrees: _sine(degrees) / _cosine(degrees), lambda angle: sympy.tan(angle * _DEGREE)),
        ("atan", lambda slope: math.degrees(math.atan(slope)), lambda slope: sympy.atan(slope) / _DEGREE),
        ("asin", lambda sine: math.degrees(math.asin(sine)), lambda sine: sympy.asin(sine) / _DEGREE),
        ("acos", lambda cosine: math.degrees(math.acos(cosine)), lambda cosine: sympy.acos(cosine) / _DEGREE),
        ("ln", math.log, sympy.log),
        ("log10", math.log10, lambda number: sympy.log(number, 10)),
        ("exp", math.exp, sympy.exp),
        # Rounding noise must not add a fastener, or drop one.
        ("ceil", lambda number: float(math.ceil(round(number, 9))), sympy.ceiling),
        ("floor", lambda number: float(math.floor(round(number, 9))), sympy.floor),
        ("sqrt", math.sqrt, sympy.sqrt),
        ("min", min, sympy.Min),
        ("max", max, sympy.Max),
        ("abs", abs, sympy.Abs),
        ("sum", float, Add),  # of one term; `terms.written_out` repeats it for several
    )
}


def added(*terms: Node) -> Node:
    return Add(*terms, evaluate=False)


def multiplied(*factors: Node) -> Node:
    return Product(*factors, evaluate=False)


def divided(numerator: Node, denominator: Node) -> Node:
    return Quotient(numerator, raised(denominator, S.NegativeOne), evaluate=False)


def negated(operand: Node) -> Node:
    return Negative(S.NegativeOne, operand, evaluate=False)


def raised(base: Node, exponent: Node) -> Node:
    return Pow(base, exponent, evaluate=False)


def called(function: str, *arguments: Node) -> Node:
    return FUNCTIONS[function](*arguments, evaluate=False)


def function_of(node: Node) -> str:
    """The name of the function that a node calls; empty for any other node."""
    return type(node).__name__ if isinstance(node, Call) else ""


def names(node: Node) -> Iterator[str]:
    """Its symbols, in the order written."""
    return (part.name for part in sympy.preorder_traversal(node) if isinstance(part, Symbol))


def algebraic(node: Node) -> Node:
    """As ordinary sympy with exact numbers, to solve, differentiate or evaluate to any precision."""
    if isinstance(node, Numeral):
        return sympy.Rational(node.text)
    if node.is_Atom:
        return node
    operation = type(node).meaning if isinstance(node, Call) else Mul if isinstance(node, Mul) else node.func
    return operation(*map(algebraic, node.args))
