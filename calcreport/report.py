"""A spec with all of its calcs calculated."""

from collections.abc import Container
from dataclasses import dataclass

from calcreport.engine.calculation import Calculation, Status
from calcreport.spec.files import ProjectFiles
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.calc import Calc
from calcreport.spec.tables.comment import Comment
from calcreport.spec.tables.enclosures import Appendix
from calcreport.spec.tables.project import Project


def overall(found: Container[Status]) -> Status:
    """Return the status of a report whose calcs have these statuses."""
    return next(status for status in (Status.FAIL, Status.INCOMPLETE, Status.PASS, Status.CAPACITY) if status in found)


@dataclass(frozen=True)
class Report:
    source: SpecSource
    project: Project
    calcs: tuple[Calc, ...]  # as the spec describes them
    calculations: tuple[Calculation, ...]
    files_read: ProjectFiles | None  # None in a report that is not to be printed
    appendices: tuple[Appendix, ...] = ()
    comments: tuple[Comment, ...] = ()

    @property
    def files(self) -> ProjectFiles:
        assert self.files_read, "this report was calculated for its results alone"
        return self.files_read

    @property
    def status(self) -> Status:
        return overall({calculation.status for calculation in self.calculations})

    @property
    def is_package(self) -> bool:
        """Whether the report has a cover and front pages: for several calcs, or content that only they print."""
        project = self.project
        front = project.revisions, project.codes, project.criteria, project.notes, self.appendices, self.comments
        return len(self.calculations) > 1 or any(front) or project.engineer.seal_on_every_sheet

    @property
    def is_conditional(self) -> bool:
        return any(calculation.is_conditional for calculation in self.calculations)

    def calculations_in(self, comment: Comment) -> list[Calculation]:
        """Return the calcs that a comment concerns, in the spec's order."""
        named = {name.casefold() for name in comment.calcs}
        return [calc for calc in self.calculations if calc.identity.id.casefold() in named]

    def is_sound(self, strict: bool = False) -> bool:
        """Return whether no calc fails or is incomplete. If `strict`, a conditional pass counts against it too."""
        return self.status in (Status.PASS, Status.CAPACITY) and not (strict and self.is_conditional)
