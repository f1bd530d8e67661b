"""The keys for the engineer of record and the seal."""

from typing import Annotated

from pydantic import Field

from calcreport.spec.tables.fields import Length, Line, Mark, SpecTable, Text, key


class Engineer(SpecTable):
    name: Line = key("The engineer of record", "")
    license: Mark = key("License number", "")
    state: Mark = key("The state that issued the license", "")
    firm: Line = key("The firm's name", "")
    seal: Text = key("A PNG, JPEG or SVG image of the seal, beside the spec", "")
    seal_size: Length | None = key("Printed size of the seal's longer side; by default, the size the image states")
    seal_on_preliminary: bool = key("Whether a preliminary report shows the seal", False)
    seal_on_every_sheet: bool = key("Whether every sheet but an appendix's has the seal at its foot", False)
    scope: Annotated[Text, Field(max_length=600)] = key(
        "The engineer's statement of what the seal covers", "", "The seal covers"
    )
    legend: Annotated[Text, Field(max_length=400)] = key("Words that the licensing board wants beside the seal", "")
