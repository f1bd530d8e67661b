"""Sheathing between the members of an NDS joint, a ledger on studs, and connector nails."""

import json

import pytest

from calcreport.errors import SpecError
from calcreport.methods.common.fastener_sizes import called_size
from calcreport.record.pdf import render_pdf
from calcreport.sheet.drawings import draw
from calcreport.sizing import design
from calcreport.spec.source import SpecSource
from tests.support.pages import layout_faults, page_texts
from tests.support.specs import changed, notes, report_of, result, step, worked

OSB = {"material": "osb", "thickness": "3/4 in"}
SOLE_PLATE = {
    "type": "nail",
    "method": "nds-2018",
    "joint": "sill",
    "side": {"size": "2x6 DF #2"},
    "main": {"size": "4x10 DF #2", "face": "narrow"},
    "sheathing": OSB,
    "fastener": {"size": "16d common"},
    "load": [{"lateral": "120 lb"}],
}
LEDGER = {
    "type": "lag-screw",
    "method": "nds-2024",
    "joint": "ledger",
    "side": {"size": "2x10 DF #2"},
    "main": {"size": "4x10 DF #2"},
    "fastener": {"size": '3/8" x 5"'},
    "layout": {"every": "16 in"},
    "load": [{"vertical": "60 plf"}],
}
REPORTED = {
    "report": "SAMPLE-0000",
    "report_date": "2026-01",
    "diameter": "0.22 in",
    "length": "4 in",
    "for_side_thickness": "1.5 in",
    "for_specific_gravity": 0.5,
    "for_sheathing": "3/4 in",
    "lateral_value": "280 lb",
    "lateral_value_across": "280 lb",
    "steel_shear": "800 lb",
    **{f"min_{name}": "1.5 in" for name in ("penetration", "end_distance", "edge_distance", "spacing")},
}
SCREWED = changed(LEDGER, type="structural-screw", fastener=REPORTED, sheathing=OSB)


def numbers(calc):
    done = worked(calc)
    return done.status, done.utilization, {name: value.magnitude for name, value in done.results.items()}


def test_a_nail_through_sheathing_spans_it_unless_it_is_fastened():
    # Mode IV, by TR12, with the bearing and bending strengths of a 16d nail in Douglas fir.
    q, M = 4650 * 0.162, 90_000 * 0.162**3 / 6

    def mode_iv(gap):
        return (-gap + (gap**2 + 8 * M / q) ** 0.5) / (2 / q) / 2.2

    loose, fastened = worked(SOLE_PLATE), worked(changed(SOLE_PLATE, sheathing__fastened=True))
    assert (result(loose, "Z"), result(fastened, "Z")) == pytest.approx((mode_iv(0.75), mode_iv(0)), rel=1e-6)
    assert "sheathing.fastened" in loose.governing.keys and "sheathing.fastened" in loose.governing.advice
    assert step(fastened, "p").value.magnitude == pytest.approx(3.5 - 1.5 - 0.75)


@pytest.mark.parametrize("units", ["us", "si"])
def test_a_sole_plate_through_loose_sheathing_takes_two_pages(units):
    calc = changed(SOLE_PLATE, layout={"every": "6 in"}, load=[{"kind": "W", "lateral": "150 plf"}])
    pdf = render_pdf(report_of(calc, units=units))
    assert len(page_texts(pdf)) == 2
    assert not layout_faults(pdf)


def test_across_a_gap_the_governing_mode_is_printed_in_full_and_the_others_are_kept():
    done = worked(SOLE_PLATE)
    printed = {each.value.symbol for each in done.printed_steps}
    assert {"q_m", "q_s", "M", "A_IV", "B_IV", "C_IV", "Z_IV"} <= printed
    assert {"A_II", "Z_II"} <= {each.value.symbol for each in done.steps} - printed
    minimum = step(done, "Z")
    assert len(minimum.working.arguments) == 6
    assert all(cited in minimum.reason for cited in ("Eq. 12.3-1", "Eq. 12.3-2", "Table 1-1"))


def test_fastened_plywood_lends_its_lower_bearing_strength():
    done = worked(changed(SOLE_PLATE, sheathing__material="plywood", sheathing__fastened=True))
    assert step(done, "F_em_min").value.magnitude == 3350


