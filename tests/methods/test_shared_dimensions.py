"""A span, height or slope in the defaults, which only some of a spec's calcs take."""

import json

import pytest

from calcreport.pipeline import calculate_spec
from calcreport.sizing import design
from calcreport.spec.source import SpecSource

NAILS = {
    "type": "nail",
    "joint": "sill",
    "side": {"size": "2x6 DF #2"},
    "main": {"size": "4x10 DF #2"},
    "fastener": {"size": "16d common"},
    "load": [{"lateral": "100 lb"}],
}
POST = {"type": "column", "height": "8 ft", "member": {"size": "6x6 DF #1"}, "load": [{"axial": "2000 lb"}]}
BEAM = {"type": "beam", "span": "10 ft", "member": {"size": "4x10 DF #2"}, "load": [{"uniform": "100 plf"}]}
SHARED = {"pitch": "4:12", "slope": "4:12", "span": "24 ft", "height": "9 ft", "tie_height": "1 ft"}


def source(defaults, *calcs):
    calcs = [{"id": f"C{number}"} | calc for number, calc in enumerate(calcs, 1)]
    spec = {"project": {}, "defaults": {"method": "nds-2018"} | defaults, "calc": calcs}
    return SpecSource.from_memory("spec.json", json.dumps(spec).encode())


def questioned(calculation):
    return {key for each in calculation.conditions if each.id == "unused_keys" for key in each.keys}


def last(defaults, *calcs):
    return calculate_spec(source(defaults, *calcs)).calculations[-1]


@pytest.mark.parametrize("calc", [NAILS, POST])
@pytest.mark.parametrize("shared", [SHARED, {"spans": ["12 ft", "10 ft"], "self_weight": False}])
def test_a_default_for_other_calcs_raises_no_condition(calc, shared):
    assert last(shared, calc, {"like": "C1"}).conditions == last({}, calc).conditions


@pytest.mark.parametrize("key", ["pitch", "slope", "tie_height"])
def test_the_same_key_in_a_calc_or_in_one_that_it_is_like_is_a_condition(key):
    assert key in questioned(last(SHARED, NAILS | {key: SHARED[key]}, {"like": "C1"}))


@pytest.mark.parametrize(
    ("keys", "expected"),
    [({}, {"pitch"}), ({"use": "rafter"}, {"pitch"}), ({"slope": "4:12"}, set()), ({"use": "header"}, set())],
)
def test_a_default_pitch_is_a_condition_in_a_beam_that_may_be_a_rafter(keys, expected):
    assert questioned(last({"pitch": "4:12"}, BEAM | keys)) == expected


@pytest.mark.parametrize("calc", [NAILS, POST])
def test_a_proposal_has_no_condition_for_such_a_default(calc):
    (sizing,) = design(source(SHARED, calc), 1).sizings
    assert not questioned(sizing.proposals[0].calculation)
