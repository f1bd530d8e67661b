"""The shipped examples hold, and a wrong one cannot go unnoticed."""

import io

import pikepdf
import pytest

from calcreport.errors import SpecError
from calcreport.methods.registry import all_methods, find_method
from calcreport.selftest import examples
from calcreport.selftest.comparison import compare
from calcreport.selftest.manual import manual_html, manual_pdf
from calcreport.version import __version__
from tests.support.pages import layout_faults, page_texts
from tests.support.specs import run

# At 0° Hankinson's formula gives P, which is 6000 lb.
DEFAULTS = """
[defaults]
source = "A <test> table"
calc = { type = "bearing", method = "fpl-1203", parallel = "6000 lb", perpendicular = "2000 lb", angle = "0 deg" }
"""


@pytest.fixture
def ship(tmp_path, monkeypatch):
    """Put this text in place of every shipped example."""

    def shipping(text):
        path = tmp_path / examples.FILE_NAME
        path.write_text(text, encoding="utf-8")
        methods = (find_method("bearing", "fpl-1203"),)
        monkeypatch.setattr(examples, "packages", lambda: [examples.Package(methods, examples.read_published(path))])

    return shipping


def test_every_shipped_example_is_reproduced():
    outcome = run("selftest")
    assert outcome.exit_code == 0, outcome.output
    assert "FPL Report 1203" in outcome.output
    assert ["N", "lb", "3285", "3285.2", "+0.2"] in [line.split()[1:6] for line in outcome.output.splitlines()]


def test_every_method_is_accounted_for_and_says_what_is_not_verified():
    packages = examples.packages()
    assert {method for package in packages for method in package.methods} == set(all_methods())
    for package in packages:
        assert package.published.not_verified, package


def test_every_method_but_those_with_no_published_value_has_examples():
    without = [method for each in examples.packages() if not each.published.example for method in each.methods]
    assert {(method.name, method.type) for method in without} == {
        ("custom", "custom"),
        ("naca-296", "bolt"),
        ("naca-296", "washer"),
        ("nds-2018", "bearing"),
        ("nds-2024", "bearing"),
        # No maker's data ships, so hardware cannot have a published example.
        ("nds-2018", "hardware"),
        ("nds-2024", "hardware"),
    }


@pytest.mark.parametrize(
    ("example", "status"),
    [
        ("expect = { N = [6005, 5] }", 0),
        ("expect = { N = [6005.1, 5] }", 1),
        ("expect = { N = [5994.9, 5] }", 1),
        ("expect = { N = [6000, 5], no_such_result = [1, 1] }", 1),
        ('expect = { N = [2000, 0] }\ncalc.angle = "90 deg"', 0),
        ('expect = { N = [6000, 5] }\ncalc.angle = "sideways"', 1),
    ],
)
def test_the_exit_status_follows_the_tolerance_and_the_manual_is_still_written(ship, tmp_path, example, status):
    ship(f"{DEFAULTS}[[example]]\n{example}")
    assert run("selftest", "-o", tmp_path / "manual.html").exit_code == status
    assert ("<strong>FAIL</strong>" in (tmp_path / "manual.html").read_text("utf-8")) == bool(status)


def test_no_examples_is_not_a_pass(ship):
    ship("")
    outcome = run("selftest")
    assert outcome.exit_code == 1
    assert "No published value tests bearing" in outcome.output


def test_a_known_difference_is_shown_without_failing(ship):
    calc = DEFAULTS.splitlines()[-1]
    known = f'[[difference]]\nsource = "Elsewhere"\nnote = "A misprint."\nexpect = {{ N = 8000 }}\n{calc}'
    ship(f"{DEFAULTS}[[example]]\nexpect = {{ N = [6000, 1] }}\n{known}")
    outcome = run("selftest")
    assert outcome.exit_code == 0
    assert "-25.00" in outcome.output and "A misprint." in outcome.output
    assert "All 1 published" in outcome.output
    html = manual_html(compare(examples.packages()))
    assert "A misprint." in html and "A &lt;test&gt; table" in html


@pytest.mark.parametrize("text", ["[[example", "example = 3", f"{DEFAULTS}[[example]]\nexpect = {{}}"])
def test_a_damaged_file_of_examples_is_refused(ship, text):
    ship(text)
    with pytest.raises(SpecError, match="damaged"):
        examples.packages()


def test_another_kind_of_output_is_refused(tmp_path):
    assert run("selftest", "-o", tmp_path / "manual.toml").exit_code == 2
    assert not list(tmp_path.iterdir())


def test_the_manual_is_an_archival_pdf_of_every_example():
    verification = compare(examples.packages())
    pdf = manual_pdf(verification)
    assert layout_faults(pdf) == []
    text = " ".join(page_texts(pdf))
    assert f"calcreport {__version__}" in text and verification.conclusion in text
    assert text.count("PASS") == verification.compared + 1
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        assert opened.open_metadata().pdfa_status == "3U"


def test_the_examples_of_steel_and_concrete_are_reproduced_in_their_own_units():
    chapters = {chapter.name: chapter for chapter in compare(examples.packages()).chapters if chapter.standard}
    assert {name: len(chapter.examples) for name, chapter in chapters.items()} == {"AISC 360-22": 29, "ACI 318-19": 28}
    assert [each for chapter in chapters.values() for each in chapter.comparisons if each.fails] == []
    assert {"kip", "kN", "lb", "mm²"} <= {each.calculated.unit for each in chapters["ACI 318-19"].comparisons}
