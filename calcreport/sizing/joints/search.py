"""The search: try patterns from smallest to largest, adjusting each until it passes or stops improving."""

import heapq
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcreport.errors import Problem, SpecError
from calcreport.sizing.changes import Changes
from calcreport.sizing.joints.hardware import available_upgrades
from calcreport.sizing.joints.joint import EVERY, Joint
from calcreport.sizing.joints.placement import MAX_PER_ROW, MAX_ROWS, Placements, Position, Settled, has_short_end
from calcreport.sizing.joints.settling import settle
from calcreport.sizing.joints.stock import lengths, strongest_sizes
from calcreport.sizing.joints.trial import Trial, try_layout
from calcreport.sizing.sizes import FastenerSize, Pattern
from calcreport.spec.quantities import Quantity

# No change of spacing makes up for fasteners that are overloaded by more than this.
_MAX_FIXABLE_UTILIZATION = 1.5
_NO_GAIN = 0.999


class _Candidate(NamedTuple):
    """A pattern in the queue. Candidates sort smallest first, and no two share their first five fields."""

    total: int
    diameter: float
    is_new_pattern: bool
    pattern: Pattern
    fastener: FastenerSize
    previous: Trial | None  # the last trial with the same number of rows


class Search:
    def __init__(self, joint: Joint, diameters: Sequence[Quantity], may_extend_ends: bool = False) -> None:
        self._joint, self.diameters, self.may_extend_ends = joint, diameters, may_extend_ends
        self._upgrades = available_upgrades(joint)
        self._attempts: dict[tuple[FastenerSize, Pattern, object], Trial | None] = {}
        self._settled: dict[FastenerSize, Settled | None] = {}
        self.failed: list[Trial] = []
        self.incomplete: list[Trial] = []  # nothing fails, but a check is missing an input
        self.refusals: list[Problem] = []

    @property
    def sizes(self) -> list[FastenerSize]:
        diameters = [size for size in self.diameters if not self.may_extend_ends or has_short_end(self._joint, size)]
        return strongest_sizes(self._joint, diameters)

    def with_longer_ends(self) -> "Search":
        """Return a search that may increase the end distances, and that keeps this one's unsuccessful trials."""
        search = Search(self._joint, self.diameters, may_extend_ends=True)
        search.failed, search.incomplete = list(self.failed), list(self.incomplete)
        search.refusals, search._settled = list(self.refusals), self._settled
        return search

    def passing(self, sizes: Sequence[FastenerSize], max_count: int = MAX_ROWS * MAX_PER_ROW) -> Iterator[Trial]:
        """Yield the passing layout with the fewest fasteners, then the fewest of each smaller diameter."""
        queue = sorted(self._candidate(size, Pattern(1, self._per_row[0]), None) for size in sizes)
        smallest = math.inf
        while queue and queue[0].total <= max_count:
            _, size, _, pattern, fastener, previous = heapq.heappop(queue)
            trial = self.attempt(fastener, pattern, {}) if size < smallest else None
            if trial and trial.passes:
                smallest = size
                yield self.shortest(trial)
            elif trial and trial.failures:
                for candidate in self._larger_patterns(trial, previous):
                    heapq.heappush(queue, candidate)

    def attempt(self, fastener: FastenerSize, pattern: Pattern, on_center: Changes) -> Trial | None:
        """Try one pattern at its best placement, and record the trial if it does not pass."""
        key = (fastener, pattern, on_center.get(EVERY))
        if key not in self._attempts:
            trial = self._attempts[key] = self._best_placement(fastener, pattern, on_center)
            if trial and not trial.passes:
                (self.failed if trial.failures else self.incomplete).append(trial)
        return self._attempts[key]

    def optimized(self, failed: Trial) -> Trial:
        """Return the best placement of a failed trial's fasteners, however far from passing they are."""
        on_center = {key: size for key, size in failed.placement.items() if key == EVERY}
        placed = self._best_placement(failed.fastener, failed.pattern, on_center, give_up_at=math.inf)
        return placed if placed and placed.failures else failed

    @property
    def _per_row(self) -> range:
        """The numbers in a row to try. A lever arm or a stem is measured to the calc's own row, which then stays."""
        own = self._joint.pattern[1]
        is_fixed = self._joint.has_fixed_row and self._joint.has_pattern
        return range(own, own + 1) if is_fixed else range(1, MAX_PER_ROW + 1)

    def _candidate(self, fastener: FastenerSize, pattern: Pattern, previous: Trial | None) -> _Candidate:
        is_new = pattern != self._joint.pattern
        return _Candidate(pattern.total, fastener.diameter.magnitude, is_new, pattern, fastener, previous)

    def _larger_patterns(self, trial: Trial, previous: Trial | None) -> Iterator[_Candidate]:
        """Yield the larger patterns that might pass.

        More fasteners cannot fix a violated limit, or a check that they have not improved so far.
        """
        if trial.rules_out_more or (previous and previous.pattern.per_row > 1 and self._has_stalled(trial, previous)):
            return
        (rows, per_row), counts = trial.pattern, self._per_row
        # A fastener in a group is never stronger than a single one.
        needed = trial.fastener_utilization * _NO_GAIN if trial.pattern.total == 1 else 0
        for row_count in range(1, MAX_ROWS + 1) if trial.pattern == (1, counts[0]) else [rows]:
            minimum = per_row + 1 if row_count == rows else counts[0]
            wanted = min(max(minimum, math.ceil(needed / row_count)), counts[-1])
            # If enough will not fit, try as many as do, to report how close they come.
            patterns = (Pattern(row_count, count) for count in range(wanted, minimum - 1, -1))
            if pattern := next((p for p in patterns if self._placements(trial.fastener, p).fit()), None):
                yield self._candidate(trial.fastener, pattern, trial if row_count == rows else None)

    def _has_stalled(self, trial: Trial, previous: Trial) -> bool:
        """Return whether a check that failed before has not improved."""
        earlier = previous.utilizations
        if self._joint.has_moment:
            # A fastener added at the centroid takes no moment, though the next one will.
            is_adjusted = max(trial.fastener_utilization, previous.fastener_utilization) < _MAX_FIXABLE_UTILIZATION
            earlier = previous.member_utilizations if is_adjusted else {}
        return any(ratio > _NO_GAIN * earlier.get(check, math.inf) for check, ratio in trial.utilizations.items())

    def _placements(self, fastener: FastenerSize, pattern: Pattern, on_center: Changes | None = None) -> Placements:
        settled = self._settle(fastener) if pattern.total > 1 else None
        return Placements(self._joint, fastener, pattern, self.may_extend_ends, on_center or {}, settled)

    def _settle(self, fastener: FastenerSize) -> Settled | None:
        if fastener not in self._settled:
            self._settled[fastener] = settle(self._joint, fastener)
        return self._settled[fastener]

    def _best_placement(
        self, fastener: FastenerSize, pattern: Pattern, on_center: Changes, give_up_at: float = _MAX_FIXABLE_UTILIZATION
    ) -> Trial | None:
        """Start from the usual placement, and take any step that brings it closer to passing."""
        placements = self._placements(fastener, pattern, on_center)
        position = placements.first()
        best = self._try_with_upgrades(fastener, pattern, placements.changes(position)) if position else None
        if position is None or best is None:
            return None
        if self._joint.has_moment and best.fastener_utilization >= give_up_at:
            widest = self._try_layout(fastener, pattern, placements.changes(placements.widest()))
            if widest and widest.fastener_utilization >= give_up_at and not best.rules_out_more:
                return best
            give_up_at = math.inf
        untried, seen = placements.moves(best.is_near_passing), [placements.changes(position)]
        while untried and best.failures and (best.rules_out_more or best.fastener_utilization < give_up_at):
            step = untried.pop(0)
            moved = placements.moved(position, step)
            placement = placements.changes(moved)
            if placement is None or placement in seen:
                continue
            seen.append(placement)
            trial = self._try_with_upgrades(fastener, pattern, placement)
            if trial and trial.is_closer_than(best) and placements.is_clear(trial.geometry):
                best, position, untried = trial, moved, [step, *placements.moves(trial.is_near_passing)]
        return self._closed_up(best, placements, position) if best.passes and self._joint.has_moment else best

    def _closed_up(self, trial: Trial, placements: Placements, position: Position) -> Trial:
        """Return a passing layout with each spacing no wider than its moment needs, by bisection."""
        first = placements.first()
        assert first
        for axis in ("spacing", "row_spacing"):
            failing = getattr(first, axis) - 1
            while (passing := getattr(position, axis)) - failing > 1:
                middle = (passing + failing) // 2
                moved = position._replace(**{axis: middle})
                placement = placements.changes(moved)
                closer = placement and self._try_layout(trial.fastener, trial.pattern, trial.placement | placement)
                if closer and closer.passes and placements.is_clear(closer.geometry):
                    trial, position = closer, moved
                else:
                    failing = middle
        return trial

    def shortest(self, trial: Trial) -> Trial:
        """Return the same layout with the shortest fastener that passes. The calc's own length is kept."""
        if self._joint.length and self._joint.has_size(trial.fastener):
            return trial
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
