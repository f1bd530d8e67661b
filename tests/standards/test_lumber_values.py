"""Lumber with no joint. Expected values are the NDS Supplement's, multiplied out here."""

import subprocess
import sys

import pytest

from calcreport.engine.formula import Constant
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.editions import EDITIONS, NDS
from calcreport.standards.nds.lumber.graded import Factor, GradedLumber, Service
from calcreport.standards.nds.lumber.section import Section
from calcreport.standards.nds.lumber.tables import NotTabulatedError, find_row
from calcreport.units import STRESS

FIR = "Douglas Fir-Larch"


@pytest.fixture
def work():
    sheet = Worksheet()
    sheet.follow(EDITIONS[2018])
    return sheet


def lumber(grade, section, **options):
    return GradedLumber(find_row(FIR, grade, section), section, **options)


def test_plain_values_give_adjusted_design_values(work):
    joist = lumber("No. 2", Section((2, 8)), service=Service(is_wet=True, temperature=120), is_incised=True)
    values = [joist.design_value(work, kind).magnitude for kind in ("tension", "shear", "compression", "modulus")]
    assert values == pytest.approx(
        [575 * 1.2 * 0.9 * 0.8, 180 * 0.97 * 0.7 * 0.8, 1350 * 1.05 * 0.8 * 0.7 * 0.8, 1.6e6 * 0.9 * 0.9 * 0.95]
    )


def test_glulam_shear_is_reduced_only_if_the_caller_says_so(work):
    section = Section(laminations=10)
    reduction = Factor("C_vr", Constant("C_vr", "0.72", "Shear reduction factor", NDS.at("5.3.10")), "At a notch.")
    plain = lumber("24F-V4", section, tag="a")
    reduced = lumber("24F-V4", section, tag="b", extra_factors={"shear": reduction})
    assert plain.design_value(work, "shear").magnitude == 265
    assert reduced.design_value(work, "shear").magnitude == pytest.approx(265 * 0.72)


def test_a_value_is_printed_once_even_if_a_draft_needed_it_first(work):
    joist = lumber("No. 2", Section((2, 8)))
    assert not joist.design_value(work.draft(), "tension").origin
    assert joist.design_value(work, "tension").origin == joist.design_value(work, "tension").origin == "s3"


@pytest.mark.parametrize("kind", ["tension", "shear"])  # with a factor, and with none
def test_a_value_depends_on_the_callers_keys(work, kind):
    keys = frozenset({"member.grade", "service.moisture"})
    assert lumber("No. 2", Section((2, 8)), keys=keys).design_value(work, kind).keys == keys


@pytest.mark.parametrize("year", EDITIONS)
def test_the_supplement_is_that_of_the_edition(work, year):
    work.follow(EDITIONS[year])
    lumber("No. 2", Section((2, 8))).warn_if_above(work, "shear", work.given("F_v", "F", "", 200, STRESS, "", None))
    (note,) = work.finish(None).notes
    assert str(note.source) == f"NDS Supplement {year}, Table 4A"


def test_what_the_tables_lack_has_no_value(work):
    with pytest.raises(NotTabulatedError, match="boards"):
        find_row(FIR, "No. 2", Section((1, 6)))
    with pytest.raises(NotTabulatedError, match="temperature"):
        lumber("No. 2", Section((2, 8)), service=Service(temperature=160)).design_value(work, "shear")


def test_lumber_imports_no_method_and_no_keys():
    code = "import sys, calcreport.standards.nds.lumber.graded; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not [name for name in modules if name.startswith(("calcreport.methods", "calcreport.keys"))]
