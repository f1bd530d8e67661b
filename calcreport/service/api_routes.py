"""The public HTTP API."""

import json
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request, Response

from calcreport.service import openapi
from calcreport.service.messages import json_reply
from calcreport.service.pools import JOBS, AppPools, as_response, respond, run_job
from calcreport.service.uploads import read_pdf, read_spec
from calcreport.sheet.options import RenderOptions
from calcreport.version import __version__

router = APIRouter(generate_unique_id_function=lambda route: route.name)


@router.post("/api/check", **openapi.spec_route("Every input, step and check, as `check --json` prints them."))
async def check(request: Request, pools: AppPools) -> Response:
    """Calculate a spec. A failing joint still returns 200, with the status `fail`."""
    upload = await read_spec(request)
    return await respond(pools.by_size(upload), "reports:check", upload)


@router.post("/api/render", **openapi.spec_route("The report.", "application/pdf", "text/html"))
async def render(
    request: Request,
    pools: AppPools,
    format: Annotated[Literal["pdf", "html"] | None, Query(description="By default, as `Accept` asks, or PDF.")] = None,
    brief: Annotated[bool, Query(description="Omit the calculation steps.")] = False,
    checker: Annotated[bool, Query(description="Add a check-mark column and a sign-off block.")] = False,
    governing: Annotated[bool, Query(description="Show only the governing joints in full.")] = False,
    attachments: Annotated[bool, Query(description="Attach the spec and the results to the PDF.")] = True,
) -> Response:
    """Render a spec's report. The header `Calcreport-Status` gives its verdict."""
    upload = await read_spec(request)
    accepted = request.headers.get("accept", "").lower()
    as_html = format == "html" if format else accepted.startswith("text/html") and "application/pdf" not in accepted
    options = RenderOptions(brief=brief, checker=checker, attachments=attachments, governing=governing)
    return await respond(pools.by_size(upload) if as_html else pools.render, "reports:render", upload, as_html, options)


@router.post("/api/design", **openapi.spec_route("The layouts, as `design --json` prints them."))
async def design(
    request: Request,
    pools: AppPools,
    calc: Annotated[list[str], Query(default_factory=list, description="Size only the calcs with these ids.")],
    diameter: Annotated[list[str], Query(default_factory=list, description="Try only these, such as `3/4 in`.")],
    count: Annotated[int, Query(ge=1, description="Layouts to list per calc.")] = 3,
) -> Response:
    """Find the smallest layouts of fasteners that pass."""
    return await respond(pools.render, "reports:design", await read_spec(request), count, calc, diameter)


@router.post("/api/verify", **openapi.pdf_route("The findings, as `verify --json` prints them."))
async def verify(request: Request, pools: AppPools) -> Response:
    """Check a PDF against its attached spec, and validate its signatures. An altered PDF still returns 200."""
    return await respond(pools.render, "records:verify", await read_pdf(request))


@router.get("/api/schema", response_description="The spec's JSON Schema.")
async def schema(pools: AppPools) -> Response:
    """Return the spec's JSON Schema, as `calcreport schema` prints it."""
    return await respond(pools.check, "reports:schema")


@router.head("/healthz", include_in_schema=False)
@router.get("/healthz", response_description="The version, and how busy the workers are.")
async def healthz(pools: AppPools) -> Response:
    """Report the server's status. This needs no token, and responds even when every worker is busy."""
    workers = {"check": pools.check.stats(), "render": pools.render.stats()}
    return as_response(json_reply({"status": "ok", "version": __version__, "workers": workers}))


@router.get("/openapi.json", include_in_schema=False)
async def description(request: Request, pools: AppPools) -> Response:
    spec_schema = await run_job(pools.check, f"{JOBS}.reports:schema")
    return as_response(json_reply(openapi.document(request.app.openapi(), json.loads(spec_schema.body))))
