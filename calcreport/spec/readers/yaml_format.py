"""YAML, with every scalar kept as text until its key is known, so `no`, `010`, `1:30` and `1.10` are not altered."""

import re
from typing import Any, NamedTuple

import yaml

from calcreport.errors import SpecError, file_error
from calcreport.spec import limits
from calcreport.spec.document import Document, KeyPath, Repeated, key_parts
from calcreport.spec.notation.numerals import Exact
from calcreport.spec.readers.text_formats import syntax_error

_NULLS = ("", "~", "null", "Null", "NULL")
_DECIMAL = re.compile(r"[-+]?\d*\.\d+")
_PLAIN_TAGS = {
    None,
    "!",
    *(f"tag:yaml.org,2002:{tag}" for tag in ("str", "int", "float", "bool", "null", "map", "seq")),
}
_HINT = "Indent with spaces, and put quotes around a value that holds a colon or starts with a sign."
_SPLIT_NUMBER = re.compile(r"(?<=\d,)\d")  # inside braces, the 200 lb of 4,200 lb is a key
_CUT_SHORT = re.compile(r" #\S")


def read_yaml(name: str, text: str) -> Document:
    try:
        tables = _Builder(name, text).document()
    except yaml.YAMLError as error:
        mark, position = getattr(error, "problem_mark", None), getattr(error, "position", 0)
        line = mark.line + 1 if mark else text.count("\n", 0, position) + 1
        reason = getattr(error, "problem", None) or getattr(error, "reason", "it cannot be parsed")
        if "nesting depth" in str(reason):  # the scanner looks ahead, and may reach its own bound before ours
            raise limits.exceeded(name, limits.TOO_DEEP, f"line {line}") from error
        raise syntax_error(name, "YAML", str(reason), text, line, _HINT) from error

    def find_places() -> dict[KeyPath, str]:
        places: dict[KeyPath, str] = {}
        _Builder(name, text, places).document()
        return places

    return Document(name, tables, find_places)


class _Anchored(NamedTuple):
    value: Any
    values: int
    characters: int
    depth: int


class _Builder:
    """Builds tables from the parser's events, so that reading stops as soon as a limit is exceeded."""

    def __init__(self, name: str, text: str, places: dict[KeyPath, str] | None = None) -> None:
        self._name, self._text, self._places = name, text, places
        self._next = getattr(yaml, "CBaseLoader", yaml.BaseLoader)(text).get_event
        self._anchors: dict[str, _Anchored] = {}
        self._values = self._characters = self._deepest = 0

    def document(self) -> Any:
        self._next()
        if isinstance(self._next(), yaml.StreamEndEvent):
            return {}
        tables = self._node(self._next(), (), 1)
        self._next()
        if not isinstance(event := self._next(), yaml.StreamEndEvent):
            raise self._fault(
                "starts a second YAML document.", "Remove the `---`, and list every calc under one.", event
            )
        return tables

    def _fault(self, finding: str, advice: str, event: Any, id: str = "syntax") -> SpecError:
        return file_error(self._name, finding, advice, id=id, place=f"line {event.start_mark.line + 1}")

    def _count(self, event: Any, values: int, characters: int, depth: int) -> None:
        self._values += values
        self._characters += characters
        self._deepest = max(self._deepest, depth)
        if depth > limits.DEPTH:
            raise self._fault(limits.TOO_DEEP.finding, limits.TOO_DEEP.advice, event, "over_limit")
        if self._values > limits.VALUES:
            finding = f"with any aliases written out, it {limits.TOO_MANY_VALUES.finding}"
            raise self._fault(finding, limits.SPLIT_IT, event, "over_limit")
        if self._characters > limits.FILE_BYTES:
            raise self._fault(f"with its aliases written out, it {limits.TOO_LARGE}", "Use fewer.", event, "over_limit")

    def _node(self, event: Any, path: KeyPath, depth: int) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._fault(f"*{event.anchor} names no finished anchor.", f"Put &{event.anchor} above it.", event)
            anchored = self._anchors[event.anchor]
            self._count(event, anchored.values, anchored.characters, depth + anchored.depth)
            return anchored.value
        if event.tag not in _PLAIN_TAGS:
            raise self._fault(f'has the tag "{event.tag[:60]}".', "Remove it, or put the value in quotes.", event)
        if event.anchor is None:
            return self._content(event, path, depth)
        values, characters, deepest, self._deepest = self._values, self._characters, self._deepest, 0
        value = self._content(event, path, depth)
        size = (self._values - values, self._characters - characters, self._deepest - depth)
        self._anchors[event.anchor] = _Anchored(value, *size)
        self._deepest = max(self._deepest, deepest)
        return value

    def _content(self, event: Any, path: KeyPath, depth: int) -> Any:
        if not isinstance(event, yaml.ScalarEvent):
            self._count(event, 1, 0, depth)
            return self._mapping(path, depth) if isinstance(event, yaml.MappingStartEvent) else self._list(path, depth)
        self._count(event, 1, len(event.value), depth - 1)
        if event.style:
            return event.value
        if event.end_mark and _CUT_SHORT.match(self._text, event.end_mark.index):
            raise self._fault(
                "has a # that YAML takes for a comment.", "Quote the value, or put a space after #.", event
            )
        return None if event.value in _NULLS else Exact(event.value) if _DECIMAL.fullmatch(event.value) else event.value

    def _placed(self, path: KeyPath, event: Any) -> KeyPath:
        if self._places is not None:
            self._places[path] = f"line {event.start_mark.line + 1}"
        return path

    def _list(self, path: KeyPath, depth: int) -> list[Any]:
        items: list[Any] = []
        while not isinstance(event := self._next(), yaml.SequenceEndEvent):
            if len(items) == limits.CALCS and path == ("calc",):
                raise limits.exceeded(self._name, limits.TOO_MANY_CALCS)
            items.append(self._node(event, self._placed((*path, len(items)), event), depth + 1))
        return items

    def _mapping(self, path: KeyPath, depth: int) -> dict[str, Any]:
        table: dict[str, Any] = {}
        inherited: dict[str, Any] = {}
        while not isinstance(event := self._next(), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self._fault("has a key that is not a word.", "Write `key: value`.", event)
            key = event.value
            if event.start_mark and _SPLIT_NUMBER.match(self._text, event.start_mark.index):
                raise self._fault("has a number that YAML splits at its comma.", "Put the value in quotes.", event)
            value = self._node(self._next(), self._placed((*path, *key_parts(key)), event), depth + 1)
            if key != "<<":
                table[Repeated(key) if key in table else key] = value
                continue
            for other in value if isinstance(value, list) else [value]:
                if not isinstance(other, dict):
                    raise self._fault("merges something that is not a table.", "Write `<<: *anchor`.", event)
                for name, entry in other.items():
                    inherited.setdefault(name, entry)
        return inherited | table
