"""Finding the errors that a calc's first error would hide until the next run. Nothing here becomes a result."""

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
_MAX_BORROWED = 20


def hidden_problems(table: Table, found: Sequence[Problem]) -> list[Problem]:
    """Return a calc's unknown names and missing keys, other than the problems already `found`."""
    if not (isinstance(table.get("type"), str) and isinstance(table.get("method"), str)):
        return []
    try:
        method = find_method(table["type"], table["method"])
    except SpecError as error:
        further = list(error.problems)
    else:
        if method.name == method.type:
            return []  # its starter's steps do not apply to another calc
        further = [*_missing_keys(method, table, found), *_unknown_species(method, table)]
    reported = {problem.key for problem in found}
    return [problem for problem in further if problem.key not in reported]


def _missing_keys(method: Method, table: Table, found: Sequence[Problem]) -> list[Problem]:
    """Return every missing key. A method stops at the first, so it is rerun with its starter's value for each."""
    missing: list[Problem] = []
    borrowed: list[KeyPath] = []
    while found and found[0].is_missing and len(borrowed) < _MAX_BORROWED:
        path = undotted(found[0].key)
        # What else a table needs depends on its choices, such as a section's shape, and a borrowed one is only a guess.
        # So are the units of a borrowed load, which may call for a width.
        is_a_guess = any(other[:-1] == path[:-1] and _is_choice(other) for other in borrowed) or (
            path[:1] != ("load",) and any(other[0] == "load" and len(other) == 2 for other in borrowed)
        )
        if path not in borrowed and not is_a_guess:
            missing.append(found[0])
        # A starter may give a diameter or a thickness by its size, and then the size is borrowed.
        by_size = (*path[:-1], "size")
        key = path if _starter_value(method, path) is not None or holds(table, by_size) else by_size
        if path in borrowed or (value := _starter_value(method, key)) is None:
            break
        borrowed.append(path)
        table = with_value(table, key, value)
        found = _refusals(table)
    return missing


def _starter_value(method: Method, path: KeyPath) -> Any:
    """Return the starter's value for a key. Its first load stands in for every load, and main for side."""
    starter = method.starter_calc
    value = value_at(starter, tuple(0 if isinstance(part, int) else part for part in path))
    return value_at(starter, ("main", *path[1:])) if value is None and path[0] == "side" else value


def _is_choice(path: KeyPath) -> bool:
    shape = vocabulary().calc.find(path)
    return bool(shape and shape.choices)


def _unknown_species(method: Method, table: Table) -> list[Problem]:
    problems = []
    for name in ("main", "side"):
        member = table.get(name, {})
        if not isinstance(member.get("species"), str) or any(key.startswith(_IN_PLACE_OF_SPECIES) for key in member):
            continue
        if problem := _species_problem(method, "main", member["species"]):
            # Some starters have no wood side member, so the main member's answer stands in.
            other_keys = tuple(key.replace("main.", f"{name}.") for key in problem.other_keys)
            stand_in = problem._replace(key=f"{name}.species", other_keys=other_keys)
            problems.append(_species_problem(method, name, member["species"]) or stand_in)
    return problems


@lru_cache(maxsize=256)
def _species_problem(method: Method, member: str, species: str) -> Problem | None:
    """Return a method's error for a species, if any, by running its starter with that species in a member."""
    starter, path = method.starter_calc, (member, "species")
    if value_at(starter, path) is None:
        return None
    refusals = _refusals(with_value(starter, path, species))
    return next((problem for problem in refusals if problem.key == f"{member}.species"), None)


def _refusals(table: Table) -> tuple[Problem, ...]:
    try:
        calculate_table(table, "us")
    except SpecError as error:
        return error.problems
    except ValidationError:
        pass  # the starter's value does not suit this calc
    return ()
