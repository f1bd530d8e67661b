"""A write that the system refuses names its file, exits with 2, and leaves an earlier file as it was."""

import json
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from calcreport.cli import main
from calcreport.starters import starter_spec
from tests.support.nds import BOLT

resource = pytest.importorskip("resource")


def run_with_small_files(folder, *arguments, stdout=subprocess.PIPE):
    (folder / "s.toml").write_text(starter_spec("lag-screw", None), "utf-8")
    return subprocess.run(
        [sys.executable, "-m", "calcreport", *arguments],
        cwd=folder,
        env=os.environ | {"PYTHONUNBUFFERED": "1", "PYTHONDONTWRITEBYTECODE": "1"},
        stdout=stdout,
        stderr=subprocess.PIPE,
        text=True,
        check=False,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
    )


@pytest.mark.parametrize(
    "command",
    [
        "check s.toml -o r.xlsx",
        "check s.toml -o r.csv",
        "check s.toml -o r.json",
        "render s.toml -o r.html",
        "render s.toml --no-cache -o r.pdf",
        "new -o r.xlsx",
    ],
)
def test_a_file(tmp_path, command):
    output, is_new = tmp_path / command.split()[-1], command.startswith("new")
    if not is_new:
        output.write_text("earlier")
    done = run_with_small_files(tmp_path, *command.split())
    assert done.returncode == 2
    assert done.stderr.startswith(f"Error: {output.name}: cannot be written")
    assert len(done.stderr.splitlines()) == 1
    left = {path.name: path.read_text() for path in tmp_path.iterdir() if path.name != "s.toml"}
    assert left == ({} if is_new else {output.name: "earlier"})


def test_standard_output(tmp_path):
    with (tmp_path / "out.json").open("wb") as file:
        done = run_with_small_files(tmp_path, "check", "s.toml", "--json", stdout=file)
    assert done.returncode == 2
    assert done.stderr.startswith("Error: standard output")


def test_check_warns_of_text_that_render_cannot_write(tmp_path):
    spec = tmp_path / "s.json"
    spec.write_text(json.dumps({"calc": [{**BOLT, "id": "J1", "title": "梁", "notes": ["\uf0b7 ⌀ 1\u20112"]}]}))
    (warning,) = CliRunner().invoke(main, ["check", str(spec)]).stderr.splitlines()
    assert "calc J1, title" in warning
    assert "U+6881" in warning
