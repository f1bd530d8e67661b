"""What a verdict must never do, in any method."""

import copy
from itertools import islice

import pytest

from calcreport.engine.worksheet import Worksheet
from calcreport.errors import SpecError
from calcreport.keys.declaring import Inputs
from calcreport.methods.registry import all_methods, find_method
from tests.support.key_contexts import contexts
from tests.support.key_effects import SHAPES, Probe, calculate, is_among, outcome, statements, with_other_values
from tests.support.specs import changed, worked
from tests.support.variations import scaled, variations

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")

METHODS = {f"{method.type} {method.name}": method for method in all_methods() if method.name != "nds-2018"}
JOINTS = [name for name, method in METHODS.items() if "side.angle" in method.keys and not method.prescriptive]
OWNED_KEYS = {key for method in METHODS.values() for key in method.keys}
# These must change what the sheet states. Every other key must change a result, a check, a condition or the status.
DESCRIPTIVE = {
    "compare_with",
    "load.name",
    *("rating.name", "rating.source", "rating.product", "product"),
    *("fastener.product", "fastener.report", "fastener.report_date"),
    *("main.product", "main.report", "side.product", "side.report", "braced_to"),
    *(f"{table}.{name}" for table in ("member", "plate") for name in ("product", "report", "report_date")),
    "fastener.bored",  # a note for the drawings, and the advised distances
    *(f"step.{name}" for name in ("text", "heading", "figure", "width", "label", "source", "unit")),
}
BOLT, LAG_SCREW, BEARING = "bolt nds-2024", "lag-screw nds-2024", "bearing nds-2024"
NAIL, WOOD_SCREW, STRUCTURAL_SCREW = "nail nds-2024", "wood-screw nds-2024", "structural-screw nds-2024"
NACA, HANDBOOK, USDA = "bolt naca-296", "bolt wood-handbook", "lag-screw usda-597"
PIN = "pin nds-2024"
NO_WASHER = (PIN, NAIL, WOOD_SCREW, STRUCTURAL_SCREW)
# The keys that a method owns and that can never change its outcome: the methods, the keys, and why.
IRC = tuple(name for name in METHODS if " irc-" in name)
NO_EFFECT = [
    (("anchor aci-318-19",), "main.material", "Anything but concrete is refused, which leaves only the default."),
    (IRC, "service.moisture", "The table is for a deck, wet or dry."),
    (IRC, "load.name", "It is only listed. The loads make no cases."),
    (("hardware nds-2024",), "seismic.category", "It only excuses a missing SDS."),
    ((BOLT, LAG_SCREW, *NO_WASHER), "side.grain", "End grain is refused, which leaves only the default."),
    ((LAG_SCREW, STRUCTURAL_SCREW, USDA), "side.count", "Two are refused, which leaves only the default."),
    (("column fpl-1184",), "section.shape", "Every shape but a circle is refused."),
    (("column nds-2024",), "seismic.category", "It only excuses a missing SDS, without which the calc is refused."),
    (("beam nds-2024",), "seismic.category", "It only excuses a missing SDS, without which the calc is refused."),
    (("beam nds-2024",), "seismic.overstrength_on", "A given overstrength factor always applies to the beam."),
    (("beam nds-2024",), "member.tension_strength member.compression_strength", "A product has them, for a column."),
    (("column nds-2024",), "pinned_base", "It acts on the calc that takes the reaction, as the column's tests show."),
    (("column nds-2024",), "plate.grade", "Every grade of a species and size has one value across the grain."),
    ((BEARING,), "member.plies", "It only limits the area that is accepted."),
    ((NACA,), "main.material", "It is required for a strap between wood members, and every steel is treated alike."),
    ((STRUCTURAL_SCREW,), "fastener.head_diameter", "It is only drawn. Pull-through comes from the report."),
    ((STRUCTURAL_SCREW,), "main.wood side.wood", "It sets the NDS's end distance, which the report's replaces."),
    ((NAIL,), "fastener.diaphragm", "Only the 2018 edition has a diaphragm factor."),
    (NO_WASHER, "exclude.washer_bearing main.exclude.washer_bearing side.exclude.washer_bearing", "No washer."),
    ((BOLT, PIN, LAG_SCREW, STRUCTURAL_SCREW), "layout.count", "It is refused: they need a pattern."),
    ((PIN,), "height exclude.tie", "A guard post pulls its fasteners, which fails any pin."),
    ((LAG_SCREW,), "main.exclude.washer_bearing", "The only washer is on the side member."),
    ((LAG_SCREW, BEARING, *NO_WASHER), "seismic.category", "Only anchors in concrete use it."),
    ((BEARING,), "seismic.overstrength_on", "A given overstrength factor always applies to the bearing."),
    ((NACA, HANDBOOK, USDA), "main.grade main.incised side.incised", "The source has no rule for either."),
    ((HANDBOOK, USDA), "side.grade", "The source has no rule for it."),
    ((HANDBOOK,), "load.reverses", "A lateral load is checked alike in both directions, and no other is taken."),
    (("washer naca-296",), "main.species", "It is only listed. The strength is given directly."),
]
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
    "vertical",
    "uplift",
)


