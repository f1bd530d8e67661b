"""What a spec says, however it is written, so that two writings of it can be compared."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from calcreport.errors import SpecError
from calcreport.pipeline import read
from calcreport.spec.document import Table
from calcreport.spec.source import SpecSource


class Meaning(NamedTuple):
    tables: Table  # with defaults, `like` and schedules written out
    faults: frozenset[tuple[str, str]]  # each key and message; a value that cannot be read is only here


def meaning_of(source: SpecSource) -> Meaning:
    """Raises SpecError only for a file that cannot be parsed."""
    reading = read(source)
    faults: frozenset[tuple[str, str]] = frozenset()
    try:
        reading.spec()
    except SpecError as error:
        faults = frozenset((problem.key, problem.message) for problem in error.problems)
    return Meaning(reading.tables(), faults)


def source_for(tables: Table, files: Mapping[str, bytes] | None = None) -> SpecSource:
    return SpecSource.from_memory("spec.json", json.dumps(tables).encode(), files)


def fits_the_form(tables: Any) -> bool:
    calcs = tables.get("calc") if isinstance(tables, dict) else None
    if not (calcs and isinstance(calcs, list) and isinstance(tables.get("project", {}), dict)):
        return False
    return all(isinstance(calc, dict) for calc in calcs)
