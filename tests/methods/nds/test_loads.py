"""Adjustment factors, load cases, the members' own strengths, and bearing."""

import pytest

from calcreport.engine.calculation import Grid
from calcreport.engine.charts import Chart
from tests.support.nds import BOLT_Z, STEEL, bolt, check, checks
from tests.support.specs import notes, result, step, worked

BEARING = {
    "type": "bearing",
    "method": "nds-2024",
    "parallel": "1350 psi",
    "perpendicular": "625 psi",
    "angle": "30 deg",
}


def hankinson_at_30(P, Q):
    return P * Q / (P / 4 + Q * 3 / 4)


@pytest.mark.parametrize(
    ("duration", "C_D", "time_effect"),
    [
        ("permanent", 0.9, 0.6),
        ("normal", 1, 0.8),
        ("snow", 1.15, 0.8),
        ("construction", 1.25, 0.8),
        ("wind", 1.6, 1),
        ("seismic", 1.6, 1),
        ("impact", 1.6, 1),
    ],
)
def test_each_duration_in_both_formats(duration, C_D, time_effect):
    load = [{"lateral": "500 lb", "duration": duration}]
    assert result(bolt(load=load), "lateral") == pytest.approx(BOLT_Z * C_D)
    factored = bolt(load=load, design="LRFD")
    assert result(factored, "lateral") == pytest.approx(BOLT_Z * 3.32 * 0.65 * time_effect)
    assert result(factored, "net_section") == pytest.approx(800 * 2.7 * 0.8 * time_effect * 3 * (5.5 - 0.8125))
    assert result(factored, "row_tear_out") == pytest.approx(180 * 2.88 * 0.75 * time_effect * 3 * 6)


def test_storage_has_its_own_time_effect():
    done = bolt(design="LRFD", load=[{"lateral": "500 lb", "storage": True}])
    assert result(done, "lateral") == pytest.approx(BOLT_Z * 3.32 * 0.65 * 0.7)


@pytest.mark.parametrize(
    ("service", "factor"),
    [
        ({"moisture": "wet"}, 0.7),
        ({"moisture": "occasionally-wet"}, 0.7),
        ({"moisture": "wet", "fabricated": "wet"}, 0.7),
        ({"fabricated": "wet"}, 1),
        ({"temperature": "100 degF"}, 1),
        ({"temperature": "125 degF"}, 0.8),
        ({"temperature": "55 °C"}, 0.7),
        ({"temperature": "110 degF", "moisture": "wet"}, 0.7 * 0.7),
        ({"temperature": "150 degF", "moisture": "wet"}, 0.7 * 0.5),
    ],
)
def test_moisture_and_temperature(service, factor):
    assert result(bolt(service=service), "lateral") == pytest.approx(BOLT_Z * factor)


@pytest.mark.parametrize(
    ("change", "C_M"),
    [
        ({"layout": {"per_row": 3}}, 1),
        ({"layout": {"rows": 2}}, 0.4),
        ({"layout": {"rows": 2, "plate_per_row": True}}, 1),
        ({"layout": {"per_row": 2}, "main__angle": "90 deg"}, 0.4),
        ({"main__angle": "90 deg"}, 1),
        ({"layout": {"rows": 2}, "main__angle": "90 deg"}, 0.4),
        ({"layout": {"rows": 2}, "main__angle": "90 deg", "side__angle": "90 deg"}, 1),
    ],
)
def test_wood_built_wet_loses_most_where_it_cannot_shrink(change, C_M):
    assert step(bolt(**change, service={"fabricated": "wet"}), "C_M").value.number == C_M


def test_beyond_the_temperature_table_there_is_no_value_unless_the_engineer_gives_the_factor():
    hot = bolt(service={"temperature": "160 degF"})
    assert hot.status == "fail"
    assert "lateral" not in hot.results
    given = bolt(service={"temperature": "160 degF"}, factors={"temperature": 0.45})
    assert result(given, "lateral") == pytest.approx(BOLT_Z * 0.45)


def test_every_factor_is_shown_with_its_reason_even_at_one():
    done = bolt()
    for symbol in ("C_D", "C_M", "C_t", "C_g", "C_Delta", "C_eg"):
        assert step(done, symbol).value.number == 1
        assert step(done, symbol).reason


