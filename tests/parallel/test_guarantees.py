"""The process pool's guarantees. tests/service/test_pool.py covers time limits, crashes and the bounded queue."""

import os
import select
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from calcreport.parallel import worker
from calcreport.parallel.pool import Pool
from calcreport.parallel.worker import JobFailedError, WorkerLostError
from tests.service.serving import PATIENCE, eventually

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="forks, or watches a process through a pidfd")


def result(pool, job, *arguments):
    return pool.submit(job, *arguments).result(PATIENCE)


def test_workers_start_only_on_demand():
    with Pool(4) as pool:
        assert len({result(pool, "os:getpid") for _ in range(5)}) == 1


def test_a_failed_job_reports_its_traceback_and_keeps_its_worker():
    with Pool(1) as pool:
        pid = result(pool, "os:getpid")
        with pytest.raises(JobFailedError, match="ZeroDivisionError"):
            result(pool, "operator:truediv", 1, 0)
        with pytest.raises(JobFailedError, match="pickle"):
            result(pool, "threading:Lock")
        assert result(pool, "os:getpid") == pid


def test_canceling_a_running_job_does_not_affect_the_next():
    with Pool(1) as pool:
        stuck, following = pool.submit("time:sleep", PATIENCE), pool.submit("math:sqrt", 9)
        eventually(stuck.running)
        pool.cancel(stuck)
        assert isinstance(stuck.exception(PATIENCE), WorkerLostError)
        assert following.result(PATIENCE) == 3


def test_closing_fails_unfinished_jobs_and_removes_temporary_files():
    with Pool(1) as pool:
        folder = Path(result(pool, "tempfile:mkdtemp"))
        futures = [pool.submit("time:sleep", PATIENCE) for _ in range(2)]
    futures.append(pool.submit("os:getpid"))
    assert [type(future.exception(0)) for future in futures] == [WorkerLostError] * 3
    assert not folder.parent.exists()


def test_shrinking_keeps_the_oldest_worker():
    with Pool(1) as pool:
        oldest = result(pool, "os:getpid")
        pool.resize(2)
        pool.start()
        eventually(lambda: len(pool.idle) == 2)
        pool.resize(1)
        eventually(lambda: len(pool.idle) == 1)
        assert result(pool, "os:getpid") == oldest


def test_jobs_fail_if_no_worker_can_start(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    with Pool(2) as pool, pytest.raises(WorkerLostError):
        result(pool, "os:getpid")


def test_a_persistent_pool_retries_a_failed_start(monkeypatch, caplog):
    with Pool(1, warm_up="os:getpid", persistent=True) as pool:
        with monkeypatch.context() as patch:
            patch.setattr(worker, "_BOOTSTRAP", "raise SystemExit(1)")
            future = pool.submit("math:sqrt", 4)
        assert future.result(PATIENCE) == 2
    assert "could not start" in caplog.text


def test_a_persistent_pool_replaces_a_worker_that_dies_while_idle():
    with Pool(1, persistent=True) as pool:
        pid = result(pool, "os:getpid")
        os.kill(pid, signal.SIGTERM)
        eventually(lambda: [each for each in list(pool.idle) if each.process.pid != pid])
        assert result(pool, "os:getpid") != pid


def test_libraries_in_a_worker_see_an_empty_standard_input():
    with Pool(1) as pool:
        assert os.path.samestat(result(pool, "os:fstat", 0), Path(os.devnull).stat())


@linux_only
def test_a_worker_ignores_ctrl_c():
    with Pool(1) as pool:
        pid = result(pool, "os:getpid")
        os.kill(pid, signal.SIGINT)
        assert result(pool, "os:getpid") == pid


@linux_only
@pytest.mark.parametrize("pool", ["Pool(2)", "Pool.forked(2)"])
def test_busy_workers_exit_and_clean_up_when_the_parent_is_killed(tmp_path, pool):
    job = f"import os, tempfile, time; open(f'{{tempfile.gettempdir()}}/{{os.getpid()}}', 'w'); time.sleep({PATIENCE})"
    script = (
        f"from calcreport.parallel.pool import Pool; pool = {pool}\n"
        f"[pool.submit('builtins:exec', {job!r}, {{}}) for _ in range(2)][0].result()"
    )
    with subprocess.Popen([sys.executable, "-c", script], env={**os.environ, "TMPDIR": str(tmp_path)}) as parent:
        try:
            eventually(lambda: len(list(tmp_path.glob("*/*"))) == 2)
            handles = [os.pidfd_open(int(path.name)) for path in tmp_path.glob("*/*")]
        finally:
            parent.kill()
    for handle in handles:
        assert select.select([handle], [], [], PATIENCE / 2)[0], "a worker is still running"
        os.close(handle)
    assert list(tmp_path.iterdir()) == []


@linux_only
def test_a_fork_inherits_the_parents_objects_and_is_not_replaced():
    script = (
        "import os; from calcreport.parallel.pool import Pool\n"
        "def answer(): return 42, os.getppid()\n"
        "with Pool.forked(1) as pool:\n"
        "    assert pool.submit('__main__:answer').result() == (42, os.getpid())\n"
        "    futures = pool.submit('os:_exit', 1), pool.submit('os:getpid')\n"
        "    print(*(type(future.exception()).__name__ for future in futures))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=PATIENCE)
    assert (done.stdout, done.stderr) == ("WorkerLostError WorkerLostError\n", "")
