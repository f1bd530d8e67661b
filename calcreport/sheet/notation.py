"""Symbols and numbers as they are set on the sheet."""

from functools import cache
from html import escape

from calcreport.engine.calculation import Value
from calcreport.sheet.fonts import ITALIC, SERIF, text_width

SCRIPT_SIZE = 0.72  # of sub and sup in styles/maths.css

_GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon eta theta lamda mu nu pi rho sigma tau phi Delta Sigma".split(),  # noqa: SIM905
        "αβγδεηθλμνπρστφΔΣ",
        strict=True,
    )
)
_MARKS = {"prime": "′", "star": "*"}


@cache
def set_symbol(name: str) -> tuple[str, float]:
    """The HTML and the width in em of a symbol: `F_c_prime` is F′ with the subscript c."""
    head, *rest = (_GREEK.get(part, part) for part in name.split("_"))
    marks = "".join(_MARKS[part] for part in rest if part in _MARKS)
    subscript = ",".join(part for part in rest if part not in _MARKS)
    # The italic has no Greek, and words stand upright.
    head = "ℓ" if head == "l" else head  # as the sources write a length, which cannot be taken for 1
    is_italic = len(head) == 1 and head.isascii()
    html = (f"<i>{head}</i>" if is_italic else escape(head)) + marks
    width = text_width(head + marks, ITALIC if is_italic else SERIF) + SCRIPT_SIZE * text_width(subscript, SERIF)
    return html + (f"<sub>{escape(subscript)}</sub>" if subscript else ""), width


def set_number(text: str) -> str:
    """With a true minus sign, and thousands marked from five digits up."""
    whole, point, decimals = text.removeprefix("-").partition(".")
    grouped = f"{int(whole):,}" if len(whole) > 4 else whole
    return "−" * text.startswith("-") + grouped + point + decimals


def set_quantity(value: Value) -> str:
    unit = "°" if value.unit == "deg" else f"\u00a0{value.unit}" if value.unit else ""
    return set_number(value.text) + unit
