"""Keys that the method did not read. Each is harmless or raises a condition, so no input is silently ignored."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from calcreport.engine.calculation import Condition, Input
from calcreport.engine.prose import listed
from calcreport.methods.common.method import Method
from calcreport.methods.registry import vocabulary
from calcreport.spec.document import undotted
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import NO_VALUE, Unread

# A calc of another type may well get these from the defaults.
_PARTS = ("fastener", "main", "side", "layout", "section")


def condition_on_dropped_keys(
    method: Method, unused: Sequence[Input], entries: Mapping[str, Any], from_defaults: Collection[str]
) -> Condition | None:
    # A span that is meant for other calcs must not make this one look like a beam.
    ignored = {
        each.key for each in unused if each.key in from_defaults and _is_harmless(method, each.key, entries, True)
    }
    entries = {key: value for key, value in entries.items() if key not in ignored}
    dropped = [
        each
        for each in unused
        if each.key in entries and not _is_harmless(method, each.key, entries, each.key in from_defaults)
    ]
    if not dropped:
        return None
    typed = listed(f"{entry.label} = {entry.typed}" for entry in dropped)
    keys = listed(entry.key for entry in dropped)
    homes = [key for entry in dropped for key in _same_named_keys(method, entry.key)]
    remedy = f"For {keys}, did you mean {' or '.join(homes)}?" if homes else f"Correct or remove {keys}."
    finding = f"This calc does not account for {typed}, which could change the result."
    return Condition("unused_keys", finding, remedy, (*(entry.key for entry in dropped), *homes))


def _is_harmless(method: Method, key: str, entries: Mapping[str, Any], is_from_defaults: bool) -> bool:
    shape, table, value = vocabulary().calc.find(undotted(key)), key.rpartition(".")[0], entries[key]
    if table in _PARTS and table not in method.inputs.declared():
        return True
    if table == "sheathing" and "side" not in method.inputs.declared():
        return True
    if isinstance(value, Quantity) and value.dimension.force and not value.magnitude and value != NO_VALUE:
        return True
    harmless, is_own = shape.traits.harmless if shape else None, _unnumbered(key) in method.keys
    if callable(harmless):
        return harmless(Unread(value, table, entries, is_own, method.type, is_from_defaults))
    return is_own if harmless is None else harmless


def _same_named_keys(method: Method, key: str) -> list[str]:
    """Return the method's keys that have the same name in another table, as suggestions for a misplaced key."""
    name = key.rpartition(".")[2]
    return [] if _unnumbered(key) in method.keys else [own for own in method.keys if own.rpartition(".")[2] == name]


def _unnumbered(key: str) -> str:
    return re.sub(r"\[\d+\]", "", key)
