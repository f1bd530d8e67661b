"""Makes the records that later versions must open. Run by scripts/keep-records before each release."""

from pathlib import Path

from calcreport.pipeline import calculate_spec
from calcreport.record.pdf import render_pdf
from calcreport.sheet.options import Changes, RenderOptions, Since
from calcreport.spec.source import SpecSource
from calcreport.version import __version__
from tests.support.authority import issue, timestamp_server
from tests.support.records import SEAL, signed_by
from tests.support.specs import SAMPLES

KEPT = Path(__file__).with_name("kept")
CENTURY = (-3650, 36500)
SPEC = b"""schedule = "joints.csv"

[project]
name = "Sample project"
date = 2026-12-21
revision = "B"
status = "final"
firm = "office/firm.toml"

[project.engineer]
name = "Engineer Name"
seal = "seal.svg"
"""
FILES = {
    "joints.csv": b"id,type,method,parallel,perpendicular,angle,load.lateral\n"
    b"B1,bearing,fpl-1203,6000 lb,2000 lb,40 deg,3000 lb\n",
    "office/firm.toml": b'name = "Sample Firm"\nlogo = "logo.svg"\n',
    "office/logo.svg": (SAMPLES / "sample-logo.svg").read_bytes(),
}
OPTIONS = RenderOptions(checker=True, since=Since("revision A", (Changes("B1", inputs=("angle",), steps=("N",)),)))


def keep(folder):
    """The keys are thrown away; only the authority's certificate is kept."""
    unsigned = render_pdf(calculate_spec(SpecSource.from_memory("job.toml", SPEC, FILES | {"seal.svg": SEAL})), OPTIONS)
    authority = issue("Test Authority", days=CENTURY)
    with timestamp_server(authority) as (address, _):
        engineer = issue("Engineer Name", authority, days=CENTURY)
        signed = signed_by(engineer, unsigned, certify=True, timestamp_url=f"{address}/stamp")
    signed = signed_by(issue("Checker Name", authority, days=CENTURY, elliptic=True), signed)
    folder.mkdir(parents=True, exist_ok=True)
    kept = {"unsigned.pdf": unsigned, "signed.pdf": signed, "authority.pem": authority.pem, "job.toml": SPEC}
    for name, data in kept.items():
        (folder / name).write_bytes(data)
    print(f"Wrote {folder}")


if __name__ == "__main__":
    keep(KEPT / __version__)
