"""Defaults and `like`."""

import pytest

from calcreport.errors import SpecWarning
from tests.spec.reading import BOLT, calcs, problem, problems

SHARED = {name: value for name, value in BOLT.items() if name != "id"}


def varied(**keys):
    return calcs({"calc": [{"id": "J2", "like": "j1", **keys}, BOLT]})[0]


def test_defaults_give_what_a_calc_leaves_out():
    (calc,) = calcs({"defaults": SHARED, "calc": [{"id": "J1", "layout": {"per_row": 2}}]})
    assert calc.entries() == calcs({"calc": [BOLT]})[0].entries() | {"layout.per_row": 2}


def test_like_takes_all_but_the_title_even_from_a_later_calc():
    calc = varied(**{"side.count": 1})
    assert (calc.title, calc.entries()) == ("", calcs({"calc": [BOLT]})[0].entries() | {"side.count": 1})


def test_a_long_chain_is_followed():
    chain = [{"id": f"J{number}", "like": f"J{number - 1}"} for number in range(1200, 1, -1)]
    assert calcs({"calc": [*chain, BOLT]})[0].side.count == 2


def test_loads_are_replaced_whole():
    with pytest.warns(SpecWarning, match='does not take "snow" from calc J1'):
        (load,) = varied(load=[{"lateral": "1 kip"}]).load
    assert (load.lateral.magnitude, load.name, load.duration) == (1000, None, None)
    assert varied(load=[]).load == ()


def test_a_default_load_without_a_force_gives_keys_to_each_load():
    loads = [{"lateral": "1 kip"}, {"lateral": "2 kip", "duration": "wind"}]
    tables = {
        "defaults": SHARED | {"load": {"duration": "permanent"}},
        "calc": [{"id": "A", "load": loads}, {"id": "B"}],
    }
    assert [[load.duration for load in calc.load or ()] for calc in calcs(tables)] == [["permanent", "wind"], []]


def test_another_species_does_not_keep_the_old_ones_strengths():
    main = varied(main={"species": "SPF"}).main
    assert (main.tension_strength, main.elastic_modulus, main.thickness.magnitude) == (None, None, 5.5)
    assert varied(main={"species": "douglas fir-larch"}).main.tension_strength.magnitude == 825


def test_wood_in_place_of_steel_is_not_steel():
    assert varied(side={"species": "SPF", "thickness": "1 1/2 in"}).side.material is None


def test_another_diameter_does_not_keep_the_old_ones_root():
    def root_with(diameter):
        defaults = SHARED | {"fastener": {"diameter": "3/4 in", "root_diameter": "0.6 in"}}
        (calc,) = calcs({"defaults": defaults, "calc": [{"id": "A", "fastener.diameter": diameter}]})
        return calc.fastener.root_diameter

    assert (root_with("5/8 in"), root_with("19.05 mm").magnitude) == (None, 0.6)


def test_another_size_replaces_both_sides():
    with pytest.warns(SpecWarning, match="whose main.size differs"):
        main = varied(main={"size": "4x6"}).main
    assert (main.thickness.magnitude, main.width.magnitude) == (3.5, 5.5)


@pytest.mark.parametrize("blank", [None, ""])
def test_a_blank_leaves_a_shared_key_out(blank):
    assert varied(main={"end_distance": blank}).main.end_distance is None


def test_an_unknown_id_and_a_loop_are_each_one_error():
    assert 'Did you mean "J1"?' in problem({"calc": [BOLT, {"id": "K", "like": "J11"}]}).message
    assert "leads back" in problem({"calc": [{"id": "A", "like": "B"}, {"id": "B", "like": "A"}]}).message


def test_a_fault_in_a_shared_value_is_told_once_where_it_was_typed():
    tables = {"defaults": SHARED | {"gap": "1 lb"}, "calc": [{"id": name} for name in "ABC"]}
    assert [found.key for found in problems(tables)] == ["gap"]
