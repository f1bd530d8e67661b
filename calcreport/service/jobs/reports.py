"""The jobs behind the API's routes for a spec."""

from calcreport import sizing
from calcreport.errors import SpecError, problem_from
from calcreport.methods.registry import vocabulary
from calcreport.pipeline import calculate_spec
from calcreport.report import Report
from calcreport.results import report_json
from calcreport.schema import spec_schema
from calcreport.service.jobs.common import replying, source_of
from calcreport.service.messages import Reply, Upload, json_reply
from calcreport.sheet.html import standalone_html
from calcreport.sheet.options import RenderOptions
from calcreport.spec.files.letterhead import read_letterhead
from calcreport.spec.limits import ENCLOSURE_BYTES
from calcreport.spec.loading import LoadedSpec
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.fields import Measured
from calcreport.spec.tables.project import Project
from calcreport.units import LENGTH

STATUS = "Calcreport-Status"


@replying
def check(upload: Upload) -> Reply:
    report = calculate_spec(source_of(upload), files="none")
    _require_files(report.source, report.project)
    return json_reply(report_json(report))._replace(headers=_verdict(report))


@replying
def render(upload: Upload, as_html: bool, options: RenderOptions) -> Reply:
    report = calculate_spec(source_of(upload))
    headers = _verdict(report)
    if as_html:
        return Reply(standalone_html(report, options).encode(), "text/html", headers=headers)

    from calcreport.record.pdf import render_pdf

    return Reply(render_pdf(report, options, use_cache=False, workers=1), "application/pdf", headers=headers)


@replying
def design(upload: Upload, count: int, ids: list[str], sizes: list[str]) -> Reply:
    try:
        diameters = [Measured(LENGTH).read(size) for size in sizes]
    except ValueError as error:
        raise SpecError([problem_from(error)._replace(key="diameter")]) from error
    source = source_of(upload)
    # Its links are not resolved here, since a member that others take from may have no size yet.
    if project := LoadedSpec(source, vocabulary()).project:
        _require_files(source, project)
    return json_reply(sizing.design_json(sizing.design(source, count, ids, diameters)))


def schema() -> Reply:
    return json_reply(spec_schema())


def _verdict(report: Report) -> dict[str, str]:
    return {STATUS: report.status.value} | ({"Calcreport-Conditional": "true"} if report.is_conditional else {})


def _require_files(source: SpecSource, project: Project) -> None:
    """Raise SpecError if the letterhead or seal is missing. No result needs them, but `render` would fail."""
    read_letterhead(source, project)
    if project.engineer.seal:
        source.read(project.engineer.seal, "project.engineer.seal", ENCLOSURE_BYTES)
