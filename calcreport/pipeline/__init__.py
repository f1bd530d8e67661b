"""From a spec to its finished calculations."""

from typing import Literal

from calcreport.engine.calculation import Calculation
from calcreport.errors import Problem, SpecError
from calcreport.methods.registry import vocabulary
from calcreport.pipeline.calculate import calculate
from calcreport.pipeline.further_faults import further_faults
from calcreport.pipeline.input_notes import with_input_notes
from calcreport.pipeline.links import Links
from calcreport.progress import tracked
from calcreport.report import Report
from calcreport.spec.document import undotted
from calcreport.spec.entries import Entry
from calcreport.spec.files import read_files
from calcreport.spec.loading import LoadedSpec
from calcreport.spec.source import SpecSource

_Files = Literal["all", "all but the seal", "none"]


def read(source: SpecSource) -> LoadedSpec:
    """Only the calcs that others link to are worked, to put their values in."""
    reading = LoadedSpec(source, vocabulary())
    Links(reading, _work)
    return reading


def calculate_spec(source: SpecSource, files: _Files = "all") -> Report:
    """Only printing needs the project's `files`. Raises SpecError with the faults of every calc, not only the first."""
    return PreparedSpec(source).calculate(files)


work_out = calculate_spec


class PreparedSpec:
    """A spec that has been read, and whose calcs may be worked a share at a time."""

    def __init__(self, source: SpecSource) -> None:
        self._source, self._reading = source, LoadedSpec(source, vocabulary())
        self._links = Links(self._reading, _work)
        self.count = len(self._reading.calcs)

    def calculate(self, files: _Files, share: slice | None = None) -> Report:
        share = share or slice(None)
        entries = list(self._reading.calcs)[share]
        worked = tuple(filter(None, map(self._links.worked, tracked(entries, len(entries), "Working"))))
        spec = self._reading.spec()
        files_read = None if files == "none" else read_files(self._source, spec, with_seal=files == "all")
        return Report(self._source, spec.project, spec.calc[share], worked, files_read, spec.appendix)


def _work(reading: LoadedSpec, entry: Entry) -> Calculation | None:
    """None if it is refused, and then the reading holds its faults."""
    faults: tuple[Problem, ...] = ()
    try:
        if calc := reading.calcs[entry]:
            return with_input_notes(calculate(calc, reading.project.units if reading.project else "us"), calc, entry)
    except SpecError as error:
        faults = error.problems
    for problem in (*faults, *further_faults(entry.table, faults)):
        reading.refuse(entry, undotted(problem.key), problem.message, problem.is_missing)
    return None
