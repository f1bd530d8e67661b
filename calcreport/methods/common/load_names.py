"""What a load case's name says of the loads in it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

_SYMBOLS = {
    "D": "D",
    "DL": "D",
    "L": "L",
    "LL": "L",
    "Lr": "Lr",
    "LR": "Lr",
    "RL": "Lr",
    "RLL": "Lr",
    "S": "S",
    "SL": "S",
}
_SYMBOLS |= {"R": "R", "W": "W", "WL": "W", "E": "E", "EL": "E", "EQ": "E", "Eh": "E", "Ev": "E", "QE": "E"}
_WORDS = {"dead": "D", "live": "L", "rooflive": "Lr", "snow": "S", "rain": "R", "wind": "W"}
_WORDS |= dict.fromkeys(("seismic", "earthquake"), "E")
_NEUTRAL = {"load", "loads", "only", "and", "or", "plus", "asd", "lrfd", "lc", "max", "floor", "deck", "roof"}
_NEUTRAL |= {"uplift", "shear", "tension", "lateral", "reaction", "pressure", "suction", "service", "factored"}
_IN_WORDS = {"D": "dead", "L": "live", "Lr": "roof live", "S": "snow", "R": "rain", "W": "wind", "E": "earthquake"}


class NamedLoads(NamedTuple):
    kinds: frozenset[str]  # by ASCE 7's symbols
    is_whole: bool  # the name holds nothing else, so the case has these loads alone


@lru_cache(maxsize=1024)
def loads_named(name: str) -> NamedLoads:
    words = re.findall(r"[A-Za-z]+", re.sub(r"(?i)roof[ -]live", "rooflive", name.rpartition(":")[2]))
    spelled = {_WORDS[word.lower()] for word in words if word.lower() in _WORDS}
    symbols = {_SYMBOLS[word] for word in words if word in _SYMBOLS}
    is_whole = all(word in _SYMBOLS or word.lower() in _WORDS or word.lower() in _NEUTRAL for word in words)
    # Among other words, a lone letter may be a grid line or a compass point.
    is_a_sum = is_whole or "+" in name or re.search(r"\d(W|E)\b", name)
    kinds = frozenset(spelled | symbols if is_a_sum else spelled)
    return NamedLoads(kinds, is_whole and bool(kinds))


def kind_spelled(typed: object) -> object:
    """`Dead` and `DL` are D. Anything else is left as it is."""
    word = re.sub(r"(?i)[\s_-]+|load$", "", typed.strip()) if isinstance(typed, str) else ""
    return _WORDS.get(word.lower()) or _SYMBOLS.get(word.upper(), typed)


def belies(name: str, kind: str) -> bool:
    """Whether a name is that of another load, of several, or of one that is factored already."""
    named = loads_named(name)
    is_factored = re.search(r"\d?\.\d+\s*[*×x]?\s*[DLSWE]", name) or (kind in ("W", "E") and "ASD" in name.upper())
    return bool(is_factored) or (named.is_whole and named.kinds not in ({kind}, {kind.removesuffix("r")}))


def never_added(names: Sequence[str]) -> str:
    """A sentence on two cases that each hold one kind of load, and that no case holds together; or else nothing."""
    named = [loads_named(name) for name in names]
    alone = {
        kind: name
        for name, each in zip(names, named, strict=True)
        if each.is_whole and len(each.kinds) == 1
        for kind in each.kinds
    }
    for first, second in combinations(alone, 2):
        pair = {first, second}
        acts_together = not (pair <= {"W", "E"} or pair <= {"Lr", "S", "R"})
        if acts_together and not any(pair <= each.kinds for each in named):
            return (
                f'The cases "{alone[first]}" and "{alone[second]}" are each checked alone, so {_IN_WORDS[first]} and '
                f"{_IN_WORDS[second]} load are never added. Give their combination as a case; or with an NDS method, "
                f'give each its kind, such as kind = "{first}".'
            )
    return ""
