"""Values and lists, written for use in a sentence."""

from collections.abc import Iterable

from calcreport.engine.calculation import Value


def in_words(value: Value) -> str:
    """Return a value with its unit, such as "3.5 in"."""
    if value.shown:
        return value.shown
    return f"{value.text}°" if value.unit == "deg" else f"{value.text} {value.unit}".strip()


def listed(words: Iterable[str]) -> str:
    """Join words as "a, b and c", without repeats."""
    *others, last = dict.fromkeys(words)
    return f"{', '.join(others)} and {last}" if others else last


def ask_for(keys: Iterable[str | tuple[str, ...]]) -> str:
    """Return advice such as "Give a and b (or c).". A tuple is a key followed by any that would do instead."""
    choices = ((key,) if isinstance(key, str) else key for key in keys)
    return f"Give {listed(key + ''.join(f' (or {other})' for other in others) for key, *others in choices)}."
