"""What a verdict must never do, in any method."""

import copy
import random
import re

import pytest

from calcreport.errors import SpecError
from calcreport.methods.registry import all_methods, vocabulary
from tests.support.specs import changed, worked
from tests.support.variations import scaled, variations, with_another

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")

METHODS = {f"{method.type} {method.name}": method for method in all_methods() if method.name != "nds-2018"}
JOINTS = [name for name, method in METHODS.items() if "main.angle" in method.keys]
KEYS = {
    key: shape for key, shape in vocabulary().calc.dotted_keys() if key not in ("id", "title", "type", "method", "like")
}
BEST_FIRST = ["pass", "conditional pass", "incomplete", "fail"]
FORCES = (
    "lateral",
    "withdrawal",
    "oblique",
    "uniform",
    "point",
    "moving",
    "axial",
    "transverse",
    "moment",
    "overturning",
)


def tried(calc):
    try:
        return worked(calc)
    except SpecError:
        return None


def outcome(done):
    numbers = {name: value.number for name, value in done.results.items()}
    checks = [(c.name, c.status, c.utilization) for c in done.checks]
    return done.status, numbers, checks, done.comparison is None


def loaded(name):
    return [(calc, done) for calc, done in variations(METHODS[name]) if done.loaded]


def _effects(method, key, tries):
    """What giving a key another value is seen to do."""
    rng, found = random.Random(key), variations(method)
    for calc, done in (found[:6] + rng.sample(found, len(found)))[:tries]:
        other = with_another(rng, method, calc, key)
        after = tried(other) if other != calc else done
        if after is None:
            yield "refused"
        elif outcome(after) != outcome(done):
            yield "changes"
        elif after.conditions != done.conditions:
            yield "condition"
        elif any(re.sub(r"\[\d+\]", "", entry.key) == key for entry in after.unused):
            yield (
                "condition"
                if any(key in re.sub(r"\[\d+\]", "", " ".join(c.keys)) for c in after.conditions)
                else "dropped"
            )


@pytest.mark.parametrize("key", KEYS)
def test_a_key_changes_the_calculation_or_raises_a_condition_or_is_declared_harmless(key):
    owners = [method for method in METHODS.values() if key in method.keys]
    is_declared_harmless = KEYS[key].traits.harmless is True
    assert (
        is_declared_harmless
        or any(effect in ("changes", "condition") for method in owners for effect in _effects(method, key, 150))
        or all(effect == "refused" for method in METHODS.values() for effect in _effects(method, key, 1) if not owners)
    )
    if not KEYS[key].traits.harmless:
        for method in METHODS.values():
            if key not in method.keys and key.partition(".")[0] in (key, "load", *method.inputs.declared()):
                assert "dropped" not in set(_effects(method, key, 1)), (method.type, method.name)


def _with_loads_times(calc, factor):
    calc = copy.deepcopy(calc)
    for load in calc.get("load", ()):
        load |= {part: scaled(load[part], factor) for part in FORCES if part in load}
    return calc


def _worse(calc):
    yield _with_loads_times(calc, 1.6)
    service = calc.get("service", {})
    if service.get("fabricated", "dry") == service.get("moisture", "dry") == "dry":
        yield changed(calc, service__moisture="wet")
        yield changed(calc, service__fabricated="wet")
    if "temperature" not in service:
        yield changed(calc, service__temperature="140 degF")
    for table in ("main", "side"):
        for key, value in calc.get(table, {}).items():
            if key.endswith("_strength") and key != "bearing_strength":
                yield changed(calc, **{f"{table}__{key}": scaled(value, 0.6)})


@pytest.mark.parametrize("name", METHODS)
def test_more_load_or_a_wetter_hotter_or_weaker_joint_never_improves_the_verdict(name):
    for calc, done in loaded(name)[:50]:
        for worse in _worse(calc):
            if after := tried(worse):
                assert BEST_FIRST.index(after.verdict) >= BEST_FIRST.index(done.verdict), worse


@pytest.mark.parametrize("name", JOINTS)
@pytest.mark.parametrize(("square", "slight"), [(0, 1), (90, 89)])
def test_no_rule_drops_out_at_a_slight_angle(name, square, slight):
    compared = 0
    for calc, _ in loaded(name)[:60]:
        for table in ("main", "side"):
            at, near = (tried(changed(calc, **{f"{table}__angle": f"{angle} deg"})) for angle in (square, slight))
            if at and near and near.status == "pass" and at.utilization:
                compared += 1
                assert near.utilization > 0.95 * at.utilization, calc
                assert at.status == "pass" or at.utilization < 1.05, calc
    assert compared


@pytest.mark.parametrize("name", JOINTS)
@pytest.mark.parametrize("part", ["lateral", "withdrawal"])
def test_a_joint_loaded_to_its_capacity_has_a_utilization_of_one(name, part):
    compared = 0
    for calc, _ in variations(METHODS[name]):
        calc = changed(calc, load=None)
        bare = tried(calc)
        if bare and (capacity := bare.results.get(f"joint_{part}")) and not (bare.provisional or bare.status == "fail"):
            done = tried(changed(calc, load=[{part: f"{capacity.number!r} lb"}]))
            if done and not done.provisional:
                compared += 1
                assert done.utilization == pytest.approx(1), calc
    assert compared or f"load.{part}" not in METHODS[name].keys
