"""The web page's static files, and its private routes under /ui, which may change in any release."""

from functools import cache
from pathlib import Path
from typing import Annotated

from fastapi import APIRouter, HTTPException, Query, Request, Response

from calcreport.service.messages import Reply, json_reply
from calcreport.service.pools import AppPools, as_response, respond
from calcreport.service.uploads import read_spec
from calcreport.sheet.fonts import FACES

router = APIRouter(include_in_schema=False)

_PAGE = Path(__file__).with_name("page")
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


@cache
def _static_files() -> dict[str, Reply]:
    """Return every static file by its URL path. No part of a requested URL is ever used as a file path."""
    cached = {"Cache-Control": "max-age=86400"}
    fonts = {f"fonts/{face.file}": Reply(face.path.read_bytes(), "font/ttf", headers=cached) for face in FACES}
    paths = [path for path in _PAGE.rglob("*") if path.suffix in _MEDIA_TYPES]
    files = {
        path.relative_to(_PAGE.parent).as_posix(): Reply(path.read_bytes(), _MEDIA_TYPES[path.suffix]) for path in paths
    }
    return {"": files.pop("page/index.html"), **files, **fonts}


def _static_file(url_path: str) -> Response:
    if url_path not in _static_files():
        raise HTTPException(404)
    return as_response(_static_files()[url_path])


@router.api_route("/", methods=["GET", "HEAD"])
async def index() -> Response:
    return _static_file("")


@router.get("/page/{name:path}")
async def page_file(name: str) -> Response:
    return _static_file(f"page/{name}")


@router.get("/fonts/{name}")
async def font(name: str) -> Response:
    return _static_file(f"fonts/{name}")


@router.get("/ui/describe")
async def describe(pools: AppPools) -> Response:
    return await respond(pools.check, "page:describe")


@router.post("/ui/preview")
async def preview(
    request: Request, pools: AppPools, shown: Annotated[int, Query(ge=0)] = 0, form: bool = False, whole: bool = False
) -> Response:
    upload = await read_spec(request)
    return await respond(pools.by_size(upload), "preview:preview", upload, shown, form, whole)


@router.post("/ui/design")
async def design(request: Request, pools: AppPools, shown: Annotated[int, Query(ge=0)] = 0) -> Response:
    return await respond(pools.render, "page:design", await read_spec(request), shown)


@router.post("/ui/open")
async def open_spec(request: Request, pools: AppPools) -> Response:
    upload = await read_spec(request)
    if upload.name.lower().endswith(".pdf"):
        return await respond(pools.render, "records:open_record", upload)
    return await respond(pools.by_size(upload), "opening:open_spec", upload)


@router.post("/ui/toml")
async def as_toml(request: Request, pools: AppPools) -> Response:
    upload = await read_spec(request)
    return await respond(pools.by_size(upload), "saving:save", upload)


@router.get("/ui/watched")
async def watched(request: Request, known: str | None = None) -> Response:
    """Return the watched spec: only its version if the page already has that version, or null if none is watched."""
    watcher = request.app.state.watcher
    snapshot = watcher.snapshot if watcher else None
    return as_response(json_reply({"version": known} if snapshot and snapshot["version"] == known else snapshot))
