"""Strengths by grade. Expected values are the NDS Supplement's, multiplied out here."""

import pytest

from calcreport.errors import SpecError
from calcreport.methods.common.callouts.species_names import read_callout
from calcreport.standards.nds.lumber import adjustment
from calcreport.standards.nds.lumber.species import SPECIES
from calcreport.standards.nds.lumber.tables import rows, sawn_row
from tests.support.nds import checks
from tests.support.specs import changed, conditions, notes, step, worked

PLACED = {"angle": "0 deg", "end_distance": "6 in", "edge_distance": "1.5 in"}
SPLICE = {
    "type": "bolt",
    "method": "nds-2018",
    "fastener": {"diameter": "1/2 in"},
    "layout": {"per_row": 2, "spacing": "4 in"},
    "main": {**PLACED, "species": "DF #2", "size": "4x6"},
    "side": {**PLACED, "species": "DF #2", "size": "2x6", "count": 2},
    "load": [{"lateral": "500 lb"}],
}
WET = {"service__moisture": "wet"}
GLULAM = {"main__species": "24F-V4", "main__size": "5 1/8 x 15"}


def splice(**changes):
    return worked(changed(SPLICE, **changes))


def strengths(calc, *symbols):
    return [step(calc, symbol).value.magnitude for symbol in symbols or ("F_t_m", "F_v_m", "E_m")]


@pytest.mark.parametrize(
    ("size", "changes", "expected"),
    [
        ("2x4 HF #2", {}, (787.5, 150, 1.3e6)),  # NDS Appendix E.7
        ("2x8 DF #2", WET | {"main__incised": True}, (575 * 1.2 * 0.8, 180 * 0.97 * 0.8, 1.6e6 * 0.9 * 0.95)),
        ("2x14 DF #1", {}, (675 * 0.9, 180, 1.7e6)),
        ("3-2x6 SPF #1", {}, (450 * 1.3, 135, 1.4e6)),
        ("2x4 DF Stud", {}, (450 * 1.1, 180, 1.4e6)),
        ("2x6 DF Stud", {}, (450, 180, 1.4e6)),
        ("2x8 DF Stud", {}, (325 * 1.2, 180, 1.4e6)),
        ("4x10 SYP #2", {}, (475, 175, 1.4e6)),
        ("2x14 SYP #2", {}, (450 * 0.9, 175, 1.4e6)),
        ("6x8 DF #1", {"main__incised": True}, (825, 170, 1.6e6)),
        ("6x10 DF #1", WET, (675, 170, 1.6e6)),
        ("6x6 SYP #2", WET, (550, 165, 1.2e6)),
        ("2x12 DF #2", {"service__temperature": "120 degF"}, (575 * 0.9, 180 * 0.8, 1.6e6 * 0.9)),
        ("2x12 DF #2", WET | {"service__temperature": "150 degF"}, (575 * 0.9, 180 * 0.97 * 0.5, 1.6e6 * 0.81)),
        ("3 1/8 x 12 DF Comb. 2", {}, (1250, 265 * 0.72, 1.6e6)),  # NDS Appendix E.6
        ("5 1/8 x 15 24F-V4", WET, (1100 * 0.8, 265 * 0.72 * 0.875, 1.6e6 * 0.833)),
        ("5 1/8 x 15 24F-V4", {"main__face": "narrow"}, (1100, 230 * 0.72, 1.6e6)),
        ("3 1/8 x 4 1/2 DF Comb. 2", {"main__face": "narrow"}, (1250, 230 * 0.72 * 0.95, 1.6e6)),
    ],
)
def test_species_grade_and_size_give_the_strengths(size, changes, expected):
    assert strengths(splice(main__species=None, main__size=size, **changes)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [(WET | {"main__incised": True}, 625 * 0.67), (GLULAM, 560), (GLULAM | {"main__face": "narrow"}, 650)],
)
def test_a_washer_bears_on_the_face_that_it_lies_on(changes, expected):
    calc = splice(side__count=1, load=[{"withdrawal": "200 lb"}], **changes)
    assert strengths(calc, "F_cp_m") == pytest.approx([expected])


@pytest.mark.parametrize(("grade", "wide", "size", "wet"), [("No. 2", 8, "1.05", "0.8"), ("No. 3", 10, "1.0", "1.0")])
def test_weak_lumber_loses_no_compression_when_wet(grade, wide, size, wet):
    row = sawn_row("Hem-Fir", grade, (2, wide))
    assert adjustment.size_factor(row, "compression", wide) == size
    assert adjustment.wet_service_factor(row, "compression", size) == wet


def test_the_table_agrees_with_the_species_gravities():
    assert all(SPECIES[row.species].specific_gravity == row.G for row in rows())


