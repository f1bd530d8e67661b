"""A maker's part by its rating alone. The ratings are made up, and the expected values are calculated by hand."""

import json

import pytest
from pytest import approx

from calcreport.errors import SpecError
from calcreport.methods.registry import find_method
from calcreport.printing.composition import compose
from tests.support.reactions import worked_below
from tests.support.specs import changed, report_of, worked

CATALOG = {"source": "Catalog", "vertical": "1000 lb", "vertical_snow": "1100 lb", "uplift": "600 lb"}
PART = {"type": "hardware", "method": "nds-2018"}
DEAD, GUST = {"kind": "D", "vertical": "100 lb"}, {"kind": "W", "uplift": "900 lb", "reverses": False}


def part(rating, *loads, **keys):
    return PART | {"rating": {"name": "Part", "source": "Catalog"} | rating, "load": list(loads)} | keys


def ids(done):
    return [condition.id for condition in done.conditions]


@pytest.mark.parametrize(
    ("loads", "utilization"),
    [
        ([DEAD], 100 / (0.9 * 1000)),
        ([DEAD, {"kind": "L", "vertical": "700 lb"}], 800 / 1000),
        ([DEAD, {"kind": "S", "vertical": "900 lb"}], 1000 / 1100),
        ([DEAD, {"kind": "Lr", "vertical": "900 lb"}], 1000 / 1100),  # never more than the maker's value
        ([DEAD, GUST], (0.6 * 900 - 0.6 * 100) / 600),
        ([DEAD, {"kind": "L", "uplift": "400 lb"}], 300 / (600 / 1.6)),  # an uplift rating is for wind
        ([{"name": "D + S", "vertical": "550 lb", "duration": "snow"}], 0.5),
        ([{"uplift": "300 lb", "duration": "wind"}], 0.5),
        ([{"vertical": "-300 lb", "duration": "wind"}], 0.5),
        ([{"vertical": "300 lb", "duration": "wind", "reverses": True}], 0.5),
    ],
)
def test_each_case_takes_the_value_for_its_direction_and_duration(loads, utilization):
    done = worked(part(CATALOG, *loads))
    assert (done.verdict, done.utilization) == ("pass", approx(utilization))


def test_a_value_for_a_shorter_load_alone_is_reduced():
    done = worked(part({"vertical_construction": "1250 lb"}, {"vertical": "1001 lb"}))
    assert (done.status, done.utilization) == ("fail", approx(1.001))


def test_ratios_in_several_directions_add():
    rating = CATALOG | {"lateral": "500 lb"}
    done = worked(part(rating, {"uplift": "360 lb", "lateral": "-250 lb", "duration": "wind"}))
    assert (done.status, done.utilization) == ("fail", approx(0.6 + 0.5))


def test_the_makers_wet_service_factor_applies_only_when_wet():
    calc = part(CATALOG | {"wet_service_factor": 0.8}, {"vertical": "400 lb"})
    assert worked(calc).utilization == approx(0.4)
    assert worked(changed(calc, service__moisture="wet")).utilization == approx(0.5)


@pytest.mark.parametrize(
    "rating", [{"vertical": "900 lb"}, {"lateral": "900 lb"}, {"lateral": "900 lb", "withdrawal": "900 lb"}]
)
@pytest.mark.parametrize(
    "loads",
    [
        [DEAD, GUST],
        [DEAD, {"kind": "W", "vertical": "400 lb"}],
        [{"kind": "D", "lateral": "100 lb"}, {"kind": "W", "lateral": "-900 lb"}],
        [{"reaction": "ABOVE", "support": 1}],
        [{"reaction": "ABOVE", "support": 1, "as": "lateral"}],
    ],
)
def test_net_uplift_with_no_uplift_rating_is_never_a_plain_pass(rating, loads):
    done = worked_below(part(rating, *loads))
    assert done.verdict != "pass"
    assert "not_rated.uplift" in ids(done)


def test_a_combined_wind_case_that_presses_may_also_lift():
    pressing = {"name": "D + 0.6W", "vertical": "300 lb", "duration": "wind"}
    assert ids(worked(part(CATALOG, pressing))) == ["push_may_reverse.1"]
    assert ids(worked(part(CATALOG, pressing, {"name": "0.6D + 0.6W", "uplift": "90 lb", "duration": "wind"}))) == []


@pytest.mark.parametrize("direction", ["uplift", "withdrawal"])
def test_downward_load_bears_beside_a_tie(direction):
    done = worked(part({direction: "600 lb"}, DEAD, {"kind": "S", "vertical": "5000 lb"}, GUST))
    assert (done.verdict, done.utilization) == ("pass", approx(480 / 600))
    assert "bears" in done.situation


