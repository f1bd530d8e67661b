"""Calculating a spec: from its source to a finished report."""

from typing import Literal

from calcreport.engine.calculation import Calculation
from calcreport.errors import Problem, SpecError
from calcreport.methods.registry import vocabulary
from calcreport.pipeline.calculate import calculate
from calcreport.pipeline.hidden_problems import hidden_problems
from calcreport.pipeline.input_notes import with_input_notes
from calcreport.pipeline.links import Links
from calcreport.progress import tracked
from calcreport.report import Report
from calcreport.spec.entries import Entry
from calcreport.spec.files import read_files
from calcreport.spec.links import typed_key
from calcreport.spec.loading import LoadedSpec
from calcreport.spec.source import SpecSource

_Files = Literal["all", "all but the seal", "none"]


def read(source: SpecSource) -> LoadedSpec:
    """Load a spec and resolve its links. Only the calcs that others link to are calculated."""
    return read_with_links(source)[0]


def read_with_links(source: SpecSource) -> tuple[LoadedSpec, Links]:
    loaded = LoadedSpec(source, vocabulary())
    return loaded, Links(loaded, calculate_entry)


def calculate_spec(source: SpecSource, files: _Files = "all") -> Report:
    """Calculate every calc. Raises SpecError with the problems of all of them, not only the first.

    `files` says which of the project's files to read. Only printing needs them.
    """
    return PreparedSpec(source).calculate(files)


class PreparedSpec:
    """A loaded spec with its links resolved, whose calcs can be calculated a slice at a time."""

    def __init__(self, source: SpecSource) -> None:
        self._source = source
        self.loaded, self._links = read_with_links(source)
        self.count = len(self.loaded.calcs)

    def calculate(self, files: _Files, share: slice | None = None) -> Report:
        share = share or slice(None)
        entries = list(self.loaded.calcs)[share]
        calculations = tuple(filter(None, map(self._links.calculation_of, tracked(entries, len(entries), "Working"))))
        spec = self.loaded.spec()
        files_read = None if files == "none" else read_files(self._source, spec, with_seal=files == "all")
        return Report(
            self._source, spec.project, spec.calc[share], calculations, files_read, spec.appendix, spec.comment
        )


def calculate_entry(loaded: LoadedSpec, entry: Entry) -> Calculation | None:
    """Calculate one calc. If it is refused, record its problems in `loaded` and return None."""
    faults: tuple[Problem, ...] = ()
    try:
        if calc := loaded.calcs[entry]:
            system = loaded.project.units if loaded.project else "us"
            return with_input_notes(calculate(calc, system, entry.from_defaults), calc, entry)
    except SpecError as error:
        faults = error.problems
    for problem in (*faults, *hidden_problems(entry.table, faults)):
        others = tuple(map(typed_key, problem.other_keys))
        loaded.refuse(entry, problem._replace(key=typed_key(problem.key), other_keys=others))
    return None
