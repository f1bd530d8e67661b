"""Writing another calc's reaction as loads by kind, so that a method reads them as it would typed ones."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import inf
from typing import Any, NamedTuple

from calcreport.engine.calculation import Calculation
from calcreport.engine.prose import listed, with_article
from calcreport.engine.reactions import Reaction, ReactionPart, TakenReaction
from calcreport.engine.sources import Basis
from calcreport.engine.substitution import in_office_unit, make_value
from calcreport.errors import omission, refusal
from calcreport.methods.common.keys import LoadCase
from calcreport.methods.common.loading.reactions import Delivery, ReactionKeys
from calcreport.methods.common.method import Method
from calcreport.methods.registry import find_method
from calcreport.spec.document import Table
from calcreport.spec.links import BROKEN_LINK, LINKING_KEYS, part_of
from calcreport.spec.tables.fields import length_in
from calcreport.standards.asce_7.editions import WIND_AND_EARTHQUAKE
from calcreport.standards.nds.duration import DURATION_OF_KIND, DURATIONS, factor_for_load
from calcreport.units import FORCE, LINE_LOAD, PLF, System, written_unit

_ON_A_MEMBER = ("uniform", "point", "axial")  # the keys that a member takes a load by; a connection has others


class Provider(NamedTuple):
    """The calc that a load entry names."""

    calculation: Calculation
    table: Table


class Brought(NamedTuple):
    """One load entry's reaction, as it was written into the calc."""

    taken: TakenReaction
    provider: Provider
    reaction: Reaction
    delivery: Delivery
    name: str  # the entry's own, which only labels it
    parts: dict[str, ReactionPart]  # by the key of the input that shows each

    @property
    def source(self) -> str:
        """The calc, with the support if it has several."""
        has_several = len(self.provider.calculation.reactions) > 1
        return self.taken.calc + f" (support {self.taken.support})" * has_several


def write_reactions(calc: Table, providers: dict[int, Provider]) -> tuple[Table, list[Brought]]:
    """Return a valid calc with the load at each of these indexes replaced by its reaction's parts. Raises SpecError.

    A reaction's first part takes the entry's place and the others go last, so that every typed entry keeps its key.
    """
    method, loads, brought = find_method(calc["type"], calc["method"]), list(calc["load"]), []
    for index, provider in providers.items():
        entry, key = loads[index], f"load[{index + 1}]"
        keys = _receiving_keys(method, entry, key)
        reaction, times = _reaction_at(provider.calculation, entry, key), float(entry.get("times", 1))
        delivery = keys.delivery(calc, entry, key, reaction)
        shared = {name: entry[name] for name in keys.PLACING if name in entry}
        parts: dict[str, ReactionPart] = {}
        counts: Counter[str] = Counter()
        for number, part in enumerate(reaction.parts or (ReactionPart("D", 0),)):
            counts[part.kind] += 1
            name = part_of(key, part.kind + f"_{counts[part.kind]}" * (counts[part.kind] > 1))
            load = shared | {"reaction": name} | _as_load(part, method, provider.table)
            load[delivery.key] = _written(part.force * times, delivery, reaction, provider.calculation.system)
            if number:
                loads.append(load)
            else:
                loads[index] = load
            parts[f"{name}.{delivery.key}"] = part
        source, by_member = provider.calculation.identity.id, delivery.key in _ON_A_MEMBER
        taken = TakenReaction(key, source, reaction.support, times, delivery.is_line_load, by_member, _extent(entry))
        brought.append(Brought(taken, provider, reaction, delivery, str(entry.get("name", "")), parts))
    return calc | {"load": loads} | _edition(calc, method, brought), brought


def _extent(entry: Table) -> tuple[float, float]:
    start, end, at = (length_in(entry, name) for name in ("from", "to", "at"))
    return (start or -inf, end or inf) if at is None else (at, at)


