"""Errors come all at once, each located, with what was found and what would work."""

import json
import tomllib

import pytest

from tests.spec.reading import BOLT, BOLT_TOML, as_csv, as_yaml, edited, problem, problems, rows_of
from tests.support.specs import changed, run

FAULTY = edited(
    ('"3/4 in"', '"3/4"'), ("Douglas", "Duglas"), ("end_distance", "end_distanse"), ('"snow"', '"snwo"')
) + edited(('"J1"', '"J2"'), ('"170 psi"', '"170 lb"'))
# Each fault's calc and key, some text on its line, and the remedy.
FAULTS = {
    ("J1", "fastener.diameter"): ("3/4", 'such as "3 1/2 in"'),
    ("J1", "main.species"): ("Duglas", 'Did you mean "Douglas Fir-Larch"?'),
    ("J1", "main.end_distanse"): ("end_distanse", 'Did you mean "end_distance"?'),
    ("J1", "load[1].duration"): ("snwo", 'Did you mean "snow"?'),
    ("J2", "main.shear_strength"): ("170 lb", "Give a stress"),
}
TABLES = tomllib.loads(FAULTY)


@pytest.mark.parametrize(
    ("name", "text"), [("s.toml", FAULTY), ("s.json", json.dumps(TABLES, indent=1)), ("s.yaml", as_yaml(TABLES))]
)
def test_every_fault_is_told_with_its_line(name, text):
    found = problems(text.replace("\n", "\r\n"), name)
    assert sorted((each.calc, each.key) for each in found) == sorted(FAULTS)
    for each in found:
        typed, remedy = FAULTS[each.calc, each.key]
        assert typed in text.splitlines()[int(each.place.removeprefix("line ")) - 1]
        assert (each.file, remedy in each.message) == (name, True)


def test_the_command_line_prints_one_line_for_each(tmp_path):
    (tmp_path / "deck.toml").write_text(FAULTY)
    done = run("check", tmp_path / "deck.toml", "--json")
    assert (done.exit_code, done.stdout, len(done.stderr.splitlines())) == (2, "", len(FAULTS))
    assert 'Error: deck.toml, line 6, calc J1, fastener.diameter: "3/4" has no unit.' in done.stderr


def test_a_spec_and_its_schedule_are_faulted_together():
    schedule = as_csv(rows_of([changed(BOLT, id="J2", side__count=30)])).encode()
    found = problems('schedule = "s.csv"\n' + edited(("3 in", "3")), files={"s.csv": schedule})
    assert {(each.file, each.place, each.key) for each in found} == {
        ("spec.toml", "line 8", "layout.spacing"),
        ("s.csv", "cell T2", "side.count"),
    }


def test_the_keys_that_a_method_lacks_are_told_together():
    found = problems({"calc": [changed(BOLT, fastener=None, main__thickness=None, side__thickness=None)]})
    assert {each.key for each in found} == {"fastener.diameter", "main.thickness", "side.thickness"}


def test_a_missing_species_hides_nothing_and_each_is_marked_as_missing():
    found = problems({"calc": [{"id": "J1", "type": "bolt", "method": "nds-2018", "load": [{"name": "D"}]}]})
    keys = {"fastener.diameter", "main.species", "main.thickness", "side.species", "side.thickness", "load[1]"}
    assert {each.key for each in found if each.is_missing} == keys


def test_a_wrong_value_is_not_marked_as_missing():
    assert not problem(edited(('"3/4 in"', '"3/4"'))).is_missing


def test_a_missing_choice_is_not_guessed():
    beam = {"id": "B", "type": "beam", "method": "fpl-1184", "span": "16 ft"}
    assert "section.width" not in {each.key for each in problems({"calc": [beam]})}


def test_a_misspelt_key_is_not_also_missing():
    assert problem(edited(("method =", "methd ="))).key == "methd"
    assert problem(edited(("thickness =", "thicknes ="))).key == "main.thicknes"


def test_a_repeated_id_names_the_first():
    found = problem(BOLT_TOML + edited(('"J1"', '"j1"')))
    assert (found.place, found.key, "first at line 2" in found.message) == ("line 30", "id", True)


def test_a_short_name_is_offered_each_species_that_it_begins():
    message = problem(edited(("Douglas Fir-Larch", "Doug Fir"))).message
    assert '"Douglas Fir-Larch"' in message
    assert '"Douglas Fir-South"' in message


@pytest.mark.parametrize("typed", ["Doglas Fir No. 2", "Douglas Fir-Lrach #1"])
def test_a_mistyped_species_with_its_grade_is_offered_the_species(typed):
    assert 'Did you mean "Douglas Fir-Larch"' in problem(edited(("Douglas Fir-Larch", typed))).message


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"3/4 in"', "3/4 in", "Put the value in quotes"),
        ('"3/4 in"', '"3/4""', "inside single quotes"),
        ('"3/4 in"', "“3/4 in”", "straight quotes"),
        ("[[calc.load]]", "[[load]]", "head it [[calc.load]]"),
        ("count = 2", 'count = 2\nschedule = "s.csv"', "top of the file"),
        ("count = 2", 'count = 2\nspacing = "3 in"', "layout.spacing"),
        ('{ diameter = "3/4 in" }', '"3/4 in"', "Give a table of keys"),
        ("per_row = 3", "per_row = 2.5", "Give a whole number"),
        ("per_row = 3", "per_row = true", "not a number"),
        ('id = "J1"', "id = 1.10", "Put it in quotes"),
    ],
)
def test_a_common_slip_gets_its_remedy(old, new, words):
    assert words in problem(edited((old, new))).message


def test_an_empty_entry_in_a_list_is_refused():
    assert problem({"calc": [BOLT | {"load": [None]}]}).message.startswith("is empty")


def test_quoted_text_cannot_break_the_line_or_steer_a_terminal():
    assert str(problem({"calc": [BOLT | {"a\x1b[31m\nb": 1}]})).isprintable()
