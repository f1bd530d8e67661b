"""How a calc takes a reaction. The reactions are made up, and the expected values are calculated by hand."""

import warnings

import pytest
from pytest import approx

from calcreport.engine.calculation import Topic
from calcreport.engine.reactions import Reaction
from calcreport.engine.reactions import ReactionPart as Part
from calcreport.errors import SpecError, SpecWarning
from calcreport.methods.registry import all_methods, find_method
from calcreport.results import calc_json
from calcreport.service.jobs.form_fields import FormFields
from calcreport.service.jobs.verdicts import page_verdict
from tests.support.reactions import report_below, worked_below
from tests.support.specs import changed, notes, report_of, worked

RATING = {"name": "Part", "source": "Catalog", "vertical": "1000 lb", "uplift": "1600 lb"}
HANGER = {"type": "hardware", "method": "nds-2024", "rating": RATING}
POST = find_method("column", "nds-2024").starter_calc | {"id": "P1"}
FOOTING = next(method for method in all_methods() if method.type == "footing").starter_calc | {"id": "F1"}
FOOTING["post"] = {"width": "3.5 in"}  # the lesser side of POST
BOLT = find_method("bolt", "nds-2024").starter_calc
FROM_A = [{"reaction": "A"}]
TAKERS = [method for method in all_methods() if "load.reaction" in method.keys and method.name != "nds-2018"]


def above(*parts, asce="7-22", **more):
    return {"A": [Reaction(1, parts, asce, **more)]}


def ids(done):
    return [condition.id for condition in done.conditions]


def outcome(done):
    results = {name: approx(value.magnitude) for name, value in done.results.items()}
    return done.status, approx(done.utilization), results


def problem_of(*calcs, providers=None):
    with pytest.raises(SpecError) as error:
        report_below(providers or {}, *calcs)
    (problem,) = error.value.problems
    return problem


@pytest.mark.parametrize("design", ["ASD", "LRFD"])
@pytest.mark.parametrize("method", TAKERS, ids=lambda method: method.type)
def test_a_reaction_gives_what_its_loads_would_if_typed(method, design):
    forces = {"D": 150, "L": 400, "S": 250, "W": -700}
    key = next(name for name in ("point", "axial", "vertical", "lateral") if f"load.{name}" in method.keys)
    key = "lateral" if key == "vertical" and method.type != "hardware" else key
    place = {"at": "3 ft"} if key == "point" else {}
    calc = method.starter_calc | ({"design": design} if "design" in method.keys else {"asce": "7-22"})
    calc |= {"area": "5 in^2"} if method.type == "bearing" else {}
    key, sign = ("withdrawal", -1) if method.type == "anchor" else (key, 1)
    typed = [{"kind": kind, key: f"{2 * sign * force} lb", **place} for kind, force in forces.items()]
    typed[-1]["reverses"] = False
    providers = above(*(Part(kind, force) for kind, force in forces.items()))
    linked = worked_below(calc | {"load": [{"reaction": "A", "times": 2, **place}]}, providers)
    assert outcome(linked) == outcome(worked(calc | {"load": typed}))
    assert not linked.unused or linked.unused == worked(calc | {"load": typed}).unused


def test_typed_loads_and_several_reactions_add():
    loads = [{"kind": "L", "vertical": "100 lb"}, {"reaction": "A", "times": 1.5}, {"reaction": "B"}]
    providers = above(Part("D", 100), Part("L", 200)) | {"B": [Reaction(1, (Part("L", 50),), "7-22")]}
    done = worked_below(HANGER | {"load": loads}, providers)
    assert (done.verdict, done.utilization) == ("pass", approx((100 + 1.5 * 300 + 50) / 1000))


def test_a_member_on_center_gives_a_line_load_only_to_a_pattern_that_repeats():
    providers = above(Part("D", 80), Part("L", 320), spacing=16)
    one = worked_below(BOLT | {"load": FROM_A}, providers)
    repeating = worked_below(changed(BOLT, load=FROM_A, layout__every="24 in"), providers)
    assert repeating.utilization == approx(one.utilization * 24 / 16)
    assert (one.taken[0].is_line_load, repeating.taken[0].is_line_load) == (False, True)


def test_a_pattern_that_lifts_never_offsets_one_that_presses():
    done = worked_below(HANGER | {"load": FROM_A}, above(Part("D", 50), Part("L", 300), Part("L", -250)))
    by_id = {check.id: check.demand.magnitude for check in done.checks}
    assert by_id == {"rated_vertical": approx(350), "rated_uplift": approx(200)}
    assert done.verdict == "pass"


