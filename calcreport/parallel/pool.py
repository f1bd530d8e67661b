"""A pool of worker processes that take jobs from one queue. Each worker is driven by a thread in the parent."""

import logging
import threading
from collections import deque
from collections.abc import Sequence
from concurrent.futures import Future
from functools import partial
from typing import Any, NamedTuple, Self

from calcreport.parallel.worker import Fork, Worker, WorkerError, WorkerLostError, can_fork, spawn

_WARM_UP_LIMIT = 120  # seconds
_RETRY_DELAY = 0.5  # seconds, so that a worker that cannot start does not take a whole core
_IDLE_CHECK_INTERVAL = 1  # seconds between checks that an idle worker is still alive
_log = logging.getLogger(__name__)


class QueueFullError(Exception):
    """The pool already holds as many jobs as it accepts."""


class _Task(NamedTuple):
    future: Future[Any]
    job: str
    arguments: tuple[Any, ...]


class Pool:
    """Runs jobs in up to `size` worker processes. A job is named `module:function`, so the parent need not import it.

    Each new worker runs the `warm_up` job first, and then the `optional_warm_up` jobs for as long as no job is waiting.
    `time_limit` is in seconds for each job, and `max_waiting` bounds the queue.

    By default, workers start on demand and print nothing, and once one fails to start no more are tried. A `persistent`
    pool is for a server: it keeps all its workers running, retries a failed start, and logs what happens to them.
    """

    def __init__(
        self,
        size: int,
        *,
        warm_up: str | None = None,
        optional_warm_up: Sequence[str] = (),
        time_limit: float | None = None,
        max_waiting: int | None = None,
        persistent: bool = False,
    ) -> None:
        self.time_limit = time_limit
        self.idle: list[Worker] = []
        self.busy: dict[Future[Any], Worker] = {}
        self._size, self._max_waiting, self._persistent = size, max_waiting, persistent
        self._warm_up, self._optional_warm_up = warm_up, optional_warm_up
        self._workers: list[Worker] = []  # oldest first, including those still warming up
        self._threads: list[threading.Thread] = []
        self._waiting: deque[_Task] = deque()
        self._can_grow = True
        self._changed = threading.Condition()  # guards all of the above

    @classmethod
    def forked(cls, size: int) -> Self:
        """Return a pool of forks of this process. They are not replaced, since by then the pool has threads."""
        assert can_fork()
        pool, workers = cls(size), []
        pool._can_grow = False
        try:
            for _ in range(size):
                workers.append(Worker(Fork))
        except OSError:
            pass  # the forks that did start share the jobs
        with pool._changed:
            for worker in workers:
                pool._add(worker)
        return pool

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def start(self) -> None:
        """Start every worker now, without waiting for them to warm up."""
        with self._changed:
            self._grow(self._size)

    def submit(self, job: str, *arguments: Any) -> Future[Any]:
        """Queue a job. Its future raises WorkerError if there is no result. Raises QueueFullError."""
        task = _Task(Future(), job, arguments)
        with self._changed:
            if self._max_waiting is not None and self._job_count() >= self._max_waiting + self._size:
                raise QueueFullError
            self._waiting.append(task)
            self._rebalance()
        return task.future

    def cancel(self, future: Future[Any]) -> None:
        """Drop a job that is waiting, or kill the worker that is running it. A finished job is left alone."""
        with self._changed:
            if future in self.busy:
                self.busy[future].kill()
            elif not future.done():
                self.withdraw(future)

    def withdraw(self, future: Future[Any]) -> bool:
        """Drop a job only if it has not started, and return whether it was dropped."""
        with self._changed:
            self._waiting = deque(task for task in self._waiting if task.future is not future)
            return future.cancel()

    def resize(self, size: int) -> None:
        """Change the maximum number of workers. The newest ones exit once they are idle."""
        with self._changed:
            self._size = size
            self._rebalance()

    def stats(self) -> dict[str, int]:
        with self._changed:
            return {"size": self._size, "idle": len(self.idle), "busy": len(self.busy), "waiting": len(self._waiting)}

    def close(self) -> None:
        """Kill every worker and wait until it is gone. Unfinished jobs fail with WorkerLostError."""
        with self._changed:
            self.resize(0)
            for worker in self._workers:
                worker.kill()
        for thread in self._threads:
            thread.join()

    def _job_count(self) -> int:
        return len(self._waiting) + len(self.busy)

    def _rebalance(self) -> None:
        """Start the workers that are needed, and fail the waiting jobs if none can run them. Needs the lock."""
        self._grow(self._size if self._persistent else min(self._size, self._job_count()))
        if not self._size or not (self._workers or self._persistent):
            while self._waiting:
                task = self._waiting.popleft()
                if task.future.set_running_or_notify_cancel():
                    task.future.set_exception(WorkerLostError(task.job))
        self._changed.notify_all()

    def _grow(self, count: int) -> None:
        while self._can_grow and len(self._workers) < count:
            try:
                self._add(Worker(partial(spawn, quiet=not self._persistent)))
            except OSError as error:
                self._handle_failed_start(error)

    def _add(self, worker: Worker) -> None:
        thread = threading.Thread(target=self._drive, args=(worker,), daemon=True)
        self._workers.append(worker)
        thread.start()
        self._threads = [*filter(threading.Thread.is_alive, self._threads), thread]

    def _handle_failed_start(self, error: Exception) -> None:
        if self._persistent and self._can_grow:
            _log.error("A worker could not start. %s: %s", type(error).__name__, error)
            timer = threading.Timer(_RETRY_DELAY, self._retry_start)
            timer.daemon = True
            timer.start()
        self._can_grow = False

    def _retry_start(self) -> None:
        with self._changed:
            self._can_grow = True
            self._rebalance()

    def _drive(self, worker: Worker) -> None:
        """Warm a worker up, feed it jobs until it dies or is no longer needed, and then clean up after it."""
        start_error = None
        try:
            self._run_warm_up(worker)
            while self._run_next_job(worker):
                pass
        except WorkerError as error:
            start_error = error
        finally:
            status = worker.close()
            with self._changed:
                was_needed = self._is_needed(worker)
                self._workers.remove(worker)
                if was_needed and start_error:
                    self._handle_failed_start(start_error)
                elif was_needed and self._persistent:
                    _log.warning("A worker exited with status %s, and is being replaced.", status)
                self._rebalance()

    def _is_needed(self, worker: Worker) -> bool:
        return worker in self._workers[: self._size]

    def _run_warm_up(self, worker: Worker) -> None:
        time_limit = _WARM_UP_LIMIT if self._persistent else None  # a server has nobody to press Ctrl-C
        if self._warm_up:
            worker.call(self._warm_up, (), time_limit)
        for job in self._optional_warm_up:
            if self._waiting:
                break
            worker.call(job, (), time_limit)

    def _run_next_job(self, worker: Worker) -> bool:
        """Wait for a job and run it. Return False instead if the worker has died or is no longer needed."""
        task = self._take(worker)
        if task is None:
            return False
        try:
            finish = partial(task.future.set_result, worker.call(task.job, task.arguments, self.time_limit))
        except Exception as error:
            finish = partial(task.future.set_exception, error)
        with self._changed:
            del self.busy[task.future]  # first, so that whoever gets the result finds room for another job
        finish()
        return True

    def _take(self, worker: Worker) -> _Task | None:
        with self._changed:
            self.idle.append(worker)
            try:
                while self._is_needed(worker) and worker.is_alive():
                    if not self._waiting:
                        self._changed.wait(_IDLE_CHECK_INTERVAL)
                    elif (task := self._waiting.popleft()).future.set_running_or_notify_cancel():
                        self.busy[task.future] = worker
                        return task
                return None
            finally:
                self.idle.remove(worker)
