"""A chart reading or an override that is shared with a different joint. Any other warning fails a test."""

import pytest

from calcreport.engine.calculation import Topic
from calcreport.errors import SpecWarning
from calcreport.methods.registry import label_of, vocabulary
from tests.spec.reading import BOLT, calcs, report
from tests.support.specs import changed

AIRCRAFT = {
    "id": "J1",
    "type": "bolt",
    "method": "naca-296",
    "fastener": {"diameter": "3/8 in"},
    "main": {"species": "Sitka spruce", "crushing_strength": "5000 psi", "thickness": "2 in"},
    "side": {"material": "A36", "thickness": "1/8 in", "count": 2},
    "readings": {"curve_a": 0.8},
}
GROUPED = BOLT | {"factors": {"group_action": 0.98}}


def told(tables):
    """The warnings about sharing on each calc's sheet."""
    notes = [calculation.notes_on(Topic.WARNING) for calculation in report(tables).calculations]
    return [[note.text for note in some if "its own" in note.text] for some in notes]


def like(base, **keys):
    return {"calc": [base, {"id": "J2", "like": "J1", **keys}]}


@pytest.mark.parametrize(
    ("base", "key", "other", "value"),
    [
        (AIRCRAFT, "readings.curve_a", "main.thickness", "4 in"),
        (AIRCRAFT, "readings.curve_a", "fastener.diameter", "1/4 in"),
        (GROUPED, "factors.group_action", "layout.per_row", 8),
        (changed(BOLT, main__bearing_strength="5600 psi"), "main.bearing_strength", "main.angle", "90 deg"),
        (BOLT | {"factors": {"wet_service": 1}}, "factors.wet_service", "service.moisture", "wet"),
    ],
)
def test_the_terminal_and_the_sheet_name_what_differs(base, key, other, value):
    words = f"{key} is shared with calc J1, whose {other} differs"
    with pytest.warns(SpecWarning, match=f"calc J2: {words}"):
        first, (second,) = told(like(base, **{other: value}))
    assert (first, second.startswith(f"{label_of(key)} is shared with calc J1, whose {label_of(other)}")) == ([], True)
    assert second.endswith(f"See {key} and {other}.")


@pytest.mark.parametrize(
    ("base", "keys"),
    [
        (AIRCRAFT, {"main.thickness": "50.8 mm", "main.crushing_strength": "4000 psi"}),
        (AIRCRAFT, {"main.thickness": "4 in", "readings.curve_a": 0.8}),
        (AIRCRAFT, {"main.thickness": "4 in", "readings.curve_a": ""}),
        (AIRCRAFT | {"readings": {"curve_a": [[0, 1], [13, 0.4]]}}, {"main.thickness": "4 in"}),
        (GROUPED, {"load": [{"lateral": "1 kip", "duration": "normal"}]}),
    ],
)
def test_a_value_that_still_holds_or_is_given_again_brings_none(base, keys):
    assert told(like(base, **keys)) == [[], []]


def test_a_chain_is_compared_with_the_calc_that_gave_the_value():
    chain = [{"id": "J2", "like": "J1", "layout.per_row": 4}, {"id": "J3", "like": "J2"}]
    with pytest.warns(SpecWarning):
        found = told({"calc": [GROUPED, *chain, {"id": "J4", "like": "J3", "layout.per_row": 3}]})
    assert list(map(len, found)) == [0, 1, 1, 0]


def test_one_reading_in_the_defaults_cannot_serve_two_sizes():
    defaults = changed(AIRCRAFT, id=None, main__thickness=None)
    sizes = [{"id": name, "main.thickness": size} for name, size in (("A", "2 in"), ("B", "3 in"), ("C", "2 in"))]
    with pytest.warns(SpecWarning, match="calc B: readings.curve_a is shared with calc A"):
        assert list(map(len, told({"defaults": defaults, "calc": sizes}))) == [0, 1, 0]
    with pytest.warns(SpecWarning, match="shared with the defaults, whose main.thickness"):
        calcs({"defaults": changed(AIRCRAFT, id=None), "calc": sizes[1:2]})


def test_a_lost_duration_reaches_the_sheet():
    with pytest.warns(SpecWarning):
        _, (second,) = told(like(BOLT, load=[{"lateral": "1 kip"}]))
    assert second.startswith('load[1] has no duration, and does not take "snow" from calc J1.')


def test_every_key_that_is_watched_is_a_key():
    keys = dict(vocabulary().calc.dotted_keys())
    for key, shape in keys.items():
        for other in f"{shape.traits.depends_on} {shape.traits.curve_depends_on}".split():
            assert (key.rpartition(".")[0] + other if other[0] == "." else other) in keys
