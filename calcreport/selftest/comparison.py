"""Compares each published value with the program's result."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any, NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.digits import in_full, rounded
from calcreport.engine.sources import Document
from calcreport.errors import SpecError
from calcreport.methods.common.method import Method
from calcreport.pipeline import calculate_spec
from calcreport.selftest.examples import Difference, Example, Package, Standard
from calcreport.selftest.rules.given import Given, read
from calcreport.spec.source import SpecSource
from calcreport.units import at_most


class Result(NamedTuple):
    number: float
    unit: str


class Comparison(NamedTuple):
    result: str
    published: float
    tolerance: float | None  # None for a known difference, which has no verdict
    calculated: Result | None  # None if the program gave no such result

    @property
    def fails(self) -> bool:
        if self.calculated is None:
            return True
        return self.tolerance is not None and not at_most(abs(self.calculated.number - self.published), self.tolerance)

    @property
    def verdict(self) -> str:
        return "fail" if self.fails else "known" if self.tolerance is None else "pass"

    def columns(self) -> tuple[str, ...]:
        """Return the text of each of `COLUMNS`."""
        published, tolerance = in_full(self.published), "" if self.tolerance is None else in_full(self.tolerance)
        if self.calculated is None:
            return "", published, "none", "", "", tolerance
        calculated = rounded(self.calculated.number, 5)
        decimals = len(calculated.partition(".")[2])
        difference = self.calculated.number - self.published
        percent = _signed(100 * difference / self.published, 2) if self.published else ""
        return self.calculated.unit, published, calculated, _signed(difference, decimals), percent, tolerance


COLUMNS = ("Unit", "Published", "Program", "Difference", "%", "Tolerance")


def _signed(number: float, decimals: int) -> str:
    return f"{number:+.{decimals}f}" if round(number, decimals) else "0"


class CalculatedExample(NamedTuple):
    number: int
    source: str
    note: str
    inputs: Mapping[str, str]  # by dotted key
    comparisons: tuple[Comparison, ...]
    refusal: str  # the program's message, if it refused the example


class Chapter(NamedTuple):
    """The comparisons for one package of methods, or for one design code."""

    methods: tuple[Method, ...]
    examples: tuple[CalculatedExample, ...]
    differences: tuple[CalculatedExample, ...]
    not_verified: tuple[str, ...]
    standard: Standard | None

    @property
    def name(self) -> str:
        return self.standard.document.name if self.standard else ", ".join(dict.fromkeys(m.name for m in self.methods))

    @property
    def subject(self) -> str:
        return self.standard.subject if self.standard else ", ".join(dict.fromkeys(m.type for m in self.methods))

    @property
    def documents(self) -> list[Document]:
        return [self.standard.document] if self.standard else [d for method in self.methods for d in method.documents]

    @property
    def comparisons(self) -> list[Comparison]:
        return [comparison for example in self.examples for comparison in example.comparisons]

    @property
    def failures(self) -> int:
        """The number of values not reproduced. A known difference counts only if it can no longer be calculated."""
        return sum(c.fails for example in (*self.examples, *self.differences) for c in example.comparisons)

    @property
    def untested(self) -> list[Method]:
        tested = {(example.inputs.get("type"), example.inputs.get("method")) for example in self.examples}
        return [method for method in self.methods if (method.type, method.name) not in tested]


@dataclass(frozen=True)
class Verification:
    chapters: tuple[Chapter, ...]

    @property
    def compared(self) -> int:
        return sum(len(chapter.comparisons) for chapter in self.chapters)

    @property
    def failures(self) -> int:
        return sum(chapter.failures for chapter in self.chapters)

    @property
    def passes(self) -> bool:
        return self.compared > 0 and not self.failures

    @property
    def conclusion(self) -> str:
        if not self.compared:
            return "No published examples were found. Install calcreport again."
        if self.failures:
            return f"{self.failures} of the published values {'is' if self.failures == 1 else 'are'} not reproduced."
        known = sum(len(example.comparisons) for chapter in self.chapters for example in chapter.differences)
        differing = f" {known} more {'is' if known == 1 else 'are'} known to differ." if known else ""
        return f"All {self.compared} published values under test are reproduced within their tolerances.{differing}"


def compare(packages: Sequence[Package]) -> Verification:
    numbers = count(1)
    return Verification(
        tuple(
            Chapter(
                methods,
                tuple(_calculate(next(numbers), example, standard) for example in published.example),
                tuple(_calculate(next(numbers), difference, standard) for difference in published.difference),
                published.not_verified,
                standard,
            )
            for methods, published, standard in packages
        )
    )


def _calculate(number: int, example: Example | Difference, standard: Standard | None) -> CalculatedExample:
    results: Mapping[str, Value] = {}
    refusal = ""
    try:
        results = (
            standard.rules[example.calc["rule"]](Given(example.calc)) if standard else _calculate_as_spec(example.calc)
        )
    except SpecError as error:
        refusal = " ".join(f"{problem.key} {problem.message}".strip() for problem in error.problems)
    comparisons = []
    for name, expected in example.expect.items():
        published, tolerance = expected[:2] if isinstance(expected, tuple) else (expected, None)
        unit = expected[2] if isinstance(expected, tuple) and len(expected) == 3 else ""
        comparisons.append(
            Comparison(name, published, tolerance, _in_unit(results[name], unit) if name in results else None)
        )
    return CalculatedExample(
        number, example.source, example.note, dict(_flatten(example.calc, "")), tuple(comparisons), refusal
    )


def _calculate_as_spec(calc: Mapping[str, Any]) -> Mapping[str, Value]:
    """Calculate an example through the same pipeline as a user's spec."""
    spec = json.dumps({"calc": [{"id": "1", **calc}]}, default=str)
    return calculate_spec(SpecSource.from_memory("example.json", spec.encode()), files="none").calculations[0].results


def _in_unit(value: Value, unit: str) -> Result:
    if not unit:
        return Result(value.number, value.unit)
    return Result(value.magnitude / read(f"1 {unit}").magnitude, unit.replace("2", "²"))


def _flatten(entry: Any, key: str) -> Iterator[tuple[str, str]]:
    if isinstance(entry, dict):
        for name, value in entry.items():
            yield from _flatten(value, f"{key}.{name}" if key else name)
    elif isinstance(entry, list):
        for number, value in enumerate(entry, 1):
            yield from _flatten(value, f"{key}[{number}]")
    else:
        yield key, str(entry).lower() if isinstance(entry, bool) else str(entry)
