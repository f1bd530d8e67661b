"""The page's links and hints come from a message's fields, and never from its words."""

import json

from calcreport.errors import Problem
from calcreport.methods.registry import find_method
from calcreport.service.jobs.preview import preview
from calcreport.service.jobs.wording import page_problem, pieces
from calcreport.service.messages import Upload
from tests.support.specs import changed

BOLT = find_method("bolt", "nds-2024").starter_calc


def previewed(calc):
    upload = Upload("spec.json", json.dumps({"calc": [calc]}).encode(), {})
    return json.loads(preview(upload, 0, from_form=True).body)


def test_only_a_listed_key_becomes_a_link():
    assert pieces("Give main.end_distance or side.end_distance.", ["main.end_distance"]) == [
        {"text": "Give the "},
        {"text": "main member's end distance", "key": "main.end_distance"},
        {"text": " or side.end_distance."},
    ]


def test_a_key_is_not_found_inside_a_longer_one_or_in_the_users_own_text():
    text = '"layout.spacing" is not layout.spacing_max.'
    assert pieces(text, ["layout.spacing"]) == [{"text": text}]


def test_a_key_named_without_its_table_loses_its_underscores():
    assert pieces("Add specific_gravity.", ["main.specific_gravity"]) == [{"text": "Add specific gravity."}]


def test_the_hint_is_the_advice_and_the_command_line_is_left_out():
    problem = Problem("needs a value.", "main.thickness", advice="Measure it.", command_advice="Run `calcreport new`.")
    shown = page_problem(problem)
    assert shown["pieces"] == [{"text": "needs a value. Measure it."}]
    assert (shown["hint"], shown["continues"], shown["message"]) == ("Measure it.", True, problem.message)
    assert not page_problem(problem._replace(finding='"3" has no unit.'))["continues"]


def test_a_problem_keeps_its_id_keys_and_advice_on_the_way_to_the_page():
    (error,) = previewed(changed(BOLT, fastener__diameter="-1 in"))["errors"]
    assert (error["id"], error["keys"]) == ("out_of_range", ["fastener.diameter"])
    assert error["hint"] == "Give its size without a sign."
    (error,) = previewed(changed(BOLT, layout__end_distance="7 in"))["errors"]
    assert error["id"] == "unknown_key" and {"main.end_distance", "side.end_distance"} <= set(error["keys"])


def test_a_blank_field_shows_the_default_that_was_used():
    (verdict,) = previewed(find_method("lag-screw", "nds-2024").starter_calc)["calcs"]
    assert verdict["taken"]["main.end_distance"] == "as required"
    assert "fastener.diameter" not in verdict["taken"]
