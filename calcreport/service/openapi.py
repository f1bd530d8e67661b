"""The parts of the OpenAPI description that FastAPI cannot infer, because the routes read their own bodies."""

import json
from typing import Any

from fastapi import Response

from calcreport.service.messages import JSON
from calcreport.service.uploads import MULTIPART, PDF_TYPES, SPEC_TYPES

Json = dict[str, Any]

_COMPONENTS = "#/components/schemas/"
_FILE = {"type": "string", "format": "binary"}
_PROBLEM_KEYS = {
    "id": "The kind of error, such as missing or unknown_key. Unlike the message, it is stable across releases",
    "message": "What is wrong, and how to fix it",
    "key": "The dotted key, such as main.thickness",
    "calc": "The calc's id",
    "file": "The file's name",
    "place": "The line or cell",
    "text": "All of these, as the command line prints them",
}
_PROBLEM = {
    "type": "object",
    "required": [*_PROBLEM_KEYS, "keys"],
    "properties": {
        **{name: {"type": "string", "description": text} for name, text in _PROBLEM_KEYS.items()},
        "keys": {"type": "array", "items": {"type": "string"}, "description": "The key, and others that could fix it"},
    },
}
_ERRORS = {
    "type": "object",
    "required": ["format", "errors"],
    "properties": {"format": {"const": 1}, "errors": {"type": "array", "items": _PROBLEM}},
}
_ERROR_STATUSES = {
    400: "The Host is not allowed, or the body is malformed.",
    401: "The token is missing or wrong.",
    403: "The request came from another site's page.",
    408: "The body took too long to arrive.",
    413: "The body is too large.",
    415: "The Content-Type is not supported by the route.",
    422: "Bad input, with the location of each error.",
    500: "An internal error.",
    503: "The service is busy, or a worker stopped. Retry-After says when to try again.",
    504: "The request exceeded the time limit.",
}


def spec_route(result: str, *media_types: str) -> Json:
    """Return the decorator arguments for a route whose body is a spec."""
    bodies = dict.fromkeys(SPEC_TYPES, _FILE) | {JSON: {"$ref": f"{_COMPONENTS}Spec"}}
    return _route(
        bodies,
        "spec",
        "A seal, logo, font, schedule, template, picture or appendix, under the name in the spec",
        result,
        media_types,
    )


def pdf_route(result: str) -> Json:
    """Return the decorator arguments for a route whose body is a PDF."""
    return _route(dict.fromkeys(PDF_TYPES, _FILE), "pdf", "A certificate to trust, as PEM or DER", result, ())


def _route(bodies: Json, main_part: str, files: str, result: str, media_types: tuple[str, ...]) -> Json:
    parts = {main_part: _FILE, "files": {"type": "array", "items": _FILE, "description": files}}
    bodies = bodies | {MULTIPART: {"type": "object", "required": [main_part], "properties": parts}}
    results = dict.fromkeys(media_types, _FILE) or {JSON: {"type": "object"}}
    errors = _content({JSON: {"$ref": f"{_COMPONENTS}Errors"}})
    return {
        "response_class": Response,
        "responses": {200: {"description": result, **_content(results)}}
        | {status: {"description": text, **errors} for status, text in _ERROR_STATUSES.items()},
        "openapi_extra": {"requestBody": {"required": True, **_content(bodies)}},
    }


def _content(schemas: Json) -> Json:
    return {"content": {media_type: {"schema": schema} for media_type, schema in schemas.items()}}


def document(routes: Json, spec_schema: Json) -> Json:
    """Return FastAPI's description of the routes, with the spec and error schemas added."""
    spec = json.loads(json.dumps(spec_schema).replace("#/$defs/", _COMPONENTS))
    del spec["$schema"]
    components = {
        "schemas": {**spec.pop("$defs"), "Spec": spec, "Errors": _ERRORS},
        "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
    }
    return {**routes, "components": components, "security": [{}, {"token": []}]}
