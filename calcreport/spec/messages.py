"""Plain-language problems for validation errors and unknown keys."""

import difflib
import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from calcreport.errors import MISSING, Problem, problem_from
from calcreport.spec.document import KeyPath, dotted
from calcreport.spec.quantities import KINDS
from calcreport.spec.shapes import Shape

SEE_AN_EXAMPLE = "`calcreport new` writes an example."
UNKNOWN_KEY = Problem("is not a known key.", id="unknown_key")

_BOUNDS = {"gt": "above", "ge": "of at least", "lt": "below", "le": "of at most"}
_WORD = re.compile(r"[^\W_]+")
_GRADE = re.compile(r",? ?(?:#|\bno\b|\bsel|\bss\b|\bstud\b).*")  # as in "DF-L No. 2"
_MAX_SUGGESTIONS = 3


def suggestion(word: str, known: Iterable[str]) -> str:
    """Return " Did you mean ...?" with the nearest known words, or an empty string if none is near."""
    spellings = {name.lower(): name for name in known}
    word = word.lower()[:100]
    # "Doug Fir" begins three names, and the one that is nearest in spelling is the least likely.
    nearest = (
        _few(name for name in spellings if _is_short_for(word, name))
        or difflib.get_close_matches(word, spellings, n=1)
        or _few(name for name in spellings if _is_short_for(_GRADE.sub("", word), name))
    )
    return _did_you_mean([spellings[name] for name in nearest])


def key_suggestion(word: str, known: Iterable[str]) -> str:
    """Return " Did you mean ...?" with the keys that a word misspells or abbreviates, or an empty string.

    A key that merely resembles the word is never offered, since it would be accepted and mean something else.
    """
    word, keys = word.lower()[:100], list(known)
    return _did_you_mean(
        _few(key for key in keys if _is_misspelling(word, key.lower()))
        or _few(key for key in keys if _is_short_for(word, key.lower()))
    )


def _did_you_mean(names: Sequence[str]) -> str:
    return " Did you mean " + " or ".join(f'"{name}"' for name in names) + "?" if names else ""


def _is_misspelling(word: str, key: str) -> bool:
    """Return whether a word has a key's own words: in another order, run together, or each with a slip of typing."""
    typed, own = _WORD.findall(word), _WORD.findall(key)
    if sorted(typed) == sorted(own) or _is_slip("".join(typed), "".join(own), 1):
        return True
    return len(typed) == len(own) and all(
        _is_slip(first, second, 2 if len(second) > 7 and first[0] == second[0] else 1)
        for first, second in zip(typed, own, strict=True)
    )


def _is_slip(typed: str, word: str, edits: int) -> bool:
    """Return whether the two differ by at most this many letters added, dropped, changed or swapped."""
    if typed == word or not edits or abs(len(typed) - len(word)) > edits:
        return typed == word
    same = next(at for at, (first, second) in enumerate(zip_longest(typed, word)) if first != second)
    typed, word = typed[same:], word[same:]
    rests = [(typed[1:], word), (typed, word[1:]), (typed[1:], word[1:])]
    rests += [(typed[2:], word[2:])] if typed[:2] == word[1::-1] else []
    return any(_is_slip(*rest, edits - 1) for rest in rests)


def _few(names: Iterable[str]) -> list[str]:
    found = list(names)
    return found if len(found) <= _MAX_SUGGESTIONS else []


def _is_short_for(word: str, name: str) -> bool:
    short, full = _WORD.findall(word), _WORD.findall(name)
    letters, initials = "".join(short), "".join(part[0] for part in full)
    if len(letters) > 1 and initials.startswith(letters):
        return True
    return len(word) > 2 and 0 < len(short) <= len(full) and all(map(str.startswith, full, short))


def quoted(value: object) -> str:
    """Format a value for quoting in a message."""
    if isinstance(value, dict | list | tuple):
        return "a table" if isinstance(value, dict) else "a list"
    if isinstance(value, bool):
        return str(value).lower()
    return f'"{value[:60]}"' if isinstance(value, str) else str(value)[:60]


def accepted_values(shape: Shape) -> str:
    """Describe the values that a key accepts, in words that can follow "Give"."""
    kinds = [f'"{choice}"' if isinstance(choice, str) else str(choice) for choice in shape.choices.values()]
    kinds += [f"{KINDS[dimension][0]}, such as {KINDS[dimension][1]}" for dimension in shape.dimensions]
    names = {str: "text", float: "a number", int: "a whole number", bool: "true or false"}
    kinds += [name for scalar, name in names.items() if scalar in shape.scalars]
    kinds += ["a table of keys"] if shape.values else []
    kinds += [f"a table of keys, such as {next(iter(shape.keys))}"] if shape.keys else []
    kinds += [f"a list, each entry {accepted_values(shape.items)}"] if shape.items else []
    return " or ".join(filter(None, (", ".join(kinds[:-1]), *kinds[-1:]))) or "one value"


