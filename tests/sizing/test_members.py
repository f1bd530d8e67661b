"""Sizing beams, posts and footings, one calc at a time."""

import json
import math
import random

import pytest

from calcreport.errors import SpecError
from calcreport.methods.registry import find_method, vocabulary
from calcreport.pipeline.calculate import calculate_table
from calcreport.sizing import design, design_json
from calcreport.sizing.members.candidates import Candidates
from calcreport.sizing.members.search import Search
from calcreport.sizing.members.trial import Subject
from calcreport.sizing.pasting import CalcSource
from calcreport.spec.source import SpecSource
from tests.support.specs import changed

LVL = {
    "species": "LVL",
    "report": "ER-0",
    "bending_strength": "2600 psi",
    "shear_strength": "285 psi",
    "perpendicular_strength": "750 psi",
    "elastic_modulus": "2000 ksi",
    "stability_modulus": "1017 ksi",
    "depth_exponent": 0.136,
    "unit_weight": "42 pcf",
}


def loads(key, dead, live, unit):
    return [{"kind": "D", key: f"{dead} {unit}"}, {"kind": "L", key: f"{live} {unit}"}]


WOOD = {"id": "A", "method": "nds-2024", "member": {"species": "DF #2"}}
JOIST = WOOD | {"type": "beam", "use": "floor-joist", "spans": ["14 ft"], "spacing": "16 in"}
JOIST["load"] = loads("uniform", 10, 40, "psf")
BEAM = WOOD | {"type": "beam", "use": "beam", "spans": ["10 ft"], "load": loads("uniform", 100, 280, "plf")}
POST = WOOD | {"type": "column", "height": "9 ft", "load": loads("axial", 2000, 4500, "lb")}
STUD = changed(POST, spacing="16 in", braced={"weak": "continuous"}, member__size="2x4")
FOOTING = {
    "id": "A",
    "type": "footing",
    "method": "aci-318-19",
    "post": {"width": "5.5 in"},
    "footing": {"compressive_strength": "2500 psi"},
    "soil": {"bearing": "1500 psf"},
    "load": loads("axial", 1000, 3200, "lb"),
}


def sized(calc, count=3, files=None, **project):
    source = SpecSource.from_memory("spec.json", json.dumps({"project": project, "calc": [calc]}).encode(), files)
    return design_json(design(source, count))["calcs"][0]


def values(found, key="member.size"):
    return [proposal["set"].get(key) for proposal in found["proposals"]]


def said(found):
    return " ".join(found["messages"])


@pytest.mark.parametrize(("span", "size"), [(9.5, "2x6"), (12.4, "2x8"), (15.2, "2x10"), (17.6, "2x12")])
def test_a_joist_at_its_own_spacing_is_the_one_in_the_span_tables(span, size):
    """IRC Table R502.3.1(2) has 9'-9", 12'-9", 15'-7" and 18'-1" for these at 16 in, with self weight in the 10 psf."""
    found = sized(changed(JOIST, spans=[f"{span} ft"], self_weight=False))
    assert dict(zip(values(found, "spacing")[::-1], values(found)[::-1], strict=True))["16 in"] == size


def test_a_proposal_has_the_json_keys_of_a_joints():
    member, joint = (sized(calc, 1)["proposals"][0] for calc in (JOIST, find_method("bolt", "nds-2024").starter_calc))
    assert member.keys() == joint.keys()
    assert (member["count"], member["diameter"], member["every"]) == (None, None, {"value": 24, "unit": "in"})


def test_a_joist_with_no_spacing_is_given_one_in_the_specs_units():
    calc = {key: value for key, value in JOIST.items() if key != "spacing"}
    assert set(values(sized(calc, units="si"), "spacing")) <= {"300 mm", "400 mm", "600 mm"}


def test_the_spacing_stays_under_a_load_that_would_not_change_with_it():
    found = sized(changed(JOIST, load=loads("uniform", 14, 54, "plf")))
    assert set(values(found, "spacing")) == {None}


def test_a_size_keeps_the_wood_that_it_names_and_loses_its_old_sides():
    found = sized(changed(BEAM, member={"size": "PT 2x6 SYP #2", "plies": 2}), 1)["proposals"][0]
    assert found["set"]["member.size"].startswith("PT ") and found["set"]["member.size"].endswith(" SYP #2")
    assert found["remove"] == ["member.plies"]


