"""A load along a member: each fastener at the widest of the builders' spacings that passes."""

from collections.abc import Iterator
from itertools import product

from calcreport.sizing.joint import EVERY, Joint
from calcreport.sizing.placing import Pattern
from calcreport.sizing.search import Search
from calcreport.sizing.sizes import Fastener, inches, millimeters, with_given
from calcreport.sizing.stock import lengths
from calcreport.sizing.trial import Trial
from calcreport.spec.quantities import Quantity
from calcreport.units import at_most

_SPACINGS = {
    "us": [inches(size) for size in (2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 72)],
    "si": [millimeters(size) for size in (50, 75, 100, 150, 200, 300, 400, 600, 800, 1200, 1800)],
}
_WIDEST, _WIDEST_IN_A_SILL, _WIDEST_OF_SMALL_ONES = 48, 72, 24  # inches
_USUAL = 11.5  # the search starts at 12 in, or 300 mm
_PATTERNS = (Pattern(1, 1), Pattern(1, 2), Pattern(1, 3))


def passing_on_center(joint: Joint, search: Search) -> Iterator[Trial]:
    """The calc's own diameter first; then the fewest to a length, then the fewest of a thinner size, and so on."""
    longest = (Fastener(size, each[-1]) for size in search.worth_trying if (each := lengths(joint, size)))
    patterns = [Pattern(*joint.pattern)] if joint.has_a_pattern or joint.has_a_lever_arm else _PATTERNS
    found = [trial for each in product(longest, patterns) if (trial := _widest(joint, search, *each))]
    found.sort(key=_density)
    own = next((trial for trial in found if joint.has_diameter(trial.fastener.diameter)), None)
    if own:
        yield search.shortest(own)
    thinnest = None
    for trial in found:
        if thinnest is None or trial.fastener.diameter < thinnest:
            thinnest = trial.fastener.diameter
            if trial is not own:
                yield search.shortest(trial)


def _spacings(joint: Joint, fastener: Fastener) -> list[Quantity]:
    widest = _WIDEST_IN_A_SILL if joint.entries.get("joint") == "sill" else _WIDEST
    widest = _WIDEST_OF_SMALL_ONES if fastener.is_small else widest
    stock = [size for size in _SPACINGS[joint.system] if at_most(size.magnitude, widest)]
    return with_given(stock, joint.entries.get(EVERY))


def _density(trial: Trial) -> tuple[float, Fastener, Pattern]:
    assert trial.every
    return round(trial.pattern.total / trial.every.magnitude, 6), trial.fastener, trial.pattern


def _widest(joint: Joint, search: Search, fastener: Fastener, pattern: Pattern) -> Trial | None:
    """Each try tells the greatest spacing that its placing allows, so few are needed."""
    left = _spacings(joint, fastener)
    best, spacing = None, next(size for size in left if size.magnitude > _USUAL)
    while left and (trial := search.attempt(fastener, pattern, {EVERY: spacing.typed})):
        if not (trial.passes or trial.failures):
            break
        is_crowded = any(check.name == "Spacing on center" for check in trial.failures)
        if trial.breaks_a_limit and not is_crowded:
            break
        best = trial if trial.passes else best
        left = [size for size in left if (size > spacing if trial.passes or is_crowded else size < spacing)]
        greatest = trial.calculation.results.get("spacing_max")
        within = [size for size in left if greatest and at_most(size.magnitude, greatest.magnitude)]
        if left:
            spacing = within[-1] if within else left[0] if greatest or trial.passes or is_crowded else left[-1]
    return best
