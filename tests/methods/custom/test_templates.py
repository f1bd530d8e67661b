import json

import pytest

from calcreport.errors import SpecError
from calcreport.pipeline import calculate_spec
from calcreport.spec.source import SpecSource
from tests.support.custom import custom, steps
from tests.support.specs import report_of, result, step

BEAM = {"title": "Beam", "step": steps({"given": "L"}, {"given": "w = 120 plf", "source": "Standard"}, "M = w*L^2/8")}
FILES = {"office/beam.json": json.dumps(BEAM).encode()}


def beam(**givens):
    return {"type": "custom", "template": "office/beam.json", "givens": givens}


def test_one_template_serves_calcs_with_other_givens_and_further_steps():
    further = beam(L="20 ft", w="60 plf") | {"step": steps("M <= 4000 lb-ft")}
    report = report_of(beam(L="10 ft"), further, {"like": "C2", "givens": {"w": "120 plf"}}, files=FILES)
    assert [result(done, "M") for done in report.calculations] == pytest.approx([18000, 36000, 72000])
    assert [done.verdict for done in report.calculations] == ["no check", "pass", "fail"]
    assert report.calculations[0].identity.title == "Beam"
    assert "office/beam.json" in report.source.loaded_files


def test_a_value_that_replaces_the_templates_does_not_keep_its_source():
    kept, replaced = report_of(beam(L="10 ft"), beam(L="10 ft", w="1 plf"), files=FILES).calculations
    assert (str(step(kept, "w").source), str(step(replaced, "w").source)) == ("Standard", "Given")


@pytest.mark.parametrize(
    ("calc", "said"),
    [
        (beam(), "givens: has no L"),
        (beam(L="10 ft", W="1 plf"), 'givens.W: is not a given of this calc. Did you mean "w"'),
        (beam(L="10 ft", M="1 lb-ft"), "givens.M: is not a given"),
        (beam(L="ten"), "givens.L: "),
        (beam() | {"template": "none.toml"}, "template: .*cannot be read"),
    ],
)
def test_what_a_template_cannot_use_is_refused(calc, said):
    with pytest.raises(SpecError, match=said):
        report_of(calc, files=FILES)


def test_a_custom_calc_takes_no_joint_keys_from_the_defaults_but_answers_for_its_own():
    defaults = {"method": "nds-2018", "service": {"moisture": "wet"}, "load": {"duration": "snow"}}
    calcs = [custom("a = 1", "a <= 2", id="A"), custom("a = 1", "a <= 2", id="B", service={"moisture": "wet"})]
    source = SpecSource.from_memory("spec.json", json.dumps({"defaults": defaults, "calc": calcs}).encode())
    assert [done.verdict for done in calculate_spec(source).calculations] == ["pass", "conditional pass"]
