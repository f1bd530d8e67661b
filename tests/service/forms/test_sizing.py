"""What Size… proposes for a form's calcs."""

import json

from calcreport.service.jobs.page import design
from tests.service.forms.asking import previewed, upload_of
from tests.support.specs import SAMPLE_FILES, changed

JOIST = {
    "id": "J1",
    "type": "beam",
    "method": "nds-2024",
    "use": "floor-joist",
    "member": {"size": "2x10 DF #2"},
    "spans": "14 ft",
    "spacing": "16 in",
    "load": [{"kind": "D", "uniform": "12 psf"}, {"kind": "L", "uniform": "40 psf"}],
}


def changes_for(*calcs):
    return [each["set"] for each in json.loads(design(upload_of(*calcs)).body)["proposals"]]


def test_a_size_that_names_only_the_wood_is_sized_and_keeps_its_wood():
    unsized = changed(JOIST, member__size="DF #2")
    assert {(each["key"], each["needed"]) for each in previewed(unsized)["errors"]} == {("member.size", True)}
    sizes = [each["member.size"] for each in changes_for(unsized)]
    assert sizes and sizes == [each["member.size"] for each in changes_for(changed(JOIST, member__size="2x4 DF #2"))]


def test_joists_keep_their_spacing_when_an_unfinished_post_counts_them():
    post = {"id": "P1", "type": "column", "method": "nds-2024", "load": [{"reaction": "J1", "support": 1, "times": 3}]}
    assert {each.get("spacing", "16 in") for each in changes_for(JOIST)} != {"16 in"}
    assert {each.get("spacing", "16 in") for each in changes_for(JOIST, post)} == {"16 in"}


def test_a_joint_that_types_the_members_present_size_is_named():
    joints = [{"id": "N1", "side": {"size": "2X10  DF #2"}}, {"id": "N2", "main": {"size": "2x12 DF #2"}}]
    last = json.loads(design(upload_of(JOIST, *joints)).body)["messages"][-1]
    assert "N1" in last and "N2" not in last


def test_a_proposal_does_not_repeat_a_word_of_its_products_name():
    beam = changed(JOIST, member={"product": "SAMPLE LVL 2.0E", "size": "1 3/4 x 9 1/2"})
    proposals = json.loads(design(upload_of(beam, files=SAMPLE_FILES, firm="firm.toml")).body)["proposals"]
    assert {each["description"].count("LVL") for each in proposals} == {1}
