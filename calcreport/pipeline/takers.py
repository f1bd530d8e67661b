"""What follows from all the calcs that take one reaction: its uplift is settled, or it is taken twice."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from calcreport.engine.calculation import Calculation, Note, Premise, Topic
from calcreport.engine.prose import listed
from calcreport.engine.reactions import TAKEN_TWICE, Reaction
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import Problem, sentences
from calcreport.pipeline.reactions import Brought
from calcreport.units import FORCE, at_most

_MAX_NAMED = 4


class Taker(NamedTuple):
    calc: str
    brought: Brought


class Takers:
    """The calcs that take each support's reaction."""

    def __init__(self) -> None:
        self._by_support: dict[tuple[str, int], list[Taker]] = {}

    def add(self, calc: str, brought: Iterable[Brought]) -> None:
        for each in brought:
            self._by_support.setdefault((each.taken.calc, each.taken.support), []).append(Taker(calc, each))

    def applied_to(self, calculation: Calculation, brought: Sequence[Brought]) -> Calculation:
        """Return a calculation with the uplift that others take settled, and a warning for what it takes twice."""
        if warnings := [
            Note(Topic.WARNING, each.finding, advice=each.advice, id=each.id)
            for each in self.duplicates(calculation.identity.id, brought)
        ]:
            calculation = replace(calculation, notes=(*calculation.notes, *dict.fromkeys(warnings)))
        return self._with_uplift_taken(calculation)

    def duplicates(self, calc: str, brought: Sequence[Brought]) -> Iterator[Problem]:
        """Yield a problem for each entry of a calc whose reaction it or another member takes as well."""
        for each in brought:
            taken = each.taken
            takers = self._by_support[taken.calc, taken.support]
            rivals = [taker for taker in takers if self._are_rivals(Taker(calc, each), taker)]
            if len(rivals) > 1 and not at_most(sum(taker.brought.taken.times for taker in rivals), 1):
                names = list(dict.fromkeys(taker.calc for taker in rivals))
                others = [f"{len(names) - _MAX_NAMED} more"] if len(names) > _MAX_NAMED + 1 else names[_MAX_NAMED:]
                count = "twice" if len(rivals) == 2 else f"{len(rivals)} times"
                finding = f"The reaction of {each.source} is taken {count}, by {listed(names[:_MAX_NAMED] + others)}."
                advice = "Check its calc and support. Where it is shared, give each share in times."
                yield Problem(finding, f"{taken.key}.reaction", id=TAKEN_TWICE, advice=advice)

    def _are_rivals(self, first: Taker, second: Taker) -> bool:
        """Return whether two entries that take one reaction seem to count the same load.

        A connection rightly takes the same reaction as the member below it, and as other connections there. A row of
        members on center may bear on several beams, unless that leaves another of its supports with nothing under it.
        """
        one, other, is_row = first.brought.taken, second.brought.taken, bool(first.brought.reaction.spacing)
        if first.calc == second.calc:
            (start, end), (other_start, other_end) = one.extent, other.extent
            return not is_row or one.extent == other.extent or (start < other_end and other_start < end)
        supports = (reaction.support for reaction in first.brought.provider.calculation.reactions)
        is_shared_row = is_row and all((one.calc, support) in self._by_support for support in supports)
        return one.by_member and other.by_member and not is_shared_row

    def _with_uplift_taken(self, calculation: Calculation) -> Calculation:
        raised = {condition.id for condition in calculation.conditions}
        held = {
            reaction: takers
            for reaction in calculation.reactions
            if reaction.uplift_id in raised and (takers := self._holding(calculation.identity.id, reaction.support))
        }
        if not held:
            return calculation
        settled, work = {reaction.uplift_id for reaction in held}, Worksheet(calculation.system)
        texts = [_statement(work, each, takers, len(calculation.reactions) > 1) for each, takers in held.items()]
        return replace(
            calculation,
            conditions=tuple(condition for condition in calculation.conditions if condition.id not in settled),
            premises=(*calculation.premises, Premise("Uplift", sentences(*texts))),
        )

    def _holding(self, calc: str, support: int) -> list[Taker]:
        return [taker for taker in self._by_support.get((calc, support), ()) if taker.brought.delivery.holds_down]


def _statement(work: Worksheet, reaction: Reaction, takers: Sequence[Taker], has_several: bool) -> str:
    """Return what takes a support's uplift. A member that carries it does not check the connection."""
    force, where = work.rounded(reaction.uplift, FORCE), f"support {reaction.support}" if has_several else "the base"
    is_connected = not all(taker.brought.taken.by_member for taker in takers)
    unchecked = "" if is_connected else ", through a hold-down that no calc checks"
    return f"{force} at {where} is taken by {listed(taker.calc for taker in takers)}{unchecked}."
