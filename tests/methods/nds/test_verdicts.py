"""Joints that could pass for the wrong reason. Each expected value is worked by hand, from the rule beside it."""

import json

import pytest

from tests.support.pages import page_texts
from tests.support.specs import changed, notes, report_of, result, run, worked

WOOD = {"species": "DF-L", "width": "5.5 in", "angle": "0 deg", "end_distance": "6 in", "edge_distance": "2.75 in"}
WOOD |= {"elastic_modulus": "1600 ksi", "tension_strength": "750 psi", "shear_strength": "180 psi"}
WOOD |= {"perpendicular_strength": "625 psi"}
SPLICE = {
    "type": "bolt",
    "method": "nds-2018",
    "fastener": {"diameter": "0.75 in"},
    "layout": {"per_row": 2, "spacing": "4 in"},
    "main": WOOD | {"thickness": "3.5 in"},
    "side": WOOD | {"thickness": "1.5 in", "count": 2},
    "load": [{"lateral": "3000 lb"}],
}
BRACE = changed(
    SPLICE,
    fastener__diameter="0.625 in",
    layout__spacing="2.5 in",
    main=WOOD | {"thickness": "5.5 in", "angle": "45 deg", "end_distance": "9 in", "edge_distance": "2.5 in"},
)
BEAM = changed(
    SPLICE,
    layout=None,
    main=WOOD | {"thickness": "3.5 in", "width": "9.25 in", "angle": "90 deg", "edge_distance": "as required"},
    load=[{"lateral": "900 lb"}],
)
LAG = changed(SPLICE, type="lag-screw", layout=None, side__count=None, main__thickness="9.5 in")
LAG["fastener"] = {"diameter": "0.5 in", "length": "8 in", "washer_thickness": "0 in", "washer_width": "2 in"}


def keys_of(done):
    return {key for condition in done.conditions for key in condition.keys}


def under(calc, *loads):
    return worked(changed(calc, load=list(loads)))


@pytest.mark.parametrize("load", [{}, {"duration": "wind"}, {"name": "D + L"}, {"name": "Case E", "reverses": True}])
def test_a_fully_described_joint_is_a_plain_pass(load):
    assert under(SPLICE, {"lateral": "3000 lb", **load}).verdict == "pass"


@pytest.mark.parametrize(
    "wind", [{"duration": "seismic"}, {"duration_factor": 1.6}, {"name": "0.6W"}, {"name": "North wind"}]
)
def test_wind_is_presumed_to_reverse(wind):
    load = {"lateral": "1900 lb", **wind}
    presumed, declared, denied = (under(BRACE, load | more) for more in ({}, {"reverses": True}, {"reverses": False}))
    # The other edge is 5.5 − 2.5 − 2.5 sin 45° = 1.23 in, under the 4D = 2.5 in of a loaded edge.
    assert (presumed.verdict, declared.verdict, denied.verdict) == ("conditional pass", "fail", "pass")
    assert keys_of(presumed) == {"load[1].reverses"} and presumed.utilization == denied.utilization
    assert "Loaded edge, main, reversed" in [check.name for check in declared.checks if check.status == "fail"]


def test_a_negative_load_swaps_tension_and_compression():
    strut = changed(SPLICE, main__stress="compression", side__stress="compression", main__end_distance="3 in")
    pushed, pulled = (under(strut, {"lateral": V}) for V in ("2000 lb", "-2000 lb"))
    assert (result(pushed, "C_delta"), result(pulled, "C_delta")) == pytest.approx((3 / 3, 3 / 5.25))
    assert "row_tear_out" not in pushed.results
    assert result(pulled, "row_tear_out") == pytest.approx(2 * 180 * 3.5 * 3)
    assert under(strut, {"lateral": "2000 lb", "reverses": True}).utilization == pulled.utilization


def test_a_reverse_that_cannot_be_checked_is_a_condition_until_it_is_declared():
    strut = changed(SPLICE, main__stress="compression", main__tension_strength=None)
    assert "main.tension_strength" in keys_of(under(strut, {"lateral": "1 kip", "duration": "wind"}))
    assert under(strut, {"lateral": "1 kip", "reverses": True}).status == "incomplete"


def test_an_end_distance_as_required_serves_both_senses():
    done = under(
        changed(SPLICE, main__stress="compression", main__end_distance="as required"),
        {"lateral": "1 kip", "duration": "wind"},
    )
    assert done.verdict == "pass" and 'Main member: End distance 5 1/4" min.' in notes(done, "requirements")


