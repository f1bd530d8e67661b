"""Every sample, signed and unsigned, is PDF/A-3u to veraPDF. Java is started once for them all."""

import subprocess
import tomllib

import pytest

from calcreport.pipeline import calculate_spec
from calcreport.record.pdf import render_pdf
from calcreport.spec.source import SpecSource
from tests.support.authority import timestamp_server
from tests.support.enclosures import far_from_pdf_a
from tests.support.records import SPEC, picture, record_of, require, rewritten, signed_by
from tests.support.specs import ROOT, SAMPLES

VERAPDF = ROOT / "scripts" / "verapdf"
SPECS = [
    path
    for path in sorted(SAMPLES.glob("*.toml"))
    if tomllib.loads(path.read_text("utf-8")).keys() & {"calc", "schedule"}
]


@pytest.fixture
def faults_of(tmp_path):
    """Gives the rules that each named PDF breaks."""
    require(subprocess.run([VERAPDF, "--ready"], capture_output=True).returncode == 0, "veraPDF")

    def validate(files):
        for name, data in files.items():
            (tmp_path / name).write_bytes(data)
        said = subprocess.run([VERAPDF, *(tmp_path / name for name in files)], capture_output=True, text=True).stdout
        faults = []
        for line in said.splitlines():
            if line.startswith(("conforms: ", "fails: ")):
                faults.append([])
            else:
                faults[-1].append(line.strip())
        return dict(zip(files, faults, strict=True))

    return validate


def test_every_sample_conforms_signed_and_unsigned(faults_of, record, engineer, checker, authority):
    assert SAMPLES / "package.toml" in SPECS
    files = {}
    for path in SPECS:
        # Signing verifies first, so this also shows that each sample's record is intact.
        files[f"{path.stem}.pdf"] = unsigned = render_pdf(calculate_spec(SpecSource.from_path(path)))
        files[f"{path.stem}-signed.pdf"] = signed_by(engineer, unsigned, allow_failing=True)
    for kind in ("png", "jpeg"):
        files[f"{kind}-seal.pdf"] = record_of(SPEC.replace("seal.svg", "seal"), {"seal": picture(kind)})
    with timestamp_server(authority) as (address, _):
        stamped = {"timestamp_url": f"{address}/stamp"}
        files["certified.pdf"] = signed_by(engineer, record_of(brief=True, checker=True), certify=True, **stamped)
        files["checked.pdf"] = signed_by(checker, files["certified.pdf"], **stamped)
    files["copy.pdf"] = record_of(attachments=False)
    files["copy-signed.pdf"] = signed_by(engineer, record, attachments=False)
    files["control.pdf"] = rewritten(record, lambda pdf: pdf.Root.__delitem__("/OutputIntents"))
    faults = faults_of(files)
    assert faults.pop("control.pdf"), "veraPDF passed a file that is not PDF/A"
    assert {name: found for name, found in faults.items() if found} == {}


def test_redrawn_appendices_conform(faults_of):
    files = dict(zip(("vectors.pdf", "image.pdf"), far_from_pdf_a(), strict=True))
    spec = SPEC + "".join(f'\n[[appendix]]\ntitle = "T"\nfile = "{name}"\n' for name in files)
    assert faults_of({"record.pdf": record_of(spec, files)}) == {"record.pdf": []}
