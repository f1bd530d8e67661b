"""Converting nominal lumber sizes and steel gauges to actual dimensions."""

import math
import re
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from calcreport.errors import InvalidValueError
from calcreport.spec.notation.numerals import plain
from calcreport.spec.notation.remarks import without_remarks
from calcreport.spec.quantities import GAUGE, NOMINAL, Quantity, parse_quantity
from calcreport.units import LENGTH

_PLIES = re.compile(r"(?:\(([1-6])\) ?-? ?|([1-6])(?: ?- ?|[ -]?ply ))(\d+ ?x ?\d+)")  # as in (2) 2x8 and 3-2x6
_ACTUAL_PLIES = re.compile(r"(?:\(([1-6])\) ?-? ?|([1-6])(?: ?- ?(?=\d+[ .-]\d)|[ -]?ply ))(.+)")  # (2) 1-3/4x14
_PLIES_IN_WORDS = re.compile(r"^(?:(dbl\.?|double)|triple) ")
_QUARTERS = re.compile(r"\(?[4-9]/4")  # 5/4 is a nominal thickness
_TWO_SIDES = re.compile(r'([\d ./-]+)(?:"|in\.?)? ?x ?([\d ./-]+)(?:"|in\.?)?')
# The thicknesses that the NDS's tables for steel side plates give with each gauge.
_TABULATED_GAUGES = {20: 0.036, 18: 0.048, 16: 0.060, 14: 0.075, 12: 0.105, 11: 0.120, 10: 0.134, 7: 0.179, 3: 0.239}
GAUGES = {22: 0.030} | _TABULATED_GAUGES
_MIL = re.compile(r"(\d{1,3})[ -]?mils?\.?", re.ASCII)
# The design thickness of cold-formed framing. Its name in mils is the minimum delivered, which is 95 % of that.
MILS = {33: 0.0346, 43: 0.0451, 54: 0.0566, 68: 0.0713, 97: 0.1017}


class Lumber(NamedTuple):
    """A member's parsed `size`."""

    plies: int
    sides: tuple[float, ...]  # of one ply, in the order written
    nominal: tuple[int, ...]  # the smaller side first; empty for an actual size, such as a glulam's


def gauge_thickness(typed: str) -> Quantity | None:
    """Return the thickness of a gauge or of a size in mils, or None if the text is neither.

    Raises ValueError for one that is not listed.
    """
    text = plain(without_remarks(typed))
    for pattern, sizes, noun, unit in ((GAUGE, GAUGES, "gauge", "ga"), (_MIL, MILS, "thickness in mils", "mil")):
        if not (match := pattern.fullmatch(text)):
            continue
        if int(match[1]) not in sizes:
            advice = f'Use {", ".join(map(str, sizes))} {unit}, or give the thickness, such as "0.105 in".'
            raise InvalidValueError(f'"{typed}" is not a listed {noun}.', advice, id="unknown_name")
        return Quantity(sizes[int(match[1])], LENGTH, typed)
    return None


def is_unverified_gauge(typed: str) -> bool:
    """Return whether a thickness was typed as a gauge or in mils that the NDS's tables do not list."""
    gauge = gauge_thickness(typed)
    return gauge is not None and gauge.magnitude not in _TABULATED_GAUGES.values()


@lru_cache(maxsize=256)
def dressed(typed: str) -> tuple[Quantity, ...]:
    """Return the dressed dimensions of a nominal size in the order written, so that 8x2 is a 2x8 on its side."""
    match = NOMINAL.fullmatch(plain(without_remarks(typed)))
    figures = [int(figure) for figure in match.groups()] if match else [0, 0]
    least, most = sorted(figures)
    if 1 <= least <= 4 and (2 <= most <= 6 or most in range(8, 17, 2)):
        sizes = [0.75 if size == 1 else size - 0.5 if size <= 6 else size - 0.75 for size in figures]
    elif figures == [5, 5] or all(size in range(6, 25, 2) for size in figures):
        sizes = [size - 0.5 for size in figures]
    else:
        remedy = 'Give one such as "2x8" or "6x6", with no unit; or give each side with its unit.'
        if _PLIES.fullmatch(plain(typed)):
            remedy = 'Give the size of one ply, such as "2x8", and the total thickness of all plies as thickness.'
        raise InvalidValueError(f'"{typed[:60]}" is not a nominal lumber size.', remedy)
    return tuple(Quantity(size, LENGTH, f"{typed} dressed", is_dressed=True) for size in sizes)


