"""One parsed but unvalidated file of a spec, and helpers for the paths of its keys."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from calcreport.errors import Problem, SpecError
from calcreport.spec import limits

KeyPath = tuple[int | str, ...]
Table = dict[str, Any]

REFUSED = object()  # replaces a value whose problem has already been reported


class Repeated(str):
    """A duplicate key. It equals no other string, so that both entries survive until the duplicate is reported."""

    __hash__ = object.__hash__

    def __eq__(self, other: object) -> bool:
        return self is other


@dataclass(eq=False)
class Document:
    name: str
    tables: Any
    find_places: Callable[[], dict[KeyPath, str]]  # slow, so it is called only when there is a problem
    problems: list[Problem] = field(default_factory=list)
    semicolons: bool = False
    bare_loads: set[KeyPath] = field(default_factory=set)  # those of a schedule whose heading is a kind alone
    _places: dict[KeyPath, str] | None = None

    def place(self, path: KeyPath) -> str:
        """Return the line or cell of a key, or else of the nearest table that should contain it."""
        if self._places is None:
            self._places = {_without_zero_indexes(path): place for path, place in self.find_places().items()}
        path = _without_zero_indexes(path)
        return next((self._places[path[:n]] for n in range(len(path), 0, -1) if path[:n] in self._places), "")


def _without_zero_indexes(path: KeyPath) -> KeyPath:
    """Drop the zero indexes from a path, since a list of one may be written as its only entry."""
    return tuple(part for part in path if part != 0)


def add_problem(problems: list[Problem], problem: Problem) -> None:
    """Append a problem. Raises SpecError once the list has reached its limit."""
    if len(problems) >= limits.PROBLEMS:
        finding = f"has more errors than these {limits.PROBLEMS:,}."
        last = Problem(finding, file=problem.file, id="over_limit", advice="Fix them first.")
        raise SpecError([*problems, last])
    problems.append(problem)


@lru_cache(maxsize=1024)
def key_parts(written: str) -> tuple[str, ...]:
    """Normalize a key and split it at its dots: `Main.End distance` gives main, end_distance."""
    parts = written[:200].lower().split(".")
    return tuple(re.sub(r"[\s_-]+", "_", part.strip()) for part in parts)


def value_at(tables: Any, path: KeyPath, absent: Any = None) -> Any:
    try:
        for part in path:
            tables = tables[part]
    except (LookupError, TypeError):
        return absent
    return tables


def with_value(table: Any, path: KeyPath, value: Any) -> Any:
    """Return a copy of the table with the value at `path` replaced."""
    if not path:
        return value
    first, rest = path[0], path[1:]
    if isinstance(first, int):
        return [with_value(entry, rest, value) if index == first else entry for index, entry in enumerate(table)]
    return {**table, first: with_value(table.get(first, {}), rest, value)}


def holds(tables: Any, path: KeyPath) -> bool:
    """Return whether the tables contain this key, even with a null value."""
    return value_at(tables, path, ...) is not ...


def dotted(path: KeyPath) -> str:
    """Write a path as messages and the sheet do, counting from one: `load[1].lateral`."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).removeprefix(".")


def undotted(key: str) -> KeyPath:
    """Parse a dotted key into a path, whose indexes count from zero."""
    return tuple(name or int(number) - 1 for name, number in re.findall(r"([^.\[\]]+)|\[(\d+)\]", key))
