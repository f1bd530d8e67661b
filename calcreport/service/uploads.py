"""Read a request's body as a spec or a PDF and its accompanying files. Nothing is written to disk."""

import re
import sys

from fastapi import Request
from starlette.formparsers import MultiPartException, MultiPartParser

from calcreport.service.messages import Refusal, Upload
from calcreport.spec.readers import ending_for

MULTIPART = "multipart/form-data"
SPEC_TYPES = {
    "application/toml": "spec.toml",
    "application/json": "spec.json",
    "application/yaml": "spec.yaml",
    "text/csv": "spec.csv",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": "spec.xlsx",
}
PDF_TYPES = {"application/pdf": "report.pdf"}
_CURL_DEFAULT_TYPE = "application/x-www-form-urlencoded"
# Clients' default types, and unofficial names for the formats. For these, the format is detected from the content.
_GENERIC_TYPES = re.compile(rf"|{_CURL_DEFAULT_TYPE}|application/octet-stream|text/.+|.+[-+](?:toml|json|yaml)")
_TOML_ON_ONE_LINE = re.compile(rb"(?:#|\[\[?[a-z])[^\r\n]*")
_MAX_PARTS = 64


class _InMemoryParser(MultiPartParser):
    spool_max_size = sys.maxsize  # Starlette would move a file of over 1 MB to disk


async def read_spec(request: Request) -> Upload:
    return await _read(request, "spec", SPEC_TYPES)


async def read_pdf(request: Request) -> Upload:
    return await _read(request, "pdf", PDF_TYPES)


async def _read(request: Request, main_part: str, names: dict[str, str]) -> Upload:
    if request.headers.get("content-encoding", "identity").lower() != "identity":
        raise Refusal(415, "Send the body uncompressed, without a Content-Encoding.")
    media_type = _media_type(request.headers.get("content-type"))
    if media_type == MULTIPART:
        return await _read_parts(request, main_part, names)
    if media_type not in names and not _GENERIC_TYPES.fullmatch(media_type):
        raise Refusal(415, f"Send the {main_part} with a Content-Type of {', '.join(names)} or {MULTIPART}.")
    data = await request.body()
    if media_type == _CURL_DEFAULT_TYPE and _TOML_ON_ONE_LINE.fullmatch(data):
        raise Refusal(422, "The spec has lost its line breaks, as happens with `curl -d`. Send it with --data-binary.")
    return Upload(_file_name(main_part, names.get(media_type), data), data, {})


async def _read_parts(request: Request, main_part: str, names: dict[str, str]) -> Upload:
    parser = _InMemoryParser(
        request.headers, request.stream(), max_files=_MAX_PARTS, max_fields=_MAX_PARTS, max_part_size=sys.maxsize
    )
    try:
        form = await parser.parse()
    except (MultiPartException, ValueError, LookupError) as error:
        raise Refusal(400, f"The multipart body cannot be read: {getattr(error, 'message', error)}") from error
    main_parts: list[tuple[str, bytes]] = []
    files: dict[str, bytes] = {}
    parts = form.multi_items()
    for field, part in parts:
        is_main = field == main_part or len(parts) == 1
        if isinstance(part, str):
            if not is_main:
                raise Refusal(422, f'The part "{field[:100]}" has no file name. Send it as a file.')
            main_parts.append((_file_name(main_part, None, part.encode()), part.encode()))
        elif is_main:
            name, data = re.split(r"[/\\]", part.filename or "")[-1], await part.read()
            declared = name if "." in name else names.get(_media_type(part.content_type))
            main_parts.append((_file_name(main_part, declared, data), data))
        else:
            name, data = part.filename or field, await part.read()
            if files.setdefault(name, data) != data:
                raise Refusal(422, f'Two different files are named "{name[:100]}". Give each its own name.')
    if len(main_parts) != 1:
        raise Refusal(422, f'Send exactly one part named "{main_part}".')
    return Upload(*main_parts[0], files)


def _file_name(main_part: str, declared: str | None, data: bytes) -> str:
    return declared or ("report.pdf" if main_part == "pdf" else f"spec{ending_for(data)}")


def _media_type(content_type: str | None) -> str:
    return (content_type or "").partition(";")[0].strip().lower()
