"""sympy printers of a formula: as a line of arithmetic, and as the code that `lambdify` compiles."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import reduce

import sympy
from sympy import Add, Mul, Pow
from sympy.printing.printer import Printer

from calcreport.engine.algebra.expression import FUNCTIONS, Negative, Node, Quotient, function_of


class PlainPrinter(Printer):
    """`leaf` gives the text for a symbol's name."""

    def __init__(self, leaf: Callable[[str], str] = str) -> None:
        super().__init__()
        self._leaf = leaf

    def _wrapped(self, node: Node, *kinds: type) -> str:
        return f"({self._print(node)})" if isinstance(node, kinds) else str(self._print(node))

    def _print_Numeral(self, node: Node) -> str:
        return str(node.text)

    def _print_Pi(self, node: Node) -> str:
        return "pi"

    def _print_Symbol(self, node: Node) -> str:
        return self._leaf(node.name)

    def _print_Negative(self, node: Node) -> str:
        return "-" + self._wrapped(node.operand, Add, Negative)

    def _print_Add(self, node: Node) -> str:
        return self._wrapped(node.args[0], Add) + "".join(
            f" - {self._wrapped(term.operand, Add, Negative)}"
            if isinstance(term, Negative)
            else f" + {self._wrapped(term, Add)}"
            for term in node.args[1:]
        )

    def _print_Product(self, node: Node) -> str:
        return "*".join(self._wrapped(factor, Add, Negative, Quotient) for factor in node.args)

    def _print_Quotient(self, node: Node) -> str:
        numerator, denominator = node.parts
        return f"{self._wrapped(numerator, Add, Negative, Quotient)}/{self._wrapped(denominator, Add, Mul)}"

    def _print_Pow(self, node: Node) -> str:
        return "**".join(self._wrapped(part, Add, Mul, Pow) for part in node.args)

    def _print_Function(self, node: Node) -> str:
        return f"{function_of(node)}({', '.join(map(self._print, node.args))})"


class _CodePrinter(PlainPrinter):
    """Every name in the code starts with an underscore, which no symbol does."""

    def _print_Numeral(self, node: Node) -> str:
        return repr(float(node.text))

    def _print_Pi(self, node: Node) -> str:
        return repr(math.pi)

    def _print_Add(self, node: Node) -> str:
        return f"_total({', '.join(map(self._print, node.args))})"

    def _print_Pow(self, node: Node) -> str:
        return f"_power({self._print(node.base)}, {self._print(node.exp)})"

    def _print_Function(self, node: Node) -> str:
        return "_" + super()._print_Function(node)


def _total(*terms: float) -> float:
    """A sum in which terms that cancel give zero, so that no branch turns on rounding noise."""
    total: float = reduce(operator.add, terms)  # `sum` rounds differently from one Python to the next
    return 0.0 if abs(total) < 1e-11 * max(map(abs, terms)) else total


# Unlike **, math.pow raises where the answer would be complex.
_SCOPE = {"_total": _total, "_power": math.pow} | {f"_{name}": call.of_floats for name, call in FUNCTIONS.items()}


def lambdified(tree: Node, parameters: Sequence[str]) -> Callable[..., float]:
    """A function of floats that takes the parameters' values in order."""
    code_names = {name: f"_x{index}" for index, name in enumerate(parameters)}
    arguments, printer = [sympy.Symbol(name) for name in code_names.values()], _CodePrinter(code_names.__getitem__)
    function: Callable[..., float] = sympy.lambdify(arguments, tree, [_SCOPE], printer, False, docstring_limit=0)
    return function
