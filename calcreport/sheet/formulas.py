"""A sympy printer that sets a formula as HTML, with stacked fractions and stretched radicals, all searchable.

WeasyPrint has no MathML, and CSS cannot measure. So each part carries its size in em, from which fractions are
centered on the axis and parentheses are stretched. The constants here must match styles/formulas.css.
"""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from sympy import Add, Mul, Pow, Symbol
from sympy.printing.printer import Printer

from calcreport.engine.algebra.expression import Conversion, Negative, Node, Numeral, Product, Quotient, function_of
from calcreport.engine.calculation import Argument
from calcreport.engine.symbols import is_quantity
from calcreport.sheet.fonts import SERIF, text_width
from calcreport.sheet.notation import SCRIPT_SIZE, set_number, set_symbol

_ASCENT, _DESCENT = 0.9255, 0.2245  # of a line of the serif at a line height of 1.15
_AXIS = 0.305  # the math axis: the underside of a minus sign
_RULE = 0.05
_ABOVE_RULE = 0.14  # keeps a numerator's subscripts off the rule
_FRACTION_PADDING = 0.4
_GLYPH_EXTENTS = {"√": (-0.1, 0.782), "(": (-0.192, 0.748), ")": (-0.192, 0.748), "|": (-0.25, 0.75)}
_NBSP = "\u00a0"
_TRIGONOMETRIC = ("sin", "cos", "tan")


class Box(NamedTuple):
    html: str
    width: float
    ascent: float = _ASCENT
    descent: float = _DESCENT


Link = Callable[[str, str], str]  # takes HTML and a value's origin, and returns a link to that origin


def typeset(
    tree: Node, arguments: Mapping[str, Argument], substituted: bool, room: float, link: Link | None = None
) -> Box:
    """Typeset a formula. A fraction or radical wider than `room` is set inline, so that it can wrap."""
    return _HtmlPrinter(arguments, substituted, room, link, in_exponent=False).set(tree)


class _HtmlPrinter(Printer):
    def __init__(
        self, arguments: Mapping[str, Argument], substituted: bool, room: float, link: Link | None, in_exponent: bool
    ) -> None:
        super().__init__()
        self.arguments, self.substituted, self.room, self.link = arguments, substituted, room, link
        self.in_exponent = in_exponent

    def set(self, node: Node) -> Box:
        box: Box = self._print(node)
        return box

    def _print_Pi(self, node: Node) -> Box:
        return _text("π")

    def _print_Numeral(self, node: Node) -> Box:
        number = set_number(node.text)
        return _text(f"({number})" if "E" in number else number)

    def _print_Symbol(self, node: Node) -> Box:
        return self._leaf(self.arguments[node.name])

    def _print_Negative(self, node: Node) -> Box:
        return _row(_text("−"), self._wrapped(node.operand, Add, Negative))

    def _leaf(self, argument: Argument, unit: str = "") -> Box:
        if self.substituted:
            number = set_number(argument.text) + unit
            box = _text(f"({number})" if argument.text.startswith("-") or "E" in number else number)
        else:
            box = Box(*set_symbol(argument.symbol))
        return box._replace(html=self.link(box.html, argument.origin)) if self.link else box

    def _wrapped(self, node: Node, *kinds: type) -> Box:
        return _bracketed(self.set(node)) if isinstance(node, kinds) else self.set(node)

    def _has_unit(self, node: Node) -> bool:
        """Return whether a node prints as a number with a unit, which needs parentheses in a product or power."""
        return not self.substituted and isinstance(node, Symbol) and is_quantity(self.arguments[node.name].symbol)

    def _operator(self, sign: str) -> Box:
        return _text(sign if self.in_exponent else f" {sign}{_NBSP}")

    def _print_Add(self, node: Node) -> Box:
        parts = [self._wrapped(node.args[0], Add)]
        for term in node.args[1:]:
            if isinstance(term, Negative):
                parts += [self._operator("−"), self._wrapped(term.operand, Add, Negative)]
            else:
                parts += [self._operator("+"), self._wrapped(term, Add)]
        return _row(*parts)

    def _print_Product(self, node: Node) -> Box:
        factors = node.args
        parts: list[Box] = []
        for index, factor in enumerate(factors):
            box = _bracketed(self.set(factor)) if self._has_unit(factor) else self._wrapped(factor, Add, Negative)
            if isinstance(factor, Quotient) and not box.html.startswith('<span class="fraction"'):
                box = _bracketed(box)
            if index:
                needs_sign = self.substituted or _starts_with_digits(factor) or _ends_with_angle(factors[index - 1])
                parts.append(self._operator("×") if needs_sign else _text(_NBSP if self.in_exponent else " "))
            parts.append(box)
        return _row(*parts)

    def _print_Quotient(self, node: Node) -> Box:
        numerator, denominator = node.parts
        if isinstance(denominator, Conversion):  # not worth the height of a stacked fraction
            return _row(self._wrapped(numerator, Add, Negative, Quotient), _text("/"), self.set(denominator))
        if not self.in_exponent:
            top, bottom = self.set(numerator), self.set(denominator)
            width = max(top.width, bottom.width) + _FRACTION_PADDING
            if width <= self.room:
                # A style attribute is slow to lay out, so the usual offset is in the style sheet.
                style = f' style="vertical-align:{_AXIS - bottom.ascent:.3f}em"' if bottom.ascent != _ASCENT else ""
                html = f'<span class="fraction"{style}><span class="numerator">{top.html}</span>{bottom.html}</span>'
                ascent = _AXIS + _RULE + _ABOVE_RULE + top.ascent + top.descent
                return Box(html, width, ascent, bottom.ascent + bottom.descent - _AXIS)
        below = self._wrapped(denominator, Add, Mul)
        return _row(self._wrapped(numerator, Add, Negative, Quotient), self._operator("/"), below)

    def _print_Pow(self, node: Node) -> Box:
        base, exponent = node.args
        if function_of(base) in _TRIGONOMETRIC and isinstance(exponent, Numeral) and not self.in_exponent:
            return self._trigonometric(_raised(_text(function_of(base)), _text(exponent.text)), base.args[0])
        # A starred or primed symbol takes an exponent as it is; a compound base needs parentheses.
        below = self.set(base) if base.is_Atom and not self._has_unit(base) else _bracketed(self.set(base))
        above = _HtmlPrinter(self.arguments, self.substituted, self.room, self.link, True)
        if self.in_exponent:  # a third level of type is too small to read
            return _row(below, _text("^"), above._wrapped(exponent, Add, Mul, Pow))
        return _raised(below, above.set(exponent))

    def _print_Function(self, node: Node) -> Box:
        function, arguments = function_of(node), node.args
        if function in _TRIGONOMETRIC:
            return self._trigonometric(_text(function), arguments[0])
        boxes = [self.set(argument) for argument in arguments]
        if function == "abs":
            return _bracketed(boxes[0], "|", "|")
        if function == "sqrt":
            return self._radical(boxes[0])
        separator = _text("; " if self.substituted and any("," in box.html for box in boxes) else ", ")
        listed = [part for box in boxes for part in (separator, box)][1:]
        return _row(_text(function), _bracketed(_row(*listed)))

    def _trigonometric(self, function: Box, angle: Node) -> Box:
        if isinstance(angle, Symbol):
            return _row(function, _text(_NBSP), self._leaf(self.arguments[angle.name], "°"))
        return _row(function, _bracketed(self.set(angle)))

    def _radical(self, inner: Box) -> Box:
        if self.in_exponent or inner.width + 1 > self.room:
            return _row(_text("√"), _bracketed(inner))
        ascent = inner.ascent + _RULE
        sign = _stretched("√", ascent, inner.descent)
        html = f'<span class="root">{sign.html}<span class="radicand">{inner.html}</span></span>'
        return Box(html, sign.width + inner.width + 0.15, ascent, inner.descent)


