"""Comparing the inputs of two specs by dotted key."""

from collections.abc import Mapping
from typing import Any

from calcreport.engine.digits import shortened
from calcreport.keys.declaring import as_typed
from calcreport.record.pairing import alike
from calcreport.record.result_changes import Change
from calcreport.spec.links import typed_entries
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.calc import ANNOTATIONS, Calc
from calcreport.spec.tables.fields import SpecTable


def calc_entries(calc: Calc) -> dict[str, Any]:
    annotations = (
        {key: entry for key, entry in table_entries(calc).items() if key.startswith(ANNOTATIONS)}
        if calc.notes or calc.sketch
        else {}
    )
    entries = typed_entries(calc.entries())
    return {"title": calc.title, "type": calc.type, "method": calc.method, **entries, **annotations}


def table_entries(table: SpecTable, prefix: str = "") -> dict[str, Any]:
    entries: dict[str, Any] = {}
    for name, value in table:
        if type(value) is tuple:
            keyed = {f"{prefix}{name}[{number}]": entry for number, entry in enumerate(value, 1)}
        else:
            keyed = {prefix + name: value}
        for key, entry in keyed.items():
            entries |= table_entries(entry, f"{key}.") if isinstance(entry, SpecTable) else {key: entry}
    return entries


def entry_changes(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Change]:
    def written(entry: Any) -> str | None:
        return None if entry is None else shortened(as_typed(entry), 5) or None

    return [
        Change(key, written(old.get(key)), written(new.get(key)))
        for key in {**new, **old}
        if not alike(_meaning(old.get(key)), _meaning(new.get(key)))
    ]


def _meaning(entry: Any) -> Any:
    """Return an entry's value without its spelling, so that 19.05 mm in place of 3/4 in is no change."""
    if isinstance(entry, Quantity):
        return [entry.magnitude, entry.dimension]
    if isinstance(entry, dict):
        return {key: _meaning(value) for key, value in entry.items()}
    if type(entry) is tuple:
        return [_meaning(value) for value in entry]
    return None if entry == "" else entry
