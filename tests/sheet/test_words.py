"""The sheet uses an office's words: no keys or commands, dimensions as fractions, and loads by their direction."""

import html
import re
import tomllib

import click
import pytest

from calcreport.cli.summary import summary
from calcreport.engine.calculation import Grid, Remark, Step
from calcreport.engine.lengths import dimension_text, length_text, range_callout, span_text
from calcreport.methods.registry import all_methods, vocabulary
from calcreport.pipeline import calculate_spec
from calcreport.results import calc_json
from calcreport.service.jobs.form_fields import FormFields
from calcreport.service.jobs.verdicts import page_verdict
from calcreport.sheet.html import standalone_html
from calcreport.spec.source import SpecSource
from tests.support.key_contexts import contexts
from tests.support.key_effects import calculate
from tests.support.specs import SAMPLES, changed, report_of, worked
from tests.support.variations import variations

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")
SPECS = [path for path in sorted(SAMPLES.glob("*.toml")) if "[[calc]]" in path.read_text("utf-8")]
KEYS = [key for key, _ in vocabulary().calc.dotted_keys()]
TABLES = "|".join({key.partition(".")[0] for key in KEYS if "." in key})
NAMES = "|".join({name for key in KEYS if "_" in (name := key.rpartition(".")[2]) and len(name) > 5})
KEY_OR_COMMAND = re.compile(rf"\b(?:{TABLES})(?:\[\d+\]|\.[a-z])|\b(?:{NAMES})\b|\bGive\b|calcreport [a-z]| --[a-z]")


def text_of(report):
    body = re.sub(r"(?s)<(style|script|head)\b.*?</\1>", "", standalone_html(report))
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", body)).split())


def printed_sentences(calc):
    """Everything in words that the sheet prints of a calculation."""
    yield from (each.finding for each in (*calc.conditions, *calc.checks, *calc.notes))
    yield from (each.label for each in (*calc.inputs, *calc.unused, *calc.steps))
    yield from (premise.text for premise in calc.premises)
    yield from calc.comparison.remarks if calc.comparison else ()
    for item in calc.items:
        if isinstance(item, Step):
            yield from (item.reason, *(rule.text for rule in item.source.rules))
        elif isinstance(item, Remark):
            yield item.text
        elif isinstance(item, Grid):
            yield from (cell for row in item.rows for cell in row if isinstance(cell, str))


@pytest.mark.parametrize("path", SPECS, ids=lambda path: path.stem)
def test_no_sample_prints_a_key_or_a_command(path):
    assert KEY_OR_COMMAND.findall(text_of(calculate_spec(SpecSource.from_path(path)))) == []


@pytest.mark.parametrize("method", all_methods(), ids=lambda method: f"{method.type} {method.name}")
def test_no_variation_prints_a_key_or_a_command(method):
    calcs = [done for _, done in variations(method)] + [calculate(calc) for calc in contexts(method)]
    assert {text for calc in calcs for text in printed_sentences(calc) if KEY_OR_COMMAND.search(text)} == set()


LEDGER = tomllib.loads((SAMPLES / "deck-ledger.toml").read_text("utf-8"))["calc"][0]
SILL = {
    "type": "bolt",
    "method": "nds-2024",
    "joint": "sill",
    "fastener": {"diameter": "1/2 in", "anchor": "hex", "effective_embedment": "12 in", "washer_width": "3 in"},
    "side": {"size": "3x6", "species": "DF #2"},
    "main": {
        "thickness": "13 in",
        "compressive_strength": "4000 psi",
        "width": "48 in",
        "depth": "24 in",
        "edge_distance": "24 in",
        "end_distance": "24 in",
    },
    "load": [{"kind": "W", "lateral": "300 lb", "withdrawal": "400 lb"}],
}


@pytest.mark.parametrize(
    ("inches", "bound", "text"),
    [
        (3.4375, "", "3 7/16 in"),
        (2.43, "min", "2 7/16 in"),
        (2.43, "max", "2 3/8 in"),
        (2.5 + 1e-9, "min", "2 1/2 in"),
        (2.43, "", "2.43 in"),
        (0.162, "min", "0.162 in"),
    ],
)
def test_a_length_is_a_fraction_and_a_bound_is_rounded_to_the_safe_side(inches, bound, text):
    assert length_text(inches, "us", bound) == text


