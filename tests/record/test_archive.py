import hashlib
import io
import json
import os
import re
import subprocess
import sys

import pikepdf
import pytest

from calcreport.errors import SpecError
from calcreport.record.manifest import MANIFEST, RESULTS
from calcreport.record.reading import load_record
from calcreport.record.verify import verify
from tests.support.pages import page_texts
from tests.support.records import SEAL, SPEC, cover_tracks, record_of, rewritten
from tests.support.specs import SAMPLES, run

WITH_FIRM = SPEC.replace("[project]", '[project]\nfirm = "office/firm.toml"')
FIRM_FILES = {
    "office/firm.toml": b'name = "Sample Firm"\nlogo = "logo.svg"\n',
    "office/logo.svg": (SAMPLES / "sample-logo.svg").read_bytes(),
}


@pytest.fixture(scope="module")
def with_firm():
    return record_of(WITH_FIRM, FIRM_FILES, checker=True)


def files_under(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def fingerprint(data):
    return load_record(data).manifest.fingerprint


def test_another_reader_finds_everything_attached_but_the_seal(with_firm, tmp_path):
    (tmp_path / "in.pdf").write_bytes(with_firm)
    subprocess.run(["pdfdetach", "-saveall", "in.pdf"], cwd=tmp_path, check=True)
    found = files_under(tmp_path)
    assert found.keys() == {"in.pdf", "joint.toml", "firm.toml", "logo.svg", MANIFEST, RESULTS}
    assert found["joint.toml"] == WITH_FIRM.encode()
    # 6000 × 2000 / (6000 sin² 40° + 2000 cos² 40°)
    assert json.loads(found[RESULTS])["calcs"][0]["results"]["N"]["value"] == pytest.approx(3285.24, abs=0.01)
    manifest = json.loads(found[MANIFEST])
    assert manifest["seal"]["sha256"] == hashlib.sha256(SEAL).hexdigest()
    assert manifest["options"]["checker"] is True


def test_a_record_with_a_firm_and_options_verifies(with_firm):
    assert verify(with_firm).is_intact


def test_the_fingerprint_is_on_every_page(record):
    assert all(fingerprint(record) in text for text in page_texts(record))


def test_the_fingerprint_follows_what_the_pages_are_made_from(record):
    other_seal = {"seal.svg": SEAL.replace(b'r="88"', b'r="80"')}
    variants = [record, record_of(SPEC + "#"), record_of(files=other_seal), record_of(brief=True)]
    assert len(set(map(fingerprint, variants))) == 4
    assert fingerprint(record_of(name="renamed.toml")) == fingerprint(record)


def test_a_copy_without_attachments_has_the_same_pages(record):
    copy = record_of(attachments=False)
    assert page_texts(copy) == page_texts(record)
    with pikepdf.open(io.BytesIO(copy)) as pdf:
        assert not pdf.attachments
    with pytest.raises(SpecError, match="without attachments"):
        verify(copy)


def test_the_same_bytes_in_any_folder_time_zone_and_locale(record, tmp_path):
    (tmp_path / "joint.toml").write_bytes(SPEC.encode())
    (tmp_path / "seal.svg").write_bytes(SEAL)
    elsewhere = {"TZ": "Pacific/Kiritimati", "LC_ALL": "C", "LANG": "tr_TR.UTF-8", "PYTHONHASHSEED": "7"}
    command = [sys.executable, "-m", "calcreport", "render", tmp_path / "joint.toml", "--no-cache"]
    subprocess.run(command, env=os.environ | elsewhere, check=True, capture_output=True)
    assert (tmp_path / "joint.pdf").read_bytes() == record


def test_a_logo_cannot_hand_out_the_seal():
    with pytest.raises(SpecError, match="logo"):
        record_of(WITH_FIRM, FIRM_FILES | {"office/logo.svg": SEAL})


def test_a_spec_may_bear_any_name():
    spec = {"calc": [{"id": "B", "type": "bearing", "method": "fpl-1203", "angle": "0 deg"}]}
    spec["calc"][0] |= {"parallel": "2 lb", "perpendicular": "1 lb"}
    for name in (MANIFEST, "Träger 3.json", "not UTF-8 \udce4.json"):
        data = record_of(json.dumps(spec), name=name)
        assert json.loads(load_record(data).source().data) == spec
        assert verify(data).is_intact


def test_extracted_files_render_to_the_same_record(with_firm, tmp_path):
    (tmp_path / "in.pdf").write_bytes(with_firm)
    outcome = run("extract", tmp_path / "in.pdf")
    assert outcome.exit_code == 0 and "seal's image is not in the record" in outcome.output
    found = files_under(folder := tmp_path / "in-spec")
    assert found.pop(RESULTS) and found == {"joint.toml": WITH_FIRM.encode(), **FIRM_FILES}
    (folder / "seal.svg").write_bytes(SEAL)
    run("render", folder / "joint.toml", "--checker")
    assert (folder / "joint.pdf").read_bytes() == with_firm


@pytest.mark.parametrize(
    "name",
    [
        *("../up.toml", "{outside}/there.toml", "a/../../up.toml", "..\\up.toml", "C:up.toml", ".git/config.toml"),
        *(".bashrc", "run.sh", "NUL.toml", "", "a\0.toml", "a\n.toml", "x" * 300 + ".toml", RESULTS),
    ],
    ids=range(14),
)
def test_a_name_in_the_record_cannot_choose_where_a_file_goes(with_firm, tmp_path, name):
    def rename(manifest):
        for file in (manifest["spec"], *manifest["files"]):
            file["name"] = name.format(outside=tmp_path)

    (tmp_path / "in.pdf").write_bytes(rewritten(with_firm, lambda pdf: cover_tracks(pdf, rename)))
    assert run("extract", tmp_path / "in.pdf", "-o", tmp_path / "out").exit_code == 0
    written = files_under(tmp_path).keys() - {"in.pdf", f"out/{RESULTS}"}
    assert len(written) == 3
    assert all(re.fullmatch(r"out/(spec|file-\d|up|there|config)\.(toml|json|bin)", path) for path in written), written


@pytest.mark.parametrize("obstacle", ["a changed spec", "a link", "a file for a folder"])
def test_extract_overwrites_nothing_and_follows_no_link(with_firm, tmp_path, obstacle):
    (tmp_path / "in.pdf").write_bytes(with_firm)
    (out := tmp_path / "out").mkdir()
    if obstacle == "a link":
        (tmp_path / "elsewhere").mkdir()
        (out / "office").symlink_to(tmp_path / "elsewhere")
    else:
        (out / ("joint.toml" if obstacle == "a changed spec" else "office")).write_text("mine")
    before = files_under(tmp_path)
    outcome = run("extract", tmp_path / "in.pdf", "-o", out)
    assert outcome.exit_code == 2 and "will not be overwritten" in outcome.output
    assert files_under(tmp_path) == before
