"""The parent's handle on one worker process, which is either a new interpreter or a fork."""

import os
import pickle
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, Protocol

from calcreport.parallel import child
from calcreport.temp_folder import make_temp_folder

_BOOTSTRAP = f"import sys; sys.path[:] = sys.argv[2:]; from {child.__name__} import main; main(sys.argv[1])"
_SECRETS = ("CALCREPORT_TOKEN", "CALCREPORT_PASSPHRASE", "CALCREPORT_PIN")


class WorkerError(Exception):
    """A job did not return a result."""


class JobFailedError(WorkerError):
    """The job raised an exception. The message is its traceback."""


class JobTimeoutError(WorkerError):
    """The job ran past its time limit, and its worker was killed."""


class WorkerLostError(WorkerError):
    """The worker process could not start, or exited before it replied."""


class Process(Protocol):
    """The part of `subprocess.Popen` that a worker needs."""

    pid: int
    stdin: IO[bytes] | None
    stdout: IO[bytes] | None

    def poll(self) -> int | None: ...
    def wait(self) -> int: ...
    def kill(self) -> None: ...


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def can_spawn() -> bool:
    """Return whether `sys.executable` is Python. In a frozen or embedding program it is not."""
    return not getattr(sys, "frozen", False) and Path(sys.executable or "").name.lower().startswith(("python", "pypy"))


def can_fork() -> bool:
    """Return whether forking is safe: only on Linux, and only while this process has a single thread."""
    return sys.platform == "linux" and threading.active_count() == 1


def spawn(temp_folder: str, *, quiet: bool) -> Process:
    """Start a new interpreter with this one's import path. `quiet` discards its standard error."""
    return subprocess.Popen(
        [sys.executable, "-c", _BOOTSTRAP, temp_folder, *map(str, sys.path)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL if quiet else None,
        env={name: value for name, value in os.environ.items() if name not in _SECRETS},
    )


class Fork:
    """A copy of this process. It starts at once, with every module and object that the parent has."""

    def __init__(self, temp_folder: str) -> None:
        self.stdin: IO[bytes] | None
        self.stdout: IO[bytes] | None
        self._status: int | None = None
        requests, self.stdin = _pipe()
        self.stdout, replies = _pipe()
        with requests, replies:
            self.pid = os.fork()
            if self.pid == 0:
                try:
                    self.stdin.close()
                    self.stdout.close()
                    child.serve(requests, replies, temp_folder)
                finally:
                    os._exit(1)  # never return into the parent's code

    def poll(self) -> int | None:
        return self._reap(os.WNOHANG)

    def wait(self) -> int:
        return self._reap(0) or 0

    def kill(self) -> None:
        if self._status is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, signal.SIGKILL)

    def _reap(self, options: int) -> int | None:
        if self._status is None:
            try:
                pid, status = os.waitpid(self.pid, options)
            except ChildProcessError:  # SIGCHLD is ignored, so the system has reaped it
                pid, status = self.pid, 0
            self._status = os.waitstatus_to_exitcode(status) if pid else None
        return self._status


def _pipe() -> tuple[IO[bytes], IO[bytes]]:
    read_end, write_end = os.pipe()
    return os.fdopen(read_end, "rb"), os.fdopen(write_end, "wb")


class Worker:
    """A worker process and its temporary folder. One thread calls and closes it; any thread may kill it."""

    def __init__(self, start: Callable[[str], Process]) -> None:
        self._temp_folder = make_temp_folder("calcreport-")
        try:
            self.process = start(self._temp_folder)
        except OSError:
            shutil.rmtree(self._temp_folder, ignore_errors=True)
            raise
        assert self.process.stdin and self.process.stdout
        self._requests, self._replies = self.process.stdin, self.process.stdout
        self._killed = self._timed_out = False

    def is_alive(self) -> bool:
        return not self._killed and self.process.poll() is None

    def call(self, job: str, arguments: tuple[Any, ...], time_limit: float | None) -> Any:
        """Run a job in the worker and return its result. Raises WorkerError."""
        request = pickle.dumps((job, arguments))
        timer = None if time_limit is None else threading.Timer(time_limit, self._time_out)
        if timer:
            timer.start()
        try:
            self._requests.write(request)
            self._requests.flush()
            succeeded, result = pickle.load(self._replies)
        except Exception as error:
            self.kill()  # or the rest of this reply would be read as the next job's
            raise (JobTimeoutError if self._timed_out else WorkerLostError)(job) from error
        finally:
            if timer:
                timer.cancel()
                timer.join()  # so that it cannot fire during the next job
        if not succeeded:
            raise JobFailedError(result)
        return result

    def _time_out(self) -> None:
        self._timed_out = True
        self.kill()

    def kill(self) -> None:
        self._killed = True
        self.process.kill()

    def close(self) -> int:
        """Kill the process, remove its temporary folder, and return its exit status."""
        self.kill()
        with suppress(OSError):
            self._requests.close()
        self._replies.close()
        status = self.process.wait()
        shutil.rmtree(self._temp_folder, ignore_errors=True)
        return status
