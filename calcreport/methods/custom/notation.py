"""Rewriting a formula from the engineer's notation for the engine's parser. The text is never run.

A fraction glyph is one number, so t/¾ in needs no brackets. 1,200 is 1200, but is refused before a metric unit. In an
SI project, or among decimal commas, it needs a US unit. After another unit, s, cf, cy, lf and sy are symbols if the
calc defines them. Text that reads two ways is refused: b*1-1/2 in, a/1.6×10^6, or 2 k where k is a symbol.
"""

import re
from collections.abc import Collection
from typing import NamedTuple

from calcreport.engine.algebra.expression import FUNCTIONS
from calcreport.engine.symbols import TYPED, spelled
from calcreport.methods.custom.branching import COMPARISONS
from calcreport.methods.custom.errors import StepError
from calcreport.spec.messages import suggestion
from calcreport.spec.notation import unit_names
from calcreport.spec.notation.numerals import TWO_WAYS, keyboard, two_ways
from calcreport.spec.notation.tokens import Place, Token, read_quantity, scan_quantity
from calcreport.units import Unit

MAX_LENGTH = 500  # characters
MAX_NESTING = 12  # brackets inside one another
MAX_SYMBOL_LENGTH = 24
MIN_MAGNITUDE, MAX_MAGNITUDE = 1e-30, 1e30

_FUNCTIONS = {name: name for name in FUNCTIONS if name != "sum"} | {f"arc{f}": f"a{f}" for f in ("sin", "cos", "tan")}
_NUMBER = re.compile(r"\.?[0-9]")
_SIGNS = re.compile(r"\*\*|[-+*×·/^()\[\],]|[<>=!]=|=[<>]|<>|[<>=]")
_STANDARD_SIGNS = {"^": "**", "×": "*", "·": "*", "[": "(", "]": ")", "==": "=", "=<": "<=", "=>": ">=", "<>": "!="}
_STARS = re.compile(r"(\^?)(\*{1,4})( ?)")
_OF_SEVERAL = ("min", "max", "if")


class Literal(NamedTuple):
    """A number with its unit."""

    magnitude: float
    unit: Unit
    typed: str
    warning: str = ""


class Rewritten(NamedTuple):
    """An expression that is ready for the engine's parser."""

    text: str  # with x0, x1 and so on for its operands
    operands: dict[str, str | Literal]  # each is a symbol in its standard spelling, or a quantity
    warnings: tuple[str, ...] = ()


def new_symbol(typed: str) -> str:
    """Validate the name of a new symbol, and return its standard spelling."""
    typed = typed.strip()
    if not TYPED.fullmatch(re.sub(r"\^?[*∗]{1,2}$", "", typed)):
        raise StepError(f'"{typed[:40]}" is not a symbol', "Write one such as w, F_b, F'_c or theta.")
    if len(typed) > MAX_SYMBOL_LENGTH:
        raise StepError(f"a symbol has at most {MAX_SYMBOL_LENGTH} characters")
    if (symbol := spelled(typed)) == "pi" or symbol in _FUNCTIONS:
        raise StepError(f"{typed} has its usual meaning", "Use another symbol.")
    return symbol


def read_value(typed: str, decimal_commas: bool = False) -> Literal:
    """Parse a given's value, which may have any unit or none. `decimal_commas` is true where 1,200 could be 1.2."""
    token = read_quantity(typed) if len(typed) <= MAX_LENGTH else None
    if not token:
        if unit := re.fullmatch(r"[-+\d.,/ ]*\d ?([A-Za-z][A-Za-z/ -]*)", typed[:MAX_LENGTH]):
            read_unit(unit[1])
        raise StepError(f'"{typed[:60]}" is not a number and a unit', "Arithmetic goes in a formula step.")
    _validate(token, typed, decimal_commas)
    return Literal(token.magnitude, token.unit, typed, token.warning)


def read_unit(typed: str) -> Unit:
    return _without_temperature(unit_names.read_unit(typed))


def _without_temperature(unit: Unit) -> Unit:
    if unit.dimension.temperature:
        raise StepError(
            f"a temperature in {unit.name} could also be a change in temperature", "Give it as a plain number."
        )
    return unit


