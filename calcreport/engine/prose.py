"""Values and lists, written for use in a sentence."""

from collections.abc import Iterable

from calcreport.engine.calculation import Value
from calcreport.engine.lengths import as_fraction
from calcreport.units import written_unit


def in_words(value: Value) -> str:
    """Return a value with its unit, such as "3 1/2 in"."""
    value = value.shown
    if value.unit == "in" and (fraction := as_fraction(value.number)):
        return f"{fraction} in"
    return f"{value.text}°" if value.unit == "deg" else f"{value.text} {written_unit(value.unit)}".strip()


def listed(words: Iterable[str]) -> str:
    """Join words as "a, b and c", without repeats."""
    *others, last = dict.fromkeys(words)
    return f"{', '.join(others)} and {last}" if others else last


def with_article(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def input_name(key: str, label: str = "") -> str:
    """Name an input for a reader of the sheet: "main.size" is "Size (main)". The default label is the key's words."""
    *tables, name = (part.replace("[", " ").rstrip("]").replace("_", " ") for part in key.split("."))
    label = label or name.capitalize()
    tables = [table for table in tables if table.removesuffix("s") not in label.lower().split()]
    return f"{label} ({', '.join(tables)})" if tables else label


def ask_for(keys: Iterable[str | tuple[str, ...]]) -> str:
    """Return advice such as "Give a and b (or c).". A tuple is a key followed by any that would do instead."""
    choices = ((key,) if isinstance(key, str) else key for key in keys)
    return f"Give {listed(key + ''.join(f' (or {other})' for other in others) for key, *others in choices)}."