def test_a_lateral_rating_carries_downward_load_unless_the_members_bear():
    calc = part({"lateral": "400 lb", "uplift": "600 lb"}, DEAD, {"kind": "L", "vertical": "700 lb"}, GUST)
    assert worked(calc).utilization == approx(2)
    assert worked(changed(calc, rating__bears=True)).utilization == approx(0.8)


def test_a_load_that_meets_no_rating_is_incomplete():
    done = worked(part({"uplift": "600 lb"}, DEAD))
    assert (done.status, done.checks[0].keys) == ("incomplete", ("rating.vertical",))


@pytest.mark.parametrize(
    ("calc", "key"),
    [
        (part({}, DEAD), "rating.vertical"),
        (changed(part(CATALOG, DEAD), rating__source=None), "rating.source"),
        (part(CATALOG, DEAD | {"uplift": "50 lb"}), "load[1].uplift"),
        (part(CATALOG, {"kind": "D", "vertical": "10 psf"}), "load[1].vertical"),
        (part(CATALOG, {"name": "Nothing"}), "load[1]"),
        (part(CATALOG, DEAD | {"moment": "100 lb-ft"}), "load[1].moment"),
    ],
)
def test_what_cannot_be_checked_is_refused(calc, key):
    with pytest.raises(SpecError) as error:
        worked(calc)
    assert error.value.problems[0].key == key


def from_the_firm(**keys):
    screw = {"report": "SAMPLE-0000", "diameter": "0.22 in", "length": "4 in"}
    firm = json.dumps({"products": {"Hanger 1": CATALOG, "Screw 4": screw}}).encode()
    calc = PART | {"load": [{"vertical": "500 lb"}]} | keys
    return worked(calc, files={"firm.json": firm}, firm="firm.json")


@pytest.mark.parametrize("keys", [{"product": "hanger-1"}, {"rating": {"product": "Hanger 1"}}])
def test_a_product_comes_from_the_firms_file(keys):
    done = from_the_firm(**keys)
    assert (done.verdict, done.utilization, done.unused) == ("pass", approx(0.5), ())


def test_two_products_share_no_rating():
    products = {"Hanger": CATALOG | {"name": "Hanger"}, "Cap": CATALOG | {"name": "Cap", "vertical": "5000 lb"}}
    calcs = [PART | {"id": name, "product": name, "load": [{"vertical": "500 lb"}]} for name in products]
    report = report_of(*calcs, files={"firm.json": json.dumps({"products": products}).encode()}, firm="firm.json")
    assert [(ids(done), done.utilization) for done in report.calculations] == [([], approx(0.5)), ([], approx(0.1))]


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"product": "Screw 4"}, "product", "has the keys of a fastener"),
        ({"product": "Hanger 2"}, "product", 'Did you mean "Hanger 1"'),
        ({"product": "Hanger 1", "rating": {"uplift": "900 lb"}}, "rating.uplift", "firm.json too"),
        ({"product": "Hanger 1", "rating": {"product": "Hanger 1"}}, "product", "rating.product"),
    ],
)
def test_an_error_about_a_product_names_its_cause(keys, key, words):
    with pytest.raises(SpecError) as error:
        from_the_firm(**keys)
    (problem,) = error.value.problems
    assert problem.key == key
    assert words.replace('"', "") in str(problem).replace('"', "")


def test_a_joints_lateral_rating_does_not_cover_a_reactions_uplift():
    joint = changed(find_method("bolt", "nds-2024").starter_calc, rating={"lateral": "900 lb", "source": "Catalog"})
    for support, lifts in ((1, True), (2, False)):
        done = worked_below(joint | {"load": [{"reaction": "ABOVE", "support": support}]})
        assert ("not_rated.uplift" in ids(done)) is lifts


@pytest.mark.parametrize("units", ["us", "si"])
def test_it_fits_on_one_page(units):
    loads = [{"kind": kind, "vertical": "300 lb"} for kind in ("L", "Lr", "S")]
    assert len(compose(report_of(part(CATALOG, DEAD, *loads, GUST), units=units)).pdf.pages) == 1


def test_a_screw_named_as_a_member_is_refused_for_that_reason():
    firm = json.dumps({"products": {"Screw 4": {"report": "S-0", "diameter": "0.22 in", "length": "4 in"}}}).encode()
    joist = changed(find_method("beam", "nds-2024").starter_calc, member__product="Screw 4")
    with pytest.raises(SpecError) as error:
        worked(joist, files={"firm.json": firm}, firm="firm.json")
    (problem,) = error.value.problems
    assert problem.keys == ("member.product", "fastener.product")
    assert "has the keys of a fastener" in problem.finding
