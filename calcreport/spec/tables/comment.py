"""The keys for a plan checker's comment and the engineer's response."""

from pydantic import Field

from calcreport.spec.tables.fields import Mark, SpecTable, key
from calcreport.spec.tables.project import Paragraph


class Comment(SpecTable):
    number: Mark = key("The plan checker's number for it; by default, its place in the list", "")
    text: Paragraph = Field(description="The comment, as the plan checker wrote it")
    response: Paragraph = Field(description="The engineer's response")
    calcs: tuple[Mark, ...] = Field((), max_length=100, description="The ids of the calcs that it concerns")