def test_a_range_of_drills_stays_within_its_limits():
    assert range_callout(0.2, 0.35, "us") == '1/4" to 5/16"'
    assert range_callout(0.15, 0.18, "us") == '5/32"'


def test_the_drawings_list_has_one_call_out_and_one_entry_for_each_member():
    listed = worked(LEDGER).requirements
    assert list(listed) == ["Fasteners", "Rim joist", "Ledger", "Wood", "Holes"]
    assert listed["Fasteners"][0].finding.startswith('(2) 1/2"Ø x 4 1/2" lag screws @ 12" o.c.')


def test_a_gravity_load_is_lateral_only_to_the_fastener():
    calc = worked(LEDGER)
    assert (calc.governing.id, calc.governing.name) == ("lateral", "Vertical load")
    assert calc.headlines["joint_lateral"] == "Vertical capacity of the joint"
    assert "lateral" not in f"{calc.situation} {[each.label for each in calc.inputs]}".lower()


def test_a_sill_is_loaded_in_plane_and_in_uplift_and_its_anchor_counts_as_steel():
    calc = worked(SILL)
    assert "300 lb in-plane and 400 lb uplift" in calc.situation
    assert {check.part for check in calc.checks if check.id.startswith("anchor_steel")} == {"steel"}


def test_a_load_given_by_direction_keeps_an_office_unit():
    text = text_of(report_of(changed(LEDGER, tributary=None, load=[{"kind": "D", "vertical": "40 plf"}])))
    assert re.search(r"40\splf", text) and not re.search(r"3\.333", text)


def test_the_drawings_are_given_one_concrete_strength():
    notes = worked(changed(SILL, main__compressive_strength="4000 psi")).requirements["Concrete"]
    assert re.findall(r"[\d,]+ psi", " ".join(note.finding for note in notes)) == ["4000 psi"]


def test_a_limit_state_in_one_step_names_the_terms_that_have_no_step():
    (step,) = [step for step in worked(SILL).steps if step.value.symbol == "phiN_cb"]
    assert "Area of a full cone: 1296 in" in step.reason  # 9 * 12**2


def test_a_condition_keeps_its_advice_off_the_sheet():
    report = report_of(changed(LEDGER, side__incised=None))
    (condition,) = report.calculations[0].conditions
    assert condition.finding in text_of(report) and "side.incised" not in text_of(report)
    assert "side.incised" in calc_json(report.calculations[0])["conditions"][0]["text"]


def test_a_failed_limit_is_named_in_place_of_a_utilization():
    report = report_of(changed(LEDGER, layout__spacing="0.875 in", tributary="1 ft"), LEDGER | {"id": "L2"})
    calc = report.calculations[0]
    assert calc.status == "fail" and calc.utilization < 1
    assert re.search(r"fail +limit +Spacing in a row", click.unstyle(summary(report)))
    assert "7/8 in is provided and at least 1 1/2 in is required, short by 5/8 in." in summary(report)
    assert page_verdict(calc, FormFields())["printed"] == ""
    assert "Limit not met FAIL" in text_of(report)


def test_an_incomplete_check_names_its_missing_input_by_label():
    text = text_of(report_of(changed(LEDGER, joint=None, main__angle="90 deg", side__angle="90 deg")))
    assert "Not given: End distance (main)." in text
    assert KEY_OR_COMMAND.findall(text) == []


@pytest.mark.parametrize(
    ("inches", "text"), [(2.875, "2 7/8 in"), (2.857, "2 7/8 in ±"), (1.768, "1 3/4 in ±"), (0.179, "0.179 in")]
)
def test_a_drawn_distance_that_is_no_fraction_is_marked_as_approximate(inches, text):
    assert dimension_text(inches, "us") == text


@pytest.mark.parametrize(
    ("inches", "text"), [(192, "16'-0\""), (54.5, "4'-6 1/2\""), (12.25, "1'-0 1/4\""), (9, "9 in")]
)
def test_a_span_is_drawn_in_feet_and_inches(inches, text):
    assert span_text(inches, "us") == text


@pytest.mark.parametrize(
    ("name", "title"), [("existing-bracket", "Comparison with USDA Bulletin 597"), ("steel-beams", '"Steel beam"')]
)
def test_methods_and_templates_are_named_by_their_titles(name, title):
    text = text_of(calculate_spec(SpecSource.from_path(SAMPLES / f"{name}.toml")))
    assert title in text
    assert not re.search(r"usda-597|nds-20\d\d|\.toml", text)
