"""The files that a spec's project names. They are read and checked once, and handed on."""

from typing import NamedTuple

from calcreport.spec.files.letterhead import Letterhead, read_letterhead
from calcreport.spec.files.seal import Seal, read_seal
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.project import Project


class ProjectFiles(NamedTuple):
    letterhead: Letterhead
    seal: Seal | None  # None also where it is not available, as in a record, which never holds it


def read_files(source: SpecSource, project: Project, with_seal: bool = True) -> ProjectFiles:
    """Raises SpecError."""
    return ProjectFiles(read_letterhead(source, project), read_seal(source, project.engineer) if with_seal else None)
