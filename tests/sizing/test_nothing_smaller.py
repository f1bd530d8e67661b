"""The search against trying everything."""

import pytest

from tests.support.references.exhaustive_sizing import passes, smaller_layout
from tests.support.references.sized_joints import as_toml, sized

FIR = {
    "species": "Douglas Fir-Larch",
    "end_distance": "6 in",
    "elastic_modulus": "1600 ksi",
    "tension_strength": "825 psi",
    "shear_strength": "170 psi",
}
STRAP = {"material": "A36", "thickness": "0.25 in", "width": "4 in"}
OLD_FIR = {"basic_parallel": "1300 psi", "basic_perpendicular": "275 psi"}
COAST_FIR = {"species": "coast Douglas fir"}


def wood(kind, thickness, width, angle=0, **more):
    return kind | {"thickness": f"{thickness} in", "width": f"{width} in", "angle": f"{angle} deg"} | more


JOINTS = {
    "tear-out governs": ("bolt", "nds-2018", wood(FIR, 3.5, 5.5), STRAP | {"count": 2}, 7000),
    "across the grain": ("bolt", "nds-2024", wood(FIR, 3.5, 7.25, 90), wood(FIR, 1.5, 5.5), 1000),
    "at an angle": ("bolt", "nds-2018", wood(FIR, 5.5, 5.5, 45), wood(FIR, 1.5, 3.5, count=2), 2400),
    "screws in a thin member": ("lag-screw", "nds-2018", wood(FIR, 2.5, 3.5), STRAP, 750),
    "screws by Bulletin 597": ("lag-screw", "usda-597", wood(COAST_FIR, 3.5, 3.5), wood(COAST_FIR, 1.5, 3.5), 500),
    "bolts by the Handbook": ("bolt", "wood-handbook", wood(OLD_FIR, 3.5, 7.25, 90), STRAP | {"count": 2}, 2500),
}


@pytest.mark.parametrize("name", JOINTS)
def test_nothing_smaller_than_the_first_proposal_passes(name):
    calc_type, method, main, side, pounds = JOINTS[name]
    calc = {"id": "J1", "type": calc_type, "method": method, "main": main, "side": side}
    calc["load"] = [{"lateral": f"{pounds} lb"}]
    (best,) = sized(as_toml(calc), count=1)["proposals"]
    diameter, length = best["diameter"]["value"], best["length"] and best["length"]["value"]
    assert best["count"] > 1
    assert smaller_layout(calc, best["count"], diameter, length) is None
    # Trying everything does find the proposal itself.
    assert smaller_layout(calc, best["count"], diameter + 0.01, length)


def test_one_spacing_gives_way_to_the_other_on_a_member_at_an_angle():
    hem_fir = FIR | {"species": "Hem-Fir"}
    main, side = wood(hem_fir, 7.5, 9.25, 30), wood(hem_fir, 1.5, 11.25)
    calc = {"id": "J1", "type": "bolt", "method": "nds-2018", "main": main, "side": side}
    calc["load"] = [{"lateral": "4000 lb"}]
    known = {
        "fastener": {"diameter": "7/8 in"},
        "layout": {"rows": 2, "per_row": 2, "spacing": "4 in", "row_spacing": "2 3/4 in"},
        "main": main | {"edge_distance": "3 1/2 in"},
        "side": side | {"edge_distance": "4 1/4 in"},
    }
    assert passes(calc | known)
    assert sized(as_toml(calc), count=1)["proposals"][0]["count"] <= 4
