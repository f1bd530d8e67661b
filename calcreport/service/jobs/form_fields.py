"""Which of a calc's fields shows a key, and what its method calls that field."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from calcreport.keys.declaring import Key
from calcreport.methods.common.method import Method
from calcreport.methods.registry import all_methods, vocabulary
from calcreport.spec.document import KeyPath, Table, undotted, value_at
from calcreport.spec.shapes import Shape
from calcreport.standards.asce_7.editions import KINDS

_OF_A_JOINTS_MEMBER = ("species", "grade", "thickness", "width")
_OF_LUMBER = ("species", "grade", "plies", "breadth", "depth")
# The keys that a table's `size` can give, as "2x10 DF #2" does.
KEYS_IN_SIZE = {
    "main": _OF_A_JOINTS_MEMBER,
    "side": _OF_A_JOINTS_MEMBER,
    "member": _OF_LUMBER,
    "plate": _OF_LUMBER,
    "fastener": ("diameter", "length"),
}
_LABEL_STANDS_ALONE = ("braced.", "layout.", "service.", "readings.", "fastener.washer_", "fastener.hole_")


def keys_and_tables(keys: Mapping[str, Key[Any]], prefix: str = "") -> Iterator[tuple[str, Key[Any]]]:
    """Yield every key and every table by its dotted name."""
    for name, key in keys.items():
        yield prefix + name, key
        yield from keys_and_tables(key.taken, f"{prefix}{name}.")


@cache
def _declared(method: Method) -> dict[str, Key[Any]]:
    return dict(keys_and_tables(method.inputs.declared()))


class FormFields:
    """The fields of one calc as it was typed. With no calc, they are those of the whole schema."""

    def __init__(self, calc: Table | None = None) -> None:
        self._calc = calc or {}
        kind = str(self._calc.get("type"))
        name = self._calc.get("method") or vocabulary().implied_methods.get(kind)
        method = next((each for each in all_methods() if (each.type, each.name) == (kind, name)), None)
        self.declared = _declared(method) if method else {}

    def exists(self, key: str) -> bool:
        return shape_at(undotted(key)) is not None

    def is_given(self, key: str) -> bool:
        return value_at(self._calc, undotted(key)) not in (None, "")

    def showing(self, key: str) -> str:
        """Return the field that holds a key's value: its table's size, if the value came from that."""
        table, _, name = key.partition(".")
        is_in_size = name in KEYS_IN_SIZE.get(table, ()) and self.is_given(f"{table}.size")
        return f"{table}.size" if is_in_size and not self.is_given(key) else key

    def label(self, key: str) -> str:
        """Return a key in words: `main.end_distance` is "main member's end distance"."""
        path, words = undotted(key), list[str]()
        if path[:1] == ("givens",) and len(path) > 1:
            return f"given {key.partition('.')[2]}"
        for at, part in enumerate(path, 1):
            if path[0] == "load" and at == 2 and (by_kind := self._load_by_kind(path)):
                words[-1] = by_kind
                if self._holds_only(path):
                    break
            elif isinstance(part, int):
                words[-1] = f"{words[-1].removesuffix('s')} {part + 1}"
            else:
                named = self.declared.get(_unnumbered(path[:at])) or shape_at(path[:at])
                words.append(_in_lower_case(named.label if named else "") or part.replace("_", " "))
        if "exclude" in path[:-1]:
            return "reason for excluding the " + "'s ".join([*words[:-2], words[-1]])
        if key.startswith(_LABEL_STANDS_ALONE) or (len(path) == 2 and words[0].split()[0] in words[-1].split()):
            return words[-1]
        is_a_members = len(path) == 2 and path[0] in ("main", "side")
        return ("'s " if is_a_members else ", " if "[" in key else " ").join(words)

    def _load_by_kind(self, path: KeyPath) -> str:
        """Return what the form calls a load, such as "dead load", if no other is of its kind."""
        kind, loads = value_at(self._calc, (*path[:2], "kind")), self._calc.get("load")
        if not (isinstance(path[1], int) and isinstance(kind, str) and kind in KINDS and isinstance(loads, list)):
            return ""
        return f"{KINDS[kind]} load" if sum(value_at(load, ("kind",)) == kind for load in loads) == 1 else ""

    def _holds_only(self, path: KeyPath) -> bool:
        """Return whether a load by kind has no other key than this one."""
        return len(path) == 3 and path[2] != "kind" and value_at(self._calc, path[:2]).keys() == {"kind", path[2]}

    def links(self, keys: Iterable[str]) -> list[dict[str, Any]]:
        """Return the `key` and the label, as `text`, of each of these keys that has a field."""
        return [{"text": self.label(key), "key": key} for key in dict.fromkeys(keys) if self.exists(key)]

    def to_change(self, keys: Iterable[str]) -> list[dict[str, Any]]:
        """Return links to the fields behind a check or a condition, with those that are `given` first."""
        shown = (self.showing(key) for key in keys if not key.endswith("].kind"))  # a load is not changed to pass
        links = [link | {"given": self.is_given(link["key"])} for link in self.links(shown)]
        return sorted(links, key=lambda link: (not link["given"], link["key"].startswith("load")))


def _in_lower_case(label: str) -> str:
    return label if label[:2].isupper() else label[:1].lower() + label[1:]


def _unnumbered(path: KeyPath) -> str:
    return ".".join(part for part in path if isinstance(part, str))


def shape_at(path: KeyPath) -> Shape | None:
    shape: Shape | None = vocabulary().spec if path[:1] == ("project",) else vocabulary().calc
    for part in path:
        if shape and isinstance(part, str) and shape.items:
            shape = shape.items  # `load.lateral` stands for every load's
        shape = shape and shape.find((part,))
    return shape
