"""The search: try patterns from smallest to largest, adjusting each until it passes or stops improving."""

import heapq
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcreport.errors import Problem, SpecError
from calcreport.sizing.hardware import available_upgrades
from calcreport.sizing.joint import EVERY, Changes, Joint
from calcreport.sizing.placement import MAX_PER_ROW, MAX_ROWS, Pattern, Placements, has_short_end
from calcreport.sizing.sizes import FastenerSize
from calcreport.sizing.stock import lengths
from calcreport.sizing.trial import Trial, try_layout
from calcreport.spec.quantities import Quantity

# No change of spacing makes up for fasteners that are overloaded by more than this.
_MAX_FIXABLE_UTILIZATION = 1.5
_NO_GAIN = 0.999


class _Candidate(NamedTuple):
    """A pattern in the queue. Candidates sort smallest first, and no two share their first four fields."""

    total: int
    diameter: float
    pattern: Pattern
    fastener: FastenerSize
    previous: Trial | None  # the last trial with the same number of rows


class Search:
    def __init__(self, joint: Joint, diameters: Sequence[Quantity], may_extend_ends: bool = False) -> None:
        self._joint, self.diameters, self.may_extend_ends = joint, diameters, may_extend_ends
        self._upgrades = available_upgrades(joint)
        self._queue: list[_Candidate] = []
        self.failed: list[Trial] = []
        self.incomplete: list[Trial] = []  # nothing fails, but a check is missing an input
        self.refusals: list[Problem] = []

    @property
    def diameters_to_try(self) -> list[Quantity]:
        return [size for size in self.diameters if not self.may_extend_ends or has_short_end(self._joint, size)]

    def with_longer_ends(self) -> "Search":
        """Return a search that may increase the end distances, and that keeps this one's unsuccessful trials."""
        search = Search(self._joint, self.diameters, may_extend_ends=True)
        search.failed, search.incomplete = list(self.failed), list(self.incomplete)
        search.refusals = list(self.refusals)
        return search

    def passing(self, max_count: int = MAX_ROWS * MAX_PER_ROW) -> Iterator[Trial]:
        """Yield the passing layout with the fewest fasteners, then the fewest of each smaller diameter."""
        self._enqueue_each_diameter()
        smallest = math.inf
        while self._queue and self._queue[0].total <= max_count:
            _, size, pattern, fastener, previous = heapq.heappop(self._queue)
            trial = self.attempt(fastener, pattern, {}) if size < smallest else None
            if trial and trial.passes:
                smallest = size
                yield self.shortest(trial)
            elif trial and trial.failures and not self._joint.has_lever_arm:
                self._enqueue_larger_patterns(trial, previous)

    def attempt(self, fastener: FastenerSize, pattern: Pattern, on_center: Changes) -> Trial | None:
        """Try one pattern at its best placement, and record the trial if it does not pass."""
        trial = self._best_placement(fastener, pattern, on_center)
        if trial and not trial.passes:
            (self.failed if trial.failures else self.incomplete).append(trial)
        return trial

    def optimized(self, failed: Trial) -> Trial:
        """Return the best placement of a failed trial's fasteners, however far from passing they are."""
        on_center = {key: size for key, size in failed.placement.items() if key == EVERY}
        placed = self._best_placement(failed.fastener, failed.pattern, on_center, give_up_at=math.inf)
        return placed if placed and placed.failures else failed

    def _enqueue(self, fastener: FastenerSize, pattern: Pattern, previous: Trial | None) -> None:
        heapq.heappush(self._queue, _Candidate(pattern.total, fastener.diameter.magnitude, pattern, fastener, previous))

    def _enqueue_each_diameter(self) -> None:
        joint = self._joint
        # A longer screw is never weaker, so the longest shows whether any length passes.
        # The calc's own length is tried too if its thread is given, since that may be longer.
        own = joint.length if joint.magnitude("fastener.thread_length") else None
        first = Pattern(*joint.pattern) if joint.has_lever_arm else Pattern(1, 1)
        for diameter in self.diameters_to_try:
            options = lengths(joint, diameter)
            for length in options:
                if length is options[-1] or length is own:
                    self._enqueue(FastenerSize(diameter, length), first, None)

    def _enqueue_larger_patterns(self, trial: Trial, previous: Trial | None) -> None:
        """Queue the larger patterns that might pass.

        More fasteners cannot fix a violated limit, or a check that they have not improved so far.
        """
        if trial.violates_limit or (previous and previous.pattern.per_row > 1 and _has_stalled(trial, previous)):
            return
        rows, per_row = trial.pattern
        # A fastener in a group is never stronger than a single one.
        is_single = trial.pattern.total == 1
        needed = trial.fastener_utilization * _NO_GAIN if is_single else 0
        for row_count in range(1, MAX_ROWS + 1) if is_single else [rows]:
            minimum = per_row + 1 if row_count == rows else 1
            wanted = min(max(minimum, math.ceil(needed / row_count)), MAX_PER_ROW)
            # If enough will not fit, try as many as do, to report how close they come.
            patterns = (Pattern(row_count, count) for count in range(wanted, minimum - 1, -1))
            if pattern := next((p for p in patterns if self._placements(trial.fastener, p).fit()), None):
                self._enqueue(trial.fastener, pattern, trial if row_count == rows else None)

    def _placements(self, fastener: FastenerSize, pattern: Pattern, on_center: Changes | None = None) -> Placements:
        return Placements(self._joint, fastener, pattern, self.may_extend_ends, on_center or {})

    def _best_placement(
        self, fastener: FastenerSize, pattern: Pattern, on_center: Changes, give_up_at: float = _MAX_FIXABLE_UTILIZATION
    ) -> Trial | None:
        """Start from the usual placement, and take any step that brings it closer to passing."""
        placements = self._placements(fastener, pattern, on_center)
        position = placements.first()
        best = self._try_with_upgrades(fastener, pattern, placements.changes(position)) if position else None
        if position is None or best is None:
            return None
        untried, seen = placements.moves(best.is_near_passing), [placements.changes(position)]
        while untried and best.failures and not self._is_beyond_adjusting(best, give_up_at):
            step = untried.pop(0)
            moved = placements.moved(position, step)
            placement = placements.changes(moved)
            if placement is None or placement in seen:
                continue
            seen.append(placement)
            trial = self._try_with_upgrades(fastener, pattern, placement)
            if trial and trial.is_closer_than(best):
                best, position, untried = trial, moved, [step, *placements.moves(trial.is_near_passing)]
        return best

    def _is_beyond_adjusting(self, trial: Trial, give_up_at: float) -> bool:
        """Return whether the fasteners are so overloaded that no placement could make them pass."""
        # Under a moment, spreading a group lowers the load on each fastener without bound.
        resists_moment = self._joint.has_moment and trial.pattern.total > 1
        return not (trial.violates_limit or resists_moment) and trial.fastener_utilization >= give_up_at

    def shortest(self, trial: Trial) -> Trial:
        """Return the same layout with the shortest fastener that passes."""
        options = lengths(self._joint, trial.fastener.diameter)
        for length in options[: options.index(trial.fastener.length)]:
            shorter = self._try_layout(trial.fastener._replace(length=length), trial.pattern, trial.placement)
            if shorter and shorter.passes:
                return shorter
        return trial

    def _try_with_upgrades(self, fastener: FastenerSize, pattern: Pattern, placement: Changes | None) -> Trial | None:
        """Try a layout, thickening the plate and deepening the anchor for as long as that helps."""
        trial = self._try_layout(fastener, pattern, placement)
        for upgrades in self._upgrades:
            for step in upgrades.steps:
                if trial is None or not trial.overload(upgrades.part):
                    break
                stronger = self._try_layout(fastener, pattern, trial.placement | step)
                if stronger is None or stronger.overload(upgrades.part) > _NO_GAIN * trial.overload(upgrades.part):
                    break
                trial = stronger
        return trial

    def _try_layout(self, fastener: FastenerSize, pattern: Pattern, placement: Changes | None) -> Trial | None:
        try:
            return try_layout(self._joint, fastener, pattern, placement) if placement else None
        except SpecError as error:
            self.refusals += error.problems
            return None


def _has_stalled(trial: Trial, previous: Trial) -> bool:
    """Return whether a check that failed before has not improved."""
    earlier = previous.utilizations
    return any(check in earlier and ratio > _NO_GAIN * earlier[check] for check, ratio in trial.utilizations.items())
