"""A schedule's columns headed by kinds of load, and loads by kind that are shared."""

import pytest

from calcreport.errors import SpecWarning
from tests.spec.reading import calcs, problem, report
from tests.support.loads import SPLICE
from tests.support.specs import conditions

SHARED = {name: value for name, value in SPLICE.items() if name != "load"}
DEAD_AND_LIVE = [{"kind": "D", "lateral": "300 lb"}, {"kind": "L", "lateral": "400 lb"}]


def schedule(text):
    return {"content": {"schedule": "s.csv", "defaults": SHARED}, "files": {"s.csv": text.encode()}}


def loads(calc):
    return [(load.kind, load.lateral and load.lateral.magnitude) for load in calc.load]


@pytest.mark.parametrize(
    "header", ["D (lb),L (lb)", "DL [lb],LL [lb]", "Dead load (lb),live (lb)", "load.D (lb),L lateral (lb)"]
)
def test_each_column_is_a_load_of_its_kind(header):
    first, second = calcs(**schedule(f"id,{header}\nJ1,300,400\nJ2,,1 kip\n"))
    assert (loads(first), loads(second)) == ([("D", 300), ("L", 400)], [("L", 1000)])


def test_the_columns_of_one_kind_make_one_load_and_a_further_row_another():
    (calc,) = calcs(**schedule("id,D,W,W withdrawal,W reverses\nJ1,90 lb,200 lb,300 lb,no\nJ1,,-400 lb,,\n"))
    assert loads(calc) == [("D", 90), ("W", 200), ("W", -400)]
    assert (calc.load[1].withdrawal.magnitude, calc.load[1].reverses) == (300, False)


@pytest.mark.parametrize(
    ("text", "place", "said"),
    [
        ("id,D,L\nJ1,90 lb,4 in\n", "cell C2", "is a length"),
        ("id,D (in),L\nJ1,1,90 lb\n", "cell B1", "is a unit for a length"),
        ("id,D,W\nJ1,90 lb,200 lb\nJ1,90 lb,300 lb\n", "cell A3", "used twice"),
        ("id,D (lb),L (lb),S (lb),W (lb)\nJ1,1,200,300\n", "cell B2", "one number"),
    ],
)
def test_a_fault_names_its_cell(text, place, said):
    found = problem(**schedule(text))
    assert found.place == place and said in found.message


def test_a_kind_that_is_lost_under_like_is_a_condition_until_it_is_given():
    with pytest.warns(SpecWarning, match="so it has no D"):
        found = report(
            **schedule("id,like,D (lb),L (lb)\nJ1,,300,400\nJ2,J1,,500\nJ3,J1,-,500\nJ4,J1,0,500\nJ5,J1,,\n")
        )
    assert [calc.verdict for calc in found.calculations] == ["pass", "conditional pass", "pass", "pass", "pass"]


def test_a_bare_force_in_place_of_shared_kinds_is_a_condition():
    spec = {"defaults": SHARED | {"load": DEAD_AND_LIVE}, "calc": [{"id": "J1", "load": [{"lateral": "500 lb"}]}]}
    with pytest.warns(SpecWarning):
        assert "so it has no D, L" in conditions(report(spec).calculations[0])


def test_a_load_with_a_kind_takes_no_duration_from_the_defaults():
    (calc,) = calcs(
        {"defaults": SHARED | {"load": [{"duration": "wind"}]}, "calc": [{"id": "J1", "load": DEAD_AND_LIVE}]}
    )
    assert [load.duration for load in calc.load] == [None, None]


def test_a_further_row_may_add_a_step():
    text = "id,type,step.given,step.label\nD1,custom,a = 2 in,First\nD1,,b = 3 in,Second\n"
    (calc,) = calcs(text, "s.csv")
    assert [step.given for step in calc.step] == ["a = 2 in", "b = 3 in"]
