"""Every sample and starter, as a real PDF."""

import pytest

from calcreport.methods.registry import all_methods
from calcreport.pipeline import calculate_spec
from calcreport.record.pdf import render_pdf
from calcreport.sheet.html import standalone_html
from calcreport.sheet.notation import set_number
from calcreport.spec.source import SpecSource
from tests.support.pages import layout_faults, overflowing_boxes, page_texts
from tests.support.specs import SAMPLES, report_of
from tests.support.variations import variations

SPECS = [path for path in sorted(SAMPLES.glob("*.toml")) if "[[calc]]" in path.read_text("utf-8")]


@pytest.mark.parametrize("path", SPECS, ids=lambda path: path.stem)
def test_a_sample_prints_every_result_and_source_within_its_margins(path):
    report = calculate_spec(SpecSource.from_path(path))
    pdf = render_pdf(report)
    pages = page_texts(pdf)
    assert layout_faults(pdf) == []
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page
        assert report.project.name in page
    text = "".join(pages).replace(" ", "")
    for calculation in report.calculations:
        for step in calculation.steps:
            assert set_number(step.value.text) in text
            assert str(step.source).replace(" ", "") in text
    if len(report.calculations) == 1:
        assert list(overflowing_boxes(report)) == []


@pytest.mark.parametrize("name", ["tension-splice", "knee-brace"])
def test_an_ordinary_bolted_joint_takes_at_most_five_pages(name):
    assert len(page_texts(render_pdf(calculate_spec(SpecSource.from_path(SAMPLES / f"{name}.toml"))))) <= 5


@pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")  # many variations are far outside practice
@pytest.mark.parametrize("method", all_methods(), ids=lambda method: f"{method.type} {method.name}")
def test_every_variation_of_a_method_can_be_drawn_and_set(method):
    calcs = [{**calc, "id": f"V{number}"} for number, (calc, _) in enumerate(variations(method)[:40])]
    report = report_of(*calcs, units="si")
    html = standalone_html(report)
    assert html.count('class="symbol"') >= sum(len(calculation.steps) for calculation in report.calculations)
    assert " nan" not in html
