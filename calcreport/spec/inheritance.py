"""Where `like` or the defaults may not give a calc what its author meant. The calc is worked, with a warning."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from calcreport.spec.document import KeyPath, Table, dotted, undotted, value_at
from calcreport.spec.entries import Entry
from calcreport.spec.load_kinds import kind_key
from calcreport.spec.quantities import KINDS, parse_quantity
from calcreport.spec.shapes import Shape, spelling
from calcreport.spec.tables.fields import Traits


class Doubt(NamedTuple):
    entry: Entry
    key: KeyPath
    message: str


def doubts_in(entries: list[Entry], calc: Shape) -> Iterator[Doubt]:
    dependent = [(undotted(key), shape.traits) for key, shape in calc.dotted_keys() if shape.traits.depends_on]
    first_takers: dict[tuple[Entry, KeyPath], Entry] = {}
    for entry in entries:
        for key, needed in _dependent_keys(entry.table, dependent):
            giver = entry.giver(key)
            if change := _first_change(entry, giver, first_takers.setdefault((giver, key), entry), key, needed):
                message = f"{dotted(key)} is shared with {change}, so it may not hold here. Give this calc its own."
                yield Doubt(entry, key, message)
        yield from _lost_durations(entry, calc)
        yield from _lost_kinds(entry, calc)


def _dependent_keys(table: Table, dependent: list[tuple[KeyPath, Traits]]) -> Iterator[tuple[KeyPath, str]]:
    """Each such key that the calc has, with the keys that it depends on."""
    for key, traits in dependent:
        if (holder := table.get(str(key[0]))) is None:
            continue
        for path in [(key[0], at, *key[1:]) for at in range(len(holder))] if isinstance(holder, list) else [key]:
            value = value_at(table, path)
            if isinstance(value, list) or (isinstance(value, str) and value.startswith("[")):
                yield path, traits.curve_depends_on
            elif value is not None:
                yield path, traits.depends_on


def _first_change(entry: Entry, giver: Entry, first_taker: Entry, key: KeyPath, needed: str) -> str:
    """In words, how a calc differs from the joint that a value was given for; empty if it does not."""
    for path in ((*key[:-1], name[1:]) if name[0] == "." else undotted(name) for name in needed.split()):
        # The defaults are only part of a joint, so the first calc to take them stands for the rest of it.
        other = giver if giver.name or value_at(giver.table, path) is not None else first_taker
        if _differ(value_at(entry.table, path), value_at(other.table, path)):
            return f"{_title(other)}, whose {dotted(path)} differs"
    return ""


def _differ(one: Any, other: Any) -> bool:
    if one == other:
        return False
    try:
        return parse_quantity(one, tuple(KINDS)).magnitude != parse_quantity(other, tuple(KINDS)).magnitude
    except ValueError:
        return spelling(one) != spelling(other)


def _lost_durations(entry: Entry, calc: Shape) -> Iterator[Doubt]:
    """A calc's own loads replace the shared ones whole, which is easy to forget when only a force is changed."""
    if not (entry.base and entry.own.get("load")):
        return
    durations = (value_at(load, ("duration",)) for load in entry.base.table.get("load", ()))
    lost = next((duration for duration in durations if duration not in (None, "normal")), None)
    for index, load in enumerate(entry.table["load"] if lost else ()):
        if load and all((calc.at(("load", 0, name)) or calc).traits.belongs_to != "duration" for name in load):
            yield Doubt(
                entry,
                ("load", index, "duration"),
                f'load[{index + 1}] has no duration, and does not take "{lost}" from {_title(entry.base)}. '
                "Give it its own.",
            )


def _lost_kinds(entry: Entry, calc: Shape) -> Iterator[Doubt]:
    """So is a shared dead load, when only the live load is changed."""
    if not (entry.base and entry.own.get("load")):
        return
    key, loads = kind_key(calc), [load or {} for load in entry.table["load"]]
    shared = [value_at(load, (key,)) for load in entry.base.table.get("load", ()) if _has_a_force(load, calc)]
    lost = ", ".join(dict.fromkeys(kind for kind in shared if kind and all(load.get(key) != kind for load in loads)))
    if not lost:
        return
    by_kind = [index for index, load in enumerate(loads) if load.get(key)]
    text = f"This calc's loads replace all those of {_title(entry.base)}, so it has no {lost}."
    if by_kind:
        yield Doubt(entry, ("load", by_kind[0], key), f'{text} Give it each kind, as "0 lb" if there is none.')
    elif loads and not loads[0].keys() & {"name", "duration"}:
        yield Doubt(entry, ("load", 0, "duration"), f"{text} Give each load its {key}, or each case its duration.")


def _has_a_force(load: Table | None, calc: Shape) -> bool:
    for name, value in (load or {}).items():
        try:
            if (calc.at(("load", 0, name)) or calc).dimensions and parse_quantity(value, tuple(KINDS)).magnitude:
                return True
        except ValueError:
            continue  # validation says why
    return False


def _title(entry: Entry) -> str:
    return f"calc {entry.name}" if entry.name else "the defaults"
