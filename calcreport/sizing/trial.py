"""One layout, worked by the calc's own method."""

from dataclasses import dataclass
from functools import cached_property

from calcreport.engine.calculation import Calculation, Check, Status
from calcreport.errors import SpecError
from calcreport.pipeline.calculate import calculate, calculate_table
from calcreport.sizing.joint import EVERY, Changes, Joint, changed
from calcreport.sizing.placing import Pattern
from calcreport.sizing.sizes import Fastener
from calcreport.sizing.stock import fastener_changes
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Measured
from calcreport.units import LENGTH, same

# The results that are one fastener's own strength, as against the members'.
_FASTENER_STRENGTHS = ("lateral", "withdrawal", "combined")
_NEAR = 1.25
_LEAST_GAIN = 0.02
_NO_NUMBERS = 2.0  # stands for the utilization of a failure that has none


@dataclass(frozen=True)
class Trial:
    fastener: Fastener
    pattern: Pattern
    placing: Changes
    changes: Changes
    calculation: Calculation

    @cached_property
    def failures(self) -> list[Check]:
        return [check for check in self.calculation.checks if check.status is Status.FAIL]

    @cached_property
    def ratios(self) -> dict[tuple[str, str], float]:
        """The utilization of each failed check, by its name and load."""
        return {(check.name, check.case): _ratio(check) for check in self.failures}

    @cached_property
    def distance_from_passing(self) -> tuple[float, float]:
        """By the limits on sizes first, and then by the strengths."""
        limits = sum(_ratio(check) - 1 for check in self.failures if check.is_limit)
        return round(limits, 9), round(sum(_ratio(check) - 1 for check in self.failures if not check.is_limit), 9)

    def is_nearer_than(self, other: "Trial") -> bool:
        """By enough to matter: a layout that is far from passing is not worth bettering by a hair."""
        (limits, strengths), (other_limits, other_strengths) = self.distance_from_passing, other.distance_from_passing
        return (limits, strengths) < (other_limits, other_strengths * (1 - _LEAST_GAIN))

    def overload(self, part: str) -> float:
        """By how much the strengths of one part of the joint are exceeded, all told."""
        return sum(_ratio(check) - 1 for check in self.failures if check.part == part and not check.is_limit)

    @property
    def is_near(self) -> bool:
        return self.breaks_a_limit or max(self.ratios.values(), default=0) < _NEAR

    @property
    def passes(self) -> bool:
        return self.calculation.status is Status.PASS

    @property
    def breaks_a_limit(self) -> bool:
        return any(check.is_limit for check in self.failures)

    @property
    def fastener_utilization(self) -> float:
        """Of the fasteners themselves, so that at least this many times as many are needed; zero if unknown."""
        results = self.calculation.results
        strengths = [results[name].magnitude * self.pattern.total for name in _FASTENER_STRENGTHS if name in results]
        own = (c for c in self.failures if c.capacity and any(same(c.capacity.magnitude, s) for s in strengths))
        return max((check.utilization or 0 for check in own), default=0)

    @property
    def every(self) -> Quantity | None:
        """The spacing on center, if the search chose one."""
        return Measured(LENGTH).read(self.placing[EVERY]) if EVERY in self.placing else None

    @property
    def rank(self) -> tuple[int, float, int]:
        return self.pattern.total, self.fastener.diameter.magnitude, self.pattern.rows


def work(joint: Joint, fastener: Fastener, pattern: Pattern, placing: Changes) -> Trial:
    """Raises SpecError if the method refuses the layout."""
    changes = fastener_changes(joint, fastener) | dict.fromkeys(joint.stale_keys(fastener))
    changes |= {key: size.typed for key, size in joint.supplied.items()} | placing
    return Trial(fastener, pattern, placing, changes, calculate_table(changed(joint.table, changes), joint.system))


def as_given(joint: Joint) -> Trial | None:
    """The calc's own layout; None if it has none that the method will work."""
    if joint.diameter is None:
        return None
    fastener, pattern = Fastener(joint.diameter, joint.length), Pattern(*joint.pattern)
    typed = joint.table["fastener"]
    unchanged = {f"fastener.{key}": typed[key] for key in ("size", "diameter") if key in typed}
    try:
        calculation = calculate(joint.calc, joint.system)
    except SpecError:
        return None
    return Trial(fastener, pattern, {}, unchanged, calculation)


def _ratio(check: Check) -> float:
    return max(check.utilization or _NO_NUMBERS, 1.000001)