def unknown_key(path: KeyPath, file: Shape, calc_keys: Sequence[str]) -> Problem:
    """Return the problem for an unknown key, with advice on where it may belong.

    A key that is known elsewhere is usually under the wrong heading. Of a calc's keys, only `calc_keys` are suggested.
    """
    *parents, name = (part for part in path if isinstance(part, str))
    here = list((file.find(path[:-1]) or file).keys)
    if parents[:1] in (["calc"], ["defaults"]):
        prefix = "".join(f"{part}." for part in parents[1:])
        own = [key.removeprefix(prefix).partition(".")[0] for key in calc_keys if key.startswith(prefix)]
        here = [key for key in here if key in own] or here
    if parents and name in file.keys:
        return _misplaced(in_a_file="It belongs at the top of the file, above the first [heading].")
    homes = [key for key in calc_keys if key.rpartition(".")[2] == name]
    if "exclude" not in parents:  # whoever types shear means a force or a strength, not to leave out its check
        homes = [key for key in homes if "exclude" not in key.split(".")[:-1]]
    homes += [key for key, _ in file.dotted_keys() if key.startswith("project.") and key.endswith(f".{name}")]
    shape = file.find(("calc", 0, name))
    if shape and parents != ["defaults"] and any(key.partition(".")[0] == name for key in calc_keys):
        heading = f"[[calc.{name}]]" if shape.items else f"[calc.{name}]"
        remedy = f"head it {heading}" if shape.items or shape.keys else "put it straight under [[calc]]"
        return _misplaced(in_a_file=f"It belongs to a calc: {remedy}.")
    if shape and name in ("id", "like"):
        return Problem(
            "cannot be shared by every calc.", id="unknown_key", advice="Give it in each calc that needs it."
        )
    near = key_suggestion(name, here).strip()
    if homes and not (near and any(name in key for key in here)):
        return _misplaced(f"Did you mean {' or '.join(homes[:3])}?", homes[:3])
    return UNKNOWN_KEY._replace(advice=near or f"Use {', '.join(here)}.")


def _misplaced(advice: str = "", keys: Iterable[str] = (), in_a_file: str = "") -> Problem:
    finding = "is not a key of this table."
    return Problem(finding, id="unknown_key", advice=advice, other_keys=tuple(keys), command_advice=in_a_file)


def validation_problems(error: ValidationError, table: Shape) -> dict[KeyPath, Problem]:
    """Return one problem for each key that failed validation. The caller adds the calc and the file."""
    problems: dict[KeyPath, Problem] = {}
    for fault in error.errors(include_url=False):
        path: KeyPath = ()
        for part in fault["loc"]:  # pydantic also names the branch of a union that it tried
            path += (part,) if table.find((*path, part)) else ()
        if path not in problems or fault["type"] == "value_error":
            problems[path] = _problem(fault, table.find(path) or table)._replace(key=dotted(path))
    # A list whose entries failed is also said to be too short.
    parents = {path[:-1] for path in problems if path and isinstance(path[-1], int)}
    return {path: problem for path, problem in problems.items() if path not in parents}


def _problem(fault: ErrorDetails, shape: Shape) -> Problem:
    found, context, give = quoted(fault["input"]), fault.get("ctx", {}), f"Give {accepted_values(shape)}."
    match fault["type"]:
        case "value_error":
            return problem_from(context["error"])
        case "missing":
            return Problem("is missing.", id=MISSING, advice=give, command_advice=SEE_AN_EXAMPLE)
        case "literal_error":
            near = suggestion(str(fault["input"]), map(str, shape.choices.values()))
            return Problem(f"{found} is not a choice.", id="unknown_name", advice=f"{near} {give}".strip())
        case "string_type":
            return Problem(f"{found} is not text.", command_advice="Put it in quotes.")
        case "string_too_long":
            advice = f"Shorten it to {context['max_length']}."
            return Problem(f"{found} has {len(fault['input'])} characters.", id="over_limit", advice=advice)
        case "greater_than" | "greater_than_equal" | "less_than" | "less_than_equal":
            ((kind, bound),) = context.items()
            advice = f"Give {accepted_values(shape)} {_BOUNDS[kind]} {bound:g}."
            return Problem(f"{found} is out of range.", id="out_of_range", advice=advice)
        case "string_too_short":
            return Problem("is empty.", advice=give)
        case "too_long":
            finding = f"has {context['actual_length']} entries, and the limit is {context['max_length']}."
            return Problem(finding, id="over_limit", advice="Keep fewer.")
    return Problem(f"{found} is not valid here.", advice=give)
