"""A worker's shortcuts through WeasyPrint give the same bytes as plain WeasyPrint."""

from pathlib import Path

import pytest

from calcreport.parallel.pool import Pool
from calcreport.pipeline import calculate_spec
from calcreport.printing.layout import Printer
from calcreport.printing.part import Job
from calcreport.sheet.html import Sheets
from calcreport.sheet.options import RenderOptions
from calcreport.spec.source import SpecSource

SAMPLES = Path(__file__).parents[2] / "samples"
WORKER_JOBS = "calcreport.printing.worker_jobs"
TEXT = "AV office <b>12 in</b> <i>a-b&shy;c</i> AV office <span>AV office 12 </span>unbreakable"


@pytest.fixture(scope="module")
def assert_same_bytes():
    """One worker does every job, so that a result wrongly reused from an earlier job shows too."""
    printer = Printer()
    with Pool(1, warm_up=f"{WORKER_JOBS}:warm_up") as pool:

        def compare(job):
            with_shortcuts = pool.submit(f"{WORKER_JOBS}:print_part", job)
            assert printer.print(job) == with_shortcuts.result()

        yield compare


@pytest.mark.parametrize("sample", ["deck-ledger.toml", "bolt-aircraft.toml"])
def test_a_sample(assert_same_bytes, sample):
    sheets = Sheets(calculate_spec(SpecSource.from_path(SAMPLES / sample)), RenderOptions(checker=True))
    for html in sheets.parts():
        assert_same_bytes(Job(html, sheets.css(), sheets.fonts))


@pytest.mark.parametrize(
    "css",
    [
        "",
        "span { font-weight: 700; font-size: 7pt }",
        "span { letter-spacing: 1pt; word-spacing: 3pt }",
        "span { font-kerning: none; font-variant-ligatures: none }",
        "span { text-decoration: underline; white-space: nowrap }",
        "span { margin-inline-start: 9pt; padding: 0 5% }",
        "span { display: inline-block; border: 1pt solid }",
        "div { border-collapse: collapse } span { border: 2pt solid }",
        "div { text-align: justify; overflow-wrap: anywhere }",
        "div { direction: rtl }",
        "div { display: flex }",
        "div::first-line { font-size: 14pt } div::first-letter { font-weight: 700 }",
    ],
)
def test_the_same_text_in_other_styles_and_widths(assert_same_bytes, css):
    html = "".join(f'<div style="width:{width}px">{TEXT}</div>' for width in (20, 59, 60, 61, 130, 600))
    assert_same_bytes(Job(html, f'body {{ font: 9pt "Sheet Sans" }} {css}'))
