"""Opening a spec, a schedule or a record's spec in the form."""

import json
import re
from contextlib import suppress
from typing import Any

from calcreport.errors import SpecError
from calcreport.methods.registry import vocabulary
from calcreport.pipeline import read
from calcreport.service.jobs.common import as_problem, collected_warnings, replying, source_of
from calcreport.service.jobs.expanded_spec import expand_spec, fits_form, source_for
from calcreport.service.jobs.saving import as_toml
from calcreport.service.messages import Reply, Upload, as_base64, json_reply
from calcreport.spec.document import Table, key_parts
from calcreport.spec.readers import ending_for, read_document
from calcreport.spec.readers.decoding import decode
from calcreport.spec.source import SpecSource

_SHARING = {("defaults",), ("schedule",), ("like",)}
_YAML_COMMENT = re.compile(r"(?:^|\s)(#.*)", re.MULTILINE)


@replying
def open_spec(upload: Upload) -> Reply:
    return form_reply(source_of(upload), {})


def form_reply(source: SpecSource, files: dict[str, bytes]) -> Reply:
    """Reply with the spec's tables, text and files, or with the missing schedules that prevent opening it."""
    with collected_warnings() as warned:
        tables, faults = expand_spec(source)
    if source.missing:
        return json_reply(
            {"spec": tables, "original": _original(source), "schedules": source.missing, "missing": source.missing}
        )
    # Errors are best fixed in the form, so long as every one of them can be shown there.
    if faults and not (fits_form(tables) and faults <= expand_spec(source_for(tables)).faults):
        tables = _as_written(source)
        if not (fits_form(tables) or _has_no_calcs_yet(tables)) or _shares_values(tables):
            read(source).spec()  # raises them, each with its line or cell
    encoded = {name: as_base64(data) for name, data in files.items()}
    # The preview repeats the warnings about values, but not those about the file or about inheritance.
    doubts = [str(problem) for problem in map(as_problem, warned) if not problem.key]
    opened = {"spec": tables, "original": _original(source), "files": encoded, "warnings": doubts, "missing": []}
    return json_reply(opened | {"schedules": list(source.loaded_files), "likes": _likes(source)})


def _likes(source: SpecSource) -> dict[str, str]:
    """Return the id of the calc that each calc is `like`, by its own id."""
    with collected_warnings():
        return {entry.name: entry.base.name for entry in read(source).calcs if entry.base and entry.base.name}


def _has_no_calcs_yet(tables: Any) -> bool:
    """Return whether this is a job that the page saved with only its project."""
    return isinstance(tables, dict) and tables.get("calc") == [] and isinstance(tables.get("project", {}), dict)


def _as_written(source: SpecSource) -> Any:
    """Return the parsed tables, with keys not normalized and shared values not expanded. Raises SpecError."""
    document = read_document(source.name, source.data, vocabulary().calc)
    if document.problems:
        raise SpecError(document.problems)
    return json.loads(json.dumps(document.tables, default=str), parse_constant=str)


def _shares_values(tables: Table) -> bool:
    return any(key_parts(key)[:1] in _SHARING for table in (tables, *tables["calc"]) for key in table)


def _original(source: SpecSource) -> str:
    """Return the spec as TOML text that the form's changes can be written into. For a schedule it is empty."""
    ending = "." + source.name.rpartition(".")[2].lower() if "." in source.name else ending_for(source.data)
    with suppress(SpecError, ValueError, TypeError):
        if ending == ".toml":
            return decode(source.name, source.data)
        if ending in (".json", ".yaml", ".yml"):
            comments = [] if ending == ".json" else _YAML_COMMENT.findall(decode(source.name, source.data))
            return as_toml(_as_written(source), comments)
    return ""
