"""The top-level keys of a spec."""

from typing import Literal

from pydantic import Field

from calcreport.spec import limits
from calcreport.spec.tables.calc import Calc
from calcreport.spec.tables.comment import Comment
from calcreport.spec.tables.enclosures import Appendix
from calcreport.spec.tables.fields import SpecTable, key
from calcreport.spec.tables.project import Project

FORMAT = 1


class Spec(SpecTable):
    """A spec with its defaults, `like` and schedules written out."""

    format: Literal[1] = key("The version of the spec format", 1)
    project: Project = key("The title block, the stamp and the units", Project.model_construct())
    calc: tuple[Calc, ...] = Field(description="The calculations, in order")
    appendix: tuple[Appendix, ...] = Field(
        (), max_length=limits.APPENDICES, description="Documents that follow the calcs"
    )
    comment: tuple[Comment, ...] = Field(
        (), max_length=limits.COMMENTS, description="A plan checker's comments, answered in a letter at the front"
    )
