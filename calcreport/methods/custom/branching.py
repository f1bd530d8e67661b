"""Reducing a formula with if(test, a, b) to the branches that its tests choose."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from calcreport.engine.calculation import Value
from calcreport.engine.digits import rounded
from calcreport.engine.prose import in_words
from calcreport.methods.custom.errors import StepError
from calcreport.units import at_least, at_most, same

COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "<": lambda first, second: not at_least(first, second),
    "<=": at_most,
    ">": lambda first, second: not at_most(first, second),
    ">=": at_least,
    "=": same,
    "!=": lambda first, second: not same(first, second),
}
ANY_BRANCH = "one"  # a plain symbol, which keeps a choice between two numbers from counting as a constant
_SIGNS = {"<=": "≤", ">=": "≥", "!=": "≠"}

Decide = Callable[[list[str], list[str]], bool]  # takes a test's sides and the signs between them


def _split(tokens: Sequence[str], separators: Sequence[str]) -> tuple[list[str], list[str], int]:
    """Split tokens at the separators outside brackets, up to the bracket that closes them, and say where that is."""
    parts: list[list[str]] = [[]]
    found, depth = [], 0
    for at, token in enumerate([*tokens, ")"]):  # noqa: B007
        depth += (token == "(") - (token == ")")
        if depth < 0:
            break
        if depth == 0 and token in separators:
            found.append(token)
            parts.append([])
        else:
            parts[-1].append(token)
    return [" ".join(part) for part in parts], found, at


def _replaced(text: str, replace: Callable[[list[str], list[str], str, str], str]) -> str:
    """Replace each outermost if() by what `replace` makes of its sides, signs and branches."""
    tokens = text.split()
    while "if" in tokens:
        start = tokens.index("if")
        parts, _, length = _split(tokens[start + 2 :], [","])
        sides, signs, _ = _split(parts[0].split(), list(COMPARISONS))
        if len(parts) != 3 or not signs:
            raise StepError("if takes a test and two values, as in if(d <= 12 in, 1.0, 0.9)")
        branch = replace(sides, signs, parts[1], parts[2]).split()
        end = start + length + 3
        tokens[start:end] = branch if end - start == len(tokens) or len(branch) == 1 else ["(", *branch, ")"]
    return " ".join(tokens)


def taken_branches(text: str, decide: Decide) -> str:
    """Return the expression with each if() replaced by its branch. Nothing in the other branch is evaluated."""
    return _replaced(text, lambda sides, signs, first, second: first if decide(sides, signs) else second)


def every_branch(text: str) -> str:
    """Return an expression that has the dimension of both branches of each if(), and so shows if they differ."""
    return _replaced(text, lambda sides, signs, first, second: f"max ( {first} , {second} ) * {ANY_BRANCH}")


def outcome(typed: Sequence[str], signs: Sequence[str], values: Sequence[Value]) -> tuple[bool, str]:
    """Return whether a test holds, and a sentence that shows it. `typed` is the text of each side."""
    pairs = list(pairwise(values))
    holds = all(COMPARISONS[sign](a.magnitude, b.magnitude) for sign, (a, b) in zip(signs, pairs, strict=True))
    if any(a.text == b.text and not same(a.magnitude, b.magnitude) for a, b in pairs):
        values = [value._replace(text=rounded(value.number, 11)) for value in values]

    def written(sides: Sequence[str]) -> str:
        joints = [f" {_SIGNS.get(sign, sign)} " for sign in signs]
        return "".join(side + joint for side, joint in zip(sides, [*joints, ""], strict=True))

    numbers = written([in_words(value._replace(shown_unit=values[0].shown_unit)) for value in values])
    branch = "is true, so the first" if holds else "is false, so the second"
    return holds, f"The test {written(typed)} ({numbers}) {branch} branch applies."
