"""The search: patterns in order of size, each moved about on the members until it passes or cannot be bettered."""

import heapq
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcreport.errors import Problem, SpecError
from calcreport.sizing.hardware import ladders
from calcreport.sizing.joint import EVERY, Changes, Joint
from calcreport.sizing.placing import MOST_PER_ROW, MOST_ROWS, Pattern, Placings, has_a_short_end
from calcreport.sizing.sizes import Fastener
from calcreport.sizing.stock import lengths
from calcreport.sizing.trial import Trial, work
from calcreport.spec.quantities import Quantity

# No change of spacing makes up for fasteners that are overloaded by more than this.
_BEYOND_SPACING = 1.5
_NO_BETTER = 0.999


class _Waiting(NamedTuple):
    """A pattern to be tried, in the order of "smallest". No two have the same first four fields."""

    total: int
    diameter: float
    pattern: Pattern
    fastener: Fastener
    before: Trial | None  # the last try with as many rows


class Search:
    def __init__(self, joint: Joint, diameters: Sequence[Quantity], free_ends: bool = False) -> None:
        self._joint, self.diameters, self.free_ends = joint, diameters, free_ends
        self._ladders = ladders(joint)
        self._waiting: list[_Waiting] = []
        self.failed: list[Trial] = []
        self.incomplete: list[Trial] = []  # nothing fails, but a check is missing an input
        self.refusals: list[Problem] = []

    @property
    def worth_trying(self) -> list[Quantity]:
        return [size for size in self.diameters if not self.free_ends or has_a_short_end(self._joint, size)]

    def with_longer_ends(self) -> "Search":
        """A search that may lengthen the end distances, and that knows what this one has found wanting."""
        search = Search(self._joint, self.diameters, free_ends=True)
        search.failed, search.incomplete = list(self.failed), list(self.incomplete)
        search.refusals = list(self.refusals)
        return search

    def passing(self, most: int = MOST_ROWS * MOST_PER_ROW) -> Iterator[Trial]:
        """The fewest fasteners that pass, if no more than `most`; then the fewest of a thinner size, and so on."""
        self._wait_for_one_of_each()
        thinnest = math.inf
        while self._waiting and self._waiting[0].total <= most:
            _, size, pattern, fastener, before = heapq.heappop(self._waiting)
            trial = self.attempt(fastener, pattern, {}) if size < thinnest else None
            if trial and trial.passes:
                thinnest = size
                yield self.shortest(trial)
            elif trial and trial.failures and not self._joint.has_a_lever_arm:
                self._wait_for_larger(trial, before)

    def attempt(self, fastener: Fastener, pattern: Pattern, repeated: Changes) -> Trial | None:
        """One pattern at its best placing, with any spacing on center. One that does not pass is remembered."""
        trial = self._best_placing(fastener, pattern, repeated)
        if trial and not trial.passes:
            (self.failed if trial.failures else self.incomplete).append(trial)
        return trial

    def at_its_best(self, failed: Trial) -> Trial:
        """The same fasteners, placed as well as they can be however far they are from passing."""
        repeated = {key: size for key, size in failed.placing.items() if key == EVERY}
        placed = self._best_placing(failed.fastener, failed.pattern, repeated, hopeless=math.inf)
        return placed if placed and placed.failures else failed

    def _wait(self, fastener: Fastener, pattern: Pattern, before: Trial | None) -> None:
        heapq.heappush(self._waiting, _Waiting(pattern.total, fastener.diameter.magnitude, pattern, fastener, before))

    def _wait_for_one_of_each(self) -> None:
        joint = self._joint
        # A longer screw holds no less, so the longest shows whether any length will do,
        # unless the engineer's own has more thread.
        own = joint.length if joint.size("fastener.thread_length") else None
        first = Pattern(*joint.pattern) if joint.has_a_lever_arm else Pattern(1, 1)
        for diameter in self.worth_trying:
            options = lengths(joint, diameter)
            for length in options:
                if length is options[-1] or length is own:
                    self._wait(Fastener(diameter, length), first, None)

    def _wait_for_larger(self, trial: Trial, before: Trial | None) -> None:
        """Queue what might pass. More fasteners fix neither a limit nor a check that they have not helped so far."""
        if trial.breaks_a_limit or (before and before.pattern.per_row > 1 and _is_stuck(trial, before)):
            return
        rows, per_row = trial.pattern
        # No fastener of a group holds more than one does alone.
        is_alone = trial.pattern.total == 1
        needed = trial.fastener_utilization * _NO_BETTER if is_alone else 0
        for row_count in range(1, MOST_ROWS + 1) if is_alone else [rows]:
            least = per_row + 1 if row_count == rows else 1
            wanted = min(max(least, math.ceil(needed / row_count)), MOST_PER_ROW)
            # Where enough will not fit, the most that do are tried, to show how near they come.
            patterns = (Pattern(row_count, count) for count in range(wanted, least - 1, -1))
            if pattern := next((p for p in patterns if self._placings(trial.fastener, p).fit()), None):
                self._wait(trial.fastener, pattern, trial if row_count == rows else None)

    def _placings(self, fastener: Fastener, pattern: Pattern, repeated: Changes | None = None) -> Placings:
        return Placings(self._joint, fastener, pattern, self.free_ends, repeated or {})

    def _best_placing(
        self, fastener: Fastener, pattern: Pattern, repeated: Changes, hopeless: float = _BEYOND_SPACING
    ) -> Trial | None:
        """Start from the usual placing, and take any one change that brings it nearer to passing."""
        placings = self._placings(fastener, pattern, repeated)
        choice = placings.first()
        best = self._try(fastener, pattern, placings.changes(choice)) if choice else None
        if choice is None or best is None:
            return None
        untried, seen = placings.moves(best.is_near), [placings.changes(choice)]
        while untried and best.failures and (best.breaks_a_limit or best.fastener_utilization < hopeless):
            step = untried.pop(0)
            moved = placings.moved(choice, step)
            placing = placings.changes(moved)
            if placing is None or placing in seen:
                continue
            seen.append(placing)
            trial = self._try(fastener, pattern, placing)
            if trial and trial.is_nearer_than(best):
                best, choice, untried = trial, moved, [step, *placings.moves(trial.is_near)]
        return best

    def shortest(self, trial: Trial) -> Trial:
        options = lengths(self._joint, trial.fastener.diameter)
        for length in options[: options.index(trial.fastener.length)]:
            shorter = self._work(trial.fastener._replace(length=length), trial.pattern, trial.placing)
            if shorter and shorter.passes:
                return shorter
        return trial

    def _try(self, fastener: Fastener, pattern: Pattern, placing: Changes | None) -> Trial | None:
        """With a thicker plate and a deeper anchor, for as long as those help."""
        trial = self._work(fastener, pattern, placing)
        for ladder in self._ladders:
            for rung in ladder.rungs:
                if trial is None or not trial.overload(ladder.part):
                    break
                stronger = self._work(fastener, pattern, trial.placing | rung)
                if stronger is None or stronger.overload(ladder.part) > _NO_BETTER * trial.overload(ladder.part):
                    break
                trial = stronger
        return trial

    def _work(self, fastener: Fastener, pattern: Pattern, placing: Changes | None) -> Trial | None:
        try:
            return work(self._joint, fastener, pattern, placing) if placing else None
        except SpecError as error:
            self.refusals += error.problems
            return None


def _is_stuck(trial: Trial, before: Trial) -> bool:
    earlier = before.ratios
    return any(check in earlier and ratio > _NO_BETTER * earlier[check] for check, ratio in trial.ratios.items())
