"""Resolving links between calcs, in dependency order."""

import warnings
from collections.abc import Callable
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from calcreport.engine.calculation import Calculation, Condition, Link, Status, Value
from calcreport.engine.meaning import Meaning
from calcreport.engine.prose import listed
from calcreport.engine.symbols import spelled
from calcreport.errors import InvalidValueError, SpecError, SpecWarning
from calcreport.pipeline.link_meanings import Linked, divisor, implied_keys, with_meanings
from calcreport.pipeline.load_path import with_reactions
from calcreport.pipeline.reactions import Brought, Provider, write_reactions
from calcreport.pipeline.takers import Takers
from calcreport.spec.document import KeyPath, dotted, undotted
from calcreport.spec.entries import Entry
from calcreport.spec.kinds import kind_of
from calcreport.spec.links import BROKEN_LINK, REACTION, LinkText, provider_has_error
from calcreport.spec.loading import LoadedSpec
from calcreport.spec.messages import accepted_values, suggestion
from calcreport.units import NUMBER, System, Unit, line_unit, unit_name, written_unit

_MAX_NAMED = 12


def _broken(link: LinkText, finding: str, advice: str) -> InvalidValueError:
    return InvalidValueError(f'"{link.typed}" {finding}', advice.strip(), id=BROKEN_LINK)


class Links:
    """Replaces each link in a loaded spec with its value.

    `work` calculates a calc, or returns None if it is refused.
    """

    def __init__(self, loaded: LoadedSpec, work: Callable[[LoadedSpec, Entry], Calculation | None]) -> None:
        self._loaded, self._run = loaded, work
        self._providers: dict[Entry, Calculation | None] = {}
        self._taken: dict[Entry, dict[str, tuple[Link, Calculation]]] = {}
        self._meanings: dict[Entry, dict[str, Linked]] = {}
        self._brought: dict[Entry, list[Brought]] = {}
        self._takers = Takers()
        self._behind_a_circle: set[Entry] = set()  # a circle is one error, however many calcs it stops
        if linked := [entry for entry in loaded.calcs if entry.links]:
            self._by_id = {entry.name.casefold(): entry for entry in reversed(loaded.calcs)}
            for entry in self._in_order(linked):
                if entry.links:
                    self._resolve(entry)
            self._warn_of_duplicates()

    def calculation_of(self, entry: Entry) -> Calculation | None:
        calculation = self._providers[entry] if entry in self._providers else self._linked(entry)
        return calculation and self._takers.applied_to(calculation, self._brought.get(entry, ()))

    def applied_to(self, entry: Entry, calculation: Calculation) -> Calculation:
        """Return a calculation of this calc with its links, and the notes and conditions that they bring."""
        return self._takers.applied_to(self._with_sources(entry, calculation), self._brought.get(entry, ()))

    def _linked(self, entry: Entry) -> Calculation | None:
        """Calculate a calc as far as it can be before the calcs that take its reactions are known."""
        calculation = self._run(self._loaded, entry)
        return calculation and self._with_sources(entry, calculation)

    def _with_sources(self, entry: Entry, calculation: Calculation) -> Calculation:
        if taken := self._taken.get(entry):
            calculation = with_meanings(_with_links(calculation, taken), self._meanings[entry], entry.table)
        if brought := self._brought.get(entry):
            calculation = with_reactions(calculation, brought, entry.table)
        return calculation

    def _warn_of_duplicates(self) -> None:
        """Warn once of each reaction that is taken twice, at the last entry that takes it."""
        found = {
            problem.finding: (entry, problem)
            for entry in self._loaded.calcs
            for problem in self._takers.duplicates(entry.name, self._brought.get(entry, ()))
        }
        for entry, problem in list(found.values())[:_MAX_NAMED]:
            warnings.warn(SpecWarning(entry.locate(undotted(problem.key), problem)), stacklevel=1)

    def _provider(self, link: LinkText) -> Entry | None:
        name = link.calc.casefold()
        return self._by_id.get(name) or self._by_id.get(name.removeprefix("calc "))

    def _in_order(self, linked: list[Entry]) -> list[Entry]:
        needs = {
            entry: [provider for link in entry.links.values() if (provider := self._provider(link))] for entry in linked
        }
        while True:
            try:
                return list(TopologicalSorter(needs).static_order())
            except CycleError as error:
                circle: list[Entry] = error.args[1][::-1]
                key = next(key for key, link in circle[0].links.items() if self._provider(link) is circle[1])
                names = " → ".join(entry.name for entry in circle[: _MAX_NAMED + 1])
                finding = f"leads in a circle, as each calc takes from the next: {names}."
                problem = _broken(circle[0].links[key], finding, "Give one of them a value.").problem
                self._loaded.refuse(circle[0], problem, key)
                self._behind_a_circle.update(circle)
                for entry in circle:
                    needs.pop(entry, None)
                    entry.has_errors = True

    def _resolve(self, entry: Entry) -> None:
        values: dict[KeyPath, str | float] = {}
        linked: dict[KeyPath, Linked] = {}
        reactions: dict[int, Provider] = {}
        for key, link in entry.links.items():
            if self._provider(link) in self._behind_a_circle:
                self._behind_a_circle.add(entry)
                continue
            try:
                if key[0] == "load" and key[-1] == REACTION:
                    reactions[int(key[1])] = self._calculated(link)
                    continue
                value, meaning, provider = self._look_up(link)
            except InvalidValueError as error:
                self._loaded.refuse(entry, error.problem, key)
                continue
            linked[key] = Linked(key, link.typed, meaning)
            factor = divisor(linked[key], entry.table)
            values[key] = _written(value._replace(magnitude=value.magnitude / factor), link, provider.system)
            taken = Link(link.typed, provider.identity.id, factor)
            self._taken.setdefault(entry, {})[dotted(key)] = taken, provider
        if len(values) + len(reactions) == len(entry.links):
            self._meanings[entry] = {dotted(key): each for key, each in linked.items()}
            self._loaded.resolve_links(entry, {**values, **implied_keys(linked, entry.table)})
            if reactions and self._loaded.calcs[entry]:
                self._bring(entry, reactions)

    def _bring(self, entry: Entry, reactions: dict[int, Provider]) -> None:
        try:
            table, self._brought[entry] = write_reactions(entry.table, reactions)
        except SpecError as error:
            for problem in error.problems:
                self._loaded.refuse(entry, problem)
            self._loaded.calcs[entry] = None
            return
        self._loaded.rewrite(entry, table)
        self._takers.add(entry.name, self._brought[entry])

    def _calculated(self, link: LinkText) -> Provider:
        provider = self._provider(link)
        if provider is None:
            near = suggestion(link.calc, (other.name for other in list(self._by_id.values())[:200]))
            advice = "Name a beam or a column." if link.result == REACTION else "End it with the id of one."
            raise _broken(link, "names no calc of this spec.", near or advice)
        if provider not in self._providers:
            self._providers[provider] = self._linked(provider)
        if (calculation := self._providers[provider]) is None:
            problem = provider_has_error(link._replace(calc=provider.name))
            raise InvalidValueError(problem.finding, problem.advice, id=problem.id)
        return Provider(calculation, provider.table)

    def _look_up(self, link: LinkText) -> tuple[Value, Meaning, Calculation]:
        calculation = self._calculated(link).calculation
        name = {spelled(name): name for name in calculation.results}.get(spelled(link.result))
        if name is None:
            names = list(calculation.results)
            offered = f"Use {', '.join(names[: 3 * _MAX_NAMED])}." if names else "It has none."
            raise _broken(
                link, f"is not a result of calc {calculation.identity.id}.", suggestion(link.result, names) or offered
            )
        value, takes = calculation.results[name], link.takes
        if takes and not (value.dimension in takes.dimensions or (value.dimension == NUMBER and takes.takes_number)):
            raise _broken(link, f"is {kind_of(value.dimension)}.", f"Give {accepted_values(takes)}.")
        return value, calculation.meanings[name], calculation


