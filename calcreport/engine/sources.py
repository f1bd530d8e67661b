"""Where a number comes from."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple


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


class Rule(NamedTuple):
    """A rule that is the program's own assumption or was not verified, or a value that the engineer supplies.

    Its id, such as "R12", is also its mark on the sheet. A new rule takes the next number, and no id is ever reused.
    """

    id: str
    text: str  # makes sense alone, and states any number that no step shows
    terms: str = ""  # the formula or value that applies it
    citation: str = ""

    def with_terms(self, terms: str) -> "Rule":
        return self._replace(terms=", ".join(filter(None, (self.terms, terms))))

    @property
    def version(self) -> str:
        """The name that a confirmation gives. It changes with the rule's words, formula, value or citation."""
        return f"{self.id}-{hashlib.sha256(chr(0).join(self).encode()).hexdigest()[:6]}"


ENTERED = Rule("R1", "The value is entered by the engineer, in place of the source's or where it gives none.")


@dataclass(frozen=True)
class Document:
    name: str  # as it stands in the margin
    reference: str  # as it stands in the references; empty for what is not a publication
    basis: Basis = Basis.PRINTED

    def at(self, locator: str, basis: Basis | None = None, rule: Rule | None = None) -> "Source":
        basis = basis or self.basis
        rule = rule or (ENTERED if basis is Basis.ENGINEER else None)
        return Source(self, locator, basis, (rule,) if rule else ())


@dataclass(frozen=True)
class Source:
    """A document and a place in it, with any rules that the engineer should confirm."""

    document: Document
    locator: str
    basis: Basis
    rules: tuple[Rule, ...] = ()
    terms: str = ""  # every value taken from this place, where one confirmation covers them all

    def __post_init__(self) -> None:
        if not self.document.name.strip() or not self.locator.strip():
            raise ValueError("a source needs a document and a place in it")
        if self.basis.needs_confirming != bool(self.rules):
            raise ValueError(f"{self}: a source has a rule if, and only if, its basis needs confirming")
        if not all(isinstance(rule, Rule) and rule.id and rule.text for rule in self.rules):
            raise ValueError(f"{self}: a rule needs an id and a text")

    def __hash__(self) -> int:
        return hash(self.locator)  # quicker than hashing every field, for the caches of steps

    def __str__(self) -> str:
        return self.locator if self.document == OWN_WORKING else f"{self.document.name}, {self.locator}"

    def inferred(self, rule: Rule) -> "Source":
        """Return the source of a rule that follows from this place without standing in it. Earlier rules are kept."""
        return Source(self.document, self.locator, Basis.RECONSTRUCTED, tuple(dict.fromkeys((*self.rules, rule))))

    def applied(self, terms: str = "") -> tuple[Rule, ...]:
        """Return the rules with this citation, and with the formula or value that applies them."""
        if not self.rules:
            return ()
        terms = self.terms or terms
        if self.document == SPEC:  # its places are keys, which are not printed
            return tuple(rule.with_terms(self.locator).with_terms(terms) for rule in self.rules)
        return tuple(rule.with_terms(terms)._replace(citation=str(self)) for rule in self.rules)


@dataclass(frozen=True, eq=False)
class Edition:
    """One edition of a standard. Rules are written once, cited to `standard`, and a worksheet cites the edition."""

    standard: Document
    document: Document
    moved: Mapping[str, str] = field(default_factory=dict)  # places that this edition numbers differently
    read: frozenset[str] = frozenset()  # places that were read in this edition's own text
    _cited: dict[tuple[str, tuple[Rule, ...]], Source] = field(default_factory=dict)

    def cite(self, source: Source) -> Source:
        place = source.locator, source.rules
        if place not in self._cited:
            locator = self.moved.get(source.locator, source.locator)
            basis = Basis.PRINTED if source.locator in self.read and not source.rules else source.basis
            self._cited[place] = Source(self.document, locator, basis, source.rules)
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
