"""Finds and reads the `published.toml` of each method and design code.

Only values that stand in a publication go in that file. It has these keys:

- `not_verified` lists sentences on what no published value tests.
- `example.source` is the document and the place in it. Consecutive examples with one source share a table.
- `example.expect` gives each result's published value and tolerance, then their unit if it is not of pounds and inches.
- `example.calc` is one calc of a spec, without an `id`. For a design code, it is a `rule` of `selftest/rules` with its
  inputs.
- `example.note` says what was assumed, or why the tolerance is wide.
- `defaults` holds any of an example's keys, for every example that does not give its own.
- `difference` is like `example`, for a value that is knowingly not reproduced. It has no tolerance, and needs a note.
"""

import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import Field, NonNegativeFloat

from calcreport import standards
from calcreport.engine.sources import Document
from calcreport.errors import Problem, SpecError
from calcreport.methods.common.method import Method
from calcreport.methods.registry import all_methods
from calcreport.selftest.rules import concrete, steel
from calcreport.selftest.rules.given import Rule
from calcreport.spec.tables.fields import SpecTable
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aisc_360 import EDITIONS

FILE_NAME = "published.toml"


class Example(SpecTable):
    source: str
    # A result's value and tolerance, and their unit if it is not based on pounds and inches.
    expect: dict[str, tuple[float, NonNegativeFloat] | tuple[float, NonNegativeFloat, str]] = Field(min_length=1)
    note: str = ""
    calc: dict[str, Any]


class Difference(SpecTable):
    """A published value that the program is known not to reproduce. The note says why."""

    source: str
    expect: dict[str, float] = Field(min_length=1)
    note: str
    calc: dict[str, Any]


class Published(SpecTable):
    not_verified: tuple[str, ...] = ()
    example: tuple[Example, ...] = ()
    difference: tuple[Difference, ...] = ()


class Standard(NamedTuple):
    """A design code that methods call. Its examples name one of its `rules`."""

    document: Document
    subject: str
    rules: Mapping[str, Rule]


_STANDARDS = {
    "aisc_360": Standard(EDITIONS[2022].document, "steel plates and bolts", steel.RULES),
    "aci_318": Standard(ACI, "anchors in concrete", concrete.RULES),
}


class Package(NamedTuple):
    methods: tuple[Method, ...]
    published: Published
    standard: Standard | None = None


def packages() -> list[Package]:
    """Return every package of methods, then the design codes. Packages without examples are included."""
    by_folder: dict[Path, list[Method]] = {}
    for method in all_methods():
        folder = next(parent for parent in method.starter.parents if (parent / "__init__.py").exists())
        by_folder.setdefault(folder, []).append(method)
    codes = Path(standards.__file__).parent
    return [
        *(Package(tuple(methods), read_published(folder / FILE_NAME)) for folder, methods in sorted(by_folder.items())),
        *(Package((), read_published(codes / name / FILE_NAME), standard) for name, standard in _STANDARDS.items()),
    ]


def read_published(path: Path) -> Published:
    if not path.exists():
        return Published()
    try:
        tables = tomllib.loads(path.read_text(encoding="utf-8"))
        defaults = tables.pop("defaults", {})
        tables["example"] = [_merged(defaults, example) for example in tables.get("example", [])]
        return Published.model_validate(tables)
    except (ValueError, TypeError) as error:
        reason = " ".join(str(error).split())[:300]
        problem = Problem(f"is damaged ({reason}).", file=str(path), advice="Install calcreport again.")
        raise SpecError([problem]) from error


def _merged(defaults: Any, own: Any) -> Any:
    if not (isinstance(defaults, dict) and isinstance(own, dict)):
        return own
    return defaults | {name: _merged(defaults.get(name), value) for name, value in own.items()}
