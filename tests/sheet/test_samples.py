"""Every sample and starter, as a real PDF."""

import re

import pytest

from calcreport.methods.registry import all_methods
from calcreport.pipeline import calculate_spec
from calcreport.record.pdf import render_pdf
from calcreport.sheet.html import standalone_html
from calcreport.sheet.notation import set_number
from calcreport.sheet.packing import short_citation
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
        if report.project.page_numbers == "continuous":
            assert f"Page {number} of {len(pages)}" in page
        else:
            assert re.search(r"Page ([ivx]+ of [ivx]+|\w+-\d of \d)", page)
        assert report.project.name in page
    text = "".join(pages).replace(" ", "")
    for calculation in report.calculations:
        for step in calculation.printed_steps:
            assert set_number(step.value.shown.text) in text
            assert any(cited.replace(" ", "") in text for cited in (str(step.source), short_citation(step.source)))
        for step in calculation.folded:
            assert set_number(step.value.shown.text) in text and step.source.locator.replace(" ", "") in text
    if len(report.calculations) == 1:
        assert list(overflowing_boxes(report)) == []


MAX_PAGES = {"sole-plate": 2, "deck-ledger": 3, "ledger-screws": 3, "knee-brace": 3, "guard-post": 3}
MAX_PAGES |= {"tension-splice": 4, "sill-plate": 4}  # with steel plates or concrete


@pytest.mark.parametrize("name", MAX_PAGES)
def test_a_sample_joint_keeps_to_its_pages(name):
    report = calculate_spec(SpecSource.from_path(SAMPLES / f"{name}.toml"))
    assert len(page_texts(render_pdf(report))) <= MAX_PAGES[name]


@pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")  # many variations are far outside practice
@pytest.mark.parametrize("method", all_methods(), ids=lambda method: f"{method.type} {method.name}")
def test_every_variation_of_a_method_can_be_drawn_and_set(method):
    calcs = [{**calc, "id": f"V{number}"} for number, (calc, _) in enumerate(variations(method)[:40])]
    report = report_of(*calcs, units="si")
    html = standalone_html(report)
    assert html.count('class="line math first') == sum(
        len(calculation.printed_steps) for calculation in report.calculations
    )
    assert " nan" not in html


def test_a_nailed_ledger_keeps_to_two_pages():
    ledger = {
        "id": "C1",
        "type": "nail",
        "method": "nds-2024",
        "joint": "ledger",
        "side": {"size": "2x8 DF #2"},
        "main": {"size": "(2) 2x10 DF #2"},
        "fastener": {"size": "16d common"},
        "layout": {"per_row": 3, "spacing": "2 in", "every": "16 in"},
        "load": [{"kind": "D", "vertical": "40 plf"}, {"kind": "S", "vertical": "100 plf"}],
    }
    assert len(page_texts(render_pdf(report_of(ledger)))) == 2