def test_the_governing_case_need_not_be_the_largest():
    wind, dead = (
        {"name": "W", "lateral": "3000 lb", "duration": "wind"},
        {"name": "D", "lateral": "2000 lb", "duration": "permanent"},
    )
    done = bolt(load=[wind, dead])
    assert done.governing.case == "D"
    assert result(done, "lateral") == pytest.approx(0.9 * BOLT_Z)
    table = [item for item in done.items if isinstance(item, Grid)][-1]
    assert ([row[0] for row in table.rows], table.marked_row) == (["W", "D"], 1)
    assert table.rows[0][-2].ratio == pytest.approx(3000 / (1.6 * BOLT_Z))


@pytest.mark.parametrize(
    ("change", "verdict"),
    [({}, "pass"), ({"main__shear_strength": None}, "incomplete"), ({"main__end_distance": "2 in"}, "fail")],
)
def test_no_case_in_the_table_does_better_than_the_joint(change, verdict):
    done = bolt(**change, load=[{"lateral": "100 lb"}, {"lateral": "200 lb"}])
    table = [item for item in done.items if isinstance(item, Grid)][-1]
    assert [row[-1] for row in table.rows] == [verdict, verdict]


def test_appendix_e_for_three_rows():
    layout = {"rows": 3, "per_row": 2, "spacing": "4 in", "row_spacing": "2.5 in"}
    done = bolt(layout=layout, main__width="9 in", main__edge_distance="2 in", main__end_distance="3.5 in", side=STEEL)
    row = 2 * 180 * 3.5 * 3.5
    assert result(done, "net_section") == pytest.approx(800 * 3.5 * (9 - 3 * 0.8125))
    assert result(done, "row_tear_out") == pytest.approx(3 * row)
    assert result(done, "group_tear_out") == pytest.approx(row / 2 + row / 2 + 800 * 3.5 * (5 - 2 * 0.8125))


def test_a_member_can_fail_while_its_bolts_hold():
    done = bolt(side__shear_strength="100 psi", load=[{"lateral": "2000 lb"}])
    assert checks(done, "fail") == ["Row tear-out, side members"]


def test_members_in_compression_do_not_tear_out():
    done = bolt(main__stress="compression", side__stress="compression")
    assert done.status == "pass"
    assert not {"net_section", "row_tear_out"} & done.results.keys()


@pytest.mark.parametrize(("end", "notch"), [("10 in", (7 / 9) ** 2), ("45 in", 1)])
def test_shear_uses_the_depth_to_the_farthest_fastener(end, notch):
    beam = {"main__angle": "90 deg", "main__width": "9 in", "main__edge_distance": "4 in", "main__end_distance": end}
    done = bolt(**beam, layout={"per_row": 2, "spacing": "3 in"})
    assert result(done, "shear") == pytest.approx(2 / 3 * 180 * 3.5 * 7 * notch)


def test_a_member_at_an_angle_takes_the_components():
    done = bolt(main__angle="30 deg")
    assert check(done, "Shear at the joint, main member").demand.number == pytest.approx(250)
    assert check(done, "Net section, main member").demand.number == pytest.approx(250 * 3**0.5)


@pytest.mark.parametrize(
    ("design", "P", "Q"), [("ASD", 1350 * 1.15, 625), ("LRFD", 1350 * 2.4 * 0.9 * 0.8, 625 * 1.67 * 0.9)]
)
def test_bearing_adjusts_only_the_value_along_the_grain_for_time(design, P, Q):
    done = worked(BEARING | {"design": design, "load": [{"lateral": "900 psi", "duration": "snow"}]})
    assert result(done, "N") == pytest.approx(hankinson_at_30(P, Q))
    assert done.utilization == pytest.approx(900 / hankinson_at_30(P, Q))


def test_bearing_with_no_load_is_at_normal_duration():
    assert result(worked(BEARING), "N") == pytest.approx(hankinson_at_30(1350, 625))


def test_bearing_is_plotted_in_the_reports_units_with_its_point_on_the_curve():
    (chart,) = [item for item in worked(BEARING, units="si").items if isinstance(item, Chart)]
    curve, (mark,), mpa = dict(chart.curves[0].points), chart.marks, 0.00689476
    assert (curve[0], curve[90]) == pytest.approx((1350 * mpa, 625 * mpa))
    assert mark.at == pytest.approx((30, curve[30]))


def test_lrfds_factors_for_the_connection_can_be_the_engineers():
    done = bolt(design="LRFD", factors={"format_conversion": 3.0, "resistance": 0.7})
    assert result(done, "lateral") == pytest.approx(BOLT_Z * 3.0 * 0.7 * 0.8)
    assert {"K_F", "phi"} <= {entry.value.symbol for entry in done.to_confirm}
    assert "factors.resistance" in notes(done, "warnings")
    assert "factors.format_conversion" not in notes(done, "warnings")