def _validate(token: Token, typed: str, decimal_commas: bool) -> None:
    unit = _without_temperature(token.unit)
    if (doubt := TWO_WAYS.search(typed)) and doubt[2] == ",":
        is_us = bool(unit.dimension.force or unit.dimension.length) and not unit_names.is_metric(unit)
        # These run to thousands in any country that uses them.
        is_large = is_us and re.match(r"lb|ps[if]|p[lc][fi]|ksi|in\b|ft\b", unit.name.lower())
        is_likely = (is_us or not unit.name) and not decimal_commas
        if not (is_large or is_likely or unit_names.counts_in_thousands(unit)):
            raise two_ways(typed, doubt)
    check_magnitude(token.magnitude)


def check_magnitude(number: float) -> float:
    if number and not MIN_MAGNITUDE <= abs(number) <= MAX_MAGNITUDE:
        raise StepError("a value must be zero, or between 1e-30 and 1e30 in size")
    return number


def rewrite(typed: str, known: Collection[str], decimal_commas: bool = False) -> Rewritten:
    """Rewrite an expression whose symbols are in `known`. Raise ValueError if it is not valid."""
    if len(typed) > MAX_LENGTH:
        raise StepError(f"a formula has at most {MAX_LENGTH} characters", "Split it into steps.")
    return _Scanner(keyboard(typed), known, decimal_commas).rewritten()


