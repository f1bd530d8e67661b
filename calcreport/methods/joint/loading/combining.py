"""Loads by kind, put in every combination of ASCE 7."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.keys.loads import PARTS, CombiningKeys, Load
from calcreport.methods.joint.loading.actions import Action, Actions, cancels
from calcreport.methods.joint.loading.timing import Timing, of_a_combination, of_a_load
from calcreport.standards.asce_7.combinations import HALF_LIVE, Combination, patterns
from calcreport.standards.asce_7.editions import ASCE, EDITIONS
from calcreport.units import same

_PAIRED = {2018: "7-16", 2024: "7-22"}
_NOT_COVERED = (
    "Fluid, soil, flood, ice, self-straining and tornado loads, live load reduction, and the IBC's alternative "
    "combinations."
)


@dataclass(frozen=True, eq=False)
class Mix:
    """One combination, with the loads that act in it."""

    combination: Combination
    acting: Mapping[str, Action]  # by the formula's symbols
    is_whole: bool  # no load that it could hold is left out
    f_L: Value | None

    @cached_property
    def totals(self) -> dict[str, float]:
        """Of each part that is not zero, with its sign."""
        terms: dict[str, list[float]] = {}
        for symbol, action in self.acting.items():
            for name, part in action.parts.items():
                terms.setdefault(name, []).append(self.combination.factors[symbol] * part.magnitude)
        return {name: sum(terms[name]) for name in PARTS if name in terms and not cancels(terms[name])}

    @cached_property
    def name(self) -> str:
        terms = []
        for symbol, action in self.acting.items():
            factor = self.combination.factors[symbol] * (-1 if action.is_reversed else 1)
            symbol = {"E": "Eh" if action.overstrength == 1 else "Emh"}.get(symbol, symbol)
            which = f" ({action.name})" if action.name else ""
            terms.append(
                f"{'-' if factor < 0 else '+'} {'' if abs(factor) == 1 else f'{abs(factor):g}'}{symbol}{which}"
            )
        text = " ".join(terms)
        return text[2:] if text[0] == "+" else f"-{text[2:]}"

    @property
    def leading_entry(self) -> Load:
        """That of the wind or earthquake, if one acts."""
        return max(self.acting.values(), key=lambda action: (action.kind in ("W", "E"), bool(action.entries))).entries[
            0
        ]

    def solve(self, work: Worksheet, part: str, symbol: str) -> Value:
        formula = self.combination.formula
        given = {name: action.parts.get(part) for name, action in self.acting.items()} | {"f_L": self.f_L}
        arguments = {name: given.get(name) for name in formula.expression.parameters}
        return work.solve(formula.named(symbol, f"{PARTS[part].label}, combined"), **arguments)


@dataclass(frozen=True, eq=False)
class Combined:
    mix: Mix
    timing: Timing

    def covers(self, other: "Combined") -> bool:
        """Whether it is the other at a scale no less, for a time no shorter, so that the other cannot govern."""
        ours, theirs = self.mix.totals, other.mix.totals
        if ours.keys() != theirs.keys() or self.timing.factor > other.timing.factor:
            return False
        first, *scales = (ours[name] / theirs[name] for name in ours)
        is_alike = other.timing.is_increased or not self.timing.is_increased
        return is_alike and first >= 1 and all(same(first, scale) for scale in scales)


def follow_asce(work: Worksheet, calc: CombiningKeys, year: int) -> str:
    edition = calc.asce or _PAIRED[year]
    work.follow(EDITIONS[edition])
    if edition != _PAIRED[year]:
        text = (
            f"No edition of the IBC pairs ASCE {edition} with the {year} NDS. See which your jurisdiction has adopted."
        )
        work.note(Topic.WARNING, text)
    work.note(Topic.NOT_CHECKED, _NOT_COVERED, ASCE.at("chapter 2"))
    return edition


def half_live(work: Worksheet, calc: CombiningKeys, actions: Actions) -> Value | None:
    if "L" not in actions.by_kind or not calc.half_live_load:
        return None
    return work.constant(HALF_LIVE, "The live load is at most 100 psf, and not in a garage or a place of assembly.")


def mixes(actions: Actions, edition: str, is_lrfd: bool, f_L: Value | None) -> Iterator[Mix]:
    """None is given twice."""
    seen = set()
    for combination, kinds, is_whole in patterns(edition, is_lrfd, bool(f_L), frozenset(actions.by_kind)):
        dead = actions.resisting if combination.is_resisted else actions.by_kind.get("D", [None])[0]
        others = [kind for kind in kinds if kind != "D"]
        for chosen in product(*(actions.by_kind[kind] for kind in others)):
            known = {"D": dead, "Ev": dead and dead.vertical, **dict(zip(others, chosen, strict=True))}
            acting = {symbol: action for symbol in combination.factors if (action := known.get(symbol))}
            mix = Mix(combination, acting, is_whole, f_L)
            terms = frozenset((combination.factors[symbol], action) for symbol, action in acting.items())
            if acting and terms not in seen:
                seen.add(terms)
                yield mix


def combine(
    work: Worksheet, actions: Actions, edition: str, is_lrfd: bool, f_L: Value | None, is_increased: bool = False
) -> list[Combined]:
    """Every combination in full, and each with a load left out unless another covers it."""
    timings = {action: of_a_load(work, action, is_lrfd) for ways in actions.by_kind.values() for action in ways}
    if actions.resisting and actions.resisting not in timings:
        timings[actions.resisting] = of_a_load(work, actions.resisting, is_lrfd)
    kept: list[Combined] = []
    for mix in mixes(actions, edition, is_lrfd, f_L):
        if not mix.totals:
            continue
        acting = {symbol: timings[action] for symbol, action in mix.acting.items() if symbol != "Ev"}
        timing = of_a_combination(mix.combination, acting, edition)
        combined = Combined(mix, timing._replace(is_increased=is_increased and "E" in acting))
        if mix.is_whole or not any(other.covers(combined) for other in kept):
            kept.append(combined)
    return kept
