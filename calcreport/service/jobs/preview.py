"""The live preview: each calc's verdict or errors, and one calc's sheet."""

import dataclasses

from calcreport.errors import Problem, SpecError
from calcreport.pipeline import calculate_spec
from calcreport.report import Report
from calcreport.service.jobs.common import as_problem, collected_warnings, replying, source_of
from calcreport.service.jobs.form_fields import FormFields
from calcreport.service.jobs.submitted_form import SubmittedForm
from calcreport.service.jobs.verdicts import page_verdict
from calcreport.service.jobs.wording import page_problem
from calcreport.service.messages import Reply, Upload, json_reply
from calcreport.sheet.html import standalone_html
from calcreport.spec.files.seal import shows_seal

_MAX_CALCS_SHOWN = 30
_ATTEMPTS = 7  # the firm's file, the fonts, the seal and an appendix may be missing, and errors come in two rounds


@replying
def preview(upload: Upload, shown: int, from_form: bool = False, whole: bool = False) -> Reply:
    """Reply with the verdicts, and the sheet of the calc at index `shown` or of the `whole` report.

    The whole report is shown only if it is short and valid. A form's invalid calcs and missing files are dropped, so
    that the rest can still be shown.
    """
    form = SubmittedForm(upload) if from_form else None
    has_links = bool(form and form.has_links)
    problems: list[Problem] = []
    missing: list[str] = []
    report, sheet = None, None
    with collected_warnings() as warned:
        for _ in range(_ATTEMPTS):
            source = source_of(form.upload() if form else upload)
            try:
                report = calculate_spec(source)
                sheet = _sheet(report, form.ids if form else [], shown, whole and not problems)
                break
            except SpecError as error:
                missing += source.missing
                if form and any(form.drop_file(each.key) for each in error.problems if each.id == "unreadable_file"):
                    continue
                problems += form.map_to_fields(error.problems) if form else error.problems
                if not (form and form.drop_calcs(error.problems)):
                    break
    fields_of = form.fields_of if form else lambda name: FormFields()
    errors = [
        # A key that is missing from a template or the firm's file has no field on the form.
        page_problem(each, fields_of(each.calc))
        | {"inFile": each.file * (each.file != upload.name)}
        | {"needed": from_form and each.is_missing and each.file in ("", upload.name)}
        for each in dict.fromkeys(problems)
    ]
    unused = form.unused_files() if form and not (problems or missing) else []
    return json_reply(
        {
            "calcs": [page_verdict(each, fields_of(each.identity.id)) for each in report.calculations]
            if report
            else [],
            "sheet": sheet,
            "errors": errors,
            "warnings": [page_problem(each, fields_of(each.calc)) for each in map(as_problem, warned)],
            "missing": list(dict.fromkeys(missing)),
            "unused": [name for name in unused if name not in source.requested_files],
            "offers": form.offers() if form else None,
            "hasLinks": has_links,
            "hidesSeal": bool(report and report.project.engineer.seal and not shows_seal(report.project)),
        }
    )


def _sheet(report: Report, ids: list[str], shown: int, whole: bool) -> str | None:
    if not (whole and len(report.calculations) <= _MAX_CALCS_SHOWN):
        report = _one_calc(report, ids, shown)
    return standalone_html(report, font_url=lambda face: f"fonts/{face.file}") if report.calculations else None


def _one_calc(report: Report, ids: list[str], shown: int) -> Report:
    """Return the report with only the calc `shown` and no front pages. It has no calc if that one was dropped."""
    ids = ids or [each.identity.id for each in report.calculations]
    calculations = tuple(each for each in report.calculations if each.identity.id == ids[min(shown, len(ids) - 1)])
    bare = {"revision": report.project.current_revision, "revisions": (), "codes": (), "criteria": {}, "notes": ()}
    engineer = report.project.engineer.model_copy(update={"seal_on_every_sheet": False})
    project = report.project.model_copy(update=bare | {"date": report.project.issue_date, "engineer": engineer})
    files = report.files._replace(appendices=())
    return dataclasses.replace(
        report, project=project, calculations=calculations, files_read=files, appendices=(), comments=()
    )
