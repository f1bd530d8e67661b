"""The keys that every calc has. The methods add their own."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field

from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.enclosures import HARMLESS, Sketch
from calcreport.spec.tables.fields import SpecTable, Text, key

IDENTITY = ("id", "title", "type", "method")
ANNOTATIONS = ("notes", "sketch")


class Calc(SpecTable):
    id: Text = Field(min_length=1, max_length=40, title="Mark", description="A short mark that no other calc has")
    title: Text = key("What is being checked", "")
    type: str = Field(description="The kind of joint or member")
    method: str = Field(description="The document that it is calculated by; a custom calc or a footing needs none")
    notes: Annotated[tuple[Text, ...], HARMLESS] = Field(
        (), max_length=100, description="The engineer's notes, printed as written"
    )
    sketch: tuple[Sketch, ...] = Field(
        (), max_length=20, title="Sketches", description="Pictures of the engineer's own"
    )

    def entries(self) -> dict[str, Any]:
        """Return the values that describe the joint, by dotted key: `main.thickness`, `load[1].lateral`."""
        return {name: value for name, value in _entries(self, "") if name not in IDENTITY}


def _entries(table: SpecTable, prefix: str) -> Iterator[tuple[str, Any]]:
    for name, value in table.__dict__.items():
        if value is None or (name in ANNOTATIONS and not prefix) or (name == "size" and _prints_its_size(table)):
            continue
        if isinstance(value, SpecTable):
            yield from _entries(value, f"{prefix}{name}.")
        elif type(value) is tuple and all(isinstance(entry, SpecTable) for entry in value):
            for number, entry in enumerate(value, 1):
                yield from _entries(entry, f"{prefix}{name}[{number}].")
        else:
            yield prefix + name, value


def _prints_its_size(table: SpecTable) -> bool:
    """Return whether one of the table's lengths came from its nominal size, and so already shows that size."""
    return any(isinstance(value, Quantity) and value.is_dressed for value in table.__dict__.values())
