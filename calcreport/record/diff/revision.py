"""One side of a comparison, read from a spec or from a record."""

import warnings
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from calcreport import version
from calcreport.errors import SpecError, SpecWarning
from calcreport.pipeline import calculate_spec, read
from calcreport.record.diff.entries import table_entries
from calcreport.record.pairing import Json
from calcreport.record.result_changes import check_comparable
from calcreport.report import Report
from calcreport.results import report_json
from calcreport.spec.files import ProjectFiles, named_files
from calcreport.spec.files.letterhead import read_letterhead
from calcreport.spec.limits import ENCLOSURE_BYTES
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.project import Project
from calcreport.spec.tables.spec import Spec

_SEAL_IMAGE = "engineer.seal (image)"


class Revision(NamedTuple):
    spec: Spec
    results: dict[str, Json]  # by calc id; a record's are those it was issued with, not today's
    letterhead: dict[str, Any]  # what the firm's file and the images hold, as far as they could be read
    files: dict[str, str]  # the digest of each sketch, figure and appendix that could be read
    version: str  # of the calcreport that gave the results
    source: SpecSource
    report: Report | None = None  # None for a record

    @property
    def is_sound(self) -> bool:
        return all(calc["status"] in ("pass", "capacity") for calc in self.results.values())


def read_revision(path: Path) -> Revision:
    """Read a record with its stored results, or read and calculate a spec. Raises SpecError."""
    return _as_issued(path) if _is_pdf(path) else revision_of(calculate_spec(SpecSource.from_path(path), files="none"))


def revision_of(report: Report) -> Revision:
    results = {calc["id"]: calc for calc in report_json(report)["calcs"]}
    spec = Spec.model_construct(
        project=report.project, calc=report.calcs, appendix=report.appendices, comment=report.comments
    )
    letterhead = _letterhead(report.source, report.project, report.files_read)
    return Revision(
        spec, results, letterhead, _digests(report.source, spec), version.__version__, report.source, report
    )


def recalculated(revision: Revision) -> dict[str, Json]:
    """Return each calc's results as this release calculates them, or nothing if it refuses the spec."""
    if revision.version == version.__version__:
        return revision.results
    report = report_of(revision)
    return {calc["id"]: calc for calc in report_json(report)["calcs"]} if report else {}


def report_of(revision: Revision) -> Report | None:
    """Return the revision as this release calculates it, or None if it refuses the spec."""
    with suppress(SpecError), warnings.catch_warnings(action="ignore", category=SpecWarning):
        return revision.report or calculate_spec(revision.source, files="none")
    return None


def _as_issued(path: Path) -> Revision:
    from calcreport.record.reading import MALFORMED, damaged, load_record, read_file

    record = load_record(read_file(path), str(path))
    source, seal = record.source(), record.manifest.seal
    spec = read(source).spec()
    letterhead = _letterhead(source, spec.project)
    if seal:
        letterhead[_SEAL_IMAGE] = _image(seal.sha256)
    try:
        stored = {calc["id"]: calc for calc in record.results()["calcs"]}
        results = {calc.id: stored[calc.id] for calc in spec.calc}
        for calc in results.values():
            check_comparable(calc)
    except MALFORMED as error:
        raise damaged(str(path), "has been altered or damaged: its stored results cannot be read.") from error
    return Revision(spec, results, letterhead, _digests(source, spec), record.manifest.maker.version, source)


def _is_pdf(path: Path) -> bool:
    if path.suffix.lower() == ".pdf":
        return True
    if not path.is_file():
        return False
    try:
        with path.open("rb") as file:
            return file.read(5) == b"%PDF-"
    except OSError:
        return False  # reading it as a spec will say why


def _letterhead(source: SpecSource, project: Project, files: ProjectFiles | None = None) -> dict[str, Any]:
    """Return the firm's details and the digests of the logo and seal. Files that cannot be read are skipped."""
    entries: dict[str, Any] = {}
    with suppress(SpecError):
        if project.firm:
            firm, logo, _ = files.letterhead if files else read_letterhead(source, project)
            entries |= table_entries(firm, "firm.")
            if logo:
                entries["firm.logo (image)"] = _image(logo.sha256)
    with suppress(SpecError):
        if project.engineer.seal:
            seal = source.read(project.engineer.seal, "project.engineer.seal", ENCLOSURE_BYTES)
            entries[_SEAL_IMAGE] = _image(sha256(seal).hexdigest())
    return entries


def _digests(source: SpecSource, spec: Spec) -> dict[str, str]:
    digests = {}
    for name, key in dict(named_files(spec)).items():
        with suppress(SpecError):
            digests[name] = _image(sha256(source.read(name, key, ENCLOSURE_BYTES)).hexdigest())
    return digests


def _image(digest: str) -> str:
    return f"SHA-256 {digest[:12]}"