def _receiving_keys(method: Method, entry: Table, key: str) -> type[ReactionKeys]:
    keys = method.inputs.declared()["load"].table
    if not ("load.reaction" in method.keys and keys and issubclass(keys, ReactionKeys)):
        finding = f"is a load that {method.name} cannot take on {with_article(method.type)}."
        advice = (keys if keys and issubclass(keys, LoadCase) else LoadCase).INSTEAD_OF_A_REACTION
        raise refusal(f"{key}.reaction", finding, advice, keys=["method"], id="unsupported")
    for name in entry:
        if name not in (*LINKING_KEYS, *keys.PLACING) or f"load.{name}" not in method.keys:
            finding = "cannot be given with a reaction, which brings its own loads."
            advice = "Remove it, or give it in an entry of its own."
            raise refusal(f"{key}.{name}", finding, advice, keys=[f"{key}.reaction"], id="conflict")
    return keys


def _reaction_at(provider: Calculation, entry: Table, key: str) -> Reaction:
    name, by_support = provider.identity.id, {reaction.support: reaction for reaction in provider.reactions}
    if not by_support:
        finding = f"names calc {name}, which has no reaction."
        raise refusal(f"{key}.reaction", finding, "Name a loaded NDS beam or column.", id=BROKEN_LINK)
    advice = f"Calc {name} has support{'s' * (len(by_support) > 1)} {listed(map(str, by_support))}."
    if "support" not in entry and len(by_support) > 1:
        raise omission(f"{key}.support", advice)
    support = int(entry.get("support", min(by_support)))
    if support not in by_support:
        raise refusal(f"{key}.support", f'"{support}" is not a support.', advice, id="out_of_range")
    if case := by_support[support].combined_case:
        finding = f'names calc {name}, whose load "{case}" has no kind, so its reactions cannot be combined again.'
        raise refusal(f"{key}.reaction", finding, f"Give each load of {name} its kind.", id=BROKEN_LINK)
    return by_support[support]


def _written(force: float, delivery: Delivery, reaction: Reaction, system: System) -> str:
    """Write a force as the engineer would have typed it, in the report's units, to full precision."""
    spacing = reaction.spacing if delivery.is_line_load else None
    value = make_value("", delivery.sign * force / (spacing or 1), LINE_LOAD if spacing else FORCE, system, Basis.INPUT)
    shown = in_office_unit(value, PLF if spacing else None, system).shown
    return f"{shown.number + 0.0:.12g} {written_unit(shown.unit)}"


def _as_load(part: ReactionPart, method: Method, provider: Table) -> Table:
    """Return the keys that keep a part's meaning, other than its force."""
    load: Table = {"kind": part.kind}
    if part.kind in WIND_AND_EARTHQUAKE:
        load |= {"reverses": part.reverses} | ({"name": part.case} if part.case else {})
    elif part.kind != "D":
        load |= {"independent": True} | ({"reverses": True} if part.reverses else {})
    elif not part.is_permanent:
        load["resists_uplift"] = False
    alike = [each for each in provider.get("load", ()) if each.get("kind") == part.kind]
    return load | {name: value for name, value in _longest_duration(part.kind, alike) if f"load.{name}" in method.keys}


def _longest_duration(kind: str, loads: Sequence[Table]) -> Iterator[tuple[str, Any]]:
    """Yield the keys of the longest duration among the loads of one kind, where that is not the usual one."""
    usual = DURATION_OF_KIND[kind]
    duration = min((load.get("duration", usual) for load in loads), key=DURATIONS.index, default=usual)
    if duration != usual:
        yield "duration", duration
    if any(load.get("storage") for load in loads):
        yield "storage", True
    for name, is_lrfd in (("duration_factor", False), ("time_effect", True)):
        if any(name in load for load in loads):
            by_duration = factor_for_load(kind, is_lrfd, duration).magnitude
            yield name, min(load.get(name, by_duration) for load in loads)


def _edition(calc: Table, method: Method, brought: Sequence[Brought]) -> Table:
    """Return the edition of ASCE 7 for a calc whose own method implies none: that of the calcs above it."""
    editions = {each.reaction.asce for each in brought}
    is_open = "asce" not in calc and "asce" in method.keys and not method.name.startswith("nds")
    return {"asce": editions.pop()} if is_open and len(editions) == 1 else {}
