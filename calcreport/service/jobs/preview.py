"""What the page shows as the engineer types: each calc's verdict or faults, and one calc's sheet."""

import dataclasses
import json
from collections.abc import Sequence
from contextlib import suppress

from calcreport.errors import Problem, SpecError
from calcreport.pipeline import work_out
from calcreport.report import Report
from calcreport.service.jobs.common import as_problem, collected_warnings, replying, source_of
from calcreport.service.jobs.meaning import fits_the_form
from calcreport.service.jobs.verdicts import page_verdict
from calcreport.service.jobs.wording import for_the_page
from calcreport.service.messages import Reply, Upload, json_reply
from calcreport.sheet.html import standalone_html
from calcreport.spec.document import Table

_MOST_SHOWN_WHOLE = 30
_ATTEMPTS = 6  # the firm's file, the fonts and the seal may be missing, and faults come in two waves


@replying
def preview(upload: Upload, shown: int, from_form: bool = False, whole: bool = False) -> Reply:
    """The sheet is that of the calc `shown`, counted from zero, or of the `whole` report if it is short and sound.

    A form's faulty calcs, and the files that are missing, are set aside, so that the rest can still be seen.
    """
    form = _Form(upload) if from_form else None
    problems: list[Problem] = []
    missing: list[str] = []
    report, sheet = None, None
    with collected_warnings() as warned:
        for _ in range(_ATTEMPTS):
            source = source_of(form.upload() if form else upload)
            try:
                report = work_out(source)
                sheet = _sheet(report, form.ids if form else [], shown, whole and not problems)
                break
            except SpecError as error:
                missing += source.missing
                if form and source.missing and form.set_aside_file(error.problems[0].key):
                    continue
                problems += error.problems
                if not (form and form.set_aside_calcs(error.problems)):
                    break
    errors = [for_the_page(each) | {"needed": from_form and each.is_missing} for each in dict.fromkeys(problems)]
    return json_reply(
        {
            "calcs": [page_verdict(calculation) for calculation in report.calculations] if report else [],
            "sheet": sheet,
            "errors": errors,
            "warnings": [for_the_page(as_problem(warning)) for warning in warned],
            "missing": list(dict.fromkeys(missing)),
        }
    )


class _Form:
    """The spec that the form sent, less whatever has been set aside."""

    def __init__(self, upload: Upload) -> None:
        self._upload, self._tables = upload, _form_tables(upload)
        self._calcs = [(_id_of(calc, index), calc) for index, calc in enumerate(self._tables["calc"])]
        self.ids = [name for name, _ in self._calcs]

    def upload(self) -> Upload:
        tables = self._tables | {"calc": [calc for _, calc in self._calcs]}
        return self._upload._replace(data=json.dumps(tables).encode())

    def set_aside_file(self, key: str) -> bool:
        """Whether the key names a file of the project's, which no result depends on."""
        project = self._tables.get("project", {})
        if key == "project.engineer.seal":
            return bool(project.get("engineer", {}).pop("seal", None))
        if key in ("project.firm", "logo"):
            return bool(project.pop("firm", None))
        return key.startswith("project.fonts") and bool(project.pop("fonts", None))

    def set_aside_calcs(self, problems: Sequence[Problem]) -> bool:
        """Whether any are left that can be worked without the faulty ones."""
        faulty = {problem.calc for problem in problems}
        self._calcs = [(name, calc) for name, calc in self._calcs if name not in faulty]
        return "" not in faulty and bool(self._calcs) and not any("like" in calc for _, calc in self._calcs)


def _form_tables(upload: Upload) -> Table:
    with suppress(ValueError, RecursionError):
        if fits_the_form(tables := json.loads(upload.data)):
            return dict(tables)
    raise SpecError([Problem("This is not a spec as the form sends it.")])


def _id_of(calc: Table, index: int) -> str:
    """As errors name it."""
    return str(calc.get("id") or "").strip() or f"number {index + 1}"


def _sheet(report: Report, ids: list[str], shown: int, whole: bool) -> str | None:
    if not (whole and len(report.calculations) <= _MOST_SHOWN_WHOLE):
        report = _one_calc(report, ids, shown)
    return standalone_html(report, font_url=lambda face: f"fonts/{face.file}") if report.calculations else None


def _one_calc(report: Report, ids: list[str], shown: int) -> Report:
    """Without a package's front pages; with no calc at all if that one was set aside."""
    ids = ids or [each.identity.id for each in report.calculations]
    calculations = tuple(each for each in report.calculations if each.identity.id == ids[min(shown, len(ids) - 1)])
    bare = {"revision": report.project.current_revision, "revisions": (), "codes": (), "criteria": {}, "notes": ()}
    return dataclasses.replace(report, project=report.project.model_copy(update=bare), calculations=calculations)
