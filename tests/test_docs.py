"""The manual's specs run, and its links lead somewhere."""

import re
import shutil

import pytest

import calcreport
from tests.support.manual import PAGES, blocks, name
from tests.support.specs import SAMPLES

SPECS = {
    f"{name(page)} {number}": block
    for page in PAGES
    for number, block in enumerate(blocks(page, "toml"), 1)
    if "[[calc]]" in block
}
TEMPLATE = next(block for page in PAGES for block in blocks(page, "toml") if block.startswith('title = "Simple span"'))


@pytest.mark.parametrize("place", SPECS)
def test_a_spec_in_the_manual_is_sound(place, tmp_path):
    spec = shutil.copytree(SAMPLES, tmp_path / "samples") / "example.toml"
    (spec.parent / "span.toml").write_text(TEMPLATE, "utf-8")
    spec.write_text(SPECS[place], "utf-8")
    assert calcreport.check(spec)["status"] in ("pass", "capacity")


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_lead_to_files_and_headings(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