def test_a_push_is_no_withdrawal_unless_it_reverses():
    load = {"lateral": "100 lb", "withdrawal": "-9000 lb"}
    assert under(LAG, load).utilization == under(LAG, {"lateral": "100 lb"}).utilization
    assert under(LAG, load | {"reverses": True}).status == "fail"
    assert under(LAG, load | {"duration": "wind"}).verdict == "conditional pass"
    assert under(LAG, {"withdrawal": "-100 lb"}).status == "incomplete"


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"angle": "90 deg"}, "main.angle"),
        ({"main__size": "2x4"}, "main.size"),
        ({"layout__per_row": None, "load": [{"lateral": "900 lb"}]}, "layout.spacing"),
        ({"side__angle": None}, "side.angle"),
        ({"fastener__wall_thickness": "0.1 in"}, "fastener.wall_thickness"),
        ({"design": "LRFD", "load": [{"lateral": "1 kip", "duration_factor": 0.9}]}, "load[1].duration_factor"),
        (
            {
                "load": [
                    {"name": "Dead", "lateral": "2 kip", "duration": "permanent"},
                    {"name": "Live", "lateral": "3.5 kip"},
                ]
            },
            "load",
        ),
        ({"load": [{"name": "D + L", "lateral": "6 kip", "duration": "wind"}]}, "load[1].duration"),
        ({"load": [{"name": "Dead load", "lateral": "2 kip"}]}, "load[1].duration"),
    ],
)
def test_what_is_dropped_or_presumed_is_a_condition_that_names_its_key(changes, key):
    done = worked(changed(SPLICE, **changes))
    assert done.verdict == "conditional pass" and key in keys_of(done)


@pytest.mark.parametrize("size", ["4x6", "6x4", "2x6"])
def test_a_size_that_agrees_with_its_sides_or_their_plies_is_harmless(size):
    assert (
        worked(changed(SPLICE, main__size=size, main__thickness="3 in" if size == "2x6" else "3.5 in")).verdict
        == "pass"
    )


def test_a_method_with_no_rule_for_heat_or_a_short_end_says_so():
    wood = {"basic_parallel": "1450 psi", "thickness": "3.5 in", "angle": "0 deg", "end_distance": "6 in"}
    calc = {
        "type": "bolt",
        "method": "wood-handbook",
        "fastener": {"diameter": "0.75 in"},
        "load": [{"lateral": "1 kip"}],
    }
    calc |= {
        "main": wood,
        "side": {"thickness": "2 in", "count": 2, "angle": "0 deg"},
        "service": {"temperature": "70 degF"},
    }
    assert worked(calc).verdict == "pass"
    assert keys_of(worked(changed(calc, service__temperature="140 degF"))) == {"service.temperature"}
    assert keys_of(worked(changed(calc, main__end_distance="1 in"))) == {"main.end_distance"}


def test_a_strength_taken_for_another_size_is_a_condition():
    first = changed(SPLICE, main__size="4x6", main__thickness=None, main__width=None)
    with pytest.warns(Warning, match="main.tension_strength is shared"):
        _, second = report_of(first, {"like": "C1", "main": {"size": "4x12"}}).calculations
    assert "main.tension_strength" in keys_of(second)


def test_a_thread_length_alone_is_taken_on_the_shortest_bolt():
    threaded, rooted = (
        changed(SPLICE, fastener__thread_length="8 in"),
        changed(SPLICE, fastener__threads_in_bearing=True),
    )
    assert result(worked(threaded), "Z") == result(worked(rooted), "Z") < result(worked(SPLICE), "Z")


@pytest.mark.parametrize("key", ["compressive_strength", "crushing_strength"])
def test_concrete_under_2500_psi_fails(key):
    sill = changed(
        SPLICE, layout=None, side__count=1, main={"material": "concrete", "thickness": "7 in", key: "2000 psi"}
    )
    assert under(sill, {"lateral": "100 lb"}).governing.name == "Strength of the concrete"


def test_a_pulled_bolt_must_pass_through_its_grip():
    assert under(changed(SPLICE, fastener__length="4 in"), {"withdrawal": "100 lb"}).governing.name == "Bolt length"


def test_built_wet_and_occasionally_wet_takes_the_lesser_factor():
    rows = changed(
        SPLICE, layout__rows=2, layout__row_spacing="1.25 in", main__edge_distance="2 in", side__edge_distance="2 in"
    )
    damp = changed(rows, service={"fabricated": "wet", "moisture": "occasionally-wet"})
    assert result(worked(damp), "lateral") == pytest.approx(0.4 * result(worked(rows), "lateral"))


