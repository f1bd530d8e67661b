"""A spec that is opened in the form and saved again loses nothing."""

import copy
import json
import random
import tomllib

import pytest

from calcreport.service.jobs.opening import open_spec
from calcreport.service.jobs.saving import saved
from calcreport.service.messages import Upload
from calcreport.spec.source import SpecSource
from tests.support.specs import SAMPLE_FILES, SAMPLES, plain_tables

FILES = {name: data for name, data in SAMPLE_FILES.items() if name.endswith((".csv", "template.toml", "firm.toml"))}
SPECS = [path for path in sorted(SAMPLES.glob("*.toml")) if "[[calc]]" in path.read_text()]
SHARED = """\
# Loads are from sheet 4.
[defaults]
type = "bearing"
method = "fpl-1203"
parallel = "6000 lb"  # from the mill
perpendicular = "2000 lb"

[[calc]]
id = "A"
Angle = "30 deg"  # measured on site

[[calc.load]]
lateral = "1000 lb"  # dead

[[calc.load]]
lateral = "2000 lb"  # snow

[[calc]]
id = "B"
like = "A"  # the far end
"""


def opened(text, name="job.toml"):
    return json.loads(open_spec(Upload(name, text.encode(), FILES)).body)


def after(edit, text=SHARED, name="job.toml"):
    """The saved text, which must read back as the edited form."""
    reply = opened(text, name)
    edit(reply["spec"])
    text = saved(reply["spec"], reply["original"], FILES)
    assert plain_tables(SpecSource.from_memory("job.toml", text.encode(), FILES)) == reply["spec"]
    return text


@pytest.mark.parametrize("sample", SPECS, ids=lambda path: path.stem)
def test_an_unchanged_sample_is_saved_to_the_letter(sample):
    assert after(lambda spec: None, sample.read_text()) == sample.read_text()


def test_a_changed_value_keeps_its_comment_and_its_spelling():
    def edit(spec):
        for calc in spec["calc"]:
            calc["load"][1]["lateral"] = "2500 lb"
        spec["calc"][0]["angle"] = "40 deg"

    text = after(edit)
    assert 'Angle = "40 deg"  # measured on site' in text
    assert 'lateral = "2500 lb"  # snow' in text


def test_a_change_to_one_calc_does_not_reach_another_that_is_like_it():
    text = after(lambda spec: spec["calc"][0].update(angle="40 deg"))
    assert tomllib.loads(text)["calc"][1] == {"id": "B", "like": "A", "angle": "30 deg"}


def test_a_shared_value_is_changed_for_one_calc_alone():
    text = after(lambda spec: spec["calc"][1].update(parallel="5000 lb"))
    assert text == SHARED + 'parallel = "5000 lb"\n'


def test_like_follows_a_renamed_calc():
    assert after(lambda spec: spec["calc"][0].update(id="C")) == SHARED.replace('"A"', '"C"')


def test_a_removed_load_takes_its_own_comment_with_it():
    text = after(lambda spec: spec["calc"][0]["load"].pop(0))
    assert 'lateral = "2000 lb"  # snow' in text
    assert "# dead" not in text


def test_a_calc_outlives_the_one_that_it_was_like():
    assert "# from the mill" in after(lambda spec: spec["calc"].pop(0))


def test_a_change_to_a_schedules_calc_brings_the_schedule_into_the_spec():
    tables = tomllib.loads(after(lambda spec: spec["calc"][0].update(title="New"), (SAMPLES / "deck.toml").read_text()))
    assert tables.keys() == {"project", "defaults", "calc"}
    assert [calc["id"] for calc in tables["calc"]] == ["J1", "J2", "J3", "J4"]


def test_yaml_keeps_its_comments_and_defaults():
    text = "defaults: {type: bearing, method: fpl-1203}  # all of them\ncalc:\n  - id: A\n    angle: 30 deg\n"
    text = after(lambda spec: spec["calc"][0].update(angle="40 deg"), text, "job.yaml")
    assert text.startswith("# all of them\n")
    assert tomllib.loads(text)["calc"] == [{"id": "A", "angle": "40 deg"}]


def test_a_fault_is_opened_and_saved_as_it_stands():
    faulty = SHARED.replace('"30 deg"', '"30 lb"')
    reply = opened(faulty)
    assert [calc["angle"] for calc in reply["spec"]["calc"]] == ["30 lb", "30 lb"]
    assert saved(reply["spec"], reply["original"], {}) == faulty


def test_a_fault_that_the_form_could_not_show_is_refused_with_its_line():
    (error,) = opened(SHARED.replace("Angle", "angel"))["errors"]
    assert (error["key"], error["place"]) == ("angel", "line 10")


def test_comments_are_kept_even_if_the_spec_must_be_written_afresh():
    reply = opened('[[calc]]\nid = "A"  # first\ntitle = "No. #2"\ntype = "bearing"\nmethod = "fpl-1203"\nodd = 1\n')
    del reply["spec"]["calc"][0]["odd"]
    text = saved(reply["spec"], reply["original"], {})
    assert tomllib.loads(text) == reply["spec"]
    assert [line for line in text.splitlines() if line.startswith("#")] == ["# first"]


@pytest.mark.parametrize("seed", range(20))
def test_any_edits_are_written_into_the_opened_text(seed):
    chance = random.Random(seed)

    def edit(spec):
        calcs = spec["calc"]
        for step in range(4):
            calc = chance.choice(calcs)
            match chance.randrange(7):
                case 0:
                    calcs.insert(chance.randrange(len(calcs)), {**copy.deepcopy(calc), "id": f"New {step}"})
                case 1:
                    calcs.remove(calc)
                    calcs.insert(0, calc)
                case 2 if len(calcs) > 2:
                    calcs.remove(calc)
                case 3:
                    calc.setdefault("service", {})["moisture"] = "wet"
                case 4:
                    calc.pop(chance.choice(["title", "main", "layout"]), None)
                case 5:
                    calc.setdefault("load", []).append({"name": 'A "new" \\ load', "lateral": "500 lb"})
                case _:
                    spec["project"] |= {"client": "Café", "criteria": {"Snow. Load": "30 psf"}}

    sample = (SAMPLES / ("deck.toml" if seed % 2 else "package.toml")).read_text()
    assert "[project]  # kept in place" in after(edit, sample.replace("[project]", "[project]  # kept in place"))
