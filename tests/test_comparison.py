"""The same joint by a second method."""

import pytest

from calcreport.engine.calculation import Grid
from calcreport.errors import SpecError
from calcreport.results import calc_json
from calcreport.sheet.html import standalone_html
from tests.support.nds import LAG, lag
from tests.support.specs import changed, report_of, result

LOADED = {"load": [{"lateral": "300 lb"}]}


def test_it_sets_both_methods_values_side_by_side_with_their_bases():
    done, alone = lag(**LOADED, compare_with="usda-597"), lag(**LOADED, method="usda-597")
    lateral = [item for item in done.items if isinstance(item, Grid)][-1].rows[0]
    assert (lateral[1].number, lateral[3].number) == (result(done, "lateral"), result(alone, "lateral"))
    assert lateral[2] == "NDS 2018 (secondary)"
    assert "USDA Bulletin 597" in lateral[4] and "stand-in" in lateral[4]
    compared = calc_json(done)["comparison"]
    assert (compared["method"], compared["utilization"]) == ("usda-597", alone.utilization)
    assert compared["results"]["lateral"]["value"] == result(alone, "lateral")
    html = standalone_html(report_of(changed(LAG, **LOADED, compare_with="usda-597")))
    assert "not a building code" in html and "Newlin" in html
    assert alone.identity.method_title in html


def test_only_the_main_method_decides():
    done, alone = lag(**LOADED, gap="0.25 in", compare_with="usda-597"), lag(**LOADED, gap="0.25 in")
    assert calc_json(done)["comparison"]["status"] == "fail"
    assert (done.status, done.utilization) == ("pass", alone.utilization)


def test_a_second_method_that_refuses_leaves_the_calc_whole():
    done = lag(**LOADED, side={"material": "concrete", "thickness": "2 in"}, compare_with="usda-597")
    compared = calc_json(done)["comparison"]
    assert "lateral" in done.results
    assert (compared["status"], compared["results"]) == (None, {})
    assert "Material (side)" in compared["remarks"][0]


def test_a_key_that_only_the_second_method_reads_is_not_listed_as_unused():
    assert "main.group" in [entry.key for entry in lag(main__group=2).unused]
    assert "main.group" not in [entry.key for entry in lag(main__group=2, compare_with="usda-597").unused]


def test_factored_loads_are_not_rated_against_a_safe_load():
    assert calc_json(lag(**LOADED, design="LRFD", compare_with="usda-597"))["comparison"]["utilization"] is None
    assert calc_json(lag(**LOADED, design="LRFD", compare_with="nds-2024"))["comparison"]["utilization"]


@pytest.mark.parametrize("name", ["nds-2018", "fpl-1203", "usda"])
def test_it_must_be_another_method_for_the_type(name):
    with pytest.raises(SpecError, match=r"compare_with.*usda-597"):
        lag(compare_with=name)
