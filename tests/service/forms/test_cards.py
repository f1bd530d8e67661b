"""The cards on the opening page, and what the service sends for their forms."""

import json
import re
from pathlib import Path

import pytest

import calcreport.service
from calcreport.methods.common.named_joints import JOINTS
from calcreport.methods.registry import all_methods
from calcreport.service.jobs.cards import cards, is_historic
from calcreport.service.jobs.page import describe
from calcreport.spec.document import undotted, value_at
from tests.service.forms.asking import previewed
from tests.support.specs import SAMPLE_FILES, worked

CARDS = cards()
CHOICES = {f"{card['name']}, {each['label']}": each for card in CARDS for each in card["choices"]}
# A template's steps are the engineer's to supply.
FILLED = [name for name, each in CHOICES.items() if "filled" in each and not name.startswith("custom")]


def test_every_current_method_and_every_named_joint_has_a_card():
    offered = {(each["start"]["type"], name) for each in CHOICES.values() for name in each["editions"]}
    assert offered == {(method.type, method.name) for method in all_methods() if not is_historic(method)}
    assert {each["start"].get("joint") for each in CHOICES.values()} - {None} == set(JOINTS)


def test_every_card_and_every_historic_type_has_a_picture():
    pictures = (Path(calcreport.service.__file__).with_name("page") / "cards.svg").read_text()
    wanted = {card["name"] for card in CARDS} | {method.type for method in all_methods() if is_historic(method)}
    assert wanted <= set(re.findall(r'<view id="([^"]+)"', pictures))


@pytest.mark.parametrize("name", FILLED)
def test_a_cards_example_passes_and_its_blank_form_asks_only_for_fields_in_view(name):
    choice = CHOICES[name]
    calculation = worked(choice["filled"])
    assert (calculation.status, calculation.conditions) == ("pass", ())
    errors = previewed(choice["start"])["errors"]
    assert errors and all(each["needed"] for each in errors)
    assert [each["key"] for each in errors if value_at(choice["example"], undotted(each["key"])) is None] == []


def test_a_shared_key_has_the_label_of_the_calcs_own_method():
    wording = {(each["type"], each["method"]): each["wording"] for each in json.loads(describe().body)["x-methods"]}
    assert wording["column", "nds-2024"]["load.uniform"]["title"] == "Side load"
    assert "screw" not in wording["anchor", "aci-318-19"]["main"]["description"]
    assert "load.uniform" not in wording["beam", "nds-2024"]
    (error,) = previewed(CHOICES["stud, Start"]["filled"] | {"load": [{"uniform": "3 in"}]})["errors"]
    assert error["where"] == "load 1, side load"


def test_the_firms_products_are_offered_even_while_every_calc_is_unfinished():
    answer = previewed(CHOICES["ledger, Structural screws"]["start"], files=SAMPLE_FILES, firm="firm.toml")
    screw = next(each for each in answer["offers"]["products"] if each["name"] == "SAMPLE 4")
    assert screw["tables"] == ["fastener"] and {"report", "lateral_value"} < set(screw["keys"])
    assert previewed(CHOICES["post, Start"]["start"], firm="absent.toml")["offers"]["products"] == []


def test_a_missing_logo_is_asked_for_and_the_firms_products_still_serve():
    hanger = CHOICES["hardware, Start"]["filled"] | {"rating": {"product": "SAMPLE JH210"}}
    answer = previewed(hanger, files={"firm.toml": SAMPLE_FILES["firm.toml"]}, firm="firm.toml")
    assert (answer["errors"], answer["warnings"], answer["missing"]) == ([], [], ["sample-logo.svg"])
    assert answer["calcs"][0]["status"] == "pass" and "Sample Firm" in answer["sheet"]


def test_each_blank_given_of_a_template_is_asked_for_by_its_own_field():
    steps = [{"given": "θ"}, {"given": "L"}, {"given": "b"}, {"given": "w = 80 plf", "label": "Load"}]
    calc = {"id": "C1", "type": "custom", "template": "t.json", "givens": {"theta": "30 deg"}}
    answer = previewed(calc, files={"t.json": json.dumps({"step": steps}).encode()})
    assert [(each["key"], each["needed"]) for each in answer["errors"]] == [("givens.L", True), ("givens.b", True)]
    givens = answer["offers"]["givens"]["C1"]
    assert [each["name"] for each in givens] == ["theta", "L", "b", "w"]
    assert givens[3] == {"name": "w", "label": "Load", "value": "80 plf"}
