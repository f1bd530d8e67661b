"""Assigning each cell of a row to a table: the calc itself, or an entry in one of its lists."""

from functools import cache
from typing import NamedTuple

from calcreport.spec.document import Table
from calcreport.spec.load_kinds import NO_LOAD, bare_key, kind_columns, kind_key
from calcreport.spec.shapes import Shape


class Holder(NamedTuple):
    list_key: str = ""  # such as `load` or `step`; empty for the calc itself
    kind: str = ""  # of a load whose columns are headed by it


OWN, LOAD_CASE = Holder(), Holder("load")


@cache
def holder_of(heading: str, calc: Shape) -> tuple[Holder, str]:
    """Return the table that a column belongs to, and the column's key within it."""
    if column := kind_columns(calc).get(heading):
        return Holder("load", column.kind), column.key
    first, _, rest = heading.partition(".")
    items = calc.keys[first].items if first in calc.keys else None
    return (Holder(first), rest) if rest and items and items.keys else (OWN, heading)


def entries_of(tables: dict[Holder, Table], calc: Shape) -> dict[Holder, Table]:
    """Return the list entries of a row that have a value. Beside other kinds of load, a dash means zero."""
    given = {holder: table for holder, table in tables.items() if any(value is not None for value in table.values())}
    if any(holder.kind for holder in given):
        given |= {holder: {bare_key(calc): NO_LOAD} for holder in tables if holder.kind and holder not in given}
    return {holder: {kind_key(calc): holder.kind} | table if holder.kind else table for holder, table in given.items()}


def is_zero_load(load: Table, calc: Shape) -> bool:
    """Return whether a load is a zero of some kind, which may be repeated in any number of rows."""
    return load.keys() == {kind_key(calc), bare_key(calc)} and str(load[bare_key(calc)]).split()[:1] == ["0"]
