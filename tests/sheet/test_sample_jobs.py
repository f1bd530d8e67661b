"""The samples that are whole jobs: every calc native and a plain PASS, within its pages, with loads that add up."""

import re
from collections import Counter
from functools import cache

import pytest

import calcreport
from tests.support.pages import page_texts
from tests.support.specs import SAMPLES

# The most pages for each calc, by what it is.
JOBS = {
    "deck-submittal": {"J1": 2, "H1": 1, "L1": 3, "B1": 3, "H2": 1, "P1": 2, "H3": 1, "F1": 2, "G1": 2, "G2": 3},
}


@cache
def calcs_of(name):
    return {calc["id"]: calc for calc in calcreport.check(SAMPLES / f"{name}.toml")["calcs"]}


@pytest.mark.parametrize("name", JOBS)
def test_every_calc_is_native_and_a_plain_pass(name):
    assert list(calcs_of(name)) == list(JOBS[name])
    for calc in calcs_of(name).values():
        assert (calc["status"], calc["conditions"]) == ("pass", []) and calc["type"] != "custom", calc["id"]
    assert "exclude" not in (SAMPLES / f"{name}.toml").read_text("utf-8")


@pytest.mark.parametrize("name", JOBS)
def test_a_job_keeps_to_its_pages(name):
    pages = page_texts(calcreport.render(SAMPLES / f"{name}.toml"))
    counts = Counter(re.search(r"Calc (\w+)", page)[1] for page in pages)
    assert {calc: counts[calc] for calc, most in JOBS[name].items() if not 0 < counts[calc] <= most} == {}
    assert name != "deck-submittal" or len(pages) <= 28
