"""Normalizing a file's tables: keys and choices get their standard spelling, numbers are parsed, blanks become None."""

import datetime
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from calcreport.errors import InvalidValueError, Problem, file_error, problem_from
from calcreport.spec import limits
from calcreport.spec.document import REFUSED, Document, KeyPath, add_problem, dotted, key_parts
from calcreport.spec.links import link_in
from calcreport.spec.messages import UNKNOWN_KEY, accepted_values, quoted, unknown_key
from calcreport.spec.notation.dates import iso_date
from calcreport.spec.notation.marks import Marks, disambiguate
from calcreport.spec.notation.numerals import TWO_WAYS, Exact, parse_number
from calcreport.spec.quantities import Quantity
from calcreport.spec.shapes import Shape, spelling

_BOOLEANS = dict.fromkeys(("true", "yes", "y", "on", "1"), True) | dict.fromkeys(
    ("false", "no", "n", "off", "0"), False
)
_US_PROJECT = {"units": "us", "paper": "letter"}
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_SPACES = re.compile(r"[^\S\n]+")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class NormalizedFile:
    """A file's normalized `tables`. `invalid` has the path of each key that was refused, and so is absent from them."""

    def __init__(self, document: Document, shape: Shape) -> None:
        if not isinstance(document.tables, dict):
            raise file_error(document.name, "is not a table of keys.", "Give each value under its key.", id="syntax")
        self.document, self._shape = document, shape
        self._numerals: set[str] = set()
        self._marks: Marks | None = None
        self._run()
        if any(map(TWO_WAYS.search, self._numerals)):
            self._marks = Marks.shown_by(self._numerals)
            self._run()

    def _run(self) -> None:
        self.invalid: set[KeyPath] = set()
        self.problems = list(self.document.problems)
        self.unknown: dict[Problem, KeyPath] = {}
        self.non_ascii: dict[KeyPath, str] = {}  # the texts that a font may lack
        self._known: dict[tuple[Shape, str], Any] = {}
        self.tables = self._table(self.document.tables, self._shape, ())

    def locate(self, path: KeyPath, problem: Problem) -> Problem:
        """Return the problem with the key, calc, file and line of `path`."""
        key, calc = path, ""
        if len(path) > 1 and path[0] == "calc" and isinstance(path[1], int):
            key, calc = path[2:], self._calc_name(path[1])
        return problem._replace(key=dotted(key), calc=calc, file=self.document.name, place=self.document.place(path))

    def explained(self, problem: Problem, calc_keys: Sequence[str]) -> Problem:
        """Add advice to an unknown key's problem, once the calc's method is known. Other problems are unchanged."""
        path = self.unknown.get(problem)
        return self.locate(path, unknown_key(path, self._shape, calc_keys)) if path else problem

    def _calc_name(self, index: int) -> str:
        calcs = _written(self.document.tables, "calc")
        name = _written(calcs[index] if isinstance(calcs, list) and index < len(calcs) else calcs, "id")
        return (_cleaned(str(name))[:40] if isinstance(name, str | int) else "") or f"number {index + 1}"

    def _is_us(self) -> bool:
        project = _written(self.document.tables, "project")
        return all(spelling(_written(project, key) or usual) == usual for key, usual in _US_PROJECT.items())

    def _refuse(self, path: KeyPath, problem: Problem) -> None:
        self.invalid.add(path)
        add_problem(self.problems, self.locate(path, problem))

    def _table(self, written: dict[Any, Any], shape: Shape, path: KeyPath) -> dict[str, Any]:
        table: dict[str, Any] = {}
        for key, value in written.items():
            name = str(key)
            if name not in shape.keys and not shape.values:
                name, *inner = key_parts(_cleaned(name[:200]))
                value = {".".join(inner): value} if inner else value
            here, taken = (*path, name), shape.keys.get(name, shape.values)
            if value is REFUSED or (taken is None and isinstance(value, dict) and REFUSED in value.values()):
                self.invalid.add(here)
            elif taken is not None:
                self._put(table, name, self._value(value, taken, here), here)
            elif here != ("$schema",):  # editors find a JSON file's schema by it
                self._refuse(here, UNKNOWN_KEY)
                self.unknown[self.problems[-1]] = here
        return table

    def _put(self, table: dict[str, Any], name: str, value: Any, path: KeyPath) -> None:
        if name not in table:
            table[name] = value
        elif isinstance(value, dict) and isinstance(table[name], dict):
            for inner, entry in value.items():
                self._put(table[name], inner, entry, (*path, inner))
        else:
            self._refuse(path, Problem("is given twice.", id="duplicate", advice="Keep the one that you mean."))

    def _value(self, value: Any, shape: Shape, path: KeyPath) -> Any:
        if type(value) is str and (shape, value) in self._known:
            return self._known[shape, value]
        if value is None or (isinstance(value, str) and len(value) <= limits.TEXT_LENGTH and not _cleaned(value)):
            if isinstance(path[-1], int):
                self._refuse(
                    path, Problem("is empty.", advice=f"Give {accepted_values(shape)}, or remove it from the list.")
                )
            return None
        if isinstance(value, dict) and (shape.keys or shape.values):
            return self._table(value, shape, path)
        is_scalar = not isinstance(value, dict | list)
        if shape.items and not (is_scalar and (shape.scalars or shape.choices)):
            return self._list(value if isinstance(value, list) else [value], shape.items, path)
        try:
            if isinstance(value, list) and object in shape.scalars:
                return value
            if not (is_scalar and (shape.scalars or shape.choices)):
                raise InvalidValueError(f"{quoted(value)} is not valid here.", f"Give {accepted_values(shape)}.")
            return self._scalar(value, shape, path)
        except ValueError as error:
            self._refuse(path, problem_from(error))
            return None

    def _list(self, values: list[Any], shape: Shape, path: KeyPath) -> list[Any] | None:
        if path[-1] == "load" and len(values) > limits.LOADS:
            self._refuse(path, limits.TOO_MANY_LOADS)
            return None
        return [self._value(value, shape, (*path, index)) for index, value in enumerate(values)]

    def _scalar(self, value: Any, shape: Shape, path: KeyPath) -> Any:
        if isinstance(value, datetime.date | datetime.time):
            return value.isoformat().removesuffix("T00:00:00")
        if isinstance(value, int | float) and abs(value) > 1e15:
            raise InvalidValueError("is too large a number.", f"Give {accepted_values(shape)}.", id="out_of_range")
        if not isinstance(value, str):
            return value
        if len(value) > limits.TEXT_LENGTH:
            finding = f"has {len(value):,} characters, and the limit is {limits.TEXT_LENGTH:,}."
            raise InvalidValueError(finding, "Shorten it.", id="over_limit")
        if control := _CONTROL.search(value):
            finding = f"contains U+{ord(control[0]):04X}, which is not a printing character."
            raise InvalidValueError(finding, "Type it again.")
        normalized = self._text(_cleaned(value), shape, path, isinstance(value, Exact))
        if isinstance(normalized, str) and not normalized.isascii():
            self.non_ascii[path] = normalized
        if type(value) is str:
            self._known[shape, value] = normalized
        return normalized

    def _text(self, text: str, shape: Shape, path: KeyPath, exact: bool) -> Any:
        if shape.choices and (choice := shape.choice_for(text)) is not None:
            return choice
        if bool in shape.scalars and text.lower() in _BOOLEANS:
            return _BOOLEANS[text.lower()]
        if datetime.date in shape.scalars:
            return iso_date(text, self._is_us())
        if len(path) < 4 and path[-1] in ("type", "method"):
            return re.sub(r"[\s_‐-―-]+", "-", text.lower())
        if Quantity not in shape.scalars and (str in shape.scalars or not shape.takes_number):
            return text or None
        if (object in shape.scalars and text.startswith("[")) or link_in(text):
            return text
        if Quantity in shape.scalars and text[-1:].isdigit() and not any(map(str.isalpha, text)):
            return text  # that it has no unit matters more than how its number reads
        if not exact:
            self._numerals.add(text)
            if self._marks is not None:
                text = disambiguate(text, self._marks, self.document.semicolons)
            elif TWO_WAYS.search(text):
                return text  # until the whole file has been seen
        return text if Quantity in shape.scalars else parse_number(text)


@lru_cache(maxsize=1024)
def _cleaned(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return _SPACES.sub(" ", text.replace("\r\n", "\n")).strip()


def _written(table: Any, name: str) -> Any:
    """Return a key's value from a table that has not been normalized yet, or None."""
    if not isinstance(table, dict):
        return None
    return table.get(name) or next((value for key, value in table.items() if key_parts(str(key)) == (name,)), None)