@pytest.mark.parametrize(
    ("typed", "species", "grade", "is_treated"),
    [
        ("DFL No. 1", "Douglas Fir-Larch", "No. 1", False),
        ("#2 & Btr Doug Fir KD", "Douglas Fir-Larch", "No. 2", False),
        ("DF-L (N) No.1 & Btr.", "Douglas Fir-Larch (North)", "No. 1 & Btr", False),
        ("P.T. SYP", "Southern Pine", "", True),
        ("PTDF#2", "Douglas Fir-Larch", "No. 2", True),
        ("SPF #1/#2", "Spruce-Pine-Fir", "No. 1/No. 2", False),
        ("pressure-treated Hem-Fir Sel. Str.", "Hem-Fir", "Select Structural", True),
        ("GLB 24f-v8 SP/SP", "Southern Pine", "24F-V8", False),
    ],
)
def test_wood_is_read_as_a_drawing_calls_it(typed, species, grade, is_treated):
    assert read_callout(typed)[:3] == (SPECIES[species], grade, is_treated)


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"main__species": "SYP #1", "main__size": "6x6"}, "Southern Pine No. 1 among posts"),
        ({"main__species": "SYP", "main__grade": "Non-dense No. 2"}, 'Southern Pine "Non-dense No. 2"'),
        ({"main__species": "DF Construction"}, '"Construction"'),
        ({"main__species": "HF (N) #2"}, "no grades of Hem-Fir (North)"),
        ({"main__size": "1x6"}, "among boards"),
        ({"main__size": "4x12", "main__width": "5.5 in"}, "regraded"),
        ({"main__size": "2x6", "main__thickness": "5.5 in"}, "regraded"),
        ({"main__size": None, "main__thickness": "3 in", "main__width": "5 in"}, "nominal size"),
        (GLULAM | {"main__size": "3 1/8 x 4 1/2"}, "four laminations"),
    ],
)
def test_what_the_table_lacks_is_asked_for(changes, why):
    calc = splice(**changes)
    assert "Net section, main member" in checks(calc, "incomplete")
    assert why in notes(calc, "warnings")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"main__grade": "No. 1"}, "Give it in one place"),
        ({"main__size": "4x6 HF #2"}, "Give the wood once"),
        ({"main__species": "4x6 DF #2"}, "main.size"),
        ({"main__species": "FRT DF #2"}, "treater's factors"),
        (GLULAM | {"main__size": "6x12"}, "glulam has none"),
        (GLULAM | {"main__species": "24F-V8"}, "Give a species"),
        ({"main__size": "5/4x6"}, "not a nominal"),
        ({"main__face": "narrow", "main__thickness": "1.5 in"}, "along the fastener"),
    ],
)
def test_what_is_ambiguous_is_refused(changes, words):
    with pytest.raises(SpecError, match=words):
        splice(**changes)


def test_a_typed_strength_overrides_and_is_warned_of_if_higher():
    calc = splice(main__shear_strength="200 psi")
    assert strengths(calc, "F_v_m_prime", "F_t_m") == pytest.approx([200, 575 * 1.3])
    assert "Strength in shear (main) = 200 psi is above" in notes(calc, "warnings")


def test_a_row_from_one_source_is_to_be_confirmed():
    firm, doubtful = (step(splice(main__species="DF #1", main__size=size), "F_t_m") for size in ("6x6", "6x12"))
    assert (firm.source.basis.needs_confirming, doubtful.source.basis.needs_confirming) == (False, True)


def test_a_row_that_was_not_seen_in_2024_is_said_to_be_carried_over():
    assert "carried over" in notes(splice(method="nds-2024", main__species="HF #2"), "assumptions")
    assert "carried over" not in notes(splice(method="nds-2024"), "assumptions")


@pytest.mark.parametrize(
    ("species", "incised", "is_conditional"),
    [("PT DF #2", None, True), ("PT DF #2", False, False), ("PT SYP #2", None, False)],
)
def test_treated_wood_that_is_usually_incised_needs_a_word_on_it(species, incised, is_conditional):
    assert ("main.incised" in conditions(splice(main__species=species, main__incised=incised))) == is_conditional


@pytest.mark.parametrize(
    ("service", "holds"), [({}, True), ({"moisture": "wet"}, False), ({"fabricated": "wet"}, False)]
)
def test_only_dry_glulam_takes_the_wider_spread(service, holds):
    calc = splice(layout__rows=2, layout__row_spacing="8 in", service=service, **GLULAM)
    assert any(name.startswith("Spread across the grain, main") for name in checks(calc, "pass")) == holds


def test_a_stress_class_of_southern_pine_takes_the_lower_gravity():
    assert step(splice(**GLULAM | {"main__species": "SP 24F-1.8E"}), "G").value.magnitude == 0.5


def test_a_strength_that_was_first_worked_aside_is_still_printed():
    calc = splice(main__angle="90 deg", main__size="4x12", main__edge_distance="as required", **WET)
    origins = {argument.origin for argument in step(calc, "F_v_m_prime").working.arguments.values()}
    assert step(calc, "F_v_m").value.origin in origins
    assert len({each.value.symbol for each in calc.steps}) == len(calc.steps)


@pytest.mark.parametrize("method", ["nds-2018", "usda-597"])
@pytest.mark.parametrize(
    ("changes", "sides"),
    [
        *[
            ({"main__size": size}, (3, 9.25))
            for size in ("(2) 2x10", "2-2x10", "2-ply 2×10", "Dbl. 2x10", "DF #2 (2)2x10")
        ],
        ({"main__size": "DF No. 2-4x10"}, (3.5, 9.25)),
        ({"main__size": '5-1/8" x 12"'}, (5.125, 12)),
        ({"main__size": "4x6", "main__face": "narrow"}, (5.5, 3.5)),
        ({"main__size": "6x4", "main__face": "narrow"}, (5.5, 3.5)),
        ({"main__size": "(2) 4x6", "main__face": "narrow"}, (5.5, 3.5)),
    ],
)
def test_plies_and_face_give_every_method_its_sides(method, changes, sides):
    calc = splice(type="lag-screw", method=method, fastener__length="4 in", side__count=None, **changes)
    given = {entry.key: entry.value.magnitude for entry in calc.inputs if entry.value}
    assert (given["main.thickness"], given.get("main.width", sides[1])) == sides
    assert not {"main.size", "main.face"} & {entry.key for entry in calc.unused}


def test_two_plies_on_each_of_two_sides_may_be_a_slip():
    assert "four plies in all" in conditions(splice(side__size="(2) 2x6"))
    assert not conditions(splice(side__size="(2) 2x6", side__thickness="3 in"))
