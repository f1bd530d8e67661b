"""How many digits a number is printed with."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal, localcontext
from functools import lru_cache

RESULT_FIGURES = 4
_MOST_EXACT_FIGURES = 7
_LONG_NUMBER = re.compile(r"(?<![\d.])(?=[\d.]{9})\d+\.\d+")  # more digits than anyone types


@lru_cache(maxsize=1 << 16)
def rounded(number: float, figures: int = RESULT_FIGURES) -> str:
    """To so many significant figures, half up as by hand, with trailing zeros only where the number goes on."""
    full = Decimal(f"{number + 0.0:.12g}")
    return format(Context(prec=figures, rounding=ROUND_HALF_UP).create_decimal(full), "f")


@lru_cache(maxsize=1 << 12)
def in_full(number: float) -> str:
    """Every digit of an input or a constant, unless a change of units has made them endless."""
    digits = f"{abs(number):.9e}".partition("e")[0].replace(".", "").rstrip("0")
    if len(digits) > _MOST_EXACT_FIGURES:
        return rounded(number)
    return rounded(float(f"{number:.9e}"), _MOST_EXACT_FIGURES)


def shortened(text: str, figures: int = RESULT_FIGURES) -> str:
    """Round the long numbers in a text, which are those of values that were linked at full precision."""
    return _LONG_NUMBER.sub(lambda number: rounded(float(number[0]), figures), text)


def fixed(number: float, decimals: int) -> str:
    """To so many decimals, half up as by hand."""
    with localcontext(rounding=ROUND_HALF_UP):
        return f"{Decimal(f'{number:.12g}'):.{decimals}f}"


def agrees(keyed_in: float, printed: str) -> bool:
    """Whether a line keyed in as printed gives its printed result, with half the stated tolerance in hand."""
    result = float(printed)
    return abs(keyed_in - result) <= (0.001 * abs(result) or 0.0005)


def utilization_text(utilization: float, passes: bool) -> str:
    """Two decimals, but a failure never reads 1.00."""
    text = fixed(utilization, 2)
    return "1.01" if not passes and float(text) <= 1 else text
