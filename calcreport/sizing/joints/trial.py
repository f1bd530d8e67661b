"""One layout, calculated by the calc's own method."""

from dataclasses import dataclass
from functools import cached_property

from calcreport.engine.calculation import Calculation, Check, Status
from calcreport.errors import SpecError
from calcreport.figures import joint as figures
from calcreport.geometry.joint import JointGeometry
from calcreport.pipeline.calculate import calculate, calculate_table
from calcreport.sizing.changes import Changes, with_changes
from calcreport.sizing.joints.joint import EVERY, Joint
from calcreport.sizing.joints.stock import fastener_changes
from calcreport.sizing.sizes import FastenerSize, Pattern
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Measured
from calcreport.units import LENGTH

# The ids of the checks of the fasteners' own strength, as opposed to the members'.
_FASTENER_CHECKS = ("lateral", "withdrawal", "combined")
_PIN_CHECK = "moment"  # one fastener carries none
_NEAR_PASSING = 1.25
_MIN_GAIN = 0.02
_NOMINAL_UTILIZATION = 2.0  # for a failed check that has no numbers


@dataclass(frozen=True)
class Trial:
    fastener: FastenerSize
    pattern: Pattern
    placement: Changes
    changes: Changes
    calculation: Calculation

    @cached_property
    def failures(self) -> list[Check]:
        return [check for check in self.calculation.checks if check.status is Status.FAIL]

    @cached_property
    def utilizations(self) -> dict[tuple[str, str], float]:
        """The utilization of each failed check, by its id and load case."""
        return {(check.id, check.case): _utilization(check) for check in self.failures}

    @cached_property
    def distance_from_passing(self) -> tuple[float, float]:
        """The total excess over the limits on sizes, and the total excess over the strengths."""
        limits = sum(_utilization(check) - 1 for check in self.failures if check.is_limit)
        return round(limits, 9), round(sum(_utilization(check) - 1 for check in self.failures if not check.is_limit), 9)

    def is_closer_than(self, other: "Trial") -> bool:
        """Return whether this trial is closer to passing than another, by enough to matter."""
        (limits, strengths), (other_limits, other_strengths) = self.distance_from_passing, other.distance_from_passing
        return (limits, strengths) < (other_limits, other_strengths * (1 - _MIN_GAIN))

    def overload(self, part: str) -> float:
        """Return the total by which the strengths of one part, such as the steel, are exceeded."""
        return sum(_utilization(check) - 1 for check in self.failures if check.part == part and not check.is_limit)

    @property
    def is_near_passing(self) -> bool:
        return self.violates_limit or max(self.utilizations.values(), default=0) < _NEAR_PASSING

    @property
    def passes(self) -> bool:
        return self.calculation.status is Status.PASS

    @property
    def violates_limit(self) -> bool:
        return any(check.is_limit for check in self.failures)

    @property
    def rules_out_more(self) -> bool:
        """Whether it violates a limit that more fasteners would violate too."""
        return any(check.is_limit and check.id != _PIN_CHECK for check in self.failures)

    @property
    def member_utilizations(self) -> dict[tuple[str, str], float]:
        return {check: ratio for check, ratio in self.utilizations.items() if check[0] not in _FASTENER_CHECKS}

    @property
    def fastener_utilization(self) -> float:
        """The highest utilization among the failed checks of the fasteners' own strength, or zero if none fails."""
        return max((check.utilization or 0 for check in self.failures if check.id in _FASTENER_CHECKS), default=0)

    @property
    def every(self) -> Quantity | None:
        """The spacing on center, if the search chose one."""
        return Measured(LENGTH).read(self.placement[EVERY]) if EVERY in self.placement else None

    @property
    def geometry(self) -> JointGeometry | None:
        """The joint as it was calculated, if the method got as far as laying it out."""
        figure = self.calculation.figure
        return figure.geometry if isinstance(figure, figures.Joint) else None

    @property
    def rank(self) -> tuple[int, float, int]:
        return self.pattern.total, self.fastener.diameter.magnitude, self.pattern.rows


def try_layout(joint: Joint, fastener: FastenerSize, pattern: Pattern, placement: Changes) -> Trial:
    """Calculate one layout. Raises SpecError if the method refuses it."""
    changes = fastener_changes(joint, fastener) | dict.fromkeys(joint.stale_keys(fastener))
    changes |= {key: size.typed for key, size in joint.assumed.items()} | placement
    return Trial(
        fastener,
        pattern,
        placement,
        changes,
        calculate_table(with_changes(joint.table, changes), joint.system, joint.from_defaults),
    )


def try_given_layout(joint: Joint) -> Trial | None:
    """Calculate the calc's own layout. Return None if it has none, or if the method refuses it."""
    if joint.diameter is None:
        return None
    fastener, pattern = FastenerSize(joint.diameter, joint.length), Pattern(*joint.pattern)
    typed = joint.table["fastener"]
    unchanged = {f"fastener.{key}": typed[key] for key in ("size", "diameter") if key in typed}
    try:
        calculation = calculate(joint.calc, joint.system, joint.from_defaults)
    except SpecError:
        return None
    return Trial(fastener, pattern, {}, unchanged, calculation)


def _utilization(check: Check) -> float:
    return max(check.utilization or _NOMINAL_UTILIZATION, 1.000001)
