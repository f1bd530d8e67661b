"""Calculates the specs that ship with the program, for the pages that list what they give."""

import json
import warnings
from functools import cache
from typing import Any

from calcreport.engine.calculation import Calculation
from calcreport.methods.registry import all_methods
from calcreport.pipeline import calculate_spec
from calcreport.selftest.examples import packages
from calcreport.spec.source import SpecSource
from scripts.citations import PACKAGE

ROOT = PACKAGE.parent
SAMPLES = ROOT / "samples"


@cache
def calculations() -> list[Calculation]:
    """Return the calcs of every starter, sample and published example, in that order."""
    sources = [_source(method.starter_calc) for method in all_methods()]
    samples = sorted(SAMPLES.glob("*.toml"))
    sources += [SpecSource.from_path(path) for path in samples if "[[calc]]" in path.read_text(encoding="utf-8")]
    sources += [_source(example.calc) for each in packages() if each.methods for example in each.published.example]
    with warnings.catch_warnings(action="ignore"):
        return [calc for source in sources for calc in calculate_spec(source, files="none").calculations]


def _source(calc: dict[str, Any]) -> SpecSource:
    return SpecSource.from_memory("spec.json", json.dumps({"calc": [{"id": "1", **calc}]}, default=str).encode())
