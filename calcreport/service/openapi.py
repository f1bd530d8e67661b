"""The parts of the OpenAPI description that FastAPI cannot infer, as the routes read their own bodies."""

import json
from typing import Any

from fastapi import Response

from calcreport.service.messages import JSON
from calcreport.service.uploads import MULTIPART, PDF_TYPES, SPEC_TYPES

Json = dict[str, Any]

_COMPONENTS = "#/components/schemas/"
_FILE = {"type": "string", "format": "binary"}
_PROBLEM_KEYS = {
    "message": "What was found, and what would work",
    "key": "The dotted key, such as main.thickness",
    "calc": "The calc's id",
    "file": "The file's name",
    "place": "The line or cell",
    "text": "All of these, as the command line prints them",
}
_PROBLEM = {
    "type": "object",
    "required": list(_PROBLEM_KEYS),
    "properties": {name: {"type": "string", "description": text} for name, text in _PROBLEM_KEYS.items()},
}
_ERRORS = {
    "type": "object",
    "required": ["format", "errors"],
    "properties": {"format": {"const": 1}, "errors": {"type": "array", "items": _PROBLEM}},
}
_REFUSALS = {
    400: "The Host is not one that the service answers to, or the body is malformed.",
    401: "The token is missing or wrong.",
    403: "The request came from a page of another site.",
    408: "The body took too long to arrive.",
    413: "The body is too large.",
    415: "The Content-Type is not one that the route reads.",
    422: "Bad input, with each fault located.",
    500: "A fault in the program.",
    503: "The service is busy, or a worker stopped. Retry-After says when to try again.",
    504: "The work passed the time limit.",
}


def taking_a_spec(result: str, *media_types: str) -> Json:
    """Arguments for the decorator of a route."""
    bodies = dict.fromkeys(SPEC_TYPES, _FILE) | {JSON: {"$ref": f"{_COMPONENTS}Spec"}}
    return _route(
        bodies,
        "spec",
        "A seal, logo, font, schedule, template, picture or appendix, under the name in the spec",
        result,
        media_types,
    )


def taking_a_pdf(result: str) -> Json:
    return _route(dict.fromkeys(PDF_TYPES, _FILE), "pdf", "A certificate to trust, as PEM or DER", result, ())


def _route(bodies: Json, main_part: str, files: str, result: str, media_types: tuple[str, ...]) -> Json:
    parts = {main_part: _FILE, "files": {"type": "array", "items": _FILE, "description": files}}
    bodies = bodies | {MULTIPART: {"type": "object", "required": [main_part], "properties": parts}}
    results = dict.fromkeys(media_types, _FILE) or {JSON: {"type": "object"}}
    errors = _content({JSON: {"$ref": f"{_COMPONENTS}Errors"}})
    return {
        "response_class": Response,
        "responses": {200: {"description": result, **_content(results)}}
        | {status: {"description": text, **errors} for status, text in _REFUSALS.items()},
        "openapi_extra": {"requestBody": {"required": True, **_content(bodies)}},
    }


def _content(schemas: Json) -> Json:
    return {"content": {media_type: {"schema": schema} for media_type, schema in schemas.items()}}


def document(routes: Json, spec_schema: Json) -> Json:
    spec = json.loads(json.dumps(spec_schema).replace("#/$defs/", _COMPONENTS))
    del spec["$schema"]
    components = {
        "schemas": {**spec.pop("$defs"), "Spec": spec, "Errors": _ERRORS},
        "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
    }
    return {**routes, "components": components, "security": [{}, {"token": []}]}
