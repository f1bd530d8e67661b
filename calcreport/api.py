"""The Python interface. Imports are deferred so that `import calcreport` is instant."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from calcreport.spec.source import SpecSource

_Spec = str | os.PathLike[str] | Mapping[str, Any]


def check(spec: _Spec) -> dict[str, Any]:
    """Calculate a spec, given as a path or a mapping, and return what `calcreport check --json` prints.

    Raises SpecError for bad input. A calc that fails raises nothing.
    """
    from calcreport.pipeline import calculate_spec
    from calcreport.results import report_json

    return report_json(calculate_spec(_source(spec), files="none"))


def render(
    spec: _Spec,
    *,
    brief: bool = False,
    checker: bool = False,
    governing: bool = False,
    attachments: bool = True,
    since: str | os.PathLike[str] | None = None,
    changed: bool = False,
    cache: bool = True,
    jobs: int | None = None,
) -> bytes:
    """Calculate a spec, given as a path or a mapping, and return its report as a PDF.

    The options match those of `calcreport render`. Raises SpecError for bad input, and ValueError for options that
    conflict.
    """
    from calcreport.pipeline import calculate_spec
    from calcreport.record.pdf import render_pdf
    from calcreport.sheet.options import RenderOptions

    report = calculate_spec(_source(spec))
    changes = None
    if since:
        from calcreport.record import diff

        changes = diff.since(Path(since), report)
    options = RenderOptions(
        brief=brief, checker=checker, attachments=attachments, since=changes, governing=governing, changed=changed
    )
    return render_pdf(report, options, use_cache=cache, workers=jobs)


def _source(spec: _Spec) -> "SpecSource":
    from calcreport.spec.source import SpecSource

    return SpecSource.from_mapping(spec) if isinstance(spec, Mapping) else SpecSource.from_path(Path(spec))
