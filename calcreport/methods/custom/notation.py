"""Rewriting a formula from the engineer's notation for the engine's parser. The text is never run."""

import re
from collections.abc import Collection
from decimal import Decimal
from typing import NamedTuple

from calcreport.engine.expression import FUNCTIONS
from calcreport.engine.symbols import TYPED, spelled
from calcreport.methods.custom.errors import StepError
from calcreport.methods.custom.unit_names import (
    FACTOR,
    JOINER,
    compound_unit,
    named_unit,
    read_unit,
    to_ascii,
    unit_with_power,
)
from calcreport.spec.messages import suggestion
from calcreport.spec.notation.numerals import TWO_WAYS, parse_number, split_number, two_ways
from calcreport.spec.quantities import KINDS, parse_quantity
from calcreport.units import INCH, LENGTH, TEMPERATURE, UNITLESS, Unit

MAX_LENGTH = 500  # characters
MAX_NESTING = 12  # brackets inside one another
MAX_SYMBOL_LENGTH = 24
MIN_MAGNITUDE, MAX_MAGNITUDE = 1e-30, 1e30

_FUNCTIONS = {name: name for name in FUNCTIONS if name != "sum"} | {f"arc{f}": f"a{f}" for f in ("sin", "cos", "tan")}
_DECIMAL = r"(?:[1-9]\d{0,2}(?:,\d{3})+(?!\d)(?:\.\d*)?|\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2}(?!\d))?"
_NUMBER = re.compile(_DECIMAL, re.ASCII)
_FRACTION = re.compile(r"(?:\d{1,9}([ -]))?\d{1,9}/[1-9]\d{0,8}(?![\d.])", re.ASCII)
_FEET_AND_INCHES = re.compile(r"""\d{1,6}'( ?- ?| )?(?:\d{1,2}[ -])?\d[\d./]{0,9}\"""", re.ASCII)
_SIGNS = re.compile(r"\*\*|[-+*/^(),]")


class Literal(NamedTuple):
    """A number with its unit."""

    magnitude: float
    unit: Unit
    typed: str


class Rewritten(NamedTuple):
    """An expression that is ready for the engine's parser."""

    text: str  # with x0, x1 and so on for its operands
    operands: dict[str, str | Literal]  # each is a symbol in its standard spelling, or a quantity


def new_symbol(typed: str) -> str:
    """Validate the name of a new symbol, and return its standard spelling."""
    typed = typed.strip()
    if not TYPED.fullmatch(typed):
        raise StepError(f'"{typed[:40]}" is not a symbol', "Write one such as w, F_b, F'_c or theta.")
    if len(typed) > MAX_SYMBOL_LENGTH:
        raise StepError(f"a symbol has at most {MAX_SYMBOL_LENGTH} characters")
    if (symbol := spelled(typed)) == "pi" or symbol in _FUNCTIONS:
        raise StepError(f"{typed} has its usual meaning", "Use another symbol.")
    return symbol


def read_value(typed: str) -> Literal:
    """Parse a given's value. It uses the spec's notation, but may have any unit or none."""
    text = to_ascii(typed[: MAX_LENGTH + 1])
    try:
        quantity = parse_quantity(typed, tuple(kind for kind in KINDS if kind != TEMPERATURE))
    except ValueError:
        pass
    else:
        return Literal(quantity.magnitude, _typed_unit(text) or Unit("", quantity.dimension, 1), typed)
    found = re.fullmatch(
        rf"([-+]? ?(?:{_FRACTION.pattern}|{_DECIMAL}(?: ?[x*] ?10\^-?\d\d?)?)) ?(?P<unit>\D.*|1/.*)?", text
    )
    if not found or len(text) > MAX_LENGTH:
        raise StepError(f'"{typed[:60]}" is not a number and a unit', "Arithmetic goes in a formula step.")
    unit = read_unit(found["unit"].replace("*", "·") if found["unit"] and "·" in typed else found["unit"] or "")
    _refuse_ambiguous_comma(found[1], unit)
    number = parse_number(found[1].replace(",", "").replace("- ", "-").replace("+ ", ""))
    return Literal(check_magnitude(number * unit.size), unit, typed)


def _typed_unit(text: str) -> Unit | None:
    try:
        return read_unit(re.sub(r"^[-+\d.,/ ]+", "", text)) if "'" not in text[:-1] else read_unit("ft")
    except StepError:
        return None


def check_magnitude(number: float) -> float:
    if number and not MIN_MAGNITUDE <= abs(number) <= MAX_MAGNITUDE:
        raise StepError("a value must be zero, or between 1e-30 and 1e30 in size")
    return number


def _refuse_ambiguous_comma(number: str, unit: Unit) -> None:
    is_us_unit = re.match(r"lb|ps[if]|p[lc][fi]|ksi|in\b|ft\b", unit.name.lower())
    if (ambiguous := TWO_WAYS.search(number)) and ambiguous[2] == "," and not is_us_unit:
        raise two_ways(number, ambiguous)


def rewrite(typed: str, known: Collection[str]) -> Rewritten:
    """Rewrite an expression whose symbols are in `known`. Raise ValueError if it is not valid."""
    if len(typed) > MAX_LENGTH:
        raise StepError(f"a formula has at most {MAX_LENGTH} characters", "Split it into steps.")
    return _Scanner(to_ascii(typed), known).rewritten()