def test_dead_load_that_may_be_absent_holds_nothing_down():
    parts = Part("D", 100), Part("D", 500, is_permanent=False), Part("W", -2000)
    done = worked_below(HANGER | {"load": FROM_A}, above(*parts))
    assert done.utilization == approx((0.6 * 2000 - 0.6 * 100) / 1600)


@pytest.mark.parametrize(
    ("second", "uplift", "conditions"),
    [("NORTH", 0.6 * (1000 + 700), []), ("south", 0.6 * 1000, ["unmatched_cases.W"])],
)
def test_wind_cases_of_one_name_add(second, uplift, conditions):
    providers = above(Part("W", -1000, "north")) | {"B": [Reaction(1, (Part("W", -700, second),), "7-22")]}
    done = worked_below(HANGER | {"load": [*FROM_A, {"reaction": "B"}]}, providers)
    assert (done.utilization, ids(done)) == (approx(uplift / 1600), conditions)


def test_a_long_duration_passes_down_every_calc():
    snow = [{"kind": "S", "axial": "700 lb", "duration": "permanent"}]
    lower = POST | {"id": "P2", "load": [{"reaction": "P1"}]}
    report = report_of(HANGER | {"load": [{"reaction": "P2"}]}, lower, POST | {"load": snow})
    assert report.calculations[0].utilization == approx(0.7 * 700 / (0.9 * 1000))


@pytest.mark.parametrize(("kind", "conditions"), [("S", ["snow_level.load[1].reaction"]), ("L", [])])
def test_snow_from_another_edition_is_a_condition(kind, conditions):
    assert ids(worked_below(HANGER | {"load": FROM_A}, above(Part(kind, 300), asce="7-16"))) == conditions


def test_a_footing_follows_the_edition_above_it():
    done = worked_below(FOOTING | {"load": FROM_A}, above(Part("S", 2000), asce="7-16"))
    assert ("ASCE 7-16" in done.situation, ids(done)) == (True, [])


def test_a_doubt_about_the_calc_above_reaches_the_bottom():
    failing = POST | {"load": [{"kind": "D", "axial": "90 kip"}]}
    lower = POST | {"id": "P2", "load": [{"reaction": "P1", "times": 0.01}]}
    footing = report_of(failing, lower, FOOTING | {"load": [{"reaction": "P2"}]}).calculations[2]
    assert ids(footing) == ["linked_calc.load[1].reaction"]


@pytest.mark.parametrize(
    ("direction", "parts", "pull", "conditions"),
    [
        ("withdrawal", [Part("D", 100), Part("L", 200)], 300, []),
        ("withdrawal", [Part("D", 100), Part("W", -900)], 480, []),
        ("withdrawal", [Part("D", 100), Part("L", 900), Part("L", -150)], 50, ["reaction_direction.load[1]"]),
        ("uplift", [Part("D", 100), Part("L", 900), Part("L", -150)], 50, []),
        ("hanging", [Part("D", 100), Part("L", 900), Part("L", -150)], 1000, []),
    ],
)
def test_the_direction_of_a_reaction_along_the_fasteners(direction, parts, pull, conditions):
    tie = changed(HANGER, rating={"source": "Catalog", "withdrawal": "1000 lb"})
    done = worked_below(tie | {"load": [{"reaction": "A", "as": direction}]}, above(*parts))
    assert (done.utilization, ids(done)) == (approx(pull / 1000), conditions)


def test_reactions_that_pull_in_opposite_ways_are_a_condition():
    providers = above(Part("D", 300), Part("W", -900)) | {"B": [Reaction(1, (Part("D", 200),), "7-22")]}
    loads = [{"reaction": name, "as": "withdrawal"} for name in providers]
    assert "opposed_reactions" in ids(worked_below(HANGER | {"load": loads}, providers))


LIFTED = [{"reaction": "ABOVE", "support": 1, "times": 8}]


def lifting_post(*takers):
    providers = {"ABOVE": [Reaction(1, (Part("D", 100), Part("W", -300)), "7-22", uplift=120)]}
    return report_below(providers, POST | {"load": LIFTED}, *takers).calculations[0]


