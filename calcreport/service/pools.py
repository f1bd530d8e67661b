"""The service's two worker pools, and the HTTP status for each way that a job can fail.

The render pool makes PDFs, sizes, verifies, and checks large specs. The check pool does the rest, with half as many
workers and four times the queue. Workers exit with the server, even if it is killed.
"""

import asyncio
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

from fastapi import Depends, Request, Response

from calcreport.parallel.pool import Pool, QueueFullError
from calcreport.parallel.worker import JobFailedError, JobTimeoutError, WorkerLostError
from calcreport.service.messages import RETRY_SOON, Refusal, Reply, Upload
from calcreport.service.settings import Settings

JOBS = "calcreport.service.jobs"
_MAX_CHECK_POOL_BYTES = 50_000  # about a hundred calcs
_IMAGES_AND_FONTS = (".png", ".jpg", ".jpeg", ".svg", ".ttf", ".otf")
_log = logging.getLogger("calcreport.service")


class Pools:
    """One pool for quick jobs and one for slow jobs, so that a check never waits behind a PDF."""

    def __init__(self, settings: Settings) -> None:
        def pool(size: int, max_waiting: int, warm_up: str) -> Pool:
            job = f"{JOBS}.warm_up:{warm_up}"
            return Pool(size, warm_up=job, time_limit=settings.time_limit, max_waiting=max_waiting, persistent=True)

        self.check = pool((settings.workers + 1) // 2, 4 * settings.queue, "for_checks")
        self.render = pool(settings.workers, settings.queue, "for_renders")

    @contextmanager
    def running(self) -> Iterator[None]:
        with self.check, self.render:
            self.check.start()
            self.render.start()
            yield

    def by_size(self, upload: Upload) -> Pool:
        """Choose the pool for a job that lays out no pages. Such a job is quick unless the spec is large."""
        tables = [data for name, data in upload.files.items() if not name.lower().endswith(_IMAGES_AND_FONTS)]
        # A workbook is a zip file, which expands to many times its size.
        size = sum(len(data) * (5 if data.startswith(b"PK") else 1) for data in (upload.data, *tables))
        return self.check if size <= _MAX_CHECK_POOL_BYTES else self.render


def service_busy() -> Refusal:
    return Refusal(503, "The service is busy. Try again shortly.", RETRY_SOON)


async def run_job(pool: Pool, job: str, *arguments: object) -> Any:
    """Run a job and return its result. It may wait for the pool's time limit, and then run as long. Raises Refusal."""
    try:
        future = pool.submit(job, *arguments)
    except QueueFullError:
        raise service_busy() from None
    result = asyncio.wrap_future(future)
    try:
        await asyncio.wait([result], timeout=pool.time_limit)
        if pool.withdraw(future):
            raise service_busy()
        return await result
    except asyncio.CancelledError:
        result.cancel()
        pool.cancel(future)
        raise
    except JobTimeoutError:
        message = f"The request was stopped at the time limit of {pool.time_limit:g} s."
        raise Refusal(504, f"{message} Send fewer calcs, or use the command line.") from None
    except WorkerLostError:
        raise Refusal(503, "The worker stopped before it finished. Try again.", RETRY_SOON) from None
    except JobFailedError as error:
        _log.error("%s failed\n%s", job, error)
        raise Refusal(500, "An internal error occurred. The server's log has the details.") from None


def as_response(reply: Reply) -> Response:
    return Response(reply.body, reply.status, reply.headers, reply.media_type)


async def respond(pool: Pool, job: str, *arguments: object) -> Response:
    """Run a job of `calcreport.service.jobs`, and return its reply as the HTTP response."""
    return as_response(await run_job(pool, f"{JOBS}.{job}", *arguments))


async def _get_pools(request: Request) -> Pools:
    pools: Pools = request.app.state.pools
    return pools


AppPools = Annotated[Pools, Depends(_get_pools)]
