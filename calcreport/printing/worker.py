"""A Printer in a process of its own.

It is a plain subprocess rather than one of multiprocessing's, so it forks no threads, never runs the caller's main
module again, and may be started by a daemon. It lives only while its input is open, so it ends with its parent.
"""

import gc
import os
import pickle
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

from calcreport.printing.part import Job, UnprintableError
from calcreport.printing.scratch import scratch_folder
from calcreport.sheet.assets import sheet_css

# Each face, and each kind of box, whose first use is slow.
_REHEARSAL = """
<h2>a</h2><table class="ruled"><tr><th>b</th><td><a href="#c" id="c">c</a></td></tr></table>
<div class="step"><div class="label"><b>1</b>d</div><cite>e</cite><div class="line maths"><i>f</i><sub>g</sub>
<span class="fraction"><span class="numerator">1</span>2</span><b>3</b></div></div>
<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" font-family="Sheet Sans"><path d="M0 0L9 9" stroke="#000"/>
<circle r="1"/><text>h</text></svg>
"""
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class WorkerLostError(Exception):
    """The process could not start, or ended without an answer."""


def can_start_workers() -> bool:
    """Not in a frozen or embedding program, whose executable is not Python."""
    return not getattr(sys, "frozen", False) and Path(sys.executable or "").name.lower().startswith(("python", "pypy"))


class Worker:
    """One thread at a time may ask; any may close."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        self._is_closed = False

    def start(self) -> None:
        with self._lock, suppress(OSError):
            if self._process is None and not self._is_closed:
                command = [sys.executable, "-c", _START, *map(str, sys.path)]
                pipe = subprocess.PIPE
                self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)

    def library_versions(self) -> dict[str, str]:
        return dict(self._ask(None))

    def print(self, job: Job) -> bytes:
        return bytes(self._ask(job))

    def _ask(self, request: Job | None) -> Any:
        self.start()
        if not (self._process and self._process.stdin and self._process.stdout):
            raise WorkerLostError
        try:
            pickle.dump(request, self._process.stdin)
            self._process.stdin.flush()
            answer = pickle.load(self._process.stdout)
        except (OSError, ValueError, EOFError, pickle.UnpicklingError) as error:
            raise WorkerLostError from error
        if isinstance(answer, UnprintableError):
            raise answer
        return answer

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
        if not (self._process and self._process.stdin and self._process.stdout):
            return
        with suppress(OSError):
            self._process.stdin.close()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(5)
        self._process.kill()
        self._process.wait()
        self._process.stdout.close()


def serve() -> None:
    """The process's side. Any fault ends it, and the parent then meets the same fault with a traceback."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    # On Windows a DLL looks at standard input as it loads, and would wait for ever behind a thread that is reading it.
    asked = os.fdopen(os.dup(0), "rb")
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    # A layout makes many objects that all live to its end, so collecting during one only wastes time.
    gc.disable()
    requests: queue.SimpleQueue[Job | None] = queue.SimpleQueue()
    tempfile.tempdir = scratch = scratch_folder("calcreport-")  # WeasyPrint copies the fonts there

    def leave() -> None:
        for _ in range(10):  # the other thread may still be copying fonts there
            shutil.rmtree(scratch, ignore_errors=True)
        os._exit(0)

    def listen() -> None:
        try:
            while True:
                requests.put(pickle.load(asked))
        finally:
            leave()

    threading.Thread(target=listen, daemon=True).start()
    try:
        from calcreport.printing.layout import Printer, library_versions

        printer = Printer()
        if requests.empty():  # the parent is still busy, so do now what would slow its first request
            library_versions()
        if requests.empty():
            printer.print(Job(_REHEARSAL, sheet_css()))
        gc.freeze()
        while True:
            job = requests.get()
            try:
                pickle.dump(printer.print(job) if job else library_versions(), answers)
            except UnprintableError as error:
                pickle.dump(error, answers)
            answers.flush()
            if gc.get_count()[0] > 1_000_000:
                gc.collect()
    finally:
        leave()
