"""Many parts at once: from the cache, from workers, or laid out in this process."""

import importlib
import os
import queue
import sys
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cached_property
from typing import TYPE_CHECKING

from calcreport.printing.cache import PartCache, cache_folder
from calcreport.printing.part import Job, Part
from calcreport.printing.worker import Worker, WorkerLostError, can_start_workers
from calcreport.progress import tracked

if TYPE_CHECKING:
    from calcreport.printing.layout import Printer

_MOST_WORKERS = 8
_PARTS_A_WORKER = 2  # fewer do not repay its start
_READ_AHEAD = 64  # parts whose HTML is held at once

_early_worker: ContextVar[Worker | None] = ContextVar("early_worker", default=None)
_wanted_later: ContextVar[tuple[str, ...]] = ContextVar("wanted_later", default=())


@contextmanager
def head_start(*wanted_later: str) -> Iterator[None]:
    """Have a worker import WeasyPrint while the caller works the calcs. What is printed in the block goes to it.

    In turn, this process imports the modules named while it waits for the worker's pages.
    """
    if _spare_cores() < 2 or "weasyprint" in sys.modules:
        yield
        return
    worker = Worker()
    tokens = _early_worker.set(worker), _wanted_later.set(wanted_later)
    try:
        worker.start()
        yield
    finally:
        _early_worker.reset(tokens[0])
        _wanted_later.reset(tokens[1])
        worker.close()


def print_parts(jobs: Iterable[Job], count: int, *, use_cache: bool, workers: int | None = None) -> list[Part]:
    """The parts, in order. `workers=1` starts no process, and None as many as help. Raises UnprintableError."""
    if workers is None:
        workers = min(_spare_cores(), _MOST_WORKERS, count // _PARTS_A_WORKER)
    press = _Press(min(workers, count) if can_start_workers() else 1)
    folder = cache_folder() if use_cache else None
    cache = None
    try:
        cache = PartCache(folder, library_versions(press.first_worker)) if folder else None
        parts = press.run(jobs, cache)
        return [Part.from_bytes(part) for part in (tracked(parts, count, "Laying out") if count > 1 else parts)]
    finally:
        press.close()
        if cache:
            cache.trim()


def library_versions(worker: Worker | None = None) -> dict[str, str]:
    """Of all that lays a page out. A worker is asked if there is one, which spares this process a slow import."""
    with suppress(WorkerLostError):
        if worker := worker or _early_worker.get():
            return worker.library_versions()
    from calcreport.printing import layout

    return layout.library_versions()


def _spare_cores() -> int:
    """One for a caller that is itself a thread or a worker, since whoever started it shares out the cores."""
    processes = sys.modules.get("multiprocessing")
    is_helper = threading.current_thread() is not threading.main_thread() or (processes and processes.parent_process())
    if is_helper or not can_start_workers():
        return 1
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Press:
    """What a lost worker leaves undone is done in this process."""

    def __init__(self, size: int) -> None:
        early = [worker] if (worker := _early_worker.get()) else []
        self._own = [Worker() for _ in range(size - len(early))] if size > 1 else []
        self._workers = self._own + early
        # A worker starts when first asked, and the last used is asked first, so few misses start few workers.
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)
        self.first_worker = self._workers[-1] if self._workers else None
        self._threads = ThreadPoolExecutor(len(self._workers) or 1)

    @cached_property
    def _printer(self) -> "Printer":
        from calcreport.printing.layout import Printer

        return Printer()

    def run(self, jobs: Iterable[Job], cache: PartCache | None) -> Iterator[bytes]:
        waiting: deque[tuple[Job, str, bytes | Future[bytes] | None]] = deque()

        def finish(job: Job, key: str, begun: bytes | Future[bytes] | None) -> bytes:
            if isinstance(begun, bytes):
                return begun
            part = None
            with suppress(WorkerLostError):
                part = begun.result() if begun else None
            part = part or self._printer.print(job)
            if cache:
                cache.put(key, part)
            return part

        for job in jobs:
            key = cache.key(job) if cache else ""
            known = cache.get(key) if cache else None
            waiting.append((job, key, known or (self._threads.submit(self._send, job) if self._workers else None)))
            if len(waiting) > _READ_AHEAD:
                yield finish(*waiting.popleft())
        for name in _wanted_later.get():
            importlib.import_module(name)
        while waiting:
            yield finish(*waiting.popleft())

    def _send(self, job: Job) -> bytes:
        worker = self._idle.get()
        try:
            return worker.print(job)
        finally:
            self._idle.put(worker)

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        was_cut_short = self._idle.qsize() < len(self._workers)
        for worker in self._workers if was_cut_short else self._own:
            worker.close()
        self._threads.shutdown()
