"""The files that a spec names for printing. They are read and validated once, then passed on."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from calcreport.errors import file_error
from calcreport.spec.files.appendices import Enclosure, read_appendices
from calcreport.spec.files.letterhead import Letterhead, read_letterhead
from calcreport.spec.files.pictures import ImageFile, read_image
from calcreport.spec.files.problems import FileProblems
from calcreport.spec.files.seal import Seal, read_seal
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.calc import Calc
from calcreport.spec.tables.spec import Spec


class ProjectFiles(NamedTuple):
    letterhead: Letterhead
    seal: Seal | None  # None also where it is not available, as in a record, which never holds it
    pictures: Mapping[str, ImageFile]  # the calcs' sketches and figures, by name
    appendices: tuple[Enclosure, ...]


def read_files(source: SpecSource, spec: Spec, with_seal: bool = True) -> ProjectFiles:
    """Read the letterhead, seal, pictures and appendices. Raises SpecError, which names every bad file."""
    project, problems, pictures = spec.project, FileProblems(), dict[str, ImageFile]()
    with problems.collecting():
        letterhead = read_letterhead(source, project)
    with problems.collecting():
        seal = read_seal(source, project.engineer) if with_seal else None
    for calc in spec.calc:
        for name, key in pictures_of(calc):
            if name not in pictures:
                with problems.collecting(calc.id):
                    pictures[name] = read_image(source, name, name, key, source.name)
    with problems.collecting():
        appendices = read_appendices(source, spec.appendix)
    problems.raise_any()
    files = ProjectFiles(letterhead, seal, pictures, appendices)
    for name, key in named_files(spec) if seal else ():
        if source.loaded_files[name] == source.loaded_files[project.engineer.seal]:
            finding = f'"{name}" is the seal, and would be attached for anyone to copy.'
            raise file_error(source.name, finding, "Name another picture.", id="conflict", key=key)
    return files


def named_files(spec: Spec) -> list[tuple[str, str]]:
    """Return the name and key of each sketch, figure and appendix."""
    appendices = [(each.file, f"appendix[{number}].file") for number, each in enumerate(spec.appendix, 1)]
    return [picture for calc in spec.calc for picture in pictures_of(calc)] + appendices


def pictures_of(calc: Calc) -> Iterator[tuple[str, str]]:
    yield from ((sketch.file, f"sketch[{number}].file") for number, sketch in enumerate(calc.sketch or (), 1))
    for prefix, holder in (("template.", getattr(calc, "template", None)), ("", calc)):
        for number, step in enumerate(getattr(holder, "step", None) or (), 1):
            if step.figure:
                yield step.figure, f"{prefix}step[{number}].figure"
