"""Running the service on a free loopback port, in a thread, so that a test can see its workers."""

import os
import threading
import time
from contextlib import contextmanager
from types import SimpleNamespace

import httpx

from calcreport.service.app import create_app, create_server, listen
from calcreport.service.settings import Settings

PATIENCE = int(
    os.environ.get("TEST_PATIENCE", "180")
)  # seconds; only a broken service takes this long, however busy the machine
TOML = {"Content-Type": "application/toml"}


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never came about"
        time.sleep(0.02)
    return found


@contextmanager
def serving(**settings):
    app = create_app(Settings(**{"workers": 1, **settings}))
    server = create_server(app)
    with listen("127.0.0.1", 0) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            with httpx.Client(base_url=url, timeout=PATIENCE, trust_env=False) as client:
                yield SimpleNamespace(url=url, client=client, pools=app.state.pools)
        finally:
            server.should_exit = True
            thread.join(PATIENCE)


def bearing(calc_id="B1", load=3000, **project):
    calc = {"id": calc_id, "type": "bearing", "method": "fpl-1203", "parallel": "6000 lb", "perpendicular": "2000 lb"}
    return {"project": project, "calc": [{**calc, "angle": "30 deg", "load": [{"lateral": f"{load} lb"}]}]}
