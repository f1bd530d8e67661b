"""What helps a checker: links, ticks, revision bars, and the brief copy."""

import io
import re
import subprocess

import pytest
from PIL import Image

from calcreport.pipeline import calculate_spec
from calcreport.printing.composition import compose
from calcreport.record.pdf import render_pdf
from calcreport.sheet.html import standalone_html
from calcreport.sheet.notation import set_number
from calcreport.sheet.options import Changes, RenderOptions, Since
from calcreport.spec.source import SpecSource
from tests.support.bearings import loaded
from tests.support.pages import layout_faults, links, page_texts, page_words
from tests.support.specs import SAMPLES, report_of

SINCE = Since(
    "revision A",
    (Changes("C1", inputs=("perpendicular", "gap"), steps=("N",), checks=(("Bearing", "D"),), verdict=True),),
    removed=("C9",),
)


@pytest.fixture(scope="module")
def cleat():
    return calculate_spec(SpecSource.from_path(SAMPLES / "lag-screw-cleat.toml"))


def substituted_values(calculation):
    """Each as it is printed, with the words that start its step or input."""
    starts = {step.value.origin: f"{step.number} {step.label.split()[0]}" for step in calculation.printed_steps}
    starts |= {entry.value.origin: entry.label for entry in calculation.inputs if entry.value}
    arguments = [a for step in calculation.printed_steps if step.working for a in step.working.arguments.values()]
    return [
        (set_number(argument.text), argument.origin, starts[argument.origin])
        for argument in arguments
        if argument.origin
    ]


def test_each_substituted_value_leads_to_its_origin_in_the_pdf(cleat):
    found = list(links(render_pdf(cleat)))
    values = substituted_values(cleat.calculations[0])
    assert len(values) > 40
    for text, _, start in values:
        # A step that shares its row has its formula just under its label, so their words are interleaved.
        words = start.split()
        assert any(text in link.text and all(word in link.target_line for word in words) for link in found), start


def test_each_substituted_value_leads_to_its_origin_in_html(cleat):
    html = standalone_html(cleat)
    for text, origin, _ in substituted_values(cleat.calculations[0]):
        assert re.search(f'<a href="#calc-L1-{origin}"[^>]*>{re.escape(text)}', html)


@pytest.mark.parametrize("brief", [False, True])
def test_every_link_in_html_has_one_target(brief):
    report = calculate_spec(SpecSource.from_path(SAMPLES / "package.toml"))
    html = standalone_html(report, RenderOptions(brief=brief, checker=True))
    ids = re.findall(r' id="([^"]*)"', html)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'href="#([^"]*)"', html)) <= set(ids)


def test_a_brief_copy_keeps_all_but_the_working_and_says_so(cleat):
    text = " ".join(page_texts(render_pdf(cleat, RenderOptions(brief=True))))
    for kept in (
        "omits the calculation steps",
        "Inputs",
        "Checks",
        "Not checked",
        "Basis of calculation",
        "References",
    ):
        assert kept in text
    assert "Thread length, with the tip" not in text


def ink_in_margin(pdf, x):
    """The first page's words that have ink level with them, `x` points from the left of the paper."""
    picture = subprocess.run(["pdftoppm", "-gray", "-l", "1", "-r", "144"], input=pdf, capture_output=True, check=True)
    image = Image.open(io.BytesIO(picture.stdout))
    _, _, words = next(page_words(pdf))

    def is_inked(word):
        y = word.top + word.bottom  # its middle, in pixels of half a point
        return image.crop((2 * x - 2, y - 2, 2 * x + 2, y + 2)).getextrema()[0] < 200

    return " ".join(word.text for word in words if is_inked(word))


def test_bars_stand_beside_what_changed_and_nothing_else():
    pdf = render_pdf(report_of(loaded(3000)), RenderOptions(since=SINCE))
    barred = ink_in_margin(pdf, 46)
    for changed in ("Utilization 0.91", "across the grain", "Bearing value at", "ratio 0.91"):
        assert changed in barred
    for unchanged in ("along the grain", "Angle of the load", "Historic", "Assumptions"):
        assert unchanged not in barred
    text = page_texts(pdf)[0]
    for said in ("changed since revision A", "No longer among the inputs: Gap", "Withdrawn: C9"):
        assert said in text


def test_a_new_calc_is_barred_from_top_to_bottom():
    pdf = render_pdf(report_of(loaded(3000)), RenderOptions(since=Since("", (Changes("C1", added=True),))))
    assert all(word in ink_in_margin(pdf, 46) for word in ("Historic", "new since the earlier revision", "ratio"))


def test_the_checker_gets_ticks_and_a_place_to_sign():
    report, options = report_of(loaded(3000), checked="Checker Name"), RenderOptions(checker=True)
    pdf = render_pdf(report, options)
    assert all(word in ink_in_margin(pdf, 583.5) for word in ("Bearing value", "3000 lb", "ratio"))
    assert ink_in_margin(render_pdf(report), 583.5) == ""
    assert "Checked by Checker Name" in page_texts(pdf)[-1]
    assert layout_faults(pdf) == []
    assert "checker" in compose(report, options).boxes


def test_a_failed_limit_says_what_it_means_among_the_checks():
    html = standalone_html(
        calculate_spec(SpecSource.from_path(SAMPLES / "failing-joint.toml")), RenderOptions(brief=True)
    )
    assert "The joint is not permitted with less." in html.partition("<h2>Checks</h2>")[2]


def test_options_come_back_from_json():
    options = RenderOptions(brief=True, attachments=False, since=SINCE)
    assert RenderOptions.from_json(options.to_json()) == options
    with pytest.raises(ValueError, match="unknown"):
        RenderOptions.from_json({"unknown": 1})
