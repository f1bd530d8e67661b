"""The pages of rules, conditions and errors, from the calls in the source that make them."""

import ast
import importlib
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, reduce
from typing import NamedTuple

from scripts.citations import PACKAGE
from scripts.reference.markdown import page, table

_GAP = "…"  # stands for what only the running program knows
_GAPS = f"“{_GAP}” stands for a name or a number of your calc."
_RULES = f"""\
Each rule is the program's own assumption, was not verified against its source, or takes a value from you. A sheet marks
the values that rest on one with its id. You can [confirm a rule](../how-to/set-up-the-office.md#confirm-a-rule).
{_GAPS}"""
_CONDITIONS = f"""\
A [condition](verdicts.md#conditions) is something unchecked that could overturn a pass. Some ids are followed by a dot
and a member or a key. The advice is left blank where it depends on the calc. The conditions of an
[IRC ledger](../methods/ledgers.md) and of [shared values](../how-to/share-values.md) are on their own pages. {_GAPS}"""
_ERRORS = f"""\
An id is the kind of an error or a warning about the input, and keeps its meaning from release to release. Ids may be
added, so treat one that you do not know as `invalid`. A few of each kind's messages are shown. {_GAPS}"""
_EXAMPLES = 3
# The position of the finding among the arguments of each call that makes an input error.
_ERROR_FINDINGS = {"Problem": 0, "InvalidValueError": 0, "refusal": 1, "file_error": 1}


class _Call(NamedTuple):
    name: str
    node: ast.Call
    scope: ast.AST  # the function or module that holds it
    module: str

    def argument(self, position: int | None, keyword: str = "") -> list[str]:
        """Return each text that an argument can have, with gaps for what is not known from the source."""
        given = [each.value for each in self.node.keywords if each.arg == keyword]
        given += self.node.args[position : position + 1] if position is not None else []
        return self._texts(given[0], self.node.lineno + 1) if given else []

    def _texts(self, node: ast.expr, before: int) -> list[str]:
        match node:
            case ast.Constant(str(text)):
                return [text]
            case ast.JoinedStr(parts):
                return ["".join(self._part(part, before) for part in parts)]
            case ast.IfExp(_, first, second):
                return self._texts(first, before) + self._texts(second, before)
            case ast.BinOp(first, ast.Add(), second):
                return [self._texts(first, before)[0] + self._texts(second, before)[0]]
            case ast.Name(name) if assigned := [each for each in self._assigned(name) if each[0] < before]:
                line, value = max(assigned, key=lambda each: each[0])
                return self._texts(value, line)
        module = importlib.import_module(self.module)
        found = reduce(lambda owner, name: getattr(owner, name, None), ast.unparse(node).split("."), module)
        return [str(found) if isinstance(found, str | int) else _GAP]

    def _part(self, part: ast.expr, before: int) -> str:
        if isinstance(part, ast.FormattedValue):
            varies = part.format_spec or len(list(self._assigned(ast.unparse(part.value)))) > 1
            texts = [_GAP] if varies else self._texts(part.value, before)
            return texts[0] if len(texts) == 1 else _GAP
        return self._texts(part, before)[0]

    def _assigned(self, name: str) -> Iterator[tuple[int, ast.expr]]:
        for node in ast.walk(self.scope):
            if isinstance(node, ast.Assign):
                target, value = node.targets[0], node.value
                is_paired = isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple)
                pairs = zip(target.elts, value.elts, strict=False) if is_paired else [(target, value)]
                yield from ((node.lineno, each) for named, each in pairs if getattr(named, "id", "") == name)


def rules_page() -> str:
    texts = defaultdict(list)
    for call in _calls():
        if call.name == "Rule":
            texts[call.argument(0, "id")[0]] += call.argument(1, "text")
    ids = sorted((id for id in texts if re.fullmatch(r"R\d+", id)), key=lambda id: int(id[1:]))
    return page("Assumed rules", _RULES, table(("Id", "Rule"), [(id, _joined(texts[id])) for id in ids]))


def conditions_page() -> str:
    findings, advice = defaultdict(list), defaultdict(list)
    for call in _calls():
        if call.name in ("Condition", "_Misuse"):  # the second is a misused link's
            found = call.argument(0, "id"), call.argument(1, "finding"), call.argument(2, "advice")
        elif call.name == "condition" and call.argument(None, "id"):
            found = call.argument(None, "id"), call.argument(0), call.argument(None, "advice")
        elif call.name == "condition":  # a remedy's, which takes the worksheet first
            found = call.argument(1), call.argument(2), []
        else:
            continue
        for id in _ids(found[0]):
            findings[id] += found[1]
            advice[id] += found[2]
    rows = [(f"`{id}`", _joined(findings[id]), _joined(advice[id])) for id in sorted(findings)]
    return page("Conditions", _CONDITIONS, table(("Id", "The sheet says", "Advice"), rows))


def errors_page() -> str:
    findings = defaultdict(list)
    for call in _calls():
        if call.name == "omission":
            findings["missing"] += call.argument(None, "finding") or ["is missing."]
        elif call.name in _ERROR_FINDINGS:
            for id in _ids(call.argument(None, "id") or ["invalid"]):
                findings[id] += call.argument(_ERROR_FINDINGS[call.name], "finding")
    rows = [(f"`{id}`", _joined(_clearest(findings[id]))) for id in sorted(findings)]
    return page("Errors", _ERRORS, table(("Id", "For example"), rows))


def _ids(texts: list[str]) -> list[str]:
    return [id for text in texts if re.fullmatch(rf"[a-z][a-z_0-9{_GAP}]*", id := text.partition(".")[0])]


def _clearest(findings: list[str]) -> list[str]:
    """Return the few findings with the fewest gaps. One in lower case continues the name of a key or a file."""
    ranked = sorted(filter(_has_words, set(findings)), key=lambda text: (text.count(_GAP), len(text), text))
    return [f"{_GAP} {text}" if text[0].islower() else text for text in ranked[:_EXAMPLES]]


def _has_words(text: str) -> bool:
    return bool(re.search("[a-z]", text))


def _joined(texts: list[str]) -> str:
    return "<br>".join(re.sub(f"{_GAP}+", _GAP, text) for text in dict.fromkeys(texts) if _has_words(text))


@cache
def _calls() -> list[_Call]:
    calls = []
    for file in sorted(PACKAGE.rglob("*.py"), key=lambda file: file.as_posix()):
        module = ".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")
        tree = ast.parse(file.read_text(encoding="utf-8"))
        scopes = [tree, *(node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))]
        innermost = {node: scope for scope in scopes for node in ast.walk(scope) if isinstance(node, ast.Call)}
        for node, scope in innermost.items():
            calls.append(_Call(getattr(node.func, "id", "") or getattr(node.func, "attr", ""), node, scope, module))
    return calls
