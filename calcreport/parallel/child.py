"""The code that runs in a worker process. It reads pickled jobs from one pipe and writes their results to another."""

import importlib
import os
import pickle
import queue
import shutil
import signal
import tempfile
import threading
import traceback
from pathlib import Path
from typing import IO, Any, NoReturn


def main(temp_folder: str) -> NoReturn:
    """Serve jobs over the standard input and output of a new interpreter."""
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # so that a library's stray print cannot corrupt a result
    # On Windows a DLL inspects standard input as it loads, and would block forever behind a thread that is reading it.
    requests = os.fdopen(os.dup(0), "rb")
    with Path(os.devnull).open("rb") as null:
        os.dup2(null.fileno(), 0)
    serve(requests, replies, temp_folder)


def serve(requests: IO[bytes], replies: IO[bytes], temp_folder: str) -> NoReturn:
    """Run one job at a time, and exit as soon as the parent's end of `requests` closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl-C, and then stops its workers
    tempfile.tempdir = os.environ["TMPDIR"] = temp_folder
    pending: queue.SimpleQueue[tuple[str, tuple[Any, ...]]] = queue.SimpleQueue()

    def read_requests() -> None:
        try:
            while True:
                pending.put(pickle.load(requests))
        finally:
            _exit(temp_folder)

    # A separate thread notices the parent's death in the middle of a job.
    threading.Thread(target=read_requests, daemon=True).start()
    try:
        while True:
            replies.write(_run(*pending.get()))
            replies.flush()
    finally:
        _exit(temp_folder)


def _run(job: str, arguments: tuple[Any, ...]) -> bytes:
    """Run a job, and return the pickled reply: (True, its result) or (False, its traceback)."""
    module, _, function = job.partition(":")
    try:
        return pickle.dumps((True, getattr(importlib.import_module(module), function)(*arguments)))
    except Exception:
        return pickle.dumps((False, traceback.format_exc()))


# CPython keeps frames in 16 KB chunks, and maps and unmaps one whenever calls cross the end of another. That takes
# a tenth of a deeply recursive layout's time. A frame this large gets a 512 KB chunk, half of it left for the job.
_run.__code__ = _run.__code__.replace(co_stacksize=2**15)


def _exit(temp_folder: str) -> NoReturn:
    for _ in range(10):  # the running job may still be writing there
        shutil.rmtree(temp_folder, ignore_errors=True)
    os._exit(0)
