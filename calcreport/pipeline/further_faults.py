"""Faults that a calc's first one would hide until the next run. Nothing that is worked here becomes a result."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from pydantic import ValidationError

from calcreport.errors import Problem, SpecError
from calcreport.methods.common.method import Method
from calcreport.methods.registry import find_method, vocabulary
from calcreport.pipeline.calculate import calculate_table
from calcreport.spec.document import KeyPath, Table, holds, undotted, value_at, with_value

# Any of these may let a method take a species that it does not list.
_IN_PLACE_OF_SPECIES = ("specific_gravity", "material", "wood", "group", "grade", "basic_", "class_", "crushing_")
_MOST_LOANS = 20


def further_faults(table: Table, found: Sequence[Problem]) -> list[Problem]:
    """Unknown names in a calc, and the keys that are missing, besides the faults that its method `found`."""
    if not (isinstance(table.get("type"), str) and isinstance(table.get("method"), str)):
        return []
    try:
        method = find_method(table["type"], table["method"])
    except SpecError as error:
        further = list(error.problems)
    else:
        if method.name == method.type:
            return []  # its starter has nothing to lend to another's steps
        further = [*_also_missing(method, table, found), *_unknown_species(method, table)]
    told = {problem.key for problem in found}
    return [problem for problem in further if problem.key not in told]


def _also_missing(method: Method, table: Table, found: Sequence[Problem]) -> list[Problem]:
    """A method stops at the first key that is missing, so it is lent its starter's value and asked again."""
    missing: list[Problem] = []
    lent: list[KeyPath] = []
    while found and found[0].is_missing and len(lent) < _MOST_LOANS:
        path = undotted(found[0].key)
        # What else a table needs depends on its choices, such as a section's shape, and a lent one is only a guess.
        if path not in lent and not any(other[:-1] == path[:-1] and _is_choice(other) for other in lent):
            missing.append(found[0])
        # A starter may give a diameter or a thickness by its size, and then that is lent.
        by_size = (*path[:-1], "size")
        key = path if _loan(method, path) is not None or holds(table, by_size) else by_size
        if path in lent or (loan := _loan(method, key)) is None:
            break
        lent.append(path)
        table = with_value(table, key, loan)
        found = _refusals(table)
    return missing


def _loan(method: Method, path: KeyPath) -> Any:
    """The starter's value for a key. Its first load stands for every load, and its main member for the side one."""
    starter = method.starter_calc
    value = value_at(starter, tuple(0 if isinstance(part, int) else part for part in path))
    return value_at(starter, ("main", *path[1:])) if value is None and path[0] == "side" else value


def _is_choice(path: KeyPath) -> bool:
    shape = vocabulary().calc.at(path)
    return bool(shape and shape.choices)


def _unknown_species(method: Method, table: Table) -> list[Problem]:
    problems = []
    for name in ("main", "side"):
        member = table.get(name, {})
        if isinstance(member.get("species"), str) and not any(key.startswith(_IN_PLACE_OF_SPECIES) for key in member):
            message = _species_fault(method, member["species"])
            problems += [Problem(message, f"{name}.species")] if message else []
    return problems


@lru_cache(maxsize=256)
def _species_fault(method: Method, species: str) -> str:
    """Only a method knows its species and their aliases, so it is asked to work its own starter in this one."""
    starter, path = method.starter_calc, ("main", "species")
    if value_at(starter, path) is None:
        return ""
    refusals = _refusals(with_value(starter, path, species))
    return next((problem.message for problem in refusals if problem.key == "main.species"), "")


def _refusals(table: Table) -> tuple[Problem, ...]:
    try:
        calculate_table(table, "us")
    except SpecError as error:
        return error.problems
    except ValidationError:
        pass  # the starter's value does not suit this calc
    return ()
