"""A named joint is the same joint written out in full."""

import pytest

from calcreport.errors import SpecError
from tests.support.nds import checks
from tests.support.specs import SAMPLES, changed, conditions, notes, result, run, worked

FIR = {"species": "DF #2", "size": "2x10"}
OPEN = {"end_distance": "as required", "edge_distance": "as required"}
ACROSS, ALONG = {"angle": "90 deg", **OPEN}, {"angle": "0 deg", **OPEN}
POST = ALONG | {"stress": "compression"}
BOLTED = {
    "type": "bolt",
    "method": "nds-2024",
    "fastener": {"diameter": "1/2 in"},
    "layout": {"per_row": 2},
    "main": {"species": "DF #2", "size": "4x10"},
    "side": FIR,
    "load": [{"lateral": "300 lb"}],
}
LEDGER = changed(BOLTED, type="lag-screw", joint="ledger", fastener={"size": '1/2" x 5"'})


def names(calc):
    return {check.name for check in calc.checks}


@pytest.mark.parametrize(
    ("joint", "typed", "main", "side", "begins"),
    [
        ("ledger", {}, ACROSS, ACROSS, "Ledger (side) to rim joist"),
        ("ledger", {"main__angle": "0 deg"}, POST, ACROSS, "Ledger (side) to stud"),
        ("beam-to-post", {}, POST, ACROSS, "Beam (side) to post"),
        ("beam-to-post", {"main__angle": "90 deg"}, ACROSS, POST, "Post (side) to beam"),
        ("beam-to-post", {"side__angle": "0 deg"}, ACROSS, POST, "Post (side) to beam"),
        ("splice", {}, ALONG, ALONG, "Splice plate (side) to spliced member"),
        ("sill", {}, ALONG, ALONG, "Sill (side) to support"),
        ("bracket", {}, ACROSS, ACROSS, "Bracket (side) to support"),
    ],
)
def test_a_name_stands_for_angles_and_distances(joint, typed, main, side, begins):
    named = worked(changed(BOLTED, joint=joint, **typed))
    in_full = worked(changed(BOLTED, main=BOLTED["main"] | main, side=FIR | side, layout__spacing="as required"))
    assert result(named, "lateral_total") == result(in_full, "lateral_total")
    assert (named.status, named.conditions, named.unused) == ("pass", (), ())
    assert named.situation.startswith(begins)
    assert "End distance" in notes(named, "requirements")


def test_a_ledger_is_checked_for_shear_and_page_1_says_why_its_rim_is_not():
    calc = worked(LEDGER)
    assert {name for name in names(calc) if name.startswith("Shear")} == {"Shear at the joint, ledger"}
    assert "rim joist is supported along its length" in calc.situation


def test_a_typed_distance_is_held_to_its_rule():
    assert any(
        name.startswith("Loaded edge") for name in checks(worked(changed(LEDGER, side__edge_distance="1 in")), "fail")
    )


def test_a_post_is_checked_in_tension_only_under_uplift():
    down, up = (worked(changed(BOLTED, joint="beam-to-post", load=[{"lateral": V}])) for V in ("300 lb", "-300 lb"))
    assert ("Row tear-out, post" in names(down), "Row tear-out, post" in names(up)) == (False, True)


def test_a_sill_stands_on_concrete_and_is_not_in_net_tension():
    calc = worked(changed(BOLTED, joint="sill", main={"thickness": "7 in"}, layout=None))
    assert calc.situation.startswith("Sill (side) to foundation")
    assert not any(name.startswith(("Net section", "Row tear-out")) for name in names(calc))


def test_a_sill_that_is_pushed_out_of_plane_is_checked_for_shear():
    assert "Shear at the joint, sill" in names(worked(changed(BOLTED, joint="sill", side__angle="90 deg")))


def test_a_ledger_on_a_narrow_face_is_told_how_to_say_that_it_is_a_stud():
    calc = worked(changed(LEDGER, main__size="2x6", main__face="narrow", fastener={"size": '3/8" x 5"'}))
    assert calc.status == "fail"
    assert "For a stud" in notes(calc, "warnings")


def test_a_bracket_under_a_lateral_load_must_be_described():
    with pytest.raises(SpecError, match=r"side\.material"):
        worked(changed(LEDGER, joint="bracket", side=None))


def test_a_bracket_that_is_not_described_is_a_condition_until_it_is_rated():
    pulled = changed(LEDGER, joint="bracket", side=None, load=[{"withdrawal": "300 lb"}])
    pulled["fastener"] = {"diameter": "3/8 in", "thread_embedment": "2 in"}
    assert "bracket itself" in conditions(worked(pulled))
    assert not conditions(worked(pulled | {"rating": {"name": "Foot", "withdrawal": "900 lb", "source": "Catalog"}}))


def test_a_historic_method_takes_the_joints_angles():
    calc = changed(LEDGER, method="usda-597", layout=None, fastener={"diameter": "1/2 in", "length": "5 in"})
    named, across = worked(calc), worked(changed(calc, joint=None, main__angle="90 deg", side__angle="90 deg"))
    assert result(named, "lateral") == result(across, "lateral")
    assert result(named, "lateral") < result(worked(changed(calc, joint=None)), "lateral")


def test_the_first_starter_and_the_sample_are_ledgers_that_plainly_pass(tmp_path):
    (tmp_path / "new.toml").write_text(run("new").stdout, "utf-8")
    for spec in (tmp_path / "new.toml", SAMPLES / "deck-ledger.toml"):
        assert 'joint = "ledger"' in spec.read_text("utf-8")
        assert run("check", "--strict", spec).exit_code == 0
