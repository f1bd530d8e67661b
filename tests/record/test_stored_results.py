"""Each stored check and condition is compared with what a later version gives."""

import copy

import pytest

from calcreport.record.result_changes import check_changes, condition_changes, verdict_changes
from calcreport.record.verify.stored_results import compare_results


def check(name, demand, capacity, load=None, status="pass"):
    return {"name": name, "load": load, "status": status, "demand": demand, "capacity": capacity, "unit": "lb"}


STORED = {
    "id": "J1",
    "status": "pass",
    "governing": "Lateral",
    "utilization": 0.9,
    "results": {},
    "checks": [
        check("Lateral", 900, 1000, "D"),
        check("Net section", 900, 3000, "D"),
        check("Plate", None, None, status="excluded"),
    ],
    "conditions": [{"text": "The wood is taken as dry.", "keys": ["service.moisture"]}],
}


def compared(change, may_add=True):
    change(fresh := copy.deepcopy(STORED))
    return [" ".join(lines) for lines in compare_results({"calcs": [STORED]}, {"calcs": [fresh]}, may_add)]


def rename_the_governing_check(calc):
    calc["governing"] = calc["checks"][0]["name"] = "Yield"


FINDINGS = {
    "Net section (D): stored as pass, 900 against 3000 lb, but calculated as pass, 900 against 2000 lb": (
        lambda calc: calc["checks"][1].update(capacity=2000)
    ),
    "Net section (D): stored as pass, 900 against 3000 lb, but calculated as none": lambda calc: calc["checks"].pop(1),
    'no longer gives: "The wood is taken as dry."': lambda calc: calc["conditions"].clear(),
}
NOTES = {
    "renames Lateral as Yield": rename_the_governing_check,
    "also checks Washer": lambda calc: calc["checks"].insert(0, check("Washer", 900, 3000, "D")),
    "also checks Plate": lambda calc: calc["checks"][2].update(status="pass", demand=1, capacity=2),
    "no longer lists as unchecked: Plate": lambda calc: calc["checks"].pop(),
    "words a condition differently": lambda calc: calc["conditions"][0].update(text="Dry service is assumed."),
    "adds a condition": lambda calc: calc["conditions"].append({"text": "Other.", "keys": []}),
}


@pytest.mark.parametrize("words", FINDINGS)
def test_a_stored_check_or_condition_that_is_not_reproduced_is_a_finding(words):
    assert words in compared(FINDINGS[words])[0]


@pytest.mark.parametrize("words", NOTES)
def test_what_is_added_or_reworded_is_a_note(words):
    findings, notes = compared(NOTES[words])
    assert not findings and words in notes


@pytest.mark.parametrize("words", ["also checks Washer", "adds a condition"])
def test_the_records_own_version_may_add_nothing(words):
    assert compared(NOTES[words], may_add=False)[0]


def with_ids(calc):
    calc = copy.deepcopy(calc)
    for each, id in zip(calc["checks"], ("lateral", "net_section.main", "plate"), strict=True):
        each["id"] = id
    calc["conditions"][0]["id"] = "dry_service"
    return calc


def reworded():
    calc = with_ids(STORED)
    for each in calc["checks"]:
        each["name"] += " strength"
    calc["conditions"][0]["text"] = "Dry service is assumed."
    return calc | {"governing": "Lateral strength"}


@pytest.mark.parametrize("old", [STORED, with_ids(STORED)], ids=["without ids", "with ids"])
def test_new_wording_is_not_a_change(old):
    new = reworded()
    assert not compare_results({"calcs": [old]}, {"calcs": [new]}, may_add=True)[0]
    assert not (check_changes(old, new) or verdict_changes(old, new) or condition_changes(old, new, by_text=False))
    assert condition_changes(old, new, by_text=True)


def test_a_check_is_followed_by_its_id_when_its_name_and_figures_both_change():
    new = reworded()
    new["checks"][1]["capacity"] = 2000
    assert check_changes(with_ids(STORED), new) == {
        ("Net section strength", "D"): (
            "Net section strength (D)",
            "pass, 900 against 3000 lb",
            "pass, 900 against 2000 lb",
        )
    }


def test_a_check_or_condition_with_another_id_is_not_the_same_one():
    new = with_ids(STORED)
    new["checks"][1]["id"] = "net_section.side"
    new["conditions"][0]["id"] = "untreated"
    assert len(compare_results({"calcs": [with_ids(STORED)]}, {"calcs": [new]}, may_add=True)[0]) == 2
