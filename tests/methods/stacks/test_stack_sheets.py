"""The sheets and the sizing of knife plates, many members and bent plates."""

import pytest

from calcreport.record.pdf import render_pdf
from tests.methods.stacks.test_bent_plates import ANGLE, GUARD
from tests.methods.stacks.test_knife_plates import BEAM, POST, TIE
from tests.support.pages import layout_faults, page_texts
from tests.support.specs import changed, report_of

PLANK = {"size": "2x6 DF #2", "count": 2}
PLANKS = changed(TIE, joint="splice", main=PLANK, side=PLANK)


@pytest.mark.parametrize(
    ("units", "calcs"), [("us", [(BEAM, 4), (GUARD, 4), (PLANKS, 3)]), ("si", [(POST, 4), (ANGLE, 4)])]
)
def test_each_sheet_is_within_its_page_count(units, calcs):
    pdf = render_pdf(report_of(*(calc for calc, _ in calcs), page_numbers="by-calc", units=units))
    text = "".join(page_texts(pdf))
    for number, (_, pages) in enumerate(calcs, 1):
        assert f"C{number}-1 of" in text
        assert f"C{number}-{pages + 1} of" not in text
    assert layout_faults(pdf) == []
