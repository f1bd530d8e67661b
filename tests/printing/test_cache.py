"""The cache may save time, and may never change a byte."""

import os
import shutil
import subprocess
import sys

import pytest

from calcreport.printing import cache as cache_module
from calcreport.printing import layout
from calcreport.printing.cache import PartCache, cache_folder
from calcreport.printing.part import Job
from calcreport.record.pdf import render_pdf
from calcreport.sheet import assets, html, templating
from calcreport.sheet.assets import STYLES, TEMPLATES
from calcreport.sheet.fonts import Face
from tests.support.bearings import loaded, write_spec
from tests.support.pages import page_texts
from tests.support.specs import SAMPLES, report_of, run


@pytest.fixture
def laid_out(monkeypatch):
    """The HTML of each part that this process lays out."""
    seen, print_part = [], layout.Printer.print
    monkeypatch.setattr(layout.Printer, "print", lambda self, job: seen.append(job.html) or print_part(self, job))
    return seen


def test_only_what_changed_is_laid_out_again_and_the_bytes_are_those_of_a_full_render(laid_out):
    a, b, c = (loaded(1000, id=name) for name in "ABC")
    render_pdf(report_of(a, b, c), workers=1)
    laid_out.clear()
    # The others move to new pages, with new neighbors and a new fingerprint.
    report = report_of(loaded(2000, id="B"), c, a)
    again = render_pdf(report, workers=1)
    assert ['class="part front"' in part or ' id="calc-B">' in part for part in laid_out] == [True] * 2
    assert again == render_pdf(report, use_cache=False, workers=1)


def test_a_damaged_or_misplaced_entry_is_made_again(cache, laid_out):
    report = report_of(loaded(1000), loaded(2000))
    first = render_pdf(report, workers=1)
    entries = sorted(cache.iterdir())
    valid = [entry.read_bytes() for entry in entries]
    flipped = valid[2][:-99] + bytes([valid[2][-99] ^ 1]) + valid[2][-98:]
    for entry, damaged in zip(entries, (b"", valid[1][:2000], flipped, valid[0]), strict=True):
        entry.write_bytes(damaged)
    laid_out.clear()
    assert render_pdf(report, workers=1) == first
    assert len(laid_out) == 4
    assert [entry.read_bytes() for entry in entries] == valid


def test_a_changed_template_or_style_is_not_served_from_the_cache(tmp_path, monkeypatch):
    report = report_of(loaded(1000))
    render_pdf(report)
    templates, styles = (shutil.copytree(folder, tmp_path / folder.name) for folder in (TEMPLATES, STYLES))
    monkeypatch.setattr(templating, "TEMPLATES", templates)
    monkeypatch.setattr(assets, "STYLES", styles)
    monkeypatch.setattr(html, "environment", templating.environment.__wrapped__)
    closing = templates / "closing.html"
    closing.write_text(closing.read_text("utf-8").replace("Assumptions", "Premises"), "utf-8")
    assert "Premises" in " ".join(page_texts(render_pdf(report)))
    with (styles / "sheet.css").open("a") as sheet:
        sheet.write("h2 { text-transform: uppercase }")
    assert "PREMISES" in " ".join(page_texts(render_pdf(report)))


def test_verify_lays_every_page_out_afresh(tmp_path, cache, laid_out):
    spec = write_spec(tmp_path / "spec.json", 1)
    assert run("render", spec).exit_code == 0
    (entry,) = cache.iterdir()
    # A valid entry that shows another load, which a render believes.
    other = Job(laid_out[0].replace("1000", "1900"), html.Sheets(report_of(loaded(1000))).css())
    PartCache(cache, {}).put(entry.stem, layout.Printer().print(other))
    assert run("render", spec, "-o", tmp_path / "misled.pdf").exit_code == 0
    assert "1900" in page_texts((tmp_path / "misled.pdf").read_bytes())[0]
    assert [run("verify", tmp_path / name).exit_code for name in ("spec.pdf", "misled.pdf")] == [0, 1]


def test_the_key_covers_libraries_and_fonts(cache):
    def key(pango, font):
        return PartCache(cache, {"pango": pango}).key(Job("", "", (Face("", 400, "", "", "added-1", font),)))

    assert len({key("1", b"a"), key("1", b"a"), key("2", b"a"), key("1", b"b")}) == 3


def test_two_runs_at_once_share_a_cache(tmp_path, cache):
    spec = write_spec(tmp_path / "spec.json", 2)
    outputs = [tmp_path / "a.pdf", tmp_path / "b.pdf"]
    command = [sys.executable, "-m", "calcreport", "render", spec, "-o"]
    runs = [subprocess.Popen([*command, output], stdout=subprocess.DEVNULL) for output in outputs]
    assert [each.wait() for each in runs] == [0, 0]
    assert outputs[0].read_bytes() == outputs[1].read_bytes()
    assert len(list(cache.iterdir())) == 4


def test_the_entries_longest_unused_make_room(cache, monkeypatch):
    monkeypatch.setattr(cache_module, "MAX_BYTES", 2500)
    parts = PartCache(cache, {})
    for age, name in enumerate("abc"):
        parts.put(name, b"x" * 1000)
        os.utime(cache / f"{name}.part", (age, age))
    parts.get("a")
    parts.trim()
    assert [name for name in "abc" if parts.get(name)] == ["a", "c"]


def test_a_cache_that_cannot_be_written_is_done_without(cache):
    cache.parent.write_text("a file, where the folder would be")
    assert "PASS" in page_texts(render_pdf(report_of(loaded(1000))))[0]


def test_the_seal_is_never_cached_and_no_cache_keeps_nothing(cache):
    files = {"seal.svg": (SAMPLES / "sample-seal.svg").read_bytes().replace(b"SAMPLE", b"SAMPLE 2")}
    report = report_of(loaded(1000), files=files, status="final", date="2026-12-21", engineer={"seal": "seal.svg"})
    render_pdf(report, use_cache=False)
    assert not cache.exists()
    assert "SAMPLE 2" not in "".join(html.Sheets(report).parts())
    assert "data:" not in "".join(html.Sheets(report).parts())


def test_the_cache_is_under_xdg_cache_home(tmp_path, monkeypatch):
    monkeypatch.delenv("CALCREPORT_CACHE_DIR")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert cache_folder() == tmp_path / "calcreport" / "parts"
