"""An override stands, but the sheet says where it claims more than the NDS does."""

import pytest

from tests.support.nds import STEEL, bolt, lag
from tests.support.references.nds_reference import group_action
from tests.support.specs import notes, result

ROW = {"per_row": 12, "spacing": "3 in"}
PULLED = {"side": STEEL, "fastener__length": "5 in", "load": [{"withdrawal": "300 lb"}]}
ROW_FACTOR = group_action(12, 3, 180000 * 0.75**1.5, 1.6e6 * 3.5 * 5.5, 1.6e6 * 3 * 5.5)


def loaded(**load):
    return {"load": [{"lateral": "500 lb", **load}]}


@pytest.mark.parametrize(
    ("joint", "change", "warning"),
    [
        (
            bolt,
            loaded(duration="permanent", duration_factor=1.6),
            "Load duration factor (load 1) = 1.6 is above the 0.9 ",
        ),
        (bolt, loaded(storage=True, time_effect=1) | {"design": "LRFD"}, "(load 1) = 1 is above the 0.7 "),
        (bolt, {"service__moisture": "wet", "factors__wet_service": 1}, "Wet service factor = 1 is above the 0.7 "),
        (bolt, {"service__temperature": "130 degF", "factors__temperature": 0.9}, "is above the 0.7 "),
        (bolt, {"service__temperature": "200 degF", "factors__temperature": 0.5}, "where the NDS has no factor"),
        (bolt, {"main__end_distance": "2.625 in", "factors__geometry": 1}, "Geometry factor = 1 is above the 0.5 "),
        (bolt, {"layout": ROW, "factors__group_action": 1}, f"is above the {ROW_FACTOR:.4f} "),
        (bolt, {"layout": ROW, "fastener__slip_modulus": "10 lb/in"}, "is below the 116900 lb/in"),
        (bolt, {"main__bearing_strength": "20000 psi"}, "is above the 5600 psi"),
        (bolt, {"main__angle": "90 deg", "main__bearing_strength": "5600 psi"}, "is above the 2600 psi"),
        (bolt, {"fastener__yield_strength": "90 ksi"}, "is above the 45000 psi"),
        (bolt, {"main__specific_gravity": 0.7}, "is above the 0.5 "),
        (bolt, {"main__wood": "hardwood"}, "Douglas Fir-Larch is a softwood"),
        (lag, {"fastener__root_diameter": "0.5 in"}, "is above the 0.371 in"),
        (lag, {"main__grain": "end", "factors__end_grain": 1}, "is above the 0.67 "),
        (lag, PULLED | {"fastener__withdrawal_value": "3780 lb/in"}, "is above the 378.4 lb/in"),
        (lag, PULLED | {"service__moisture": "wet", "factors__wet_service_withdrawal": 1}, "is above the 0.7 "),
    ],
)
def test_an_override_that_claims_more_is_warned_of(joint, change, warning):
    assert warning in notes(joint(**change), "warnings")


@pytest.mark.parametrize(
    ("joint", "change"),
    [
        (bolt, loaded(duration_factor=1.33)),
        (bolt, loaded(duration="wind", duration_factor=1.33)),
        (bolt, {"factors__wet_service": 0.7}),
        (bolt, {"layout": ROW, "factors__group_action": 0.5}),
        (bolt, {"main__specific_gravity": 0.46, "fastener__yield_strength": "45 ksi"}),
        (lag, PULLED | {"fastener__withdrawal_value": "379 lb/in"}),
    ],
)
def test_one_that_claims_no_more_is_not(joint, change):
    assert notes(joint(**change), "warnings") == ""


def test_a_group_action_factor_that_is_given_needs_no_moduli():
    done = bolt(layout=ROW, main__elastic_modulus=None, factors__group_action=0.9)
    assert (done.status, result(done, "C_g")) == ("pass", 0.9)
