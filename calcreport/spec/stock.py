"""Nominal lumber sizes and steel gauges, as the sizes that they stand for."""

import re
from contextlib import suppress
from functools import lru_cache

from calcreport.spec.notation.numerals import plain
from calcreport.spec.quantities import GAUGE, NOMINAL, Quantity
from calcreport.units import LENGTH

DRESSED = "dressed"
_PLIES = re.compile(r"(?:\(\d\) ?|\d ?- ?|\d[ -]ply )\d+ ?x")  # as in (2) 2x8
# The thicknesses that the NDS's tables for steel side plates give with each gauge.
_GAUGES = {20: 0.036, 18: 0.048, 16: 0.060, 14: 0.075, 12: 0.105, 11: 0.120, 10: 0.134, 7: 0.179, 3: 0.239}


def gauge_thickness(typed: str) -> Quantity | None:
    """None if the text is no gauge at all. Raises ValueError for one that is not listed."""
    match = GAUGE.fullmatch(plain(typed))
    if not match:
        return None
    if int(match[1]) not in _GAUGES:
        known = ", ".join(map(str, _GAUGES))
        raise ValueError(f'"{typed}" is not a listed gauge. Use {known} ga, or give the thickness, such as "0.105 in".')
    inches = _GAUGES[int(match[1])]
    return Quantity(inches, LENGTH, typed)


@lru_cache(maxsize=256)
def dressed(typed: str) -> tuple[Quantity, ...]:
    """The two sides in the order written, so that 8x2 is a 2x8 turned on its side."""
    match = NOMINAL.fullmatch(plain(typed))
    figures = [int(figure) for figure in match.groups()] if match else [0, 0]
    least, most = sorted(figures)
    if 1 <= least <= 4 and (2 <= most <= 6 or most in range(8, 17, 2)):
        sizes = [0.75 if size == 1 else size - 0.5 if size <= 6 else size - 0.75 for size in figures]
    elif figures == [5, 5] or all(size in range(6, 25, 2) for size in figures):
        sizes = [size - 0.5 for size in figures]
    else:
        remedy = 'Give one such as "2x8" or "6x6", with no unit; or give each side with its unit.'
        if _PLIES.match(plain(typed)):
            remedy = 'Give the size of one ply, such as "2x8", and as thickness that of them all.'
        raise ValueError(f'"{typed[:60]}" is not a nominal lumber size. {remedy}')
    return tuple(Quantity(size, LENGTH, f"{typed} {DRESSED}") for size in sizes)


def nominal(size: str) -> str:
    """Raises ValueError unless it is a nominal size."""
    dressed(size)
    return size


def with_sides(sides: tuple[str, str], table: object) -> object:
    """A table whose `size` gives these two lengths, where they are left out."""
    if isinstance(table, dict) and isinstance(table.get("size"), str):
        with suppress(ValueError):  # the key's own validator says why
            return dict(zip(sides, dressed(table["size"]), strict=True)) | table
    return table
