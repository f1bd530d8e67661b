"""The manual's commands run, a page at a time and in order, as a reader would type them."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import click
import pytest

from calcreport.cli import main
from tests.service.serving import serving
from tests.support.authority import PASSPHRASE, issue
from tests.support.manual import PAGES, blocks, name
from tests.support.specs import ROOT, SAMPLES


def commands(page):
    lines = [line for block in blocks(page, "sh") for line in block.splitlines()]
    return [line for line in lines if line.startswith(("calcreport ", "curl "))]


@pytest.fixture
def desk(tmp_path, monkeypatch):
    """A folder with the files that the manual supposes its reader to have."""
    shutil.copytree(SAMPLES, tmp_path, dirs_exist_ok=True)
    shutil.copytree(SAMPLES, tmp_path / "samples")
    shutil.copy(SAMPLES / "bearing.toml", tmp_path / "job.toml")
    (tmp_path / "archive").mkdir()
    (tmp_path / "archive" / "job.pdf").symlink_to(tmp_path / "job-signed.pdf")
    authority = issue("Test Authority", elliptic=True)
    (tmp_path / "authority.pem").write_bytes(authority.pem)
    for role in ("engineer", "checker"):
        (tmp_path / f"{role}.p12").write_bytes(issue(f"{role.title()} Name", authority, elliptic=True).pkcs12())
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("CALCREPORT_PASSPHRASE", PASSPHRASE)
    return tmp_path


@pytest.fixture(scope="module")
def service():
    with serving() as running:
        yield running


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=name)
def test_a_pages_commands_succeed(page, desk, request):
    for line in commands(page):
        if line.startswith("calcreport serve"):  # it never returns, so its flags are only read
            arguments = shlex.split(line.removesuffix("&"), comments=True)[2:]
            main.get_command(click.Context(main), "serve").make_context("serve", arguments)
            continue
        if line.startswith("curl"):
            line, addresses = re.subn(r"http://127\.0\.0\.1:8000", request.getfixturevalue("service").url, line)
            assert addresses == line.count("://") == 1
            line += " --fail --noproxy '*'"
        ran = subprocess.run(["bash", "-c", line], capture_output=True, text=True)
        assert ran.returncode == 0, f"{line}\n{ran.stdout}{ran.stderr}"


def test_the_transcript_of_a_failing_check_is_what_it_prints(desk):
    (transcript,) = blocks(ROOT / "docs" / "commands.md", "console")
    line, _, shown = transcript.removeprefix("$ ").partition("\n")
    assert subprocess.run(["bash", "-c", line], capture_output=True, text=True).stdout == shown


def test_the_python_example_gives_hankinsons_values(capsys):
    (script,) = blocks(ROOT / "docs" / "commands.md", "python")
    exec(script, {})
    assert [float(word) for word in capsys.readouterr().out.split()] == pytest.approx([0, 6000, 45, 3000, 90, 2000])
