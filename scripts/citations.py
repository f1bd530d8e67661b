"""Finds every citation, `DOCUMENT.at("clause")`, in the package's source, and what each one is cited for."""

import ast
import importlib
import re
from collections.abc import Iterator
from functools import cache, cached_property, reduce
from pathlib import Path
from typing import NamedTuple

from calcreport.engine.sources import Document

PACKAGE = Path(__file__).resolve().parent.parent / "calcreport"
# These cite nothing. Their calls of `at` look up a key's shape, or re-cite a clause to an edition.
_UNCITED = ("spec", "pipeline", "service", "sizing", "engine")
# The document of a citation that computes it, such as from an edition.
_DOCUMENT_BY_FOLDER = {"standards/nds/lumber": "NDS Supplement", "standards/asce_7": "ASCE 7", "standards/ibc": "IBC"}
# The position of the label among the arguments of each call that takes a source.
_LABEL_POSITIONS = {"Formula": 1, "Constant": 2, "named": 1, "adopt": 3} | dict.fromkeys(
    ("check", "limit", "maximum", "fail", "incomplete", "not_checked", "exclude"), 0
)


class Citation(NamedTuple):
    module: "Module"
    document: str  # empty if only the running program knows it
    clauses: tuple[str, ...]  # empty if the clause is assembled at run time
    call: ast.Call

    @property
    def expression(self) -> str:
        return ast.unparse(self.call.args[0])

    @property
    def labels(self) -> list[str]:
        """The labels of the steps and checks that cite it, directly or through a constant."""
        if label := self.module.label_around(self.call):
            return [label]
        name = self.module.variable_for(self.call)
        if not name[:2].lstrip("_").isupper():  # only a constant has one meaning wherever it is used
            return []
        users = [self.module]
        if not name.startswith("_"):
            users += [module for module in modules() if self.module.name in module.imports]
        return [label for module in users for use in module.uses(name) if (label := module.label_around(use))]


class Module:
    def __init__(self, file: Path) -> None:
        self.path = file.relative_to(PACKAGE).as_posix()
        self.name = f"calcreport/{self.path}".removesuffix(".py").removesuffix("/__init__").replace("/", ".")
        self.tree = ast.parse(file.read_text(encoding="utf-8"))
        self.header = ast.get_docstring(self.tree) or ""
        self._parents = {child: node for node in ast.walk(self.tree) for child in ast.iter_child_nodes(node)}

    @cached_property
    def imports(self) -> set[str]:
        nodes = [node for node in self._parents if isinstance(node, ast.ImportFrom) and node.module]
        return {name for n in nodes for alias in n.names for name in (f"{n.module}", f"{n.module}.{alias.name}")}

    def citations(self) -> Iterator[Citation]:
        calls = [node for node in self._parents if isinstance(node, ast.Call) and node.args]
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            if isinstance(call.func, ast.Attribute) and call.func.attr == "at":
                yield Citation(self, self._document(call.func.value), _literals(call.args[0]), call)

    def uses(self, name: str) -> list[ast.AST]:
        return [node for node in self._parents if name and _last_name(node) == name]

    def label_around(self, node: ast.AST) -> str:
        """Return the label of the step or check whose call contains the node, or ""."""
        for call in (each for each in self._ancestors(node) if isinstance(each, ast.Call)):
            position = _LABEL_POSITIONS.get(_last_name(call.func), len(call.args))
            if position < len(call.args) and (label := self._text(call.args[position])):
                return label
            if isinstance(call.func, ast.Attribute) and call.func.attr in ("named", "of"):
                return self._text(ast.Attribute(call.func.value, "label"))
        return ""

    def variable_for(self, node: ast.AST) -> str:
        """Return the name of the variable whose value contains the node, or ""."""
        path = [node, *self._ancestors(node)]
        assignment = next((each for each in path if isinstance(each, ast.Assign)), None)
        if assignment is None:
            return ""
        target, value = assignment.targets[0], assignment.value
        if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
            target = next(name for name, each in zip(target.elts, value.elts, strict=True) if each in path)
        return _last_name(target)

    def _ancestors(self, node: ast.AST) -> Iterator[ast.AST]:
        while node in self._parents:
            node = self._parents[node]
            yield node

    def _global(self, node: ast.expr) -> object:
        """Return the value of a dotted name in the module, or None."""
        names = ast.unparse(node).split(".")
        return reduce(lambda owner, name: getattr(owner, name, None), names, importlib.import_module(self.name))

    def _document(self, node: ast.expr) -> str:
        if isinstance(document := self._global(node), Document):
            return document.name
        return next((name for folder, name in _DOCUMENT_BY_FOLDER.items() if self.path.startswith(folder)), "")

    def _text(self, node: ast.expr) -> str:
        """Return a label's text, without the member or the case that follows its comma."""
        if isinstance(node, ast.JoinedStr):
            text = "".join(str(part.value) if isinstance(part, ast.Constant) else "{}" for part in node.values)
        else:
            text = value if isinstance(value := getattr(node, "value", None), str) else self._global(node)
        subject = re.split("[,:]", text)[0] if isinstance(text, str) else ""
        return "" if "{}" in subject else subject


@cache
def modules() -> list[Module]:
    files = sorted(PACKAGE.rglob("*.py"), key=Path.as_posix)
    return [Module(file) for file in files if file.relative_to(PACKAGE).parts[0] not in _UNCITED]


@cache
def citations() -> list[Citation]:
    return [citation for module in modules() for citation in module.citations()]


def _literals(node: ast.expr) -> tuple[str, ...]:
    """Return a string literal, or those that a conditional chooses between. Anything else gives none."""
    if isinstance(node, ast.IfExp):
        first, second = _literals(node.body), _literals(node.orelse)
        return first + second if first and second else ()
    return (node.value,) if isinstance(node, ast.Constant) and isinstance(node.value, str) else ()


def _last_name(node: ast.AST) -> str:
    return node.id if isinstance(node, ast.Name) else node.attr if isinstance(node, ast.Attribute) else ""
