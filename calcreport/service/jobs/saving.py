"""Saving the form as TOML, even with errors, so that unfinished work can be kept."""

import json
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from calcreport.errors import Problem, SpecError
from calcreport.service.jobs.common import replying
from calcreport.service.jobs.editing import edit_calcs, edit_table
from calcreport.service.jobs.expanded_spec import ExpandedSpec, expand_spec, source_for
from calcreport.service.messages import Reply, Upload
from calcreport.spec.document import Table
from calcreport.spec.source import SpecSource

ORIGINAL = "(as opened)"  # the name under which the page sends the text that it opened
FORMER_MARKS = "(former marks)"  # and a JSON table of the ids that renamed calcs have in that text

_HEADING = "# Check with `calcreport check FILE`; print with `calcreport render FILE`."
_ROUNDS = 5  # a change to one calc reaches those that are like it, and the next round puts them back
_STRING_OR_COMMENT = re.compile(r'"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:\\.|[^"\\\n])*"|\'[^\'\n]*\'|(#.*)')


@replying
def save(upload: Upload) -> Reply:
    try:
        text = saved(_without_nulls(json.loads(upload.data)), upload.files.get(ORIGINAL, b"").decode(), upload.files)
        return Reply(text.encode(), "application/toml")
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise SpecError([Problem(f"The spec cannot be written as TOML: {error}.", id="bad_request")]) from error


def saved(tables: Table, original: str, files: Mapping[str, bytes]) -> str:
    """Return the original text with the form's changes written into it.

    If that does not read back the same as the form, every calc is rewritten under the original's comments.
    """
    for keep_schedules in (True, False) if original else ():
        with suppress(SpecError, TOMLKitError, LookupError, TypeError, ValueError, AttributeError):
            if text := _edited(tables, original, files, keep_schedules):
                return text
    return as_toml(tables, filter(None, _STRING_OR_COMMENT.findall(original)))


def as_toml(tables: Table, comments: Iterable[str] = ()) -> str:
    return "\n".join(list(comments) or [_HEADING]) + "\n\n" + tomlkit.dumps({**_without_nulls(tables)})


def _edited(tables: Table, original: str, files: Mapping[str, bytes], keep_schedules: bool) -> str | None:
    def read(text: str) -> ExpandedSpec:
        return expand_spec(SpecSource.from_memory("spec.toml", text.encode(), files))

    wanted = expand_spec(source_for(tables, files))
    with suppress(SpecError):
        if read(original) == wanted:
            return original
    document = tomlkit.parse(original)
    calcs = tables["calc"]
    if keep_schedules:
        scheduled = _ids(read(original).tables["calc"]) - _ids(document.get("calc", ()))
        calcs = [calc for calc in calcs if str(calc.get("id")) not in scheduled]
    else:
        document.pop("schedule", None)
    edit_calcs(document, calcs, _ids(tables["calc"]), json.loads(files.get(FORMER_MARKS, b"{}")))
    for _ in range(_ROUNDS):
        text = document.as_string()
        if (now := read(text)) == wanted:
            return text
        edit_table(document, _without_calcs(now.tables), _without_calcs(tables))
        by_id = {str(calc.get("id")): calc for calc in now.tables["calc"]}
        for written, calc in zip(document.get("calc", ()), calcs, strict=True):
            edit_table(written, by_id[str(calc.get("id"))], calc)
    return None


def _without_calcs(tables: Table) -> Table:
    return {"project": {}} | {name: tables[name] for name in ("project", "appendix", "comment") if name in tables}


def _ids(calcs: Iterable[Table]) -> set[str]:
    return {str(calc.get("id")) for calc in calcs}


def _without_nulls(value: Any) -> Any:
    """Replace each null with an empty string, which means the same in a spec. TOML has no null."""
    if isinstance(value, dict):
        return {name: _without_nulls(entry) for name, entry in value.items()}
    if isinstance(value, list):
        return [_without_nulls(entry) for entry in value]
    return "" if value is None else value
