"""Which steps and checks of a joint are printed, and under which headings."""

import math
import tomllib

import pytest

from calcreport.engine.calculation import Check, Grid, Heading
from calcreport.record.pdf import render_pdf
from calcreport.sheet.closing import already_tabulated
from calcreport.sheet.html import standalone_html
from tests.support.pages import layout_faults, page_texts
from tests.support.specs import SAMPLES, report_of, step, worked


def sample(name):
    return {"method": "nds-2024"} | tomllib.loads((SAMPLES / f"{name}.toml").read_text("utf-8"))["calc"][0]


LAG_LEDGER = sample("loads-by-kind") | {"id": "R1"}
BOLTED_LEDGER = {
    "id": "L1",
    "type": "bolt",
    "method": "nds-2024",
    "joint": "ledger",
    "side": {"size": "2x10 DF #2"},
    "main": {"size": "4x10 DF #2"},
    "fastener": {"diameter": "1/2 in"},
    "layout": {"per_row": 2, "spacing": "3 in", "every": "16 in"},
    "tributary": "4 ft",
    "load": [
        {"kind": "D", "vertical": "15 psf"},
        {"kind": "S", "vertical": "70 psf"},
        {"kind": "W", "uplift": "45 psf", "withdrawal": "120 plf", "reverses": True},
    ],
}


def symbols(calculation):
    return [each.value.symbol for each in calculation.printed_steps]


def check_lines(calculation):
    return {item.id: item for item in calculation.items if isinstance(item, Check)}


def test_a_pulled_joint_with_reversing_loads_takes_three_pages_of_a_package():
    pdf = render_pdf(report_of(LAG_LEDGER, BOLTED_LEDGER, page_numbers="by-calc"))
    text = "".join(page_texts(pdf))
    assert "R1-3 of 3" in text and "L1-3 of 3" in text
    assert layout_faults(pdf) == []


def test_both_directions_share_one_table_of_distances_with_the_stricter_rule():
    done = worked(LAG_LEDGER)
    (table,) = [item for item in done.items if isinstance(item, Grid) and item.title.startswith("Distances")]
    names = [row[0] for row in table.rows]
    assert {"End distance, main, reversed", "Loaded edge, side", "Loaded edge, side, reversed"} <= set(names)
    assert not any(name.startswith("Unloaded edge") for name in names)
    assert any(check.name == "Unloaded edge, side" for check in done.checks)


def test_a_distance_that_fails_in_one_direction_keeps_both_rows():
    done = worked(LAG_LEDGER | {"main": LAG_LEDGER["main"] | {"end_distance": "1 1/2 in"}})  # between 2D and 3.5D
    rows = {row[0]: row[5] for item in done.items if isinstance(item, Grid) for row in item.rows}
    assert (rows["End distance, main"], rows["End distance, main, reversed"]) == ("pass", "fail")


def test_a_satisfied_check_is_listed_for_its_worst_case_only():
    done = worked(LAG_LEDGER)
    listed = [check for check in done.checks if check not in already_tabulated(done)]
    assert [check.demand.magnitude for check in listed if check.id == "washer_bearing.side"] == [0.6 * 160 / 2]


@pytest.mark.parametrize("calc", [LAG_LEDGER, BOLTED_LEDGER], ids=["lag screws", "bolts"])
def test_every_symbol_in_a_check_line_is_defined_once(calc):
    done = worked(calc)
    assert "bolt_shear" in check_lines(done)
    for check in check_lines(done).values():
        assert symbols(done).count(check.demand.symbol) == symbols(done).count(check.capacity.symbol) == 1


def test_the_steels_own_case_is_combined_in_a_step():
    done = worked(BOLTED_LEDGER)
    combined = step(done, check_lines(done)["bolt_shear"].demand.symbol)
    assert combined.working
    assert combined.value.magnitude == pytest.approx((15 + 0.45 * 45 + 0.525 * 70) * 4 * 16 / 12)


def test_bolt_tension_is_calculated_in_full_only_where_it_governs_the_steel():
    done = worked(BOLTED_LEDGER)
    assert "P_bt" not in symbols(done) and step(done, "P_bt").working
    assert "bolt_tension" in {check.id for check in done.checks if check not in already_tabulated(done)}
    pulls = [{"kind": "D", "vertical": "2 psf"}, {"kind": "W", "withdrawal": "400 plf", "reverses": False}]
    pulled = worked(BOLTED_LEDGER | {"load": pulls, "exclude": {"washer_bearing": "By others."}})
    assert pulled.governing_by_part["steel"].capacity.symbol in symbols(pulled)


def test_an_anchors_steel_is_checked_where_the_concrete_governs():
    done = worked(sample("sill-plate"))
    tension, shear = (check_lines(done)[f"anchor_steel_{action}"] for action in ("tension", "shear"))
    assert (tension.part, tension.demand.magnitude) == ("steel", 1530)
    assert tension.capacity.magnitude == pytest.approx(0.75 * 0.226 * 58000, rel=0.002)
    assert (shear.part, shear.case, shear.demand.magnitude) == ("steel", "0.7E", 1570)
    assert done.governing_by_part["steel"].utilization >= shear.utilization


def test_block_shears_areas_are_derived_where_it_does_not_govern():
    done = worked(sample("tension-splice"))
    assert done.governing_by_part["steel"].id != "plate_block_shear"
    assert {"A_gv", "A_nv", "A_nt"} <= {each.value.symbol for each in done.printed_steps if each.working}
    assert step(done, "A_gv").value.magnitude == pytest.approx((1.5 + 2 * 4) * 0.25)


def test_the_maximum_spacing_is_rounded_down_to_a_fraction_under_its_own_heading():
    report = report_of(LAG_LEDGER)
    (done,) = report.calculations
    exact = 16 / done.utilization
    assert done.results["spacing_max"].magnitude == pytest.approx(exact)
    assert done.results["spacing_max_rounded"].magnitude == math.floor(exact * 16) / 16 == 23 + 5 / 8
    assert "23\u00a05/8\u00a0in" in standalone_html(report)
    assert [item.text for item in done.items if isinstance(item, Heading)][-1] == "Capacity and maximum spacing"
    in_si = worked(LAG_LEDGER, units="si").results["spacing_max_rounded"]
    assert in_si.text == str(math.floor((23 + 5 / 8) * 25.4))


def test_a_bolt_that_is_only_pulled_prints_no_factor_that_it_does_not_use():
    pulls = [{"kind": "D", "withdrawal": "20 plf"}, {"kind": "W", "withdrawal": "120 plf", "reverses": False}]
    calc = {key: value for key, value in BOLTED_LEDGER.items() if key != "tributary"} | {"load": pulls}
    done = worked(calc)
    assert done.status == "pass" and not {"G", "C_t", "C_D"} & set(symbols(done))
    assert {"G", "C_t", "C_D"} <= {each.value.symbol for each in done.steps}
    screwed = worked(calc | {"type": "lag-screw", "fastener": {"diameter": "1/2 in", "length": "4 in"}})
    assert {"G", "C_t", "C_D"} <= set(symbols(screwed))
