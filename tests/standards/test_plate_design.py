"""A bolted plate with no joint, against hand calculations from AISC 360-22, Chapter J."""

from dataclasses import replace
from math import pi

import pytest
from pytest import approx

from calcreport.engine.calculation import Identity, Status
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aisc_360.bolts import GRADES
from calcreport.standards.steel.bolts import BoltGroup
from calcreport.standards.steel.demands import SteelLoad
from calcreport.standards.steel.design import design_steel
from calcreport.standards.steel.layout import BoltedPlate, lay_out_plate
from calcreport.standards.steel.materials import STEELS
from calcreport.standards.steel.pattern import DesignBasis, Pattern
from calcreport.standards.steel.plates import Buckling, LoadedPlate, PlateAction
from calcreport.standards.steel.shank import Shank
from calcreport.units import FORCE, LENGTH, NUMBER


def value(symbol, magnitude, dimension=LENGTH):
    return Worksheet().cell(symbol, magnitude, dimension, GEOMETRY, [symbol])


def force(magnitude):
    return value("P", magnitude, FORCE)


# A 1/4 x 6 in A36 plate with two rows of three 3/4 in A307 bolts, at 3 in each way.
PATTERN = Pattern(value("n_r", 2, NUMBER), value("n", 3, NUMBER), value("s", 3), value("g", 3))
PLATE = BoltedPlate(
    STEELS["A36"],
    value("t", 0.25),
    PATTERN,
    value("D", 0.75),
    value("D_h", 13 / 16),
    w=value("w", 6),
    e=value("e", 1.5),
)
BOLTS = BoltGroup(Shank(PLATE.D, GRADES["A307"]), PATTERN)
A_B = pi * 0.75**2 / 4
# Along one row and across to the far side: Agv = 7.5 t, Anv = (7.5 - 2.5 x 7/8) t, and Ant = (4.5 - 1.5 x 7/8) t.
BLOCK_SHEAR = (min(0.6 * 58_000 * 5.3125, 0.6 * 36_000 * 7.5) + 58_000 * 3.1875) * 0.25


def design(loads, plate=PLATE, method="LRFD", buckling=None):
    work, basis = Worksheet(), DesignBasis(method)
    work.loaded = bool(loads)
    layout = plate and lay_out_plate(work, plate, basis)
    design_steel(work, basis, loads, layout and LoadedPlate(layout, PlateAction(), buckling or Buckling()), BOLTS)
    return work.finish(Identity("P", "", "", "", "", ""))


@pytest.mark.parametrize(("method", "yielding", "rupture"), [("LRFD", 0.9, 0.75), ("ASD", 1 / 1.67, 1 / 2)])
def test_a_plate_in_tension(method, yielding, rupture):
    calc = design([SteelLoad("Small", force(10_000)), SteelLoad("Large", force(30_000))], method=method)
    strengths = {
        "plate_yield": yielding * 36_000 * 6 * 0.25,
        "plate_rupture": rupture * 58_000 * (6 - 2 * 7 / 8) * 0.25,
        "plate_block_shear": rupture * BLOCK_SHEAR,
        "plate_bearing": rupture * 6 * 2.4 * 0.75 * 0.25 * 58_000,
        "plate_tear_out": rupture * 6 * 1.2 * (1.5 - 13 / 32) * 0.25 * 58_000,
        "bolt_shear": rupture * 6 * 27_000 * A_B,
    }
    assert {name: result.magnitude for name, result in calc.results.items()} == approx(strengths)
    assert {check.id: check.case for check in calc.checks if not check.is_limit} == dict.fromkeys(strengths, "Large")
    assert (calc.status, calc.governing.id, calc.conditions) == (Status.PASS, "plate_rupture", ())
    assert {"P", "w", "t", "D_h", "n_r"} <= set(calc.governing.keys)


def test_a_reversed_load_needs_a_buckling_length():
    loads = [SteelLoad("Push", force(20_000), is_reversed=True)]
    assert [condition.id for condition in design(loads).conditions] == ["plate_buckling"]
    calc = design(loads, buckling=Buckling(value("L", 12)))
    F_e = pi**2 * 29e6 / (12 * 12**0.5 / 0.25) ** 2
    assert (calc.status, calc.governing.id, calc.conditions) == (Status.FAIL, "plate_compression", ())
    assert calc.governing.capacity.magnitude == approx(0.9 * 0.877 * F_e * 6 * 0.25)


def test_shear_can_make_the_smaller_tension_govern_the_bolts():
    loads = [SteelLoad("Tension", tension=force(50_000)), SteelLoad("Both", force(40_000), tension=force(40_000))]
    (check,) = [check for check in design(loads, plate=None).checks if check.id != "bolt_shear"]
    F_nt = 1.3 * 45_000 - 45_000 / (0.75 * 27_000) * 40_000 / (6 * A_B)
    assert (check.id, check.case) == ("bolt_tension_with_shear", "Both")
    assert check.capacity.magnitude == approx(0.75 * 6 * F_nt * A_B)


def test_holes_that_break_out_leave_the_plate_no_strength():
    calc = design([], replace(PLATE, w=value("w", 3.5)))
    assert [check.id for check in calc.checks if check.status is Status.FAIL] == ["plate_side_distance"]
    assert list(calc.results) == ["bolt_shear"]
