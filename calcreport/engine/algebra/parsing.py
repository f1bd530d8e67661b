"""A formula's text to an unevaluated sympy expression. Python's parser reads the text, and nothing runs it."""

import ast
import re
import warnings

import sympy

from calcreport.engine.algebra.expression import (
    FUNCTIONS,
    Node,
    Numeral,
    added,
    called,
    divided,
    multiplied,
    negated,
    raised,
)

LONGEST = 1000  # characters
DEEPEST = 50  # operations inside one another

_NUMERAL = re.compile(r"\d+\.?\d*|\.\d+", re.ASCII)
_OF_SEVERAL = ("min", "max")


class FormulaError(ValueError):
    """Text that is not a formula."""


def parse(text: str) -> Node:
    if len(text) > LONGEST:
        raise FormulaError(f"a formula has at most {LONGEST:,} characters")
    text = " ".join(text.split())
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text, mode="eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        raise FormulaError(f'"{text[:60]}" is not arithmetic') from error
    return _Builder(text).node(tree.body, 0)


class _Builder:
    def __init__(self, text: str) -> None:
        self._bytes = text.encode()  # which is what `ast` counts its columns in

    def node(self, part: ast.expr, depth: int) -> Node:
        if (depth := depth + 1) > DEEPEST:
            raise FormulaError(f"a formula is nested at most {DEEPEST} deep")
        written = self._bytes[part.col_offset : part.end_col_offset].decode()
        match part:
            case ast.Constant() if _NUMERAL.fullmatch(written):
                return Numeral(written)
            case ast.Name("pi"):
                return sympy.pi
            case ast.Name(name) if name not in FUNCTIONS and not name.startswith("_"):
                return sympy.Symbol(name)
            case ast.UnaryOp(ast.USub(), operand):
                return negated(self.node(operand, depth))
            case ast.BinOp(_, ast.Add() | ast.Sub()):
                return self._sum(part, depth)
            case ast.BinOp(_, ast.Mult() | ast.Div()):
                return self._product(part, depth)
            case ast.BinOp(base, ast.Pow(), exponent):
                return raised(self.node(base, depth), self.node(exponent, depth))
            case ast.Call(ast.Name(name), arguments, []) if name in FUNCTIONS:
                if (len(arguments) > 1) != (name in _OF_SEVERAL) or not arguments:
                    raise FormulaError(f"{name} takes {'two or more values' if name in _OF_SEVERAL else 'one value'}")
                return called(name, *(self.node(argument, depth) for argument in arguments))
        raise FormulaError(f'a formula cannot hold "{written[:60]}"')

    def _sum(self, part: ast.expr, depth: int) -> Node:
        terms = [(is_minus, self.node(term, depth)) for is_minus, term in _chain(part, ast.Add, ast.Sub)]
        return added(*(negated(term) if is_minus else term for is_minus, term in terms))

    def _product(self, part: ast.expr, depth: int) -> Node:
        """Each run of factors with the divisors that follow it is one fraction: a*b/c*d/e is two."""
        (_, first), *others = _chain(part, ast.Mult, ast.Div)
        is_negative = isinstance(first, ast.UnaryOp) and isinstance(first.op, ast.USub)
        first = first.operand if is_negative and isinstance(first, ast.UnaryOp) else first
        runs: list[tuple[list[Node], list[Node]]] = [([self.node(first, depth)], [])]
        for is_divisor, factor in others:
            if runs[-1][1] and not is_divisor:
                runs.append(([], []))
            runs[-1][1 if is_divisor else 0].append(self.node(factor, depth))
        factors: list[Node] = []
        for above, below in runs:
            factors += [divided(multiplied(*above), multiplied(*below))] if below else above
        return negated(multiplied(*factors)) if is_negative else multiplied(*factors)


def _chain(part: ast.expr, operator: type[ast.operator], inverse: type[ast.operator]) -> list[tuple[bool, ast.expr]]:
    """The operands of a run such as a + b - c, each with whether the inverse operator stands before it."""
    operands = []
    while isinstance(part, ast.BinOp) and isinstance(part.op, operator | inverse):
        operands.append((isinstance(part.op, inverse), part.right))
        part = part.left
    return [(False, part), *reversed(operands)]
