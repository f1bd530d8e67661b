import asyncio
import os
from pathlib import Path

import pytest

from calcreport.parallel.pool import Pool
from calcreport.service.messages import Refusal
from calcreport.service.pools import run_job
from tests.service.serving import PATIENCE, eventually


def in_a_pool(scenario, queue=2):
    async def main():
        pool = Pool(1, warm_up="os:getpid", time_limit=PATIENCE, max_waiting=queue, persistent=True)
        with pool:
            pool.start()
            await scenario(pool)

    asyncio.run(main())


async def status_of(job):
    with pytest.raises(Refusal) as refused:
        await job
    return refused.value.reply.status


def test_a_worker_is_kept_warm_even_when_a_job_raises():
    async def scenario(pool):
        first = await run_job(pool, "os:getpid")
        assert await status_of(run_job(pool, "math:sqrt", -1)) == 500
        assert await run_job(pool, "builtins:print", "stray output") is None
        assert await run_job(pool, "os:getpid") == first != os.getpid()

    in_a_pool(scenario)


def test_a_crash_fails_its_own_job_alone_and_leaves_no_files():
    async def scenario(pool):
        scratch = Path(await run_job(pool, "tempfile:mkdtemp"))
        assert await asyncio.gather(status_of(run_job(pool, "os:_exit", 1)), run_job(pool, "math:sqrt", 9)) == [503, 3]
        assert not scratch.exists()

    in_a_pool(scenario)


def test_a_stuck_worker_is_ended_and_replaced():
    async def scenario(pool):
        first = await run_job(pool, "os:getpid")
        pool.time_limit = 1
        assert await status_of(run_job(pool, "time:sleep", PATIENCE)) == 504
        pool.time_limit = PATIENCE
        assert await run_job(pool, "os:getpid") != first
        with pytest.raises(ProcessLookupError):
            os.kill(first, 0)

    in_a_pool(scenario)


def test_a_cancelled_jobs_result_reaches_nobody_else():
    async def scenario(pool):
        await run_job(pool, "os:getpid")
        jobs = [asyncio.create_task(run_job(pool, "math:sqrt", number)) for number in (4, 9, 16)]
        await asyncio.sleep(0)
        jobs[0].cancel()
        jobs[1].cancel()
        assert await jobs[2] == 4

    in_a_pool(scenario)


def test_the_queue_is_bounded():
    async def scenario(pool):
        jobs = [run_job(pool, "math:sqrt", number) for number in (1, 4, 9)]
        assert await asyncio.gather(*jobs, status_of(run_job(pool, "math:sqrt", 16))) == [1, 2, 3, 503]

    in_a_pool(scenario)


def test_a_job_that_waits_past_the_time_limit_gets_503_and_leaves_the_queue():
    async def scenario(pool):
        started = Path(await run_job(pool, "tempfile:gettempdir"), "started")
        pool.submit("builtins:exec", f"import time; open({str(started)!r}, 'w').close(); time.sleep({PATIENCE})")
        eventually(started.exists)
        pool.time_limit = 0.05
        assert await status_of(run_job(pool, "os:getpid")) == 503
        assert pool.stats()["waiting"] == 0

    in_a_pool(scenario)


def test_a_worker_is_not_given_the_token(monkeypatch):
    async def scenario(pool):
        assert await run_job(pool, "os:getenv", "CALCREPORT_TOKEN") is None

    monkeypatch.setenv("CALCREPORT_TOKEN", "a-token-for-these-tests")
    in_a_pool(scenario)
