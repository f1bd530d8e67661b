"""The historic methods' checks list the keys that would change their outcome, including choices and defaults."""

import pytest

from calcreport.methods.registry import find_method
from tests.support.specs import worked


@pytest.mark.parametrize(
    ("type", "method", "id", "keys"),
    [
        ("bearing", "fpl-1203", "bearing", "parallel perpendicular angle load[1].lateral"),
        ("beam", "fpl-1184", "moment", "span section.shape section.depth bending_strength bending_basis"),
        ("beam", "fpl-1184", "shear", "span section.shape section.width shear_strength load[1].uniform"),
        ("column", "fpl-1184", "axial_column", "section.butt_diameter column_strength load[1].axial"),
        ("column", "fpl-1184", "axial_small_end", "section.diameter short_column_strength"),
        ("bolt", "wood-handbook", "lateral", "main.class_parallel main.angle side.material layout.rows"),
        ("bolt", "naca-296", "lateral", "side.count main.wood readings.curve_a readings.curve_d layout.per_row"),
        ("bolt", "naca-296", "shear_total", "layout.spacing main.shear_strength"),
        ("bolt", "naca-296", "cross_bolts", "cross_bolts main.width fastener.diameter"),
        ("washer", "naca-296", "withdrawal", "fastener.washer_diameter readings.curve_d layout.per_row"),
        ("lag-screw", "usda-597", "lateral", "main.species side.angle service.moisture fastener.length layout.rows"),
        ("lag-screw", "usda-597", "withdrawal", "main.species main.grain fastener.tensile_strength"),
        ("lag-screw", "usda-597", "penetration", "main.species fastener.length side.thickness"),
    ],
)
def test_a_starters_check_lists_the_keys_behind_it(type, method, id, keys):
    (check,) = [check for check in worked(find_method(type, method).starter_calc).checks if check.id == id]
    assert set(keys.split()) <= set(check.keys)
