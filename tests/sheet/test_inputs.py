"""How the sheet's table of inputs words a member's sides."""

import pytest

from calcreport.sheet.inputs import as_given, restated
from tests.support.specs import worked

BEAM = {"type": "beam", "method": "nds-2018", "span": "10 ft", "load": [{"uniform": "100 plf"}]}


@pytest.mark.parametrize(
    ("member", "units", "expected"),
    [
        ({"size": "5.125x15", "grade": "24F-V4"}, "us", "5.125 in (from 5.125x15)"),
        ({"size": "5.125x15", "grade": "24F-V4"}, "si", "130.175 mm (from 5.125x15)"),
        ({"size": "5.125x15", "grade": "24F-V4", "breadth": "5 in"}, "us", "5 in"),
        ({"size": "4x10 DF #2"}, "us", "4x10 dressed = 3.5 in"),
    ],
)
def test_a_breadth_is_never_equated_with_an_actual_size(member, units, expected):
    (entry,) = (each for each in worked(BEAM | {"member": member}, units=units).inputs if each.key == "member.breadth")
    assert " ".join(" = ".join(filter(None, (as_given(entry), restated(entry)))).split()) == expected
