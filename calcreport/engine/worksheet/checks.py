"""A worksheet's checks: those that compare two values, and those that cannot be made."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from calcreport.engine.calculation import Check, Status, Topic, Value
from calcreport.engine.dimensions import DimensionError
from calcreport.engine.prose import ask_for
from calcreport.engine.sources import Source
from calcreport.engine.worksheet.base import Keys
from calcreport.engine.worksheet.notes import NoteRecorder
from calcreport.errors import sentences
from calcreport.units import System, at_most

MissingKeys = Iterable[str | tuple[str, ...]]  # a tuple is a key followed by any that would do instead

_MISSING_INPUT = "Not calculated, for lack of an input."


class CheckRecorder(NoteRecorder):
    """Every check has a stable `id` and the `keys` that would change its outcome.

    Other code relies on those, and never on the wording. A check takes its keys from the values that it compares, plus
    any that it is given.
    """

    def __init__(self, system: System = "us") -> None:
        super().__init__(system)
        self._part = ""
        self._checks: list[Check] = []
        self._not_calculated: dict[str, tuple[str, ...]] = {}  # in a calc with no load: missing keys by check name
        self._remedies: dict[str, str] = {}  # advice for a failure, by the key that it names

    @contextmanager
    def part(self, name: str) -> Iterator[None]:
        """Count the checks made in the block under one part of the structure, such as "steel"."""
        outer, self._part = self._part, name
        try:
            yield
        finally:
            self._part = outer

    def check(
        self,
        name: str,
        demand: Value,
        capacity: Value,
        source: Source,
        case: str = "",
        *,
        id: str,
        keys: Keys = (),
        in_working: bool = True,
    ) -> Check:
        """Check a load against a strength. With `in_working` false, it appears only in the table of checks."""
        return self.record(_compared(id, name, demand, capacity, source, keys, case=case), in_working)

    def limit(
        self,
        name: str,
        required: Value,
        provided: Value,
        source: Source,
        if_failed: str = "",
        *,
        id: str,
        advice: str = "",
        keys: Keys = (),
        in_working: bool = True,
    ) -> Check:
        """Check a size against its minimum. `if_failed` says what a failure means, and `advice` how to fix it."""
        check = _compared(id, name, required, provided, source, keys, is_limit=True)
        return self.record(_explained(check, if_failed, advice), in_working)

    def maximum(
        self,
        name: str,
        provided: Value,
        allowed: Value,
        source: Source,
        if_failed: str = "",
        *,
        id: str,
        advice: str = "",
        keys: Keys = (),
        in_working: bool = True,
    ) -> Check:
        """Check a size against its maximum."""
        check = _compared(id, name, provided, allowed, source, keys, is_limit=True)._replace(is_maximum=True)
        return self.record(_explained(check, if_failed, advice), in_working)

    def fail(self, name: str, finding: str, source: Source, *, id: str, keys: Keys = (), advice: str = "") -> Check:
        """Fail a check that has no numbers, as when an input is outside the source's range."""
        return self.record(
            Check(id, name, Status.FAIL, source, _distinct(keys), is_limit=True, finding=finding, advice=advice)
        )

    def incomplete(
        self,
        name: str,
        finding: str,
        source: Source,
        *,
        id: str,
        keys: MissingKeys = (),
        advice: str | None = None,
    ) -> Check:
        """Record a check that cannot be made without `keys`. Unless `advice` is given, the message asks for them."""
        keys = list(keys)
        advice = _advice(advice, keys)
        check = Check(id, name, Status.INCOMPLETE, source, _flattened(keys), finding=finding, advice=advice)
        return self.record(check, in_working=False)

    def not_checked(
        self,
        name: str,
        finding: str,
        source: Source,
        needed: bool,
        *,
        id: str,
        keys: MissingKeys = (),
        advice: str | None = None,
        in_working: bool = True,
    ) -> None:
        """Record a strength that cannot be calculated without `keys`. The calc is incomplete only if it is `needed`."""
        keys = list(keys)
        message = finding or _MISSING_INPUT
        if in_working:
            self.remark(finding or f"{name}: {message.lower()}", source)
        if needed:
            self.incomplete(name, finding, source, id=id, keys=keys, advice=advice)
        else:
            self.note(Topic.NOT_CHECKED, f"{name}. {message}", source, advice=_advice(advice, keys))
            if not self.loaded:
                self._not_calculated[name] = self._not_calculated.get(name, ()) + _flattened(keys)

    def exclude(self, name: str, reason: str, source: Source, *, id: str, keys: Keys = ()) -> Check:
        """Record a check that the engineer has excluded, with their reason."""
        return self.record(Check(id, name, Status.EXCLUDED, source, _distinct(keys), finding=reason), in_working=False)

    def record(self, check: Check, in_working: bool = True) -> Check:
        check = check._replace(source=self.cite(check.source), part=self._part)
        self._checks.append(check)
        if in_working:
            self._items.append(check)
        return check

    def advise(self, key: str, advice: str) -> None:
        """Add advice to any check that fails and depends on this key, whether it is made before or after."""
        self._remedies[key] = advice

    def _with_remedies(self, check: Check) -> Check:
        remedies = [self._remedies[key] for key in check.keys if key in self._remedies and check.status is Status.FAIL]
        return check._replace(advice=sentences(check.advice, *remedies)) if remedies else check

    def keep_checks(self, checks: Iterable[Check]) -> None:
        for check in checks:
            if check not in self._checks:
                self._checks.append(check)

    @contextmanager
    def holding_checks(self) -> Iterator[list[Check]]:
        """Collect the checks made in the block apart from the rest. They count only if passed to `keep_checks`."""
        earlier, self._checks = self._checks, []
        try:
            yield self._checks
        finally:
            self._checks = earlier

    @property
    def broken_limits(self) -> list[str]:
        """The names of the limits that have failed so far."""
        return [check.name for check in self._checks if check.is_limit and check.status is Status.FAIL]

    @property
    def is_incomplete(self) -> bool:
        return any(check.status is Status.INCOMPLETE for check in self._checks)

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(self._checks)

    def _state_what_is_not_calculated(self) -> None:
        if self._not_calculated:
            keys = [key for keys in self._not_calculated.values() for key in keys]
            finding = f"Not calculated; may govern: {'; '.join(map(str.lower, self._not_calculated))}."
            self.condition(finding, *keys, id="not_calculated", advice=_advice(None, keys))


