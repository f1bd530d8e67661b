"""The keys for the engineer's sketches and appendices."""

from typing import Annotated

from pydantic import Field, WithJsonSchema

from calcreport.spec.tables.fields import Length, Line, Mark, SpecTable, Text, Traits, key

HARMLESS = Traits(harmless=True)
# A form offers to choose a file for these.
PictureFile = Annotated[Text, WithJsonSchema({"type": "string", "x-file": ".png,.jpg,.jpeg,.svg"})]
DocumentFile = Annotated[Text, WithJsonSchema({"type": "string", "x-file": ".pdf,.png,.jpg,.jpeg,.svg"})]
TemplateFile = Annotated[Text, WithJsonSchema({"type": "string", "x-file": ".toml,.json,.yaml,.yml"})]


class Sketch(SpecTable):
    file: Annotated[PictureFile, HARMLESS] = Field(description="A PNG, JPEG or SVG image, beside the spec")
    caption: Annotated[Text, Field(max_length=400), HARMLESS] = key("Words under the picture", "")
    width: Annotated[Length | None, HARMLESS] = key("Its printed width; by default, as the page allows")


class Appendix(SpecTable):
    title: Line = Field(description="Its title in the index")
    file: DocumentFile = Field(description="A PDF, or a PNG, JPEG or SVG image, beside the spec")
    pages: Mark = key('The pages of a PDF to take, such as "2, 5-7"; by default, all', "")
