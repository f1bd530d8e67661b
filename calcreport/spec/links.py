"""Links, which take a quantity from another calc's results, as "V from D1" does, or one of its reactions."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from calcreport.errors import Problem
from calcreport.spec.document import KeyPath, Table
from calcreport.spec.quantities import Quantity
from calcreport.spec.shapes import Shape

REACTION = "reaction"  # the key of a load that names another calc
LINKING_KEYS = (REACTION, "support", "times", "as", "name")  # those that any such load may have
BROKEN_LINK = "broken_link"  # the id of a problem with a link itself, rather than with its value
_LINK = re.compile(r"([-−]?) ?([^\W\d_][^\s=]{0,39}) from (\S.{0,49})", re.IGNORECASE)


class LinkText(NamedTuple):
    typed: str
    result: str
    calc: str
    sign: int
    before: str = ""  # "w = ", in a step that names what it takes
    takes: Shape | None = None  # None where any dimension will do


def provider_has_error(link: LinkText) -> Problem:
    finding = f'"{link.typed}" has no value, because calc {link.calc} has an error.'
    return Problem(finding, id=BROKEN_LINK, advice="Correct that first.")


def part_of(entry: str, name: str) -> str:
    """Return the key of one of the loads that the program writes from an entry's reaction: load[1].reaction.D."""
    return f"{entry}.{REACTION}.{name}"


def entry_of(part: str) -> str:
    return part.partition(f".{REACTION}")[0]


def typed_key(key: str) -> str:
    """Return the key that the engineer typed: a reaction's own, for any key of its parts."""
    return "".join(key.partition(f".{REACTION}")[:2])


def typed_entries(entries: dict[str, Any]) -> dict[str, Any]:
    """Return a calc's entries without the loads that the program wrote from a reaction, except for their position."""
    parts = {key.removesuffix(f".{REACTION}"): part for key, part in entries.items() if key.endswith(f"].{REACTION}")}

    def is_typed(key: str, value: Any) -> bool:
        load = key.partition(".")[0]
        is_position = isinstance(value, Quantity) and not value.dimension.force
        return load not in parts or (is_position and entry_of(parts[load]) == load)

    return {key: value for key, value in entries.items() if is_typed(key, value)} if parts else entries


def link_in(text: str) -> LinkText | None:
    found = _LINK.fullmatch(text)
    return LinkText(text, found[2], found[3], -1 if found[1] else 1) if found else None


def links_in(table: Table, calc: Shape) -> dict[KeyPath, LinkText]:
    """Return the links in an expanded calc, by path. Text such as a title or a note is never a link."""
    links = {}
    for path, text in _candidates(table, ()):
        shape = calc.find(path)
        if path[-1] == "given" and path[0] == "step":
            symbol, _, value = (part.strip() for part in text.rpartition("="))
            if link := link_in(value):
                links[path] = link._replace(before=f"{symbol or link.result} = ")
        elif shape and (link := link_in(text)):
            if path[0] == "givens":
                links[path] = link
            elif Quantity in shape.scalars or shape.takes_number:
                links[path] = link._replace(takes=shape)
    loads = table.get("load")
    for index, load in enumerate(loads if isinstance(loads, list) else ()):
        if isinstance(load, dict) and load.get(REACTION) is not None:
            links["load", index, REACTION] = LinkText(str(load[REACTION]), REACTION, str(load[REACTION]).strip(), 1)
    return links


def _candidates(holder: Any, path: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    for name, value in holder.items() if type(holder) is dict else enumerate(holder):
        if isinstance(value, str):
            if " from " in value.lower():
                yield (*path, name), value
        elif type(value) in (dict, list):
            yield from _candidates(value, (*path, name))
