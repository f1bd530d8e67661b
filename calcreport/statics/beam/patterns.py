"""The worst patterns of load on a beam, found by superposition.

Each segment has a few alternative sets of loads, and a pattern chooses one for each. Whatever loads stand to one side
of a segment, they bend it in one shape, and differ only in how much. So each side has two extreme patterns, and the
peak of any effect in the segment is under one of those with one of its own alternatives.
"""

from collections.abc import Sequence
from itertools import product

from calcreport.statics.beam.continuous import Beam, Solution
from calcreport.statics.beam.segment import LoadedSegment

Pattern = tuple[int, ...]  # the alternative that each segment takes


class PatternedBeam:
    """A beam with the alternative loads of each segment. A tie goes to the first alternative."""

    def __init__(self, beam: Beam, options: Sequence[Sequence[LoadedSegment]], shear_flexibility: float = 0) -> None:
        self.beam, self._options, self._flexibility = beam, options, shear_flexibility
        self._solutions: dict[Pattern, Solution] = {}
        self._from_left, self._from_right = self._alternating(1), self._alternating(-1)

    def solve(self, pattern: Pattern) -> Solution:
        if pattern not in self._solutions:
            loaded = [options[choice] for options, choice in zip(self._options, pattern, strict=True)]
            self._solutions[pattern] = Solution(self.beam, loaded, self._flexibility)
        return self._solutions[pattern]

    def candidates(self, first: int, last: int | None = None) -> list[Pattern]:
        """Return the patterns among which any effect in a segment, or in a run of segments, has its peaks."""
        last = first if last is None else last
        lefts = dict.fromkeys(pattern[:first] for pattern in self._from_left)
        rights = dict.fromkeys(pattern[last + 1 :] for pattern in self._from_right)
        own = product(*(_distinct(options) for options in self._options[first : last + 1]))
        return [(*left, *middle, *right) for middle in own for left in lefts for right in rights]

    def at_support(self, support: int) -> list[Pattern]:
        """Return the patterns among which a reaction has its peaks."""
        beside = self.beam.beside(support)
        return self.candidates(beside[0], beside[-1])

    def _alternating(self, direction: int) -> list[Pattern]:
        """Return the two patterns whose loads bend the segments to their right (1) or left (-1) the most each way."""
        patterns: list[list[int]] = [[], []]
        for index, options in enumerate(self._options):
            hogging = [self._hogging(index, loaded, direction) for loaded in options]
            patterns[index % 2].append(hogging.index(max(hogging)))
            patterns[1 - index % 2].append(hogging.index(min(hogging)))
        return [tuple(pattern) for pattern in patterns]

    def _hogging(self, index: int, loaded: LoadedSegment, direction: int) -> float:
        """Return a measure of the hogging that a segment's loads cause at its right (1) or left (-1) end."""
        segment = self.beam.segments[index]
        if segment.is_overhang:
            return -loaded.fixing_moment
        if direction > 0:
            return loaded.right_term - self.beam.carry_left[segment.support] * loaded.left_term
        return loaded.left_term - self.beam.carry_right[segment.support] * loaded.right_term


def _distinct(options: Sequence[LoadedSegment]) -> list[int]:
    return [at for at, option in enumerate(options) if options.index(option) == at]
