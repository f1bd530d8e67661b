"""Recognizing the kinds of load in a load case's name, such as "D + 0.6W" or "Snow"."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from calcreport.engine.worksheet import Worksheet
from calcreport.standards.asce_7.editions import KINDS, WIND_AND_EARTHQUAKE

_SPELLINGS = {"D": "DL", "L": "LL", "Lr": "LR RL RLL", "S": "SL", "R": "", "W": "WL", "E": "EL EQ Eh Ev QE", "H": ""}
_SYMBOLS = {symbol: kind for kind, others in _SPELLINGS.items() for symbol in (kind, *others.split())}
_WORDS = {name.replace(" ", ""): kind for kind, name in KINDS.items()} | {"seismic": "E", "earth": "H"}
_NEUTRAL = {"load", "loads", "only", "and", "or", "plus", "asd", "lrfd", "lc", "max", "floor", "deck", "roof"}
_NEUTRAL |= {"uplift", "shear", "tension", "lateral", "reaction", "pressure", "suction", "service", "factored"}


class LoadName(NamedTuple):
    kinds: frozenset[str]  # by ASCE 7's symbols
    is_only_loads: bool  # the name has no other words, so the case has only these loads


@lru_cache(maxsize=1024)
def parse_load_name(name: str) -> LoadName:
    words = re.findall(r"[A-Za-z]+", re.sub(r"(?i)roof[ -]live", "rooflive", name.rpartition(":")[2]))
    spelled = {_WORDS[word.lower()] for word in words if word.lower() in _WORDS}
    symbols = {_SYMBOLS[word] for word in words if word in _SYMBOLS}
    is_only_loads = all(word in _SYMBOLS or word.lower() in _WORDS or word.lower() in _NEUTRAL for word in words)
    # Among other words, a lone letter may be a grid line or a compass point.
    is_sum = is_only_loads or "+" in name or re.search(r"\d(W|E)\b", name)
    kinds = frozenset(spelled | symbols if is_sum else spelled)
    return LoadName(kinds, is_only_loads and bool(kinds))


def normalize_kind(typed: object) -> object:
    """Return ASCE 7's symbol for another spelling of a kind, such as "Dead" or "DL". Anything else is unchanged."""
    word = re.sub(r"(?i)[\s_-]+|(?:load|pressure)$", "", typed.strip()) if isinstance(typed, str) else ""
    return _WORDS.get(word.lower()) or _SYMBOLS.get(word.upper(), typed)


def contradicts(name: str, kind: str) -> bool:
    """Return whether a load's name suggests another kind, several kinds, or a load that is already factored."""
    parsed = parse_load_name(name)
    has_factor = bool(re.search(r"\d?\.\d+\s*[*×x]?\s*[DLSWEH]", name))
    is_asd_level = kind in WIND_AND_EARTHQUAKE and "ASD" in name.upper()
    is_other_kind = parsed.is_only_loads and parsed.kinds not in ({kind}, {kind.removesuffix("r")})
    return has_factor or is_asd_level or is_other_kind


def flag_uncombined_cases(work: Worksheet, names: Sequence[str]) -> None:
    """Raise a condition if two cases are each named for one kind of load, and no case combines those kinds."""
    parsed = [parse_load_name(name) for name in names]
    alone = {
        kind: name
        for name, each in zip(names, parsed, strict=True)
        if each.is_only_loads and len(each.kinds) == 1
        for kind in each.kinds
    }
    for first, second in combinations(alone, 2):
        pair = {first, second}
        act_together = not (pair <= {"W", "E"} or pair <= {"Lr", "S", "R"})
        if act_together and not any(pair <= each.kinds for each in parsed):
            work.condition(
                f'The cases "{alone[first]}" and "{alone[second]}" are each checked alone, so {KINDS[first]} and '
                f"{KINDS[second]} load are never added.",
                "load",
                id="cases_never_added",
                advice="Give their combination as a case; or with an NDS method, give each its kind, "
                f'such as kind = "{first}".',
            )
            return
