"""Sizing a whole job, and pasting what is proposed."""

import csv
import io
import json
import tomllib

import pytest
import yaml
from pytest import approx

from calcreport.pipeline import calculate_spec
from calcreport.sizing import design, design_json
from calcreport.spec.source import SpecSource
from tests.sizing.test_members import BEAM, FOOTING, JOIST, POST, loads
from tests.support.references.sized_joints import toml_value
from tests.support.specs import changed, run

RATING = {"name": "Hanger", "source": "Sample catalog", "vertical": "600 lb"}
HANGER = {"id": "H1", "type": "hardware", "method": "nds-2024", "rating": RATING}
HANGER["load"] = [{"reaction": "J1", "support": 1}]
JOB = [
    changed(JOIST, id="J1", member__size="2x6"),
    changed(BEAM, id="B1", bearing_length="3.5 in", load=[{"reaction": "J1", "support": 2}]),
    changed(POST, id="P1", member__size="6x6", load=[{"reaction": "B1", "support": 1, "times": 2}]),
    changed(FOOTING, id="F1", load=[{"reaction": "P1"}]),
]


def cells(table, prefix=""):
    for key, value in table.items():
        value = value[0] if isinstance(value, list) else value
        yield from cells(value, f"{prefix}{key}.") if isinstance(value, dict) else [(prefix + key, value)]


def as_schedule(calcs):
    rows = []
    for calc in calcs:
        rows += [dict(cells(calc)), *(dict(cells({"id": calc["id"], "load": load})) for load in calc["load"][1:])]
    writer = csv.DictWriter(text := io.StringIO(), list({key: None for row in rows for key in row}))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def as_toml(calcs):
    return "".join("[[calc]]\n" + "".join(f"{k} = {toml_value(v)}\n" for k, v in calc.items()) for calc in calcs)


# For each format: how a job is written, and how a proposal's lines are read.
FORMATS = {
    "json": (lambda calcs: json.dumps({"calc": calcs}), lambda lines: json.loads(f"{{{lines.rstrip(',')}}}")),
    "yaml": (lambda calcs: yaml.safe_dump({"calc": calcs}), yaml.safe_load),
    "toml": (as_toml, tomllib.loads),
    "csv": (as_schedule, lambda lines: dict(line.split(": ") for line in lines.splitlines())),
}


def source(calcs, ending="json"):
    return SpecSource.from_memory(f"job.{ending}", FORMATS[ending][0](calcs).encode())


def sized(calcs, ending="json", **options):
    return {calc["id"]: calc for calc in design_json(design(source(calcs, ending), **options))["calcs"]}


def assert_first_proposals_pass(calcs, ending="json"):
    firsts = {name: calc["proposals"][0] for name, calc in sized(calcs, ending, count=1).items()}
    pasted = [calc | FORMATS[ending][1](firsts[calc["id"]]["lines"]) for calc in calcs]
    for done in calculate_spec(source(pasted, ending)).calculations:
        assert (done.verdict, done.utilization) == ("pass", approx(firsts[done.identity.id]["utilization"]))
    return firsts


@pytest.mark.parametrize("ending", FORMATS)
def test_pasting_every_first_proposal_gives_a_job_that_passes(ending):
    assert_first_proposals_pass(JOB, ending)


def test_the_order_of_the_calcs_does_not_matter():
    assert sized(JOB[::-1], count=1) == sized(JOB, count=1)


def test_a_footing_follows_its_post_and_says_what_it_is_sized_for():
    found = sized(JOB, count=1)
    assert found["P1"]["proposals"][0]["set"] == {"member.size": "4x4"}
    assert found["F1"]["proposals"][0]["set"]["post.width"] == "3 1/2 in"
    assert all(found[name]["proposals"][0]["description"] in found["F1"]["messages"][0] for name in ("J1", "B1", "P1"))


def test_a_base_that_is_narrower_than_the_post_stays():
    footing = changed(JOB[3], post__width="3 in")
    assert "post.width" not in sized([*JOB[:3], footing], count=1)["F1"]["proposals"][0]["set"]


def test_a_calc_that_is_like_another_inherits_none_of_its_proposal():
    heavy = changed(FOOTING, soil__bearing="700 psf", load=loads("axial", 12, 12, "kip"))
    light = {"id": "F2", "like": "A", "load": FOOTING["load"]}
    joists = [changed(JOIST, id="J1"), {"id": "J2", "like": "J1", "load": loads("uniform", 14, 54, "plf")}]
    firsts = assert_first_proposals_pass([heavy, light, *joists])
    assert "footing.bars" in firsts["A"]["set"]
    assert firsts["J1"]["set"]["spacing"] != firsts["J2"]["set"]["spacing"]


def test_with_one_calc_named_the_others_keep_their_sizes():
    job = [changed(JOB[0], member__size="4x12"), *JOB[1:]]
    (found,) = sized(job, ids=["b1"], count=1).values()
    pasted = job[1] | FORMATS["json"][1](found["proposals"][0]["lines"])
    assert calculate_spec(source([job[0], pasted])).calculations[1].utilization == found["proposals"][0]["utilization"]
    assert "(P1, F1)" in found["messages"][-1]


def test_a_calc_with_no_size_does_not_keep_another_from_being_sized():
    assert sized(JOB, ids=["J1"], count=1)["J1"]["status"] == "found"
    assert "B1 as " in sized(JOB, ids=["P1"], count=1)["P1"]["messages"][0]


def test_what_is_below_a_beam_that_cannot_pass_is_conditional():
    found = sized([JOB[0], changed(JOB[1], spans=["45 ft"]), JOB[2]], count=1)
    assert found["B1"]["status"] == "none"
    assert [each["id"] for each in found["P1"]["proposals"][0]["conditions"]] == ["linked_calc.load[1].reaction"]


def test_the_spacing_stays_where_a_calc_below_counts_the_members():
    post = changed(JOB[2], load=[{"reaction": "J1", "support": 1, "times": 6}])
    assert not any("spacing" in proposal["set"] for proposal in sized([JOB[0], post])["J1"]["proposals"])


def test_hardware_is_checked_on_the_new_reaction():
    # One joist puts 50 psf x 7 ft on it per foot of spacing: 467 lb at 16 in, and 700 lb at 24 in.
    assert calculate_spec(source([JOB[0], HANGER])).calculations[1].status == "pass"
    assert sized([JOB[0], HANGER])["H1"]["obstacle_id"] == "rated_vertical"
    assert run("design", "-", input=as_toml([JOB[0], HANGER])).exit_code == 1


def test_a_joint_is_sized_for_the_new_reaction():
    wood = {"species": "DF #2", "size": "4x12", "angle": "90 deg"}
    joint = {"id": "C1", "type": "bolt", "method": "nds-2024", "main": wood, "side": wood, "load": HANGER["load"]}
    found = sized([JOB[0], joint], count=1)
    pasted = [calc | FORMATS["json"][1](found[calc["id"]]["proposals"][0]["lines"]) for calc in (JOB[0], joint)]
    done = calculate_spec(source(pasted)).calculations[1]
    assert (done.status, done.utilization) == ("pass", approx(found["C1"]["proposals"][0]["utilization"]))
