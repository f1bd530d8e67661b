"""Try a member's candidates from the lightest up, and skip those that an earlier failure rules out."""

from collections.abc import Callable, Iterable, Iterator

from calcreport.sizing.changes import Changes
from calcreport.sizing.members.candidates import Candidate, Candidates
from calcreport.sizing.members.trial import Trial
from calcreport.spec.stock import nominal_of
from calcreport.standards.nds.lumber.tables import size_class

# For each check: the power of the depth in the section property that resists it, and a margin for all else that can
# differ within one size class. In bending, that is the repetitive member, size and wet service factors together.
_SCALING = {"deflection.live": (3, 1.15), "deflection.total": (3, 1.15), "bending": (2, 1.5), "bearing": (0, 1.1)}


class Search:
    """`extra` holds changes to other keys, to find what a longer bearing or more bracing would allow."""

    def __init__(self, candidates: Candidates, extra: Changes | None = None) -> None:
        self._candidates, self._extra = candidates, extra or {}
        self.trials: dict[Candidate, Trial | None] = {}
        self._failed: list[tuple[Candidate, dict[str, float]]] = []

    def attempt(self, candidate: Candidate) -> Trial | None:
        if candidate not in self.trials:
            description, changes = self._candidates.describe(candidate), self._candidates.changes(candidate)
            trial = self.trials[candidate] = self._candidates.subject.attempt(description, changes | self._extra)
            if trial and self._candidates.is_beam and (ratios := _scalable_ratios(trial)):
                self._failed.append((candidate, ratios))
        return self.trials[candidate]

    def passing(
        self, series: Iterable[Candidate], is_wanted: Callable[[Candidate], bool] = lambda _: True
    ) -> Iterator[tuple[Candidate, Trial]]:
        """Yield each candidate that passes, unless it only enlarges one that was yielded."""
        found: list[Candidate] = []
        for candidate in filter(is_wanted, series):
            if any(map(candidate.enlarges, found)) or self._is_ruled_out(candidate):
                continue
            if (trial := self.attempt(candidate)) and trial.passes:
                found.append(candidate)
                yield candidate, trial

    def _is_ruled_out(self, candidate: Candidate) -> bool:
        new = candidate.section
        for failed, ratios in self._failed:
            old = failed.section
            if candidate.weight < failed.weight or _class_of(candidate) != _class_of(failed):
                continue
            for check, ratio in ratios.items():
                # A shallower section has a higher bending value, and a composite one has less shear deflection.
                power, margin = _SCALING[check]
                if power and new.depth < old.depth and (check == "bending" or self._candidates.is_composite):
                    continue
                gain = new.total_breadth / old.total_breadth * (new.depth / old.depth) ** power
                if ratio * candidate.width / failed.width / gain > margin:
                    return True
        return False


def _class_of(candidate: Candidate) -> str:
    section = candidate.section
    return size_class(nominal_of(section[:2])) if section.is_nominal else ""


def _scalable_ratios(trial: Trial) -> dict[str, float]:
    """Return the ratio of each failed check that a heavier beam can improve only through its section."""
    calculation = trial.calculation
    ratios = {check.id: check.utilization or 0 for check in trial.failures if check.id in _SCALING}
    parts = [part for reaction in calculation.reactions for part in reaction.parts]
    is_lifted = any(part.reverses or (part.force < 0 and part.kind != "L") for part in parts)
    if is_lifted or any(reaction.uplift for reaction in calculation.reactions):
        # Its own weight may then relieve it, except under live load alone.
        return {check: ratio for check, ratio in ratios.items() if check == "deflection.live"}
    if "bending" in ratios:
        # A broader section may be fully stable.
        factors = [step.value.magnitude for step in calculation.steps if step.value.symbol.startswith("C_L")]
        ratios["bending"] *= min(factors, default=1)
    return ratios
