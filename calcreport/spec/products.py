"""Manufacturers' values, which are typed once under `products` in the firm's file and used by name."""

from collections.abc import Callable, Iterable, Sequence

from calcreport.errors import Problem, SpecError
from calcreport.spec.document import Table, dotted, value_at
from calcreport.spec.entries import Entry
from calcreport.spec.messages import suggestion
from calcreport.spec.normalizing import NormalizedFile
from calcreport.spec.readers import read_document
from calcreport.spec.shapes import Shape, shape_of, spelling
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.project import Firm

_KEY = ("fastener", "product")


def fill_products(
    source: SpecSource, firm: str, entries: Sequence[Entry], calc: Shape, refuse: Callable[[Entry, Problem], None]
) -> list[Problem]:
    """Copy each product's keys into the fasteners that name it. Return any problems in the firm's file."""
    naming = [entry for entry in entries if isinstance(value_at(entry.table, _KEY), str)]
    if not naming:
        return []
    try:
        products = _read(source, firm, calc.keys["fastener"]) if firm else {}
    except SpecError as error:
        for entry in naming:
            entry.has_errors = True
        return list(error.problems)
    by_spelling = {spelling(name): values for name, values in products.items()}
    for entry in naming:
        own = entry.table["fastener"]
        values = by_spelling.get(spelling(own["product"]))
        if values is None and "report" not in own:
            refuse(entry, _unknown_product(own["product"], firm, products))
            entry.has_errors = True
        for name in own.keys() & (values or {}).keys():
            finding = f"is given for {own['product']} in {firm} too."
            refuse(entry, Problem(finding, f"fastener.{name}", id="conflict", advice="Remove it here."))
            entry.has_errors = True
        entry.table = entry.table | {"fastener": own | (values or {})}
    return []


def _unknown_product(name: str, firm: str, known: Iterable[str]) -> Problem:
    finding = f'"{name}" is not among the products in {firm}.' if firm else f'"{name}" needs a firm\'s file.'
    advice = f"{suggestion(name, known)} Give its values there, or here with fastener.report.".strip()
    return Problem(finding, dotted(_KEY), id="unknown_name", advice=advice, other_keys=("fastener.report",))


def _read(source: SpecSource, name: str, fastener: Shape) -> dict[str, Table]:
    shape = shape_of(Firm)
    shape.keys["products"] = Shape(values=fastener)
    file = NormalizedFile(read_document(name, source.read(name, "project.firm"), Shape()), shape)
    if file.problems:
        raise SpecError(file.explained(problem, ()) for problem in file.problems)
    products: dict[str, Table] = file.tables.get("products") or {}
    return {product: {k: v for k, v in (values or {}).items() if v is not None} for product, values in products.items()}
