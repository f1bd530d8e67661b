"""Write a proposal as lines to paste, in the format of the file that holds the calc."""

import json
import re
from pathlib import PurePath
from typing import Any, Literal, NamedTuple

from calcreport.sizing.changes import Changes, with_changes
from calcreport.spec.document import Table, holds, undotted
from calcreport.spec.readers import ending_for

Notation = Literal["toml", "json", "yaml", "schedule"]

_NOTATIONS: dict[str, Notation] = {
    ".toml": "toml",
    ".json": "json",
    ".yaml": "yaml",
    ".yml": "yaml",
    **dict.fromkeys((".csv", ".tsv", ".xlsx", ".xlsm"), "schedule"),
}
_LEADING_KEYS = ("size", "diameter", "length", "rows", "per_row", "spacing", "row_spacing", "every")
HOW_TO_PASTE: dict[Notation, str] = {
    "toml": "Put a proposal's lines under the calc's [[calc]] heading, in place of those of the same names.",
    "json": "Put a proposal's lines at the start of the calc, in place of those of the same names.",
    "yaml": "Put a proposal's lines in the calc, in place of those of the same names.",
    "schedule": "In a schedule, put each value in the calc's first row, under that heading. A dash means none.",
}


class CalcSource(NamedTuple):
    """A calc as it is written in its file."""

    notation: Notation
    own: Table
    shared: Table  # inherited from the defaults or through `like`
    from_defaults: frozenset[str] = frozenset()  # the top-level keys that only the defaults give


def notation_of(file_name: str, data: bytes) -> Notation:
    return _NOTATIONS.get(PurePath(file_name).suffix.lower()) or _NOTATIONS[ending_for(data)]


def lines_to_paste(calc_source: CalcSource, changes: Changes) -> str:
    """Return a line for each key or whole table that changes. For a schedule, return one for each cell."""
    if calc_source.notation == "schedule":
        return "\n".join(f"{key}: {'-' if value is None else value}" for key, value in changes.items())
    # An inherited key is removed by setting it to blank.
    blanks: Changes = {
        key: "" for key, value in changes.items() if value is None and holds(calc_source.shared, undotted(key))
    }
    table = with_changes(calc_source.own, changes | blanks)
    tables = {name: _sizes_first(table[name]) for name in (key.partition(".")[0] for key in changes)}
    if calc_source.notation == "toml":
        return "\n".join(f"{name} = {_toml(entries)}" for name, entries in tables.items())
    if calc_source.notation == "json":
        return "\n".join(f'"{name}": {_json(entries)},' for name, entries in tables.items())
    return "\n".join(f"{name}: {_yaml(entries)}" for name, entries in tables.items())


def _sizes_first(entries: Any) -> Any:
    if not isinstance(entries, dict):
        return entries
    return {key: entries[key] for key in _LEADING_KEYS if key in entries} | entries


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        pairs = ", ".join(f"{_key(key)} = {_toml(entry)}" for key, entry in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    return _scalar("" if value is None else value)


def _yaml(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_key(key)}: {_yaml(entry)}" for key, entry in value.items()) + "}"
    return f"[{', '.join(map(_yaml, value))}]" if isinstance(value, list) else _scalar(value)


def _key(key: str) -> str:
    return key if re.fullmatch(r"\w+", key, re.ASCII) else _json(key)


def _scalar(value: Any) -> str:
    """Write a value as JSON does, but without surrogate pairs, which TOML and YAML do not accept."""
    text = json.dumps(value, ensure_ascii=False)
    return re.sub(r"[^ -~]", lambda found: _escaped(ord(found[0])), text)


def _escaped(code: int) -> str:
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"


def _json(value: Any) -> str:
    """Write a value as ASCII JSON, so that it pastes the same from any terminal into a file of any encoding."""
    return json.dumps(value).replace("\x7f", "\\u007f")