def nominal(size: str) -> str:
    """Validate a nominal size, and return it unchanged. Raises ValueError."""
    dressed(size)
    return size


def with_sides(sides: tuple[str, str], table: object) -> object:
    """Return the table with the two keys in `sides` filled in from its `size`, unless they are given."""
    if isinstance(table, dict) and isinstance(table.get("size"), str):
        with suppress(ValueError):  # the key's own validator says why
            return dict(zip(sides, dressed(table["size"]), strict=True)) | table
    return table


@lru_cache(maxsize=256)
def lumber(typed: str) -> Lumber:
    """Parse the size of one or more plies: nominal, or actual if it has a fraction. Raises ValueError."""
    text = _PLIES_IN_WORDS.sub(lambda word: "(2) " if word[1] else "(3) ", plain(without_remarks(typed)))
    plies = _PLIES.fullmatch(text)
    if not plies:
        if actual := _actual_sides(text):
            return Lumber(1, actual, ())
        if (built_up := _ACTUAL_PLIES.fullmatch(text)) and (actual := _actual_sides(built_up[3])):
            return Lumber(int(built_up[1] or built_up[2]), actual, ())
    one_ply = plies[3] if plies else typed
    inches = tuple(side.magnitude for side in dressed(one_ply))
    figures = sorted(int(figure) for figure in re.findall(r"\d+", plain(one_ply)))
    return Lumber(int(plies[1] or plies[2]) if plies else 1, inches, tuple(figures))


def _actual_sides(text: str) -> tuple[float, ...]:
    """Return the sides of an actual size, or an empty tuple if the text is not one."""
    if not _QUARTERS.match(text) and (sides := _TWO_SIDES.fullmatch(text)):
        with suppress(ValueError):
            actual = tuple(parse_quantity(f"{side} in", (LENGTH,)).magnitude for side in sides.groups())
            if 0.5 <= min(actual) <= 16 and max(actual) <= 120 and not _looks_nominal(*sorted(actual)):
                return actual
    return ()


def _looks_nominal(thick: float, wide: float) -> bool:
    """Return whether two sides are whole inches, unlike a 7 in composite or a Southern Pine glulam such as 5x11."""
    is_engineered = (thick == 7 and wide.is_integer()) or (thick in (3, 5) and wide % 11 == 0)
    return thick.is_integer() and wide.is_integer() and not is_engineered


def lumber_size(size: str) -> str:
    """Validate a member's size, and return it unchanged. Raises ValueError."""
    lumber(size)
    return size


def nominal_of(sides: tuple[float, float]) -> tuple[int, ...]:
    """Return the nominal size that has these dressed dimensions, or an empty tuple if there is none."""
    figures = sorted(math.ceil(side) for side in sides)
    with suppress(ValueError):
        standard = dressed("{}x{}".format(*figures))
        if all(abs(side - each.magnitude) < 0.02 for side, each in zip(sorted(sides), standard, strict=True)):
            return tuple(figures)
    return ()


def with_section(member: Any) -> object:
    """Return a member's table with its thickness and width filled in from `size` and `face`, unless given."""
    if not (isinstance(member, dict) and isinstance(typed := member.get("size"), str)):
        return member
    try:
        plies, sides, is_nominal = lumber(typed)
    except ValueError:
        return member  # the key's own validator says why
    face = member.get("face")
    thickness, width = sorted(sides, reverse=face == "narrow") if face else sides
    # In an edge or an end, a fastener engages only one ply.
    if thickness <= width and face != "narrow" and member.get("grain") != "end":
        thickness *= plies
    shown = f"{typed} dressed" if is_nominal else typed
    section = {"thickness": thickness, "width": width}
    return {name: Quantity(size, LENGTH, shown, is_dressed=bool(is_nominal)) for name, size in section.items()} | member
