"""The engineer's seal image, and the size that it prints at. The program never makes one."""

import warnings
from typing import NamedTuple

from calcreport.errors import Problem, SpecWarning, file_error
from calcreport.spec.files.pictures import ImageFile, read_image
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.engineer import Engineer
from calcreport.spec.tables.project import Project
from calcreport.units import at_most

BOX = 2.0  # inches
_KEY, _SIZE_KEY = "project.engineer.seal", "project.engineer.seal_size"


class Seal(NamedTuple):
    image: ImageFile
    width: str  # as CSS lengths
    height: str


def shows_seal(project: Project) -> bool:
    return bool(project.engineer.seal) and (project.status == "final" or project.engineer.seal_on_preliminary)


def read_seal(source: SpecSource, engineer: Engineer) -> Seal | None:
    """Read the seal, or return None if the spec names none. It is read even if hidden, to find errors early."""
    if not engineer.seal:
        return None
    file = source.name
    image = read_image(source, engineer.seal, engineer.seal, _KEY, file)
    picture = image.picture
    size = engineer.seal_size.magnitude if engineer.seal_size else picture.stated_size
    if size is None:
        finding = f'"{engineer.seal}" does not state its printed size, so it fills the 2 in box.'
        problem = Problem(finding, _KEY, file=file, id="assumed", advice="Give seal_size.", other_keys=(_SIZE_KEY,))
        warnings.warn(SpecWarning(problem), stacklevel=1)
        size = BOX
    # A resolution is stored as whole dots per meter, so a 2 in seal can measure a hair over.
    if not at_most(size, BOX * 1.002):
        finding = f"The seal would be {size:.2f} in across, in a 2 in box."
        raise file_error(file, finding, 'Give its true size, such as "1.75 in".', id="out_of_range", key=_SIZE_KEY)
    width, height = (size, size / picture.aspect) if picture.aspect >= 1 else (size * picture.aspect, size)
    return Seal(image, f"{width:.3f}in", f"{height:.3f}in")
