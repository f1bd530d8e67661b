"""The sheet uses an office's words: no keys or commands, dimensions as fractions, and loads by their direction."""

import html
import re

import pytest

from calcreport.engine.calculation import Grid, Remark, Step
from calcreport.methods.registry import all_methods, vocabulary
from calcreport.pipeline import calculate_spec
from calcreport.sheet.html import standalone_html
from calcreport.spec.source import SpecSource
from tests.support.key_contexts import contexts
from tests.support.specs import SAMPLE_FILES, SAMPLES, worked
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
            yield from (item.reason, item.source.note)
        elif isinstance(item, Remark):
            yield item.text
        elif isinstance(item, Grid):
            yield from (cell for row in item.rows for cell in row if isinstance(cell, str))


@pytest.mark.parametrize("path", SPECS, ids=lambda path: path.stem)
def test_no_sample_prints_a_key_or_a_command(path):
    assert KEY_OR_COMMAND.findall(text_of(calculate_spec(SpecSource.from_path(path)))) == []


@pytest.mark.parametrize("method", all_methods(), ids=lambda method: f"{method.type} {method.name}")
def test_no_variation_prints_a_key_or_a_command(method):
    calcs = [done for _, done in variations(method)] + [worked(calc, files=SAMPLE_FILES) for calc in contexts(method)]
    assert {text for calc in calcs for text in printed_sentences(calc) if KEY_OR_COMMAND.search(text)} == set()
