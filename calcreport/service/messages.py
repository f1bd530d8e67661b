"""The data passed between the server and its workers, and the JSON form of an error."""

import base64
import json
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from calcreport.errors import Problem

JSON = "application/json"
RETRY_SOON = {"Retry-After": "2"}
_REFUSAL_IDS = {
    401: "unauthorized",
    403: "forbidden",
    404: "not_found",
    408: "timeout",
    413: "over_limit",
    415: "unsupported",
    500: "internal_error",
    503: "unavailable",
    504: "timeout",
}


class Upload(NamedTuple):
    """A spec or a PDF, and the files that came with it."""

    name: str
    data: bytes
    files: Mapping[str, bytes]


class Reply(NamedTuple):
    body: bytes
    media_type: str = JSON
    status: int = 200
    headers: Mapping[str, str] = {}


class Refusal(Exception):
    """A rejected request, with its HTTP status."""

    def __init__(self, status: int, message: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        problem = Problem(message, id=_REFUSAL_IDS.get(status, "bad_request"))
        self.reply = error_reply(status, [problem])._replace(headers=headers or {})


def json_reply(content: Any) -> Reply:
    return Reply(json.dumps(content, allow_nan=False).encode())


def problem_json(problem: Problem) -> dict[str, Any]:
    parts = {name: getattr(problem, name) for name in ("id", "message", "key", "calc", "file", "place")}
    return parts | {"keys": list(problem.keys), "text": str(problem)}


def error_reply(status: int, problems: Iterable[Problem]) -> Reply:
    return errors_reply(status, map(problem_json, problems))


def errors_reply(status: int, errors: Iterable[Mapping[str, Any]]) -> Reply:
    return json_reply({"format": 1, "errors": list(errors)})._replace(status=status)


def as_base64(data: bytes) -> str:
    return base64.b64encode(data).decode()