class _Scanner:
    def __init__(self, text: str, known: Collection[str], decimal_commas: bool) -> None:
        self._decimal_commas = decimal_commas
        self._warnings: list[str] = []
        self._text, self._known, self._at = text, known, 0
        self._tokens: list[str] = []
        self._open: list[str] = []  # the token before each open bracket
        self._commas: list[int] = []  # the count so far inside each
        self._names: dict[str | Literal, str] = {}
        self._last_value = ""  # as typed, if the last token ended a value

    def rewritten(self) -> Rewritten:
        while self._at < len(self._text):
            if self._text[self._at] == " ":
                self._at += 1
            elif sign := _SIGNS.match(self._text, self._at):
                self._sign(sign[0])
            else:
                self._operand()
        if self._open:
            raise StepError("a bracket is not closed")
        if not self._last_value:
            raise StepError("a value is missing at its end")
        operands = {name: operand for operand, name in self._names.items()}
        return Rewritten(" ".join(self._tokens), operands, tuple(filter(None, self._warnings)))

    @property
    def _previous(self) -> str:
        return self._tokens[-1] if self._tokens else ""

    @property
    def _function(self) -> str:
        """The token before the innermost open bracket."""
        return self._open[-1] if self._open else ""

    def _sign(self, typed: str) -> None:
        self._at += len(typed)
        sign = _STANDARD_SIGNS.get(typed, typed)
        if sign in COMPARISONS and (self._function != "if" or self._commas[-1]):
            raise StepError(f'"{typed}" belongs only in the test of an if()', "A formula has one =, as in A = b*d.")
        if sign == "(":
            if self._last_value:
                raise StepError(f'a sign is missing between "{self._last_value}" and "("', "Write * to multiply.")
            self._open.append(self._previous)
            self._commas.append(0)
            if len(self._open) > MAX_NESTING:
                raise StepError(f"brackets are nested at most {MAX_NESTING} deep", "Split it into steps.")
        elif not self._last_value and sign not in ("+", "-"):
            raise StepError(f'a value is missing before "{typed}"')
        elif sign == ")":
            if not self._open:
                raise StepError("a bracket is closed that was not opened")
            self._open.pop()
            self._commas.pop()
        elif sign == ",":
            if self._function not in _OF_SEVERAL:
                raise StepError("a comma separates only the values of min, max and if", "Write decimals with a point.")
            self._commas[-1] += 1
        if sign != "+" or self._last_value:
            self._tokens.append(sign)
        self._last_value = ")" * (sign == ")")

    def _operand(self) -> None:
        start, text = self._at, self._text
        if _NUMBER.match(text, start):
            token = self._number()
        elif name := TYPED.match(text, start) or re.compile("√").match(text, start):
            self._at = name.end()
            token = self._name(name[0])
        else:
            raise StepError(
                f'a formula cannot contain "{text[start]}", as in "{text[max(start - 12, 0) : start + 12]}"'
            )
        typed = text[start : self._at]
        if self._last_value:
            raise StepError(f'a sign is missing between "{self._last_value}" and "{typed}"', "Write * to multiply.")
        self._tokens.append(token)
        self._last_value = "" if token in FUNCTIONS or token == "if" else typed

    def _name(self, typed: str) -> str:
        symbol, is_called = spelled(typed), self._text[self._at :].lstrip().startswith("(")
        if is_called and typed.lower() == "if":
            return "if"
        symbol = self._starred(typed) or symbol
        if symbol in self._known:
            return self._placeholder(symbol)
        if symbol == "pi":
            return symbol
        if function := _FUNCTIONS.get(typed.lower().replace("√", "sqrt")):
            if not is_called:
                raise StepError(f"{typed} takes its value in brackets, as in {typed}(x)", "A power goes after them.")
            return function
        if is_called:
            raise StepError(
                f"{typed[:40]} is not a function", f"Use {', '.join(dict.fromkeys(_FUNCTIONS.values()))} or if."
            )
        if self._last_value[-1:].isdigit():
            raise StepError(f'"{typed[:40]}" is neither a known unit nor a symbol that is given above')
        advice = suggestion(typed, self._known).strip(" ") or "Give it in a step above this one."
        raise StepError(f"{typed[:40]} has no value here", advice)

    def _placeholder(self, operand: str | Literal) -> str:
        return self._names.setdefault(operand, f"x{len(self._names)}")

    def _starred(self, name: str) -> str:
        """Consume the stars that belong to a symbol such as F_b*, and return its spelling, or "" if none do."""
        found = _STARS.match(self._text, self._at)
        if not found:
            return ""
        caret, stars, space = found.groups()
        symbols = [spelled(name + "*" * count) for count in range(len(stars) + 1)]
        if not any(symbol in self._known for symbol in symbols[1:]):
            return ""
        rest = self._text[found.end() :]
        is_value, is_sign = bool(re.match(r"[\w(\[.√∆]", rest)), rest.startswith(("+", "-"))
        # The stars that are left over must be an operator, with a value after it.
        takes_operator = is_value or (is_sign and not (space and rest[1:2] == " "))
        left_over = ([] if is_value and not space else [0]) + ([1, 2] if takes_operator else [])
        counts = [len(stars) - left for left in left_over if len(stars) - left >= bool(caret)]
        counts = [count for count in counts if symbols[count] in self._known]
        if len(counts) > 1:
            raise StepError(f'"{name}{stars}" can be read two ways', f"Write ({name}*), or space the operator.")
        if not counts or not counts[0]:
            self._warnings.append(f'"{name}*" is read as {name} times what follows. For the symbol, write ({name}*).')
            return ""
        self._at += len(caret) + counts[0]
        return symbols[counts[0]]

    def _symbol_at(self, text: str, at: int) -> str:
        found = TYPED.match(text, at)
        return found[0] if found and {spelled(found[0]), spelled(f"{found[0]}*")} & set(self._known) else ""

    def _number(self) -> str:
        start, text = self._at, self._text
        token = scan_quantity(text, start, Place(self._symbol_at, self._previous, self._function in _OF_SEVERAL))
        if not token:
            raise StepError(f'"{text[start : start + 20]}" has a misplaced mark', "Write decimals with a point.")
        self._at = token.end
        _validate(token, text[start : token.end], self._decimal_commas)
        self._warnings.append(token.warning)
        if token.unit.name:
            return self._placeholder(Literal(token.magnitude, token.unit, token.typed))
        if "/" not in token.digits:
            return token.digits
        *whole, above, below = map(int, re.findall(r"\d+", token.digits))
        return f"({whole[0]}+{above}/{below})" if whole else f"({above}/{below})"