def test_uplift_is_a_condition_until_a_calc_takes_it():
    from_the_post = {"load": [{"reaction": "P1"}]}
    assert ids(lifting_post()) == ["uplift.1"]
    assert ids(lifting_post(HANGER | {"load": [{"reaction": "P1", "as": "hanging"}]})) == ["uplift.1"]
    on_a_base, on_a_footing = (lifting_post(taker | from_the_post) for taker in (HANGER, FOOTING))
    assert ids(on_a_base) == ids(on_a_footing) == []
    # A footing carries the force, but the connection to it is still to be designed.
    assert "960 lb" in notes(on_a_footing, Topic.REQUIREMENT)
    assert ["no calc checks" in each.situation for each in (on_a_base, on_a_footing)] == [False, True]


@pytest.mark.parametrize(
    ("takers", "warned"),
    [
        ([POST, HANGER], []),
        ([POST, HANGER, BOLT], []),
        ([POST, POST], ["T1", "T2"]),
        ([POST, HANGER, FOOTING], ["T1", "T3"]),
        ([HANGER | {"load": FROM_A * 2}, POST], ["T1"]),
        ([POST | {"load": [{"reaction": "A", "times": 0.5}]}] * 2, []),
    ],
)
def test_a_reaction_taken_twice_is_warned_of(takers, warned):
    calcs = [
        calc | {"id": f"T{at}"} | ({} if "reaction" in calc.get("load", [{}])[0] else {"load": FROM_A})
        for at, calc in enumerate(takers, 1)
    ]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", SpecWarning)
        report = report_below(above(Part("D", 200)), *calcs)
    assert [done.identity.id for done in report.calculations if "twice" in notes(done, Topic.WARNING)] == warned
    assert len(caught) == bool(warned)


@pytest.mark.parametrize(
    ("load", "key", "id"),
    [
        ({"reaction": "NOWHERE"}, "reaction", "broken_link"),
        ({"reaction": "C1"}, "reaction", "broken_link"),
        ({"reaction": "TWO"}, "support", "missing"),
        ({"reaction": "TWO", "support": 3}, "support", "out_of_range"),
        ({"reaction": "A", "kind": "D"}, "kind", "conflict"),
        ({"reaction": "A", "vertical": "100 lb"}, "vertical", "conflict"),
        ({"reaction": "A", "at": "1 ft"}, "at", None),
        ({"reaction": "A", "times": 0}, "times", None),
        ({"reaction": "COMBINED"}, "reaction", "broken_link"),
    ],
)
def test_an_error_names_the_entry_as_it_was_typed(load, key, id):
    providers = above(Part("D", 200), Part("L", 200)) | {
        "TWO": [Reaction(number, (Part("D", 200),), "7-22") for number in (1, 2)],
        "COMBINED": [Reaction(1, (), "7-22", combined_case="D + L")],
    }
    problem = problem_of(HANGER | {"load": [*FROM_A, load]}, providers=providers)
    assert (problem.key, problem.id) == (f"load[2].{key}", id or problem.id)


def test_a_circle_is_one_error():
    first, second = (POST | {"id": name, "load": [{"reaction": other}]} for name, other in ("AB", "BA"))
    assert "circle" in problem_of(first, second, FOOTING | {"load": FROM_A}).finding


def test_a_historic_method_takes_no_reaction_and_is_not_compared_under_one():
    providers = above(Part("D", 200), Part("L", 200))
    historic = find_method("bolt", "wood-handbook").starter_calc
    assert problem_of(historic | {"load": FROM_A}, providers=providers).id == "unsupported"
    compared = worked_below(BOLT | {"load": FROM_A, "compare_with": "wood-handbook"}, providers)
    assert not compared.comparison.rated


def test_checks_name_only_keys_that_were_typed():
    done = worked_below(HANGER | {"load": FROM_A}, above(Part("D", 200), Part("L", 200), Part("W", -900)))
    assert {key for check in done.checks for key in check.keys if key.startswith("load")} == {"load[1].reaction"}


def test_the_json_and_the_form_have_the_reactions_given_and_taken():
    post, footing = report_of(POST, FOOTING | {"load": [{"reaction": "p1", "times": 2}]}, units="si").calculations
    (given,) = calc_json(post)["reactions"]["given"]
    assert [(load["kind"], load["value"]) for load in given["loads"]] == [
        ("D", approx(2000 * 4.44822, rel=1e-5)),
        ("L", approx(4500 * 4.44822, rel=1e-5)),
    ]
    taken = {"key": "load[1]", "calc": "P1", "support": 1, "times": 2, "line_load": False}
    assert calc_json(footing)["reactions"] == {"given": [], "taken": [taken]}
    assert [offer["entry"] for offer in page_verdict(post, FormFields())["reactions"]] == [{"reaction": "P1"}]
