"""The manual's specs run, its links lead somewhere, its generated pages are current, and the rest stays short."""

import re
import shutil

import pytest

import calcreport
from scripts import reference
from tests.support.manual import DOCS, PAGES, all_blocks, blocks, edit_files, name
from tests.support.specs import ROOT, SAMPLES

MAX_WORDS = 25_000
GENERATED = [reference.FOLDER / each for each in reference.PAGES]


@pytest.mark.parametrize("page", [page for page in PAGES if "[[calc]]" in "".join(blocks(page, "toml"))], ids=name)
def test_a_pages_specs_are_sound(page, tmp_path):
    """A file that the page builds up is checked as it finally stands."""
    folder = shutil.copytree(SAMPLES, tmp_path / "samples")
    for number, (language, text) in enumerate(all_blocks(page)):
        if not edit_files(folder, language, text) and language == "toml":
            (folder / f"block-{number}.toml").write_text(text, "utf-8")
    texts = {path: path.read_text("utf-8") for path in folder.glob("*.toml")}
    samples = {path.read_text("utf-8") for path in SAMPLES.glob("*.toml")}
    specs = [path for path, text in texts.items() if "[[calc]]" in text and text not in samples]
    assert specs
    for spec in specs:
        calcs = calcreport.check(spec)["calcs"]
        assert [calc["id"] for calc in calcs if calc["status"] not in ("pass", "capacity") or calc["conditions"]] == []


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_lead_to_files_and_headings(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_index_lists_every_page():
    listed = {DOCS / path for path in re.findall(r"\]\(([^)#]+)", (DOCS / "README.md").read_text("utf-8"))}
    assert set(DOCS.rglob("*.md")) - listed == {DOCS / "README.md"}


def test_each_page_that_the_source_names_exists():
    files = [path for folder in ("calcreport", "scripts", "tests") for path in (ROOT / folder).rglob("*.py")]
    named = {page for path in files for page in re.findall(r"docs/[\w/-]+\.md", path.read_text("utf-8"))}
    assert named
    assert [page for page in named if not (ROOT / page).exists()] == []


@pytest.mark.parametrize("page", GENERATED, ids=name)
def test_a_generated_page_is_current(page):
    assert page.read_text("utf-8") == reference.text_of(page.name), "run python -m scripts.reference"


def test_the_written_pages_are_under_the_word_limit():
    """Words are counted as `wc -w` does, with those in code and tables."""
    written = [page for page in (ROOT / "README.md", *DOCS.rglob("*.md")) if page not in GENERATED]
    assert sum(len(page.read_text("utf-8").split()) for page in written) < MAX_WORDS
