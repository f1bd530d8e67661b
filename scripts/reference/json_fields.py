"""The page of JSON fields, from what the commands print."""

import json
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from click.testing import CliRunner

from calcreport.cli import main
from calcreport.methods.registry import all_methods
from calcreport.results import FORMAT, calc_json
from scripts.reference.calculations import ROOT, SAMPLES, calculations
from scripts.reference.markdown import page, section, table

_OPENING = """\
These are the fields that the commands print for the starters and samples. [JSON](json.md) explains those that need it.
`[]` stands for each entry of a list, and `NAME` for a name that depends on the calc."""
_KEPT = ROOT / "tests" / "record" / "kept" / "1.1.0"
_BY_NAME = ("results", "set")  # objects whose keys are data
_TYPES = {str: "text", int: "number", float: "number", bool: "true or false", dict: "object", list: "list"}
_EXAMPLE_LENGTH = 60


def json_fields_page() -> str:
    printed = {
        "check": {"format": FORMAT, "status": "pass", "calcs": [calc_json(calc) for calc in calculations()]},
        "design": _run("design", "-", spec=_starters("lag-screw", "beam")),
        "verify": _run("verify", _KEPT / "signed.pdf", "--trust", _KEPT / "authority.pem"),
        "diff": _run("diff", SAMPLES / "submittal" / "revision-a.toml", SAMPLES / "resubmittal.toml"),
    }
    return page("JSON fields", _OPENING, *(section(name, _fields(each)) for name, each in printed.items()))


def _starters(*types: str) -> str:
    return "\n".join(each.starter_text for each in all_methods() if each.name == "nds-2024" and each.type in types)


def _run(*arguments: object, spec: str = "") -> dict[str, Any]:
    return json.loads(CliRunner().invoke(main, [*map(str, arguments), "--json"], spec, catch_exceptions=False).stdout)


def _fields(printed: dict[str, Any]) -> str:
    values = defaultdict(list)
    for path, value in _walk("", printed):
        values[path].append(value)
    rows = [
        (f"`{path}`", ", ".join(dict.fromkeys(_TYPES.get(type(each), "null") for each in seen)), _example(seen))
        for path, seen in sorted(values.items())
    ]
    return table(("Field", "Holds", "For example"), rows)


def _walk(path: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, list):
        for entry in value:
            yield from _walk(f"{path}[]", entry)
    elif isinstance(value, dict):
        for key, entry in value.items():
            inner = f"{path}.{'NAME' if path.endswith(_BY_NAME) else key}".lstrip(".")
            yield inner, entry
            yield from _walk(inner, entry)


def _example(seen: list[Any]) -> str:
    """Return the first short value that is a number, a text or a list of texts."""
    for value in filter(None, seen):
        text = f"{value:.4g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False)
        if "{" not in text and len(text) <= _EXAMPLE_LENGTH:
            return f"`{text}`"
    return ""