def _written(value: Value, link: LinkText, system: System) -> str | float:
    """Write a linked value as the engineer would have typed it, in the unit that its calc uses, to full precision."""
    unit = line_unit(value.shown_unit, system) or Unit(unit_name(value.dimension, "us"), value.dimension)
    number = f"{link.sign * value.magnitude / unit.size + 0.0:.12g}"
    if link.takes and value.dimension == NUMBER:
        return int(number) if number.lstrip("-").isdigit() else float(number)
    return f"{link.before}{number} {written_unit(unit.name) if value.shown_unit else unit.name}".strip()


def _with_links(calculation: Calculation, taken: dict[str, tuple[Link, Calculation]]) -> Calculation:
    inputs, unused = (
        tuple(
            each._replace(typed=taken[each.key][0].typed, link=taken[each.key][0]) if each.key in taken else each
            for each in entries
        )
        for entries in (calculation.inputs, calculation.unused)
    )
    doubtful: dict[tuple[str, str], list[str]] = {}
    for key, (_, provider) in taken.items():
        if doubt := _doubt(provider):
            doubtful.setdefault((provider.identity.id, doubt), []).append(key)
    conditions = [
        Condition(
            f"linked_calc.{keys[0]}",
            f"It takes {listed(taken[key][0].typed for key in keys)}, and {provider} {doubt}.",
            f"Resolve {provider} first.",
            tuple(keys),
        )
        for (provider, doubt), keys in doubtful.items()
    ]
    return replace(calculation, inputs=inputs, unused=unused, conditions=(*calculation.conditions, *conditions))


def _doubt(provider: Calculation) -> str:
    """Return why a calc's results cannot be relied on, such as "fails", or an empty string."""
    if provider.status is Status.FAIL:
        return "fails"
    if provider.status is Status.INCOMPLETE or provider.provisional:
        return "is incomplete"
    return "has conditions" if provider.conditions else ""
