"""Splits a member's `size` that also names its wood, as in (2) 2x10 PT SYP #2."""

import re
from typing import Any

from calcreport.errors import InvalidValueError
from calcreport.methods.common.callouts.species_names import read_callout
from calcreport.spec.notation.numerals import plain
from calcreport.spec.notation.remarks import split_remarks
from calcreport.spec.notation.unit_names import find_unit

_HYPHENS = str.maketrans(dict.fromkeys("‐‑‒–", "-"))
_SIDE = r"""\d+(?:[ -]\d+/\d+|\.\d+| ?[¼-¾⅛-⅞])?(?:["″”]| ?in\b\.?)?"""
# After a grade, "2-" may be the grade's own number, so plies are written that way only at the start.
_PLIES = r"\(\d\) ?-? ?|(?:^|(?<=^pt ))\d ?- ?|\d[ -]?ply |dbl\.? |double |triple "
_SIZE = re.compile(rf"(?<![\w#./])(?:{_PLIES})?{_SIDE} ?[x×] ?{_SIDE}(?![\w/])", re.IGNORECASE)
# With a specific gravity, these would otherwise pass as the name of a wood.
_SHAPES_THE_MEMBER = re.compile(
    r"\b(?:(?:ea\.?|each|both) ?(?:side|face)s?|e\.s\b|flat(?:wise)?|on edge|notch(?:ed)?|ripped"
    r"|dbl|doubled?|tripled?)\b|\(\d\)",
    re.IGNORECASE,
)


def move_wood_to_species(member: Any) -> object:
    """Return a member's raw table with any species and grade moved from `size` to `species`."""
    if not (isinstance(member, dict) and isinstance(typed := member.get("size"), str)):
        return member
    typed, bounds = split_remarks(typed.translate(_HYPHENS))
    if _is_wood_alone(typed) and not bounds and "species" not in member:
        return {key: value for key, value in member.items() if key != "size"} | {"species": typed}
    size = _SIZE.search(typed[:120])
    wood = " ".join(f"{typed[: size.start()]} {typed[size.end() :]}".split()).strip(" ,-") if size else ""
    if not (size and re.search(r"#|[a-z]{2}|\d\df", wood, re.IGNORECASE)) or find_unit(plain(wood)):
        return member
    if remark := _SHAPES_THE_MEMBER.search(wood):
        advice = "Remove it, and use count, face, thickness or width to say what it means."
        raise InvalidValueError(
            f'has "{remark[0]}" in its size, which could change the result.', advice, id="ambiguous"
        )
    species = member.get("species")
    alone = " ".join((size[0], *sorted(bounds)))
    return member | {"size": alone, "species": _merge_callouts(wood, species) if isinstance(species, str) else wood}


def _is_wood_alone(typed: str) -> bool:
    """Return whether a `size` names a species and no size, as it does for a member that is yet to be sized."""
    return not includes_size(typed) and read_callout(typed[:120]).species is not None


def _merge_callouts(wood: str, species: str) -> str:
    called, given = read_callout(wood), read_callout(species, is_graded=True)
    is_same = not called.rest or (called.species is not None and called.species is given.species)
    is_same = is_same or bool(called.composite and called.composite == given.composite)
    if not is_same or (called.grade and given.grade and called.grade != given.grade):
        raise InvalidValueError(
            f'has "{wood[:60]}" in its size, and "{species[:60]}" as its species.', "Give the wood once.", id="conflict"
        )
    treated = "PT" * (called.is_treated or given.is_treated)
    return " ".join(filter(None, (treated, given.rest, called.grade or given.grade)))


def with_size(typed: str, size: str) -> str:
    """Return a member's typed `size` with another size in it, keeping any wood that it names."""
    if _is_wood_alone(typed):
        return f"{size} {typed}"
    found = _SIZE.search(typed.translate(_HYPHENS))
    return f"{typed[: found.start()]}{size}{typed[found.end() :]}" if found else size


def includes_size(species: str) -> bool:
    return bool(_SIZE.search(species[:120]))
