"""Manufacturers' values, which are typed once under `products` in the firm's file and used by name.

Any table of a calc that declares a `product` key is filled from there. A product does not say which table it is for:
it belongs to those that take the most of its keys.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from calcreport.errors import Problem, SpecError
from calcreport.spec.document import KeyPath, Table, dotted, key_parts, value_at
from calcreport.spec.entries import Entry
from calcreport.spec.messages import suggestion
from calcreport.spec.normalizing import NormalizedFile
from calcreport.spec.readers import read_document
from calcreport.spec.shapes import Shape, shape_of, spelling
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.project import Firm

_PRODUCT = "product"
_RATING = "rating"  # the table that a calc's own `product` key fills
_MEMBER = "member"
_SOURCES = ("report", "source")  # a table that has one of these gives its product's values itself
_NOUNS = {"fastener": "a fastener", _RATING: "a rated part"}


class Product(NamedTuple):
    name: str
    values: Table
    tables: Sequence[str]  # those that it can fill


def fill_products(
    source: SpecSource, firm: str, entries: Sequence[Entry], calc: Shape, refuse: Callable[[Entry, Problem], None]
) -> list[Problem]:
    """Copy each product's keys into the tables that name it. Return any problems in the firm's file."""
    shapes = _fillable_tables(calc)
    uses = [(entry, table, key) for entry in entries for table, key in _naming_keys(entry.table, shapes)]
    if not uses:
        return []
    try:
        products = read_products(source, firm, calc) if firm else {}
    except SpecError as error:
        for entry, _, _ in uses:
            entry.has_errors = True
        return list(error.problems)
    for entry, table, key in uses:
        own, name = entry.table.get(table, {}), value_at(entry.table, key)
        if product := products.get(spelling(name)):
            problems = list(_conflicts(product, table, key, own, firm))
            values = product.values if table in product.tables else {}
            entry.table = entry.table | {table: own | values}
            entry.filled_by |= {(table, each): key for each in values}
        else:
            known = [each.name for each in products.values() if table in each.tables]
            sources = [f"{table}.{each}" for each in _SOURCES if each in shapes[table].keys][:1]
            problems = [] if own.keys() & _SOURCES else [_unknown_product(name, key, firm, known, sources)]
        for problem in problems:
            refuse(entry, problem)
            entry.has_errors = True
    return []


def _naming_keys(calc: Table, tables: Iterable[str]) -> Iterator[tuple[str, KeyPath]]:
    """Yield each table that a product fills, with the key that names the product."""
    for table in tables:
        keys: list[KeyPath] = [(table, _PRODUCT), (_PRODUCT,)] if table == _RATING else [(table, _PRODUCT)]
        if key := next((key for key in keys if isinstance(value_at(calc, key), str)), None):
            yield table, key


def _conflicts(product: Product, table: str, key: KeyPath, own: Table, firm: str) -> Iterator[Problem]:
    if table not in product.tables:
        kind = _MEMBER if _MEMBER in product.tables else product.tables[0]
        noun, home = _NOUNS.get(kind, "a member"), f"{kind}.{_PRODUCT}"
        finding = f'"{product.name}" has the keys of {noun} in {firm}, and {table} does not take them.'
        advice = f"Name another product, or give this one as {home}."
        yield Problem(finding, dotted(key), id="conflict", advice=advice, other_keys=(home,))
        return
    for name in own:
        if name in product.values:
            finding = f"is given for {product.name} in {firm} too."
            yield Problem(finding, f"{table}.{name}", id="conflict", advice="Remove it here.")


def _unknown_product(name: str, key: KeyPath, firm: str, known: Iterable[str], sources: Sequence[str]) -> Problem:
    finding = f'"{name}" is not among the products in {firm}.' if firm else f'"{name}" needs a firm\'s file.'
    here = f", or here with {sources[0]}" if sources else ""
    advice = f"{suggestion(name, known)} Give its values there{here}.".strip()
    return Problem(finding, dotted(key), id="unknown_name", advice=advice, other_keys=tuple(sources))


def _fillable_tables(calc: Shape) -> dict[str, Shape]:
    return {name: shape for name, shape in calc.keys.items() if _PRODUCT in shape.keys}


def read_products(source: SpecSource, firm: str, calc: Shape) -> dict[str, Product]:
    """Return the firm's products by their spelling, each read as the table that it belongs to. Raises SpecError."""
    shapes = _fillable_tables(calc)
    document = read_document(firm, source.read(firm, "project.firm"), Shape())
    tables = {name: _best_tables(values, shapes) for name, values in _as_written(document.tables).items()}
    shape = shape_of(Firm)
    by_name = {name: shapes[each[0]] for name, each in tables.items()}
    shape.keys["products"] = Shape(keys=by_name, values=shapes["fastener"])
    file = NormalizedFile(document, shape)
    if file.problems:
        raise SpecError(file.explained(problem, ()) for problem in file.problems)
    return {
        spelling(name): Product(
            name,
            {key: value for key, value in (values or {}).items() if value is not None},
            tables.get(name, ["fastener"]),
        )
        for name, values in (file.tables.get("products") or {}).items()
    }


def _as_written(firm: Any) -> dict[str, Any]:
    tables = firm.items() if isinstance(firm, dict) else ()
    found = next((value for key, value in tables if key_parts(str(key)) == ("products",)), None)
    return {str(name): values for name, values in found.items()} if isinstance(found, dict) else {}


def _best_tables(product: Any, shapes: Mapping[str, Shape]) -> list[str]:
    """Return the tables that take the most of a product's keys."""
    keys = [str(key) for key in product] if isinstance(product, dict) else []
    taken = {
        table: sum(key in shape.keys or key_parts(key)[0] in shape.keys for key in keys)
        for table, shape in shapes.items()
    }
    return [table for table, count in taken.items() if count == max(taken.values())]
