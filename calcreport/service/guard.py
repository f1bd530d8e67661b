"""Middleware that checks each request's Host, Origin, token and size, and adds security headers to the response."""

import asyncio
import hmac
import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from calcreport.service.messages import Refusal
from calcreport.service.pools import as_response, service_busy
from calcreport.service.settings import MEGABYTE, Settings, is_loopback, parse_address

_HOST = re.compile(r"(?:\[(?P<address>[0-9a-f:.]+)\]|(?P<name>[a-z0-9._-]+))(?::\d{1,5})?")
# The page's own files are the same in every installation, and it must load in order to ask for the token.
_PUBLIC_PATHS = re.compile(r"/|/healthz|/(page|page/[a-z]+|fonts)/[\w.-]+")
_MAX_BUFFERED_BODIES = 16  # memory for all request bodies, as a multiple of the size limit
_SECURITY_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; font-src 'self' data:; "
    "img-src 'self' data:; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def _host_name(authority: str) -> str:
    match = _HOST.fullmatch(authority.lower())
    return (match["address"] or match["name"]) if match else ""


class Guard:
    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self._app, self._settings = app, settings
        self._allowed_hosts = {_host_name(host) or host.lower() for host in settings.allowed_hosts}
        self._buffered_bytes = 0

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self._app(scope, receive, send)
            return
        received = 0
        deadline = asyncio.get_running_loop().time() + self._settings.time_limit

        async def receive_capped() -> Message:
            nonlocal received
            try:
                async with asyncio.timeout_at(deadline):
                    message = await receive()
            except TimeoutError:
                raise Refusal(408, "The request took too long to arrive. Send it again.") from None
            size = len(message.get("body", b""))
            received += size
            self._buffered_bytes += size
            self._check_size(received)
            if self._buffered_bytes > _MAX_BUFFERED_BODIES * self._settings.max_body:
                raise service_busy()
            return message

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _SECURITY_HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        try:
            self._check_request(scope["path"], Headers(scope=scope))
            await self._app(scope, receive_capped, send_with_headers)
        except Refusal as refusal:
            await as_response(refusal.reply)(scope, receive, send_with_headers)
        finally:
            self._buffered_bytes -= received

    def _check_request(self, path: str, headers: Headers) -> None:
        host = headers.get("host", "")
        if not self._is_allowed_host(_host_name(host)):
            raise Refusal(
                400, f'This service does not accept the host "{host[:100]}". Start it with --allow-host NAME.'
            )
        if "origin" in headers:
            origin = headers["origin"].partition("://")[2]
            if origin.lower() != host.lower() and _host_name(origin) not in self._allowed_hosts:
                raise Refusal(403, "Requests from another site's pages are not allowed.")
        if self._settings.token and not _PUBLIC_PATHS.fullmatch(path):
            scheme, _, token = headers.get("authorization", "").partition(" ")
            if scheme.lower() != "bearer" or not hmac.compare_digest(token.encode(), self._settings.token.encode()):
                message = 'This service needs its token. Send the header "Authorization: Bearer TOKEN".'
                raise Refusal(401, message, {"WWW-Authenticate": "Bearer"})
        if (length := headers.get("content-length", "")).isdecimal():
            self._check_size(int(length))

    def _is_allowed_host(self, name: str) -> bool:
        if not name:
            return False
        if is_loopback(name) or name in self._allowed_hosts or name == self._settings.host.lower():
            return True
        # This check prevents DNS rebinding, which is impossible with a bare IP address.
        return not is_loopback(self._settings.host) and parse_address(name) is not None

    def _check_size(self, size: int) -> None:
        if size > self._settings.max_body:
            limit = f"{self._settings.max_body / MEGABYTE:g} MB"
            raise Refusal(413, f"The request is over the limit of {limit}. Send less, or raise --max-body.")
