"""The samples that are whole jobs: every calc native and a plain PASS, within its pages, with loads that add up."""

import re
from collections import Counter
from functools import cache

import pytest

from calcreport.figures.framing import Envelopes
from calcreport.pipeline import calculate_spec
from calcreport.record.pdf import render_pdf
from calcreport.sheet.closing import already_tabulated
from calcreport.sheet.front import Front
from calcreport.spec.source import SpecSource
from tests.support.pages import page_texts
from tests.support.specs import SAMPLES

# The most pages for each calc, by what it is.
JOBS = {
    "deck-submittal": {"J1": 2, "H1": 1, "L1": 3, "B1": 3, "H2": 1, "P1": 2, "H3": 1, "F1": 2, "G1": 2, "G2": 3},
    "remodel": {"J1": 2, "H1": 1, "A1": 4, "B1": 2, "N1": 2, "H2": 1, "P1": 2, "H3": 1, "F1": 2},
    "pavilion": {"J1": 3, "H1": 1, "B1": 2, "K1": 4, "H2": 1, "K2": 3, "K3": 2, "H3": 1, "P1": 2, "H4": 1}
    | {"A1": 4, "F1": 2},
}


@cache
def report_for(name):
    return calculate_spec(SpecSource.from_path(SAMPLES / f"{name}.toml"))


def calculations(name):
    return {calc.identity.id: calc for calc in report_for(name).calculations}


@pytest.mark.parametrize("name", JOBS)
def test_every_calc_is_native_and_a_plain_pass(name):
    assert list(calculations(name)) == list(JOBS[name])
    for calc in calculations(name).values():
        assert calc.verdict == "pass" and not (calc.conditions or calc.is_custom or calc.unused), calc.identity.id
    assert "exclude" not in (SAMPLES / f"{name}.toml").read_text("utf-8")


@pytest.mark.parametrize("name", JOBS)
def test_a_job_keeps_to_its_pages(name):
    pages = page_texts(render_pdf(report_for(name)))
    counts = Counter(re.search(r"Calc (\w+)", page)[1] for page in pages)
    assert {calc: counts[calc] for calc, most in JOBS[name].items() if not 0 < counts[calc] <= most} == {}
    assert name != "deck-submittal" or len(pages) <= 28


def test_the_decks_footing_carries_its_share_of_the_live_load():
    # Half of the 9 ft joists bear on the beam, whose middle post takes 5/4 of an 8 ft span.
    inputs = {each.key: each.value for each in calculations("deck-submittal")["F1"].inputs}
    assert inputs["load[1].reaction.L.axial"].magnitude == pytest.approx(60 * 4.5 * 8 * 5 / 4)


def test_the_shear_envelope_labels_the_greater_peak_over_a_support():
    rafter = calculations("pavilion")["J1"]
    (figure,) = (each for each in rafter.figures if isinstance(each, Envelopes))
    peaks = [peak.value for peak in figure.envelopes[0].peaks]
    assert min(peaks) == pytest.approx(-max(peaks))  # the rafter is symmetric


def test_a_calc_that_takes_a_reaction_lists_no_check_twice_and_no_spare_value_of_a_product():
    beam, hanger = (calculations("remodel")[name] for name in ("B1", "H1"))
    assert already_tabulated(beam) == list(beam.checks)
    assert hanger.unused == ()


def test_the_references_list_each_publication_once():
    report = report_for("pavilion")
    found = {each.name: each.reference for each in Front(report, report.calculations).documents}
    assert "IBC" not in found and "before 2024" in found["IBC 2024"]
    assert "Chapter 17" in found["ACI 318-19"] and "footings" in found["ACI 318-19"]


def test_a_long_table_of_cases_keeps_the_governing_one_and_the_uplift():
    (table,) = (each for each in calculations("pavilion")["P1"].tables if "load cases" in each.title)
    names = [row[1] for row in table.rows]
    assert table.title.startswith(f"The {len(names)} most critical of 14 load cases")
    assert {"D + 0.45W (Down) + 0.525S", "0.6D + 0.6W (Up)"} < set(names)
