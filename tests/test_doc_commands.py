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
from tests.support.manual import DOCS, PAGES, all_blocks, blocks, edit_files, name
from tests.support.specs import ROOT, SAMPLES

# Other lines install or test the program, and are left to the tests of installing.
RUNNABLE = ("calcreport ", "curl ", "openssl ", "CALCREPORT_PASSPHRASE=")
FROM_NOTHING = (ROOT / "README.md", DOCS / "tutorial.md")


def commands(block):
    return [line for line in block.splitlines() if line.startswith(RUNNABLE)]


def has_commands(page):
    return blocks(page, "console") or any(map(commands, blocks(page, "sh")))


def furnish(folder):
    """Add the files that a task's page supposes its reader to have."""
    shutil.copytree(SAMPLES, folder / "samples")
    shutil.copytree(SAMPLES, folder, dirs_exist_ok=True)
    shutil.copy(SAMPLES / "bearing.toml", folder / "job.toml")
    authority = issue("Test Authority", elliptic=True)
    (folder / "authority.pem").write_bytes(authority.pem)
    for role in ("engineer", "checker"):
        (folder / f"{role}.p12").write_bytes(issue(f"{role.title()} Name", authority, elliptic=True).pkcs12())


@pytest.fixture(scope="module")
def service():
    with serving() as running:
        yield running


def run_command(line, request):
    if line.startswith("calcreport serve"):  # it never returns, so its flags are only read
        arguments = shlex.split(line.removesuffix("&"), comments=True)[2:]
        main.get_command(click.Context(main), "serve").make_context("serve", arguments)
        return
    if line.startswith("curl"):
        line, addresses = re.subn(r"http://127\.0\.0\.1:8000", request.getfixturevalue("service").url, line)
        assert addresses == line.count("://") == 1
        line += " --fail --noproxy '*'"
    ran = subprocess.run(["bash", "-c", line], capture_output=True, text=True)
    assert ran.returncode == 0, f"{line}\n{ran.stdout}{ran.stderr}"


def run_transcript(transcript):
    """Run a transcript's command, and compare what it prints. A line of … stands for any lines."""
    line, _, shown = transcript.removeprefix("$ ").partition("\n")
    ran = subprocess.run(["bash", "-c", line], capture_output=True, text=True)
    assert re.fullmatch(".*".join(map(re.escape, shown.split("…\n"))), ran.stdout, re.DOTALL), f"{line}\n{ran.stdout}"
    assert not ran.stderr


@pytest.mark.parametrize("page", [page for page in PAGES if has_commands(page)], ids=name)
def test_a_pages_commands_succeed(page, tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("CALCREPORT_PASSPHRASE", PASSPHRASE)
    if page not in FROM_NOTHING:
        furnish(tmp_path)
    for text in blocks(page, "toml")[:1]:  # a page may show its first file below the commands that use it
        edit_files(tmp_path, "toml", text)
    for language, text in all_blocks(page):
        edit_files(tmp_path, language, text)
        if language == "console":
            run_transcript(text)
        elif language == "sh":
            for line in commands(text):
                run_command(line, request)


def test_the_python_example_gives_hankinsons_values(capsys):
    (script,) = blocks(DOCS / "how-to" / "run-it-from-a-script.md", "python")
    exec(script, {})
    assert [float(word) for word in capsys.readouterr().out.split()] == pytest.approx([0, 6000, 45, 3000, 90, 2000])
