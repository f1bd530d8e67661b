"""Sizing for a distributed load: each fastener at the widest standard spacing on center that passes."""

from collections.abc import Iterator
from itertools import product

from calcreport.sizing.joints.joint import EVERY, Joint
from calcreport.sizing.joints.search import Search
from calcreport.sizing.joints.trial import Trial
from calcreport.sizing.sizes import FastenerSize, Pattern, inches, including, millimeters
from calcreport.spec.quantities import Quantity
from calcreport.units import at_least, at_most

_SPACINGS = {
    "us": [inches(size) for size in (2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 72)],
    "si": [millimeters(size) for size in (50, 75, 100, 150, 200, 300, 400, 600, 800, 1200, 1800)],
}
_MAX_SPACING, _MAX_SILL_SPACING, _MAX_NAIL_SPACING = 48, 72, 24  # inches
_START_ABOVE = 11.5  # the search starts at 12 in, or 300 mm
_PATTERNS = (Pattern(1, 1), Pattern(1, 2), Pattern(1, 3))


def passing_on_center(joint: Joint, search: Search) -> Iterator[Trial]:
    """Yield passing layouts: the calc's own size, then the fewest per foot, then each smaller diameter."""
    patterns = [Pattern(*joint.pattern)] if joint.has_pattern or joint.has_lever_arm else _PATTERNS
    found = [trial for each in product(search.sizes, patterns) if (trial := _widest_passing(joint, search, *each))]
    found.sort(key=_density)
    own = next((trial for trial in found if joint.has_size(trial.fastener)), None)
    if own:
        yield search.shortest(own)
    smallest = None
    for trial in found:
        if smallest is None or trial.fastener.diameter < smallest:
            smallest = trial.fastener.diameter
            if not (own and _density(trial)[0] == _density(own)[0] and joint.has_diameter(smallest)):
                yield search.shortest(trial)


def _spacings(joint: Joint, fastener: FastenerSize) -> list[Quantity]:
    widest = _MAX_SILL_SPACING if joint.entries.get("joint") == "sill" else _MAX_SPACING
    widest = _MAX_NAIL_SPACING if fastener.is_small else widest
    stock = [size for size in _SPACINGS[joint.system] if at_most(size.magnitude, widest)]
    minimum = joint.magnitude("fastener.min_spacing")
    return [size for size in including(stock, joint.entries.get(EVERY)) if at_least(size.magnitude, minimum)]


def _density(trial: Trial) -> tuple[float, FastenerSize, Pattern]:
    """Sort key that puts the fewest fasteners per unit length first."""
    assert trial.every
    return round(trial.pattern.total / trial.every.magnitude, 6), trial.fastener, trial.pattern


def _widest_passing(joint: Joint, search: Search, fastener: FastenerSize, pattern: Pattern) -> Trial | None:
    """Return the trial at the widest standard spacing that passes, or None.

    Each trial reports the maximum spacing for its placement, so few trials are needed.
    """
    remaining = _spacings(joint, fastener)
    best, spacing = None, next((size for size in remaining if size.magnitude > _START_ABOVE), None)
    while spacing and remaining and (trial := search.attempt(fastener, pattern, {EVERY: spacing.typed})):
        if not (trial.passes or trial.failures):
            break
        is_crowded = any(check.id == "spacing_on_center" for check in trial.failures)
        if trial.violates_limit and not is_crowded:
            break
        best = trial if trial.passes else best
        remaining = [size for size in remaining if (size > spacing if trial.passes or is_crowded else size < spacing)]
        maximum = trial.calculation.results.get("spacing_max")
        within = [size for size in remaining if maximum and at_most(size.magnitude, maximum.magnitude)]
        if remaining:
            spacing = within[-1] if within else remaining[0] if maximum or trial.passes or is_crowded else remaining[-1]
    return best