def test_typed_design_values_keep_the_size_of_ply():
    found = sized(changed(BEAM, member__size="2x10", member__bending_strength="900 psi"))
    assert values(found) == ["(3) 2x10"]
    assert sized(changed(BEAM, member__bending_strength="900 psi"))["status"] == "incomplete"


def test_a_grade_is_given_only_in_sizes_that_its_table_covers():
    found = sized(changed(POST, member__species="DF Stud", load=loads("axial", 20_000, 0, "lb")))
    assert found["status"] == "none"
    assert "4x8" in said(found)


@pytest.mark.parametrize(("wood", "lamination"), [("DF 24F-V4", 1.5), ("SP 24F-V3", 1.375)])
def test_a_glulam_is_a_whole_number_of_laminations(wood, lamination):
    calc = changed(BEAM, member__species=wood, spans=["24 ft"], bearing_length="5.5 in")
    sizes = values(sized(calc))
    assert len(sizes) == 3
    for size in sizes:
        depth = vocabulary().calc_model.model_validate(changed(calc, member__size=size)).member.depth.magnitude
        assert (depth / lamination).is_integer()


def test_a_firms_lvl_comes_in_its_own_plies():
    firm = json.dumps({"name": "Firm", "products": {"Acme LVL": LVL | {"breadth": "1.5 in"}}}).encode()
    calc = changed(BEAM, member={"product": "Acme LVL"}, spans=["16 ft"], bearing_length="3.5 in")
    found = sized(calc, files={"firm.json": firm}, firm="firm.json")
    assert found["proposals"]
    assert all("1 1/2 x" in size for size in values(found))
    assert not any(proposal["remove"] for proposal in found["proposals"])


def test_sizes_that_need_another_input_are_not_passed_over_in_silence():
    member = {key: value for key, value in LVL.items() if key != "depth_exponent"}
    assert "member.depth_exponent" in said(sized(changed(BEAM, member=member, spans=["18 ft"])))


def test_a_stud_stays_in_its_wall_while_it_can():
    assert all(size.endswith("x4") for size in values(sized(STUD)))
    tall = sized(changed(STUD, height="16 ft"))  # 192 / 3.5 is over 50
    assert not any(size.endswith("x4") for size in values(tall))
    assert "thicker wall" in said(tall)


def test_a_built_up_post_says_how_its_plies_are_joined():
    found = sized(changed(POST, member__size="2x4"), 9)
    for proposal in found["proposals"]:
        assert ("plies_joined" in proposal["set"]) == proposal["set"]["member.size"].startswith("(")


def test_a_short_bearing_is_named_when_nothing_passes():
    found = sized(changed(BEAM, spans=["4 ft"], load=loads("uniform", 2000, 4000, "plf")))
    assert (found["status"], found["obstacle_id"]) == ("none", "bearing")
    assert "With bearing_length" in said(found)


def test_bracing_is_named_when_it_would_allow_a_lighter_beam():
    calc = changed(BEAM, use="header", member=LVL, spans=["16 ft"], bearing_length="3.5 in")
    assert 'With braced.top = "continuous"' in said(sized(calc))


@pytest.mark.parametrize("calc", [changed(BEAM, load=[]), changed(FOOTING, soil={})])
def test_a_missing_input_is_asked_for(calc):
    assert sized(calc)["status"] == "incomplete"


def test_a_member_with_no_wood_is_refused():
    with pytest.raises(SpecError) as caught:
        sized(changed(BEAM, member={}))
    assert [problem.key for problem in caught.value.problems] == ["member.species"]


def random_beam(rng):
    is_joist, scale = rng.random() < 0.4, rng.choice([0.4, 1, 2])
    calc = changed(JOIST if is_joist else BEAM, use=rng.choice(["header", "beam", "rafter"]))
    woods = ["DF #2", "SYP #2", "Hem-Fir #1", "DF Stud", "SPF #2", *["DF 24F-V4"] * (not is_joist)]
    calc["member"] = LVL if rng.random() < 0.2 else {"species": rng.choice(woods)}
    calc["spans"] = [f"{rng.uniform(4, 18):.1f} ft" for _ in range(rng.choice([1, 1, 1, 2]))]
    scale, unit = (scale, "psf") if is_joist else (7 * scale, "plf")
    calc["load"] = loads("uniform", rng.randint(5, 30) * scale, rng.randint(10, 50) * scale, unit)
    options = {
        "overhang_right": "3 ft",
        "bearing_length": "4 in",
        "design": "LRFD",
        "service": {"moisture": "dry" if calc["member"] is LVL else "wet"},
        "load": [*calc["load"], {"kind": "W", "uniform": f"{-70 * scale} {unit}"}],
    }
    return calc | {key: value for key, value in options.items() if rng.random() < 0.3}


