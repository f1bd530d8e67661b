"""Laying out in other processes."""

import os
import select
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from calcreport import render
from calcreport.parallel import worker
from calcreport.printing import layout
from calcreport.printing.part import Job, UnprintableError
from calcreport.printing.scheduler import print_parts
from tests.support.bearings import write_spec

JOBS = [Job(f"<title>{number}</title><p>{number}") for number in range(9)]


def test_workers_give_the_same_bytes_to_a_script_with_no_main_guard(tmp_path):
    spec, script = write_spec(tmp_path / "spec.json", 2), tmp_path / "script.py"
    script.write_text(
        "import sys, calcreport\n"
        "from calcreport.printing import layout\n"
        "del layout.Printer.print  # so that only a worker can lay out\n"
        "sys.stdout.buffer.write(calcreport.render(sys.argv[1], jobs=2, cache=False, attachments=False))"
    )
    made = subprocess.run([sys.executable, script, spec], capture_output=True, check=True).stdout
    assert made == render(spec, jobs=1, cache=False, attachments=False)


@pytest.mark.skipif((os.cpu_count() or 1) < 2, reason="one core gets no worker")
def test_the_command_leaves_weasyprint_to_its_worker_and_gives_the_same_bytes(tmp_path):
    spec = write_spec(tmp_path / "spec.json", 1)
    command = [sys.executable, "-X", "importtime", "-m", "calcreport", "render", spec]
    imported = subprocess.run(command, capture_output=True, check=True).stderr
    assert (b" pikepdf\n" in imported, b" weasyprint\n" in imported) == (True, False)
    assert (tmp_path / "spec.pdf").read_bytes() == render(spec, jobs=1, cache=False)


def test_a_caller_in_a_thread_starts_no_process(monkeypatch):
    monkeypatch.setattr(worker.Worker, "__init__", lambda *_: pytest.fail("a worker was started"))
    with ThreadPoolExecutor(2) as threads:
        first, second = threads.map(lambda _: print_parts(JOBS, 9, use_cache=False), range(2))
    assert first == second


def test_the_work_of_a_lost_worker_is_done_here(monkeypatch):
    monkeypatch.setattr(worker, "_BOOTSTRAP", "raise SystemExit(1)")
    assert [part.title for part in print_parts(JOBS, 9, use_cache=True, workers=2)] == list("012345678")


def test_what_a_worker_cannot_print_is_refused_and_not_cached(cache, monkeypatch):
    monkeypatch.setattr(layout.Printer, "print", lambda *_: pytest.fail("laid out in this process"))
    with pytest.raises(UnprintableError, match="Failed to load image"):
        print_parts([Job('<img src="data:image/png,broken">'), *JOBS], 10, use_cache=True, workers=2)
    assert not cache.exists()


@pytest.mark.skipif(sys.platform != "linux", reason="finds the workers through /proc")
@pytest.mark.parametrize("how", ["SIGKILL", "SIGINT"])
def test_a_killed_render_leaves_no_file_and_no_worker(tmp_path, how):
    spec, output, scratch = write_spec(tmp_path / "spec.json", 300), tmp_path / "out.pdf", tmp_path / "scratch"
    output.write_bytes(b"the earlier report")
    scratch.mkdir()
    command = [sys.executable, "-m", "calcreport", "render", spec, "-o", output, "--jobs", "2", "--no-cache"]
    with subprocess.Popen(command, env={**os.environ, "TMPDIR": str(scratch)}, stderr=subprocess.PIPE) as run:
        while len(list(scratch.glob("*/weasyprint-*"))) < 2:
            assert run.poll() is None
            time.sleep(0.05)
        children = [pid for task in Path(f"/proc/{run.pid}/task").iterdir() for pid in children_of(task)]
        handles = [os.pidfd_open(pid) for pid in children]
        run.send_signal(getattr(signal, how))
        assert b"Traceback" not in run.stderr.read()
    assert len(handles) == 2
    for handle in handles:
        assert select.select([handle], [], [], 60)[0], "a worker lives on"
        os.close(handle)
    assert output.read_bytes() == b"the earlier report"
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["out.pdf", "scratch", "spec.json"]


def children_of(task):
    return map(int, (task / "children").read_text().split())
