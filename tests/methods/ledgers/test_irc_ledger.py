"""A deck ledger by the IRC's table. Spacings are those of Table R507.9.1.3(1), and distances of Table R507.9.1.3(2)."""

import json
import random

import pytest

from calcreport.errors import SpecError
from calcreport.record.pdf import render_pdf
from calcreport.sheet.html import standalone_html
from calcreport.sizing import design
from calcreport.spec.source import SpecSource
from tests.support.pages import layout_faults, page_texts
from tests.support.specs import changed, notes, report_of, result, worked

LAGS = {
    "type": "lag-screw",
    "method": "irc-2021",
    "joint": "ledger",
    "joist_span": "12 ft",
    "ground_snow": "25 psf",
    "side": {"size": "2x10 PT SYP #2"},
    "main": {"size": "2x10 SPF #2"},
    "sheathing": {"material": "osb", "thickness": "1/2 in"},
    "fastener": {"size": '1/2" x 4"'},
    "layout": {"every": "8 in"},
}
BOLTS = changed(LAGS, type="bolt", fastener={"diameter": "1/2 in"})
SHALLOW = changed(BOLTS, side__size="2x8 PT SYP #2", main__size="2x8 SPF #2", side__edge_distance="2 in")
LOADS = [{"kind": "D", "lateral": "10 psf"}, {"kind": "L", "lateral": "40 psf"}]
BY_THE_NDS = changed(
    LAGS, method="nds-2018", joist_span=None, ground_snow=None, tributary="6 ft", load=LOADS, layout__every="15 in"
)


def failed(calc):
    return {check.id for check in worked(calc).checks if check.status == "fail"}


@pytest.mark.parametrize(
    ("calc", "spacing"),
    [
        (LAGS, 15),
        (BOLTS, 29),
        (changed(LAGS, joist_span="12.5 ft"), 15 - 2 / 4),
        (changed(LAGS, joist_span="12.5 ft", method="irc-2018"), 13),
        (changed(LAGS, joist_span="4 ft"), 30),
        (changed(LAGS, joist_span="18 ft", ground_snow="41 psf"), 9),
        (changed(LAGS, ground_snow="1.92 kPa", sheathing=None), 15),
        (changed(BOLTS, gap="1/2 in"), 24),
        (changed(BOLTS, sheathing__material="gypsum"), 24),
        (changed(BOLTS, sheathing={"material": "foam", "thickness": "1 in"}, ground_snow="70 psf"), 17),
        (changed(SHALLOW, layout__stagger="3.5 in"), 29),
        (changed(SHALLOW, layout__stagger="2.5 in"), 15),
        (changed(LAGS, side__size="2x12 PT HF #2", side__incised=True, main__size="2x12 DF #2"), 15),
        (changed(LAGS, side__size="2x10 Redwood #2", service__moisture="wet", tributary="6 ft"), 15),
    ],
)
def test_the_spacing_is_the_tables(calc, spacing):
    done = worked(calc)
    assert done.verdict == "pass"
    assert result(done, "spacing_max") == pytest.approx(spacing)
    assert done.utilization == pytest.approx(8 / spacing)


