"""Formats symbols, numbers and quantities for the sheet."""

import re
from decimal import Decimal
from functools import lru_cache
from html import escape

from calcreport.engine.calculation import Value
from calcreport.engine.lengths import as_fraction
from calcreport.engine.symbols import GREEK, MARKS, is_quantity
from calcreport.sheet.fonts import ITALIC, SERIF, text_width

SCRIPT_SIZE = 0.72  # of sub and sup in styles/formulas.css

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
    text, _, unit = value.shown.partition(" ") if value.shown else (value.text, "", value.unit)
    return set_number(text) + ("°" if unit == "deg" else f"\u00a0{unit}" if unit else "")


def set_dimension(value: Value) -> str:
    """Format a value for a table or a verdict, where a length is a fraction of an inch if it can be."""
    fraction = value.unit == "in" and not value.shown and as_fraction(value.number)
    return f"{fraction} in".replace(" ", "\u00a0").replace("-", "−") if fraction else set_quantity(value)