def tried(calc):
    try:
        return worked(calc)
    except SpecError:
        return None


def loaded(name):
    return [(calc, done) for calc, done in variations(METHODS[name]) if done.loaded]


def keys_without_effect(name):
    """Return the keys that a method owns, but that do nothing in any of its contexts."""
    method = METHODS[name]
    probe = Probe(method, contexts(method))
    return {key for key in method.keys if not probe.changes(key, statements if key in DESCRIPTIVE else outcome)}


def known_without_effect(name):
    return {key for names, keys, _reason in NO_EFFECT if name in names for key in keys.split()}


@pytest.mark.parametrize("name", METHODS)
def test_every_key_that_a_method_owns_does_something_there(name):
    assert keys_without_effect(name) == known_without_effect(name)


def test_the_editions_own_the_same_keys_and_one_acts_in_2018_alone():
    for method in METHODS.values():
        if method.name == "nds-2024":
            assert find_method(method.type, "nds-2018").keys.keys() == method.keys.keys()
    nail = find_method("nail", "nds-2018")
    assert Probe(nail, [nail.starter_calc]).changes("fastener.diaphragm", outcome)


@pytest.mark.parametrize(
    ("name", "key", "default"),
    [("beam fpl-1184", "bending_basis", "rupture"), ("lag-screw usda-597", "service.moisture", "dry")],
)
def test_a_key_that_is_listed_among_the_inputs_and_then_ignored_is_caught(monkeypatch, name, key, default):
    read = Inputs.read

    def read_and_ignore(table, declared):
        value = read(table, declared)
        return default if table.dotted(declared) == key else value

    monkeypatch.setattr(Inputs, "read", read_and_ignore)
    assert keys_without_effect(name) - known_without_effect(name) == {key}


def silently_dropped_keys(name):
    """Return the keys of other methods that this one accepts without acting on them or saying so."""
    method, dropped = METHODS[name], set()
    before = calculate(method.starter_calc)
    for key in OWNED_KEYS - method.keys.keys():
        table = key.partition(".")[0]
        # A calc may get a whole table that it has no use for from the defaults, as a beam gets `fastener`.
        is_foreign_table = table in ("fastener", "main", "side", "layout", "section", "sheathing") and not any(
            own.startswith(f"{table}.") for own in method.keys
        )
        # A lumber size is listed as the lengths that it gives.
        listed_as = f"{table}.width" if key in ("main.size", "side.size", "section.size") else key
        listed_as = f"{table}.depth" if key in ("member.size", "plate.size") else listed_as
        for after in islice(with_other_values(method, method.starter_calc, key), 2):
            has_condition = is_among(key, (each for condition in after.conditions for each in condition.keys))
            is_listed = is_among(listed_as, (entry.key for entry in (*after.inputs, *after.unused)))
            may_be_ignored = is_listed and (SHAPES[key].traits.harmless or is_foreign_table)
            if not (has_condition or may_be_ignored or outcome(after) != outcome(before)):
                dropped.add(key)
    return dropped


@pytest.mark.parametrize("name", METHODS)
def test_a_key_of_another_method_is_never_silently_dropped(name):
    assert silently_dropped_keys(name) == set()


def test_a_dropped_key_that_raises_no_condition_is_caught(monkeypatch):
    monkeypatch.setattr(Worksheet, "condition", lambda *arguments, **options: None)
    assert "layout.stagger" in silently_dropped_keys("bolt wood-handbook")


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


def _gain_from_tilting(at, near, table):
    """A long pattern that is tilted reaches deeper into the member, and NDS Eq. 3.4-6 cubes that depth."""
    label = f"Effective depth, {table}"
    depths = [next((step.value.magnitude for step in each.steps if step.label == label), None) for each in (at, near)]
    return max(depths[1] / depths[0], 1) ** 3 if all(depths) and at.governing.id == f"shear.{table}" else 1


@pytest.mark.parametrize("name", JOINTS)
@pytest.mark.parametrize(("square", "slight"), [(0, 1), (90, 89)])
def test_no_rule_drops_out_at_a_slight_angle(name, square, slight):
    compared = 0
    for calc, _ in loaded(name)[:60]:
        for table in ("main", "side"):
            at, near = (tried(changed(calc, **{f"{table}__angle": f"{angle} deg"})) for angle in (square, slight))
            if at and near and near.status == "pass" and at.utilization:
                compared += 1
                assert near.utilization > 0.95 * at.utilization / _gain_from_tilting(at, near, table), calc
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
    holds_none = part == "withdrawal" and METHODS[name].type == "pin"
    assert not compared if holds_none else compared or f"load.{part}" not in METHODS[name].keys
