"""Questions about values far outside practice."""

import json

import pytest

from calcreport.errors import SpecWarning
from tests.spec.reading import BOLT, calcs, edited, problem
from tests.support.specs import changed, run


@pytest.mark.parametrize(
    ("key", "typed", "question"),
    [
        ("fastener__diameter", "19 in", 'Did you mean "19 mm"?'),
        ("fastener__diameter", "0.75 mm", 'Did you mean "0.75 in"?'),
        ("main__tension_strength", "825 ksi", 'Did you mean "825 psi"?'),
        ("main__elastic_modulus", "1.6 psi", "Are the number and its unit right?"),
        ("main__end_distance", "46085 mm", "Was it a date?"),
    ],
)
def test_what_cannot_be_built_is_an_error(key, typed, question):
    assert question in problem({"calc": [changed(BOLT, **{key: typed})]}).message


@pytest.mark.parametrize(
    ("key", "typed", "meant"),
    [
        ("main__shear_strength", "170 MPa", "170 psi"),
        ("main__thickness", "140 cm", "140 mm"),
        ("main__elastic_modulus", "1600 psi", "1600 ksi"),
        ("side__thickness", "6 in", "6 mm"),
        ("layout__spacing", "75 in", "75 mm"),
    ],
)
def test_what_is_unusual_is_a_warning(key, typed, meant):
    with pytest.warns(SpecWarning, match=f'"{typed}" is far outside practice. Did you mean "{meant}"'):
        calcs({"calc": [changed(BOLT, **{key: typed})]})


@pytest.mark.parametrize(
    "changes",
    [
        {"fastener__diameter": "1/4 in", "side__thickness": "20 ga", "load": [{"lateral": "50 lb"}]},
        {"fastener__diameter": "36 mm", "main__thickness": "14 1/4 in", "main__width": "72 in"},
        {"main__end_distance": "8 ft", "layout__spacing": "4 ft", "load": [{"lateral": "300 kip"}]},
        {"main__elastic_modulus": "600 ksi", "main__tension_strength": "100 psi", "main__shear_strength": "2 MPa"},
        {"side__elastic_modulus": "200 GPa", "side__tension_strength": "22 ksi", "side__shear_strength": "14.4 ksi"},
        {"main": {"material": "concrete", "thickness": "4 ft", "width": "20 ft", "bearing_strength": "7500 psi"}},
        {"gap": "0 in", "main__exclude": {"end_distance": "500 in"}},
    ],
)
def test_ordinary_values_bring_no_question(changes, recwarn):
    calcs({"calc": [changed(BOLT, **changes)]})
    assert not recwarn.list


def test_the_question_reaches_the_terminal_the_json_and_the_sheet(tmp_path):
    spec = tmp_path / "spec.toml"
    spec.write_text(edited(("4200 lb", "4.2 lb")) + '[[calc]]\nid = "J2"\nlike = "J1"\n')
    done = run("check", spec, "--json")
    asked = 'spec.toml, line 27, calc J1, load[1].lateral: "4.2 lb" is far outside practice. Did you mean "4.2 kip"'
    assert (done.exit_code, done.stderr.count("Warning:"), asked in done.stderr) == (0, 1, True)
    told = (
        "Lateral load (load 1) = 4.2 lb is far outside practice. Confirm the number and its unit. See load[1].lateral."
    )
    assert [told in calc["notes"]["warnings"] for calc in json.loads(done.stdout)["calcs"]] == [True, True]
    run("render", spec, "-o", tmp_path / "spec.html")
    assert (tmp_path / "spec.html").read_text("utf-8").count("is far outside practice") == 2


def test_many_questions_are_counted():
    tables = [changed(BOLT, id=f"J{number}", load=[{"lateral": "4 lb"}]) for number in range(25)]
    with pytest.warns(SpecWarning) as caught:
        calcs({"calc": tables})
    assert (len(caught), str(caught[-1].message)) == (21, "5 more values are far outside practice.")
