"""The NDS's load duration and time effect factors, used with no joint."""

import pytest

from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.asce_7.combinations import equations
from calcreport.standards.nds import duration
from calcreport.standards.nds.editions import EDITIONS
from calcreport.units import STRESS


def combination_factor(is_lrfd, number, kinds):
    factors = {kind: duration.factor_for_load(kind, is_lrfd) for kind in kinds.split()}
    return duration.factor_for_combination(equations("7-16", is_lrfd)[number - 1], factors).magnitude


def test_table_2_3_2():
    factors = [duration.factor_for_duration(each, False).magnitude for each in duration.DURATIONS]
    assert factors == [0.9, 1.0, 1.15, 1.25, 1.6, 1.6, 2.0]


def test_the_caller_can_limit_the_factor_for_impact():
    limit = duration.DurationFactor(duration.C_D.of("1.6"), "Impact.")
    assert duration.factor_for_load("L", False, "impact", limit).magnitude == 1.6


@pytest.mark.parametrize(
    ("number", "kinds", "C_D"), [(1, "D", 0.9), (4, "D L S", 1.15), (4, "D L", 1), (6, "D L W", 1.6)]
)
def test_asd_uses_the_load_with_the_shortest_duration(number, kinds, C_D):
    assert combination_factor(False, number, kinds) == C_D


@pytest.mark.parametrize(
    ("number", "kinds", "factor"), [(1, "D", 0.6), (3, "D S W", 0.8), (4, "D W L", 1), (7, "D E", 1)]
)
def test_lrfd_uses_the_principal_load(number, kinds, factor):
    assert combination_factor(True, number, kinds) == factor


@pytest.mark.parametrize(("is_lrfd", "shear", "perpendicular"), [(False, 207, 180), (True, 311.04, 270.54)])
def test_member_strengths_under_snow(is_lrfd, shear, perpendicular):
    # LRFD: 180 x 2.88 x 0.75 x 0.8, and 180 x 1.67 x 0.90.
    work = Worksheet()
    work.follow(EDITIONS[2018])
    F, time = work.cell("F", 180, STRESS, STATICS), duration.factor_for_load("S", is_lrfd).solve(work)
    assert duration.adjusted_strength(work, is_lrfd, "shear", F, time, "F_v", "Shear").magnitude == pytest.approx(shear)
    assert duration.adjusted_perpendicular(work, is_lrfd, F, "F_cp", "Bearing").magnitude == pytest.approx(
        perpendicular
    )