@pytest.mark.parametrize(
    ("calc", "term"),
    [
        (changed(LAGS, joist_span="18.1 ft"), "joist_span"),
        (changed(LAGS, ground_snow="71 psf"), "ground_snow"),
        (changed(LAGS, ground_snow="45 psf", method="irc-2018"), "ground_snow"),
        (changed(LAGS, load=[*LOADS, {"kind": "D", "vertical": "5 psf"}]), "dead_load"),
        (changed(LAGS, load=[{"kind": "L", "lateral": "61 psf"}]), "live_load"),
        (changed(LAGS, load=[{"kind": "L", "lateral": "50 psf"}], method="irc-2018"), "live_load"),
        (changed(BOLTS, fastener__diameter="5/8 in"), "diameter"),
        (changed(LAGS, sheathing__material="foam"), "sheathing"),
        (changed(LAGS, sheathing=None, gap="1/4 in"), "sheathing"),
        (changed(BOLTS, sheathing__thickness="3/4 in", gap="1/2 in"), "sheathing"),
        (changed(BOLTS, sheathing=None, gap="3/4 in"), "stacked_washers"),
        (changed(BOLTS, sheathing__material="gypsum", gap="1/4 in"), "stacked_washers"),
        (changed(LAGS, side__size="2x6 PT SYP #2"), "ledger_size"),
        (changed(LAGS, side__size="2x10 PT SYP #3"), "ledger_grade"),
        (changed(LAGS, side__size="2x10 SYP #2"), "ledger_wood"),
        (changed(LAGS, main__size="2x10 SPF (S) #2"), "band_wood"),
        (changed(LAGS, main__size="1x10 SPF #2"), "band_thickness"),
        (changed(LAGS, main__size="(2) 2x10 SPF #2"), "penetration"),
        (changed(LAGS, fastener__washer_thickness="0.2 in"), "penetration"),  # 0.3 in of a tip of 5/16
        (changed(LAGS, fastener__size='1/2" x 10"'), "thread_in_main_member"),
        (changed(BOLTS, fastener__length="3 in"), "bolt_length"),
        (changed(LAGS, side__edge_distance="1.75 in"), "edge_distance.side"),
        (changed(LAGS, main__edge_distance="1.75 in"), "edge_distance.main"),
        (changed(LAGS, layout__stagger="5.25 in"), "stagger"),
        (changed(LAGS, side__edge_distance="2 in", layout__stagger="4 in"), "lower_line"),
        (changed(SHALLOW, layout__stagger="2 in"), "lower_line"),
        (changed(LAGS, side__edge_distance="4 in", layout__stagger="5 in"), "other_edge.side"),
        (changed(LAGS, main__edge_distance="4 in", layout__stagger="5 in"), "other_edge.main"),
        (changed(LAGS, side__end_distance="6 in"), "end_distance.side"),
        (changed(LAGS, joint="ledger-on-studs"), "arrangement"),
        (changed(LAGS, main__angle="0 deg"), "arrangement"),
        (changed(BOLTS, main={"material": "concrete", "thickness": "6 in"}), "arrangement"),
    ],
)
def test_a_term_that_is_not_met_fails_and_gives_no_spacing(calc, term):
    assert term in failed(calc)
    assert "spacing_max" not in worked(calc).results


@pytest.mark.parametrize(
    ("changes", "condition"),
    [
        ({"load": [{"kind": "L", "lateral": "60 psf"}]}, "live_load"),
        ({"side__size": "2x10 PT DF #2", "side__incised": True}, "ledger_wood"),
        ({"side__size": "2x10 PT HF #2"}, "ledger_wood"),
        ({"main": {"size": "1-1/4 x 9-1/2 LSL"}}, "band_wood"),
        ({"tributary": "8 ft"}, "tributary"),
        ({"layout__rows": 2}, "one_at_each_spacing"),
    ],
)
def test_what_the_code_leaves_open_is_a_condition(changes, condition):
    done = worked(changed(LAGS, **changes))
    assert (done.status, [each.id for each in done.conditions]) == ("pass", [condition])


def test_distances_that_are_left_out_meet_the_placement_table():
    rng, depths = random.Random(25), {8: (7.25, 5.5), 10: (9.25, 6.5), 12: (11.25, 7.5)}
    for _ in range(20):
        ledger, band = rng.choice(list(depths)), rng.choice(list(depths))
        calc = changed(BOLTS, side__size=f"2x{ledger} PT SYP #2", main__size=f"2x{band} SPF #2")
        done = worked(changed(calc, layout__stagger=rng.choice([None, "2 in", "4 in"])))
        drawn, (depth, lowest) = done.figure, depths[ledger]
        assert done.status == "pass" and drawn.top >= 2 and drawn.bottom >= 2 and 1.625 <= drawn.stagger <= 5
        assert lowest <= drawn.top + drawn.stagger <= depth - 0.75
        assert drawn.bottom + drawn.stagger <= depths[band][0] - 0.75


