"""The page of keys, from their declarations."""

from collections.abc import Iterator

from calcreport.methods.registry import all_methods, vocabulary
from calcreport.spec.quantities import KINDS
from calcreport.spec.shapes import Shape, shape_of
from calcreport.spec.tables.comment import Comment
from calcreport.spec.tables.project import Firm

_OPENING = """\
# Keys

Only `id`, `type` and `method` are always needed. [The spec](spec.md) gives the notation. In a
[schedule](../how-to/use-a-spreadsheet.md), a key is headed with its table: `main.thickness`.
"""
_SCALARS = {"str": "text", "float": "number", "int": "count", "bool": "true or false", "date": "date"}


def keys_page() -> str:
    calc, project = vocabulary().calc, vocabulary().spec.keys["project"]
    sections = [*_sections("project", project, None), *_sections("The firm's file", shape_of(Firm), None)]
    sections += _sections("comment", shape_of(Comment), None)
    return "\n".join([_OPENING, *_sections("calc", calc, ""), *sections])


def _sections(heading: str, table: Shape, prefix: str | None) -> Iterator[str]:
    """`prefix` begins the dotted names of a calc's keys."""
    tables = {name: inner for name, key in table.keys.items() if (inner := key.items or key).keys}
    columns = ["Key", "Takes", "Meaning"] + ["Only for"] * (prefix is not None)
    rows = [columns, ["---"] * len(columns)]
    for name, key in table.keys.items():
        if name not in tables:
            rows.append(
                [f"`{name}`", _takes(key), key.description, *([] if prefix is None else [_readers(prefix + name)])]
            )
    yield f"## {heading}\n\n" + "".join(f"| {' | '.join(row)} |\n" for row in rows)
    for name, inner in tables.items():
        path = (prefix if prefix is not None else f"{heading}.") + name
        if path == "main.exclude":
            yield "A member's own `exclude` takes those keys of [exclude](#exclude) that are about a member.\n"
        elif path != "side":
            yield from _sections(
                "main and side" if path == "main" else path, inner, None if prefix is None else f"{path}."
            )


def _takes(key: Shape) -> str:
    kinds = [f"`{choice}`" for choice in key.choices.values()]
    kinds += [KINDS[dimension][0].partition(" ")[2] for dimension in key.dimensions]
    kinds += sorted(_SCALARS[kind.__name__] for kind in key.scalars if kind.__name__ in _SCALARS)
    return ", ".join(kinds) or ("list" if key.items else "table")


def _readers(key: str) -> str:
    """The types, or else the methods, that read a key; empty if every one with its table does."""
    keys = {key, key.replace("main.", "side.", 1)}
    table = key.rpartition(".")[0]
    peers = [method for method in all_methods() if any(name.startswith(table) for name in method.keys)]
    readers = [method for method in peers if keys & method.keys.keys()]
    if len(readers) in (0, len(peers)):
        return ""
    families = {method: "NDS" if method.current else method.name for method in peers}
    for names in ({method: method.type for method in peers}, families):
        if all(method in readers for method in peers if names[method] in {names[reader] for reader in readers}):
            return ", ".join(dict.fromkeys(names[reader] for reader in readers))
    return ", ".join(dict.fromkeys(f"{families[reader]} {reader.type}" for reader in readers))
