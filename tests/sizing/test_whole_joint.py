"""Sizing on center, by name, and with the plate and the anchor."""

import copy

import pytest

from tests.support.references.sized_joints import SPLICE, as_toml, checked, pasted, sized

LEDGER = {
    "id": "L1",
    "type": "lag-screw",
    "method": "nds-2024",
    "joint": "ledger",
    "side": {"size": "2x10 DF #2"},
    "main": {"size": "4x10 DF #2"},
    "fastener": {"size": '1/2" x 5"'},
    "layout": {"per_row": 2, "spacing": "3 in"},
    "load": [{"kind": "D", "lateral": "60 plf"}, {"kind": "L", "lateral": "240 plf"}],
}
SILL = {
    "id": "S1",
    "type": "bolt",
    "method": "nds-2024",
    "joint": "sill",
    "side": {"size": "3x6 DF #2"},
    "main": {
        "compressive_strength": "2500 psi",
        "width": "16 in",
        "depth": "24 in",
        "edge_distance": "8 in",
        "end_distance": "far",
    },
    "fastener": {"diameter": "3/4 in", "anchor": "hex", "washer_width": "4 in"},
    "load": [{"kind": "W", "withdrawal": "3000 lb"}],
}
SOLE_PLATE = {
    "id": "N1",
    "type": "nail",
    "method": "nds-2024",
    "side": {"size": "2x6 DF #2", "angle": "0 deg"},
    "main": {"size": "4x6 DF #2", "angle": "0 deg"},
    "fastener": {"size": "16d box"},
    "load": [{"kind": "W", "lateral": "500 plf"}],
}


def varied(calc, **tables):
    calc = copy.deepcopy(calc)
    for name, keys in tables.items():
        calc[name] = calc.get(name, {}) | keys if isinstance(keys, dict) else keys
    return calc


def first(calc, **options):
    spec = as_toml(calc)
    found = sized(spec, **options)["proposals"]
    for proposal in found:
        done = checked(pasted(spec, proposal["lines"]))
        assert (done.status, done.conditions) == ("pass", ()), proposal["lines"]
    return found[0]


@pytest.mark.parametrize("calc", [LEDGER, SOLE_PLATE], ids=["ledger", "sole plate"])
def test_the_spacing_is_the_widest_usual_one_that_holds(calc):
    proposal, usual = first(calc), [2, 3, 4, 6, 8, 12, 16, 24, 32, 48]
    every = proposal["every"]["value"]
    assert proposal["description"].endswith(f"at {every:g} in on center")
    wider = proposal["lines"].replace(f'every = "{every:g} in"', f'every = "{usual[usual.index(every) + 1]} in"')
    assert checked(pasted(as_toml(calc), wider)).status == "fail"


def test_on_center_the_calcs_own_diameter_and_pattern_come_first():
    proposal = first(LEDGER)
    assert (proposal["diameter"]["value"], proposal["per_row"]) == (0.5, 2)
    assert "fastener.size" in proposal["set"] and "fastener.diameter" not in proposal["set"]


def test_the_spacing_of_studs_is_asked_for_and_kept():
    on_studs = varied(LEDGER, main={"size": "4x4 DF #2", "angle": "0 deg"})
    assert "layout.every" in sized(as_toml(on_studs))["messages"][0]
    proposal = first(varied(on_studs, layout={"every": "16 in"}))
    assert proposal["every"]["value"] == 16 and "layout.every" not in proposal["set"]


def test_nails_are_called_by_names_of_the_calcs_own_family():
    sizes = [proposal["set"]["fastener.size"] for proposal in sized(as_toml(SOLE_PLATE))["proposals"]]
    assert sizes and all(size.endswith("d box") for size in sizes)


def test_a_plate_is_made_as_thick_as_it_must_be():
    # Two 2 in straps with 13/16 in holes: 58,000 x (2 - 7/8) x 2t / 2 holds 17,000 lb from t = 0.261 in.
    strap = {"width": "2 in", "thickness": "3/16 in"}
    wood = {"thickness": "7.5 in", "width": "7.5 in", "end_distance": "12 in", "edge_distance": "3.75 in"}
    calc = varied(SPLICE, side=strap, main=wood, load=[{"lateral": "17000 lb"}])
    spec = as_toml(calc)
    proposal = next(each for each in sized(spec)["proposals"] if each["diameter"]["value"] == 0.75)
    assert proposal["set"]["side.thickness"] == "5/16 in"
    assert "Changes side.thickness from 3/16 in to 5/16 in." in proposal["notes"]
    assert checked(pasted(spec, proposal["lines"])).status == "pass"


def test_a_plate_that_holds_is_kept_and_one_left_out_is_proposed():
    assert "side.thickness" not in first(varied(SPLICE, main={"angle": "0 deg"}))["set"]
    bare = varied(SPLICE, main={"angle": "0 deg"})
    del bare["side"]["thickness"]
    assert first(bare)["set"]["side.thickness"] == "1/4 in"


def test_an_anchor_is_embedded_as_deep_as_it_must_be():
    # 0.7 x 24 x sqrt(2500) x hef^1.5 holds 6000 lb from hef = 3.71 in.
    shallow = varied(SILL, main={"thickness": "3 in"}, fastener={"effective_embedment": "2 in"})
    shallow["load"] = [{"kind": "W", "withdrawal": "6000 lb"}]
    changes = first(shallow)["set"]
    assert (changes["main.thickness"], changes["fastener.effective_embedment"]) == ("5 in", "4 in")


def test_an_embedment_that_is_left_out_is_proposed_and_no_anchor_is_too_thin_to_check():
    proposal = first(SILL)
    assert (proposal["set"]["main.thickness"], proposal["set"]["fastener.effective_embedment"]) == ("7 in", "6 in")
    assert proposal["diameter"]["value"] >= 0.5


def test_a_pattern_with_a_lever_arm_is_kept():
    post = varied(SPLICE, side={"count": 1}, layout={"per_row": 2, "spacing": "5 in", "lever_arm": "7 in"})
    post["main"]["perpendicular_strength"] = "625 psi"
    post["load"] = [{"overturning": "200 lb-ft"}]
    assert {proposal["count"] for proposal in sized(as_toml(post))["proposals"]} == {2}