@pytest.mark.parametrize(
    ("load", "key"),
    [
        ({"kind": "S", "lateral": "30 psf"}, "ground_snow"),
        ({"kind": "W", "lateral": "30 psf"}, "method"),
        ({"kind": "L", "lateral": "240 plf"}, "method"),
        ({"kind": "L", "lateral": "40 psf", "withdrawal": "100 lb"}, "method"),
        ({"lateral": "50 psf"}, "load[1].kind"),
    ],
)
def test_a_load_that_the_table_does_not_read_is_refused(load, key):
    with pytest.raises(SpecError) as error:
        worked(changed(LAGS, load=[load]))
    assert key in error.value.problems[0].keys


def test_a_failed_nds_ledger_points_to_the_table_but_not_on_the_sheet():
    assert "irc-2021" in worked(BY_THE_NDS).governing.advice
    assert "irc-2021" not in standalone_html(report_of(BY_THE_NDS))
    for other in ({"joint": "ledger-on-studs"}, {"fastener__size": '3/8" x 4"'}, {"side__size": "2x6 PT SYP #2"}):
        done = worked(changed(BY_THE_NDS, **other))
        assert done.status == "fail" and not any("irc-2021" in check.advice for check in done.checks)


def test_a_comparison_gives_the_nds_the_tables_loads():
    thick = {"main__size": "4x10 DF #2", "fastener__size": '1/2" x 6"', "layout__every": "15 in"}
    done = worked(changed(LAGS, compare_with="nds-2018", **thick))
    assert done.verdict == "pass"
    assert done.comparison.calculation.utilization == pytest.approx(worked(changed(BY_THE_NDS, **thick)).utilization)
    back = worked(changed(BY_THE_NDS, compare_with="irc-2021", joist_span="12 ft", ground_snow="25 psf"))
    assert result(back.comparison.calculation, "spacing_max") == 15


def sized(calc):
    (sizing,) = design(
        SpecSource.from_memory("spec.json", json.dumps({"calc": [calc | {"id": "L1"}]}).encode())
    ).sizings
    return sizing


@pytest.mark.parametrize("changes", [{}, {"layout": None, "fastener": None}, {"fastener__size": '3/8" x 3"'}])
def test_design_gives_the_tables_spacing_and_a_screw_that_reaches(changes):
    (proposal,) = sized(changed(LAGS, **changes)).proposals
    assert [each.magnitude for each in (proposal.every, *proposal.fastener)] == [15, 0.5, 4]
    assert proposal.calculation.verdict == "pass"


def test_design_names_the_term_that_stands_in_the_way():
    assert sized(changed(BOLTS, joist_span="20 ft")).obstacle.id == "joist_span"


@pytest.mark.parametrize("units", ["us", "si"])
def test_it_takes_two_pages_and_says_that_it_is_not_an_nds_calculation(units):
    calc = changed(BOLTS, method="irc-2024", joist_span="13 ft", ground_snow="55 psf", gap="1/2 in")
    report = report_of(changed(calc, side__size="2x10 PT DF #2", main__size="2x10 DF #2"), units=units)
    pdf = render_pdf(report)
    pages = page_texts(pdf)
    assert len(pages) <= 2 and layout_faults(pdf) == []
    assert "not an NDS calculation" in " ".join(pages[0].split())
    assert "R507.9.2" in str([note.source for note in report.calculations[0].notes])
    assert "Flash" in notes(report.calculations[0], "requirements")


def test_a_reaction_is_refused_with_what_to_give_instead():
    with pytest.raises(SpecError) as error:
        report_of(BY_THE_NDS, changed(LAGS, load=[{"reaction": "C1", "support": 1}]))
    (problem,) = error.value.problems
    assert problem.key == "load[1].reaction" and "joist_span" in problem.advice


def test_a_built_up_ledger_is_fastened_to_act_as_one():
    html = standalone_html(report_of(changed(BOLTS, side__size="(2) 2x10 PT SYP #2")))
    assert "plies fastened to act as one" in html
