"""Conditions for loads by kind that may not mean what the engineer intended."""

from collections.abc import Mapping, Sequence
from itertools import combinations

from calcreport.engine.calculation import Value
from calcreport.engine.prose import listed
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.loads import Load
from calcreport.methods.common.load_names import contradicts, parse_load_name
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.standards.asce_7.editions import KINDS

ComponentKeys = Sequence[Key[Value | None]]


def flag_split_load(work: Worksheet, kind: str, entries: Sequence[LoadKeys], components: ComponentKeys) -> None:
    """Flag two wind or earthquake entries with no component in common, which are more likely one load than two."""
    by_name = {key.name: key for key in components}
    given = {entry: {key.name for key in components if entry.gives(key)} for entry in entries}
    for first, second in combinations(entries, 2):
        if given[first].isdisjoint(given[second]):
            key = first.dotted(by_name[min(given[second])])
            work.condition(
                f"{KINDS[kind].capitalize()} loads {first.ordinal} and {second.ordinal} are checked separately.",
                key,
                id="loads_checked_separately",
                advice=f'If they act together, give them in one entry; if not, set {key} to "0 lb".',
            )
            return


def flag_opposing_loads(work: Worksheet, kind: str, loads: Mapping[Load, LoadKeys], components: ComponentKeys) -> None:
    """Flag loads of one kind that oppose each other, since either one alone is worse than their sum."""
    for key in components:
        # A load that is always present is picked for its sign before one that is also checked absent.
        acting = sorted((load for load in loads if key.name in load.nonzero), key=lambda load: not load.is_independent)
        by_sign = {load.nonzero[key.name].magnitude > 0: loads[load] for load in acting}
        if len(by_sign) > 1 and not acting[-1].is_independent:
            keys = sorted(entry.dotted(key) for entry in by_sign.values())
            numbers = listed(map(str, sorted(entry.number for entry in by_sign.values())))
            work.condition(
                f"{KINDS[kind].capitalize()} loads {numbers} oppose each other, and only their sum is checked.",
                *keys,
                id="opposing_loads",
                advice=f"If one can act alone, mark each independent; if not, replace {listed(keys)} with their sum.",
            )


def flag_opposing_in_a_case(
    work: Worksheet, kind: str, loads: Mapping[Load, LoadKeys], components: ComponentKeys
) -> None:
    """Flag typed wind or earthquake loads with no name that oppose each other, since they may be two cases."""
    unnamed = [load for load in loads if load.joins_case and not load.name and not loads[load].is_reaction]
    for key in components:
        by_sign = {load.nonzero[key.name].magnitude > 0: loads[load] for load in unnamed if key.name in load.nonzero}
        if len(by_sign) > 1:
            keys = sorted(entry.dotted(LoadKeys.name) for entry in by_sign.values())
            numbers = listed(map(str, sorted(entry.number for entry in by_sign.values())))
            work.condition(
                f"{KINDS[kind].capitalize()} loads {numbers} oppose each other, and only their sum is checked.",
                *keys,
                id="opposing_loads",
                advice=f"Give {listed(keys)}: one name if they act together, and two if they are separate cases.",
            )
            return


def flag_missing_kinds(work: Worksheet, entries: Sequence[LoadKeys]) -> None:
    """Flag an entry that has no kind among loads by kind, unless its name shows that it is already combined."""
    for entry in entries:
        if not entry.kind and len(parse_load_name(entry.title).kinds) < 2:
            key = entry.dotted(LoadKeys.kind)
            work.condition(
                f"Load {entry.ordinal} has no kind, so it is checked alone and never added to the others.",
                key,
                entry.dotted(LoadKeys.name),
                id="load_without_kind",
                advice=f'Give {key}, or name the load as a combination, such as "D + L".',
            )


def flag_contradictory_names(work: Worksheet, entries: Sequence[LoadKeys]) -> None:
    """Flag a load whose name suggests another kind, a combination or a factored load."""
    for entry in entries:
        if entry.name and entry.kind and contradicts(entry.name, entry.kind):
            key = entry.dotted(LoadKeys.kind)
            work.condition(
                f'"{entry.name}" is taken as an unfactored {KINDS[entry.kind]} load, but its name says otherwise.',
                key,
                entry.dotted(LoadKeys.name),
                id="name_contradicts_kind",
                advice=f"Correct {key} or the name.",
            )
