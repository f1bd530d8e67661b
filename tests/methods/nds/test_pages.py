"""How NDS joints fall on the page."""

import pytest

from calcreport.record.pdf import render_pdf
from calcreport.sheet.html import standalone_html
from calcreport.sheet.options import RenderOptions
from tests.support.nds import BOLT, STEEL
from tests.support.pages import layout_faults, page_texts
from tests.support.small_fasteners import NAILED
from tests.support.specs import changed, report_of

ROW = {"per_row": 3, "spacing": "3 in"}


@pytest.mark.parametrize("side", [STEEL | {"count": 2}, BOLT["side"] | {"count": 1}], ids=["plates", "wood"])
def test_a_bolted_joint_takes_at_most_three_pages_or_four_with_plates(side):
    pages = page_texts(render_pdf(report_of(changed(BOLT, side=side, layout=ROW))))
    assert len(pages) <= (4 if "material" in side else 3)


BEAM_TO_POST = changed(
    BOLT,
    layout={"rows": 2, "per_row": 2, "spacing": "3 in", "row_spacing": "3.25 in"},
    main__edge_distance="1.125 in",
    side__count=1,
    side__angle="90 deg",
    side__width="9.25 in",
    side__edge_distance="3 in",
)


def test_two_rows_between_crossing_timbers_take_at_most_three_pages():
    assert len(page_texts(render_pdf(report_of(BEAM_TO_POST)))) <= 3


def test_the_checks_leave_out_distances_that_are_met_but_name_one_that_is_not():
    def checks(calc, **options):
        return standalone_html(report_of(calc), RenderOptions(**options)).partition("hecks</h2>")[2]

    short = checks(changed(BEAM_TO_POST, side__end_distance="1 in"))
    assert "End distance, side" in short
    assert "End distance, main" not in short
    assert "End distance, main" in checks(BEAM_TO_POST, brief=True)
    assert "End distance, main" in checks(BEAM_TO_POST, checker=True)


def test_the_longest_lines_fit_the_page():
    # Unlike members give k1 its most digits, and stiff ones make those of Cg cancel.
    stiff = {"material": "A36", "thickness": "1.1 in", "width": "23 in"}
    joint = changed(BOLT, side=stiff, main__thickness="11.3 in", main__width="47 in", layout=ROW | {"per_row": 12})
    assert layout_faults(render_pdf(report_of(joint, units="si", paper="a4"))) == []


def test_a_simple_nailed_joint_takes_at_most_two_pages():
    assert len(page_texts(render_pdf(report_of(changed(NAILED, load=[{"lateral": "100 lb"}]))))) <= 2
