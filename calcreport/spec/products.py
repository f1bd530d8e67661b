"""A maker's values, typed once in the firm's file under `products`, for each calc that names the product."""

from collections.abc import Callable, Sequence

from calcreport.errors import Problem, SpecError
from calcreport.spec.document import KeyPath, Table, value_at
from calcreport.spec.entries import Entry
from calcreport.spec.messages import suggestion
from calcreport.spec.readers import read_document
from calcreport.spec.shapes import Shape, shape_of, spelling
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.project import Firm
from calcreport.spec.tidying import Tidied

_KEY = ("fastener", "product")


def fill_products(
    source: SpecSource, firm: str, entries: Sequence[Entry], calc: Shape, refuse: Callable[[Entry, KeyPath, str], None]
) -> list[Problem]:
    """Puts each product's keys in the fastener that names it. Gives the faults of the firm's file."""
    naming = [entry for entry in entries if isinstance(value_at(entry.table, _KEY), str)]
    if not naming:
        return []
    try:
        products = _read(source, firm, calc.keys["fastener"]) if firm else {}
    except SpecError as error:
        for entry in naming:
            entry.is_faulty = True
        return list(error.problems)
    by_spelling = {spelling(name): values for name, values in products.items()}
    for entry in naming:
        own = entry.table["fastener"]
        values = by_spelling.get(spelling(own["product"]))
        if values is None and "report" not in own:
            where = (
                f"is not among the products in {firm}.{suggestion(own['product'], products)}"
                if firm
                else "needs a firm's file."
            )
            refuse(entry, _KEY, f'"{own["product"]}" {where} Give its values there, or here with fastener.report.')
            entry.is_faulty = True
        for name in own.keys() & (values or {}).keys():
            refuse(entry, ("fastener", name), f"is given for {own['product']} in {firm} too. Remove it here.")
            entry.is_faulty = True
        entry.table = entry.table | {"fastener": own | (values or {})}
    return []


def _read(source: SpecSource, name: str, fastener: Shape) -> dict[str, Table]:
    shape = shape_of(Firm)
    shape.keys["products"] = Shape(values=fastener)
    file = Tidied(read_document(name, source.read(name, "project.firm"), Shape()), shape)
    if file.problems:
        raise SpecError(file.explained(problem, ()) for problem in file.problems)
    products: dict[str, Table] = file.tables.get("products") or {}
    return {product: {k: v for k, v in (values or {}).items() if v is not None} for product, values in products.items()}
