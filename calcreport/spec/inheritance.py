"""Warnings for calcs that may not inherit what their author meant from `like` or the defaults."""

from collections.abc import Iterator
from typing import Any

from calcreport.errors import Problem
from calcreport.spec.document import KeyPath, Table, dotted, undotted, value_at
from calcreport.spec.entries import Entry
from calcreport.spec.links import REACTION
from calcreport.spec.load_kinds import kind_key
from calcreport.spec.quantities import KINDS
from calcreport.spec.shapes import Shape, spelling
from calcreport.spec.tables.fields import Traits, parse_callout

Doubt = tuple[Entry, Problem]


def _doubt(entry: Entry, key: KeyPath, finding: str, advice: str, *other_keys: str) -> Doubt:
    return entry, Problem(finding, dotted(key), id="inherited_value", advice=advice, other_keys=other_keys)


def doubts_in(entries: list[Entry], calc: Shape) -> Iterator[Doubt]:
    """Yield each inherited value that may not apply to its calc, and each that a calc's own loads displace."""
    dependent = [(undotted(key), shape.traits) for key, shape in calc.dotted_keys() if shape.traits.depends_on]
    first_heirs: dict[tuple[Entry, KeyPath], Entry] = {}
    for entry in entries:
        for key, needed in _dependent_keys(entry.table, dependent):
            provider = entry.provider(entry.filled_by.get(key, key))
            if change := _first_change(entry, provider, first_heirs.setdefault((provider, key), entry), key, needed):
                source, differing = change
                finding = f"{dotted(key)} is shared with {source}, whose {differing} differs, so it may not hold here."
                yield _doubt(entry, key, finding, "Give this calc its own.", differing)
        yield from _lost_durations(entry, calc)
        yield from _lost_kinds(entry, calc)


def _dependent_keys(table: Table, dependent: list[tuple[KeyPath, Traits]]) -> Iterator[tuple[KeyPath, str]]:
    """Yield each key of a calc whose value was determined for other keys, along with the names of those keys."""
    for key, traits in dependent:
        if (holder := table.get(str(key[0]))) is None:
            continue
        for path in [(key[0], at, *key[1:]) for at in range(len(holder))] if isinstance(holder, list) else [key]:
            value = value_at(table, path)
            if isinstance(value, list) or (isinstance(value, str) and value.startswith("[")):
                yield path, traits.curve_depends_on
            elif value is not None:
                yield path, traits.depends_on


def _first_change(
    entry: Entry, provider: Entry, first_heir: Entry, key: KeyPath, needed: str
) -> tuple[str, str] | None:
    """Return the calc that an inherited value was given for and the first key that differs from it, if any does."""
    for path in ((*key[:-1], name[1:]) if name[0] == "." else undotted(name) for name in needed.split()):
        # The defaults are only part of a joint, so the first calc to inherit them supplies the rest.
        other = provider if provider.name or value_at(provider.table, path) is not None else first_heir
        if _differ(value_at(entry.table, path), value_at(other.table, path)):
            return _title(other), dotted(path)
    return None


def _differ(one: Any, other: Any) -> bool:
    if one == other:
        return False
    try:
        return parse_callout(one, tuple(KINDS)).magnitude != parse_callout(other, tuple(KINDS)).magnitude
    except ValueError:
        return spelling(one) != spelling(other)


def _lost_durations(entry: Entry, calc: Shape) -> Iterator[Doubt]:
    """Yield a doubt for each load that has no duration but replaces shared loads that had one."""
    if not (entry.base and entry.own.get("load")):
        return
    durations = (value_at(load, ("duration",)) for load in entry.base.table.get("load", ()))
    lost = next((duration for duration in durations if duration not in (None, "normal")), None)
    for index, load in enumerate(entry.table["load"] if lost else ()):
        if (
            load
            and REACTION not in load
            and all((calc.find(("load", 0, name)) or calc).traits.belongs_to != "duration" for name in load)
        ):
            yield _doubt(
                entry,
                ("load", index, "duration"),
                f'load[{index + 1}] has no duration, and does not take "{lost}" from {_title(entry.base)}.',
                "Give it its own.",
            )


def _lost_kinds(entry: Entry, calc: Shape) -> Iterator[Doubt]:
    """Yield a doubt if a calc's own loads replace the shared ones and leave out a kind, such as the dead load."""
    if not (entry.base and entry.own.get("load")):
        return
    key, loads = kind_key(calc), [load or {} for load in entry.table["load"]]
    shared = [value_at(load, (key,)) for load in entry.base.table.get("load", ()) if _has_a_force(load, calc)]
    lost = ", ".join(dict.fromkeys(kind for kind in shared if kind and all(load.get(key) != kind for load in loads)))
    if not lost or any(REACTION in load for load in loads):
        return
    by_kind = [index for index, load in enumerate(loads) if load.get(key)]
    text = f"This calc's loads replace all those of {_title(entry.base)}, so it has no {lost}."
    if by_kind:
        yield _doubt(entry, ("load", by_kind[0], key), text, 'Give it each kind, as "0 lb" if there is none.')
    elif loads and not loads[0].keys() & {"name", "duration"}:
        yield _doubt(entry, ("load", 0, "duration"), text, f"Give each load its {key}, or each case its duration.")


def _has_a_force(load: Table | None, calc: Shape) -> bool:
    for name, value in (load or {}).items():
        try:
            if (calc.find(("load", 0, name)) or calc).dimensions and parse_callout(value, tuple(KINDS)).magnitude:
                return True
        except ValueError:
            continue  # validation says why
    return False


def _title(entry: Entry) -> str:
    return f"calc {entry.name}" if entry.name else "the defaults"