def _distinct(keys: Keys) -> tuple[str, ...]:
    return tuple(sorted(keys) if isinstance(keys, frozenset | set) else dict.fromkeys(keys))


def _flattened(missing: MissingKeys) -> tuple[str, ...]:
    return _distinct(key for each in missing for key in ((each,) if isinstance(each, str) else each))


def _advice(given: str | None, keys: Sequence[str | tuple[str, ...]]) -> str:
    return given if given is not None else ask_for(keys) if keys else ""


def _explained(check: Check, finding: str, advice: str) -> Check:
    return check._replace(finding=finding, advice=advice) if check.status is Status.FAIL else check


def _compared(
    id: str,
    name: str,
    demand: Value,
    capacity: Value,
    source: Source,
    keys: Keys,
    is_limit: bool = False,
    case: str = "",
) -> Check:
    if demand.dimension != capacity.dimension:
        raise DimensionError(f"{name}: {demand.symbol} cannot be compared with {capacity.symbol}")
    if demand.magnitude < 0:
        raise ValueError(f"{name}: a negative demand would pass any check")
    if demand.shown_unit != capacity.shown_unit:
        demand = demand._replace(shown_unit=capacity.shown_unit)
    passes = at_most(demand.magnitude, capacity.magnitude)
    utilization = demand.magnitude / capacity.magnitude if capacity.magnitude > 0 else None
    if passes:
        utilization = min(utilization or 0.0, 1.0)
    status, every_key = Status.PASS if passes else Status.FAIL, _distinct(demand.keys.union(capacity.keys, keys))
    return Check(id, name, status, source, every_key, demand, capacity, utilization, is_limit, case)