def _starts_with_digits(node: Node) -> bool:
    """Return whether a factor starts with a number, and so would run into the factor before it."""
    return (
        _starts_with_digits(node.args[0]) if isinstance(node, Pow | Product) else isinstance(node, Numeral | Quotient)
    )


def _ends_with_angle(node: Node) -> bool:
    """Return whether a factor ends with a trigonometric function, whose angle would run into the next factor."""
    if isinstance(node, Pow | Product):
        return _ends_with_angle(node.base if isinstance(node, Pow) else node.args[-1])
    return function_of(node) in _TRIGONOMETRIC


@lru_cache(4096)
def _text(text: str) -> Box:
    return Box(text, text_width(text, SERIF))


def _row(*boxes: Box) -> Box:
    htmls, widths, ascents, descents = zip(*boxes, strict=True)
    return Box("".join(htmls), math.fsum(widths), max(ascents), max(descents))


def _raised(base: Box, exponent: Box) -> Box:
    lift = (base.ascent - _ASCENT) / SCRIPT_SIZE
    style = f' style="vertical-align:{0.5 + lift:.3f}em"' if lift > 0.2 else ""
    html = f"{base.html}<sup{style}>{exponent.html}</sup>"
    return base._replace(html=html, width=base.width + SCRIPT_SIZE * exponent.width)


def _bracketed(inner: Box, left: str = "(", right: str = ")") -> Box:
    if inner.ascent + inner.descent < 1.5:
        return _row(_text(left), inner, _text(right))
    top, bottom = inner.ascent - 0.15, inner.descent - 0.05
    return _row(_stretched(left, top, bottom), inner, _stretched(right, top, bottom))


def _stretched(glyph: str, top: float, bottom: float) -> Box:
    low, high = _GLYPH_EXTENTS[glyph]
    scale = (top + bottom) / (high - low)
    style = f"transform:translateY({scale * high - top:.3f}em) scaleY({scale:.3f})"
    return Box(f'<span class="tall" style="{style}">{glyph}</span>', text_width(glyph, SERIF))