class _Scanner:
    def __init__(self, text: str, known: Collection[str]) -> None:
        self._text, self._known, self._at = text, known, 0
        self._tokens: list[str] = []
        self._open: list[str] = []  # the token before each open bracket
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
        return Rewritten(" ".join(self._tokens), {name: operand for operand, name in self._names.items()})

    @property
    def _previous(self) -> str:
        return self._tokens[-1] if self._tokens else ""

    def _sign(self, sign: str) -> None:
        self._at += len(sign)
        if sign == "(":
            if self._last_value:
                raise StepError(f'a sign is missing between "{self._last_value}" and "("', "Write * to multiply.")
            self._open.append(self._previous)
            if len(self._open) > MAX_NESTING:
                raise StepError(f"brackets are nested at most {MAX_NESTING} deep", "Split it into steps.")
        elif not self._last_value and sign not in ("+", "-"):
            raise StepError(f'a value is missing before "{sign}"')
        elif sign == ")":
            if not self._open:
                raise StepError("a bracket is closed that was not opened")
            self._open.pop()
        elif sign == "," and self._open[-1:] not in (["min"], ["max"]):
            raise StepError("a comma separates only the values of min and max", "Write decimals with a point.")
        if sign != "+" or self._last_value:
            self._tokens.append("**" if sign == "^" else sign)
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
        self._last_value = "" if token in FUNCTIONS else typed

    def _name(self, typed: str) -> str:
        symbol, is_called = spelled(typed), self._text[self._at :].lstrip().startswith("(")
        if symbol in self._known:
            return self._placeholder(symbol)
        if symbol == "pi":
            return symbol
        if function := _FUNCTIONS.get(typed.lower().replace("√", "sqrt")):
            if not is_called:
                raise StepError(f"{typed} takes its value in brackets, as in {typed}(x)", "A power goes after them.")
            return function
        if is_called:
            raise StepError(f"{typed[:40]} is not a function", f"Use {', '.join(dict.fromkeys(_FUNCTIONS.values()))}.")
        if self._last_value[-1:].isdigit():
            raise StepError(f'"{typed[:40]}" is neither a known unit nor a symbol that is given above')
        advice = suggestion(typed, self._known).strip(" ") or "Give it in a step above this one."
        raise StepError(f"{typed[:40]} has no value here", advice)

    def _placeholder(self, operand: str | Literal) -> str:
        return self._names.setdefault(operand, f"x{len(self._names)}")

    def _number(self) -> str:
        start, text = self._at, self._text
        if both := _FEET_AND_INCHES.match(text, start):
            if both[1] and "-" in both[1] and both[1] != "-":
                raise StepError(f"{both[0]} can be read two ways", "Close it up, or write ft and in to subtract.")
            self._at = both.end()
            return self._placeholder(Literal(parse_quantity(both[0], (LENGTH,)).magnitude, INCH, both[0]))
        if (fraction := _FRACTION.match(text, start)) and (fraction[1] or self._previous not in ("/", "**")):
            self._at = fraction.end()
            if unit := self._unit():
                number = split_number(fraction[0])
                if not number or (fraction[1] == "-" and self._previous in ("*", "/", "**")):
                    raise StepError(f'"{fraction[0]}" can be read two ways', "Write it as a decimal, or add spaces.")
                return self._quantity(number[0], fraction[0], unit)
        found = _NUMBER.match(text, start)
        assert found
        if "," in found[0] and self._open[-1:] in (["min"], ["max"]):
            raise StepError(f'"{found[0]}" can be read two ways', "Drop its comma, or put a space after it.")
        self._at = found.end()
        unit, digits = self._unit(), Decimal(found[0].replace(",", ""))
        _refuse_ambiguous_comma(found[0], unit or UNITLESS)
        check_magnitude(float(digits))
        return self._quantity(float(digits), f"{digits:f}", unit) if unit else f"{digits:f}"

    def _quantity(self, number: float, digits: str, unit: Unit) -> str:
        typed = f"{digits}°" if unit.name == "deg" else f"{digits} {unit.name}"
        return self._placeholder(Literal(check_magnitude(number * unit.size), unit, typed))

    def _unit(self) -> Unit | None:
        """Consume and return the longest unit that follows a number, if there is one."""
        text, unit, joiner = self._text, None, ""
        at = self._at + text.startswith(" ", self._at)
        while found := FACTOR.match(text, at):
            symbol = TYPED.match(text, at)
            if symbol and spelled(symbol[0]) in self._known:
                # Inside a compound unit, a known s is a spacing rather than seconds, and a spaced sign is arithmetic.
                if named_unit(symbol[0]) and (not unit or (" " not in text[self._at : at] and symbol[0] != "s")):
                    name = symbol[0]
                    raise StepError(
                        f'"{name}" is both a unit and a symbol here', "Rename the symbol, or spell the unit out."
                    )
                break
            if not (part := unit_with_power(found)):
                break
            unit, self._at = compound_unit(unit, joiner, part) if unit else part, found.end()
            if not (link := JOINER.match(text, self._at)):
                break
            at, joiner = link.end(), link[1] or "-"
        return unit
