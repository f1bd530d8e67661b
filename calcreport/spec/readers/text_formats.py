"""TOML and JSON, which are checked against the size limits before they are parsed."""

import json
import re
import tomllib
from itertools import accumulate
from typing import Any

from calcreport.errors import SpecError, file_error
from calcreport.spec import limits
from calcreport.spec.document import Document, Repeated
from calcreport.spec.readers.lines import COMMENT, STRING, find_lines

_QUOTED = re.compile(f"{STRING}|{COMMENT}")
_NOT_A_BRACKET = re.compile(r"[^\[\]{}]+")
_LONG_KEY = re.compile(rf"\.(?:[^.=,\n]*+\.){{{limits.DEPTH - 1}}}")
_CALC_HEADING = re.compile(r"(?i)\[\[ *calc *\]\]")
_KEY_OR_HEADING = re.compile(r"\n[ \t]*+([^\n=,#\]]++)[=\]]")
_MANY_KEYS = 100_000  # with fewer, telling them apart would cost more than it could save
_POSITION = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
_TOML_HINTS = {
    r"=.*[“”‘’]": "Use straight quotes around a value.",
    r'=.*\d""|=.*".*\d"\s*[-\w].*"': 'Write an inch mark inside single quotes, as \'3/4"\', or write "3/4 in".',
    r"=.*\\": "Write a path with forward slashes, or inside single quotes.",
    r"=\s*(?!true|false)(?:[^\W\d]|[\d.]+(?:[/'\"°#%]| *[^\W\d_]| \d|,\d))": 'Put the value in quotes, as in "3/4 in".',
}


def read_toml(name: str, text: str) -> Document:
    bare = _check_limits(name, text)
    if len(_CALC_HEADING.findall(bare)) > limits.CALCS:
        raise limits.exceeded(name, limits.TOO_MANY_CALCS)
    if sum(map(bare.count, "=[.")) > _MANY_KEYS and len(set(_KEY_OR_HEADING.findall(text))) > limits.DIFFERENT_KEYS:
        finding = f"has more than {limits.DIFFERENT_KEYS:,} different keys, the limit."
        raise file_error(name, finding, "Is it a spec?", id="over_limit")
    try:
        return Document(name, tomllib.loads(text), lambda: find_lines(text, is_toml=True))
    except ValueError as error:
        position = _POSITION.search(str(error))
        line = int(position[1]) if position and position[1] else text.rstrip().count("\n") + 1
        reason = _POSITION.sub("", str(error))
        hint = next((hint for sign, hint in _TOML_HINTS.items() if re.search(sign, _line(text, line))), "")
        if reason.startswith(("Cannot overwrite", "Cannot declare", "Duplicate")):
            hint = (
                "A key or a heading is given twice; each calc starts with [[calc]], and each load with [[calc.load]]."
            )
        raise syntax_error(name, "TOML", reason, text, line, hint) from error


def read_json(name: str, text: str) -> Document:
    _check_limits(name, text)
    try:
        return Document(name, json.loads(text, object_pairs_hook=_table), lambda: find_lines(text, is_toml=False))
    except ValueError as error:
        reason, line = (error.msg, error.lineno) if isinstance(error, json.JSONDecodeError) else (str(error), 1)
        hint = "JSON takes double quotes, and no comments or trailing commas."
        raise syntax_error(name, "JSON", reason.removesuffix(" at"), text, line, hint) from error


def syntax_error(name: str, kind: str, reason: str, text: str, line: int, hint: str = "") -> SpecError:
    found = _line(text, line)
    quoted = f", in `{found}`" if 0 < len(found) <= 100 else ""
    finding = f"is not valid {kind}: {reason[:1].lower()}{reason[1:100]}{quoted}."
    return file_error(name, finding, hint, id="syntax", place=f"line {line}")


def _line(text: str, number: int) -> str:
    return "".join(text.split("\n", number)[number - 1 : number]).strip()[:200]


def _table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        table = {}
        for key, value in pairs:
            table[Repeated(key) if key in table else key] = value
    return table


def _check_limits(name: str, text: str) -> str:
    """Check the size limits, and return the text without its strings and comments."""
    bare = _QUOTED.sub("", text)
    # Each value follows a comma, an opening bracket or, first on its line, an equals sign.
    opened = bare.count("[") + bare.count("{")
    is_long = max(bare.count(",") + opened, bare.count("=") + opened) > limits.VALUES
    brackets = _NOT_A_BRACKET.sub("", bare[: limits.VALUES] if is_long else bare)[: 2 * limits.VALUES]
    if max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0) > limits.DEPTH:
        raise limits.exceeded(name, limits.TOO_DEEP)
    if is_long:
        raise limits.exceeded(name, limits.TOO_MANY_VALUES)
    if bare.count(".") > 2 * limits.VALUES or _LONG_KEY.search(bare):
        raise limits.exceeded(name, limits.TOO_DEEP)
    return bare
