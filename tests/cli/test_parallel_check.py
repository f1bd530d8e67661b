"""A long spec gives the same JSON, errors and exit status however many cores share it."""

import json
import subprocess
import sys

import pytest

import calcreport
from calcreport.cli.parallel_check import MIN_CALCS_PER_PROCESS
from tests.service.serving import bearing

COUNT = 2 * MIN_CALCS_PER_PROCESS + 1


def checked(tmp_path, changes):
    calcs = [bearing(f"B{at}", 100 + at)["calc"][0] | changes.get(at, {}) for at in range(COUNT)]
    (spec := tmp_path / "long.json").write_text(json.dumps({"calc": calcs}))
    return spec, subprocess.run([sys.executable, "-m", "calcreport", "check", spec, "--json"], capture_output=True)


@pytest.mark.parametrize(("last", "status"), [("1 lb", 0), ("9000 lb", 1)])
def test_parallel_output_equals_serial_output(tmp_path, last, status):
    spec, ran = checked(tmp_path, {COUNT - 1: {"load": [{"lateral": last}]}})
    assert (ran.returncode, ran.stdout) == (status, json.dumps(calcreport.check(spec)).encode() + b"\n")


@pytest.mark.parametrize("faulty", [[COUNT - 1], [0, COUNT - 1]])
def test_every_error_is_reported_once(tmp_path, faulty):
    _, ran = checked(tmp_path, {at: {"angle": None} for at in faulty})
    assert (ran.returncode, ran.stdout) == (2, b"")
    assert [line.split(b", ")[2] for line in ran.stderr.splitlines()] == [b"calc B%d" % at for at in faulty]
