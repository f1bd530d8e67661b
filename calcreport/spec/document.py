"""One file of a spec, read but not yet understood, and the way back from a key to its line or cell."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from calcreport.errors import Problem, SpecError
from calcreport.spec import limits

KeyPath = tuple[int | str, ...]
Table = dict[str, Any]

REFUSED = object()  # stands for a value whose fault the reader has told already


class Repeated(str):
    """A key that its table has already. It equals no other, so that both are kept until the repeat is reported."""

    __hash__ = object.__hash__

    def __eq__(self, other: object) -> bool:
        return self is other


@dataclass(eq=False)
class Document:
    name: str
    tables: Any
    find_places: Callable[[], dict[KeyPath, str]]  # slow, so it waits for the first fault
    problems: list[Problem] = field(default_factory=list)
    semicolons: bool = False
    _places: dict[KeyPath, str] | None = None

    def place(self, path: KeyPath) -> str:
        """Where a key stands, or else the nearest table that should hold it."""
        if self._places is None:
            self._places = {_without_firsts(path): place for path, place in self.find_places().items()}
        path = _without_firsts(path)
        return next((self._places[path[:n]] for n in range(len(path), 0, -1) if path[:n] in self._places), "")


def _without_firsts(path: KeyPath) -> KeyPath:
    """A list of one may be written as its entry alone, so a first entry is found under the list's own path."""
    return tuple(part for part in path if part != 0)


def unreadable(name: str, message: str, place: str = "") -> SpecError:
    return SpecError([Problem(message, file=name, place=place)])


def add_problem(problems: list[Problem], problem: Problem) -> None:
    """Raises SpecError once there are too many to be of use."""
    if len(problems) >= limits.PROBLEMS:
        last = Problem(f"has more errors than these {limits.PROBLEMS:,}. Fix them first.", file=problem.file)
        raise SpecError([*problems, last])
    problems.append(problem)


@lru_cache(maxsize=1024)
def key_parts(written: str) -> tuple[str, ...]:
    """A key in its own spelling, split at its dots: `Main.End distance` is main, end_distance."""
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
    """A copy with one value set."""
    if not path:
        return value
    first, rest = path[0], path[1:]
    if isinstance(first, int):
        return [with_value(entry, rest, value) if index == first else entry for index, entry in enumerate(table)]
    return {**table, first: with_value(table.get(first, {}), rest, value)}


def holds(tables: Any, path: KeyPath) -> bool:
    """Even if the key's value is null."""
    return value_at(tables, path, ...) is not ...


def dotted(path: KeyPath) -> str:
    """A key as messages and the sheet write it, counting from one: `load[1].lateral`."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).removeprefix(".")


def undotted(key: str) -> KeyPath:
    return tuple(name or int(number) - 1 for name, number in re.findall(r"([^.\[\]]+)|\[(\d+)\]", key))
