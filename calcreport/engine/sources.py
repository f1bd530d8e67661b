"""Where a number comes from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum


class Basis(StrEnum):
    INPUT = "input"
    PRINTED = "printed"
    SECONDARY = "secondary"
    RECONSTRUCTED = "reconstructed"
    STAND_IN = "stand-in"
    ENGINEER = "engineer"

    @property
    def needs_confirming(self) -> bool:
        return self in _TO_CONFIRM


_TO_CONFIRM = frozenset({Basis.RECONSTRUCTED, Basis.STAND_IN, Basis.ENGINEER})


@dataclass(frozen=True)
class Document:
    name: str  # as it stands in the margin
    reference: str  # as it stands in the references; empty for what is not a publication
    basis: Basis = Basis.PRINTED

    def at(self, locator: str, basis: Basis | None = None, note: str = "") -> "Source":
        return Source(self, locator, basis or self.basis, note)


@dataclass(frozen=True)
class Source:
    """A document and a place in it. The note tells the engineer what there is to confirm."""

    document: Document
    locator: str
    basis: Basis
    note: str = ""

    def __post_init__(self) -> None:
        if not self.document.name.strip() or not self.locator.strip():
            raise ValueError("a source needs a document and a place in it")
        if self.basis in (Basis.RECONSTRUCTED, Basis.STAND_IN) and not self.note:
            raise ValueError(f"{self}: a {self.basis} value needs a note that says how it was got")

    def __str__(self) -> str:
        return self.locator if self.document == OWN_WORKING else f"{self.document.name}, {self.locator}"

    def inferred(self, note: str) -> "Source":
        """For a rule that follows from this place without standing in it. The note says how."""
        return Source(self.document, self.locator, Basis.RECONSTRUCTED, note)


@dataclass(frozen=True, eq=False)
class Edition:
    """One edition of a standard. Rules are written once, cited to `standard`, and a worksheet cites the edition."""

    standard: Document
    document: Document
    moved: Mapping[str, str] = field(default_factory=dict)  # places that this edition numbers differently
    _cited: dict[tuple[str, str], Source] = field(default_factory=dict)

    def cite(self, source: Source) -> Source:
        place = source.locator, source.note
        if place not in self._cited:
            locator = self.moved.get(source.locator, source.locator)
            self._cited[place] = self.document.at(locator, source.basis, source.note)
        return self._cited[place]


SPEC = Document("Spec", "", Basis.ENGINEER)
OWN_WORKING = Document("The engineer's own working", "", Basis.INPUT)  # its places are the engineer's citations
# Arithmetic that no document prescribes is not credited to one.
_FIRST_PRINCIPLES = Document("From the inputs", "", Basis.INPUT)
GEOMETRY = _FIRST_PRINCIPLES.at("by geometry")
STATICS = _FIRST_PRINCIPLES.at("by statics")


def require_source(source: Source) -> None:
    if not isinstance(source, Source):
        raise TypeError(f"a source must be a document and a place in it, not {source!r}")