def test_an_excluded_spacing_under_3d_across_the_grain_has_no_geometry_factor():
    close = changed(BEAM, layout={"per_row": 2, "spacing": "1 in"}, exclude={"spacing": "Set by the clip."})
    close = changed(close, load=[{"lateral": "100 lb"}])
    done = worked(changed(close, side=close["main"] | {"thickness": "1.5 in", "count": 2}))
    assert done.status == "incomplete" and "lateral" not in done.results


def test_oblong_washers_must_fit_one_way_or_the_other():
    def pulled(width, length):
        return under(
            changed(SPLICE, fastener__washer_width=width, fastener__washer_length=length), {"withdrawal": "1 kip"}
        )

    assert "longer side across the rows" in notes(pulled("3 in", "5 in"), "requirements")
    assert pulled("3 in", "6 in").status == "fail"


def test_the_joints_capacity_is_its_least_strength():
    done = worked(changed(SPLICE, load=None, main__shear_strength="100 psi"))
    assert result(done, "joint_lateral") == pytest.approx(2 * 100 * 3.5 * 4)
    assert next(iter(done.headlines)) == "joint_lateral"


def test_an_edge_as_required_is_placed_where_shear_is_strongest():
    done = worked(BEAM)
    # The strongest place leaves 1.5D to the other edge.
    assert done.verdict == "pass" and 'Main member: Loaded edge 8 1/8"' in notes(done, "requirements")
    assert under(BEAM, {"lateral": "900 lb", "reverses": True}).status == "fail"
    assert under(BEAM, {"lateral": "-900 lb"}).utilization == pytest.approx(done.utilization)


def test_a_load_hung_below_the_neutral_axis_is_a_condition_until_it_is_provided_for():
    hung = changed(BEAM, main__edge_distance="3 in", load=[{"lateral": "100 lb"}])
    assert "main.edge_distance" in keys_of(worked(hung))
    assert worked(changed(hung, main__exclude={"hung_load": "Reinforced with screws."})).verdict == "pass"


def test_a_size_with_end_grain_describes_the_end():
    post = changed(LAG, main={"species": "DF-L", "size": "4x4", "grain": "end", "edge_distance": "1.75 in"})
    done = under(post, {"withdrawal": "1000 lb"})
    assert done.status == "pass"
    assert result(done, "withdrawal") == pytest.approx(0.75 * 1800 * 0.5**1.5 * 0.5**0.75 * (4.5 - 5 / 16))


def test_a_lag_screw_over_an_inch_has_a_withdrawal_value_only():
    large = changed(
        LAG,
        load=None,
        fastener={"diameter": "1.25 in", "length": "10 in", "washer_thickness": "0 in", "tip_length": "0.875 in"},
    )
    assert result(worked(large), "W") == pytest.approx(752, abs=0.5)  # Table 12.2A
    assert under(large, {"lateral": "100 lb"}).status == "fail"


def test_our_own_readings_are_not_cited_as_the_codes():
    checks = {check.name: check.source.basis for check in worked(BRACE).checks}
    assert (checks["Loaded edge, main"], checks["Edge distance, side"]) == ("reconstructed", "secondary")


def test_the_drawings_list_holds_what_the_result_depends_on():
    listed = notes(worked(BRACE), "requirements")
    assert all(words in listed for words in ("washer", "45 ksi", "DF-L", "19 %", '2 1/2"', 'End distance 9"'))


def test_a_conditional_pass_is_shown_wherever_a_verdict_is(tmp_path):
    plain, spec = tmp_path / "plain.json", tmp_path / "spec.json"
    plain.write_text(json.dumps({"calc": [SPLICE | {"id": "J1"}]}))
    spec.write_text(
        json.dumps({"project": {"notes": ["A package."]}, "calc": [changed(SPLICE, id="J1", side__angle=None)]})
    )
    for command in (
        ("check", spec),
        ("design", spec),
        ("diff", plain, spec),
        ("render", spec),
        ("verify", spec.with_suffix(".pdf")),
    ):
        done = run(*command)
        assert done.exit_code == 0 and "CONDITIONAL PASS" in done.output, command
    pages = " ".join(page_texts(spec.with_suffix(".pdf").read_bytes()))
    assert pages.count("CONDITIONAL") == 4 and "Double shear." in pages and "loaded along the grain" in pages
    assert [run("check", each, "--strict").exit_code for each in (plain, spec)] == [0, 1]
    assert run("render", spec, "--strict", "-o", tmp_path / "strict.html").exit_code == 1
    refused = run("sign", spec.with_suffix(".pdf"), "--strict", "--pkcs12", plain)
    assert refused.exit_code == 1 and "CONDITIONAL PASS" in refused.output
    (calc,) = json.loads(run("check", spec, "--json").stdout)["calcs"]
    assert (calc["status"], calc["conditions"][0]["keys"]) == ("pass", ["side.angle"])
