"""Other code knows a check, a condition or a problem by its id and its keys, so every method must give both."""

import random
import re
from collections import Counter

import pytest

from calcreport.errors import SpecError
from calcreport.methods.registry import all_methods, vocabulary
from calcreport.spec.document import undotted
from tests.support.specs import changed, worked
from tests.support.variations import variations, varied

# The variations stray far outside practice on purpose.
pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")
METHODS = {f"{method.type} {method.name}": method for method in all_methods()}
ID = re.compile(r"[A-Za-z]\w*(\.\S+)?")  # a check of a published result, such as N, takes its name
DOTTED = re.compile(r"(?<![\w.])(?:[a-z_]+(?:\[\d+\])?\.)+[a-z_]+\b")


@pytest.fixture(params=METHODS)
def method(request):
    return METHODS[request.param]


def is_key(key):
    """A key of a list may go unnumbered, as in load.lateral."""
    shape = vocabulary().calc
    for part in undotted(key):
        if shape and isinstance(part, str) and shape.items:
            shape = shape.items
        shape = shape and shape.find((part,))
    return bool(key and shape)


def faults_in(id, keys, message):
    named = filter(is_key, DOTTED.findall(message))
    return {
        *([] if ID.fullmatch(id) else [f"has the id {id!r}: {message[:60]}"]),
        *(f"{id} lists {key!r}, which is not a key" for key in keys if not is_key(key)),
        *(f"{id} names {key} but does not list it: {message[:60]}" for key in named if key not in keys),
    }


def problems_of(method):
    """The problems that come of changing or removing keys in the method's first few variations."""
    rng = random.Random(f"{method.type} {method.name}")
    calcs = [calc for calc, _ in variations(method)[:12]]
    typed = [
        (calc, f"{name}__{key}")
        for calc in calcs[:3]
        for name in calc
        if type(calc[name]) is dict
        for key in calc[name]
    ]
    tries = [changed(calc, **{key: None}) for calc, key in typed]
    tries += [changed(calcs[0], **{name: None}) for name in calcs[0]]
    tries += [changed(calcs[0], **{key: "Unheard of"}) for calc, key in typed if calc is calcs[0]]
    tries += [varied(rng, method, rng.choice(calcs)) for _ in range(80)]
    for calc in tries:
        try:
            worked(calc)
        except SpecError as error:
            yield from error.problems


def test_every_check_has_an_id_and_lists_the_keys_that_it_names(method):
    checks = [check for _, calculation in variations(method) for check in calculation.checks]
    assert checks
    assert not {fault for each in checks for fault in faults_in(each.id, each.keys, f"{each.name}: {each.message}")}


def test_every_condition_has_an_id_and_lists_the_keys_that_it_names(method):
    conditions = [condition for _, calculation in variations(method) for condition in calculation.conditions]
    assert not {fault for each in conditions for fault in faults_in(each.id, each.keys, each.text)}


def test_ids_are_unique_within_a_calc_and_a_load_case(method):
    repeated = set()
    for _, calculation in variations(method):
        checks = Counter((check.id, check.case) for check in calculation.checks)
        conditions = Counter(condition.id for condition in calculation.conditions)
        repeated |= {id for (id, _), count in checks.items() if count > 1}
        repeated |= {f"the condition {id}" for id, count in conditions.items() if count > 1}
    assert not repeated


def test_every_problem_has_an_id_and_lists_the_keys_that_it_names(method):
    problems = set(problems_of(method))
    assert problems
    assert not {fault for each in problems for fault in faults_in(each.id, each.keys, each.message)}
