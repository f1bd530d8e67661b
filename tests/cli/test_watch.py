"""`render --watch`, as a user runs it."""

import json
import queue
import signal
import subprocess
import sys
import threading

import pytest

from tests.service.serving import PATIENCE, bearing
from tests.support.pages import page_texts
from tests.support.specs import run


@pytest.fixture
def watcher(tmp_path):
    (tmp_path / "job.json").write_text(json.dumps(bearing(firm="firm.toml")))
    (tmp_path / "firm.toml").write_text('name = "First Firm"')
    command = [sys.executable, "-m", "calcreport", "render", tmp_path / "job.json", "--watch"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        lines = queue.Queue()
        threading.Thread(target=lambda: [lines.put(line) for line in process.stdout], daemon=True).start()

        def next_round(name="", text=""):
            if name:
                (tmp_path / "draft").write_text(text)
                (tmp_path / "draft").replace(tmp_path / name)
            said = ""
            while "Watching" not in said:
                said += lines.get(timeout=PATIENCE)
            return said, (tmp_path / "job.pdf").read_bytes()

        yield process, next_round
        process.kill()


def test_each_save_remakes_the_pdf_and_an_error_leaves_it(watcher, tmp_path):
    process, next_round = watcher
    assert "PASS" in page_texts(next_round()[1])[0]
    said, failing = next_round("job.json", json.dumps(bearing(load=9000, firm="firm.toml")))
    assert "fail" in said and "FAIL" in page_texts(failing)[0]

    said, kept = next_round("firm.toml", "name = ")
    assert "firm.toml" in said and "out of date" in said and kept == failing
    _, renamed = next_round("firm.toml", 'name = "Second Firm"')
    assert "Second Firm" in page_texts(renamed)[0]

    run("render", tmp_path / "job.json", "-o", tmp_path / "cold.pdf", "--no-cache")
    assert renamed == (tmp_path / "cold.pdf").read_bytes()
    process.send_signal(signal.SIGINT)
    assert process.wait(PATIENCE) == 130


def test_standard_input_cannot_be_watched():
    outcome = run("render", "-", "-o", "out.pdf", "--watch", input="")
    assert outcome.exit_code == 2 and "cannot be watched" in outcome.output
