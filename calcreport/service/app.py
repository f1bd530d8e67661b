"""The application, and the server that runs it."""

import asyncio
import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import uvicorn
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from calcreport.errors import Problem
from calcreport.service import api_routes, page_routes
from calcreport.service.guard import Guard
from calcreport.service.messages import error_reply
from calcreport.service.pools import Pools, as_response
from calcreport.service.settings import Settings
from calcreport.service.watcher import Watcher
from calcreport.version import __version__


def create_app(settings: Settings) -> FastAPI:
    pools = Pools(settings)
    watcher = Watcher(settings.watched, pools.check) if settings.watched else None

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        with pools.running():
            watch_task = asyncio.create_task(watcher.watch()) if watcher else None
            yield
            if watch_task:
                watch_task.cancel()

    # FastAPI's documentation pages load scripts from the network, so they are disabled.
    app = FastAPI(title="calcreport", version=__version__, lifespan=lifespan, openapi_url=None, redirect_slashes=False)
    app.state.pools, app.state.watcher = pools, watcher
    app.include_router(api_routes.router)
    app.include_router(page_routes.router)
    for error_type in (HTTPException, RequestValidationError, ClientDisconnect):
        app.add_exception_handler(error_type, _handle_error)
    app.add_middleware(Guard, settings=settings)
    return app


async def _handle_error(request: Request, error: Exception) -> Response:
    """Convert a framework error to the API's error format."""
    if isinstance(error, RequestValidationError):
        problems = [Problem(f"{each['msg']}.", str(each["loc"][-1])) for each in error.errors()]
        return as_response(error_reply(422, problems))
    if isinstance(error, HTTPException):
        reply = error_reply(error.status_code, [Problem(f"{error.detail}. /openapi.json lists the routes.")])
        return as_response(reply._replace(headers=error.headers or {}))
    return as_response(error_reply(400, [Problem("The request ended early.")]))


def listen(host: str, port: int) -> socket.socket:
    """Bind a socket before the server starts, so that the port is known and an error is clear. Raises OSError."""
    listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    # Otherwise a reply's body waits up to 40 ms for the client to acknowledge its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def create_server(app: FastAPI, access_log: bool = False) -> uvicorn.Server:
    config = uvicorn.Config(
        app,
        log_level="info" if access_log else "warning",
        access_log=access_log,
        server_header=False,
        ws="none",
        timeout_graceful_shutdown=10,
    )
    return uvicorn.Server(config)
