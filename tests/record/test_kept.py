"""Records made by each release, which every later version must open, on any machine."""

import json

import pytest

from calcreport.record.verify import rebuilding, verify
from calcreport.results import report_json
from calcreport.version import __version__
from tests.record.keeping import KEPT
from tests.support.records import rewritten
from tests.support.specs import run

RELEASES = sorted(path for path in KEPT.iterdir() if path.is_dir())
each_release = pytest.mark.parametrize("folder", RELEASES, ids=lambda folder: folder.name)


def test_this_version_has_its_records():
    assert KEPT / __version__ in RELEASES, "run scripts/keep-records"


@each_release
@pytest.mark.parametrize("name", ["unsigned.pdf", "signed.pdf"])
def test_a_kept_record_verifies(folder, name):
    trust = ("--trust", folder / "authority.pem") if name == "signed.pdf" else ()
    found = json.loads(run("verify", folder / name, *trust, "--json").output)
    # Which of the two depends on whether this program, on this machine, still prints the same pages.
    assert found["verdict"] in ("intact", "other-version"), found
    assert (found["made_by"], found["status"], found["results"]) == (folder.name, "pass", "same")
    signers = [(s["signer"], s["trusted"], s["certifies"], s["timestamped"]) for s in found["signatures"]]
    assert signers == ([("Engineer Name", True, True, True), ("Checker Name", True, False, False)] if trust else [])


@each_release
def test_a_signed_record_is_intact_under_a_later_version(folder, monkeypatch):
    monkeypatch.setattr("calcreport.version.__version__", "99.0.0")
    found = verify((folder / "signed.pdf").read_bytes(), trust=[(folder / "authority.pem").read_bytes()])
    assert (found.verdict, found.results) == ("intact", "same")


@each_release
def test_a_change_to_a_kept_record_is_still_caught(folder):
    forged = rewritten((folder / "unsigned.pdf").read_bytes(), lambda pdf: pdf.pages[0].contents_add(b"0 0 9 9 re f"))
    assert verify(forged).verdict == "altered"


@each_release
def test_a_kept_record_gives_back_its_spec_which_still_gives_its_result(folder, tmp_path):
    assert run("extract", folder / "signed.pdf", "-o", tmp_path).exit_code == 0
    assert (tmp_path / "job.toml").read_bytes() == (folder / "job.toml").read_bytes()
    (calc,) = json.loads(run("check", tmp_path / "job.toml", "--json").stdout)["calcs"]
    # 6000 × 2000 / (6000 sin² 40° + 2000 cos² 40°)
    assert calc["results"]["N"]["value"] == pytest.approx(3285.24, abs=0.01)
    found = json.loads(run("diff", folder / "signed.pdf", tmp_path / "job.toml", "--json").stdout)
    assert not any(changed[kind] for changed in found["changed"] for kind in ("inputs", "results", "verdict"))
    assert found["project"] == found["added"] == found["removed"] == []


FIRST = KEPT / "1.0.0"
TRUST = [(FIRST / "authority.pem").read_bytes()]


def test_a_trusted_signature_answers_for_the_pages_of_an_earlier_release():
    done = run("verify", FIRST / "signed.pdf", "--trust", FIRST / "authority.pem")
    assert done.exit_code == 0 and done.output.startswith("Intact.")
    assert "the trusted signature answers for them" in done.output
    assert verify((FIRST / "signed.pdf").read_bytes()).verdict == "untrusted"
    assert verify((FIRST / "unsigned.pdf").read_bytes()).summary == "Made by another version"


def _verified_with(monkeypatch, change):
    """As if this version worked the record's calc differently."""

    def changed_json(report):
        fresh = report_json(report)
        change(fresh["calcs"][0])
        return fresh

    monkeypatch.setattr(rebuilding, "report_json", changed_json)
    return verify((FIRST / "signed.pdf").read_bytes(), trust=TRUST)


def _add_a_check(calc, status="pass", utilization=0.99):
    calc["checks"].append(calc["checks"][0] | {"name": "Plate", "status": status})
    calc["results"]["plate"] = {"value": 1, "unit": "lb"}
    calc |= {"status": status, "governing": "Plate", "utilization": utilization}


def test_what_a_later_version_adds_is_a_note_even_where_it_governs(monkeypatch):
    found = _verified_with(monkeypatch, _add_a_check)
    assert found.is_intact
    assert "also checks Plate. Plate now governs." in " ".join(found.notes)


def test_a_calc_that_no_longer_passes_is_a_finding(monkeypatch):
    found = _verified_with(monkeypatch, lambda calc: _add_a_check(calc, "fail", 1.2))
    assert not found.is_intact
    assert "no longer passes. By this version it fails: Plate." in " ".join(found.worst_first)


def test_a_stored_result_that_is_not_reproduced_is_a_finding(monkeypatch):
    found = _verified_with(monkeypatch, lambda calc: calc["results"]["N"].update(value=3000))
    assert (found.verdict, found.results) == ("other-version", "different")