@pytest.mark.parametrize(
    ("kind", "fastener"),
    [
        ("pin", '1/2" x 5"'),
        ("bolt", '1/2" x 7"'),
        ("lag-screw", '3/8" x 6"'),
        ("nail", "40d common"),
        ("wood-screw", '#12 x 4"'),
    ],
)
def test_loose_sheathing_and_a_gap_act_as_one_gap(kind, fastener):
    load = [{"lateral": "30 plf", "withdrawal": "20 plf"}]
    calc = changed(LEDGER, type=kind, fastener={"size": fastener}, load=load)
    assert numbers(changed(calc, sheathing=OSB, gap="1/4 in")) == numbers(changed(calc, gap="1 in"))


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"sheathing__material": None}, "sheathing.material"),
        ({"sheathing__thickness": None}, "sheathing.thickness"),
        ({"sheathing__material": "foam", "sheathing__fastened": True}, "sheathing.fastened"),
        ({"side__count": 2}, "sheathing.thickness"),
    ],
)
def test_sheathing_that_cannot_be_calculated_is_refused(changes, key):
    with pytest.raises(SpecError) as error:
        worked(changed(SOLE_PLATE, **changes))
    assert error.value.problems[0].key == key


def test_a_makers_value_stands_over_as_much_sheathing_as_its_report_allows():
    assert result(worked(SCREWED), "lateral") == 280
    for allowed in ("1/2 in", "0 in", None):
        assert worked(changed(SCREWED, fastener__for_sheathing=allowed)).governing.id == "report_sheathing"
    assert worked(changed(SCREWED, fastener__min_penetration="2 in")).governing.id == "penetration"
    (unmade,) = [check for check in worked(changed(SCREWED, gap="1/4 in")).checks if check.status == "incomplete"]
    assert "gap" in unmade.keys


def test_sheathing_is_drawn_by_name_and_not_as_a_gap():
    svg = draw(worked(SCREWED).figure, "us")
    assert "OSB" in svg and "gap" not in svg


def test_a_ledger_on_studs_is_a_ledger_on_the_narrow_face_of_an_upright_member():
    calc = changed(LEDGER, main={"size": "2x6 DF Stud"})
    typed = changed(calc, main__angle="0 deg", main__face="narrow")
    on_studs = changed(calc, joint="ledger-on-studs")
    assert numbers(on_studs) == numbers(typed)
    assert worked(on_studs).figure.geometry == worked(typed).figure.geometry
    assert worked(on_studs).verdict == "pass"


def test_a_stud_that_is_taken_as_a_rim_joist_is_a_condition():
    calc = changed(LEDGER, main={"size": "2x6 DF Stud"})
    assert "stud_as_rim_joist" in [each.id for each in worked(calc).conditions]
    assert "stud_as_rim_joist" not in [each.id for each in worked(changed(calc, main__angle="90 deg")).conditions]


@pytest.mark.parametrize(
    ("callout", "size"),
    [
        ('10d x 1-1/2"', (0.148, 1.5)),
        ('10dx1½" nails', (0.148, 1.5)),
        ('10d (0.148" x 1-1/2")', (0.148, 1.5)),
        ("8d x 1 1/2", (0.131, 1.5)),
        ('16d x 2-1/2"', (0.162, 2.5)),
    ],
)
def test_a_connector_nail_has_a_common_nails_shank(callout, size):
    _, diameter, length = called_size(callout)
    assert (diameter.magnitude, length.magnitude) == size


def test_a_connector_nail_is_calculated_at_its_own_length():
    strap = changed(SOLE_PLATE, sheathing=None, side={"material": "A653-33", "thickness": "16 ga"}, joint=None)
    assert step(worked(changed(strap, fastener__size='10d x 1-1/2"')), "p").value.magnitude == pytest.approx(1.44)


@pytest.mark.parametrize(("given", "proposed"), [("24 in", 24), ("16 in", 16)])
def test_a_ledger_on_studs_is_sized_at_the_studs_spacing(given, proposed):
    calc = changed(LEDGER, id="L", joint="ledger-on-studs", main={"size": "2x6 DF #2"}, layout__every=given)
    (sizing,) = design(SpecSource.from_memory("spec.json", json.dumps({"calc": [calc]}).encode())).sizings
    assert {proposal.every.magnitude for proposal in sizing.proposals} == {proposed}


@pytest.mark.parametrize(("every", "is_warned"), [("6 in", True), ("300 mm", False)])
def test_a_spacing_closer_than_studs_are_set_is_a_warning(every, is_warned):
    done = worked(changed(LEDGER, joint="ledger-on-studs", main={"size": "2x6 DF #2"}, layout__every=every))
    assert ("studs must be that close" in notes(done, "warnings")) == is_warned