@pytest.mark.parametrize("seed", range(10))
def test_no_beam_that_is_skipped_would_have_passed(seed):
    table = random_beam(random.Random(seed))
    calc, method = vocabulary().calc_model.model_validate(table), find_method("beam", "nds-2024")
    candidates = Candidates(Subject(calc, table, method, "us", CalcSource("json", table, {})))
    (series,) = candidates.series()
    found = [candidate for candidate, _ in Search(candidates).passing(series)]
    expected = []
    for candidate in series:
        if not any(map(candidate.enlarges, expected)):
            trial = Search(candidates).attempt(candidate)
            expected += [candidate] * bool(trial and trial.passes)
    assert found == expected
    assert [each.weight for each in found] == sorted(each.weight for each in found)


def test_a_footing_is_the_narrowest_that_the_soil_allows():
    # At 22 in, 4200 lb / 3.36 ft2 + 150 pcf x 10 in = 1375 psf; at 20 in it is over 1500. It overhangs by 8.25 in.
    assert sized(FOOTING)["proposals"][0]["set"] == {"footing.width": "22 in", "footing.thickness": "10 in"}


def test_a_footing_under_two_posts_follows_the_narrower():
    light = changed(POST, id="B", member__size="8x8", load=loads("axial", 200, 400, "lb"))
    footing = changed(FOOTING, id="F", post__width="7.5 in", load=[{"reaction": "A"}, {"reaction": "B"}])
    spec = {"calc": [changed(POST, member__size="8x8", height="14 ft"), light, footing]}
    *_, found = design_json(design(SpecSource.from_memory("spec.json", json.dumps(spec).encode()), 1))["calcs"]
    assert values(found, "post.width") == ["3 1/2 in"]


def test_a_round_footing_stays_round_and_plain():
    found = sized(changed(FOOTING, footing__diameter="12 in", footing__bars="3 #4", load=loads("axial", 9, 9, "kip")))
    (proposal,) = found["proposals"]
    assert (set(proposal["set"]), proposal["remove"]) == ({"footing.diameter", "footing.thickness"}, ["footing.bars"])


def test_a_post_that_would_crush_any_footing_is_named():
    found = sized(changed(FOOTING, post__width="1.5 in", soil__bearing="300 psf", load=loads("axial", 9, 9, "kip")))
    assert (found["status"], found["obstacle_id"]) == ("none", "factored_load")


def test_a_large_footing_is_given_plain_and_then_reinforced():
    found = sized(changed(FOOTING, load=loads("axial", 10, 20, "kip")))
    assert [bool(bars) for bars in values(found, "footing.bars")] == [False, True]
    assert [proposal["conditions"] for proposal in found["proposals"]] == [[], []]


@pytest.mark.parametrize("seed", range(5))
def test_no_plain_footing_with_less_concrete_passes(seed):
    rng = random.Random(seed)
    plan = rng.choice(["width", "diameter"])
    calc = changed(FOOTING, load=loads("axial", rng.randint(200, 3000), rng.randint(200, 6000), "lb"))
    calc = changed(calc, soil__bearing=f"{rng.choice([1500, 3000])} psf", **{f"footing__{plan}": "12 in"})
    calc["load"] += [{"kind": "W", "axial": f"{-rng.randint(500, 4000)} lb"}] * (seed % 2)
    best = sized(calc, 1)["proposals"][0]["set"]
    width, thickness = (int(best[f"footing.{key}"].split()[0]) for key in (plan, "thickness"))
    for t in range(8, 49, 2):
        for B in range(max(12, t), math.ceil(width * math.sqrt(thickness / t)), 2):
            done = calculate_table(changed(calc, footing__thickness=f"{t} in", **{f"footing__{plan}": f"{B} in"}), "us")
            assert done.verdict != "pass", (B, t)
