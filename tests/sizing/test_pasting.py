"""The lines to paste, in each format, and for calcs that share values."""

import json

import pytest
import yaml

from calcreport.sizing import design, design_json
from calcreport.spec.source import SpecSource
from tests.support.references.sized_joints import SPLICE, as_toml, checked, pasted, sized, toml_value
from tests.support.specs import SAMPLES, changed

WITH_A_HOLE = changed(SPLICE, fastener__hole_diameter="13/16 in")


def test_json_lines():
    for proposal in sized(json.dumps({"calc": [WITH_A_HOLE]}), "spec.json")["proposals"]:
        after = WITH_A_HOLE | json.loads("{" + proposal["lines"].rstrip(",") + "}")
        assert checked(json.dumps({"calc": [after]}), "spec.json").status == "pass"


def test_yaml_lines_even_for_a_file_whose_name_does_not_tell():
    for proposal in sized(yaml.safe_dump({"calc": [WITH_A_HOLE]}), "spec.txt")["proposals"]:
        after = WITH_A_HOLE | yaml.safe_load(proposal["lines"])
        assert checked(yaml.safe_dump({"calc": [after]}), "spec.yaml").status == "pass"


@pytest.mark.parametrize("sharing", ["like", "defaults"])
def test_a_shared_key_of_the_old_bolt_is_blanked(sharing):
    if sharing == "like":
        spec = as_toml(WITH_A_HOLE) + '[[calc]]\nid = "J2"\nlike = "J1"\n'
    else:
        shared = [f"{key} = {toml_value(value)}" for key, value in WITH_A_HOLE.items() if key != "id"]
        spec = "\n".join(["[defaults]", *shared, "[[calc]]", 'id = "J2"', ""])
    proposals = sized(spec)["proposals"]
    assert 'hole_diameter = ""' in proposals[0]["lines"]
    assert [checked(pasted(spec, proposal["lines"])).status for proposal in proposals] == ["pass"] * 3


def test_shared_values_are_not_copied_into_the_calc():
    spec = as_toml(SPLICE) + '[[calc]]\nid = "J2"\nlike = "J1"\nmain = { width = "7 1/4 in", edge_distance = "1 in" }\n'
    lines = sized(spec)["proposals"][0]["lines"]
    assert lines.splitlines()[-1] == 'main = { width = "7 1/4 in", edge_distance = "3 5/8 in" }'


def test_the_calcs_that_follow_a_change_are_named():
    spec = as_toml(SPLICE) + '[[calc]]\nid = "J2"\nlike = "J1"\n'
    assert "like this one (J2)" in sized(spec, ids=["j1"])["messages"][-1]


def test_a_row_of_a_schedule_gets_cells_and_a_calc_beside_it_gets_toml():
    found = design_json(design(SpecSource.from_path(SAMPLES / "deck.toml"), count=1))
    lines = {calc["id"]: calc["proposals"][0]["lines"] for calc in found["calcs"]}
    assert lines["J1"].startswith("fastener.diameter: ")
    assert lines["J4"].startswith("fastener = {")


def test_cells_put_into_a_schedule_pass():
    def schedule(cells):
        flat = {
            f"{name}.{key}": value
            for name in ("fastener", "layout", "main", "side")
            for key, value in WITH_A_HOLE[name].items()
        }
        first = {"id": "J1", "type": "bolt", "method": "nds-2018", "load.lateral": "4200 lb", **flat}
        second = {"id": "J2", "like": "J1", **cells}
        headings = list(first | second)
        rows = [headings, *([str(row.get(heading, "")) for heading in headings] for row in (first, second))]
        return "\n".join(map(",".join, rows))

    proposals = sized(schedule({}), "joints.csv")["proposals"]
    assert "fastener.hole_diameter: -" in proposals[0]["lines"]
    for proposal in proposals:
        cells = dict(line.split(": ") for line in proposal["lines"].splitlines())
        assert checked(schedule(cells), "joints.csv").status == "pass"


def test_a_users_text_survives_the_paste():
    reason = 'Bears on a "wall" \\ 壁 🪵'
    calc = changed(SPLICE, main__edge_distance="1 in", main__exclude={"net_section": reason})
    spec = as_toml(calc)
    after = checked(pasted(spec, sized(spec)["proposals"][0]["lines"]))
    assert [check.message for check in after.checks if check.status == "excluded"] == [reason]
