"""Values marked MIN or MAX. A calc checks the number as typed, which covers the range only if it is the worse end."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from calcreport.engine.calculation import Condition
from calcreport.spec.notation.remarks import split_remarks
from calcreport.spec.quantities import Quantity

# The keys for which each bound is the worse end. A thicker side member shortens a screw's penetration, a wider spacing
# lowers group action, and a larger diameter needs larger distances, so those have neither.
_WORSE_END = {
    "max": re.compile(
        r"tributary|spacing|height|eccentricity|braced\.\w+|gap|sheathing\.thickness|joist_span|ground_snow|"
        r"layout\.every|service\.temperature|load\[\d+\]\.\w+"
    ),
    "min": re.compile(
        r"area|(?:member|plate)\.(?:breadth|depth|end_distance|\w+_strength|\w+_modulus)"
        r"|main\.thickness|rating\.\w+"
        r"|(?:main|side)\.(?:width|depth|end_distance|edge_distance|\w+_strength)"
        r"|fastener\.(?:length|embedment|effective_embedment|thread_embedment|yield_strength"
        r"|washer_(?:width|length|diameter))"
    ),
}
_WORDS = {"min": ("minimum", "larger"), "max": ("maximum", "smaller")}


def unchecked_ranges(entries: Mapping[str, Any]) -> Iterator[Condition]:
    """Yield a condition for each value whose MIN or MAX permits something that may be worse than what was checked."""
    for key, value in entries.items():
        if isinstance(value, Quantity):
            typed, is_negative = value.typed.removesuffix(" dressed"), value.magnitude < 0
        elif key == "fastener.size" and "fastener.diameter" not in entries:
            typed, is_negative = value, False
        else:
            continue
        for bound in sorted(split_remarks(typed).bounds):
            if is_negative or not _WORSE_END[bound].fullmatch(key):
                noun, other = _WORDS[bound]
                finding = f'"{typed}" is a {noun}. Only that value is checked, and a {other} one may be worse.'
                advice = f"Give the worst value of {key}, without the remark."
                yield Condition(f"range_not_checked.{key}", finding, advice, (key,))
