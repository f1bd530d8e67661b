"""A formula written out for one joint: without the terms that it lacks, and with each sum's term repeated."""

from collections.abc import Mapping

from sympy import Add, Pow, S, Symbol

from calcreport.engine.algebra.expression import (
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

# Written numbers are Numerals, so sympy's own 0 and 1 can stand for an absent term and an absent factor.
_ABSENT = (S.Zero, S.One)


def written_out(tree: Node, absent: Mapping[str, int], counts: Mapping[str, int]) -> Node:
    """`absent` symbols are 0 or 1. Within `sum`, a symbol with a count of 2 becomes `P#0` and then `P#1`."""

    def kept(node: Node, index: int) -> Node:
        fitted = fit(node, index)
        return Numeral(str(fitted)) if fitted in _ABSENT else fitted

    def fit(node: Node, index: int) -> Node:
        if isinstance(node, Symbol):
            if node.name in absent:
                return _ABSENT[absent[node.name]]
            return Symbol(f"{node.name}#{index}") if node.name in counts else node
        if node.is_Atom:
            return node
        if function_of(node) == "sum":
            (count,) = {counts[name] for name in names(node) if name in counts}
            return _sum([fit(node.args[0], each) for each in range(count)])
        if isinstance(node, Add):
            terms = [(term, fit(term, index)) for term in node.args]
            return _sum([part for term, new in terms for part in (Add.make_args(new) if function_of(term) else [new])])
        if isinstance(node, Negative):
            return S.Zero if fit(node.operand, index) is S.Zero else negated(kept(node.operand, index))
        if isinstance(node, Product):
            factors = [fit(factor, index) for factor in node.args]
            return S.Zero if S.Zero in factors else multiplied(*(each for each in factors if each is not S.One))
        if isinstance(node, Quotient):
            above, below = (fit(part, index) for part in node.parts)
            return above if above is S.Zero or below is S.One else divided(*(kept(p, index) for p in node.parts))
        if function_of(node) in ("min", "max"):
            parts = [kept(part, index) for part in node.args if getattr(part, "name", "") not in absent]
            return called(function_of(node), *parts) if len(parts) > 1 else parts[0]
        keeps_zero = function_of(node) == "abs" or (isinstance(node, Pow) and isinstance(node.exp, Numeral))
        if keeps_zero and fit(node.args[0], index) is S.Zero:
            return S.Zero
        parts = [kept(part, index) for part in node.args]
        return raised(*parts) if isinstance(node, Pow) else called(function_of(node), *parts)

    return kept(tree, 0)


def _sum(terms: list[Node]) -> Node:
    return added(*(term for term in terms if term is not S.Zero))
