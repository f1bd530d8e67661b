"""A spec's content, independent of how it is written, so that two versions of it can be compared."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from calcreport.errors import Problem, SpecError
from calcreport.pipeline import read
from calcreport.spec.document import Table
from calcreport.spec.source import SpecSource


class ExpandedSpec(NamedTuple):
    tables: Table  # with defaults, `like` and schedules written out
    faults: frozenset[Problem]  # without their locations; a value that cannot be read is only here


def expand_spec(source: SpecSource) -> ExpandedSpec:
    """Return a spec's expanded tables and its problems. Raises SpecError only for a file that cannot be parsed."""
    reading = read(source)
    faults: frozenset[Problem] = frozenset()
    try:
        reading.spec()
    except SpecError as error:
        faults = frozenset(problem._replace(calc="", file="", place="") for problem in error.problems)
    return ExpandedSpec(reading.tables(), faults)


def source_for(tables: Table, files: Mapping[str, bytes] | None = None) -> SpecSource:
    return SpecSource.from_memory("spec.json", json.dumps(tables).encode(), files)


def fits_form(tables: Any) -> bool:
    calcs = tables.get("calc") if isinstance(tables, dict) else None
    if not (calcs and isinstance(calcs, list) and isinstance(tables.get("project", {}), dict)):
        return False
    return all(isinstance(calc, dict) for calc in calcs)
