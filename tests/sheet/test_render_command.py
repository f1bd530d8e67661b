import io
import shutil

import pikepdf
import pytest

from tests.support.bearings import write_spec
from tests.support.pages import page_texts
from tests.support.specs import SAMPLES, run


def test_a_spec_on_standard_input_needs_an_output(tmp_path):
    spec = write_spec(tmp_path / "spec.json", 1).read_bytes()
    refused = run("render", "-", input=spec)
    assert (refused.exit_code, "Add -o" in refused.output) == (2, True)
    assert run("render", "-", "-o", tmp_path / "out.pdf", input=spec).exit_code == 0
    assert "PASS" in page_texts((tmp_path / "out.pdf").read_bytes())[0]


@pytest.mark.parametrize(
    "name", ["spec.json", "firm.toml", "sample-logo.svg", "sample-seal.svg", "old.json", "link.pdf"]
)
def test_no_input_is_overwritten(tmp_path, name):
    for sample in ("firm.toml", "sample-logo.svg", "sample-seal.svg"):
        shutil.copy(SAMPLES / sample, tmp_path)
    spec = write_spec(tmp_path / "spec.json", 1, firm="firm.toml", engineer={"seal": "sample-seal.svg"})
    old = write_spec(tmp_path / "old.json", 1)
    (tmp_path / "link.pdf").symlink_to("sample-logo.svg")
    before = (tmp_path / name).read_bytes()
    refused = run("render", spec, "--since", old, "-o", tmp_path / name)
    assert (refused.exit_code, "would overwrite" in refused.output) == (2, True)
    assert (tmp_path / name).read_bytes() == before


def test_the_flags_reach_the_pages(tmp_path, cache):
    spec, old = write_spec(tmp_path / "spec.json", 1), write_spec(tmp_path / "old.json", 1)
    old.write_text(old.read_text().replace("40 deg", "45 deg"))
    flags = ("--brief", "--checker", "--no-attachments", "--no-cache", "--since", old)
    assert run("render", spec, *flags).exit_code == 0
    pdf = (tmp_path / "spec.pdf").read_bytes()
    for said in ("omits the calculation steps", "Checked by", "Bars mark what has changed"):
        assert said in " ".join(page_texts(pdf))
    with pikepdf.open(io.BytesIO(pdf)) as document:
        assert not document.attachments
    assert not cache.exists()
