"""The service when it is busy or loses a worker. A stopped process stands in for a long render, so nothing is timed."""

import io
import os
import signal
from concurrent.futures import ThreadPoolExecutor

import pikepdf
import pytest

from tests.service.serving import bearing, eventually, serving


@pytest.fixture(scope="module")
def small_service():
    with serving(queue=7) as running:
        yield running


def stop_the_idle_worker(pool):
    pid = eventually(lambda: list(pool.idle))[0].process.pid
    os.kill(pid, signal.SIGSTOP)
    return pid


def test_overload_gets_503_while_checks_and_healthz_answer(small_service):
    client, pool = small_service.client, small_service.pools.render
    pid = stop_the_idle_worker(pool)
    with ThreadPoolExecutor(8) as threads:
        try:
            held = [threads.submit(client.post, "/api/render", json={}) for _ in range(8)]
            eventually(lambda: client.get("/healthz").json()["workers"]["render"]["waiting"] == 7)
            refused = client.post("/api/render", json=bearing())
            checked = client.post("/api/check", json=bearing())
        finally:
            os.kill(pid, signal.SIGCONT)
    assert (refused.status_code, refused.headers["retry-after"]) == (503, "2")
    assert checked.json()["status"] == "pass"
    assert [job.result().status_code for job in held] == [422] * 8


def kind_of(number):
    return "pdf" if number % 40 == 20 else {3: "html", 7: "bad"}.get(number % 10, "check")


def send(client, number):
    kind, spec = kind_of(number), bearing(f"B{number}", load=40 * number + 20, name=f"Job {number}")
    if kind == "bad":
        spec["calc"][0]["angle"] = f"{number} lb"
    return client.post({"pdf": "/api/render", "html": "/api/render?format=html"}.get(kind, "/api/check"), json=spec)


def assert_its_own(number, reply):
    kind = kind_of(number)
    assert reply.status_code == (422 if kind == "bad" else 200), reply.text
    if kind == "bad":
        assert [(error["calc"], error["key"]) for error in reply.json()["errors"]] == [(f"B{number}", "angle")]
    elif kind == "html":
        assert f"<title>Job {number}</title>" in reply.text
    elif kind == "pdf":
        with pikepdf.open(io.BytesIO(reply.content)) as pdf:
            assert pdf.docinfo.Title == f"Job {number}"
    else:
        (calc,) = reply.json()["calcs"]
        assert (calc["id"], calc["utilization"]) == (f"B{number}", pytest.approx((40 * number + 20) / 4000))


def test_200_mixed_requests_8_at_a_time_with_a_worker_killed_midway(small_service):
    client, pool = small_service.client, small_service.pools.render
    with ThreadPoolExecutor(8) as threads:
        replies = list(threads.map(lambda number: send(client, number), range(100)))
        pid = stop_the_idle_worker(pool)
        try:
            later = [threads.submit(send, client, number) for number in range(100, 200)]
            eventually(lambda: pool.busy)
        finally:
            os.kill(pid, signal.SIGKILL)
        replies += [job.result() for job in later]
    (lost,) = [number for number, reply in enumerate(replies) if reply.status_code == 503]
    assert kind_of(lost) == "pdf"
    assert "worker stopped" in replies[lost].json()["errors"][0]["message"]
    assert "retry-after" in replies[lost].headers
    replies[lost] = send(client, lost)
    for number, reply in enumerate(replies):
        assert_its_own(number, reply)
