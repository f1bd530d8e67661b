"""Get each part of a report from the cache, from a worker process, or by laying it out in this process."""

import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import closing, contextmanager, suppress
from contextvars import ContextVar
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from calcreport.parallel.pool import Pool
from calcreport.parallel.worker import WorkerError, can_spawn, usable_cores
from calcreport.printing.cache import PartCache, cache_folder
from calcreport.printing.part import Job, Part, UnprintableError
from calcreport.progress import tracked

if TYPE_CHECKING:
    from calcreport.printing.layout import Printer

_MAX_WORKERS = 8
_MIN_PARTS_PER_WORKER = 2  # fewer do not repay the cost of starting it
_READ_AHEAD = 64  # parts whose HTML is held at once
_JOBS = "calcreport.printing.worker_jobs"
_VERSIONS_JOB = "calcreport.printing.layout:library_versions"

_prestarted_pool: ContextVar[Pool | None] = ContextVar("prestarted_pool", default=None)
_meanwhile: ContextVar[Callable[[], None] | None] = ContextVar("meanwhile", default=None)


@contextmanager
def prestarted_worker(meanwhile: Callable[[], None]) -> Iterator[None]:
    """Start a worker that imports WeasyPrint while the caller calculates, and use it for all layout in the block.

    This process calls `meanwhile` whenever it waits for the worker's pages.
    """
    if _available_cores() < 2 or "weasyprint" in sys.modules:
        yield
        return
    with _new_pool(1) as pool:
        tokens = _prestarted_pool.set(pool), _meanwhile.set(meanwhile)
        try:
            pool.start()
            yield
        finally:
            _prestarted_pool.reset(tokens[0])
            _meanwhile.reset(tokens[1])


def tidy_worker() -> None:
    """Have the prestarted worker collect its garbage now, so that the next layout does not wait for that."""
    if pool := _prestarted_pool.get():
        pool.submit(f"{_JOBS}:collect_garbage")


def print_parts(jobs: Iterable[Job], count: int, *, use_cache: bool, workers: int | None = None) -> list[Part]:
    """Lay out `count` jobs and return their parts in order. Raises UnprintableError.

    `workers=1` starts no process. None starts as many as are useful.
    """
    if workers is None:
        workers = min(_available_cores(), _MAX_WORKERS, count // _MIN_PARTS_PER_WORKER)
    folder = cache_folder() if use_cache else None
    with _layout_pool(min(workers, count) if can_spawn() else 1) as pool:
        cache = PartCache(folder, library_versions(pool)) if folder else None
        with closing(_Scheduler(pool, cache)) as scheduler:
            parts = scheduler.run(jobs)
            return [Part.from_bytes(part) for part in (tracked(parts, count, "Laying out") if count > 1 else parts)]


def library_versions(pool: Pool | None = None) -> dict[str, str]:
    """Return the versions of the layout libraries. Asking a worker, if there is one, avoids a slow import here."""
    with suppress(WorkerError):
        if pool := pool or _prestarted_pool.get():
            return dict(pool.submit(_VERSIONS_JOB).result())
    from calcreport.printing import layout

    return layout.library_versions()


def _available_cores() -> int:
    """Return the number of cores to use. A caller in a thread or a worker gets one: its owner divides the cores."""
    multiprocessing = sys.modules.get("multiprocessing")
    in_worker = multiprocessing and multiprocessing.parent_process()
    in_thread = threading.current_thread() is not threading.main_thread()
    return 1 if in_worker or in_thread or not can_spawn() else usable_cores()


def _new_pool(size: int) -> Pool:
    while_idle = (_VERSIONS_JOB, f"{_JOBS}:print_sample", f"{_JOBS}:reserve_memory")
    return Pool(size, warm_up=f"{_JOBS}:warm_up", optional_warm_up=while_idle)


@contextmanager
def _layout_pool(size: int) -> Iterator[Pool | None]:
    """Yield a pool of up to `size` workers that includes the prestarted one, or None to lay out in this process."""
    if pool := _prestarted_pool.get():
        pool.resize(max(size, 1))
        try:
            yield pool
        finally:
            pool.resize(1)  # frees the other workers' memory before the parts are joined
    elif size > 1:
        with _new_pool(size) as pool:
            yield pool
    else:
        yield None


class _Pending(NamedTuple):
    job: Job
    cache_key: str
    cached: bytes | None
    future: Future[bytes | UnprintableError] | None


class _Scheduler:
    """Sends uncached parts to the pool. If a worker fails, its part is laid out in this process instead."""

    def __init__(self, pool: Pool | None, cache: PartCache | None) -> None:
        self._pool, self._cache = pool, cache
        self._pending: deque[_Pending] = deque()

    @cached_property
    def _printer(self) -> "Printer":
        from calcreport.printing.layout import Printer

        return Printer()

    def run(self, jobs: Iterable[Job]) -> Iterator[bytes]:
        for job in jobs:
            self._pending.append(self._begin(job))
            if len(self._pending) > _READ_AHEAD:
                yield self._finish(self._pending.popleft())
        if (meanwhile := _meanwhile.get()) and any(pending.future for pending in self._pending):
            meanwhile()
        while self._pending:
            yield self._finish(self._pending.popleft())

    def _begin(self, job: Job) -> _Pending:
        key = self._cache.key(job) if self._cache else ""
        cached = self._cache.get(key) if self._cache else None
        future = self._pool.submit(f"{_JOBS}:print_part", job) if self._pool and not cached else None
        return _Pending(job, key, cached, future)

    def _finish(self, pending: _Pending) -> bytes:
        if pending.cached:
            return pending.cached
        part = None
        with suppress(WorkerError):  # if the cause is a bug, it happens again below with a full traceback
            part = pending.future.result() if pending.future else None
        if isinstance(part, UnprintableError):
            raise part
        part = part or self._printer.print(pending.job)
        if self._cache:
            self._cache.put(pending.cache_key, part)
        return part

    def close(self) -> None:
        """Cancel the jobs that an error left unfinished, and trim the cache."""
        # Newest first, so that no worker is started for a job that is about to be canceled.
        for pending in reversed(self._pending):
            if self._pool and pending.future:
                self._pool.cancel(pending.future)
        if self._cache:
            self._cache.trim()
