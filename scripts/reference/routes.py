"""The page of HTTP routes, from the service's OpenAPI description."""

from fastapi import FastAPI

from calcreport.service import api_routes, openapi
from scripts.reference.markdown import codes, page, section, table

_OPENING = "`GET /openapi.json` gives the same as OpenAPI. See [Share the service](../how-to/share-the-service.md)."


def routes_page() -> str:
    app = FastAPI()
    app.include_router(api_routes.router)
    described = openapi.document(app.openapi(), {"$schema": "", "$defs": {}})
    paths = described["paths"]
    routes = [_route(f"{verb.upper()} {path}", each) for path, verbs in paths.items() for verb, each in verbs.items()]
    statuses = [(status, each["description"]) for status, each in paths["/api/check"]["post"]["responses"].items()]
    fields = described["components"]["schemas"]["Errors"]["properties"]["errors"]["items"]["properties"]
    errors = section(
        "Errors",
        table(("Status", "Means"), [row for row in statuses if int(row[0]) >= 400]),
        'The body is `{"format": 1, "errors": [...]}`, and each error has these fields.',
        table(("Field", "Holds"), [(f"`{name}`", each["description"]) for name, each in fields.items()]),
    )
    return page("HTTP routes", _OPENING, *routes, errors)


def _route(heading: str, operation: dict) -> str:
    queries = [(f"`{each['name']}`", each["description"]) for each in operation.get("parameters", ())]
    bodies = operation.get("requestBody", {}).get("content")
    return section(
        heading,
        operation["description"],
        f"Takes: {codes(bodies)}." if bodies else "",
        f"Gives: {operation['responses']['200']['description']}",
        table(("Query", "Does"), queries) if queries else "",
    )
