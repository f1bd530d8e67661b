"""Formats symbols, numbers and quantities for the sheet."""

import re
from decimal import Decimal
from functools import lru_cache
from html import escape

from markupsafe import Markup

from calcreport.engine.calculation import Value
from calcreport.engine.lengths import as_fraction
from calcreport.engine.symbols import GREEK, MARKS, is_quantity, spelled
from calcreport.sheet.fonts import ITALIC, SERIF, text_width
from calcreport.units import written_unit

SCRIPT_SIZE = 0.72  # of sub and sup in styles/formulas.css

_POWER = re.compile(r"\^(?:\(([^)]+)\)|(-?[\d.]+))")
_SYMBOL = re.compile(r"\b[^\W\d_]\w*(?:_\w+′*|′+)|\b[A-Za-z](?= in [^\W\d])")
_LINKED_SYMBOL = re.compile(r"[A-Za-z]_[A-Za-z0-9]{1,4}(?= )")
_TO_ASCII = str.maketrans("²³⁴−·", "234--", ",^")


@lru_cache(4096)
def set_symbol(name: str) -> tuple[str, float]:
    """Return a symbol's HTML and its width in em. `F_c_prime` is F′ with the subscript c."""
    if is_quantity(name):
        return escape(name).replace(" ", "\u00a0"), text_width(name, SERIF)
    head, *rest = (GREEK.get(part, part) for part in name.split("_"))
    marks = "".join(MARKS[part] for part in rest if part in MARKS)
    subscript = ",".join(part for part in rest if part not in MARKS)
    # The italic font has no Greek, and whole words are set upright.
    head = "ℓ" if head == "l" else head  # the sources' symbol for length, which cannot be mistaken for 1
    is_italic = len(head) == 1 and head.isascii()
    html = (f"<i>{head}</i>" if is_italic else escape(head)) + marks
    if factored := re.fullmatch("(?:phi|φ)([A-Z])", head):  # a design strength: φN
        head, html = f"φ{factored[1]}", f"φ<i>{factored[1]}</i>{marks}"
    width = text_width(head + marks, ITALIC if is_italic else SERIF) + SCRIPT_SIZE * text_width(subscript, SERIF)
    return html + (f"<sub>{escape(subscript)}</sub>" if subscript else ""), width


def set_number(text: str) -> str:
    """Format a number with a true minus sign, commas from five digits up, and an exponent if it is extreme."""
    if len(text) > 9 and (number := Decimal(text)) and not -8 < number.adjusted() < 15:
        figures, _, power = f"{number.normalize():e}".partition("e")
        return f"{figures.replace('-', '−')}E{int(power)}"  # a line could break after a true minus sign
    whole, point, decimals = text.removeprefix("-").partition(".")
    grouped = f"{int(whole):,}" if len(whole) > 4 else whole
    return "−" * text.startswith("-") + grouped + point + decimals


def is_same_text(first: str, second: str) -> bool:
    """Return whether two quantities differ only in spacing and notation."""

    def normalized(text: str) -> str:
        return "".join(text.replace("deg", "°").translate(_TO_ASCII).split())

    return normalized(first) == normalized(second)


def set_quantity(value: Value) -> str:
    """Format a value in the unit that it is shown in."""
    value = value.shown
    number, unit = set_number(value.text), written_unit(value.unit)
    return raise_powers(number + ("°" if unit == "deg" else f"\u00a0{unit}" if unit else ""))


def raise_powers(text: str) -> str:
    """Return a quantity as markup if it has a power to raise, since the fonts have few superscripts."""
    return Markup(_POWER.sub(_raised, escape(text))) if "^" in text else text


def _raised(power: re.Match[str]) -> str:
    return f"<sup>{(power[1] or power[2]).replace('-', '−')}</sup>"


def set_symbols_in(text: str) -> Markup:
    """Set the symbols in a sentence that the program wrote about the engineer's formula, such as "with f_c′ in psi"."""
    return Markup(_SYMBOL.sub(_as_math, escape(text, quote=False)))


def split_link(typed: str) -> tuple[Markup, str]:
    """Return the typeset symbol of a link such as "w_D from D1", and the rest. A name in words stays in the rest."""
    found = _LINKED_SYMBOL.match(typed)
    return (Markup(f"{_as_math(found)} "), typed[found.end() + 1 :]) if found else (Markup(), typed)


def _as_math(symbol: re.Match[str]) -> str:
    return f'<span class="symbol-in-text">{set_symbol(spelled(symbol[0]))[0]}</span>'


def set_dimension(value: Value) -> str:
    """Format a value for a table or a verdict, where a length is a fraction of an inch if it can be."""
    fraction = value.unit == "in" and not value.shown_unit and as_fraction(value.number)
    return f"{fraction} in".replace(" ", "\u00a0").replace("-", "−") if fraction else set_quantity(value)
