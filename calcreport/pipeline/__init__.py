"""From a spec to its finished calculations."""

from typing import Literal

from calcreport.engine.calculation import Calculation
from calcreport.errors import Problem, SpecError
from calcreport.methods.registry import vocabulary
from calcreport.pipeline.calculate import calculate
from calcreport.pipeline.further_faults import further_faults
from calcreport.pipeline.input_notes import with_input_notes
from calcreport.progress import tracked
from calcreport.report import Report
from calcreport.spec.document import undotted
from calcreport.spec.files import read_files
from calcreport.spec.loading import Reading
from calcreport.spec.source import SpecSource


def read(source: SpecSource) -> Reading:
    return Reading(source, vocabulary())


def work_out(source: SpecSource, files: Literal["all", "all but the seal", "none"] = "all") -> Report:
    """Only printing needs the project's `files`. Raises SpecError with the faults of every calc, not only the first."""
    reading = read(source)
    system = reading.project.units if reading.project else "us"
    calculations: list[Calculation] = []
    for entry, calc in tracked(list(reading.calcs.items()), len(reading.calcs), "Working"):
        faults: tuple[Problem, ...] = ()
        try:
            if calc:
                calculations.append(with_input_notes(calculate(calc, system), entry))
                continue
        except SpecError as error:
            faults = error.problems
        for problem in (*faults, *further_faults(entry.table, faults)):
            reading.refuse(entry, undotted(problem.key), problem.message, problem.is_missing)
    spec = reading.spec()
    files_read = None if files == "none" else read_files(source, spec.project, with_seal=files == "all")
    return Report(source, spec.project, spec.calc, tuple(calculations), files_read)
