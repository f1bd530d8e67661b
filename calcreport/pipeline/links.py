"""Calcs that take values from one another, worked in the order that they need."""

from collections.abc import Callable
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from calcreport.engine.calculation import Calculation, Condition, Link, Status, Value
from calcreport.engine.prose import listed
from calcreport.engine.symbols import spelled
from calcreport.spec.document import KeyPath, dotted
from calcreport.spec.entries import Entry
from calcreport.spec.kinds import kind_of
from calcreport.spec.links import LinkText
from calcreport.spec.loading import LoadedSpec
from calcreport.spec.messages import suggestion, wanted
from calcreport.units import NUMBER, unit_name

_MOST_NAMED = 12


class _BrokenLinkError(Exception):
    """What is wrong, as the rest of a sentence that starts with the link."""


class Links:
    """Puts each linked value in its place in the reading. `work` gives None for a calc that is refused."""

    def __init__(self, reading: LoadedSpec, work: Callable[[LoadedSpec, Entry], Calculation | None]) -> None:
        self._reading, self._work = reading, work
        self._givers: dict[Entry, Calculation | None] = {}
        self._taken: dict[Entry, dict[str, tuple[Link, Calculation]]] = {}
        if linked := [entry for entry in reading.calcs if entry.links]:
            self._by_id = {entry.name.casefold(): entry for entry in reversed(reading.calcs)}
            for entry in self._in_order(linked):
                if entry.links:
                    self._settle(entry)

    def worked(self, entry: Entry) -> Calculation | None:
        if entry in self._givers:
            return self._givers[entry]
        calculation, taken = self._work(self._reading, entry), self._taken.get(entry)
        return _with_links(calculation, taken) if calculation and taken else calculation

    def _giver(self, link: LinkText) -> Entry | None:
        name = link.calc.casefold()
        return self._by_id.get(name) or self._by_id.get(name.removeprefix("calc "))

    def _in_order(self, linked: list[Entry]) -> list[Entry]:
        needs = {entry: [giver for link in entry.links.values() if (giver := self._giver(link))] for entry in linked}
        while True:
            try:
                return list(TopologicalSorter(needs).static_order())
            except CycleError as error:
                circle: list[Entry] = error.args[1][::-1]
                key = next(key for key, link in circle[0].links.items() if self._giver(link) is circle[1])
                names = " → ".join(entry.name for entry in circle[: _MOST_NAMED + 1])
                message = f"leads in a circle, as each calc takes from the next: {names}. Give one of them a value."
                self._reading.refuse(circle[0], key, f'"{circle[0].links[key].typed}" {message}')
                for entry in circle:
                    needs.pop(entry, None)
                    entry.is_faulty = True

    def _settle(self, entry: Entry) -> None:
        values: dict[KeyPath, str | float] = {}
        for key, link in entry.links.items():
            try:
                found = self._look_up(link)
            except _BrokenLinkError as fault:
                self._reading.refuse(entry, key, f'"{link.typed}" {fault}')
                continue
            if found:
                value, giver = found
                values[key] = _written(value, link)
                shown = value.shown if link.sign > 0 else ""
                self._taken.setdefault(entry, {})[dotted(key)] = Link(link.typed, giver.identity.id, shown), giver
        if len(values) == len(entry.links):
            self._reading.settle(entry, values)

    def _look_up(self, link: LinkText) -> tuple[Value, Calculation] | None:
        giver = self._giver(link)
        if giver is None:
            near = suggestion(link.calc, (other.name for other in list(self._by_id.values())[:200]))
            raise _BrokenLinkError(f"names no calc of this spec.{near or ' End it with the id of one.'}")
        calculation = self._givers[giver] = self.worked(giver)
        if calculation is None:
            return None  # its own fault has been told
        results = {spelled(name): value for name, value in calculation.results.items()}
        if (value := results.get(spelled(link.result))) is None:
            names = list(calculation.results)
            offered = f" Use {', '.join(names[: 3 * _MOST_NAMED])}." if names else " It has none."
            raise _BrokenLinkError(f"is not a result of calc {giver.name}.{suggestion(link.result, names) or offered}")
        takes = link.takes
        if takes and not (value.dimension in takes.dimensions or (value.dimension == NUMBER and takes.takes_number)):
            raise _BrokenLinkError(f"is {kind_of(value.dimension)}. Give {wanted(takes)}.")
        return value, calculation


def _written(value: Value, link: LinkText) -> str | float:
    """As the engineer would have typed it, to every digit that counts."""
    number = f"{link.sign * value.magnitude + 0.0:.12g}"
    if link.takes and value.dimension == NUMBER:
        return int(number) if number.lstrip("-").isdigit() else float(number)
    return f"{link.before}{number} {unit_name(value.dimension, 'us')}".strip()


def _with_links(calculation: Calculation, taken: dict[str, tuple[Link, Calculation]]) -> Calculation:
    inputs, unused = (
        tuple(
            each._replace(typed=taken[each.key][0].typed, link=taken[each.key][0]) if each.key in taken else each
            for each in entries
        )
        for entries in (calculation.inputs, calculation.unused)
    )
    doubtful: dict[tuple[str, str], list[str]] = {}
    for key, (_, giver) in taken.items():
        if doubt := _doubt(giver):
            doubtful.setdefault((giver.identity.id, doubt), []).append(key)
    conditions = [
        Condition(
            "linked_calc",
            f"It takes {listed(taken[key][0].typed for key in keys)}, and {giver} {doubt}.",
            f"Settle {giver} first.",
            tuple(keys),
        )
        for (giver, doubt), keys in doubtful.items()
    ]
    return replace(calculation, inputs=inputs, unused=unused, conditions=(*calculation.conditions, *conditions))


def _doubt(giver: Calculation) -> str:
    if giver.status is Status.FAIL:
        return "fails"
    if giver.status is Status.INCOMPLETE or giver.provisional:
        return "is incomplete"
    return "has conditions" if giver.conditions else ""
