"""Validation faults in plain words."""

import difflib
import re
from collections.abc import Iterable, Sequence

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from calcreport.errors import MISSING, Problem
from calcreport.spec.document import KeyPath, dotted
from calcreport.spec.quantities import KINDS
from calcreport.spec.shapes import Shape

_BOUNDS = {"gt": "above", "ge": "of at least", "lt": "below", "le": "of at most"}
_WORD = re.compile(r"[^\W_]+")
_GRADE = re.compile(r",? ?(?:#|\bno\b|\bsel|\bss\b|\bstud\b).*")  # as in "DF-L No. 2"
_MOST_OFFERED = 3


def suggestion(word: str, known: Iterable[str]) -> str:
    """A question that offers the nearest known word, with a leading space; empty if none is near."""
    spellings = {name.lower(): name for name in known}
    word = word.lower()[:100]
    # "Doug Fir" begins three names, and the one that is nearest in spelling is the least likely.
    nearest = (
        _few(name for name in spellings if _is_short_for(word, name))
        or difflib.get_close_matches(word, spellings, n=1)
        or _few(name for name in spellings if _is_short_for(_GRADE.sub("", word), name))
    )
    return " Did you mean " + " or ".join(f'"{spellings[name]}"' for name in nearest) + "?" if nearest else ""


def _few(names: Iterable[str]) -> list[str]:
    found = list(names)
    return found if len(found) <= _MOST_OFFERED else []


def _is_short_for(word: str, name: str) -> bool:
    short, full = _WORD.findall(word), _WORD.findall(name)
    letters, initials = "".join(short), "".join(part[0] for part in full)
    if len(letters) > 1 and initials.startswith(letters):
        return True
    return len(word) > 2 and 0 < len(short) <= len(full) and all(map(str.startswith, full, short))


def shown(value: object) -> str:
    """A value, as a message quotes it."""
    if isinstance(value, dict | list | tuple):
        return "a table" if isinstance(value, dict) else "a list"
    if isinstance(value, bool):
        return str(value).lower()
    return f'"{value[:60]}"' if isinstance(value, str) else str(value)[:60]


def wanted(shape: Shape) -> str:
    """What a key takes, as the object of "Give"."""
    kinds = [f'"{choice}"' if isinstance(choice, str) else str(choice) for choice in shape.choices.values()]
    kinds += [f"{KINDS[dimension][0]}, such as {KINDS[dimension][1]}" for dimension in shape.dimensions]
    names = {str: "text", float: "a number", int: "a whole number", bool: "true or false"}
    kinds += [name for scalar, name in names.items() if scalar in shape.scalars]
    kinds += ["a table of keys"] if shape.values else []
    kinds += [f"a table of keys, such as {next(iter(shape.keys))}"] if shape.keys else []
    kinds += [f"a list, each entry {wanted(shape.items)}"] if shape.items else []
    return " or ".join(filter(None, (", ".join(kinds[:-1]), *kinds[-1:]))) or "one value"


def unknown_key(path: KeyPath, file: Shape, calc_keys: Sequence[str]) -> str:
    """A key that is known elsewhere has most often slipped under the wrong heading. Only `calc_keys` are offered."""
    *parents, name = (part for part in path if isinstance(part, str))
    here = list((file.at(path[:-1]) or file).keys)
    if parents[:1] in (["calc"], ["defaults"]):
        prefix = "".join(f"{part}." for part in parents[1:])
        own = [key.removeprefix(prefix).partition(".")[0] for key in calc_keys if key.startswith(prefix)]
        here = [key for key in here if key in own] or here
    if parents and name in file.keys:
        return "is not a key of this table. It belongs at the top of the file, above the first [heading]."
    homes = [key for key in calc_keys if key.rpartition(".")[2] == name]
    homes += [key for key, _ in file.dotted_keys() if key.startswith("project.") and key.endswith(f".{name}")]
    shape = file.at(("calc", 0, name))
    if shape and parents != ["defaults"] and any(key.partition(".")[0] == name for key in calc_keys):
        heading = f"[[calc.{name}]]" if shape.items else f"[calc.{name}]"
        remedy = f"head it {heading}" if shape.items or shape.keys else "put it straight under [[calc]]"
        return f"is not a key of this table. It belongs to a calc: {remedy}."
    if shape and name in ("id", "like"):
        return "cannot be shared by every calc. Give it in each calc that needs it."
    if homes and not any(name in key for key in here):
        return f"is not a key of this table. Did you mean {' or '.join(homes[:3])}?"
    return "is not a known key." + (suggestion(name, here) or f" Use {', '.join(here)}.")


def faults_in(error: ValidationError, table: Shape) -> dict[KeyPath, Problem]:
    """One for each key at fault; whoever knows the calc and the file adds them."""
    problems: dict[KeyPath, Problem] = {}
    for fault in error.errors(include_url=False):
        path: KeyPath = ()
        for part in fault["loc"]:  # pydantic also names the branch of a union that it tried
            path += (part,) if table.at((*path, part)) else ()
        if path not in problems or fault["type"] == "value_error":
            message = _message(fault, table.at(path) or table)
            problems[path] = Problem(message, dotted(path), id=MISSING if fault["type"] == "missing" else "invalid")
    # A list whose entries failed is also said to be too short.
    parents = {path[:-1] for path in problems if path and isinstance(path[-1], int)}
    return {path: problem for path, problem in problems.items() if path not in parents}


def _message(fault: ErrorDetails, shape: Shape) -> str:
    found, context = shown(fault["input"]), fault.get("ctx", {})
    match fault["type"]:
        case "value_error":
            return str(context["error"])
        case "missing":
            return "is missing. Add it; `calcreport new` writes an example."
        case "literal_error":
            near = suggestion(str(fault["input"]), map(str, shape.choices.values()))
            return f"{found} is not a choice.{near} Give {wanted(shape)}."
        case "string_type":
            return f"{found} is not text. Put it in quotes."
        case "string_too_long":
            return f"{found} has {len(fault['input'])} characters. Shorten it to {context['max_length']}."
        case "greater_than" | "greater_than_equal" | "less_than" | "less_than_equal":
            ((kind, bound),) = context.items()
            return f"{found} is out of range. Give {wanted(shape)} {_BOUNDS[kind]} {bound:g}."
        case "string_too_short":
            return f"is empty. Give {wanted(shape)}."
        case "too_long":
            return f"has {context['actual_length']} entries, and the limit is {context['max_length']}. Keep fewer."
    return f"{found} will not do. Give {wanted(shape)}."
