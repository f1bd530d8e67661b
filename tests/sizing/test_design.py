"""What `design` keeps, changes and says."""

import json

import pytest

from tests.support.references.sized_joints import SPLICE, as_toml, checked, pasted, sized
from tests.support.specs import SAMPLES, changed, run


def design_of(units="us", **changes):
    return sized(as_toml(changed(SPLICE, **changes), units))


def said(sizing):
    return "\n".join(sizing["messages"])


def values_set(sizing, key):
    return [proposal["set"].get(key) for proposal in sizing["proposals"]]


def test_a_spec_may_leave_out_the_fastener_the_layout_and_the_distances():
    sizing = design_of(fastener=None, layout=None, main__end_distance=None, main__edge_distance=None)
    assert values_set(sizing, "main.edge_distance") == ["2 3/4 in"] * 3  # half of 5 1/2 in
    assert all(values_set(sizing, "main.end_distance"))
    assert "As given" not in said(sizing)


def test_the_calcs_own_layout_is_judged_first():
    assert design_of()["messages"][0].startswith("As given, 3 bolts of 3/4 in, in one row: ")
    assert (
        "fails End distance, main" in design_of(main__end_distance="2 in", load=[{"lateral": "300 lb"}])["messages"][0]
    )


def test_an_si_spec_gets_metric_bolts_unless_it_names_an_inch_one():
    assert {size[-2:] for size in values_set(design_of("si", fastener=None), "fastener.diameter")} == {"mm"}
    assert {size[-2:] for size in values_set(design_of("si"), "fastener.diameter")} == {"in"}


def test_distances_as_required_stay_so():
    sizing = design_of(main__end_distance="as required", main__edge_distance="as required", load=[{"lateral": "2 kip"}])
    assert values_set(sizing, "main.end_distance") == values_set(sizing, "main.edge_distance") == [None] * 3


def test_a_spacing_as_required_becomes_a_number_and_is_told():
    proposal = design_of(layout__spacing="as required")["proposals"][-1]
    assert proposal["notes"] == [f"Changes layout.spacing from as required to {proposal['set']['layout.spacing']}."]


def test_a_member_with_no_width_gets_its_edge_as_required():
    sizing = design_of(main__width=None, main__edge_distance=None, main__stress="compression")
    assert values_set(sizing, "main.edge_distance")[0] == "as required"
    assert "With no main.width" in said(sizing)


def test_an_excluded_distance_is_not_added_and_the_exclusion_is_recalled():
    sizing = design_of(main__end_distance=None, main__stress="compression", exclude={"end_distance": "It runs on."})
    assert values_set(sizing, "main.end_distance") == [None] * 3
    assert "reasons hold: End distance, main." in said(sizing)


def test_ends_are_lengthened_only_when_nothing_else_passes():
    # 3.5 D is 7/8 in for the thinnest bolt.
    sizing = design_of(main__end_distance="3/4 in")
    assert "Nothing passes with the end distances as given" in said(sizing)
    assert sizing["proposals"][0]["notes"][0].startswith("Changes main.end_distance from 3/4 in to ")


def test_a_short_end_that_costs_bolts_is_pointed_out():
    sizing = design_of(main__end_distance="2 in")
    assert values_set(sizing, "main.end_distance")[0] is None
    assert "Fewer fasteners pass with main.end_distance at " in said(sizing)


def test_a_plate_washer_is_kept_and_given_room():
    sides = {key: value for key, value in SPLICE["main"].items() if key != "thickness"} | {"thickness": "1 1/2 in"}
    spec = as_toml(changed(SPLICE, side=sides | {"count": 2}, fastener__washer_width="3 1/2 in"))
    proposals = sized(spec)["proposals"]
    assert all('washer_width = "3 1/2 in"' in proposal["lines"] for proposal in proposals)
    assert {proposal["set"].get("layout.spacing", "3 1/2 in") for proposal in proposals[-1:]} == {"3 1/2 in"}


def test_a_thicker_bolt_is_longer_for_its_nut():
    sizing = design_of(fastener={"diameter": "1/2 in", "length": "5 in"})
    lengths = dict(zip(values_set(sizing, "fastener.diameter"), values_set(sizing, "fastener.length"), strict=True))
    assert lengths == {size: "5 1/2 in" if size == "5/8 in" else "5 in" for size in lengths}
    assert "5/8 in" in lengths


def test_a_group_action_factor_is_not_carried_to_another_layout():
    proposal = design_of(factors={"group_action": 1.0})["proposals"][-1]
    assert "factors.group_action" in proposal["remove"]
    assert "factors.group_action (1" in proposal["notes"][0]


def test_the_limiting_check_is_named_with_its_shortfall():
    # With the smallest hole the net section holds 200 psi x 3.5 in x (5.5 - 0.3125) in = 3631 lb.
    sizing = design_of(main__tension_strength="200 psi")
    assert (sizing["status"], sizing["obstacle"], sizing["proposals"]) == ("none", "Net section, main member", [])
    assert "4200 lb against a capacity of 3631 lb" in said(sizing)


def test_a_member_too_narrow_for_any_bolt():
    sizing = design_of(main__width="1/2 in", main__edge_distance=None)
    assert (sizing["status"], sizing["obstacle"]) == ("none", "Fit in the members")
    assert sizing["obstacle_id"] == "fit"


@pytest.mark.parametrize(
    ("changes", "wanted"), [({"load": None}, "no load"), ({"main__shear_strength": None}, "main.shear_strength")]
)
def test_what_sizing_lacks_is_asked_for(changes, wanted):
    sizing = design_of(**changes)
    assert (sizing["status"], sizing["proposals"]) == ("incomplete", [])
    assert wanted in said(sizing)


def test_a_layout_closer_than_any_that_is_tried_is_still_offered_if_it_alone_passes():
    found = json.loads(run("design", SAMPLES / "bolt-aircraft-fitting.toml", "--json").stdout)["calcs"][0]
    assert "Only the calc's own layout passes" in said(found)
    assert values_set(found, "fastener.diameter") == ["1/2 in"]


@pytest.fixture
def command(tmp_path):
    def design(*arguments, **changes):
        (tmp_path / "spec.toml").write_text(as_toml(changed(SPLICE, **changes)), "utf-8")
        return run("design", tmp_path / "spec.toml", *arguments)

    return design


def test_the_printed_lines_paste_as_they_are(command):
    done = command("-n", 1, "--diameter", '5/8"')
    lines = "\n".join(line for line in done.stdout.splitlines() if " = {" in line)
    assert done.exit_code == 0
    assert "1. 2 bolts of 5/8" in done.stdout
    assert "2. " not in done.stdout
    assert checked(pasted(as_toml(SPLICE), lines)).status == "pass"


def test_exit_statuses(command):
    assert command(main__tension_strength="200 psi").exit_code == 1
    assert json.loads(command("--json", load=None).stdout)["status"] == "incomplete"
    assert command("--calc", "J9").exit_code == command("--diameter", "3").exit_code == 2
    assert run("design", SAMPLES / "bearing.toml").exit_code == 2


def test_a_fault_of_the_joint_is_told_with_its_line(command):
    done = command(main__species="Douglas Fur")
    assert done.exit_code == 2
    assert "spec.toml, line 9, calc J1, main.species" in done.stderr
